/* The GPL status block and stacks, and the 9900's registers. The language that runs comes first. */
#include "app/debugger/widgets.h"
#include "debug/expression.h"
#include "debug/values.h"
#include "firmware/pad.h"
#include "isa/names.h"

#include <glib/gi18n.h>

enum {
    COLUMNS = 6,
    STATUS_BLOCK_END = 0x8380,
    STACK_SHOWN = 64,
};

typedef struct {
    char name[8];
    const GwKnownName *known; /* or NULL for a register */
    GtkLabel *value;
} Cell;

typedef struct {
    GwDebugView *view;
    GArray *cells;
    GtkBox *sections;
    GtkWidget *gpl_section, *cpu_section;
    GtkLabel *gpl_flags, *cpu_flags, *call_stack, *data_stack;
    uint64_t clock;
} Pane;

static void free_pane(void *data)
{
    g_array_unref(((Pane *)data)->cells);
    g_free(data);
}

static void add_cell(Pane *pane, GtkGrid *grid, int index, const char *name,
                     const GwKnownName *known)
{
    g_autoptr(GtkBuilder) builder = gw_debug_layout("register");
    GtkWidget *title = gw_debug_part(builder, "name");
    Cell cell = {.known = known, .value = gw_debug_part(builder, "value")};
    g_strlcpy(cell.name, name, sizeof cell.name);
    g_array_append_val(pane->cells, cell);
    gtk_label_set_text(GTK_LABEL(title), name);
    gtk_label_set_mnemonic_widget(GTK_LABEL(title), GTK_WIDGET(cell.value));
    if (known) {
        g_autofree char *tip = g_strdup_printf(">%04X: %s", known->address, _(known->summary));
        gtk_widget_set_tooltip_text(title, tip);
    }
    gtk_grid_attach(grid, title, index % COLUMNS * 2, index / COLUMNS, 1, 1);
    gtk_grid_attach(grid, GTK_WIDGET(cell.value), index % COLUMNS * 2 + 1, index / COLUMNS, 1, 1);
}

static void add_cells(Pane *pane, GtkGrid *gpl, GtkGrid *cpu)
{
    int index = 0;
    add_cell(pane, gpl, index++, "GPC", NULL);
    for (unsigned address = GW_PAD_VALUE_STACK; address < STATUS_BLOCK_END; address++) {
        const GwKnownName *known = gw_known_name_at(GW_KNOWN_SCRATCHPAD, address);
        if (known && known->address == address)
            add_cell(pane, gpl, index++, known->name, known);
    }
    for (index = 0; index < 16; index++) {
        g_autofree char *name = g_strdup_printf("R%d", index);
        add_cell(pane, cpu, index, name, NULL);
    }
    add_cell(pane, cpu, index++, "WP", NULL);
    add_cell(pane, cpu, index, "PC", NULL);
}

static char *read_cell(const GwMachine *machine, const Cell *cell)
{
    unsigned value = 0;
    int digits = 0;
    if (cell->known) {
        g_autoptr(GByteArray) bytes =
            gw_read_memory(machine, GW_SPACE_CPU, cell->known->address, cell->known->size);
        return gw_format_bytes(bytes);
    }
    gw_read_register(machine, cell->name, &value, &digits);
    return g_strdup_printf("%0*X", digits, value);
}

/* The names are those of the bits from the highest down. */
static GString *name_flags(uint16_t status, const char *const *names)
{
    GString *text = g_string_new(NULL);
    for (int bit = 0; names[bit]; bit++) {
        if (status << bit & 0x8000)
            g_string_append_printf(text, "%s ", names[bit]);
    }
    return text;
}

static void show_flags(Pane *pane, const GwMachine *machine)
{
    static const char *const gpl_names[] = {"H", "GT", "COND", "CARRY", "OVF", NULL};
    static const char *const cpu_names[] = {"L>", "A>", "EQ", "C", "OV", "OP", "X", NULL};
    uint16_t status = gw_machine_console(machine)->cpu.st;
    g_autoptr(GString) gpl =
        name_flags(gw_machine_peek(machine, GW_SPACE_CPU, GW_PAD_STATUS) << 8, gpl_names);
    g_autoptr(GString) flags = name_flags(status, cpu_names);
    g_autofree char *cpu =
        g_strdup_printf("ST %04X  %sLIMI %d", status, flags->str, status & GW_ST_MASK);
    gw_label_update(pane->gpl_flags, gpl->str);
    gw_label_update(pane->cpu_flags, cpu);
}

/* Both list the top first. */
static void show_stacks(Pane *pane, const GwMachine *machine)
{
    GwStackBounds calls = gw_debugger_gpl_stack(gw_debug_view_debugger(pane->view), GW_STACK_CALLS);
    GwStackBounds data = gw_debugger_gpl_stack(gw_debug_view_debugger(pane->view), GW_STACK_DATA);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int at = calls.top; at >= calls.bottom && at > calls.top - STACK_SHOWN; at -= 2) {
        g_autofree char *name =
            gw_debug_info_name_place(gw_debug_view_info(pane->view),
                                     gw_gpl_place(gw_machine_peek_word(machine, GW_SPACE_CPU, at)));
        g_string_append_printf(text, "%s  ", name);
    }
    gw_label_update(pane->call_stack, text->len ? text->str : _("empty"));
    g_string_truncate(text, 0);
    for (int at = data.top; at >= data.bottom && at > data.top - STACK_SHOWN; at--)
        g_string_append_printf(text, "%02X ", gw_machine_peek(machine, GW_SPACE_CPU, at));
    gw_label_update(pane->data_stack, text->len ? text->str : _("empty"));
}

static void update(void *data)
{
    Pane *pane = data;
    const GwMachine *machine = gw_debug_view_machine(pane->view);
    gboolean is_paused = gw_debug_view_is_paused(pane->view);
    gboolean has_run = pane->clock != gw_machine_clock(machine);
    pane->clock = gw_machine_clock(machine);
    gtk_widget_set_sensitive(GTK_WIDGET(pane->sections), gw_debug_view_is_on(pane->view));
    for (unsigned i = 0; i < pane->cells->len; i++) {
        const Cell *cell = &g_array_index(pane->cells, Cell, i);
        g_autofree char *text = read_cell(machine, cell);
        gboolean differs = !g_str_equal(text, gtk_label_get_text(cell->value));
        if (has_run || differs)
            gw_widget_set_class(cell->value, "gw-changed", is_paused && differs);
        gw_label_update(cell->value, text);
    }
    show_flags(pane, machine);
    show_stacks(pane, machine);
    GwPlace place = gw_debugger_place(gw_debug_view_debugger(pane->view));
    if (is_paused && !gw_place_is_console_rom(place))
        gtk_box_reorder_child(
            pane->sections,
            place.language == GW_LANGUAGE_GPL ? pane->gpl_section : pane->cpu_section, 0);
}

void gw_registers_pane_attach(GwDebugView *view)
{
    g_autoptr(GtkBuilder) builder = gw_debug_layout("registers");
    Pane *pane = gw_debug_pane_data(builder, sizeof *pane, free_pane);
    *pane = (Pane){
        .view = view,
        .cells = g_array_new(FALSE, FALSE, sizeof(Cell)),
        .sections = gw_debug_part(builder, "sections"),
        .gpl_section = gw_debug_part(builder, "gpl_section"),
        .cpu_section = gw_debug_part(builder, "cpu_section"),
        .gpl_flags = gw_debug_part(builder, "gpl_flags"),
        .cpu_flags = gw_debug_part(builder, "cpu_flags"),
        .call_stack = gw_debug_part(builder, "call_stack"),
        .data_stack = gw_debug_part(builder, "data_stack"),
    };
    add_cells(pane, gw_debug_part(builder, "gpl_grid"), gw_debug_part(builder, "cpu_grid"));
    GtkWidget *root = gw_debug_part(builder, "root");
    gw_debug_view_follow(view, root, update, pane);
    gw_workbench_add_pane(gw_debug_view_workbench(view), GW_DOCK_RIGHT, "registers", _("Registers"),
                          root);
}
