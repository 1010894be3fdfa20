#include "debug/breakpoints.h"

#include <glib/gi18n.h>

struct GwBreakpoints {
    GPtrArray *list;
    GwDebugInfo *info;
    unsigned last_id;

    /* What the enabled ones cover, for a quick no. */
    uint8_t addresses[2][0x10000 / 8]; /* by language */
    bool languages[2];
    bool watches;
};

static void free_breakpoint(void *data)
{
    GwBreakpoint *breakpoint = data;
    g_free(breakpoint->condition);
    g_free(breakpoint->file);
    g_free(breakpoint->symbol);
    g_array_unref(breakpoint->places);
    g_array_unref(breakpoint->hits);
    g_free(breakpoint);
}

GwBreakpoints *gw_breakpoints_new(GwDebugInfo *info)
{
    GwBreakpoints *set = g_new0(GwBreakpoints, 1);
    set->list = g_ptr_array_new_with_free_func(free_breakpoint);
    set->info = gw_debug_info_ref(info);
    return set;
}

void gw_breakpoints_free(GwBreakpoints *set)
{
    g_ptr_array_unref(set->list);
    gw_debug_info_unref(set->info);
    g_free(set);
}

/* The macro call on that line through which an entry was reached, or NULL. */
static const GwDebugOrigin *call_on_line(const GwDebugEntry *entry, const char *file, unsigned line)
{
    const GwDebugOrigin *origin = entry->origin;
    while (origin && (origin->line != line || !g_str_equal(origin->file, file)))
        origin = origin->parent;
    return origin;
}

GArray *gw_debug_info_places_of_line(const GwDebugInfo *info, const char *file, unsigned line)
{
    GArray *places = g_array_new(FALSE, FALSE, sizeof(GwPlace));
    line = gw_debug_map_next_code_line(gw_debug_info_map(info), file, line);
    g_autoptr(GPtrArray) entries = gw_debug_map_find_line(gw_debug_info_map(info), file, line);
    for (unsigned i = 0; i < entries->len; i++) {
        const GwDebugEntry *entry = entries->pdata[i];
        const GwDebugOrigin *call = call_on_line(entry, file, line);
        GwPlace place = gw_place_of_entry(entry);
        if (entry->kind == GW_DEBUG_CODE && (call ? gw_debug_info_starts_macro(info, entry, call)
                                                  : gw_debug_info_starts_line(info, entry)))
            g_array_append_val(places, place);
    }
    return places;
}

static void follow_symbol(GwBreakpoint *breakpoint, const GwDebugInfo *info)
{
    const GwSymbol *symbol =
        breakpoint->symbol ? gw_debug_info_find_symbol(info, breakpoint->symbol) : NULL;
    if (symbol && breakpoint->kind == GW_BREAK_MEMORY)
        breakpoint->address = gw_symbol_address(symbol, breakpoint->space);
    else if (symbol)
        breakpoint->place = (GwPlace){symbol->value, symbol->bank, breakpoint->place.language};
}

static void resolve(GwBreakpoint *breakpoint, const GwDebugInfo *info)
{
    follow_symbol(breakpoint, info);
    g_clear_pointer(&breakpoint->places, g_array_unref);
    if (breakpoint->kind == GW_BREAK_LINE)
        breakpoint->places = gw_debug_info_places_of_line(info, breakpoint->file, breakpoint->line);
    else
        breakpoint->places = g_array_new(FALSE, FALSE, sizeof(GwPlace));
    if (breakpoint->kind == GW_BREAK_PLACE)
        g_array_append_val(breakpoint->places, breakpoint->place);
}

static void index_all(GwBreakpoints *set)
{
    memset(set->addresses, 0, sizeof set->addresses);
    set->languages[GW_LANGUAGE_GPL] = set->languages[GW_LANGUAGE_9900] = set->watches = false;
    for (unsigned i = 0; i < set->list->len; i++) {
        const GwBreakpoint *breakpoint = set->list->pdata[i];
        if (breakpoint->disabled)
            continue;
        set->watches |= breakpoint->kind >= GW_BREAK_MEMORY;
        for (unsigned n = 0; n < breakpoint->places->len; n++) {
            GwPlace place = g_array_index(breakpoint->places, GwPlace, n);
            set->addresses[place.language][place.address / 8] |= 1 << place.address % 8;
            set->languages[place.language] = true;
        }
    }
}

void gw_breakpoints_set_info(GwBreakpoints *set, GwDebugInfo *info)
{
    gw_debug_info_ref(info);
    gw_debug_info_unref(set->info);
    set->info = info;
    for (unsigned i = 0; i < set->list->len; i++)
        resolve(set->list->pdata[i], info);
    index_all(set);
}

GwBreakpoint *gw_breakpoints_add(GwBreakpoints *set, const GwBreakpoint *description)
{
    GwBreakpoint *breakpoint = g_memdup2(description, sizeof *description);
    breakpoint->condition = g_strdup(description->condition);
    breakpoint->file = g_strdup(description->file);
    breakpoint->symbol = g_strdup(description->symbol);
    breakpoint->id = ++set->last_id;
    breakpoint->places = NULL;
    breakpoint->hits = g_array_new(FALSE, FALSE, sizeof(uint64_t));
    resolve(breakpoint, set->info);
    g_ptr_array_add(set->list, breakpoint);
    index_all(set);
    return breakpoint;
}

void gw_breakpoints_remove(GwBreakpoints *set, GwBreakpoint *breakpoint)
{
    g_ptr_array_remove(set->list, breakpoint);
    index_all(set);
}

void gw_breakpoints_clear(GwBreakpoints *set)
{
    g_ptr_array_set_size(set->list, 0);
    set->last_id = 0;
    index_all(set);
}

void gw_breakpoints_enable(GwBreakpoints *set, GwBreakpoint *breakpoint, bool enable)
{
    breakpoint->disabled = !enable;
    index_all(set);
}

const GPtrArray *gw_breakpoints_list(const GwBreakpoints *set)
{
    return set->list;
}

GwBreakpoint *gw_breakpoints_find_id(const GwBreakpoints *set, unsigned id)
{
    for (unsigned i = 0; i < set->list->len; i++) {
        GwBreakpoint *breakpoint = set->list->pdata[i];
        if (breakpoint->id == id)
            return breakpoint;
    }
    return NULL;
}

GwBreakpoint *gw_breakpoints_find_line(const GwBreakpoints *set, const char *file, unsigned line)
{
    for (unsigned i = 0; i < set->list->len; i++) {
        GwBreakpoint *breakpoint = set->list->pdata[i];
        if (breakpoint->kind == GW_BREAK_LINE && breakpoint->line == line &&
            g_str_equal(breakpoint->file, file))
            return breakpoint;
    }
    return NULL;
}

char *gw_breakpoint_describe(const GwBreakpoint *breakpoint, const GwDebugInfo *info)
{
    if (breakpoint->kind == GW_BREAK_LINE)
        return g_strdup_printf("%s:%u", gw_debug_info_file_name(info, breakpoint->file),
                               breakpoint->line);
    if (breakpoint->kind == GW_BREAK_VDP_REGISTER)
        return g_strdup_printf("vr%u", breakpoint->address);
    if (breakpoint->kind == GW_BREAK_PLACE && breakpoint->symbol)
        return g_strdup(breakpoint->symbol);
    if (breakpoint->kind == GW_BREAK_PLACE)
        return g_strdup_printf("%s %04X",
                               breakpoint->place.language == GW_LANGUAGE_GPL ? "gpc" : "pc",
                               breakpoint->place.address);
    GString *text = g_string_new(gw_space_name(breakpoint->space));
    if (breakpoint->symbol)
        g_string_append_printf(text, " %s", breakpoint->symbol);
    else
        g_string_append_printf(text, " %04X", breakpoint->address);
    if (breakpoint->length > 1)
        g_string_append_printf(text, " %u", breakpoint->length);
    g_string_append(text, !breakpoint->on_read    ? " write"
                          : !breakpoint->on_write ? " read"
                                                  : " access");
    return g_string_free(text, FALSE);
}

char *gw_breakpoint_describe_condition(const GwBreakpoint *breakpoint)
{
    if (breakpoint->condition && breakpoint->first_hit > 1)
        return g_strdup_printf(_("If %s, from hit %u"), breakpoint->condition,
                               breakpoint->first_hit);
    if (breakpoint->condition)
        return g_strdup_printf(_("If %s"), breakpoint->condition);
    return breakpoint->first_hit > 1 ? g_strdup_printf(_("From hit %u"), breakpoint->first_hit)
                                     : g_strdup("");
}

bool gw_breakpoints_cover(const GwBreakpoints *set, GwLanguage language)
{
    return set->languages[language];
}

bool gw_breakpoints_watch_memory(const GwBreakpoints *set)
{
    return set->watches;
}

void gw_breakpoints_forget_hits(GwBreakpoints *set, uint64_t clock)
{
    for (unsigned i = 0; i < set->list->len; i++) {
        GArray *hits = ((GwBreakpoint *)set->list->pdata[i])->hits;
        unsigned kept = hits->len;
        while (kept > 0 && g_array_index(hits, uint64_t, kept - 1) >= clock)
            kept--;
        g_array_set_size(hits, kept);
    }
}

/* A condition that cannot be worked out stops, so that it is noticed. */
static bool is_hit(GwBreakpoint *breakpoint, const GwScope *scope, bool count)
{
    int64_t holds = 1;
    if (breakpoint->condition && gw_evaluate(scope, breakpoint->condition, &holds, NULL) && !holds)
        return false;
    if (!count)
        return true;
    GArray *hits = breakpoint->hits;
    uint64_t clock = gw_machine_clock(scope->machine);
    if (hits->len == 0 || g_array_index(hits, uint64_t, hits->len - 1) != clock)
        g_array_append_val(hits, clock);
    return hits->len >= breakpoint->first_hit;
}

static bool is_at(const GwBreakpoint *breakpoint, GwPlace place)
{
    for (unsigned i = 0; i < breakpoint->places->len; i++) {
        if (gw_place_equal(g_array_index(breakpoint->places, GwPlace, i), place))
            return true;
    }
    return false;
}

GwBreakpoint *gw_breakpoints_test_place(GwBreakpoints *set, const GwScope *scope, GwPlace place,
                                        bool count)
{
    if (!(set->addresses[place.language][place.address / 8] >> place.address % 8 & 1))
        return NULL;
    GwBreakpoint *first = NULL;
    for (unsigned i = 0; i < set->list->len; i++) {
        GwBreakpoint *breakpoint = set->list->pdata[i];
        if (!breakpoint->disabled && is_at(breakpoint, place) && is_hit(breakpoint, scope, count) &&
            !first)
            first = breakpoint;
    }
    return first;
}

static bool watches(const GwBreakpoint *breakpoint, const GwAccess *access)
{
    if (breakpoint->kind == GW_BREAK_VDP_REGISTER)
        return access->kind == GW_ACCESS_VDP_REGISTER && access->address == breakpoint->address;
    bool is_read = access->kind == GW_ACCESS_READ || access->kind == GW_ACCESS_PORT_READ;
    bool is_write = access->kind == GW_ACCESS_WRITE || access->kind == GW_ACCESS_PORT_WRITE;
    return breakpoint->kind == GW_BREAK_MEMORY && access->space == breakpoint->space &&
           (uint16_t)(access->address - breakpoint->address) < breakpoint->length &&
           ((is_read && breakpoint->on_read) || (is_write && breakpoint->on_write));
}

GwBreakpoint *gw_breakpoints_test_access(GwBreakpoints *set, const GwScope *scope,
                                         const GwAccess *access, bool count)
{
    GwScope with_access = *scope;
    with_access.access = access;
    GwBreakpoint *first = NULL;
    for (unsigned i = 0; set->watches && i < set->list->len; i++) {
        GwBreakpoint *breakpoint = set->list->pdata[i];
        if (!breakpoint->disabled && watches(breakpoint, access) &&
            is_hit(breakpoint, &with_access, count) && !first)
            first = breakpoint;
    }
    return first;
}

gboolean gw_breakpoint_check_condition(const GwBreakpoint *breakpoint, const GwScope *scope,
                                       GError **error)
{
    GwAccess access = {.address = breakpoint->address, .value = 1};
    GwScope trial = *scope;
    trial.access = breakpoint->kind >= GW_BREAK_MEMORY ? &access : NULL;
    int64_t holds;
    return !breakpoint->condition || gw_evaluate(&trial, breakpoint->condition, &holds, error);
}
