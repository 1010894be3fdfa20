#include "cli/build-target.h"

#include <glib/gi18n.h>
#include <stdio.h>

static void print_map(GwBuild *build)
{
    const GPtrArray *map = gw_build_get_map(build);
    for (unsigned i = 0; i < map->len; i++) {
        const GwRegion *region = map->pdata[i];
        printf(_("%s: %u of %u bytes\n"), region->name, region->used, region->size);
    }
}

GwExit gw_cli_build(int argc, char **argv)
{
    g_autoptr(GOptionContext) context = g_option_context_new(_("[PROJECT]"));
    g_option_context_set_summary(
        context, _("Builds the project, by default the one in this folder, and prints its problems "
                   "and the memory that it takes. “export” writes the result."));
    if (!gw_cli_parse(context, &argc, &argv, 0, 1))
        return GW_EXIT_USAGE;
    GwExit status;
    g_autoptr(GwBuild) build = gw_cli_build_target(argc > 1 ? argv[1] : ".", &status);
    if (build)
        print_map(build);
    return status;
}
