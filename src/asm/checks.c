/* What can only be judged once all bytes are placed. */
#include "asm/core.h"

enum {
    HEADER_MARK = 0xAA,
    HEADER_SIZE = 12,
    FIRST_LIST = 4,
    PROGRAM_LIST = 6,
    MAX_PROGRAMS = 256,
};

typedef struct {
    GwAsm *as;
    guint32 first, end; /* of what a pointer may reach */
    gboolean is_whole;  /* no other unit can have placed what this one points to */
    guint8 bytes[GW_MEMORY_SIZE];
    guint8 used[GW_MEMORY_SIZE];
} Cartridge;

static const GwDebugEntry *entry_at(const GwAsm *as, guint index)
{
    return &g_array_index(as->out.entries, GwDebugEntry, index);
}

GwPlace gw_asm_place_of(GwAsm *as, const GwDebugEntry *entry)
{
    GHashTableIter sources;
    gpointer source;
    for (g_hash_table_iter_init(&sources, as->sources);
         g_hash_table_iter_next(&sources, NULL, &source);) {
        GwSourceFile *file = source;
        if (file->path == entry->file) {
            const GwLine *line = gw_asm_line(as, file, entry->line - 1);
            return (GwPlace){file, entry->line - 1,
                             line->is_continuation ? line->operands : line->mnemonic};
        }
    }
    return (GwPlace){0};
}

static GwPlace place_of_address(GwAsm *as, guint32 address)
{
    for (guint i = 0; i < as->out.entries->len; i++) {
        const GwDebugEntry *entry = entry_at(as, i);
        if (address - entry->load_address < entry->size)
            return gw_asm_place_of(as, entry);
    }
    return (GwPlace){0};
}

static gboolean is_on(const GwAsm *as, GwWarning warning)
{
    return (as->options->warnings & GW_WARNING_BIT(warning)) &&
           as->out.n_warnings < GW_ASM_MAX_DIAGNOSTICS;
}

static gboolean share_bank(const GwDebugEntry *a, const GwDebugEntry *b)
{
    return a->bank == b->bank || a->bank == GW_BANK_ALL || b->bank == GW_BANK_ALL;
}

static int compare_banks(gconstpointer a, gconstpointer b, gpointer as)
{
    return entry_at(as, *(const guint *)a)->bank - entry_at(as, *(const guint *)b)->bank;
}

/* Marks the entry's bytes as its own, and returns an earlier owner of one of them, or NULL. */
static const GwDebugEntry *claim(const GwDebugEntry *entry, const GwDebugEntry **owners)
{
    const GwDebugEntry *earlier = NULL;
    for (guint32 at = entry->load_address; at < entry->load_address + entry->size; at++) {
        if (!earlier && owners[at] && share_bank(owners[at], entry))
            earlier = owners[at];
        /* Reserved space may be filled later, and shared code stays so for the banks to come. */
        if (entry->kind != GW_DEBUG_RESERVED &&
            (!owners[at] || owners[at]->bank != GW_BANK_ALL || entry->bank == GW_BANK_ALL))
            owners[at] = entry;
    }
    return earlier;
}

static gboolean has_banks(const GwObject *object)
{
    const GArray *segments = object->segments;
    return segments->len > 0 &&
           g_array_index(segments, GwSegment, segments->len - 1).bank != GW_BANK_ALL;
}

/* The segments of one bank hold each address once. */
static gboolean may_overlap(const GwObject *object)
{
    return object->bytes->len > object->segment_bytes->len || object->reserves_over_bytes ||
           has_banks(object);
}

static gboolean is_relocatable_entry(GwAsm *as, guint index, guint *chunk_index)
{
    const GArray *chunks = as->out.object->chunks;
    guint32 offset = g_array_index(as->out.offsets, guint32, index);
    while (*chunk_index + 1 < chunks->len &&
           g_array_index(chunks, GwChunk, *chunk_index + 1).offset <= offset)
        ++*chunk_index;
    return g_array_index(chunks, GwChunk, *chunk_index).is_relocatable;
}

/* Sources include other banks for their labels alone, and leave the bytes out with SAVE. Object
 * files and projects keep everything. */
static gboolean is_left_out(const GwAsm *as, guint32 first, guint32 end)
{
    const GArray *saves = as->out.object->saves;
    for (guint i = 0; i < saves->len; i++) {
        GwSaveRange range = g_array_index(saves, GwSaveRange, i);
        if ((gint32)end > range.first && (range.end == GW_OPEN_END || (gint32)first < range.end))
            return FALSE;
    }
    return saves->len > 0 && !as->options->relocatable && !as->options->lookup;
}

static void check_overlaps(GwAsm *as)
{
    if (!is_on(as, GW_WARN_OVERLAP) || !may_overlap(as->out.object))
        return;
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0, chunk = 0; i < as->out.entries->len; i++) {
        /* A loader puts relocatable code elsewhere. */
        if (!as->options->relocatable ||
            (entry_at(as, i)->kind != GW_DEBUG_RESERVED && !is_relocatable_entry(as, i, &chunk)))
            g_array_append_val(order, i);
    }
    if (has_banks(as->out.object))
        g_array_sort_with_data(order, compare_banks, as);
    g_autofree const GwDebugEntry **owners = g_new0(const GwDebugEntry *, GW_MEMORY_SIZE);
    guint32 reported_end = G_MAXUINT32;
    for (guint i = 0; i < order->len && is_on(as, GW_WARN_OVERLAP); i++) {
        const GwDebugEntry *entry = entry_at(as, g_array_index(order, guint, i));
        const GwDebugEntry *earlier = claim(entry, owners);
        /* One warning does for a run of lines. */
        gboolean goes_on = entry->load_address - reported_end <= 1 && reported_end != G_MAXUINT32;
        if (earlier && is_left_out(as, entry->load_address, entry->load_address + entry->size))
            earlier = NULL;
        if (earlier && !goes_on)
            gw_asm_report_at(as, GW_WARN_OVERLAP, gw_asm_place_of(as, entry),
                             _("This overwrites what %s:%u placed at >%04X"), earlier->file,
                             earlier->line, MAX(entry->load_address, earlier->load_address));
        reported_end = earlier ? entry->load_address + entry->size : G_MAXUINT32;
    }
}

static gboolean touches(const GwDebugEntry *entry, guint first, guint end)
{
    return entry->load_address < end && entry->load_address + entry->size > first;
}

static void check_grom_sizes(GwAsm *as)
{
    guint reported = 0;
    for (guint i = 0; i < as->out.entries->len; i++) {
        const GwDebugEntry *entry = entry_at(as, i);
        guint grom = entry->load_address / GW_GROM_SLOT_SIZE, start = grom * GW_GROM_SLOT_SIZE;
        if (touches(entry, start + GW_GROM_CHIP_SIZE, start + GW_GROM_SLOT_SIZE) &&
            !(reported & 1U << grom)) {
            reported |= 1U << grom;
            gw_asm_report_at(as, GW_WARN_GROM_SIZE, gw_asm_place_of(as, entry),
                             _("GROM %u is filled past >%04X, where a real chip of 6K ends"), grom,
                             start + GW_GROM_CHIP_SIZE - 1);
        }
    }
}

static gboolean is_any_touching(const GwAsm *as, guint first, guint end)
{
    for (guint i = 0; i < as->out.entries->len; i++) {
        if (touches(entry_at(as, i), first, end))
            return TRUE;
    }
    return FALSE;
}

/* Data that runs through the scratchpad and on over the ports is not for CPU memory, but for a GROM
 * or a file. */
static gboolean runs_through_scratchpad(const GwAsm *as)
{
    return is_any_touching(as, 0x8400, 0xA000) && is_any_touching(as, 0x8000, 0x8300);
}

static void check_scratchpad(GwAsm *as)
{
    if (runs_through_scratchpad(as))
        return;
    /* Setting the interrupt's hook at >83C4 is the usual way to start a program as it loads. */
    const struct {
        guint first, end;
        const char *message;
    } areas[] = {
        {0x8370, 0x8380, _("This lies over the console’s status block, >8370 to >837F")},
        {0x83C0, 0x83C4, _("This lies over the interrupt’s workspace, >83C0 to >83DF")},
        {0x83C6, 0x83E0, _("This lies over the interrupt’s workspace, >83C0 to >83DF")},
        {0x83E0, 0x8400, _("This lies over the GPL interpreter’s workspace, >83E0 to >83FF")},
    };
    guint reported = 0;
    for (guint i = 0; i < as->out.entries->len; i++) {
        const GwDebugEntry *entry = entry_at(as, i);
        for (guint k = 0; touches(entry, 0x8370, 0x8400) && k < G_N_ELEMENTS(areas); k++) {
            if (touches(entry, areas[k].first, areas[k].end) && !(reported & 1U << k)) {
                reported |= 1U << k;
                gw_asm_report_at(as, GW_WARN_SCRATCHPAD, gw_asm_place_of(as, entry), "%s",
                                 areas[k].message);
            }
        }
    }
}

static guint16 word_at(const Cartridge *cartridge, guint16 address)
{
    return cartridge->bytes[address] << 8 | cartridge->bytes[(guint16)(address + 1)];
}

static gboolean reaches(const Cartridge *cartridge, guint32 address, guint size)
{
    if (address < cartridge->first || address + size > cartridge->end)
        return FALSE;
    if (gw_asm_is_9900(cartridge->as) && address % 2)
        return FALSE;
    return !cartridge->is_whole || !memchr(cartridge->used + address, FALSE, size);
}

/* Returns a complaint about the word at *where, or NULL. */
static const char *follow_programs(const Cartridge *cartridge, guint16 *where)
{
    enum {
        ENTRY_SIZE = 5
    }; /* link, start, length of the name */
    for (guint count = 0, item; (item = word_at(cartridge, *where)) != 0; *where = item) {
        if (!reaches(cartridge, item, ENTRY_SIZE))
            return _("The header’s list of programs leads to >%04X, where no entry can be");
        if (!cartridge->used[item])
            break;
        if (++count > MAX_PROGRAMS)
            return _("The header’s list of programs comes back to >%04X, and never ends");
        guint16 start = word_at(cartridge, item + 2);
        gboolean is_outside = start < GW_CARTRIDGE_BASE || start >= cartridge->end;
        if (start == 0 || (!is_outside && !reaches(cartridge, start, 1))) {
            *where = item + 2;
            return start % 2 && gw_asm_is_9900(cartridge->as)
                       ? _("A program in the header starts at >%04X, which is odd; put EVEN before "
                           "its label")
                       : _("A program in the header starts at >%04X, where no code is");
        }
        if (!reaches(cartridge, item, ENTRY_SIZE + cartridge->bytes[item + 4]))
            return _("The name of the program at >%04X is shorter than its length byte says");
    }
    return NULL;
}

static void check_header(const Cartridge *cartridge, guint16 header)
{
    GwAsm *as = cartridge->as;
    gboolean lists_something = FALSE;
    for (guint offset = FIRST_LIST; offset < HEADER_SIZE + 2; offset += 2)
        lists_something |= word_at(cartridge, header + offset) != 0;
    if (!lists_something && header == GW_CARTRIDGE_BASE)
        gw_asm_report_at(as, GW_WARN_BROKEN_HEADER, place_of_address(as, header),
                         _("The header lists no program; its word at >%04X should point to one"),
                         header + PROGRAM_LIST);
    guint16 where = header + PROGRAM_LIST;
    const char *complaint = follow_programs(cartridge, &where);
    if (complaint)
        gw_asm_report_at(as, GW_WARN_BROKEN_HEADER, place_of_address(as, where), complaint,
                         word_at(cartridge, where));
}

/* A ROM of tables, or one that leaves the header's place blank, serves a program elsewhere. */
static gboolean is_rom_program(const Cartridge *cartridge)
{
    static const guint8 blank[HEADER_SIZE] = {0};
    const GwAsm *as = cartridge->as;
    if (memcmp(cartridge->bytes + GW_CARTRIDGE_BASE, blank, HEADER_SIZE) == 0 ||
        is_left_out(as, GW_CARTRIDGE_BASE, GW_CARTRIDGE_BASE + 1))
        return FALSE;
    for (guint i = 0; i < as->out.entries->len; i++) {
        if (entry_at(as, i)->kind == GW_DEBUG_CODE &&
            touches(entry_at(as, i), cartridge->first, cartridge->end))
            return TRUE;
    }
    return FALSE;
}

static void check_headers(GwAsm *as)
{
    gboolean is_rom = gw_asm_is_9900(as), has_header = FALSE;
    g_autofree Cartridge *cartridge = g_new0(Cartridge, 1);
    int first_bank = GW_BANK_ALL;
    for (guint i = 0; i < as->out.object->segments->len && first_bank == GW_BANK_ALL; i++)
        first_bank = g_array_index(as->out.object->segments, GwSegment, i).bank;
    cartridge->as = as;
    cartridge->first = GW_CARTRIDGE_BASE;
    cartridge->end = is_rom ? GW_CARTRIDGE_BASE + GW_ROM_BANK_SIZE : GW_MEMORY_SIZE;
    cartridge->is_whole = !as->options->lookup && first_bank == GW_BANK_ALL;
    gw_object_load_bank(as->out.object, first_bank, cartridge->bytes, cartridge->used);
    for (guint32 at = cartridge->first; at < cartridge->end; at += GW_GROM_SLOT_SIZE) {
        if (cartridge->bytes[at] == HEADER_MARK) {
            has_header = TRUE;
            check_header(cartridge, at);
        }
    }
    /* Further GROMs and banks, objects, and ROM that starts higher may rely on another source. */
    const guint8 *first =
        memchr(cartridge->used + GW_CARTRIDGE_BASE, TRUE, is_rom ? 1 : GW_GROM_SLOT_SIZE);
    if (first && !has_header && first_bank <= 0 && !as->options->relocatable &&
        (!is_rom || is_rom_program(cartridge)))
        gw_asm_report_at(as, GW_WARN_MISSING_HEADER, place_of_address(as, first - cartridge->used),
                         _("There is no header with >AA at >6000, so the console’s menu will not "
                           "show this cartridge"));
}

static gboolean is_lone_mnemonic(GwAsm *as, const GwName *name)
{
    const GwLine *line = &name->place.source->lines[name->place.line];
    if (name->kind > GW_SYMBOL_DATA || line->mnemonic_end > 0 ||
        line->text[line->label_length] == ':')
        return FALSE;
    const GwKeywordRow *keyword =
        gw_keyword_table_find(as->keywords, line->text, line->label_length);
    return keyword && keyword->op == GW_OP_INSTRUCTION &&
           (!keyword->info.syntax[0] || keyword->info.syntax[0] == '[');
}

static void check_names(GwAsm *as)
{
    g_autofree guint8 *is_used = g_malloc0(as->names->len + 1);
    for (guint i = 0; i < as->out.references->len; i++)
        is_used[g_array_index(as->out.references, GwMention, i).name->index] = TRUE;
    gboolean has_errors = as->out.n_errors > 0;
    for (guint i = 0; i < as->names->len; i++) {
        const GwName *name = as->names->pdata[i];
        if (!gw_asm_is_defined(as, name) || name->is_hidden)
            continue;
        if (name->value.is_unknown && !has_errors)
            gw_asm_report_at(as, GW_N_WARNINGS, name->place,
                             _("The value of “%s” depends on itself"), name->text);
        else if (!is_used[i] && is_lone_mnemonic(as, name))
            gw_asm_report_at(as, GW_WARN_LONE_MNEMONIC, name->place,
                             _("“%s” is read as a label; put a blank before it"), name->text);
        else if (name->kind <= GW_SYMBOL_DATA && !is_used[i] && is_on(as, GW_WARN_UNUSED_LABEL))
            gw_asm_report_at(as, GW_WARN_UNUSED_LABEL, name->place,
                             _("Nothing uses the label “%s”"), name->text);
    }
}

void gw_asm_check_result(GwAsm *as)
{
    check_names(as);
    if (as->out.n_errors > 0)
        return; /* the bytes are incomplete */
    check_overlaps(as);
    if (gw_asm_is_9900(as))
        check_scratchpad(as);
    else
        check_grom_sizes(as);
    if (as->out.object->n_parts == 0)
        check_headers(as);
}
