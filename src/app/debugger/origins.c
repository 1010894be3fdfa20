#include "app/debugger/origins.h"

#include "app/debugger/widgets.h"
#include "project/build.h"

#include <glib/gi18n.h>

typedef struct {
    GwDebugView *view;
    uint16_t address;
    GwWriter writer;
    char *asset; /* the path of the one that the byte came from, or NULL */
} Row;

static void free_row(void *data)
{
    g_free(((Row *)data)->asset);
    g_free(data);
}

static GwPlace origin_of(const Row *row)
{
    if (row->writer.origin_space == GW_SPACE_GROM)
        return gw_gpl_place(row->writer.origin);
    return (GwPlace){row->writer.origin, row->writer.place.bank, GW_LANGUAGE_9900};
}

static const GwPlacement *find_asset(const Row *row)
{
    GwBuild *build = gw_emulator_get_build(gw_debug_view_emulator(row->view));
    const GArray *placements = gw_build_get_placements(build);
    for (unsigned i = 0; i < placements->len; i++) {
        const GwPlacement *placement = &g_array_index(placements, GwPlacement, i);
        GwPlace origin = origin_of(row);
        GwPlace there = {origin.address, placement->bank, origin.language};
        if (placement->space == row->writer.origin_space && gw_place_equal(origin, there) &&
            (uint16_t)(origin.address - placement->address) < placement->compiled->bytes->len)
            return placement;
    }
    return NULL;
}

/* Names the asset, or else the line of data, that the byte was copied from. */
static char *name_origin(Row *row)
{
    if (!row->writer.has_origin || row->writer.origin_space == GW_SPACE_VDP)
        return NULL;
    const GwPlacement *asset = find_asset(row);
    if (asset) {
        row->asset = g_strdup(asset->path);
        return g_strdup(asset->compiled->label);
    }
    const GwDebugEntry *entry =
        gw_debug_info_entry_at(gw_debug_view_info(row->view), origin_of(row));
    return entry && entry->kind == GW_DEBUG_DATA
               ? gw_debug_view_name_line(row->view, entry->file, entry->line)
               : NULL;
}

static void open_address(Row *row)
{
    g_signal_emit_by_name(row->view, "address-requested", GW_SPACE_VDP, row->address);
}

static void open_writer(Row *row)
{
    gw_debug_view_open_place(row->view, row->writer.place);
}

static void open_origin(Row *row)
{
    if (row->asset)
        gw_workbench_open_at(gw_debug_view_workbench(row->view), row->asset, 0, 0);
    else
        gw_debug_view_open_place(row->view, origin_of(row));
}

static void go_back(Row *row)
{
    gw_debug_view_go_to_clock(row->view, row->writer.clock);
}

static void attach_part(GtkGrid *grid, GtkBuilder *builder, const char *id, int column, int line)
{
    gtk_grid_attach(grid, gw_debug_part(builder, id), column, line, 1, 1);
}

static void set_up_link(GtkBuilder *builder, const char *id, const char *text,
                        void (*clicked)(Row *row), Row *row)
{
    GtkWidget *button = gw_debug_part(builder, id);
    if (text)
        gtk_label_set_text(GTK_LABEL(gtk_bin_get_child(GTK_BIN(button))), text);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(clicked), row);
}

static const char *name_other_writer(GwDebugView *view, GwWriterKind kind)
{
    if (kind == GW_WRITER_UNKNOWN &&
        gw_debugger_history_extent(gw_debug_view_debugger(view)).first_frame == 0)
        return _("The console, at the start");
    return kind == GW_WRITER_INTERRUPT ? _("The frame interrupt")
           : kind == GW_WRITER_USER    ? _("A poke or live edit")
                                       : _("Before the history");
}

/* Without the checks' or the profiler's record of writes, a search is too slow for a mere click. */
static bool can_search(GwDebugView *view)
{
    GwDebugger *debugger = gw_debug_view_debugger(view);
    return gw_debug_view_is_paused(view) || gw_debugger_checks(debugger)->enabled ||
           gw_debugger_is_profiling(debugger);
}

static void add_row(GtkGrid *grid, int *line, GwDebugView *view, const char *title, int address)
{
    if (address < 0)
        return;
    g_autoptr(GtkBuilder) builder = gw_debug_layout("origin-row");
    Row *row = gw_debug_pane_data(builder, sizeof *row, free_row);
    *row = (Row){view, address & GW_VDP_ADDRESS_MASK};
    if (can_search(view))
        row->writer =
            gw_debugger_last_writer(gw_debug_view_debugger(view), GW_SPACE_VDP, row->address);

    g_autofree char *where = g_strdup_printf(">%04X", row->address);
    gtk_label_set_text(gw_debug_part(builder, "root"), title);
    attach_part(grid, builder, "root", 0, ++*line);
    set_up_link(builder, "address", where, open_address, row);
    attach_part(grid, builder, "address", 1, *line);
    if (row->writer.kind != GW_WRITER_PROGRAM) {
        gtk_label_set_text(gw_debug_part(builder, "other_writer"),
                           can_search(view) ? name_other_writer(view, row->writer.kind)
                                            : _("Pause, then click again"));
        attach_part(grid, builder, "other_writer", 2, *line);
        return;
    }
    g_autofree char *writer = gw_debug_view_name_place(view, row->writer.place);
    g_autofree char *origin = name_origin(row);
    set_up_link(builder, "writer", writer, open_writer, row);
    set_up_link(builder, "origin", origin, open_origin, row);
    set_up_link(builder, "go_back", NULL, go_back, row);
    attach_part(grid, builder, "writer", 2, *line);
    if (origin)
        attach_part(grid, builder, "origin", 3, *line);
    attach_part(grid, builder, "go_back", 4, *line);
}

void gw_origins_show(GtkGrid *grid, GwDebugView *view, const GwVideoItem *item)
{
    while (gtk_grid_get_child_at(grid, 0, 1))
        gtk_grid_remove_row(grid, 1);
    gtk_widget_set_visible(GTK_WIDGET(grid), item != NULL);
    if (!item)
        return;
    int line = 0;
    add_row(grid, &line, view, item->sprite >= 0 ? _("Number") : _("Character"),
            item->name_address);
    add_row(grid, &line, view, _("Pattern"), item->pattern_address + item->line);
    add_row(grid, &line, view, _("Colour"), item->color_address);
    add_row(grid, &line, view, _("Position"), item->position_address);
}
