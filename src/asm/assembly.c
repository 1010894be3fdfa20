/* Turns what the last pass recorded into the immutable result. */
#include "asm/assembly.h"

#include "isa/gpl-timing.h"

static GwSourcePlace public_place(const GwAsm *as, GwPlace place)
{
    if (!place.source || place.source == as->defines)
        return (GwSourcePlace){0};
    return (GwSourcePlace){place.source->path, place.line + 1, place.offset + 1};
}

static const char *comment_of(GwAsm *as, const GwLine *line)
{
    const char *at = line->text + line->comment, *end = line->text + line->length;
    while (at < end && (*at == ';' || *at == '*' || gw_is_blank(*at)))
        at++;
    while (end > at && (end[-1] == '*' || gw_is_blank(end[-1])))
        end--;
    for (const char *letter = at; letter < end; letter++) {
        if (g_ascii_isalnum(*letter) || (guint8)*letter >= 0x80)
            return gw_arena_strndup(as->strings, at, end - at);
    }
    return NULL; /* a mere rule of dashes says nothing */
}

static const char *find_comment(GwAsm *as, GwPlace place)
{
    if (!place.source)
        return NULL;
    const GwLine *line = &place.source->lines[place.line];
    const char *comment = comment_of(as, line);
    if (comment || place.line == 0 || line[-1].label_length > 0 || line[-1].operands_end > 0)
        return comment;
    return comment_of(as, line - 1);
}

static int compare_places(const void *a, const void *b)
{
    const GwSourcePlace *left = a, *right = b;
    if (left->file != right->file)
        return g_strcmp0(left->file, right->file);
    return left->line != right->line ? (left->line > right->line) - (left->line < right->line)
                                     : (int)left->column - (int)right->column;
}

/* Macros mention the same place many times, and out of order. */
static guint tidy_references(GwSourcePlace *places, guint count)
{
    gboolean is_tidy = TRUE;
    for (guint i = 1; i < count && is_tidy; i++)
        is_tidy = compare_places(&places[i - 1], &places[i]) < 0;
    if (is_tidy)
        return count;
    qsort(places, count, sizeof *places, compare_places);
    guint kept = 1;
    for (guint i = 1; i < count; i++) {
        if (compare_places(&places[kept - 1], &places[i]) != 0)
            places[kept++] = places[i];
    }
    return kept;
}

/* Groups the references by name. Those of name n end at ends[n], where those of the next start. */
static GwSourcePlace *group_references(const GwAsm *as, guint *ends)
{
    const GArray *mentions = as->out.references;
    GwSourcePlace *places = g_new(GwSourcePlace, mentions->len + 1);
    for (guint i = 0; i < mentions->len; i++) {
        const GwMention *mention = &g_array_index(mentions, GwMention, i);
        ends[mention->name->index + 1] += mention->place.source != as->defines;
    }
    for (guint i = 1; i < as->names->len; i++)
        ends[i] += ends[i - 1];
    for (guint i = 0; i < mentions->len; i++) {
        const GwMention *mention = &g_array_index(mentions, GwMention, i);
        if (mention->place.source != as->defines)
            places[ends[mention->name->index]++] = public_place(as, mention->place);
    }
    return places;
}

static void collect_symbols(GwAssembly *assembly, GwAsm *as)
{
    g_autofree guint *ends = g_new0(guint, as->names->len + 1);
    assembly->references = group_references(as, ends);
    assembly->symbols = g_array_sized_new(FALSE, FALSE, sizeof(GwSymbol), as->names->len);
    for (guint i = 0, first = 0; i < as->names->len; first = ends[i++]) {
        const GwName *name = as->names->pdata[i];
        gboolean is_defined = gw_asm_is_defined(as, name);
        if (name->is_hidden || (!is_defined && ends[i] == first))
            continue;
        GwPlace place = is_defined ? name->place : (GwPlace){0};
        GwSymbol symbol = {
            .name = name->text,
            .comment = find_comment(as, place),
            .definition = public_place(as, place),
            .references = assembly->references + first,
            .n_references = tidy_references(assembly->references + first, ends[i] - first),
            .value = name->value.value,
            .bank = name->bank,
            .kind = is_defined || name->is_fallback ? name->kind : GW_SYMBOL_UNDEFINED,
            .language = as->syntax.language,
            .is_pad_offset = name->is_pad_offset,
            .is_exported = name->is_exported,
        };
        g_array_append_val(assembly->symbols, symbol);
    }
}

static GArray *collect_listing(const GwAsm *as)
{
    GArray *listing = g_array_sized_new(FALSE, FALSE, sizeof(GwListingLine), as->out.listed->len);
    for (guint i = 0; i < as->out.listed->len; i++) {
        const GwListedLine *listed = &g_array_index(as->out.listed, GwListedLine, i);
        const GwLine *line = &listed->place.source->lines[listed->place.line];
        const GwName *label = line->label;
        gboolean has_value = gw_asm_is_defined(as, label) && !label->is_hidden &&
                             label->place.source == listed->place.source &&
                             label->place.line == listed->place.line;
        GwListingLine public = {listed->place.source->path,
                                listed->text,
                                listed->place.line + 1,
                                listed->first_entry,
                                has_value ? label->value.value : 0,
                                line->operands,
                                line->operands_end,
                                listed->op,
                                has_value,
                                listed->is_in_macro};
        g_array_append_val(listing, public);
    }
    return listing;
}

GwAssembly *gw_assembly_new(GwAsm *as)
{
    GwOutput *out = &as->out;
    GwAssembly *assembly = g_atomic_rc_box_new0(GwAssembly);
    g_ptr_array_add(out->files, NULL);
    *assembly = (GwAssembly){
        .syntax = as->syntax,
        .strings = gw_arena_ref(as->strings),
        .object = gw_object_ref(out->object),
        .map = gw_debug_map_new(g_array_ref(out->entries), as->strings, out->origins),
        .offsets = g_array_ref(out->offsets),
        .diagnostics = g_ptr_array_ref(out->diagnostics),
        .by_name = G_ONCE_INIT,
        .files = g_ptr_array_ref(out->files),
        .includes = g_array_ref(out->includes),
        .printed = g_strdup(out->printed->str),
        .floating_size = out->floating_size,
        .listing = collect_listing(as),
    };
    collect_symbols(assembly, as);
    return assembly;
}

GwAssembly *gw_assembly_ref(GwAssembly *assembly)
{
    return g_atomic_rc_box_acquire(assembly);
}

static void clear(gpointer data)
{
    GwAssembly *assembly = data;
    gw_arena_unref(assembly->strings);
    gw_object_unref(assembly->object);
    gw_debug_map_unref(assembly->map);
    g_array_unref(assembly->offsets);
    g_ptr_array_unref(assembly->diagnostics);
    g_array_unref(assembly->symbols);
    g_free(assembly->references);
    if (assembly->by_name.retval)
        g_hash_table_unref(assembly->by_name.retval);
    g_ptr_array_unref(assembly->files);
    g_array_unref(assembly->includes);
    g_free(assembly->printed);
    g_array_unref(assembly->listing);
}

void gw_assembly_unref(GwAssembly *assembly)
{
    g_atomic_rc_box_release_full(assembly, clear);
}

gboolean gw_assembly_succeeded(GwAssembly *assembly)
{
    for (guint i = 0; i < assembly->diagnostics->len; i++) {
        const GwDiagnostic *diagnostic = assembly->diagnostics->pdata[i];
        if (diagnostic->severity == GW_SEVERITY_ERROR)
            return FALSE;
    }
    return TRUE;
}

GwSyntax gw_assembly_get_syntax(GwAssembly *assembly)
{
    return assembly->syntax;
}

GPtrArray *gw_assembly_get_diagnostics(GwAssembly *assembly)
{
    return assembly->diagnostics;
}

GwObject *gw_assembly_get_object(GwAssembly *assembly)
{
    return assembly->object;
}

GwDebugMap *gw_assembly_get_debug_map(GwAssembly *assembly)
{
    return assembly->map;
}

const GwSymbol *gw_assembly_get_symbols(GwAssembly *assembly, gsize *count)
{
    *count = assembly->symbols->len;
    return (const GwSymbol *)assembly->symbols->data;
}

static gpointer index_names(gpointer data)
{
    GwAssembly *assembly = data;
    GHashTable *by_name = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = assembly->symbols->len; i-- > 0;) {
        GwSymbol *symbol = &g_array_index(assembly->symbols, GwSymbol, i);
        g_hash_table_insert(by_name, (gpointer)symbol->name, symbol);
    }
    return by_name;
}

const GwSymbol *gw_assembly_find_symbol(GwAssembly *assembly, const char *name)
{
    GHashTable *by_name = g_once(&assembly->by_name, index_names, assembly);
    g_autofree char *upper = g_ascii_strup(name, -1);
    return g_hash_table_lookup(by_name, upper);
}

const char *const *gw_assembly_get_files(GwAssembly *assembly)
{
    return (const char *const *)assembly->files->pdata;
}

const char *gw_assembly_find_include(GwAssembly *assembly, const char *file, guint line)
{
    for (guint i = 0; i < assembly->includes->len; i++) {
        const GwInclude *include = &g_array_index(assembly->includes, GwInclude, i);
        if (include->line == line && g_str_equal(include->file, file))
            return include->path;
    }
    return NULL;
}

guint gw_assembly_get_floating_size(GwAssembly *assembly)
{
    return assembly->floating_size;
}

const char *gw_assembly_get_printed(GwAssembly *assembly)
{
    return assembly->printed;
}

const guint8 *gw_assembly_get_entry_bytes(GwAssembly *assembly, const GwDebugEntry *entry)
{
    gsize count, index = entry - gw_debug_map_get_entries(assembly->map, &count);
    g_return_val_if_fail(index < count, NULL);
    if (entry->kind == GW_DEBUG_RESERVED)
        return NULL;
    return assembly->object->bytes->data + g_array_index(assembly->offsets, guint32, index);
}

guint gw_debug_entry_estimate_cycles(const GwDebugEntry *entry, const guint8 *bytes)
{
    if (entry->kind != GW_DEBUG_CODE || !bytes)
        return 0;
    if (entry->language == GW_LANGUAGE_GPL)
        return gw_gpl_cycles(bytes, entry->size);
    Gw9900Decoded decoded;
    gw_9900_decode(bytes, entry->size, entry->address, GW_CPU_9900, &decoded);
    return gw_9900_estimate_cycles(&decoded);
}

guint gw_assembly_estimate_cycles(GwAssembly *assembly, const GwDebugEntry *entry)
{
    gsize count;
    const GwDebugEntry *entries = gw_debug_map_get_entries(assembly->map, &count);
    const GwDebugEntry *end = entries + count;
    GwDebugEntry whole = *entry;
    for (const GwDebugEntry *part = entry + 1;
         entry->kind == GW_DEBUG_CODE && part < end && part->kind == GW_DEBUG_FMT; part++)
        whole.size += part->size;
    return gw_debug_entry_estimate_cycles(&whole, gw_assembly_get_entry_bytes(assembly, entry));
}
