/* The subcommands, each in the file of its name, and what they share. */
#pragma once

#include <glib.h>

typedef enum {
    GW_EXIT_SUCCESS,
    GW_EXIT_FAILURE, /* the user's input has errors, or a test failed */
    GW_EXIT_USAGE,
} GwExit;

/* argv[0] is the subcommand's name. */
GwExit gw_cli_new(int argc, char **argv);
GwExit gw_cli_build(int argc, char **argv);
GwExit gw_cli_asm(int argc, char **argv);
GwExit gw_cli_disasm(int argc, char **argv);
GwExit gw_cli_import(int argc, char **argv);
GwExit gw_cli_coinc(int argc, char **argv);
GwExit gw_cli_export(int argc, char **argv);
GwExit gw_cli_run(int argc, char **argv);
GwExit gw_cli_monitor(int argc, char **argv);
GwExit gw_cli_test(int argc, char **argv);

/* Parses the options, leaving the other words from argv[1] on, and checks that there are `least`
 * to `most` of those. Reports wrong usage itself. */
gboolean gw_cli_parse(GOptionContext *context, int *argc, char ***argv, int least, int most);

/* These print a line on standard error and return the exit status for it. */
GwExit gw_cli_usage_error(const char *format, ...) G_GNUC_PRINTF(1, 2);
GwExit gw_cli_fail(const GError *error);

/* Also if neither exists yet. */
gboolean gw_cli_is_same_file(const char *a, const char *b);
/* Reports it if so. */
gboolean gw_cli_would_overwrite(const char *output, const char *input);

/* Reads 0x6000, >6000 or a decimal number. Reports wrong usage itself. */
gboolean gw_cli_parse_address(const char *text, guint16 *address);
