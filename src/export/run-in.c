#include "export/run-in.h"

#include "base/error.h"

#include <glib/gi18n.h>

static char *fill_in(const char *word, const char *path, gboolean *is_used)
{
    GString *result = g_string_new(NULL);
    for (const char *c = word; *c; c++) {
        if (c[0] == '%' && c[1] == 'f') {
            g_string_append(result, path);
            *is_used = TRUE;
            c++;
        } else {
            g_string_append_c(result, *c);
            c += c[0] == '%' && c[1] == '%';
        }
    }
    return g_string_free(result, FALSE);
}

char **gw_run_in_make_arguments(const char *command, const char *path, GError **error)
{
    g_auto(GStrv) words = NULL;
    g_autoptr(GError) cause = NULL;
    if (!g_shell_parse_argv(command, NULL, &words, &cause)) {
        gw_fail(error, GW_ERROR_INVALID, _("The emulator’s command cannot be read: %s"),
                cause->message);
        return NULL;
    }
    g_autoptr(GStrvBuilder) arguments = g_strv_builder_new();
    gboolean is_used = FALSE;
    for (char **word = words; *word; word++) {
        g_autofree char *argument = fill_in(*word, path, &is_used);
        g_strv_builder_add(arguments, argument);
    }
    if (!is_used)
        g_strv_builder_add(arguments, path);
    return g_strv_builder_end(arguments);
}
