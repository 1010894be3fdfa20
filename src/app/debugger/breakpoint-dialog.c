/* One dialog for a breakpoint's condition and for a new watchpoint, which has more rows. */
#include "app/debugger/widgets.h"
#include "debug/expression.h"
#include "live/target.h"

#include <glib/gi18n.h>

/* As in the dialog's lists. */
enum {
    WATCH_VDP_REGISTER = GW_SPACE_GROM + 1,
    ON_WRITE = 0,
    ON_READ,
};

typedef struct {
    GwDebugView *view;
    unsigned id;     /* of the breakpoint, or 0 for a new watchpoint */
    gboolean is_new; /* the breakpoint goes again if the dialog is cancelled */
    GtkComboBox *space, *access;
    GtkEntry *address, *condition;
    GtkSpinButton *length, *first_hit;
    GtkLabel *problem;
} Dialog;

/* While nothing runs, symbols are those of the latest build. */
static GwDebugInfo *find_symbols(GwDebugView *view)
{
    GwBuild *build = gw_emulator_get_build(gw_debug_view_emulator(view));
    if (!build)
        build = gw_project_get_build(gw_workbench_get_project(gw_debug_view_workbench(view)));
    return build ? gw_debug_info_new_for_build(build) : gw_debug_info_new(NULL, NULL);
}

static gboolean read_watchpoint(const Dialog *dialog, const GwScope *scope, GwBreakpoint *watch,
                                GError **error)
{
    const char *address = gtk_entry_get_text(dialog->address);
    int space = gtk_combo_box_get_active(dialog->space);
    if (space == WATCH_VDP_REGISTER) {
        watch->kind = GW_BREAK_VDP_REGISTER;
        return gw_evaluate_value(scope, address, GW_VDP_REGISTERS - 1, &watch->address, error);
    }
    watch->kind = GW_BREAK_MEMORY;
    watch->space = space;
    watch->length = gtk_spin_button_get_value_as_int(dialog->length);
    watch->on_read = gtk_combo_box_get_active(dialog->access) != ON_WRITE;
    watch->on_write = gtk_combo_box_get_active(dialog->access) != ON_READ;
    watch->symbol = gw_debug_info_find_symbol(scope->info, address) ? (char *)address : NULL;
    return gw_evaluate_address(scope, address, space, &watch->address, error);
}

static gboolean apply(const Dialog *dialog, GError **error)
{
    GwBreakpoints *set = gw_debug_view_breakpoints(dialog->view);
    g_autoptr(GwDebugInfo) info = find_symbols(dialog->view);
    GwScope scope = {gw_debug_view_machine(dialog->view), info};
    GwBreakpoint *old = gw_breakpoints_find_id(set, dialog->id);
    g_autofree char *condition = g_strstrip(g_strdup(gtk_entry_get_text(dialog->condition)));
    gtk_spin_button_update(dialog->first_hit);
    gtk_spin_button_update(dialog->length);
    GwBreakpoint wanted = {old ? old->kind : GW_BREAK_LINE,
                           .condition = *condition ? condition : NULL,
                           .first_hit = gtk_spin_button_get_value_as_int(dialog->first_hit)};
    if ((!dialog->id && !read_watchpoint(dialog, &scope, &wanted, error)) ||
        !gw_breakpoint_check_condition(&wanted, &scope, error))
        return FALSE;
    if (!dialog->id) {
        gw_breakpoints_add(set, &wanted);
        gw_workbench_show_pane(gw_debug_view_workbench(dialog->view), "breakpoints");
    } else if (old) {
        g_free(old->condition);
        old->condition = g_strdup(wanted.condition);
        old->first_hit = wanted.first_hit;
    }
    gw_debug_view_breakpoints_changed(dialog->view);
    return TRUE;
}

static void withdraw(const Dialog *dialog)
{
    GwBreakpoints *set = gw_debug_view_breakpoints(dialog->view);
    GwBreakpoint *breakpoint = gw_breakpoints_find_id(set, dialog->id);
    if (!breakpoint)
        return;
    gw_breakpoints_remove(set, breakpoint);
    gw_debug_view_breakpoints_changed(dialog->view);
}

static void on_response(GtkWidget *window, int response, Dialog *dialog)
{
    g_autoptr(GError) error = NULL;
    if (response != GTK_RESPONSE_OK && dialog->is_new)
        withdraw(dialog);
    if (response != GTK_RESPONSE_OK || apply(dialog, &error)) {
        gtk_widget_destroy(window);
        return;
    }
    gtk_label_set_text(dialog->problem, error->message);
    gtk_widget_show(GTK_WIDGET(dialog->problem));
}

static void on_space_chosen(Dialog *dialog)
{
    gboolean is_memory = gtk_combo_box_get_active(dialog->space) != WATCH_VDP_REGISTER;
    gtk_widget_set_sensitive(GTK_WIDGET(dialog->length), is_memory);
    gtk_widget_set_sensitive(GTK_WIDGET(dialog->access), is_memory);
}

static Dialog *set_up(GwDebugView *view, GtkBuilder *builder, const char *title)
{
    GtkWindow *window = gw_debug_part(builder, "root");
    Dialog *dialog = gw_debug_pane_data(builder, sizeof *dialog, NULL);
    *dialog = (Dialog){
        .view = view,
        .space = gw_debug_part(builder, "watched_space"),
        .access = gw_debug_part(builder, "watched_access"),
        .address = gw_debug_part(builder, "watched_address"),
        .condition = gw_debug_part(builder, "condition"),
        .length = gw_debug_part(builder, "watched_length"),
        .first_hit = gw_debug_part(builder, "first_hit"),
        .problem = gw_debug_part(builder, "problem"),
    };
    gtk_window_set_title(window, title);
    gtk_window_set_transient_for(window, GTK_WINDOW(gw_debug_view_workbench(view)));
    gtk_dialog_set_default_response(GTK_DIALOG(window), GTK_RESPONSE_OK);
    g_signal_connect(window, "response", G_CALLBACK(on_response), dialog);
    return dialog;
}

static void show_condition(GwDebugView *view, const GwBreakpoint *breakpoint, gboolean is_new)
{
    enum {
        WATCHPOINT_ROWS = 4
    };
    g_autoptr(GtkBuilder) builder = gw_debug_layout("breakpoint-dialog");
    Dialog *dialog = set_up(view, builder, _("Breakpoint Condition"));
    GtkGrid *grid = gw_debug_part(builder, "grid");
    for (int cell = 0; cell < 2 * WATCHPOINT_ROWS; cell++)
        gtk_widget_hide(gtk_grid_get_child_at(grid, cell % 2, cell / 2));
    dialog->id = breakpoint->id;
    dialog->is_new = is_new;
    gtk_entry_set_text(dialog->condition, breakpoint->condition ? breakpoint->condition : "");
    gtk_spin_button_set_value(dialog->first_hit, MAX(breakpoint->first_hit, 1));
    gtk_widget_grab_focus(GTK_WIDGET(dialog->condition));
    gtk_window_present(gw_debug_part(builder, "root"));
}

void gw_breakpoint_dialog_show(GwDebugView *view, const GwBreakpoint *breakpoint)
{
    show_condition(view, breakpoint, FALSE);
}

void gw_breakpoint_dialog_show_for_line(GwDebugView *view, const char *file, unsigned line)
{
    const GwBreakpoints *set = gw_debug_view_breakpoints(view);
    unsigned count = gw_breakpoints_list(set)->len;
    const GwBreakpoint *breakpoint = gw_debug_view_add_breakpoint(view, file, line);
    show_condition(view, breakpoint, gw_breakpoints_list(set)->len > count);
}

void gw_watchpoint_dialog_show(GwDebugView *view, GwSpace space, const char *address)
{
    g_autoptr(GtkBuilder) builder = gw_debug_layout("breakpoint-dialog");
    Dialog *dialog = set_up(view, builder, _("Add Watchpoint"));
    g_signal_connect_swapped(dialog->space, "changed", G_CALLBACK(on_space_chosen), dialog);
    gtk_combo_box_set_active(dialog->space, space);
    gtk_entry_set_text(dialog->address, address);
    gtk_widget_grab_focus(GTK_WIDGET(dialog->address));
    gtk_window_present(gw_debug_part(builder, "root"));
}
