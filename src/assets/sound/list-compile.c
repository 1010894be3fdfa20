#include "assets/sound/list.h"

#define NOISE GW_TMS9919_NOISE_VOICE
#define MAX_WAIT 255
#define MAX_BLOCK_BYTES 11

#define UNKNOWN (-1)
/* The attenuation of a voice that belongs to other lists until this one first plays it. */
#define LEFT_ALONE (-2)

/* What the chip is certain to hold. The noise register counts as the fourth voice's pitch. */
typedef struct {
    int pitch[GW_TMS9919_VOICES];
    int attenuation[GW_TMS9919_VOICES];
} Known;

typedef struct {
    uint8_t bytes[MAX_BLOCK_BYTES];
    uint8_t count;
} Changes;

static void add_byte(Changes *changes, int byte)
{
    changes->bytes[changes->count++] = (uint8_t)byte;
}

static void add_attenuation(Changes *changes, int voice, int attenuation)
{
    add_byte(changes, 0x90 | voice << 5 | attenuation);
}

static void change_pitch(Changes *changes, Known *known, const GwSoundTick *tick, int voice)
{
    int old = known->pitch[voice];
    int pitch = voice == NOISE ? tick->chip.noise : tick->chip.tone[voice];
    if (pitch == old && !(voice == NOISE && tick->restarts_noise))
        return;
    add_byte(changes, 0x80 | voice << 5 | (pitch & 0x0F));
    if (voice != NOISE && (old == UNKNOWN || pitch >> 4 != old >> 4))
        add_byte(changes, pitch >> 4);
    known->pitch[voice] = pitch;
}

static Changes find_changes(Known *known, const GwSoundTick *tick)
{
    Changes changes = {0};
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        if (gw_sound_tick_needs_pitch(tick, voice))
            change_pitch(&changes, known, tick, voice);

        int old = known->attenuation[voice], attenuation = tick->chip.attenuation[voice];
        bool is_needed = attenuation != GW_TMS9919_SILENT || gw_sound_tick_needs_pitch(tick, voice);
        if (attenuation != old && (old != LEFT_ALONE || is_needed)) {
            add_attenuation(&changes, voice, attenuation);
            known->attenuation[voice] = attenuation;
        }
    }
    return changes;
}

/* The loop's first block is reached both from before it and from the end. */
static void allow_for_loop(Known *known, const GwTimeline *timeline)
{
    Known at_end = *known;
    for (int tick = timeline->loop; tick < gw_timeline_get_length(timeline); tick++)
        find_changes(&at_end, gw_timeline_get(timeline, tick));

    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        if (known->pitch[voice] != at_end.pitch[voice])
            known->pitch[voice] = UNKNOWN;
        bool silent_both_ways = known->attenuation[voice] == LEFT_ALONE &&
                                at_end.attenuation[voice] == GW_TMS9919_SILENT;
        if (known->attenuation[voice] != at_end.attenuation[voice] && !silent_both_ways)
            known->attenuation[voice] = UNKNOWN;
    }
}

/* A block cannot be empty, as a count of 0 is a jump. This repeats a value that is already set,
 * or else silences the voice that the list is going to use first. */
static Changes harmless_change(const Known *known, const GwTimeline *timeline)
{
    Changes changes = {0};
    for (int voice = 0; voice < GW_TMS9919_VOICES && changes.count == 0; voice++) {
        if (known->attenuation[voice] >= 0)
            add_attenuation(&changes, voice, known->attenuation[voice]);
    }
    for (int tick = 0; tick < gw_timeline_get_length(timeline) && changes.count == 0; tick++) {
        for (int voice = 0; voice < GW_TMS9919_VOICES && changes.count == 0; voice++) {
            if (gw_sound_tick_get_level(gw_timeline_get(timeline, tick), voice) > 0)
                add_attenuation(&changes, voice, GW_TMS9919_SILENT);
        }
    }
    if (changes.count == 0)
        add_attenuation(&changes, NOISE, GW_TMS9919_SILENT);
    return changes;
}

static void begin_block(GwSoundList *list, guint size, int tick)
{
    GwSoundBlock block = {.offset = list->bytes->len, .size = size, .tick = tick};
    gw_tms9919_reset(&block.before);
    if (list->blocks->len > 0) {
        const GwSoundBlock *last =
            &g_array_index(list->blocks, GwSoundBlock, list->blocks->len - 1);
        block.before = last->before;
        for (guint i = 1; i < last->size - 1; i++)
            gw_tms9919_write(&block.before, list->bytes->data[last->offset + i]);
    }
    g_array_append_val(list->blocks, block);
}

static void add_block(GwSoundList *list, const Changes *changes, int tick)
{
    begin_block(list, changes->count + 2, tick);
    g_byte_array_append(list->bytes, &changes->count, 1);
    g_byte_array_append(list->bytes, changes->bytes, changes->count);
    g_byte_array_append(list->bytes, (const uint8_t[]){0}, 1);
}

static uint8_t *last_wait(const GwSoundList *list)
{
    return &list->bytes->data[list->bytes->len - 1];
}

static void add_jump(GwSoundList *list, int tick)
{
    uint8_t jump[] = {GW_SOUND_JUMP, (uint8_t)(list->loop_offset >> 8), (uint8_t)list->loop_offset};
    begin_block(list, sizeof jump, tick);
    g_byte_array_append(list->bytes, jump, sizeof jump);
}

GwSoundList *gw_sound_list_compile(const GwTimeline *timeline)
{
    GwSoundList *list = g_new(GwSoundList, 1);
    *list = (GwSoundList){
        .bytes = g_byte_array_new(),
        .blocks = g_array_new(FALSE, FALSE, sizeof(GwSoundBlock)),
        .loop_offset = GW_NONE,
        .length = gw_timeline_get_length(timeline),
    };
    Known known;
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        known.pitch[voice] = UNKNOWN;
        known.attenuation[voice] = timeline->exclusive ? UNKNOWN : LEFT_ALONE;
    }
    GwSoundTick silence = {0};
    gw_tms9919_reset(&silence.chip);

    bool loops = timeline->loop != GW_NONE;
    int last = loops ? list->length - 2 : list->length;
    for (int tick = 0; tick <= last; tick++) {
        if (tick == timeline->loop) {
            allow_for_loop(&known, timeline);
            list->loop_offset = (int)list->bytes->len;
        }
        bool is_end = tick == list->length;
        Changes changes = find_changes(&known, is_end ? &silence : gw_timeline_get(timeline, tick));
        if (changes.count == 0 &&
            (tick == 0 || tick == timeline->loop || is_end || *last_wait(list) == MAX_WAIT))
            changes = harmless_change(&known, timeline);
        if (changes.count > 0)
            add_block(list, &changes, tick);
        *last_wait(list) += !is_end;
    }
    if (loops)
        add_jump(list, last + 1);
    return list;
}

GwSoundList *gw_score_compile(const GwScore *score)
{
    g_autoptr(GwTimeline) timeline = gw_score_render(score);
    return gw_sound_list_compile(timeline);
}

void gw_sound_list_free(GwSoundList *list)
{
    if (!list)
        return;
    g_byte_array_unref(list->bytes);
    g_array_unref(list->blocks);
    g_free(list);
}

GBytes *gw_sound_list_place(const GwSoundList *list, uint16_t address)
{
    size_t size = list->bytes->len;
    uint8_t *bytes = g_memdup2(list->bytes->data, size);
    if (list->loop_offset != GW_NONE) {
        bytes[size - 2] = (uint8_t)((address + list->loop_offset) >> 8);
        bytes[size - 1] = (uint8_t)(address + list->loop_offset);
    }
    return g_bytes_new_take(bytes, size);
}

guint gw_sound_list_find_block(const GwSoundList *list, int tick)
{
    guint low = 0, high = list->blocks->len;
    while (high - low > 1) {
        guint middle = (low + high) / 2;
        if (g_array_index(list->blocks, GwSoundBlock, middle).tick <= tick)
            low = middle;
        else
            high = middle;
    }
    return low;
}
