#include "app/shell/preferences-dialog.h"

#include "app/shell/path-button.h"
#include "app/shell/workbench.h"
#include "firmware/dumps.h"

/* Each control's id in the layout is its key. */
static const struct {
    const char *key;
    const char *property;
} bindings[] = {
    {"theme", "active-id"},
    {"editor-font", "font"},
    {"video-standard", "active-id"},
    {"arrow-keys", "active-id"},
    {"use-console-dumps", "active"},
    {"console-rom", "path"},
    {"console-grom", "path"},
    {"disk-1", "path"},
    {"disk-2", "path"},
    {"disk-3", "path"},
    {"tape-1", "path"},
    {"tape-2", "path"},
    {"printer-file", "path"},
};

static void check_dumps(GtkLabel *problem, const char *key G_GNUC_UNUSED, GSettings *preferences)
{
    g_autofree char *rom = g_settings_get_string(preferences, "console-rom");
    g_autofree char *grom = g_settings_get_string(preferences, "console-grom");
    g_autoptr(GError) error = NULL;
    if ((!rom[0] || gw_dumps_check_rom(rom, &error)) && grom[0])
        gw_dumps_check_grom(grom, &error);
    gtk_label_set_text(problem, error ? error->message : "");
    gtk_widget_set_visible(GTK_WIDGET(problem), error != NULL);
}

static gboolean is_monospace(const PangoFontFamily *family, const PangoFontFace *face G_GNUC_UNUSED,
                             void *data G_GNUC_UNUSED)
{
    return pango_font_family_is_monospace((PangoFontFamily *)family);
}

void gw_preferences_dialog_show(GtkWindow *parent, GSettings *preferences)
{
    g_type_ensure(GW_TYPE_PATH_BUTTON);
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(GW_RESOURCE("shell/preferences.ui"));
    for (size_t i = 0; i < G_N_ELEMENTS(bindings); i++)
        g_settings_bind(preferences, bindings[i].key,
                        gtk_builder_get_object(builder, bindings[i].key), bindings[i].property,
                        G_SETTINGS_BIND_DEFAULT);
    gtk_font_chooser_set_filter_func(
        GTK_FONT_CHOOSER(gtk_builder_get_object(builder, "editor-font")), is_monospace, NULL, NULL);

    GtkLabel *problem = GTK_LABEL(gtk_builder_get_object(builder, "dumps_problem"));
    g_signal_connect_object(preferences, "changed", G_CALLBACK(check_dumps), problem,
                            G_CONNECT_SWAPPED);
    check_dumps(problem, NULL, preferences);

    GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));
    g_signal_connect(dialog, "response", G_CALLBACK(gtk_widget_destroy), NULL);
    gtk_window_set_transient_for(dialog, parent);
    gtk_window_present(dialog);
}
