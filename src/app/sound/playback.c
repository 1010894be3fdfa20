#include "app/sound/playback.h"

#include "app/audio/audio-output.h"
#include "assets/sound/edit.h"
#include "export/sound-player.h"

#define TAIL_TICKS 6 /* for the filters to settle */
#define MOST_TICKS_TO_CATCH_UP 2
#define SHORTEST_AUDITION 10
#define LONGEST_AUDITION 45

struct GwPlayback {
    GwAudioOutput *output;
    GwSoundPlayer *list_player;
    GwSoundPlayer *note_player;
    int rate;
    guint timer;
    gint64 next_tick_time;
    int silent_ticks;

    GwPlaybackMoved *moved;
    void *data;
};

GwPlayback *gw_playback_new(GwPlaybackMoved *moved, void *data)
{
    GwPlayback *playback = g_new(GwPlayback, 1);
    *playback = (GwPlayback){
        .output = gw_audio_output_new(),
        .list_player = gw_sound_player_new(GW_AUDIO_SAMPLE_RATE),
        .note_player = gw_sound_player_new(GW_AUDIO_SAMPLE_RATE),
        .moved = moved,
        .data = data,
    };
    return playback;
}

void gw_playback_free(GwPlayback *playback)
{
    g_clear_handle_id(&playback->timer, g_source_remove);
    g_object_unref(playback->output);
    gw_sound_player_free(playback->list_player);
    gw_sound_player_free(playback->note_player);
    g_free(playback);
}

static void play_tick(GwPlayback *playback)
{
    bool is_busy = gw_sound_player_is_playing(playback->list_player) ||
                   gw_sound_player_is_playing(playback->note_player);
    playback->silent_ticks = is_busy ? 0 : playback->silent_ticks + 1;

    g_autoptr(GArray) mix = g_array_new(FALSE, FALSE, sizeof(int16_t));
    g_autoptr(GArray) note = g_array_new(FALSE, FALSE, sizeof(int16_t));
    gw_sound_player_tick(playback->list_player, mix);
    gw_sound_player_tick(playback->note_player, note);
    int16_t *samples = &g_array_index(mix, int16_t, 0);
    for (guint i = 0; i < MIN(mix->len, note->len); i++)
        samples[i] = (int16_t)CLAMP(samples[i] + g_array_index(note, int16_t, i), -32767, 32767);
    gw_audio_output_push(playback->output, samples, mix->len);
}

static gboolean on_timer(void *data)
{
    GwPlayback *playback = data;
    gint64 now = g_get_monotonic_time(), tick_time = G_USEC_PER_SEC / playback->rate;
    bool was_playing = gw_sound_player_is_playing(playback->list_player);

    playback->next_tick_time =
        MAX(playback->next_tick_time, now - MOST_TICKS_TO_CATCH_UP * tick_time);
    for (; playback->next_tick_time <= now; playback->next_tick_time += tick_time)
        play_tick(playback);

    guint wait = (guint)((playback->next_tick_time - now) / 1000 + 1);
    playback->timer =
        playback->silent_ticks < TAIL_TICKS ? g_timeout_add(wait, on_timer, playback) : 0;
    if (was_playing)
        playback->moved(playback->data);
    return G_SOURCE_REMOVE;
}

static void run_clock(GwPlayback *playback, int rate)
{
    playback->rate = rate;
    playback->silent_ticks = 0;
    gw_sound_player_set_rate(playback->list_player, rate);
    gw_sound_player_set_rate(playback->note_player, rate);
    if (playback->timer)
        return;
    playback->next_tick_time = g_get_monotonic_time();
    playback->timer = g_timeout_add(0, on_timer, playback);
}

bool gw_playback_start(GwPlayback *playback, const GwSoundList *list, int rate, int tick)
{
    run_clock(playback, rate);
    bool fits = gw_sound_player_start(playback->list_player, list, tick);
    playback->moved(playback->data);
    return fits;
}

void gw_playback_stop(GwPlayback *playback)
{
    gw_sound_player_stop(playback->list_player);
    playback->moved(playback->data);
}

int gw_playback_get_tick(const GwPlayback *playback)
{
    return gw_sound_player_is_playing(playback->list_player)
               ? gw_sound_player_get_tick(playback->list_player)
               : GW_NONE;
}

void gw_playback_set_muted(GwPlayback *playback, unsigned voices)
{
    gw_sound_player_set_muted(playback->list_player, voices);
}

void gw_playback_audition(GwPlayback *playback, const GwScore *score, int voice, const GwNote *note)
{
    g_autoptr(GwScore) alone = gw_score_copy_without_notes(score);
    alone->loop = GW_NONE;
    alone->end = 0;
    int ticks = gw_score_pulse_to_tick(score, note->length);
    GwNote start = *note;
    start.start = 0;
    start.length = gw_score_tick_to_pulse(score, CLAMP(ticks, SHORTEST_AUDITION, LONGEST_AUDITION));
    if (gw_score_put_note(alone, voice, &start) != GW_SCORE_EDIT_DONE)
        return;

    g_autoptr(GwSoundList) list = gw_score_compile(alone);
    run_clock(playback, score->rate);
    gw_sound_player_start(playback->note_player, list, 0);
}
