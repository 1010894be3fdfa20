#include "app/shell/help.h"

#include "app/shell/dialogs.h"
#include "app/shell/help-window.h"
#include "base/error.h"
#include "base/install.h"

#include <glib/gi18n.h>

#define INSTALLED_PAGES "help/C/gromwell"

char *gw_help_find(const char *topic, gboolean as_html)
{
    g_auto(GStrv) parts = g_strsplit(topic ? topic : "index", "#", 2);
    g_autofree char *name = g_strconcat(parts[0], as_html ? ".html" : ".page", NULL);
    g_autofree char *installed =
        g_build_filename(as_html ? "gromwell/html" : INSTALLED_PAGES, name, NULL);
    g_autofree char *built = g_build_filename("help", as_html ? "html" : "gromwell", name, NULL);
    g_autofree char *path = gw_install_find(installed, built);
    if (!path)
        return topic ? gw_help_find(NULL, as_html) : NULL;
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    return g_strjoin("#", uri, parts[1], NULL);
}

/* Not the handler of text/html, which falls back to any text editor. */
static gboolean show_in_browser(const char *topic)
{
    g_autoptr(GAppInfo) browser = g_app_info_get_default_for_uri_scheme("https");
    g_autofree char *uri = gw_help_find(topic, TRUE);
    return browser && uri && g_app_info_launch_uris(browser, &(GList){uri}, NULL, NULL);
}

static gboolean show_in_yelp(const char *topic)
{
    g_autofree char *uri = gw_help_find(topic, FALSE);
    return uri && g_spawn_async(NULL, (char *[]){"yelp", uri, NULL}, NULL, G_SPAWN_SEARCH_PATH,
                                NULL, NULL, NULL, NULL);
}

char *gw_help_find_pages(void)
{
    return gw_install_find(INSTALLED_PAGES, "help/gromwell");
}

static gboolean show(const char *topic, GError **error)
{
    g_autofree char *pages = gw_help_find_pages();
    if (!pages)
        return gw_fail(error, GW_ERROR_NOT_FOUND, _("The manual is not installed."));
    return show_in_yelp(topic) || show_in_browser(topic) ||
           gw_help_window_show(pages, topic, error);
}

void gw_help_show(GtkWindow *parent, const char *topic)
{
    g_autoptr(GError) error = NULL;
    if (!show(topic, &error))
        gw_dialog_show_error(parent, _("Could not show the help"), error);
}
