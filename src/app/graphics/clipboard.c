#include "app/graphics/clipboard.h"

#include <string.h>

#define CELLS_TARGET "application/x-gromwell-cells"
#define CELLS_FORMAT "(qqqaqs)" /* kind, width, height, cells, text */

enum {
    INFO_TEXT,
    INFO_CELLS
};

static void provide(GtkClipboard *clipboard G_GNUC_UNUSED, GtkSelectionData *selection, guint info,
                    void *contents)
{
    const char *text;

    g_variant_get_child(contents, 4, "&s", &text);
    if (info == INFO_TEXT)
        gtk_selection_data_set_text(selection, text, -1);
    else
        gtk_selection_data_set(selection, gtk_selection_data_get_target(selection), 8,
                               g_variant_get_data(contents), g_variant_get_size(contents));
}

static void forget(GtkClipboard *clipboard G_GNUC_UNUSED, void *contents)
{
    g_variant_unref(contents);
}

void gw_clipboard_set_cells(GtkWidget *widget, GwCellKind kind, const GwRaster *cells,
                            const char *text)
{
    GVariant *array = g_variant_new_fixed_array(
        G_VARIANT_TYPE_UINT16, cells->cells, (gsize)cells->width * cells->height, sizeof(GwCell));
    GVariant *contents = g_variant_new("(qqq@aqs)", kind, cells->width, cells->height, array, text);
    GtkTargetList *list = gtk_target_list_new(NULL, 0);
    int count;

    gtk_target_list_add(list, gdk_atom_intern_static_string(CELLS_TARGET), 0, INFO_CELLS);
    gtk_target_list_add_text_targets(list, INFO_TEXT);

    GtkTargetEntry *targets = gtk_target_table_new_from_list(list, &count);
    if (!gtk_clipboard_set_with_data(gtk_widget_get_clipboard(widget, GDK_SELECTION_CLIPBOARD),
                                     targets, count, provide, forget, g_variant_ref_sink(contents)))
        g_variant_unref(contents);
    gtk_target_table_free(targets, count);
    gtk_target_list_unref(list);
}

typedef struct {
    GtkWidget *widget;
    GwCellsReceived *received;
} Request;

static void answer(Request *request, GwCellKind kind, const GwRaster *cells, const char *text)
{
    if (gtk_widget_get_mapped(request->widget))
        request->received(request->widget, kind, cells, text);
    g_object_unref(request->widget);
    g_free(request);
}

static void on_text(GtkClipboard *clipboard G_GNUC_UNUSED, const char *text, void *request)
{
    answer(request, GW_CELLS_PIXELS, NULL, text);
}

/* Any program can offer this target, so nothing in it is taken on trust. */
static void on_cells(GtkClipboard *clipboard, GtkSelectionData *selection, void *request)
{
    int size = gtk_selection_data_get_length(selection);
    g_autoptr(GBytes) bytes = g_bytes_new(gtk_selection_data_get_data(selection), MAX(size, 0));
    g_autoptr(GVariant) contents =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(CELLS_FORMAT), bytes, FALSE));
    g_autoptr(GVariant) array = NULL;
    guint16 kind, width, height;
    const char *text;
    gsize count;

    g_variant_get(contents, "(qqq@aq&s)", &kind, &width, &height, &array, &text);
    const GwCell *values = g_variant_get_fixed_array(array, &count, sizeof(GwCell));
    if (count == 0 || count != (gsize)width * height || kind > GW_CELLS_COLORS) {
        gtk_clipboard_request_text(clipboard, on_text, request);
        return;
    }

    g_autoptr(GwRaster) cells = gw_raster_new(width, height, 0);
    memcpy(cells->cells, values, count * sizeof(GwCell));
    answer(request, kind, cells, text);
}

void gw_clipboard_request_cells(GtkWidget *widget, GwCellsReceived *received)
{
    Request *request = g_new(Request, 1);

    *request = (Request){g_object_ref(widget), received};
    gtk_clipboard_request_contents(gtk_widget_get_clipboard(widget, GDK_SELECTION_CLIPBOARD),
                                   gdk_atom_intern_static_string(CELLS_TARGET), on_cells, request);
}
