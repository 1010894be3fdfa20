/* The keys and buttons that mean more here than in a plain text view. */
#include "app/editor/source-editor-private.h"

#include "app/editor/code-style.h"
#include "language/fields.h"

enum {
    BUTTON_BACK = 8,
    BUTTON_FORWARD = 9,
};

static void activate(GwSourceEditor *self, const char *action)
{
    g_action_group_activate_action(G_ACTION_GROUP(self->workbench), action, NULL);
}

static void tab_between_fields(GwSourceEditor *self, gboolean backward)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self->buffer);
    GwTextPosition cursor = gw_source_editor_get_position(self);
    GwTabMove move = backward ? (GwTabMove){gw_fields_tab_backward(self->file, cursor)}
                              : gw_fields_tab_forward(self->file, cursor);
    GtkTextIter iter = gw_iter_at(buffer, cursor.line, move.index);
    if (move.padding && *move.padding)
        gtk_text_buffer_insert_interactive(buffer, &iter, move.padding, -1, TRUE);
    g_free(move.padding);
    gtk_text_buffer_place_cursor(buffer, &iter);
    gtk_text_view_scroll_mark_onscreen(self->view, gtk_text_buffer_get_insert(buffer));
}

static gboolean on_key_press(GwSourceEditor *self, const GdkEventKey *event)
{
    GdkModifierType modifiers = event->state & gtk_accelerator_get_default_mod_mask();
    if (event->keyval == GDK_KEY_Escape && modifiers == 0)
        return gw_find_bar_close(self->find_bar);

    /* The view would take these for itself before the window's shortcuts get them. */
    gboolean is_enter = event->keyval == GDK_KEY_Return || event->keyval == GDK_KEY_KP_Enter;
    gboolean is_sideways = event->keyval == GDK_KEY_Left || event->keyval == GDK_KEY_Right;
    if ((modifiers == GDK_MOD1_MASK && (is_enter || is_sideways)) ||
        ((modifiers & GDK_CONTROL_MASK) && event->keyval == GDK_KEY_slash) ||
        event->keyval == GDK_KEY_F7 ||
        ((modifiers & GDK_CONTROL_MASK) &&
         (event->keyval == GDK_KEY_Page_Up || event->keyval == GDK_KEY_Page_Down))) {
        gtk_window_activate_key(GTK_WINDOW(self->workbench), (GdkEventKey *)event);
        return GDK_EVENT_STOP;
    }

    gboolean is_tab = event->keyval == GDK_KEY_Tab || event->keyval == GDK_KEY_ISO_Left_Tab ||
                      event->keyval == GDK_KEY_KP_Tab;
    int first, last;
    gw_source_editor_get_selected_lines(self, &first, &last);
    if (!is_tab || (modifiers & ~GDK_SHIFT_MASK) || first != last ||
        gw_code_file_get_kind(self->file) != GW_TEXT_CODE)
        return GDK_EVENT_PROPAGATE;
    tab_between_fields(self, modifiers == GDK_SHIFT_MASK);
    return GDK_EVENT_STOP;
}

static void place_cursor_at_pointer(GwSourceEditor *self, const GdkEventButton *event)
{
    int x, y;
    GtkTextIter iter;
    gtk_text_view_window_to_buffer_coords(self->view, GTK_TEXT_WINDOW_TEXT, (int)event->x,
                                          (int)event->y, &x, &y);
    gtk_text_view_get_iter_at_location(self->view, &iter, x, y);
    gtk_text_buffer_place_cursor(GTK_TEXT_BUFFER(self->buffer), &iter);
}

static gboolean on_button_press(GwSourceEditor *self, const GdkEventButton *event)
{
    if (event->type != GDK_BUTTON_PRESS ||
        event->window != gtk_text_view_get_window(self->view, GTK_TEXT_WINDOW_TEXT))
        return GDK_EVENT_PROPAGATE;
    if (event->button == BUTTON_BACK || event->button == BUTTON_FORWARD) {
        activate(self, event->button == BUTTON_BACK ? "go-back" : "go-forward");
        return GDK_EVENT_STOP;
    }
    if (event->button == GDK_BUTTON_PRIMARY && (event->state & GDK_CONTROL_MASK)) {
        place_cursor_at_pointer(self, event);
        activate(self, "go-to-definition");
        return GDK_EVENT_STOP;
    }
    /* The context menu's commands act on what was clicked. */
    if (event->button == GDK_BUTTON_SECONDARY &&
        !gtk_text_buffer_get_has_selection(GTK_TEXT_BUFFER(self->buffer)))
        place_cursor_at_pointer(self, event);
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_scroll(GwSourceEditor *self, const GdkEventScroll *event)
{
    if (!(event->state & GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    if (event->direction == GDK_SCROLL_SMOOTH)
        self->zoom_scroll -= event->delta_y;
    else if (event->direction == GDK_SCROLL_UP || event->direction == GDK_SCROLL_DOWN)
        self->zoom_scroll = event->direction == GDK_SCROLL_UP ? 1 : -1;
    if (ABS(self->zoom_scroll) >= 1) {
        gw_code_style_zoom(gw_workbench_get_preferences(self->workbench), (int)self->zoom_scroll);
        self->zoom_scroll = 0;
    }
    return GDK_EVENT_STOP;
}

/* Dropped files are for the window to open; the view would insert their addresses as text. */
static gboolean pass_files_on(GtkWidget *view, GdkDragContext *context)
{
    GdkAtom files = gdk_atom_intern_static_string("text/uri-list");
    if (g_list_find(gdk_drag_context_list_targets(context), files))
        g_signal_stop_emission(view, g_signal_get_invocation_hint(view)->signal_id, 0);
    return FALSE;
}

static void on_populate_popup(GwSourceEditor *self, GtkWidget *popup)
{
    if (!GTK_IS_MENU_SHELL(popup) || gw_code_file_get_kind(self->file) == GW_TEXT_PLAIN)
        return;
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(GW_RESOURCE("editor/menus.ui"));
    GMenuModel *items = G_MENU_MODEL(gtk_builder_get_object(builder, "symbol-commands"));
    gtk_menu_shell_prepend(GTK_MENU_SHELL(popup),
                           g_object_new(GTK_TYPE_SEPARATOR_MENU_ITEM, "visible", TRUE, NULL));
    for (int i = g_menu_model_get_n_items(items); i-- > 0;) {
        g_autofree char *label = NULL;
        g_autofree char *action = NULL;
        g_menu_model_get_item_attribute(items, i, G_MENU_ATTRIBUTE_LABEL, "s", &label);
        g_menu_model_get_item_attribute(items, i, G_MENU_ATTRIBUTE_ACTION, "s", &action);
        gtk_menu_shell_prepend(GTK_MENU_SHELL(popup),
                               g_object_new(GTK_TYPE_MENU_ITEM, "label", label, "use-underline",
                                            TRUE, "action-name", action, "visible", TRUE, NULL));
    }
}

void gw_source_editor_init_input(GwSourceEditor *self)
{
    g_signal_connect_swapped(self->view, "key-press-event", G_CALLBACK(on_key_press), self);
    g_signal_connect_swapped(self->view, "button-press-event", G_CALLBACK(on_button_press), self);
    g_signal_connect_swapped(self->view, "scroll-event", G_CALLBACK(on_scroll), self);
    g_signal_connect(self->view, "drag-motion", G_CALLBACK(pass_files_on), NULL);
    g_signal_connect(self->view, "drag-drop", G_CALLBACK(pass_files_on), NULL);
    g_signal_connect_swapped(self->view, "populate-popup", G_CALLBACK(on_populate_popup), self);
}
