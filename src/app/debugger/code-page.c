/* The tab with the disassembly of code that has no source. */
#include "app/debugger/widgets.h"
#include "debug/disassembly.h"
#include "debug/expression.h"
#include "debug/values.h"

#include <glib/gi18n.h>

#define PAGE_ID "disassembly"
#define CURSOR_HEIGHT 0.3F

enum {
    LINES = 200,
    BYTES_BEFORE = 24,
    BYTES_SHOWN = 6,
    LINES_AHEAD = 8, /* a place closer to the end than this starts a new listing */
};

#define GW_TYPE_CODE_PAGE (gw_code_page_get_type())
G_DECLARE_FINAL_TYPE(GwCodePage, gw_code_page, GW, CODE_PAGE, GtkBox)

struct _GwCodePage {
    GtkBox parent_instance;
    GwDebugView *view;
    GArray *lines; /* GwCodeLine */

    GtkComboBox *language;
    GtkEntry *address;
    GtkTreeView *code;
    GtkListStore *store;
};

static char *get_help_topic(GwEditor *editor G_GNUC_UNUSED)
{
    return g_strdup("debugger");
}

static void init_editor(GwEditorInterface *interface)
{
    interface->get_help_topic = get_help_topic;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(GwCodePage, gw_code_page, GTK_TYPE_BOX,
                              G_IMPLEMENT_INTERFACE(GW_TYPE_EDITOR, init_editor))

static GwPlace place_of_row(const GwCodePage *page, int row)
{
    return g_array_index(page->lines, GwCodeLine, row).place;
}

static GwBreakpoint *find_breakpoint(GwDebugView *view, GwPlace place)
{
    const GPtrArray *list = gw_breakpoints_list(gw_debug_view_breakpoints(view));
    for (unsigned i = 0; i < list->len; i++) {
        GwBreakpoint *breakpoint = list->pdata[i];
        if (breakpoint->kind == GW_BREAK_PLACE && gw_place_equal(breakpoint->place, place))
            return breakpoint;
    }
    return NULL;
}

void gw_code_page_toggle_breakpoint(GwDebugView *view, GwPlace place)
{
    GwBreakpoint *breakpoint = find_breakpoint(view, place);
    if (breakpoint)
        gw_breakpoints_remove(gw_debug_view_breakpoints(view), breakpoint);
    else
        gw_breakpoints_add(gw_debug_view_breakpoints(view),
                           &(GwBreakpoint){GW_BREAK_PLACE, .place = place});
    gw_debug_view_breakpoints_changed(view);
}

static void show_line(GwCodePage *page, unsigned row, gboolean is_current)
{
    const GwCodeLine *line = &g_array_index(page->lines, GwCodeLine, row);
    g_autoptr(GByteArray) bytes =
        gw_read_memory(gw_debug_view_machine(page->view), gw_place_space(line->place),
                       line->place.address, MIN(line->length, BYTES_SHOWN));
    g_autofree char *hex = gw_format_bytes(bytes);
    g_autofree char *text =
        g_strdup_printf("%04X  %-*s  %-8s %-5s %s", line->place.address, 2 * BYTES_SHOWN, hex,
                        line->label ? line->label : "", line->text.mnemonic, line->text.operands);
    gw_table_set_row(page->store, row, find_breakpoint(page->view, line->place) ? "●" : " ",
                     is_current ? "▶" : " ", text,
                     is_current ? "rgba(245,194,17,0.3)" : "rgba(0,0,0,0)", NULL);
}

static void list_from(GwCodePage *page, GwPlace start)
{
    GwDebugView *view = page->view;
    g_clear_pointer(&page->lines, g_array_unref);
    page->lines =
        gw_disassemble_memory(gw_debug_view_machine(view), gw_debug_view_info(view), start, LINES);
    GwPlace next = gw_debugger_place(gw_debug_view_debugger(view));
    for (unsigned row = 0; row < LINES; row++)
        show_line(page, row,
                  gw_debug_view_is_paused(view) &&
                      gw_place_equal(place_of_row(page, (int)row), next));
}

static void update(void *data)
{
    GwCodePage *page = data;
    if (page->lines && page->code)
        list_from(page, place_of_row(page, 0));
}

static int find_row(const GwCodePage *page, GwPlace place)
{
    for (int row = 0; page->lines && row < LINES - LINES_AHEAD; row++) {
        if (gw_place_equal(place_of_row(page, row), place))
            return row;
    }
    return -1;
}

static void show_place(GwCodePage *page, GwPlace place)
{
    GwDebugView *view = page->view;
    if (find_row(page, place) < 0)
        list_from(page, gw_find_code_before(gw_debug_view_machine(view), gw_debug_view_info(view),
                                            place, BYTES_BEFORE));
    gtk_combo_box_set_active(page->language, place.language);
    g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices(MAX(find_row(page, place), 0), -1);
    g_autoptr(GtkTreePath) first = NULL, last = NULL;
    gboolean is_in_view = gtk_widget_get_realized(GTK_WIDGET(page->code)) &&
                          gtk_tree_view_get_visible_range(page->code, &first, &last) &&
                          gtk_tree_path_compare(first, path) < 0 &&
                          gtk_tree_path_compare(path, last) < 0;
    gtk_tree_view_set_cursor(page->code, path, NULL, FALSE);
    if (!is_in_view)
        gtk_tree_view_scroll_to_cell(page->code, path, NULL, TRUE, CURSOR_HEIGHT, 0);
}

/* A new page has no height yet when its first place is shown. */
static void on_first_allocation(GtkTreeView *code)
{
    g_autoptr(GtkTreePath) path = NULL;
    g_signal_handlers_disconnect_by_func(code, on_first_allocation, NULL);
    gtk_tree_view_get_cursor(code, &path, NULL);
    if (path)
        gtk_tree_view_scroll_to_cell(code, path, NULL, TRUE, CURSOR_HEIGHT, 0);
}

static void on_address_entered(GwCodePage *page)
{
    GwScope scope = {gw_debug_view_machine(page->view), gw_debug_view_info(page->view)};
    GwPlace place = {0, GW_BANK_ALL, gtk_combo_box_get_active(page->language)};
    g_autoptr(GError) error = NULL;
    if (gw_evaluate_address(&scope, gtk_entry_get_text(page->address), gw_place_space(place),
                            &place.address, &error))
        show_place(page, place);
    gw_entry_show_error(page->address, error);
}

static gboolean on_code_pressed(GwCodePage *page, GdkEventButton *event)
{
    g_autoptr(GtkTreePath) path = NULL;
    GtkTreeViewColumn *column;
    if (event->type == GDK_BUTTON_PRESS &&
        gtk_tree_view_get_path_at_pos(page->code, (int)event->x, (int)event->y, &path, &column,
                                      NULL, NULL) &&
        column == gtk_tree_view_get_column(page->code, 0))
        gw_code_page_toggle_breakpoint(page->view,
                                       place_of_row(page, gtk_tree_path_get_indices(path)[0]));
    return GDK_EVENT_PROPAGATE;
}

gboolean gw_code_page_get_selected(GwEditor *editor, GwPlace *place)
{
    int row = GW_IS_CODE_PAGE(editor) ? gw_table_selected_row(GW_CODE_PAGE(editor)->code) : -1;
    if (row >= 0)
        *place = place_of_row(GW_CODE_PAGE(editor), row);
    return row >= 0;
}

static void grab_focus(GtkWidget *widget)
{
    gtk_widget_grab_focus(GTK_WIDGET(GW_CODE_PAGE(widget)->code));
}

static void gw_code_page_dispose(GObject *object)
{
    g_clear_pointer(&GW_CODE_PAGE(object)->lines, g_array_unref);
    G_OBJECT_CLASS(gw_code_page_parent_class)->dispose(object);
}

static void gw_code_page_class_init(GwCodePageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = gw_code_page_dispose;
    widget_class->grab_focus = grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("debugger/code-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwCodePage, language);
    gtk_widget_class_bind_template_child(widget_class, GwCodePage, address);
    gtk_widget_class_bind_template_child(widget_class, GwCodePage, code);
    gtk_widget_class_bind_template_child(widget_class, GwCodePage, store);
}

static void gw_code_page_init(GwCodePage *page)
{
    gtk_widget_init_template(GTK_WIDGET(page));
    g_signal_connect_after(page->code, "size-allocate", G_CALLBACK(on_first_allocation), NULL);
    g_signal_connect_swapped(page->address, "activate", G_CALLBACK(on_address_entered), page);
    g_signal_connect_swapped(page->code, "button-press-event", G_CALLBACK(on_code_pressed), page);
}

static void open_page(GwDebugView *view, const GwPlace *place)
{
    GwWorkbench *workbench = gw_debug_view_workbench(view);
    if (!gw_workbench_show_page(workbench, PAGE_ID)) {
        GwCodePage *page = g_object_new(GW_TYPE_CODE_PAGE, NULL);
        page->view = view;
        gw_debug_view_follow(view, GTK_WIDGET(page), update, page);
        g_signal_connect_object(view, "breakpoints-changed", G_CALLBACK(update), page,
                                G_CONNECT_SWAPPED);
        gw_workbench_add_page(workbench, PAGE_ID, _("Disassembly"), GW_EDITOR(page));
    }
    show_place(GW_CODE_PAGE(gw_workbench_get_editor(workbench)), *place);
}

static void show_disassembly(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                             void *view)
{
    GwPlace place = gw_debugger_place(gw_debug_view_debugger(view));
    open_page(view, &place);
}

void gw_code_page_attach(GwDebugView *view)
{
    static const GActionEntry actions[] = {{"show-disassembly", show_disassembly}};
    gw_debug_add_actions(view, actions, G_N_ELEMENTS(actions), view);
    g_signal_connect(view, "code-requested", G_CALLBACK(open_page), NULL);
}
