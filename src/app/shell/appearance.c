#include "app/shell/appearance.h"

#include "app/shell/workbench.h"

#define DESKTOP_SCHEMA "org.gnome.desktop.interface"
#define PREFER_DARK "gtk-application-prefer-dark-theme"

static void load_style_sheets(void)
{
    g_auto(GStrv) folders = g_resources_enumerate_children(GW_RESOURCE(""), 0, NULL);
    for (char **folder = folders; *folder; folder++) {
        g_autofree char *path = g_strconcat(GW_RESOURCE(""), *folder, "style.css", NULL);
        if (!g_resources_get_info(path, 0, NULL, NULL, NULL))
            continue;
        g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
        gtk_css_provider_load_from_resource(provider, path);
        gtk_style_context_add_provider_for_screen(gdk_screen_get_default(),
                                                  GTK_STYLE_PROVIDER(provider),
                                                  GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    }
}

/* GTK 3 does not follow this setting of the desktop by itself. */
static gboolean is_desktop_dark(void)
{
    GSettingsSchemaSource *source = g_settings_schema_source_get_default();
    g_autoptr(GSettingsSchema) schema =
        source ? g_settings_schema_source_lookup(source, DESKTOP_SCHEMA, TRUE) : NULL;
    if (!schema || !g_settings_schema_has_key(schema, "color-scheme"))
        return FALSE;
    g_autoptr(GSettings) desktop = g_settings_new(DESKTOP_SCHEMA);
    g_autofree char *scheme = g_settings_get_string(desktop, "color-scheme");
    return g_str_equal(scheme, "prefer-dark");
}

static void apply_theme(GSettings *preferences)
{
    g_autofree char *theme = g_settings_get_string(preferences, "theme");
    if (g_str_equal(theme, "system") && !is_desktop_dark())
        gtk_settings_reset_property(gtk_settings_get_default(), PREFER_DARK);
    else
        g_object_set(gtk_settings_get_default(), PREFER_DARK, !g_str_equal(theme, "light"), NULL);
}

void gw_appearance_set_up(GSettings *preferences)
{
    load_style_sheets();
    g_signal_connect(preferences, "changed::theme", G_CALLBACK(apply_theme), NULL);
    g_autofree char *theme = g_settings_get_string(preferences, "theme");
    /* Setting it, even to what it is, reloads the whole theme. */
    if (!g_str_equal(theme, "system") || is_desktop_dark())
        apply_theme(preferences);
}
