#include "app/editor/address-margin.h"

enum {
    BYTES_SHOWN = 6
};

#define WIDEST_MARKUP "<small>0000 000000000000… 00000</small>"

struct _GwAddressMargin {
    GtkSourceGutterRendererText parent_instance;
    GwSourceBuffer *buffer;
    GwLineTable *table; /* or NULL */
};

G_DEFINE_FINAL_TYPE(GwAddressMargin, gw_address_margin, GTK_SOURCE_TYPE_GUTTER_RENDERER_TEXT)

const GwLineTable *gw_address_margin_get_table(GwAddressMargin *self)
{
    GwCodeFile *file = gw_source_buffer_get_file(self->buffer);
    if (!self->table)
        self->table = gw_line_table_new(gw_project_get_build(gw_code_file_get_project(file)),
                                        gw_code_file_get_path(file));
    return self->table;
}

void gw_address_margin_update(GwAddressMargin *self)
{
    g_clear_pointer(&self->table, gw_line_table_free);
    if (gtk_source_gutter_renderer_get_visible(GTK_SOURCE_GUTTER_RENDERER(self)))
        gtk_source_gutter_renderer_queue_draw(GTK_SOURCE_GUTTER_RENDERER(self));
}

static char *format_line(const GwLineTable *table, int line)
{
    GwLineSum sum;
    if (!gw_line_table_sum(table, line, line, &sum))
        return g_strdup("");
    g_autofree char *bytes = gw_line_table_format_bytes(table, line, BYTES_SHOWN);
    int gap = 2 * BYTES_SHOWN + 1 - (int)g_utf8_strlen(bytes, -1);
    if (sum.cycles == 0)
        return g_strdup_printf("%04X %s", sum.address, bytes);
    if (sum.cycles > 99999)
        return g_strdup_printf("%04X %s%*s %4uk", sum.address, bytes, gap, "", sum.cycles / 1000);
    return g_strdup_printf("%04X %s%*s %5u", sum.address, bytes, gap, "", sum.cycles);
}

static void query_data(GtkSourceGutterRenderer *renderer, GtkTextIter *start,
                       GtkTextIter *end G_GNUC_UNUSED,
                       GtkSourceGutterRendererState state G_GNUC_UNUSED)
{
    const GwLineTable *table = gw_address_margin_get_table(GW_ADDRESS_MARGIN(renderer));
    g_autofree char *text = format_line(table, gtk_text_iter_get_line(start));
    g_autofree char *markup = g_strconcat("<small>", text, "</small>", NULL);
    gtk_source_gutter_renderer_text_set_markup(GTK_SOURCE_GUTTER_RENDERER_TEXT(renderer), markup,
                                               -1);
}

static gboolean query_tooltip(GtkSourceGutterRenderer *renderer, GtkTextIter *iter,
                              GdkRectangle *area G_GNUC_UNUSED, int x G_GNUC_UNUSED,
                              int y G_GNUC_UNUSED, GtkTooltip *tooltip)
{
    int line = gtk_text_iter_get_line(iter);
    GwLineSum sum;
    if (!gw_line_table_sum(gw_address_margin_get_table(GW_ADDRESS_MARGIN(renderer)), line, line,
                           &sum))
        return FALSE;
    g_autofree char *text = gw_line_sum_describe(&sum);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void fit_width(GwAddressMargin *self)
{
    int width;
    if (!gtk_source_gutter_renderer_get_view(GTK_SOURCE_GUTTER_RENDERER(self)))
        return;
    gtk_source_gutter_renderer_text_measure_markup(GTK_SOURCE_GUTTER_RENDERER_TEXT(self),
                                                   WIDEST_MARKUP, &width, NULL);
    gtk_source_gutter_renderer_set_size(GTK_SOURCE_GUTTER_RENDERER(self), width);
}

static void gw_address_margin_finalize(GObject *object)
{
    gw_line_table_free(GW_ADDRESS_MARGIN(object)->table);
    g_object_unref(GW_ADDRESS_MARGIN(object)->buffer);
    G_OBJECT_CLASS(gw_address_margin_parent_class)->finalize(object);
}

static void gw_address_margin_class_init(GwAddressMarginClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_address_margin_finalize;
    GTK_SOURCE_GUTTER_RENDERER_CLASS(class)->query_data = query_data;
    GTK_SOURCE_GUTTER_RENDERER_CLASS(class)->query_tooltip = query_tooltip;
}

static void gw_address_margin_init(GwAddressMargin *self G_GNUC_UNUSED)
{
}

GwAddressMargin *gw_address_margin_new(GtkSourceView *view)
{
    GwAddressMargin *self =
        g_object_new(GW_TYPE_ADDRESS_MARGIN, "xpad", 6, "xalign", 0.0, "yalign", 0.5, NULL);
    self->buffer = g_object_ref(GW_SOURCE_BUFFER(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view))));
    gtk_source_gutter_insert(gtk_source_view_get_gutter(view, GTK_TEXT_WINDOW_LEFT),
                             GTK_SOURCE_GUTTER_RENDERER(self), 0);
    g_signal_connect_object(view, "style-updated", G_CALLBACK(fit_width), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    fit_width(self);
    return self;
}
