#include "app/editor/code-style.h"

#include "base/install.h"

#define STYLE_KEY "gw-style"
#define PROVIDER_KEY "gw-font-provider"

enum {
    DEFAULT_POINTS = 10
};

static const int zoom_steps[] = {50, 67, 80, 90, 100, 110, 125, 150, 175, 200, 250, 300, 400};

gboolean gw_code_style_is_dark(GtkWidget *widget)
{
    GtkStyleContext *context = gtk_widget_get_style_context(widget);
    GdkRGBA text;
    gtk_style_context_get_color(context, gtk_style_context_get_state(context), &text);
    return text.red + text.green + text.blue > 1.5;
}

GtkSourceStyleScheme *gw_code_style_get_scheme(gboolean is_dark)
{
    GtkSourceStyleSchemeManager *manager = gtk_source_style_scheme_manager_get_default();
    g_autofree char *folder = gw_install_find("gromwell/styles", "data/styles");
    if (folder &&
        !g_strv_contains(gtk_source_style_scheme_manager_get_search_path(manager), folder))
        gtk_source_style_scheme_manager_prepend_search_path(manager, folder);
    const char *id =
        is_dark ? (folder ? "gromwell-dark" : "oblivion") : (folder ? "gromwell-light" : "classic");
    return gtk_source_style_scheme_manager_get_scheme(manager, id);
}

static void restyle_tag(GtkSourceBuffer *buffer, GParamSpec *property G_GNUC_UNUSED,
                        GtkTextTag *tag)
{
    GtkSourceStyleScheme *scheme = gtk_source_buffer_get_style_scheme(buffer);
    const char *name = g_object_get_data(G_OBJECT(tag), STYLE_KEY);
    gtk_source_style_apply(scheme ? gtk_source_style_scheme_get_style(scheme, name) : NULL, tag);
}

GtkTextTag *gw_code_style_create_tag(GtkSourceBuffer *buffer, const char *style)
{
    GtkTextTag *tag = gtk_text_buffer_create_tag(GTK_TEXT_BUFFER(buffer), style, NULL);
    g_object_set_data_full(G_OBJECT(tag), STYLE_KEY, g_strdup(style), g_free);
    restyle_tag(buffer, NULL, tag);
    g_signal_connect_object(buffer, "notify::style-scheme", G_CALLBACK(restyle_tag), tag, 0);
    return tag;
}

static void apply_font(GSettings *preferences, const char *key G_GNUC_UNUSED, GtkWidget *widget)
{
    g_autofree char *name = g_settings_get_string(preferences, "editor-font");
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(name);
    const char *given = pango_font_description_get_family(font);
    g_autofree char *family = g_strdelimit(g_strdup(given ? given : "Monospace"), "\"\\\n", ' ');
    double size = (double)pango_font_description_get_size(font) / PANGO_SCALE;
    size =
        (size > 0 ? size : DEFAULT_POINTS) * g_settings_get_int(preferences, "editor-zoom") / 100;
    int weight = CLAMP((pango_font_description_get_weight(font) + 50) / 100, 1, 9) * 100;

    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *css =
        g_strdup_printf("* { font-family: \"%s\", monospace; font-size: %s%s; font-weight: %d; }",
                        family, g_ascii_formatd(number, sizeof number, "%.2f", size),
                        pango_font_description_get_size_is_absolute(font) ? "px" : "pt", weight);
    gtk_css_provider_load_from_data(g_object_get_data(G_OBJECT(widget), PROVIDER_KEY), css, -1,
                                    NULL);
}

void gw_code_style_follow_font(GtkWidget *widget, GSettings *preferences)
{
    GtkCssProvider *provider = gtk_css_provider_new();
    g_object_set_data_full(G_OBJECT(widget), PROVIDER_KEY, provider, g_object_unref);
    gtk_style_context_add_provider(gtk_widget_get_style_context(widget),
                                   GTK_STYLE_PROVIDER(provider),
                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    g_signal_connect_object(preferences, "changed::editor-font", G_CALLBACK(apply_font), widget, 0);
    g_signal_connect_object(preferences, "changed::editor-zoom", G_CALLBACK(apply_font), widget, 0);
    apply_font(preferences, NULL, widget);
}

void gw_code_style_zoom(GSettings *preferences, int direction)
{
    int zoom = g_settings_get_int(preferences, "editor-zoom");
    int next = direction == 0 ? 100 : zoom;
    for (gsize i = 0; i < G_N_ELEMENTS(zoom_steps); i++) {
        if (direction < 0 ? zoom_steps[i] < zoom
                          : direction > 0 && next == zoom && zoom_steps[i] > zoom)
            next = zoom_steps[i];
    }
    g_settings_set_int(preferences, "editor-zoom", next);
}
