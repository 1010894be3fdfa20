#include "asm/object-private.h"

/* The indexes are built when they are first asked for: a plain build never pays for them. */
struct GwDebugMap {
    GArray *entries;
    GPtrArray *arenas;
    GOnce by_address; /* a GArray of Cover, sorted */
    GOnce by_line;    /* a GHashTable from a file's name to a GArray of Mention, sorted */
};

/* An entry in one page of memory, so that a search has few to look at. */
typedef struct {
    guint32 page;
    guint32 entry;
} Cover;

/* An entry that a line made, itself or by calling a macro. */
typedef struct {
    guint32 line;
    guint32 entry;
} Mention;

enum {
    PAGE_BITS = 5
};

static GwDebugMap *new_map(GArray *entries)
{
    GwDebugMap *map = g_atomic_rc_box_new0(GwDebugMap);
    *map = (GwDebugMap){entries, g_ptr_array_new_with_free_func((GDestroyNotify)gw_arena_unref),
                        G_ONCE_INIT, G_ONCE_INIT};
    return map;
}

GwDebugMap *gw_debug_map_new(GArray *entries, GwArena *strings, GwArena *origins)
{
    GwDebugMap *map = new_map(entries);
    g_ptr_array_add(map->arenas, gw_arena_ref(strings));
    g_ptr_array_add(map->arenas, gw_arena_ref(origins));
    return map;
}

GwDebugMap *gw_debug_map_merge(GwDebugMap *const *maps, gsize n_maps)
{
    GwDebugMap *merged = new_map(g_array_new(FALSE, FALSE, sizeof(GwDebugEntry)));
    for (gsize i = 0; i < n_maps; i++) {
        g_array_append_vals(merged->entries, maps[i]->entries->data, maps[i]->entries->len);
        for (guint k = 0; k < maps[i]->arenas->len; k++)
            g_ptr_array_add(merged->arenas, gw_arena_ref(maps[i]->arenas->pdata[k]));
    }
    return merged;
}

GwDebugMap *gw_debug_map_ref(GwDebugMap *map)
{
    return g_atomic_rc_box_acquire(map);
}

static void clear(gpointer data)
{
    GwDebugMap *map = data;
    g_array_unref(map->entries);
    g_ptr_array_unref(map->arenas);
    if (map->by_address.retval)
        g_array_unref(map->by_address.retval);
    if (map->by_line.retval)
        g_hash_table_unref(map->by_line.retval);
}

void gw_debug_map_unref(GwDebugMap *map)
{
    g_atomic_rc_box_release_full(map, clear);
}

const GwDebugEntry *gw_debug_map_get_entries(GwDebugMap *map, gsize *count)
{
    *count = map->entries->len;
    return (const GwDebugEntry *)map->entries->data;
}

static const GwDebugEntry *entry_at(const GwDebugMap *map, guint index)
{
    return &g_array_index(map->entries, GwDebugEntry, index);
}

/* Both kinds of index start with their key. */
static int compare_keys(gconstpointer a, gconstpointer b)
{
    guint32 left = *(const guint32 *)a, right = *(const guint32 *)b;
    return (left > right) - (left < right);
}

static guint find_first(const GArray *index, guint32 key)
{
    G_STATIC_ASSERT(sizeof(Cover) == sizeof(Mention));
    guint low = 0, high = index->len;
    while (low < high) {
        guint middle = low + (high - low) / 2;
        if (compare_keys(index->data + middle * sizeof(Cover), &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static guint32 page_of(GwLanguage language, guint32 address)
{
    return (language * GW_MEMORY_SIZE + MIN(address, GW_MEMORY_SIZE - 1)) >> PAGE_BITS;
}

static gpointer index_addresses(gpointer data)
{
    GwDebugMap *map = data;
    GArray *index = g_array_sized_new(FALSE, FALSE, sizeof(Cover), map->entries->len);
    for (guint i = 0; i < map->entries->len; i++) {
        const GwDebugEntry *entry = entry_at(map, i);
        guint32 last = page_of(entry->language, entry->address + entry->size - 1);
        for (Cover cover = {page_of(entry->language, entry->address), i}; cover.page <= last;
             cover.page++)
            g_array_append_val(index, cover);
    }
    g_array_sort(index, compare_keys);
    return index;
}

const GwDebugEntry *gw_debug_map_find_address(GwDebugMap *map, GwLanguage language, int bank,
                                              guint16 address)
{
    const GArray *index = g_once(&map->by_address, index_addresses, map);
    const GwDebugEntry *found = NULL;
    guint32 page = page_of(language, address);
    for (guint i = find_first(index, page);
         i < index->len && g_array_index(index, Cover, i).page == page; i++) {
        const GwDebugEntry *entry = entry_at(map, g_array_index(index, Cover, i).entry);
        gboolean in_bank = bank == GW_BANK_ALL || entry->bank == GW_BANK_ALL || entry->bank == bank;
        /* Later bytes replace earlier ones, but reserved space hides nothing. */
        if (in_bank && (guint32)(address - entry->address) < entry->size &&
            (!found || entry->kind != GW_DEBUG_RESERVED))
            found = entry;
    }
    return found;
}

static void add_mention(GHashTable *index, const char *file, guint line, guint entry)
{
    GArray *mentions = g_hash_table_lookup(index, file);
    if (!mentions) {
        mentions = g_array_new(FALSE, FALSE, sizeof(Mention));
        g_hash_table_insert(index, (gpointer)file, mentions);
    }
    Mention mention = {line, entry};
    g_array_append_val(mentions, mention);
}

static gpointer index_lines(gpointer data)
{
    GwDebugMap *map = data;
    GHashTable *index =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_array_unref);
    for (guint i = 0; i < map->entries->len; i++) {
        const GwDebugEntry *entry = entry_at(map, i);
        add_mention(index, entry->file, entry->line, i);
        for (const GwDebugOrigin *origin = entry->origin; origin; origin = origin->parent) {
            if (origin->macro)
                add_mention(index, origin->file, origin->line, i);
        }
    }
    GHashTableIter files;
    gpointer mentions;
    for (g_hash_table_iter_init(&files, index); g_hash_table_iter_next(&files, NULL, &mentions);)
        g_array_sort(mentions, compare_keys);
    return index;
}

static const GArray *mentions_in(GwDebugMap *map, const char *file)
{
    return g_hash_table_lookup(g_once(&map->by_line, index_lines, map), file);
}

GPtrArray *gw_debug_map_find_line(GwDebugMap *map, const char *file, guint line)
{
    GPtrArray *found = g_ptr_array_new();
    const GArray *mentions = mentions_in(map, file);
    for (guint i = mentions ? find_first(mentions, line) : 0; mentions && i < mentions->len; i++) {
        const Mention *mention = &g_array_index(mentions, Mention, i);
        if (mention->line != line)
            break;
        /* A macro that calls itself mentions an entry once for each level. */
        if (found->len == 0 || mention[-1].entry != mention->entry)
            g_ptr_array_add(found, (gpointer)entry_at(map, mention->entry));
    }
    return found;
}

guint gw_debug_map_next_code_line(GwDebugMap *map, const char *file, guint line)
{
    const GArray *mentions = mentions_in(map, file);
    for (guint i = mentions ? find_first(mentions, line) : 0; mentions && i < mentions->len; i++) {
        const Mention *mention = &g_array_index(mentions, Mention, i);
        if (entry_at(map, mention->entry)->kind == GW_DEBUG_CODE)
            return mention->line;
    }
    return 0;
}

const char *gw_debug_map_find_file(GwDebugMap *map, const char *name)
{
    g_autofree char *tail = g_strconcat("/", name, NULL);
    const char *best = NULL;
    GHashTableIter files;
    gpointer file;
    g_hash_table_iter_init(&files, g_once(&map->by_line, index_lines, map));
    while (g_hash_table_iter_next(&files, &file, NULL)) {
        if (g_str_equal(file, name))
            return file;
        /* The shortest path wins, and then the first in byte order. */
        int order = !best ? -1 : (int)strlen(file) - (int)strlen(best);
        if (g_str_has_suffix(file, tail) && (order < 0 || (order == 0 && strcmp(file, best) < 0)))
            best = file;
    }
    return best;
}
