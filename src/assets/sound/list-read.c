#include "assets/sound/list.h"

#include "base/error.h"

#include <glib/gi18n.h>

#define ALL_VOICES 0x0F
#define ADDRESSES 0x10000

typedef struct {
    GwSoundListReader reader;
    gpointer data;
    GString *report;
    bool in_vdp;
    uint16_t address;
    bool guesses_jumps; /* the list's own address is not known */

    GwTimeline *timeline;
    GwSoundTick now;
    int *played_at; /* for each address of both memories, 1 + the tick of the block there */
    int first_place;
} Walk;

static int place(const Walk *walk)
{
    return walk->in_vdp * ADDRESSES + walk->address;
}

static int peek(const Walk *walk, int offset)
{
    return walk->reader(walk->in_vdp, (uint16_t)(walk->address + offset), walk->data);
}

static int length(const Walk *walk)
{
    return gw_timeline_get_length(walk->timeline);
}

static void hold(Walk *walk, int ticks)
{
    for (int i = 0; i < ticks; i++) {
        g_array_append_val(walk->timeline->ticks, walk->now);
        walk->now.restarts_noise = false;
    }
}

static void remark(const Walk *walk, const char *text)
{
    if (walk->report)
        g_string_append_printf(walk->report, "%s\n", text);
}

static gboolean fail_cut_short(const Walk *walk, GError **error)
{
    return gw_fail(error, GW_ERROR_INVALID, _("The sound list breaks off in its block at >%04X"),
                   walk->address);
}

static gboolean follow_jump(Walk *walk, GError **error)
{
    int high = peek(walk, 1), low = peek(walk, 2);
    if (high == GW_NONE || low == GW_NONE)
        return fail_cut_short(walk, error);
    uint16_t from = walk->address;
    walk->in_vdp ^= peek(walk, 0) == GW_SOUND_JUMP_TO_OTHER_MEMORY;
    walk->address = (uint16_t)(high << 8 | low);
    hold(walk, 1);

    if (walk->guesses_jumps && !walk->played_at[place(walk)]) {
        remark(walk, _("The list's own address is not known, so its jump was taken as a loop "
                       "to its start."));
        walk->in_vdp = walk->first_place / ADDRESSES;
        walk->address = (uint16_t)walk->first_place;
    }
    if (peek(walk, 0) == GW_NONE)
        return gw_fail(error, GW_ERROR_INVALID,
                       _("The jump at >%04X leads to >%04X, outside the sound list"), from,
                       walk->address);
    return TRUE;
}

/* Returns the wait, or GW_NONE after an error. */
static int play_block(Walk *walk, GError **error)
{
    int count = peek(walk, 0), wait = peek(walk, count + 1);
    unsigned voices_set = 0;
    for (int i = 1; i <= count && wait != GW_NONE; i++) {
        int byte = peek(walk, i);
        if (byte == GW_NONE) {
            wait = GW_NONE;
        } else if (i == 1 && byte < 0x80 && length(walk) == 0) {
            gw_fail(error, GW_ERROR_INVALID,
                    _("This is not a sound list: its first byte for the chip, >%02X at >%04X, "
                      "names no register"),
                    byte, (uint16_t)(walk->address + 1));
            return GW_NONE;
        } else {
            gw_sound_tick_write(&walk->now, (uint8_t)byte);
            voices_set |= (walk->now.chip.latch & 1u) << (walk->now.chip.latch >> 1);
        }
    }
    if (wait == GW_NONE) {
        fail_cut_short(walk, error);
        return GW_NONE;
    }
    if (length(walk) == 0)
        walk->timeline->exclusive = voices_set == ALL_VOICES;
    walk->address += count + 2;
    hold(walk, wait);
    return wait;
}

static void finish(Walk *walk)
{
    GwSoundTick silence = {0};
    gw_tms9919_reset(&silence.chip);
    if (gw_sound_ticks_sound_alike(&walk->now, &silence))
        return;
    remark(walk, _("The list leaves a voice sounding. It now stops after half a second."));
    hold(walk, walk->timeline->rate / 2);
}

static bool passes_sound_alike(const Walk *walk, int first, int second)
{
    for (int i = 0; second + i < length(walk); i++) {
        if (!gw_sound_ticks_sound_alike(gw_timeline_get(walk->timeline, first + i),
                                        gw_timeline_get(walk->timeline, second + i)))
            return false;
    }
    return true;
}

/* A loop can inherit other registers from its own end than from its lead-in, so it is played
 * twice. If the passes differ, the first becomes part of the lead-in. */
static void close_loop(Walk *walk, int first_pass, int second_pass)
{
    if (passes_sound_alike(walk, first_pass, second_pass)) {
        gw_timeline_set_length(walk->timeline, second_pass);
        walk->timeline->loop = first_pass;
    } else {
        walk->timeline->loop = second_pass;
    }
}

static gboolean walk_blocks(Walk *walk, GError **error)
{
    int loop_place = GW_NONE, first_pass = 0, second_pass = 0;
    while (length(walk) < (GW_MAX_MINUTES * 60 - 10) * walk->timeline->rate) {
        if (place(walk) == loop_place) {
            close_loop(walk, first_pass, second_pass);
            return TRUE;
        }
        if (!walk->played_at[place(walk)]) {
            walk->played_at[place(walk)] = length(walk) + 1;
        } else if (loop_place == GW_NONE) {
            loop_place = place(walk);
            first_pass = walk->played_at[loop_place] - 1;
            second_pass = length(walk);
        }

        int count = peek(walk, 0);
        if (count == GW_NONE) {
            remark(walk, _("The list has no end: no block with a wait of 0, and no jump."));
            finish(walk);
            return TRUE;
        }
        if (count == GW_SOUND_JUMP || count == GW_SOUND_JUMP_TO_OTHER_MEMORY) {
            if (!follow_jump(walk, error))
                return FALSE;
            continue;
        }
        int wait = play_block(walk, error);
        if (wait == 0)
            finish(walk);
        if (wait <= 0)
            return wait == 0;
    }
    return gw_fail(error, GW_ERROR_TOO_LARGE, _("The sound list does not end within %d minutes"),
                   GW_MAX_MINUTES);
}

static bool is_silent(const GwTimeline *timeline)
{
    for (int tick = 0; tick < gw_timeline_get_length(timeline); tick++) {
        for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
            if (gw_sound_tick_get_level(gw_timeline_get(timeline, tick), voice) > 0)
                return false;
        }
    }
    return true;
}

static GwTimeline *read_list(Walk walk, int rate, GError **error)
{
    if (peek(&walk, 0) == GW_NONE) {
        gw_fail(error, GW_ERROR_INVALID, _("There are no bytes to read as a sound list"));
        return NULL;
    }
    g_autoptr(GwTimeline) timeline = gw_timeline_new(rate);
    g_autofree int *played_at = g_new0(int, 2 * ADDRESSES);
    walk.timeline = timeline;
    walk.played_at = played_at;
    walk.first_place = place(&walk);
    gw_tms9919_reset(&walk.now.chip);
    if (!walk_blocks(&walk, error))
        return NULL;
    if (is_silent(timeline))
        remark(&walk, _("The list makes no sound."));
    return g_steal_pointer(&timeline);
}

GwTimeline *gw_sound_list_read(GwSoundListReader reader, gpointer data, bool in_vdp,
                               uint16_t address, int rate, GString *report, GError **error)
{
    Walk walk = {
        .reader = reader, .data = data, .report = report, .in_vdp = in_vdp, .address = address};
    return read_list(walk, rate, error);
}

typedef struct {
    const uint8_t *bytes;
    size_t size;
    uint16_t base;
} Image;

static int read_image(bool in_vdp, uint16_t address, gpointer data)
{
    const Image *image = data;
    uint16_t offset = address - image->base;
    return !in_vdp && offset < image->size ? image->bytes[offset] : GW_NONE;
}

GwTimeline *gw_sound_list_read_bytes(const uint8_t *bytes, size_t size, int base, size_t start,
                                     int rate, GString *report, GError **error)
{
    Image image = {bytes, size, (uint16_t)MAX(base, 0)};
    Walk walk = {
        .reader = read_image,
        .data = &image,
        .report = report,
        .address = (uint16_t)(image.base + start),
        .guesses_jumps = base == GW_NONE,
    };
    return read_list(walk, rate, error);
}
