#include "app/shell/help.h"

#include "app/shell/dialogs.h"
#include "base/error.h"
#include "base/install.h"

#include <glib/gi18n.h>

char *gw_help_find(const char *topic, gboolean as_html)
{
    g_auto(GStrv) parts = g_strsplit(topic ? topic : "index", "#", 2);
    g_autofree char *name = g_strconcat(parts[0], as_html ? ".html" : ".page", NULL);
    g_autofree char *installed =
        g_build_filename(as_html ? "gromwell/html" : "help/C/gromwell", name, NULL);
    g_autofree char *built = g_build_filename("help", as_html ? "html" : "gromwell", name, NULL);
    g_autofree char *path = gw_install_find(installed, built);
    if (!path)
        return topic ? gw_help_find(NULL, as_html) : NULL;
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    return g_strjoin("#", uri, parts[1], NULL);
}

static gboolean show(GtkWindow *parent, const char *topic, GError **error)
{
    g_autofree char *yelp = g_find_program_in_path("yelp");
    g_autofree char *uri = gw_help_find(topic, !yelp);
    if (!uri)
        return gw_fail(error, GW_ERROR_NOT_FOUND, _("The manual is not installed."));
    if (yelp)
        return g_spawn_async(NULL, (char *[]){yelp, uri, NULL}, NULL, G_SPAWN_DEFAULT, NULL, NULL,
                             NULL, error);
    if (gtk_show_uri_on_window(parent, uri, GDK_CURRENT_TIME, NULL))
        return TRUE;
    return gw_fail(error, GW_ERROR_NOT_FOUND,
                   _("Neither Yelp nor a web browser is installed. The manual is at %s"), uri);
}

void gw_help_show(GtkWindow *parent, const char *topic)
{
    g_autoptr(GError) error = NULL;
    if (!show(parent, topic, &error))
        gw_dialog_show_error(parent, _("Could not show the help"), error);
}
