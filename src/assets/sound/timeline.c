#include "assets/sound/timeline.h"

#define NOISE GW_TMS9919_NOISE_VOICE
#define PERIOD_BITS 0x3FF
#define UNSET_PERIOD 0xFFFF
/* For noise that follows the third tone before that has played anything. */
#define DEFAULT_PERIOD 128

GwTimeline *gw_timeline_new(int rate)
{
    GwTimeline *timeline = g_new(GwTimeline, 1);
    *timeline = (GwTimeline){
        .ticks = g_array_new(FALSE, FALSE, sizeof(GwSoundTick)),
        .loop = GW_NONE,
        .rate = rate,
    };
    return timeline;
}

void gw_timeline_free(GwTimeline *timeline)
{
    if (!timeline)
        return;
    g_array_unref(timeline->ticks);
    g_free(timeline);
}

void gw_timeline_set_length(GwTimeline *timeline, int length)
{
    GwSoundTick silence = {0};
    gw_tms9919_reset(&silence.chip);
    int old_length = gw_timeline_get_length(timeline);
    g_array_set_size(timeline->ticks, length);
    for (int tick = old_length; tick < length; tick++)
        *gw_timeline_get(timeline, tick) = silence;
}

void gw_sound_tick_write(GwSoundTick *tick, uint8_t byte)
{
    uint8_t noise = tick->chip.noise;
    gw_tms9919_write(&tick->chip, byte);
    if (tick->chip.latch == GW_TMS9919_LATCH_NOISE && tick->chip.noise == noise)
        tick->restarts_noise = true;
}

bool gw_sound_tick_needs_pitch(const GwSoundTick *tick, int voice)
{
    if (gw_sound_tick_get_level(tick, voice) > 0)
        return true;
    return voice == 2 && gw_sound_tick_get_level(tick, NOISE) > 0 &&
           (tick->chip.noise & GW_TMS9919_NOISE_RATE_MASK) == GW_TMS9919_NOISE_FROM_TONE;
}

static bool voice_sounds_alike(const GwSoundTick *a, const GwSoundTick *b, int voice)
{
    if (a->chip.attenuation[voice] != b->chip.attenuation[voice])
        return false;
    if (!gw_sound_tick_needs_pitch(a, voice))
        return true;
    return voice == NOISE ? a->chip.noise == b->chip.noise
                          : a->chip.tone[voice] == b->chip.tone[voice];
}

bool gw_sound_ticks_sound_alike(const GwSoundTick *a, const GwSoundTick *b)
{
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        if (!voice_sounds_alike(a, b, voice))
            return false;
    }
    return true;
}

static int note_level(const GwScore *score, const GwNote *note, int age)
{
    int index = note->envelope[GW_ENVELOPE_VOLUME];
    if (index == GW_NONE)
        return note->volume;
    int level = gw_envelope_get_value(gw_score_get_envelope(score, index), age);
    return MAX(0, level - (GW_MAX_VOLUME - note->volume));
}

static int note_period(const GwScore *score, const GwNote *note, int voice, int age)
{
    int index = note->envelope[GW_ENVELOPE_PITCH];
    int bend =
        index == GW_NONE ? 0 : gw_envelope_get_value(gw_score_get_envelope(score, index), age);
    return gw_pitch_to_period(note->pitch + bend, voice) & PERIOD_BITS;
}

static void render_note(const GwScore *score, const GwNote *note, int voice, GwSoundTick *ticks,
                        int count)
{
    bool has_pitch = gw_note_has_pitch(note, voice);
    int period = 0;
    for (int age = 0; age < count; age++) {
        GwTms9919 *chip = &ticks[age].chip;
        chip->attenuation[voice] = GW_TMS9919_SILENT - note_level(score, note, age);
        if (has_pitch && (age == 0 || note->envelope[GW_ENVELOPE_PITCH] != GW_NONE))
            period = note_period(score, note, voice, age);

        if (voice != NOISE) {
            chip->tone[voice] = period;
            continue;
        }
        chip->noise = note->noise;
        if (has_pitch && chip->attenuation[2] == GW_TMS9919_SILENT)
            chip->tone[2] = period;
    }
    if (voice == NOISE)
        ticks[0].restarts_noise = note->restart;
}

static bool runs_into(const GwSoundTick *last, const GwSoundTick *next, int voice)
{
    if (voice == NOISE &&
        (next->restarts_noise ||
         (gw_sound_tick_needs_pitch(next, 2) && next->chip.attenuation[2] == GW_TMS9919_SILENT &&
          last->chip.tone[2] != next->chip.tone[2])))
        return false;
    return gw_sound_tick_get_level(last, voice) > 0 && voice_sounds_alike(last, next, voice);
}

static void render_voice(const GwScore *score, int voice, GwTimeline *timeline)
{
    int previous_start = 0;
    for (guint i = 0; i < score->notes[voice]->len; i++) {
        const GwNote *note = gw_score_get_note(score, voice, i);
        int start = gw_score_pulse_to_tick(score, note->start);
        int end = gw_score_pulse_to_tick(score, gw_note_get_end(note));
        end = MIN(end, gw_timeline_get_length(timeline));
        if (end <= start)
            continue;
        GwSoundTick *first = gw_timeline_get(timeline, start);
        render_note(score, note, voice, first, end - start);
        if (start - previous_start > 1 && runs_into(first - 1, first, voice))
            first[-1].chip.attenuation[voice] = GW_TMS9919_SILENT;
        previous_start = start;
    }
}

GwTimeline *gw_score_render_notes(const GwScore *score)
{
    GwTimeline *timeline = gw_timeline_new(score->rate);
    timeline->exclusive = score->exclusive;
    int length = MIN(gw_score_pulse_to_tick(score, gw_score_get_length(score)), GW_MAX_TICKS);
    gw_timeline_set_length(timeline, length);
    for (int tick = 0; tick < length; tick++)
        gw_timeline_get(timeline, tick)->chip.tone[2] = UNSET_PERIOD;

    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++)
        render_voice(score, voice, timeline);

    uint16_t period = DEFAULT_PERIOD;
    for (int tick = 0; tick < length; tick++) {
        uint16_t *third = &gw_timeline_get(timeline, tick)->chip.tone[2];
        period = *third = *third == UNSET_PERIOD ? period : *third;
    }
    return timeline;
}

GwTimeline *gw_score_render(const GwScore *score)
{
    GwTimeline *timeline = gw_score_render_notes(score);
    if (score->loop == GW_NONE)
        return timeline;

    timeline->loop = MIN(gw_score_pulse_to_tick(score, score->loop), GW_MAX_TICKS - 2);
    int length = MAX(gw_timeline_get_length(timeline), timeline->loop + 2);
    gw_timeline_set_length(timeline, length);
    *gw_timeline_get(timeline, length - 1) =
        (GwSoundTick){.chip = gw_timeline_get(timeline, length - 2)->chip};
    return timeline;
}

bool gw_score_noise_is_overruled(const GwScore *score, const GwNote *noise)
{
    guint index = gw_score_seek(score, 2, noise->start);
    return noise->tuned && index < score->notes[2]->len &&
           gw_score_get_note(score, 2, index)->start < gw_note_get_end(noise);
}
