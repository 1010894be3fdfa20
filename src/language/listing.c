#include "language/listing.h"

#include "language/line-table.h"

typedef struct {
    int line;
    gboolean shows_source;
    const GwLinePiece *piece; /* or NULL */
    guint offset;             /* into the piece */
} Row;

struct GwListing {
    GwCodeFile *file;
    GwLineTable *table;
    GArray *rows;
};

static void add_line(GwListing *listing, int line)
{
    guint count;
    const GwLinePiece *pieces = gw_line_table_get_pieces(listing->table, line, &count);
    gboolean is_expanded =
        count > 1 || (count == 1 && pieces->entry->origin && pieces->entry->origin->macro);
    gboolean shares_row = count == 1 && !is_expanded;
    if (!shares_row)
        g_array_append_vals(listing->rows, &(Row){line, TRUE}, 1);
    for (guint i = 0; i < count; i++) {
        guint size = pieces[i].bytes ? pieces[i].entry->size : 1;
        for (guint offset = 0; offset < size; offset += GW_LISTING_BYTES_PER_ROW) {
            Row row = {line, shares_row && offset == 0, &pieces[i], offset};
            g_array_append_val(listing->rows, row);
        }
    }
}

GwListing *gw_listing_new(GwCodeFile *file)
{
    GwListing *listing = g_new0(GwListing, 1);
    listing->file = file;
    listing->table = gw_line_table_new(gw_project_get_build(gw_code_file_get_project(file)),
                                       gw_code_file_get_path(file));
    listing->rows = g_array_new(FALSE, FALSE, sizeof(Row));
    const char *text = gw_source_get_text(gw_code_file_get_source(file));
    for (int line = 0; *text; line++) {
        add_line(listing, line);
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return listing;
}

void gw_listing_free(GwListing *listing)
{
    if (!listing)
        return;
    gw_line_table_free(listing->table);
    g_array_unref(listing->rows);
    g_free(listing);
}

guint gw_listing_count_rows(const GwListing *listing)
{
    return listing->rows->len;
}

int gw_listing_get_line(const GwListing *listing, guint row)
{
    return g_array_index(listing->rows, Row, row).line;
}

guint gw_listing_find_row(const GwListing *listing, int line)
{
    guint low = 0, high = MAX(listing->rows->len, 1) - 1;
    while (low < high) {
        guint middle = low + (high - low) / 2;
        if (gw_listing_get_line(listing, middle) < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static char *format_bytes(const Row *row)
{
    const GwLinePiece *piece = row->piece;
    GString *text = g_string_new(NULL);
    guint end = MIN(piece->entry->size, row->offset + GW_LISTING_BYTES_PER_ROW);
    guint group = piece->entry->language == GW_LANGUAGE_9900 ? 2 : 1;
    for (guint i = row->offset; piece->bytes && i < end; i++) {
        if (text->len > 0 && (piece->entry->address + i) % group == 0)
            g_string_append_c(text, ' ');
        g_string_append_printf(text, "%02X", piece->bytes[i]);
    }
    return g_string_free(text, FALSE);
}

static char *format_cycles(const GwListing *listing, const Row *row)
{
    guint cycles = row->offset == 0 ? gw_line_table_estimate_cycles(listing->table, row->piece) : 0;
    return cycles > 0 ? g_strdup_printf("%u", cycles) : g_strdup("");
}

static char *disassemble(const GwLinePiece *piece)
{
    const GwDebugEntry *entry = piece->entry;
    GwInstructionText text;
    if (entry->language == GW_LANGUAGE_GPL) {
        GwGplDecoded decoded;
        GwGplFmtDepth depth = entry->kind == GW_DEBUG_FMT;
        gw_gpl_decode(piece->bytes, entry->size, entry->address, &depth, &decoded);
        if (entry->kind == GW_DEBUG_FMT && decoded.length != entry->size)
            return g_strdup("");
        gw_gpl_format(&decoded, NULL, NULL, &text);
    } else {
        Gw9900Decoded decoded;
        if (!gw_9900_decode(piece->bytes, entry->size, entry->address, GW_CPU_9995, &decoded))
            gw_9900_decode(piece->bytes, entry->size, entry->address, GW_CPU_F18A, &decoded);
        gw_9900_format(&decoded, NULL, NULL, &text);
    }
    return g_strchomp(g_strdup_printf("     + %-4s %s", text.mnemonic, text.operands));
}

static char *format_source(const GwListing *listing, const Row *row)
{
    GwCodeLine line;
    if (row->shows_source && gw_code_file_get_line(listing->file, row->line, &line))
        return g_strndup(line.text, line.length);
    gboolean is_instruction =
        row->piece && row->offset == 0 &&
        (row->piece->entry->kind == GW_DEBUG_CODE || row->piece->entry->kind == GW_DEBUG_FMT);
    return is_instruction ? disassemble(row->piece) : g_strdup("");
}

char *gw_listing_format_cell(const GwListing *listing, guint index, GwListingColumn column)
{
    const Row *row = &g_array_index(listing->rows, Row, index);
    if (column == GW_LISTING_SOURCE)
        return format_source(listing, row);
    if (column == GW_LISTING_LINE)
        return row->shows_source ? g_strdup_printf("%d", row->line + 1) : g_strdup("");
    if (!row->piece)
        return g_strdup("");
    if (column == GW_LISTING_ADDRESS)
        return g_strdup_printf("%04X", (guint16)(row->piece->entry->address + row->offset));
    return column == GW_LISTING_BYTES ? format_bytes(row) : format_cycles(listing, row);
}
