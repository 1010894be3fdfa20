#include "app/search/quick-open.h"

#include "app/editor/row-list.h"
#include "app/editor/source-editor.h"
#include "app/search/quick-items.h"
#include "app/shell/dialogs.h"
#include "language/fuzzy.h"

#include <glib/gi18n.h>

#define OPEN_KEY "gw-quick-open"

enum {
    MATCH_LIMIT = 200,
    PAGE_ROWS = 10,
};

static const char *const icons[] = {
    [GW_QUICK_FILE] = "text-x-generic-symbolic",
    [GW_QUICK_SYMBOL] = "go-jump-symbolic",
    [GW_QUICK_COMMAND] = "system-run-symbolic",
    [GW_QUICK_LINE] = "go-jump-symbolic",
};

struct _GwQuickOpen {
    GtkPopover parent_instance;
    GwWorkbench *workbench;
    GPtrArray *items;   /* GwQuickItem; collected on first use */
    GPtrArray *matches; /* borrowed from the items, or line_item */
    GwQuickItem line_item;
    char *query;

    GtkEntry *quick_entry;
    GtkTreeView *quick_list;
    GtkWidget *scroller;
    GtkLabel *hint_label;
    GtkTreeViewColumn *column;
    GtkCellRenderer *icon_cell, *name_cell, *detail_cell;
};

G_DEFINE_FINAL_TYPE(GwQuickOpen, gw_quick_open, GTK_TYPE_POPOVER)

static void fill_cell(GtkTreeViewColumn *column G_GNUC_UNUSED, GtkCellRenderer *cell,
                      GtkTreeModel *model, GtkTreeIter *iter, void *data)
{
    GwQuickOpen *self = data;
    guint index = gw_row_list_get_index(model, iter);
    if (index >= self->matches->len)
        return;
    const GwQuickItem *item = self->matches->pdata[index];
    if (cell == self->icon_cell) {
        g_object_set(cell, "icon-name", icons[item->kind], NULL);
    } else if (cell == self->name_cell) {
        g_autofree char *markup = gw_fuzzy_markup(self->query, item->name);
        g_object_set(cell, "markup", markup, NULL);
    } else {
        g_autofree char *markup = g_markup_printf_escaped("<span alpha='65%%'>%s</span>",
                                                          item->detail ? item->detail : "");
        g_object_set(cell, "markup", markup, NULL);
    }
}

/* Reads "LINE" or "LINE:COLUMN", and returns the hint to show. */
static char *match_line(GwQuickOpen *self, const char *text)
{
    GwEditor *editor = gw_workbench_get_editor(self->workbench);
    if (!GW_IS_SOURCE_EDITOR(editor))
        return g_strdup(_("No text file is in front."));
    GtkSourceBuffer *buffer = gw_source_editor_get_buffer(GW_SOURCE_EDITOR(editor));
    int lines = gtk_text_buffer_get_line_count(GTK_TEXT_BUFFER(buffer));
    g_auto(GStrv) parts = g_strsplit(text, ":", 2);
    gint64 line, column = 1;
    if (!parts[0] ||
        !g_ascii_string_to_signed(g_strstrip(parts[0]), 10, 1, G_MAXINT, &line, NULL) ||
        (parts[1] && *parts[1] &&
         !g_ascii_string_to_signed(parts[1], 10, 1, G_MAXINT, &column, NULL)))
        return g_strdup_printf(_("Type a line number from 1 to %d."), lines);

    GwQuickItem *item = &self->line_item;
    g_free(item->name);
    g_free(item->path);
    item->line = (int)MIN(line, lines);
    item->column = (int)column;
    item->name = g_strdup_printf(_("Go to line %d"), item->line);
    item->path = g_strdup(gw_document_get_path(gw_workbench_get_document(self->workbench, editor)));
    g_ptr_array_add(self->matches, item);
    return NULL;
}

static void on_text_changed(GwQuickOpen *self)
{
    const char *query = gtk_entry_get_text(self->quick_entry);
    g_autofree char *hint = NULL;
    g_ptr_array_unref(self->matches);
    if (*query == ':') {
        self->matches = g_ptr_array_new();
        hint = match_line(self, query + 1);
        query = "";
    } else {
        if (!self->items)
            self->items = gw_quick_items_collect(self->workbench);
        self->matches = gw_quick_items_filter(self->items, &query, MATCH_LIMIT);
        hint = g_strdup(self->matches->len == 0 ? _("Nothing matches.")
                                                : _("Start with @ for symbols, > for commands, "
                                                    ": for a line."));
    }
    g_free(self->query);
    self->query = g_strdup(query);
    gw_row_list_set_count(self->quick_list, self->matches->len);
    gw_row_list_select(self->quick_list, 0);
    gtk_widget_set_visible(self->scroller, self->matches->len > 0);
    gtk_label_set_text(self->hint_label, hint ? hint : "");
    gtk_widget_set_visible(GTK_WIDGET(self->hint_label), hint != NULL);
}

static void on_activated(GwQuickOpen *self)
{
    int index = gw_row_list_get_selected(self->quick_list);
    if (index < 0)
        return;
    /* It closes first, so that the focus is back where a command expects it. */
    g_object_ref(self);
    gtk_widget_hide(GTK_WIDGET(self));
    gw_quick_item_run(self->matches->pdata[index], self->workbench);
    g_object_unref(self);
}

static gboolean on_key_press(GwQuickOpen *self, const GdkEventKey *event)
{
    int step;
    switch (event->keyval) {
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        step = event->keyval == GDK_KEY_Up ? -1 : 1;
        break;
    case GDK_KEY_Page_Up:
    case GDK_KEY_Page_Down:
        step = event->keyval == GDK_KEY_Page_Up ? -PAGE_ROWS : PAGE_ROWS;
        break;
    default:
        return GDK_EVENT_PROPAGATE;
    }
    int index = gw_row_list_get_selected(self->quick_list) + step;
    gw_row_list_select(self->quick_list, CLAMP(index, 0, (int)self->matches->len - 1));
    return GDK_EVENT_STOP;
}

static void on_closed(GwQuickOpen *self)
{
    g_object_set_data(G_OBJECT(self->workbench), OPEN_KEY, NULL);
}

static void gw_quick_open_finalize(GObject *object)
{
    GwQuickOpen *self = GW_QUICK_OPEN(object);
    g_ptr_array_unref(self->matches);
    g_clear_pointer(&self->items, g_ptr_array_unref);
    g_free(self->line_item.name);
    g_free(self->line_item.path);
    g_free(self->query);
    G_OBJECT_CLASS(gw_quick_open_parent_class)->finalize(object);
}

static void gw_quick_open_class_init(GwQuickOpenClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_quick_open_finalize;
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, GW_RESOURCE("editor/quick-open.ui"));
    gtk_widget_class_bind_template_child(widget, GwQuickOpen, quick_entry);
    gtk_widget_class_bind_template_child(widget, GwQuickOpen, quick_list);
    gtk_widget_class_bind_template_child(widget, GwQuickOpen, scroller);
    gtk_widget_class_bind_template_child(widget, GwQuickOpen, hint_label);
    gtk_widget_class_bind_template_child(widget, GwQuickOpen, column);
    gtk_widget_class_bind_template_child(widget, GwQuickOpen, icon_cell);
    gtk_widget_class_bind_template_child(widget, GwQuickOpen, name_cell);
    gtk_widget_class_bind_template_child(widget, GwQuickOpen, detail_cell);
    gtk_widget_class_bind_template_callback(widget, on_text_changed);
    gtk_widget_class_bind_template_callback(widget, on_activated);
    gtk_widget_class_bind_template_callback(widget, on_key_press);
    gtk_widget_class_bind_template_callback(widget, on_closed);
}

static void gw_quick_open_init(GwQuickOpen *self)
{
    self->matches = g_ptr_array_new();
    self->line_item.kind = GW_QUICK_LINE;
    gtk_widget_init_template(GTK_WIDGET(self));
    gw_popover_destroy_when_closed(GTK_POPOVER(self));
    GtkCellRenderer *cells[] = {self->icon_cell, self->name_cell, self->detail_cell};
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
        gtk_tree_view_column_set_cell_data_func(self->column, cells[i], fill_cell, self, NULL);
}

void gw_quick_open_show(GwWorkbench *workbench, const char *text)
{
    GwQuickOpen *self = g_object_get_data(G_OBJECT(workbench), OPEN_KEY);
    if (!self) {
        GtkWidget *content = gtk_bin_get_child(GTK_BIN(workbench));
        GdkRectangle top = {gtk_widget_get_allocated_width(content) / 2, 0, 1, 1};
        self = g_object_new(GW_TYPE_QUICK_OPEN, "relative-to", content, "pointing-to", &top, NULL);
        self->workbench = workbench;
        g_object_set_data(G_OBJECT(workbench), OPEN_KEY, self);
    }
    if (g_str_equal(text, gtk_entry_get_text(self->quick_entry)))
        on_text_changed(self);
    else
        gtk_entry_set_text(self->quick_entry, text);
    gtk_widget_show(GTK_WIDGET(self));
    gtk_entry_grab_focus_without_selecting(self->quick_entry);
    gtk_editable_set_position(GTK_EDITABLE(self->quick_entry), -1);
}

static void quick_open(GSimpleAction *action G_GNUC_UNUSED, GVariant *text, void *workbench)
{
    gw_quick_open_show(workbench, g_variant_get_string(text, NULL));
}

void gw_quick_open_attach(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {{"quick-open", quick_open, "s"}};
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    workbench);
}
