#include "debug/info.h"

#include "chips/tms9918a.h"
#include "console/console.h"

enum {
    LABEL_REACH = 0x400 /* a label further back than this says nothing about an address */
};

struct GwDebugInfo {
    GwDebugMap *map;
    char *folder;
    GHashTable *symbols; /* upper-case name -> GwSymbol */
    GHashTable *labels;  /* gw_place_key() -> GwSymbol */
};

GwDebugInfo *gw_debug_info_new(GwDebugMap *map, const char *folder)
{
    GwDebugInfo *info = g_rc_box_new0(GwDebugInfo);
    info->map = map ? gw_debug_map_ref(map) : gw_debug_map_merge(NULL, 0);
    info->folder = g_strdup(folder);
    info->symbols = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    info->labels = g_hash_table_new(NULL, NULL);
    return info;
}

GwDebugInfo *gw_debug_info_new_for_assembly(GwAssembly *assembly, const char *folder)
{
    GwDebugInfo *info = gw_debug_info_new(gw_assembly_get_debug_map(assembly), folder);
    gsize count;
    const GwSymbol *symbols = gw_assembly_get_symbols(assembly, &count);
    for (gsize i = 0; i < count; i++)
        gw_debug_info_add_symbol(info, &symbols[i]);
    return info;
}

GwDebugInfo *gw_debug_info_ref(GwDebugInfo *info)
{
    return g_rc_box_acquire(info);
}

static void clear_info(void *data)
{
    GwDebugInfo *info = data;
    gw_debug_map_unref(info->map);
    g_free(info->folder);
    g_hash_table_unref(info->labels);
    g_hash_table_unref(info->symbols);
}

void gw_debug_info_unref(GwDebugInfo *info)
{
    g_rc_box_release_full(info, clear_info);
}

static bool is_label(const GwSymbol *symbol)
{
    return symbol->kind == GW_SYMBOL_CODE || symbol->kind == GW_SYMBOL_DATA;
}

/* A name that one unit only borrows gives way to its definition in another. */
static bool is_borrowed(const GwSymbol *symbol)
{
    return symbol->kind == GW_SYMBOL_EXTERNAL || symbol->kind == GW_SYMBOL_PREDEFINED;
}

void gw_debug_info_add_symbol(GwDebugInfo *info, const GwSymbol *symbol)
{
    if (symbol->kind == GW_SYMBOL_MACRO || symbol->kind == GW_SYMBOL_UNDEFINED ||
        symbol->name[0] == '!')
        return;
    g_autofree char *name = g_ascii_strup(symbol->name, -1);
    const GwSymbol *earlier = g_hash_table_lookup(info->symbols, name);
    if (earlier && (!is_borrowed(earlier) || is_borrowed(symbol)))
        return;

    GwSymbol *copy = g_new(GwSymbol, 1);
    *copy = (GwSymbol){.name = name,
                       .value = symbol->value,
                       .bank = symbol->bank,
                       .kind = symbol->kind,
                       .language = symbol->language,
                       .is_pad_offset = symbol->is_pad_offset};
    g_hash_table_replace(info->symbols, g_steal_pointer(&name), copy);
    void *key = gw_place_key((GwPlace){copy->value, copy->bank, copy->language});
    if (is_label(copy) && !g_hash_table_contains(info->labels, key))
        g_hash_table_insert(info->labels, key, copy);
}

GwDebugMap *gw_debug_info_map(const GwDebugInfo *info)
{
    return info->map;
}

bool gw_debug_info_has_source(const GwDebugInfo *info)
{
    gsize count;
    gw_debug_map_get_entries(info->map, &count);
    return count > 0;
}

const char *gw_debug_info_file_name(const GwDebugInfo *info, const char *path)
{
    size_t length = info->folder ? strlen(info->folder) : 0;
    if (length > 0 && g_str_has_prefix(path, info->folder) && path[length] == G_DIR_SEPARATOR)
        return path + length + 1;
    return path;
}

const GwSymbol *gw_debug_info_find_symbol(const GwDebugInfo *info, const char *name)
{
    g_autofree char *key = g_ascii_strup(name, -1);
    return g_hash_table_lookup(info->symbols, key);
}

const GwDebugEntry *gw_debug_info_entry_at(const GwDebugInfo *info, GwPlace place)
{
    return gw_debug_map_find_address(info->map, place.language, place.bank, place.address);
}

const GwSymbol *gw_debug_info_label_at(const GwDebugInfo *info, GwPlace place)
{
    const GwSymbol *label = g_hash_table_lookup(info->labels, gw_place_key(place));
    place.bank = GW_BANK_ALL;
    return label ? label : g_hash_table_lookup(info->labels, gw_place_key(place));
}

const GwDebugOrigin *gw_macro_call(const GwDebugOrigin *origin)
{
    while (origin && !origin->macro)
        origin = origin->parent;
    return origin;
}

bool gw_origin_is_within(const GwDebugOrigin *origin, const GwDebugOrigin *call)
{
    while (origin && origin != call)
        origin = origin->parent;
    return origin == call;
}

static const GwDebugEntry *previous_instruction(const GwDebugInfo *info, const GwDebugEntry *entry)
{
    gsize count;
    const GwDebugEntry *first = gw_debug_map_get_entries(info->map, &count);
    while (entry > first) {
        if ((--entry)->kind == GW_DEBUG_CODE)
            return entry;
    }
    return NULL;
}

bool gw_debug_info_starts_line(const GwDebugInfo *info, const GwDebugEntry *entry)
{
    const GwDebugEntry *before = previous_instruction(info, entry);
    return !before || before->line != entry->line || before->origin != entry->origin ||
           !g_str_equal(before->file, entry->file);
}

bool gw_debug_info_starts_macro(const GwDebugInfo *info, const GwDebugEntry *entry,
                                const GwDebugOrigin *call)
{
    const GwDebugEntry *before = previous_instruction(info, entry);
    return !before || !gw_origin_is_within(before->origin, call);
}

GwSourceSpot gw_debug_info_spot(const GwDebugInfo *info, const GwDebugEntry *entry,
                                unsigned entered_macros)
{
    GwSourceSpot spot = {entry->file, entry->line, gw_macro_call(entry->origin)};
    unsigned starting = 0;
    for (const GwDebugOrigin *call = spot.within;
         call && gw_debug_info_starts_macro(info, entry, call); call = gw_macro_call(call->parent))
        starting++;
    for (; spot.closed_macros + entered_macros < starting; spot.closed_macros++) {
        spot.file = spot.within->file;
        spot.line = spot.within->line;
        spot.within = gw_macro_call(spot.within->parent);
    }
    return spot;
}

char *gw_debug_info_name_place(const GwDebugInfo *info, GwPlace place)
{
    unsigned reach = gw_debug_info_entry_at(info, place) ? MIN(place.address, LABEL_REACH) : 0;
    for (unsigned offset = 0; offset <= reach; offset++) {
        GwPlace before = {place.address - offset, place.bank, place.language};
        const GwSymbol *label = gw_debug_info_label_at(info, before);
        if (label)
            return offset ? g_strdup_printf("%s+%X", label->name, offset) : g_strdup(label->name);
    }
    return g_strdup_printf(">%04X", place.address);
}

char *gw_debug_info_describe_place(const GwDebugInfo *info, GwPlace place)
{
    const GwDebugEntry *entry = gw_debug_info_entry_at(info, place);
    if (entry)
        return g_strdup_printf("%s:%u", gw_debug_info_file_name(info, entry->file), entry->line);
    return g_strdup_printf("%s %04X", place.language == GW_LANGUAGE_GPL ? "gpc" : "pc",
                           place.address);
}

GwSpace gw_symbol_space(const GwSymbol *symbol)
{
    return is_label(symbol) && symbol->language == GW_LANGUAGE_GPL ? GW_SPACE_GROM : GW_SPACE_CPU;
}

uint16_t gw_symbol_address(const GwSymbol *symbol, GwSpace space)
{
    return space == GW_SPACE_CPU && symbol->is_pad_offset ? GW_PAD + symbol->value : symbol->value;
}

const char *gw_space_name(GwSpace space)
{
    return space == GW_SPACE_CPU ? "cpu" : space == GW_SPACE_VDP ? "vdp" : "grom";
}

bool gw_space_from_name(const char *name, GwSpace *space)
{
    for (GwSpace each = GW_SPACE_CPU; each <= GW_SPACE_GROM; each++) {
        if (g_ascii_strcasecmp(name, gw_space_name(each)) == 0) {
            *space = each;
            return true;
        }
    }
    return false;
}

size_t gw_space_size(GwSpace space)
{
    return space == GW_SPACE_VDP ? GW_VDP_RAM_SIZE : 0x10000;
}
