/* The location counter, and what a recording pass keeps of the bytes. */
#include "asm/core.h"

#include "base/files.h"

void gw_asm_output_init(GwAsm *as)
{
    as->out = (GwOutput){
        .object = gw_object_new(gw_asm_is_9900(as) ? GW_SPACE_CPU : GW_SPACE_GROM),
        .entries = g_array_new(FALSE, FALSE, sizeof(GwDebugEntry)),
        .offsets = g_array_new(FALSE, FALSE, sizeof(guint32)),
        .origins = gw_arena_new(),
        .references = g_array_new(FALSE, FALSE, sizeof(GwMention)),
        .diagnostics = g_ptr_array_new_with_free_func((GDestroyNotify)gw_diagnostic_free),
        .seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .files = g_ptr_array_new(),
        .includes = g_array_new(FALSE, FALSE, sizeof(GwInclude)),
        .printed = g_string_new(NULL),
        .listed = g_array_new(FALSE, FALSE, sizeof(GwListedLine)),
    };
    g_ptr_array_add(as->out.files, (gpointer)as->main->path);
}

void gw_asm_output_reset(GwAsm *as)
{
    /* The large arrays keep their memory. */
    GwOutput old = as->out;
    gw_asm_output_init(as);
    GArray **kept[] = {&old.entries, &old.offsets, &old.references};
    GArray **fresh[] = {&as->out.entries, &as->out.offsets, &as->out.references};
    for (gsize i = 0; i < G_N_ELEMENTS(kept); i++) {
        g_array_unref(*fresh[i]);
        *fresh[i] = g_array_set_size(g_array_ref(*kept[i]), 0);
    }
    gw_asm_output_clear(&old);
}

void gw_asm_output_clear(GwOutput *out)
{
    gw_object_unref(out->object);
    g_array_unref(out->entries);
    g_array_unref(out->offsets);
    gw_arena_unref(out->origins);
    g_array_unref(out->references);
    g_ptr_array_unref(out->diagnostics);
    g_hash_table_unref(out->seen);
    g_ptr_array_unref(out->files);
    g_array_unref(out->includes);
    g_string_free(out->printed, TRUE);
    g_array_unref(out->listed);
}

int gw_asm_start_part(GwAsm *as)
{
    GwObject *object = as->out.object;
    if (object->n_parts == GW_ASM_MAX_BANKS)
        gw_asm_fail(as, gw_asm_mnemonic(as), _("A source has at most %d parts"), GW_ASM_MAX_BANKS);
    else
        object->n_parts++;
    as->uses_banks = TRUE;
    return object->n_parts - 1;
}

void gw_asm_set_location(GwAsm *as, GwLocation location)
{
    as->location = location;
    as->starts_chunk = TRUE;
}

static void report_overflow(GwAsm *as)
{
    GwRange mnemonic = gw_asm_mnemonic(as);
    if (gw_asm_is_9900(as))
        gw_asm_error(as, mnemonic, _("The code runs past the end of memory, >FFFF"));
    else
        gw_asm_error(as, mnemonic,
                     _("GROM %u is full, as it holds 8K at most; continue with a GROM directive"),
                     (as->location.limit - 1) / GW_GROM_SLOT_SIZE);
}

static void check_room(GwAsm *as, gsize size)
{
    const GwLocation *location = &as->location;
    if (location->address <= location->limit && location->address + size > location->limit &&
        !location->is_dummy)
        report_overflow(as);
}

static gboolean is_kept(const GwAsm *as, gsize size)
{
    return as->is_recording && !as->location.is_dummy &&
           as->location.address + size <= GW_MEMORY_SIZE;
}

/* A label alone on its line learns only here what it labels. */
static void classify_label(GwAsm *as, GwDebugKind kind)
{
    GwName *label = as->last_label;
    if (label && label->kind <= GW_SYMBOL_DATA && label->value.value == gw_asm_here(as).value)
        label->kind = kind <= GW_DEBUG_FMT ? GW_SYMBOL_CODE : GW_SYMBOL_DATA;
}

static void add_entry(GwAsm *as, GwDebugKind kind, gsize size)
{
    GArray *entries = as->out.entries;
    GwDebugEntry *last =
        entries->len ? &g_array_index(entries, GwDebugEntry, entries->len - 1) : NULL;
    if (last && !as->starts_entry && kind != GW_DEBUG_CODE && last->kind == kind) {
        last->size += size;
        return;
    }
    classify_label(as, kind);
    const GwFrame *frame = as->frame;
    GwDebugEntry entry = {
        frame->source->path,  frame->origin,     frame->index + 1,    size, gw_asm_here(as).value,
        as->location.address, as->location.bank, as->syntax.language, kind};
    g_array_append_val(entries, entry);
    g_array_append_val(as->out.offsets, as->out.object->bytes->len);
    as->starts_entry = FALSE;
}

static void add_to_chunk(GwAsm *as, gsize size, gboolean is_reserved)
{
    GwObject *object = as->out.object;
    if (as->starts_chunk || is_reserved || object->chunks->len == 0) {
        GwChunk chunk = {
            as->location.address,        0,           object->bytes->len, as->location.bank,
            as->location.is_relocatable, is_reserved, !as->uses_banks};
        g_array_append_val(object->chunks, chunk);
    }
    GwChunk *chunk = &g_array_index(object->chunks, GwChunk, object->chunks->len - 1);
    chunk->size += size;
    chunk->ends_in_filler = FALSE;
}

static void advance(GwAsm *as, gsize size)
{
    GwLocation *location = &as->location;
    location->address = MIN(location->address + size, (gsize)G_MAXINT32);
    if (location->is_floating && !location->is_dummy) {
        int base = gw_asm_is_9900(as) ? as->options->cpu_base : as->options->gpl_base;
        as->out.floating_size = MAX((int)as->out.floating_size, (int)location->address - base);
    }
}

static void keep_bytes(GwAsm *as, const guint8 *bytes, gsize size)
{
    GByteArray *kept = as->out.object->bytes;
    add_to_chunk(as, size, FALSE);
    if (bytes) {
        g_byte_array_append(kept, bytes, size);
    } else {
        g_byte_array_set_size(kept, kept->len + size);
        memset(kept->data + kept->len - size, 0, size);
    }
}

static void count_placed(GwAsm *as, gsize size)
{
    if ((as->placed += size) > GW_ASM_MAX_OUTPUT_MIB * GW_MIB)
        gw_asm_fatal(as, gw_asm_mnemonic(as), _("The source makes more than %d MiB of code"),
                     GW_ASM_MAX_OUTPUT_MIB);
}

void gw_asm_emit(GwAsm *as, GwDebugKind kind, const guint8 *bytes, gsize size)
{
    count_placed(as, size);
    if (as->has_failed || size == 0)
        return;
    check_room(as, size);
    if (is_kept(as, size)) {
        add_entry(as, kind, size);
        keep_bytes(as, bytes, size);
    }
    as->starts_chunk = FALSE;
    advance(as, size);
}

void gw_asm_emit_byte(GwAsm *as, GwDebugKind kind, guint8 byte)
{
    gw_asm_emit(as, kind, &byte, 1);
}

void gw_asm_note_fixup(GwAsm *as, guint offset, GwValue word)
{
    gboolean is_open = word.name && word.name->is_open;
    if ((is_open || word.relocations) && !as->has_failed && is_kept(as, offset + 2))
        gw_object_add_fixup(as->out.object, as->out.object->bytes->len + offset,
                            is_open ? (int)word.name->count - 1 : GW_RELOCATE);
}

void gw_asm_emit_word(GwAsm *as, GwDebugKind kind, GwValue word)
{
    guint8 bytes[] = {word.value >> 8, word.value};
    gw_asm_note_fixup(as, 0, word);
    gw_asm_emit(as, kind, bytes, sizeof bytes);
}

void gw_asm_reserve(GwAsm *as, guint size)
{
    count_placed(as, as->location.is_dummy ? 0 : size);
    if (as->has_failed || size == 0)
        return;
    check_room(as, size);
    if (is_kept(as, size)) {
        add_entry(as, GW_DEBUG_RESERVED, size);
        add_to_chunk(as, size, TRUE);
    }
    as->starts_chunk = TRUE;
    advance(as, size);
}

void gw_asm_align(GwAsm *as)
{
    if (as->location.address % 2 == 0)
        return;
    gw_asm_end_extent(as);
    /* The filler belongs to no line, and after BSS it is only reserved too. */
    GArray *chunks = as->out.object->chunks;
    GwChunk *last = chunks->len ? &g_array_index(chunks, GwChunk, chunks->len - 1) : NULL;
    if (!as->starts_chunk && is_kept(as, 1)) {
        keep_bytes(as, NULL, 1);
        g_array_index(chunks, GwChunk, chunks->len - 1).ends_in_filler = TRUE;
    } else if (is_kept(as, 1) && last && last->is_reserved &&
               last->address + last->size == as->location.address) {
        last->size++;
    }
    advance(as, 1);
}
