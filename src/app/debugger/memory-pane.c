/* Each memory space as editable hex, with search and a way to the line that wrote a byte. */
#include "app/debugger/hex-view.h"
#include "app/debugger/widgets.h"
#include "base/error.h"
#include "debug/expression.h"
#include "debug/monitor.h"
#include "debug/values.h"
#include "isa/names.h"

#include <glib/gi18n.h>

typedef struct {
    GwDebugView *view;
    GwHexView *hex;
    GtkComboBox *spaces;
    GtkEntry *address, *search;
    GtkLabel *cursor;
    GwSpace space;
    unsigned cursors[GW_SPACE_GROM + 1];
    GByteArray *bytes, *earlier; /* now, and when the machine last stood elsewhere */
    uint64_t clock;
} Pane;

static void forget_bytes(Pane *pane)
{
    g_clear_pointer(&pane->bytes, g_byte_array_unref);
    g_clear_pointer(&pane->earlier, g_byte_array_unref);
}

static void free_pane(void *data)
{
    forget_bytes(data);
    g_free(data);
}

static void describe_cursor(Pane *pane)
{
    unsigned address = pane->cursors[pane->space] = gw_hex_view_get_cursor(pane->hex);
    const GwSymbol *label = NULL;
    const GwKnownName *known =
        pane->space == GW_SPACE_CPU ? gw_known_name_at(GW_KNOWN_SCRATCHPAD, address) : NULL;
    if (pane->space != GW_SPACE_VDP)
        label = gw_debug_info_label_at(
            gw_debug_view_info(pane->view),
            pane->space == GW_SPACE_GROM
                ? gw_gpl_place(address)
                : gw_machine_cpu_place(gw_debug_view_machine(pane->view), address));
    g_autofree char *text = g_strdup_printf(">%04X %s", address,
                                            label   ? label->name
                                            : known ? known->name
                                                    : "");
    gw_label_update(pane->cursor, text);
}

static void update(void *data)
{
    Pane *pane = data;
    const GwMachine *machine = gw_debug_view_machine(pane->view);
    g_autoptr(GByteArray) before = pane->bytes;
    pane->bytes = gw_read_memory(machine, pane->space, 0, gw_space_size(pane->space));
    if (!before || pane->clock != gw_machine_clock(machine)) {
        g_clear_pointer(&pane->earlier, g_byte_array_unref);
        pane->earlier = g_byte_array_ref(before ? before : pane->bytes);
    }
    pane->clock = gw_machine_clock(machine);
    gw_hex_view_set_bytes(pane->hex, pane->bytes, pane->earlier);
    gtk_widget_set_sensitive(GTK_WIDGET(pane->hex), gw_debug_view_is_on(pane->view));
    if (!before)
        gw_hex_view_select(pane->hex, pane->cursors[pane->space], 1);
}

static void on_space_chosen(Pane *pane)
{
    pane->space = gtk_combo_box_get_active(pane->spaces);
    forget_bytes(pane);
    update(pane);
}

static void show_address(Pane *pane, GwSpace space, unsigned address)
{
    gw_workbench_show_pane(gw_debug_view_workbench(pane->view), "memory");
    gtk_combo_box_set_active(pane->spaces, space);
    update(pane);
    gw_hex_view_select(pane->hex, address, 1);
    gtk_widget_grab_focus(GTK_WIDGET(pane->hex));
}

static void on_address_entered(Pane *pane)
{
    GwScope scope = {gw_debug_view_machine(pane->view), gw_debug_view_info(pane->view)};
    const char *text = gtk_entry_get_text(pane->address);
    const GwSymbol *symbol = gw_debug_info_find_symbol(scope.info, text);
    GwSpace space = symbol && (symbol->kind != GW_SYMBOL_CONSTANT || symbol->value >= GW_PAD)
                        ? gw_symbol_space(symbol)
                        : pane->space;
    g_autoptr(GError) error = NULL;
    uint16_t address;
    if (gw_evaluate_address(&scope, text, space, &address, &error))
        show_address(pane, space, address);
    gw_entry_show_error(pane->address, error);
}

/* What is not hex is taken as text, quoted or not. */
static void on_search_entered(Pane *pane)
{
    const char *text = gtk_entry_get_text(pane->search);
    g_autofree char *quoted = g_strdup_printf("\"%s\"", text);
    g_autoptr(GError) error = NULL;
    g_autoptr(GByteArray) bytes = gw_parse_bytes(text, NULL);
    if (!bytes && *text)
        bytes = gw_parse_bytes(quoted, &error);
    int found = bytes ? gw_find_in_memory(gw_debug_view_machine(pane->view), pane->space,
                                          gw_hex_view_get_cursor(pane->hex) + 1, bytes)
                      : -1;
    if (found >= 0)
        gw_hex_view_select(pane->hex, found, bytes->len);
    else if (bytes)
        gw_fail(&error, GW_ERROR_NOT_FOUND, _("This memory does not hold those bytes"));
    gw_entry_show_error(pane->search, error);
}

static void on_byte_entered(Pane *pane, unsigned address, unsigned value)
{
    gw_debugger_poke(gw_debug_view_debugger(pane->view), pane->space, address,
                     (const uint8_t[]){value}, 1);
    gw_debug_view_refresh(pane->view);
}

static void find_writer(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                        void *data)
{
    Pane *pane = data;
    GwWorkbench *workbench = gw_debug_view_workbench(pane->view);
    unsigned address = pane->cursors[pane->space];
    gw_workbench_show_pane(workbench, "memory");
    GwWriter writer =
        gw_debugger_last_writer(gw_debug_view_debugger(pane->view), pane->space, address);
    g_autofree char *sentence = gw_writer_describe(&writer, gw_debug_view_info(pane->view));
    gw_workbench_inform(workbench, "%s >%04X: %s", gw_space_name(pane->space), address, sentence);
    if (writer.kind == GW_WRITER_PROGRAM)
        gw_debug_view_open_place(pane->view, writer.place);
}

static void on_watch_clicked(Pane *pane)
{
    g_autofree char *address = g_strdup_printf(">%04X", pane->cursors[pane->space]);
    gw_watchpoint_dialog_show(pane->view, pane->space, address);
}

void gw_memory_pane_attach(GwDebugView *view)
{
    static const GActionEntry actions[] = {{"find-writer", find_writer}};
    g_type_ensure(GW_TYPE_HEX_VIEW);
    g_autoptr(GtkBuilder) builder = gw_debug_layout("memory");
    Pane *pane = gw_debug_pane_data(builder, sizeof *pane, free_pane);
    *pane = (Pane){
        .view = view,
        .hex = gw_debug_part(builder, "hex"),
        .spaces = gw_debug_part(builder, "spaces"),
        .address = gw_debug_part(builder, "go_to_address"),
        .search = gw_debug_part(builder, "find_bytes"),
        .cursor = gw_debug_part(builder, "cursor"),
        .cursors = {[GW_SPACE_CPU] = GW_PAD, [GW_SPACE_GROM] = GW_CARTRIDGE_BASE},
    };
    gtk_range_set_adjustment(gw_debug_part(builder, "scroll_bar"),
                             gw_hex_view_get_adjustment(pane->hex));
    g_signal_connect_swapped(pane->spaces, "changed", G_CALLBACK(on_space_chosen), pane);
    g_signal_connect_swapped(pane->address, "activate", G_CALLBACK(on_address_entered), pane);
    g_signal_connect_swapped(pane->search, "activate", G_CALLBACK(on_search_entered), pane);
    g_signal_connect_swapped(pane->hex, "moved", G_CALLBACK(describe_cursor), pane);
    g_signal_connect_swapped(pane->hex, "byte-entered", G_CALLBACK(on_byte_entered), pane);
    g_signal_connect_swapped(gw_debug_part(builder, "watch"), "clicked",
                             G_CALLBACK(on_watch_clicked), pane);
    g_signal_connect_swapped(view, "address-requested", G_CALLBACK(show_address), pane);
    gw_debug_add_actions(view, actions, G_N_ELEMENTS(actions), pane);
    GtkWidget *root = gw_debug_part(builder, "root");
    gw_debug_view_follow(view, root, update, pane);
    gw_workbench_add_pane(gw_debug_view_workbench(view), GW_DOCK_RIGHT, "memory", _("Memory"),
                          root);
}
