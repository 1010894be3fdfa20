#include "cli/commands.h"
#include "export/from-cartridge.h"
#include "project/create.h"

#include <glib/gi18n.h>
#include <stdio.h>

static char *describe_templates(void)
{
    GString *text = g_string_new(_("Templates and examples:"));
    for (const GwTemplate *template = gw_templates_list(); template->id; template ++)
        g_string_append_printf(text, "\n  %-18s %s", template->id, _(template->summary));
    return g_string_free(g_string_append_c(text, '\n'), FALSE);
}

GwExit gw_cli_new(int argc, char **argv)
{
    g_autofree char *id = NULL;
    g_autofree char *cartridge = NULL;
    gboolean has_sources = FALSE;
    const GOptionEntry options[] = {
        {"template", 0, 0, G_OPTION_ARG_STRING, &id, _("Start from this template or example"),
         _("NAME")},
        {"from-sources", 0, 0, G_OPTION_ARG_NONE, &has_sources,
         _("Make a project of the sources that the folder holds")},
        {"from-cartridge", 0, 0, G_OPTION_ARG_FILENAME, &cartridge, _("Disassemble this cartridge"),
         _("FILE")},
        {NULL},
    };
    g_autoptr(GOptionContext) context = g_option_context_new(_("FOLDER"));
    g_autofree char *templates = describe_templates();
    g_option_context_set_summary(context, _("Makes a project, and prints the path of its file."));
    g_option_context_set_description(context, templates);
    g_option_context_add_main_entries(context, options, NULL);
    if (!gw_cli_parse(context, &argc, &argv, 1, 1))
        return GW_EXIT_USAGE;
    if ((id != NULL) + has_sources + (cartridge != NULL) > 1)
        return gw_cli_usage_error(
            _("Give only one of --template, --from-sources and --from-cartridge"));
    const GwTemplate *template = id ? gw_templates_find(id) : gw_templates_list();
    if (!template)
        return gw_cli_usage_error(_("There is no template “%s”.\n%s"), id, templates);

    g_autoptr(GError) error = NULL;
    g_autofree char *path = cartridge ? gw_project_create_from_cartridge(argv[1], cartridge, &error)
                            : has_sources
                                ? gw_project_create_around_sources(argv[1], &error)
                                : gw_project_create_from_template(argv[1], template, &error);
    if (!path)
        return gw_cli_fail(error);
    puts(path);
    return GW_EXIT_SUCCESS;
}
