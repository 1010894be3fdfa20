#include "assets/sound/presets.h"

#include "assets/sound/timeline.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define NOISE GW_TMS9919_NOISE_VOICE
#define LOWEST_KEY 45
#define KEY_RANGE 64.0
#define SWEEP_RANGE 96.0 /* semitones, from one end of the slider to the other */
#define WOBBLE_RANGE 12.0
#define SHORTEST_TICKS 3.0
#define LONGEST_TICKS 180.0

typedef enum {
    SOURCE_TONE,
    SOURCE_WHITE,
    SOURCE_PERIODIC,
    SOURCE_TONE_AND_HISS,
} Source;

typedef struct {
    const char *id;
    const char *title;
    Source source;
    int sliders[GW_SLIDERS]; /* pitch, sweep, length, decay, wobble */
    int wobble_ticks;
    int step_ticks; /* how long each of `steps` lasts; 0 for none */
    int step_count;
    int steps[4]; /* semitones */
    bool steps_repeat;
} Preset;

static const Preset presets[] = {
    {"shot", N_("Shot"), SOURCE_TONE_AND_HISS, {72, 14, 34, 70, 0}, .wobble_ticks = 2},
    {"laser", N_("Laser"), SOURCE_TONE, {85, 10, 48, 45, 30}, .wobble_ticks = 3},
    {"jump", N_("Jump"), SOURCE_TONE, {22, 70, 40, 40, 0}, .wobble_ticks = 4},
    {"explosion", N_("Explosion"), SOURCE_WHITE, {80, 18, 72, 90, 20}, .wobble_ticks = 5},
    {"hit", N_("Hit"), SOURCE_WHITE, {90, 22, 24, 85, 0}, .wobble_ticks = 2},
    {"coin", N_("Coin"), SOURCE_TONE, {59, 50, 48, 80, 0}, 4, 4, 2, {0, 5}, false},
    {"power-up", N_("Power-up"), SOURCE_TONE, {30, 70, 60, 35, 0}, 4, 2, 4, {0, 4, 7, 12}, true},
    {"fall", N_("Fall"), SOURCE_TONE, {75, 18, 76, 25, 6}, .wobble_ticks = 6},
    {"alarm", N_("Alarm"), SOURCE_TONE, {52, 50, 75, 0, 0}, 6, 8, 2, {5, 0}, true},
    {"engine", N_("Engine"), SOURCE_PERIODIC, {35, 62, 80, 10, 10}, .wobble_ticks = 4},
    {"blip", N_("Blip"), SOURCE_TONE, {56, 50, 8, 20, 0}, .wobble_ticks = 2},
};

int gw_preset_count(void)
{
    return G_N_ELEMENTS(presets);
}

const char *gw_preset_get_id(int preset)
{
    return presets[preset].id;
}

const char *gw_preset_get_title(int preset)
{
    return _(presets[preset].title);
}

int gw_preset_find(const char *id)
{
    for (int preset = 0; preset < gw_preset_count(); preset++) {
        if (g_ascii_strcasecmp(presets[preset].id, id) == 0)
            return preset;
    }
    return GW_NONE;
}

GwRecipe gw_preset_get_recipe(int preset)
{
    GwRecipe recipe = {.preset = preset};
    memcpy(recipe.sliders, presets[preset].sliders, sizeof recipe.sliders);
    return recipe;
}

static double slider(const GwRecipe *recipe, GwSlider which)
{
    return (double)recipe->sliders[which] / GW_SLIDER_MAX;
}

static int period_at(const GwRecipe *recipe, int tick, double progress)
{
    const Preset *preset = &presets[recipe->preset];
    double key = LOWEST_KEY + round(slider(recipe, GW_SLIDER_PITCH) * KEY_RANGE);
    key += (slider(recipe, GW_SLIDER_SWEEP) - 0.5) * SWEEP_RANGE * progress;
    key += slider(recipe, GW_SLIDER_WOBBLE) * WOBBLE_RANGE *
           cos(2 * G_PI * tick / preset->wobble_ticks);
    if (preset->step_ticks > 0) {
        int step = tick / preset->step_ticks;
        key += preset->steps[preset->steps_repeat ? step % preset->step_count
                                                  : MIN(step, preset->step_count - 1)];
    }
    return MIN(gw_pitch_to_period((int)lround(key * GW_SEMITONE), 0), GW_TMS9919_MAX_PERIOD);
}

static void make_tick(const GwRecipe *recipe, int tick, int length, GwTms9919 *chip)
{
    Source source = presets[recipe->preset].source;
    double progress = (double)tick / (length - 1);
    int attenuation = (int)(slider(recipe, GW_SLIDER_DECAY) * (GW_TMS9919_SILENT - 1) * progress);

    /* The third tone is the one that can tune the noise. */
    chip->tone[2] = period_at(recipe, tick, progress);
    if (source == SOURCE_WHITE || source == SOURCE_PERIODIC) {
        chip->noise =
            GW_TMS9919_NOISE_FROM_TONE | (source == SOURCE_WHITE ? GW_TMS9919_NOISE_WHITE : 0);
        chip->attenuation[NOISE] = attenuation;
        return;
    }
    chip->attenuation[2] = attenuation;
    if (source == SOURCE_TONE_AND_HISS) {
        chip->noise = GW_TMS9919_NOISE_WHITE;
        chip->attenuation[NOISE] = MIN(1 + 3 * tick, GW_TMS9919_SILENT);
    }
}

static GwTimeline *make_timeline(const GwRecipe *recipe, int rate)
{
    int length = (int)lround(SHORTEST_TICKS *
                             pow(LONGEST_TICKS / SHORTEST_TICKS, slider(recipe, GW_SLIDER_LENGTH)));
    GwTimeline *timeline = gw_timeline_new(rate);
    gw_timeline_set_length(timeline, length);
    for (int tick = 0; tick < length; tick++)
        make_tick(recipe, tick, length, &gw_timeline_get(timeline, tick)->chip);
    return timeline;
}

void gw_score_follow_recipe(GwScore *score, const GwRecipe *recipe)
{
    g_autoptr(GwTimeline) timeline = make_timeline(recipe, score->rate);
    score->recipe = *recipe;
    score->end = 0;
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        g_array_set_size(score->notes[voice], 0);
        gw_score_transcribe_part(score, timeline, voice, 0, gw_timeline_get_length(timeline));
    }
}

bool gw_score_matches_recipe(const GwScore *score)
{
    if (score->recipe.preset == GW_NONE)
        return false;
    g_autoptr(GwTimeline) wanted = make_timeline(&score->recipe, score->rate);
    g_autoptr(GwTimeline) actual = gw_score_render_notes(score);
    if (gw_timeline_get_length(wanted) != gw_timeline_get_length(actual))
        return false;
    for (int tick = 0; tick < gw_timeline_get_length(wanted); tick++) {
        if (!gw_sound_ticks_sound_alike(gw_timeline_get(wanted, tick),
                                        gw_timeline_get(actual, tick)))
            return false;
    }
    return true;
}
