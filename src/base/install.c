#include "config.h"

#include "base/install.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <locale.h>

/* How far below the build folder a program or test may lie. */
enum {
    BUILD_DEPTH = 4
};

static char *find_in(const char *folder, const char *middle, const char *name)
{
    g_autofree char *path = g_build_filename(folder, middle, name, NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS) ? g_canonicalize_filename(path, NULL) : NULL;
}

char *gw_install_find(const char *installed, const char *built)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : ".");
    g_autoptr(GString) up = g_string_new(".");
    for (int depth = 0; depth < BUILD_DEPTH; depth++, g_string_append(up, "/..")) {
        g_autofree char *marker = find_in(folder, up->str, "meson-info");
        if (marker)
            return find_in(folder, up->str, built);
    }
    char *path = find_in(folder, "../share", installed);
    return path ? path : find_in(GW_DATADIR, ".", installed);
}

void gw_install_start_translation(void)
{
    setlocale(LC_ALL, "");
    setlocale(LC_NUMERIC, "C");
    /* In the plain C locale GLib would refuse arguments that are not ASCII. */
    if (g_str_equal(nl_langinfo(CODESET), "ANSI_X3.4-1968"))
        setlocale(LC_CTYPE, "C.UTF-8");
    g_autofree char *folder = gw_install_find("locale", "po");
    bindtextdomain(GETTEXT_PACKAGE, folder ? folder : GW_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
