#include "asm/assembly.h"

enum {
    BYTES_PER_ROW = 8,
    MARGIN = 44, /* the columns before a line's text */
    REFERENCES_PER_ROW = 10,
    KIND_WIDTH = 11,
};

typedef struct {
    GwAssembly *assembly;
    const GwDebugEntry *entries;
    gsize n_entries;
    GString *out;
    char *title;
    const char *file;
    guint page;
    gboolean starts_page;
    gboolean is_listing;
    gboolean lists_all_bytes;
} Lister;

static void end_row(GString *out)
{
    while (out->len > 0 && gw_is_blank(out->str[out->len - 1]))
        g_string_truncate(out, out->len - 1);
    g_string_append_c(out, '\n');
}

static void start_page(Lister *lister, const char *columns)
{
    if (lister->page++ > 0)
        g_string_append(lister->out, "\f\n");
    const char *title = lister->title ? lister->title : gw_assembly_get_files(lister->assembly)[0];
    g_string_append_printf(lister->out, "%-60s  ", title);
    g_string_append_printf(lister->out, _("Page %u"), lister->page);
    g_string_append_printf(lister->out, "\n\n%s\n", columns);
    lister->starts_page = FALSE;
}

static void set_title(Lister *lister, const GwListingLine *line)
{
    gsize length = strlen(line->text);
    const char *at = line->text + MIN(line->operands, length);
    const char *end = line->text + MIN(line->operands_end, length);
    gboolean is_quoted = end - at >= 2 && (*at == '\'' || *at == '"') && end[-1] == *at;
    g_free(lister->title);
    lister->title = g_utf8_make_valid(at + is_quoted, end - at - 2 * is_quoted);
}

/* Returns whether the line only controls the listing, and so is not in it. */
static gboolean obey(Lister *lister, const GwListingLine *line)
{
    if (line->op == GW_OP_TITLE)
        set_title(lister, line);
    else if (line->op == GW_OP_PAGE)
        lister->starts_page = TRUE;
    else if (line->op == GW_OP_LIST || line->op == GW_OP_UNL)
        lister->is_listing = line->op == GW_OP_LIST;
    else if (line->op == GW_OP_LISTM || line->op == GW_OP_UNLM)
        lister->lists_all_bytes = line->op == GW_OP_LISTM;
    return line->op >= GW_OP_PAGE && line->op <= GW_OP_UNLM;
}

static void append_bytes(GString *out, const guint8 *bytes, gsize count, gboolean as_words)
{
    static const char digits[] = "0123456789ABCDEF";
    gsize start = out->len;
    for (gsize i = 0; bytes && i < MIN(count, BYTES_PER_ROW); i++) {
        if (as_words && i > 0 && i % 2 == 0)
            g_string_append_c(out, ' ');
        g_string_append_c(out, digits[bytes[i] >> 4]);
        g_string_append_c(out, digits[bytes[i] & 15]);
    }
    while (out->len < start + BYTES_PER_ROW * 5 / 2)
        g_string_append_c(out, ' ');
}

static void list_code(Lister *lister, const GwListingLine *line, guint end_entry)
{
    const GwDebugEntry *first = &lister->entries[line->first_entry];
    const guint8 *bytes = gw_assembly_get_entry_bytes(lister->assembly, first);
    gboolean as_words = first->language == GW_LANGUAGE_9900;
    guint size = 0, cycles = 0;
    for (const GwDebugEntry *entry = first; entry < lister->entries + end_entry; entry++) {
        size += entry->size;
        cycles += gw_assembly_estimate_cycles(lister->assembly, entry);
    }
    GString *out = lister->out;
    g_string_append_printf(out, "%04X ", first->address);
    append_bytes(out, bytes, size, as_words);
    g_string_append_printf(out, cycles ? "%4u %6u  " : "%4u         ", size, cycles);
    g_string_append(out, line->text);
    end_row(out);
    for (guint done = BYTES_PER_ROW; bytes && lister->lists_all_bytes && done < size;
         done += BYTES_PER_ROW) {
        g_string_append_printf(out, "%7s%04X ", "", (guint16)(first->address + done));
        append_bytes(out, bytes + done, size - done, as_words);
        end_row(out);
    }
}

static void list_line(Lister *lister, const GwListingLine *line, guint end_entry)
{
    if (lister->starts_page)
        start_page(lister, _(" Line  Addr Bytes               Size Cycles  Source"));
    GString *out = lister->out;
    if (line->file != lister->file && !line->is_in_macro) {
        g_string_append_printf(out, "%*s >>> %s\n", MARGIN, "", line->file);
        lister->file = line->file;
    }
    g_string_append_printf(out, "%5u%c ", line->line, line->is_in_macro ? '+' : ' ');
    if (line->first_entry < end_entry) {
        list_code(lister, line, end_entry);
        return;
    }
    if (line->has_value)
        g_string_append_printf(out, "%04X%34s%s", line->value, "", line->text);
    else
        g_string_append_printf(out, "%38s%s", "", line->text);
    end_row(out);
}

static void append_place(Lister *lister, GwSourcePlace place)
{
    if (place.file == gw_assembly_get_files(lister->assembly)[0]) {
        g_string_append_printf(lister->out, "%u", place.line);
    } else if (place.file) {
        const char *slash = strrchr(place.file, '/');
        g_string_append_printf(lister->out, "%s:%u", slash ? slash + 1 : place.file, place.line);
    } else {
        g_string_append_c(lister->out, '-');
    }
}

static const char *describe_kind(GwSymbolKind kind)
{
    static const char *const names[] = {N_("code"),     N_("data"),     N_("constant"),
                                        N_("register"), N_("macro"),    N_("predefined"),
                                        N_("external"), N_("undefined")};
    return _(names[kind]);
}

static void list_symbol(Lister *lister, const GwSymbol *symbol)
{
    GString *out = lister->out;
    const char *kind = describe_kind(symbol->kind);
    int padding = MAX(0, KIND_WIDTH - (int)g_utf8_strlen(kind, -1));
    g_string_append_printf(out, "%-24s %04X  %s%*s ", symbol->name, symbol->value, kind, padding,
                           "");
    gsize start = out->len;
    append_place(lister, symbol->definition);
    g_string_append_printf(out, "%*s", (int)MAX(0, 8 - (gssize)(out->len - start)), "");
    for (guint i = 0; i < symbol->n_references; i++) {
        if (i > 0 && i % REFERENCES_PER_ROW == 0)
            g_string_append_printf(out, "\n%51s", "");
        g_string_append_c(out, ' ');
        append_place(lister, symbol->references[i]);
    }
    end_row(out);
}

static int compare_names(gconstpointer a, gconstpointer b)
{
    return strcmp((*(const GwSymbol *const *)a)->name, (*(const GwSymbol *const *)b)->name);
}

static void list_symbols(Lister *lister)
{
    gsize count;
    const GwSymbol *symbols = gw_assembly_get_symbols(lister->assembly, &count);
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    for (gsize i = 0; i < count; i++) {
        if (symbols[i].name[0] != '!')
            g_ptr_array_add(sorted, (gpointer)&symbols[i]);
    }
    g_ptr_array_sort(sorted, compare_names);
    if (sorted->len > 0)
        start_page(lister, _("Symbol                   Value Kind        Defined  Used in lines"));
    for (guint i = 0; i < sorted->len; i++)
        list_symbol(lister, sorted->pdata[i]);
}

char *gw_assembly_write_listing(GwAssembly *assembly)
{
    Lister lister = {assembly,
                     .out = g_string_new(NULL),
                     .file = gw_assembly_get_files(assembly)[0],
                     .starts_page = TRUE,
                     .is_listing = TRUE,
                     .lists_all_bytes = TRUE};
    lister.entries = gw_debug_map_get_entries(assembly->map, &lister.n_entries);
    const GArray *lines = assembly->listing;
    /* A title that comes before any code heads the first page too. */
    for (guint i = 0; i < lines->len && !lister.title; i++) {
        const GwListingLine *line = &g_array_index(lines, GwListingLine, i);
        if (line->op == GW_OP_TITLE && line->first_entry == 0)
            set_title(&lister, line);
    }
    for (guint i = 0; i < lines->len; i++) {
        const GwListingLine *line = &g_array_index(lines, GwListingLine, i);
        if (!obey(&lister, line) && lister.is_listing)
            list_line(&lister, line, i + 1 < lines->len ? line[1].first_entry : lister.n_entries);
    }
    list_symbols(&lister);
    g_free(lister.title);
    return g_string_free(lister.out, FALSE);
}
