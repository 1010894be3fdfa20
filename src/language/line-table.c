#include "language/line-table.h"

#include <glib/gi18n.h>

enum {
    CYCLES_PER_MICROSECOND = 3
};

struct GwLineTable {
    GwAssembly *unit; /* or NULL */
    GArray *pieces;   /* GwLinePiece, by line */
};

static int compare_lines(const void *a, const void *b)
{
    return ((const GwLinePiece *)a)->line - ((const GwLinePiece *)b)->line;
}

static void add_pieces(GwLineTable *table, GwAssembly *unit, const char *path)
{
    gsize count;
    const GwDebugEntry *entries = gw_debug_map_get_entries(gw_assembly_get_debug_map(unit), &count);
    const char *last_file = NULL;
    gboolean is_wanted = FALSE;
    for (gsize i = 0; i < count; i++) {
        const char *file = entries[i].file;
        guint line = entries[i].line;
        for (const GwDebugOrigin *call = entries[i].origin; call && call->macro;
             call = call->parent) {
            file = call->file;
            line = call->line;
        }
        if (file != last_file)
            is_wanted = g_str_equal(file, path);
        last_file = file;
        if (!is_wanted || entries[i].size == 0)
            continue;
        GwLinePiece piece = {(int)line - 1, &entries[i],
                             gw_assembly_get_entry_bytes(unit, &entries[i])};
        g_array_append_val(table->pieces, piece);
    }
    g_array_sort(table->pieces, compare_lines);
}

GwLineTable *gw_line_table_new(GwBuild *build, const char *path)
{
    GwLineTable *table = g_new0(GwLineTable, 1);
    table->pieces = g_array_new(FALSE, FALSE, sizeof(GwLinePiece));
    GwAssembly *unit = build ? gw_build_find_assembly(build, path) : NULL;
    if (unit) {
        table->unit = gw_assembly_ref(unit);
        add_pieces(table, unit, path);
    }
    return table;
}

void gw_line_table_free(GwLineTable *table)
{
    if (!table)
        return;
    g_clear_pointer(&table->unit, gw_assembly_unref);
    g_array_unref(table->pieces);
    g_free(table);
}

static guint count_pieces_above(const GwLineTable *table, int line)
{
    guint low = 0, high = table->pieces->len;
    while (low < high) {
        guint middle = low + (high - low) / 2;
        if (g_array_index(table->pieces, GwLinePiece, middle).line < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const GwLinePiece *find_pieces(const GwLineTable *table, int first, int last, guint *count)
{
    guint start = count_pieces_above(table, first);
    *count = count_pieces_above(table, MAX(last + 1, first)) - start;
    return *count > 0 ? &g_array_index(table->pieces, GwLinePiece, start) : NULL;
}

const GwLinePiece *gw_line_table_get_pieces(const GwLineTable *table, int line, guint *count)
{
    return find_pieces(table, line, line, count);
}

guint gw_line_table_estimate_cycles(const GwLineTable *table, const GwLinePiece *piece)
{
    return gw_assembly_estimate_cycles(table->unit, piece->entry);
}

gboolean gw_line_table_sum(const GwLineTable *table, int first, int last, GwLineSum *sum)
{
    guint count;
    const GwLinePiece *pieces = find_pieces(table, first, last, &count);
    if (count == 0)
        return FALSE;
    *sum = (GwLineSum){pieces[0].entry->address};
    for (guint i = 0; i < count; i++) {
        sum->size += pieces[i].entry->size;
        sum->cycles += gw_line_table_estimate_cycles(table, &pieces[i]);
    }
    return TRUE;
}

char *gw_line_table_format_bytes(const GwLineTable *table, int line, guint limit)
{
    GString *text = g_string_new(NULL);
    guint count, written = 0;
    const GwLinePiece *pieces = gw_line_table_get_pieces(table, line, &count);
    for (guint i = 0; i < count; i++) {
        for (guint k = 0; pieces[i].bytes && k < pieces[i].entry->size; k++) {
            if (written++ == limit)
                return g_string_free(g_string_append(text, "…"), FALSE);
            g_string_append_printf(text, "%02X", pieces[i].bytes[k]);
        }
    }
    return g_string_free(text, FALSE);
}

char *gw_line_sum_describe(const GwLineSum *sum)
{
    if (sum->cycles == 0)
        return g_strdup_printf(ngettext("%u byte", "%u bytes", sum->size), sum->size);
    double microseconds = (double)sum->cycles / CYCLES_PER_MICROSECOND;
    g_autofree char *time = microseconds < 1000 ? g_strdup_printf("%.0f µs", microseconds)
                                                : g_strdup_printf("%.1f ms", microseconds / 1000);
    return g_strdup_printf(
        ngettext("%u byte, about %u cycles (%s)", "%u bytes, about %u cycles (%s)", sum->size),
        sum->size, sum->cycles, time);
}
