#include "config.h"

#include "base/install.h"
#include "cli/commands.h"

#include <glib/gi18n.h>
#include <stdio.h>

static const struct {
    const char *name;
    GwExit (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"new", gw_cli_new, N_("Make a project from a template")},
    {"build", gw_cli_build, N_("Build a project and report its problems")},
    {"asm", gw_cli_asm, N_("Assemble a GPL or TMS9900 source")},
    {"disasm", gw_cli_disasm, N_("Turn a binary back into source")},
    {"import", gw_cli_import, N_("Add pictures, Magellan files or music to a project")},
    {"coinc", gw_cli_coinc, N_("Print the coincidence table of two patterns")},
    {"export", gw_cli_export, N_("Write a cartridge, disk or tape")},
    {"run", gw_cli_run, N_("Run a program without a window")},
    {"monitor", gw_cli_monitor, N_("Debug a program in the monitor language")},
    {"test", gw_cli_test, N_("Run test scripts")},
};

static void print_help(FILE *stream)
{
    fprintf(stream, "%s\n\n", _("Usage: gromwell-cli COMMAND [ARGUMENT…]"));
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        fprintf(stream, "  %-9s %s\n", commands[i].name, _(commands[i].summary));
    fprintf(stream, "\n%s\n", _("“gromwell-cli COMMAND --help” describes a command."));
}

int main(int argc, char **argv)
{
    gw_install_start_translation();
    if (argc < 2) {
        print_help(stderr);
        return GW_EXIT_USAGE;
    }
    if (g_str_equal(argv[1], "--help") || g_str_equal(argv[1], "-h")) {
        print_help(stdout);
        return GW_EXIT_SUCCESS;
    }
    if (g_str_equal(argv[1], "--version")) {
        puts("gromwell-cli " GW_VERSION);
        return GW_EXIT_SUCCESS;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(argv[1], commands[i].name)) {
            g_autofree char *name = g_strconcat("gromwell-cli ", argv[1], NULL);
            g_set_prgname(name);
            return commands[i].run(argc - 1, argv + 1);
        }
    }
    g_set_prgname("gromwell-cli");
    return gw_cli_usage_error(_("Unknown command “%s”"), argv[1]);
}
