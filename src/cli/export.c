#include "export/export.h"
#include "base/error.h"
#include "cli/build-target.h"

#include <glib/gi18n.h>
#include <stdio.h>

enum {
    SMALLEST_EPROM_KIB = 8,
    LARGEST_EPROM_KIB = 2048,
};

static char *describe_formats(void)
{
    GString *text = g_string_new(_("Formats:"));
    for (GwExportFormat format = 0; format < GW_EXPORT_FORMATS; format++) {
        const GwExportFormatInfo *info = gw_export_format_get_info(format);
        g_string_append_printf(text, "\n  %-16s %s", info->id, _(info->summary));
    }
    g_string_append_printf(
        text, "\n\n%s\n",
        _("PATH is a folder, a file, or for a set of files the start of their names."));
    return g_string_free(text, FALSE);
}

static GwExit export_target(const char *target, const GwExportOptions *options, gboolean replace)
{
    GwExit status;
    g_autoptr(GwBuild) build = gw_cli_build_target(target, &status);
    if (!build)
        return status;
    g_autoptr(GError) error = NULL;
    g_autoptr(GwExport) export = gw_export_prepare(build, options, &error);
    for (unsigned i = 0; export && i < export->files->len; i++) {
        g_autofree char *path = gw_export_get_path(export, i);
        if (gw_cli_would_overwrite(path, target))
            return GW_EXIT_FAILURE;
    }
    if (!export || !gw_export_write(export, replace, &error)) {
        status = gw_cli_fail(error);
        if (g_error_matches(error, GW_ERROR, GW_ERROR_EXISTS))
            fprintf(stderr, "%s\n", _("Add --force to replace it."));
        return status;
    }
    for (unsigned i = 0; i < export->warnings->len; i++)
        fprintf(stderr, "gromwell-cli: warning: %s\n", (const char *)export->warnings->pdata[i]);
    for (unsigned i = 0; i < export->files->len; i++) {
        g_autofree char *path = gw_export_get_path(export, i);
        puts(path);
    }
    return GW_EXIT_SUCCESS;
}

static bool is_eprom_size(int kib)
{
    return kib >= SMALLEST_EPROM_KIB && kib <= LARGEST_EPROM_KIB && (kib & (kib - 1)) == 0;
}

GwExit gw_cli_export(int argc, char **argv)
{
    g_autofree char *format = NULL;
    g_autofree char *output = NULL;
    g_autofree char *rom = NULL;
    g_autofree char *grom = NULL;
    gboolean replace = FALSE;
    int eprom_kib = 0;
    GwExportOptions options = {GW_EXPORT_RPK};
    const GOptionEntry entries[] = {
        {"format", 0, 0, G_OPTION_ARG_STRING, &format, _("One of those below; rpk unless given"),
         _("FORMAT")},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, _("Write here"), _("PATH")},
        {"force", 'f', 0, G_OPTION_ARG_NONE, &replace, _("Replace files that are there already")},
        {"eprom-size", 0, 0, G_OPTION_ARG_INT, &eprom_kib,
         _("Repeat the ROM to fill an EPROM of so many K"), "K"},
        {"no-check", 0, 0, G_OPTION_ARG_NONE, &options.skips_check,
         _("Do not check the header and the start through the menu")},
        {"console-rom", 0, 0, G_OPTION_ARG_FILENAME, &rom, _("Check the start on this console ROM"),
         _("FILE")},
        {"console-grom", 0, 0, G_OPTION_ARG_FILENAME, &grom,
         _("Check the start on these console GROMs"), _("FILE")},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(_("TARGET -o PATH"));
    g_autofree char *formats = describe_formats();
    g_option_context_set_summary(
        context, _("Makes files for a console or another emulator, and prints their paths."));
    g_option_context_set_description(context, formats);
    g_option_context_add_main_entries(context, entries, NULL);
    if (!gw_cli_parse(context, &argc, &argv, 1, 1))
        return GW_EXIT_USAGE;
    if (!output || !*output)
        return gw_cli_usage_error(_("Name the output with -o"));
    if (format && !gw_export_format_from_id(format, &options.format))
        return gw_cli_usage_error(_("There is no format “%s”.\n%s"), format, formats);
    if (eprom_kib != 0 && !is_eprom_size(eprom_kib))
        return gw_cli_usage_error(_("An EPROM’s size is a power of two from %d to %d"),
                                  SMALLEST_EPROM_KIB, LARGEST_EPROM_KIB);
    if (!rom != !grom)
        return gw_cli_usage_error(_("--console-rom and --console-grom go together"));

    g_autoptr(GError) error = NULL;
    g_autoptr(GwDumps) dumps = rom ? gw_dumps_load(rom, grom, &error) : NULL;
    if (error)
        return gw_cli_fail(error);
    options.path = output;
    options.eprom_kib = eprom_kib;
    options.dumps = dumps;
    return export_target(argv[1], &options, replace);
}
