#include "cli/commands.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <stdlib.h>

GwExit gw_cli_usage_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    fprintf(stderr, "%s: %s\n", g_get_prgname(), message);
    fprintf(stderr, _("Try “%s --help”.\n"), g_get_prgname());
    return GW_EXIT_USAGE;
}

GwExit gw_cli_fail(const GError *error)
{
    fprintf(stderr, "gromwell-cli: error: %s\n", error->message);
    return GW_EXIT_FAILURE;
}

gboolean gw_cli_parse(GOptionContext *context, int *argc, char ***argv, int least, int most)
{
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse(context, argc, argv, &error))
        gw_cli_usage_error("%s", error->message);
    else if (*argc - 1 < least)
        gw_cli_usage_error(_("An argument is missing"));
    else if (*argc - 1 > most)
        gw_cli_usage_error(_("Unexpected argument “%s”"), (*argv)[most + 1]);
    else
        return TRUE;
    return FALSE;
}

static char *resolve(const char *path)
{
    char *real = realpath(path, NULL);
    return real ? real : g_canonicalize_filename(path, NULL);
}

gboolean gw_cli_is_same_file(const char *a, const char *b)
{
    g_autofree char *real_a = resolve(a), *real_b = resolve(b);
    return g_str_equal(real_a, real_b);
}

gboolean gw_cli_would_overwrite(const char *output, const char *input)
{
    if (!gw_cli_is_same_file(output, input))
        return FALSE;
    fprintf(stderr, "%s: error: %s\n", input, _("This file is an input, and would be overwritten"));
    return TRUE;
}

gboolean gw_cli_parse_address(const char *text, guint16 *address)
{
    size_t prefix = text[0] == '>' ? 1 : g_ascii_strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
    guint64 value;
    if (!g_ascii_string_to_unsigned(text + prefix, prefix ? 16 : 10, 0, 0xFFFF, &value, NULL)) {
        gw_cli_usage_error(_("“%s” is not an address; write one as 0x6000 or >6000"), text);
        return FALSE;
    }
    *address = value;
    return TRUE;
}
