#include "app/sound/session.h"

#include <glib/gi18n.h>
#include <math.h>

G_DEFINE_FINAL_TYPE(GwSoundSession, gw_sound_session, G_TYPE_OBJECT)

static void forget_derived(GwSoundSession *session)
{
    g_clear_pointer(&session->timeline, gw_timeline_free);
    g_clear_pointer(&session->list, gw_sound_list_free);
    g_clear_pointer(&session->bass_offer, gw_score_free);
}

static void gw_sound_session_finalize(GObject *object)
{
    GwSoundSession *session = GW_SOUND_SESSION(object);
    forget_derived(session);
    gw_playback_free(session->playback);
    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++)
        g_free(session->pen_envelopes[kind]);
    g_object_unref(session->sound);
    G_OBJECT_CLASS(gw_sound_session_parent_class)->finalize(object);
}

static void gw_sound_session_class_init(GwSoundSessionClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_sound_session_finalize;
    const char *const plain_signals[] = {"changed", "moved", "reveal", "replaced"};
    for (size_t i = 0; i < G_N_ELEMENTS(plain_signals); i++)
        g_signal_new(plain_signals[i], GW_TYPE_SOUND_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                     NULL, G_TYPE_NONE, 0);
    g_signal_new("message", GW_TYPE_SOUND_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void announce_move(void *session)
{
    g_signal_emit_by_name(session, "moved");
}

static void gw_sound_session_init(GwSoundSession *session)
{
    session->playback = gw_playback_new(announce_move, session);
    session->snap = GW_PULSES_PER_BEAT / 2;
    session->octave = 4;
    session->keys_enter_notes = true;
    session->pen = gw_note_make(0, session->snap, 0);
    session->pen.volume = 13; /* TI advises against three voices at full volume */
}

static void on_sound_changed(GwSoundSession *session)
{
    forget_derived(session);
    int tick = gw_playback_get_tick(session->playback);
    if (tick != GW_NONE)
        gw_playback_start(session->playback, gw_sound_session_list(session),
                          gw_sound_session_score(session)->rate, tick);
    gw_sound_session_refresh(session);
}

GwSoundSession *gw_sound_session_new(GwSound *sound)
{
    GwSoundSession *session = g_object_new(GW_TYPE_SOUND_SESSION, NULL);
    session->sound = g_object_ref(sound);
    for (int voice = GW_NOISE; voice >= 0; voice--) {
        if (gw_sound_get_score(sound)->notes[voice]->len > 0)
            session->voice = voice;
    }
    g_signal_connect_object(sound, "changed", G_CALLBACK(on_sound_changed), session,
                            G_CONNECT_SWAPPED);
    return session;
}

static unsigned silenced_voices(const GwSoundSession *session)
{
    return session->soloed ? ~session->soloed : session->muted;
}

bool gw_sound_session_is_audible(GwSoundSession *session, int voice)
{
    return !(silenced_voices(session) & 1u << voice);
}

void gw_sound_session_refresh(GwSoundSession *session)
{
    gw_playback_set_muted(session->playback, silenced_voices(session));
    g_signal_emit_by_name(session, "changed");
}

void gw_sound_session_say(GwSoundSession *session, const char *message)
{
    g_signal_emit_by_name(session, "message", message);
}

GwScore *gw_sound_session_score(GwSoundSession *session)
{
    return gw_sound_get_score(session->sound);
}

const GwTimeline *gw_sound_session_timeline(GwSoundSession *session)
{
    if (!session->timeline)
        session->timeline = gw_score_render_notes(gw_sound_session_score(session));
    return session->timeline;
}

const GwSoundList *gw_sound_session_list(GwSoundSession *session)
{
    if (!session->list)
        session->list = gw_score_compile(gw_sound_session_score(session));
    return session->list;
}

void gw_sound_session_touch(GwSoundSession *session)
{
    gw_asset_touch(GW_ASSET(session->sound));
}

void gw_sound_session_commit(GwSoundSession *session, const char *key)
{
    gw_sound_session_touch(session);
    if (key)
        gw_asset_commit_merging(GW_ASSET(session->sound), key);
    else
        gw_asset_commit(GW_ASSET(session->sound));
}

static void explain(GwSoundSession *session, GwScoreEdit result)
{
    static const char *const reasons[] = {
        [GW_SCORE_EDIT_TOO_LOW] = N_("That is lower than the voice can play."),
        [GW_SCORE_EDIT_TOO_HIGH] = N_("That is higher than the voice can play."),
        [GW_SCORE_EDIT_OUT_OF_TIME] = N_("A note must lie between the start and one hour."),
        [GW_SCORE_EDIT_NO_PITCH] = N_("Plain noise has no pitch, so a tone voice cannot play it."),
    };
    gw_sound_session_say(session, _(reasons[result]));
}

bool gw_sound_session_conclude(GwSoundSession *session, GwScoreEdit result)
{
    if (result == GW_SCORE_EDIT_DONE)
        gw_sound_session_commit(session, NULL);
    else
        explain(session, result);
    return result == GW_SCORE_EDIT_DONE;
}

static bool snaps_to_ticks(GwSoundSession *session)
{
    return session->snap == GW_SNAP_TO_TICKS || gw_sound_session_score(session)->is_effect;
}

int gw_sound_session_snap(GwSoundSession *session, int pulse)
{
    const GwScore *score = gw_sound_session_score(session);
    if (snaps_to_ticks(session))
        return gw_score_tick_to_pulse(score, gw_score_pulse_to_tick(score, pulse));
    return (int)lround((double)pulse / session->snap) * session->snap;
}

int gw_sound_session_step(GwSoundSession *session, int pulse, int steps)
{
    const GwScore *score = gw_sound_session_score(session);
    if (snaps_to_ticks(session))
        return gw_score_tick_to_pulse(score, gw_score_pulse_to_tick(score, pulse) + steps);
    return gw_sound_session_snap(session, pulse) + steps * session->snap;
}

int gw_sound_session_snap_down(GwSoundSession *session, int pulse)
{
    int nearest = gw_sound_session_snap(session, pulse);
    return nearest <= pulse ? nearest : gw_sound_session_step(session, nearest, -1);
}

void gw_sound_session_set_cursor(GwSoundSession *session, int pulse)
{
    session->cursor = CLAMP(pulse, 0, gw_score_get_last_pulse(gw_sound_session_score(session)));
    if (gw_sound_session_is_playing(session))
        gw_sound_session_play(session, session->cursor);
    gw_sound_session_refresh(session);
    g_signal_emit_by_name(session, "reveal");
}

void gw_sound_session_play(GwSoundSession *session, int pulse)
{
    const GwScore *score = gw_sound_session_score(session);
    int tick = pulse < gw_score_get_length(score) ? gw_score_pulse_to_tick(score, pulse) : 0;
    if (!gw_playback_start(session->playback, gw_sound_session_list(session), score->rate, tick))
        gw_sound_session_say(session, _("The sound list is larger than the console can address"));
}

bool gw_sound_session_is_playing(GwSoundSession *session)
{
    return gw_playback_get_tick(session->playback) != GW_NONE;
}

int gw_sound_session_get_tick(GwSoundSession *session)
{
    return gw_sound_session_is_playing(session)
               ? gw_playback_get_tick(session->playback)
               : gw_score_pulse_to_tick(gw_sound_session_score(session), session->cursor);
}

void gw_sound_session_audition(GwSoundSession *session, int voice, const GwNote *note)
{
    gw_playback_audition(session->playback, gw_sound_session_score(session), voice, note);
    g_autofree char *text = gw_sound_describe_note(note, voice);
    gw_sound_session_say(session, text);
}

void gw_sound_session_audition_selection(GwSoundSession *session)
{
    int voice;
    const GwNote *note = gw_score_get_first_selected(gw_sound_session_score(session), &voice);
    if (note)
        gw_sound_session_audition(session, voice, note);
}

void gw_sound_session_pick_up(GwSoundSession *session, const GwNote *note)
{
    session->pen.length = note->length;
    session->pen.volume = note->volume;
    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++) {
        int index = note->envelope[kind];
        g_free(session->pen_envelopes[kind]);
        session->pen_envelopes[kind] =
            index == GW_NONE
                ? NULL
                : g_strdup(gw_score_get_envelope(gw_sound_session_score(session), index)->name);
    }
}

static GwNote note_from_pen(GwSoundSession *session, int start)
{
    GwNote note = gw_note_make(start, session->pen.length, 0);
    note.volume = session->pen.volume;
    note.selected = true;
    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++) {
        if (session->pen_envelopes[kind])
            note.envelope[kind] = gw_score_find_envelope(gw_sound_session_score(session),
                                                         session->pen_envelopes[kind], kind);
    }
    return note;
}

int gw_sound_session_get_envelope(GwSoundSession *session, GwEnvelopeKind kind)
{
    int voice;
    const GwNote *note = gw_score_get_first_selected(gw_sound_session_score(session), &voice);
    return note ? note->envelope[kind] : note_from_pen(session, 0).envelope[kind];
}

typedef struct {
    GwEnvelopeKind kind;
    int index;
} EnvelopeChoice;

static void set_envelope(GwNote *note, int voice G_GNUC_UNUSED, void *data)
{
    const EnvelopeChoice *choice = data;
    note->envelope[choice->kind] = choice->index;
}

void gw_sound_session_use_envelope(GwSoundSession *session, GwEnvelopeKind kind, int index)
{
    const GwScore *score = gw_sound_session_score(session);
    g_free(session->pen_envelopes[kind]);
    session->pen_envelopes[kind] =
        index == GW_NONE ? NULL : g_strdup(gw_score_get_envelope(score, index)->name);
    gw_score_for_selected(score, set_envelope, &(EnvelopeChoice){kind, index});
    gw_sound_session_commit(session, NULL);
}

GwNote gw_sound_session_make_note(GwSoundSession *session, int voice, int start, int key)
{
    GwNote note = note_from_pen(session, start);
    note.pitch = key * GW_SEMITONE;
    return voice == GW_NOISE ? gw_note_as_bass(note) : note;
}

GwNote gw_sound_session_make_noise(GwSoundSession *session, int start, int row)
{
    GwNote note = note_from_pen(session, start);
    note.noise = gw_noise_from_row(row);
    return note;
}

/* Takes the score. */
static void offer_bass(GwSoundSession *session, GwScore *score, GwScoreEdit result)
{
    g_clear_pointer(&session->bass_offer, gw_score_free);
    if (result == GW_SCORE_EDIT_DONE) {
        session->bass_offer = score;
    } else {
        gw_score_free(score);
        explain(session, result);
    }
    gw_sound_session_refresh(session);
}

bool gw_sound_session_enter(GwSoundSession *session, int voice, const GwNote *note)
{
    GwScore *score = gw_sound_session_score(session);
    gw_score_select_all(score, false);
    GwScoreEdit result = gw_score_put_note(score, voice, note);
    if (result != GW_SCORE_EDIT_DONE) {
        GwScore *with_bass = gw_score_copy(score);
        if (result == GW_SCORE_EDIT_TOO_LOW)
            result = gw_score_put_note(with_bass, GW_NOISE, (GwNote[]){gw_note_as_bass(*note)});
        offer_bass(session, with_bass, result);
        return false;
    }
    session->voice = voice;
    gw_sound_session_pick_up(session, note);
    gw_sound_session_audition(session, voice, note);
    gw_sound_session_touch(session);
    return true;
}

void gw_sound_session_offer_move(GwSoundSession *session, const GwScore *from, int pulses,
                                 int cents, int rows)
{
    GwScore *with_bass = gw_score_copy(from);
    offer_bass(session, with_bass, gw_score_move_selection(with_bass, pulses, cents, rows, true));
}

void gw_sound_session_move(GwSoundSession *session, int pulses, int cents, int rows)
{
    GwScore *score = gw_sound_session_score(session);
    GwScoreEdit result = gw_score_move_selection(score, pulses, cents, rows, false);
    if (result == GW_SCORE_EDIT_TOO_LOW) {
        gw_sound_session_offer_move(session, score, pulses, cents, rows);
    } else if (gw_sound_session_conclude(session, result)) {
        if (cents != 0 || rows != 0)
            gw_sound_session_audition_selection(session);
        g_signal_emit_by_name(session, "reveal");
    }
}

void gw_sound_session_accept_bass(GwSoundSession *session)
{
    if (!session->bass_offer)
        return;
    gw_sound_take_score(session->sound, g_steal_pointer(&session->bass_offer));
    session->voice = GW_NOISE;
    gw_sound_session_commit(session, NULL);
    gw_sound_session_audition_selection(session);
}

void gw_sound_session_decline_bass(GwSoundSession *session)
{
    g_clear_pointer(&session->bass_offer, gw_score_free);
    gw_sound_session_refresh(session);
}

char *gw_sound_describe_pitch(int pitch, int voice)
{
    GwKeyName name = gw_key_get_name(gw_pitch_get_key(pitch));
    if (pitch < gw_pitch_get_lowest(voice))
        return g_strdup_printf(_("%s: below 110 Hz, only as periodic-noise bass"), name.text);

    double hz = gw_period_get_frequency(gw_pitch_to_period(pitch, voice), voice);
    int error = (int)lround(gw_pitch_get_error(pitch, voice));
    if (error == 0)
        return g_strdup_printf(_("%s: %.1f Hz, in tune"), name.text, hz);
    return g_strdup_printf(
        error > 0 ? ngettext("%s: %.1f Hz, %d cent sharp", "%s: %.1f Hz, %d cents sharp", error)
                  : ngettext("%s: %.1f Hz, %d cent flat", "%s: %.1f Hz, %d cents flat", -error),
        name.text, hz, ABS(error));
}

char *gw_sound_describe_note(const GwNote *note, int voice)
{
    return gw_note_has_pitch(note, voice) ? gw_sound_describe_pitch(note->pitch, voice)
                                          : g_strdup(gw_sound_get_noise_name(note->noise));
}

const char *gw_sound_get_voice_name(int voice)
{
    static const char *const names[] = {N_("Voice 1"), N_("Voice 2"), N_("Voice 3"), N_("Noise")};
    return _(names[voice]);
}
