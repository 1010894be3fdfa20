#include "assets/sound/edit.h"

#define NOISE GW_TMS9919_NOISE_VOICE
#define DEFAULT_LEVEL 12
#define DEFAULT_PERIOD 254 /* A4 */

/* The nearest tick before `tick`, or else after it, at which the voice sounds. */
static const GwSoundTick *find_neighbour(const GwTimeline *timeline, int voice, int tick)
{
    for (int other = tick - 1; other >= 0; other--) {
        if (gw_sound_tick_get_level(gw_timeline_get(timeline, other), voice) > 0)
            return gw_timeline_get(timeline, other);
    }
    for (int other = tick + 1; other < gw_timeline_get_length(timeline); other++) {
        if (gw_sound_tick_get_level(gw_timeline_get(timeline, other), voice) > 0)
            return gw_timeline_get(timeline, other);
    }
    return NULL;
}

static GwTms9919 *make_audible(GwTimeline *timeline, int voice, int tick)
{
    if (tick >= gw_timeline_get_length(timeline))
        gw_timeline_set_length(timeline, tick + 1);
    GwSoundTick *now = gw_timeline_get(timeline, tick);
    GwTms9919 *chip = &now->chip;
    if (gw_sound_tick_get_level(now, voice) > 0)
        return chip;

    const GwSoundTick *like = find_neighbour(timeline, voice, tick);
    bool adjoins = like && ABS(like - now) == 1;
    chip->attenuation[voice] =
        adjoins ? like->chip.attenuation[voice] : GW_TMS9919_SILENT - DEFAULT_LEVEL;
    if (voice == NOISE)
        chip->noise = like ? like->chip.noise : GW_TMS9919_NOISE_WHITE;
    int tone = MIN(voice, 2);
    if (voice != NOISE || gw_sound_tick_get_level(now, 2) == 0)
        chip->tone[tone] = like ? like->chip.tone[tone] : DEFAULT_PERIOD;
    return chip;
}

void gw_timeline_draw_level(GwTimeline *timeline, int voice, int tick, int level)
{
    make_audible(timeline, voice, tick)->attenuation[voice] = GW_TMS9919_SILENT - level;
}

void gw_timeline_draw_period(GwTimeline *timeline, int voice, int tick, int period)
{
    GwTms9919 *chip = make_audible(timeline, voice, tick);
    chip->tone[MIN(voice, 2)] = MIN(period, GW_TMS9919_MAX_PERIOD);
    if (voice == NOISE)
        chip->noise |= GW_TMS9919_NOISE_FROM_TONE;
}

void gw_timeline_draw_noise(GwTimeline *timeline, int tick, uint8_t noise)
{
    make_audible(timeline, NOISE, tick)->noise = noise;
}

void gw_score_take_drawing(GwScore *score, const GwTimeline *timeline, int voice, int first,
                           int end)
{
    /* Notes that only adjoin are taken too, so that a line drawn in several strokes is one note. */
    int from = first, to = end;
    for (guint i = 0; i < score->notes[voice]->len; i++) {
        const GwNote *note = gw_score_get_note(score, voice, i);
        int note_start = gw_score_pulse_to_tick(score, note->start);
        int note_end = gw_score_pulse_to_tick(score, gw_note_get_end(note));
        if (note_start <= end && note_end >= first) {
            from = MIN(from, note_start);
            to = MAX(to, note_end);
        }
    }
    gw_score_transcribe_part(score, timeline, voice, from, to);
}
