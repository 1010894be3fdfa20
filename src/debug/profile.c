#include "debug/profile.h"

typedef struct {
    uint64_t runs, cycles;
} InstructionCost;

struct GwProfile {
    GHashTable *instructions; /* gw_place_key() -> InstructionCost */
    GHashTable *routines;     /* gw_place_key() -> GwRoutineCost */
    uint64_t total_cycles;
    GwRoutineCost interrupt;
    GwRoutineCost *root;

    /* Who pays for the time since `clock`. Without an instruction it is the interrupt. */
    uint64_t clock;
    InstructionCost *instruction;
    GwRoutineCost *own;
    GwRoutineCost *active[GW_TRACE_DEPTH + 1];
    unsigned active_count;
};

GwProfile *gw_profile_new(void)
{
    GwProfile *profile = g_new0(GwProfile, 1);
    profile->instructions = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    profile->routines = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    return profile;
}

void gw_profile_free(GwProfile *profile)
{
    g_hash_table_unref(profile->instructions);
    g_hash_table_unref(profile->routines);
    g_free(profile);
}

uint64_t gw_profile_total_cycles(const GwProfile *profile)
{
    return profile->total_cycles;
}

const GwRoutineCost *gw_profile_interrupt(const GwProfile *profile)
{
    return &profile->interrupt;
}

static void *find_cost(GHashTable *table, GwPlace place, size_t size)
{
    void *cost = g_hash_table_lookup(table, gw_place_key(place));
    if (!cost) {
        cost = g_malloc0(size);
        g_hash_table_insert(table, gw_place_key(place), cost);
    }
    return cost;
}

static GwRoutineCost *find_routine(GwProfile *profile, GwPlace place)
{
    GwRoutineCost *routine = find_cost(profile->routines, place, sizeof *routine);
    routine->place = place;
    return routine;
}

/* A routine that recurses pays once. */
static void activate(GwProfile *profile, GwRoutineCost *routine)
{
    profile->own = routine;
    for (unsigned i = 0; i < profile->active_count; i++) {
        if (profile->active[i] == routine)
            return;
    }
    profile->active[profile->active_count++] = routine;
}

static void choose_payers(GwProfile *profile, const GwTrace *trace, const GwMachine *machine,
                          const GwDebugInfo *info)
{
    GwPlace place;
    profile->instruction = NULL;
    if (!gw_trace_blame(trace, machine, info, &place))
        return;
    profile->instruction = find_cost(profile->instructions, place, sizeof(InstructionCost));
    profile->active_count = 0;
    activate(profile, profile->root);
    for (unsigned i = 0; i < trace->depth; i++) {
        const GwCall *call = &trace->calls[i];
        if (call->kind == GW_CALL_INTERRUPT)
            profile->active_count = 0;
        if (call->has_routine && !(gw_place_is_system(call->site, machine, info) &&
                                   gw_place_is_system(call->routine, machine, info)))
            activate(profile, find_routine(profile, call->routine));
    }
}

void gw_profile_resume(GwProfile *profile, const GwTrace *trace, const GwMachine *machine,
                       const GwDebugInfo *info)
{
    if (!profile->root) {
        profile->root = find_routine(profile, trace->start);
        profile->root->calls = 1;
    }
    profile->clock = gw_machine_clock(machine);
    choose_payers(profile, trace, machine, info);
}

void gw_profile_pause(GwProfile *profile, const GwMachine *machine)
{
    uint64_t cycles = gw_machine_clock(machine) - profile->clock;
    profile->clock += cycles;
    profile->total_cycles += cycles;
    if (!profile->instruction) {
        profile->interrupt.total_cycles = profile->interrupt.own_cycles += cycles;
        return;
    }
    profile->instruction->cycles += cycles;
    profile->own->own_cycles += cycles;
    for (unsigned i = 0; i < profile->active_count; i++)
        profile->active[i]->total_cycles += cycles;
}

void gw_profile_count(GwProfile *profile, const GwTrace *trace, const GwMachine *machine,
                      const GwDebugInfo *info, bool is_instruction)
{
    gw_profile_pause(profile, machine);
    choose_payers(profile, trace, machine, info);
    profile->interrupt.calls += !is_instruction;
    if (!is_instruction || !profile->instruction)
        return;
    if (!gw_place_is_system(trace->current, machine, info))
        profile->instruction->runs++;
    if (trace->has_entered && gw_place_equal(profile->own->place, trace->current))
        profile->own->calls++;
}

static int compare_routines(const void *left, const void *right)
{
    const GwRoutineCost *a = left, *b = right;
    if (a->own_cycles != b->own_cycles)
        return a->own_cycles < b->own_cycles ? 1 : -1;
    return a->place.address - b->place.address;
}

GArray *gw_profile_routines(const GwProfile *profile)
{
    GArray *routines = g_array_new(FALSE, FALSE, sizeof(GwRoutineCost));
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, profile->routines);
    for (void *routine; g_hash_table_iter_next(&iter, NULL, &routine);)
        g_array_append_vals(routines, routine, 1);
    g_array_sort(routines, compare_routines);
    return routines;
}

static int compare_lines(const void *left, const void *right)
{
    const GwLineCost *a = left, *b = right;
    int order = a->file == b->file ? 0 : strcmp(a->file, b->file);
    return order ? order : (int)a->line - (int)b->line;
}

static void merge_equal_lines(GArray *lines)
{
    g_array_sort(lines, compare_lines);
    GwLineCost *costs = (GwLineCost *)lines->data;
    unsigned count = 0;
    for (unsigned i = 0; i < lines->len; i++) {
        if (count == 0 || compare_lines(&costs[count - 1], &costs[i]) != 0) {
            costs[count++] = costs[i];
        } else {
            costs[count - 1].runs += costs[i].runs;
            costs[count - 1].cycles += costs[i].cycles;
        }
    }
    g_array_set_size(lines, count);
}

/* A line has run as often as its first instruction. */
static void add_entry(GArray *lines, const GwDebugInfo *info, const GwDebugEntry *entry,
                      InstructionCost cost)
{
    bool is_first = gw_debug_info_starts_line(info, entry);
    GwLineCost line = {entry->file, entry->line, is_first ? cost.runs : 0, cost.cycles};
    g_array_append_val(lines, line);
    for (const GwDebugOrigin *call = gw_macro_call(entry->origin); call;
         call = gw_macro_call(call->parent)) {
        is_first = gw_debug_info_starts_macro(info, entry, call);
        line = (GwLineCost){call->file, call->line, is_first ? cost.runs : 0, cost.cycles};
        g_array_append_val(lines, line);
    }
}

GArray *gw_profile_lines(const GwProfile *profile, const GwDebugInfo *info)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(GwLineCost));
    gsize count;
    const GwDebugEntry *entries = gw_debug_map_get_entries(gw_debug_info_map(info), &count);
    for (gsize i = 0; i < count; i++) {
        if (entries[i].kind == GW_DEBUG_CODE)
            add_entry(lines, info, &entries[i], (InstructionCost){0});
    }
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, profile->instructions);
    for (void *key, *cost; g_hash_table_iter_next(&iter, &key, &cost);) {
        const GwDebugEntry *entry = gw_debug_info_entry_at(info, gw_place_of_key(key));
        if (entry && entry->kind == GW_DEBUG_CODE)
            add_entry(lines, info, entry, *(InstructionCost *)cost);
    }
    merge_equal_lines(lines);
    return lines;
}
