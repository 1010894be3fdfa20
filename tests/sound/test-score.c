/* Pitches, the file format, and edits. */
#include "scores.h"

#include "support/support.h"

#define NOISE GW_TMS9919_NOISE_VOICE
#define BEAT GW_PULSES_PER_BEAT

static void test_pitches(void)
{
    g_assert_cmpint(gw_pitch_to_period(6900, 0), ==, 254);
    g_assert_cmpint(gw_pitch_to_period(4500, 0), ==, 1017);
    g_assert_cmpfloat_with_epsilon(gw_pitch_get_error(6900, 0), 1.57, 0.01);
    g_assert_cmpfloat_with_epsilon(gw_pitch_get_error(10800, 0), -17.9, 0.1);
    g_assert_true(gw_pitch_is_playable(4500, 0));
    g_assert_false(gw_pitch_is_playable(4400, 0));
    g_assert_true(gw_pitch_is_playable(4400, NOISE));

    for (int voice = 2; voice <= NOISE; voice++) {
        for (int period = 1; period <= 1024; period++) {
            int pitch = gw_pitch_from_period(period, voice);
            g_assert_true(gw_pitch_is_playable(pitch, voice));
            g_assert_cmpint(gw_pitch_to_period(pitch, voice), ==, period);
        }
    }
    for (int key = -2, parsed; key <= 165; key++) {
        g_assert_true(gw_key_parse(gw_key_get_name(key).text, &parsed));
        g_assert_cmpint(parsed, ==, key);
    }
}

static void test_version_1(void)
{
    g_autofree char *text =
        gw_test_read(g_test_get_dir(G_TEST_DIST), "sound/samples/version-1.sound");
    g_autoptr(GError) error = NULL;
    g_autoptr(GwScore) score = gw_score_from_text("version-1.sound", text, &error);
    g_assert_no_error(error);
    g_autofree char *saved = gw_score_to_text(score);
    g_assert_cmpstr(saved, ==, text);

    /* A beat is 32 ticks. */
    g_autoptr(GArray) played = play_score(score, 200);
    const GwSoundTick *ticks = &g_array_index(played, GwSoundTick, 0);
    g_assert_cmpint(ticks[2].chip.attenuation[0], ==, 6);
    g_assert_cmpint(ticks[2].chip.noise, ==, 6);
    g_assert_cmpint(ticks[40].chip.tone[0], ==, 162);
    g_assert_cmpint(ticks[40].chip.tone[2], ==, 114);
    g_assert_true(gw_sound_ticks_sound_alike(&ticks[40], &ticks[40 + 96]));
}

static void test_text_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int round = 0; round < 300; round++) {
        g_autoptr(GwScore) score = random_score(random);
        g_autofree char *text = gw_score_to_text(score);
        g_autoptr(GError) error = NULL;
        g_autoptr(GwScore) loaded = gw_score_from_text("random.sound", text, &error);
        g_assert_no_error(error);
        g_autofree char *again = gw_score_to_text(loaded);
        g_assert_cmpstr(again, ==, text);
        g_autoptr(GwSoundList) before = gw_score_compile(score);
        g_autoptr(GwSoundList) after = gw_score_compile(loaded);
        g_assert_cmpmem(before->bytes->data, before->bytes->len, after->bytes->data,
                        after->bytes->len);
    }
}

static void test_written_by_hand(void)
{
    g_autoptr(GwScore) score =
        score_from("VOICE 1\n// a comment\n+\t1/2 bb3\n+ .5 Rest\n+ 30T e4 Volume=3");
    assert_notes(score, "voice 1; 0 0.5 A#3; 1 1 E4 volume=3");
}

static void test_errors(void)
{
    static const char *const cases[][2] = {
        {"tempo 12", "bad.sound:2: expected a tempo from 30 to 600"},
        {"tempo 120,5", "expected a tempo"},
        {"tempo 120 5", "“5” is not expected"},
        {"loop 1\ntempo 90", "bad.sound:3: “tempo” must come before"},
        {"0 1 A4", "“0” is not expected"},
        {"voice 4", "expected one of 1, 2, 3, noise"},
        {"voice 1\n0 1 G2", "bad.sound:3: G2 is below 110 Hz"},
        {"voice 1\n0 1 H4", "expected a note"},
        {"voice 1\n0 1", "expected a note"},
        {"voice 1\n0 0 A4", "no length"},
        {"voice 1\n0 1/0 A4", "expected a time"},
        {"voice 1\n0 1e9 A4", "expected a time"},
        {"voice 1\n0 99999999999 A4", "60 minutes at most"},
        {"voice 1\n0 99999999999t A4", "60 minutes at most"},
        {"voice 1\n0 2 A4\n1 1 B4", "bad.sound:4: this note starts before"},
        {"voice 1\n0 1 A4 volume=16", "volume from 0 to 15"},
        {"voice 1\n0 1 A4 restart", "cannot have “restart”"},
        {"voice 1\n0 1 A4 envelope=soft", "“volume-envelope soft”"},
        {"voice 1\n0 1 A4 envelope=", "must end with a value"},
        {"volume-envelope a 15 |", "must end with a value"},
        {"volume-envelope a 16", "from 0 to 15"},
        {"volume-envelope a 1\nvolume-envelope a 2", "two envelopes"},
        {"pitch-envelope a 1*216000 2", "too long"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat("gromwell sound 1\n", cases[i][0], NULL);
        g_autoptr(GError) error = NULL;
        g_assert_null(gw_score_from_text("bad.sound", text, &error));
        gw_assert_contains(error->message, cases[i][1]);
    }
}

static void test_put_note(void)
{
    g_autoptr(GwScore) score = score_from("voice 1\n0 2 C4\n2 1 D4\n3 2 E4");
    GwNote note = gw_note_make(BEAT, 3 * BEAT, 6900);
    g_assert_cmpint(gw_score_put_note(score, 0, &note), ==, GW_SCORE_EDIT_DONE);
    assert_notes(score, "voice 1; 0 1 C4; 1 3 A4; 4 1 E4");

    note.pitch = 4400;
    g_assert_cmpint(gw_score_put_note(score, 0, &note), ==, GW_SCORE_EDIT_TOO_LOW);
    assert_notes(score, "voice 1; 0 1 C4; 1 3 A4; 4 1 E4");
}

static void test_move(void)
{
    g_autoptr(GwScore) score = score_from("voice 1\n0 1 C3\n1 1 C4\nvoice noise\n3 1 white-high");
    gw_score_select_all(score, true);
    g_assert_cmpint(gw_score_move_selection(score, BEAT, 200, 1, false), ==, GW_SCORE_EDIT_DONE);
    const char *moved = "voice 1; 1 1 D3; 2 1 D4\nvoice noise; 4 1 white-medium";
    assert_notes(score, moved);

    g_assert_cmpint(gw_score_move_selection(score, -2 * BEAT, 0, 0, false), ==,
                    GW_SCORE_EDIT_OUT_OF_TIME);
    g_assert_cmpint(gw_score_move_selection(score, 0, -1200, 0, false), ==, GW_SCORE_EDIT_TOO_LOW);
    g_assert_cmpint(gw_score_move_selection_to_voice(score, 1), ==, GW_SCORE_EDIT_NO_PITCH);
    assert_notes(score, moved);

    gw_score_move_selection(score, 0, -1200, 0, true);
    assert_notes(score, "voice 1; 2 1 D3\nvoice noise; 1 1 D2; 4 1 white-medium");
}

static void test_resize_and_snap(void)
{
    g_autoptr(GwScore) score = score_from("voice 1\n0.1 0.8 C4\n1.9 0.05 D4");
    gw_score_select_all(score, true);
    gw_score_snap_selection(score, BEAT / 2);
    assert_notes(score, "voice 1; 0 1 C4; 2 0.5 D4");
    gw_score_resize_selection(score, 0, -BEAT / 2, BEAT / 4);
    assert_notes(score, "voice 1; 0 0.5 C4; 2 0.25 D4");
    gw_score_resize_selection(score, -BEAT, 0, BEAT / 4);
    assert_notes(score, "voice 1; 0 0.5 C4; 1 1.25 D4");
}

static void test_clipboard(void)
{
    g_autoptr(GwScore) from = score_from("volume-envelope soft 9 8\nvoice 1\n0 1 C4\n"
                                         "2 1 D4 envelope=soft\n3 1 E4 envelope=soft bend=0,50");
    gw_score_select_all(from, true);
    gw_score_get_note(from, 0, 0)->selected = false;
    g_autoptr(GwScore) clip = gw_score_copy_selection(from);
    g_autoptr(GwScore) to = score_from("voice 2\n0 8 A4");

    gw_score_paste(to, clip, 4 * BEAT, 1);
    assert_notes(to, "voice 2; 0 4 A4; 4 1 D4 envelope=soft; 5 1 E4 envelope=soft bend=0,50");
    g_assert_cmpuint(gw_score_measure_selection(to, NULL, NULL), ==, 2);

    gw_score_remove_envelope(to, gw_score_find_envelope(to, "soft", GW_ENVELOPE_VOLUME));
    assert_notes(to, "voice 2; 0 4 A4; 4 1 D4; 5 1 E4 bend=0,50");
}

static void test_insert_time(void)
{
    g_autoptr(GwScore) score = score_from("loop 2\nvoice 1\n0 1 C4\n1 1 D4\n2 2 E4");
    gw_score_insert_time(score, BEAT, 4 * BEAT);
    assert_notes(score, "voice 1; 0 1 C4; 5 1 D4; 6 2 E4");
    gw_score_insert_time(score, BEAT, -5 * BEAT);
    assert_notes(score, "voice 1; 0 1 C4; 1 2 E4");
    g_assert_cmpint(score->loop, ==, BEAT);
}

static void test_drawing_spares_other_notes(void)
{
    g_autoptr(GwScore) score = score_from("view effect\nvolume-envelope soft 9 8\nvoice 1\n"
                                          "0 4t A4\n10t 4t C5 envelope=soft");
    g_autoptr(GwTimeline) timeline = gw_score_render_notes(score);
    gw_timeline_draw_level(timeline, 0, 3, 12);
    gw_timeline_draw_period(timeline, 0, 4, 127);
    gw_score_take_drawing(score, timeline, 0, 3, 5);
    assert_notes(score, "voice 1; 0 5t A4 envelope=15*3,12 bend=0*4,1200; 10t 4t C5 envelope=soft");
}

static void test_drawing_is_what_plays(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int round = 0; round < 300; round++) {
        g_autoptr(GwScore) score = random_score(random);
        g_autoptr(GwTimeline) drawn = gw_score_render_notes(score);
        int voice = g_rand_int_range(random, 0, 4), first = g_rand_int_range(random, 0, 60);
        for (int tick = first; tick < first + 8; tick++)
            gw_timeline_draw_level(drawn, voice, tick, 1 + (tick * 7) % 15);
        gw_score_take_drawing(score, drawn, voice, first, first + 8);

        g_autofree char *text = gw_score_to_text(score);
        g_autoptr(GError) error = NULL;
        g_autoptr(GwScore) loaded = gw_score_from_text("drawn.sound", text, &error);
        g_assert_no_error(error);
        g_autoptr(GwTimeline) heard = gw_score_render_notes(loaded);
        for (int tick = first; tick < first + 8; tick++)
            g_assert_cmpint(gw_sound_tick_get_level(gw_timeline_get(heard, tick), voice), ==,
                            1 + (tick * 7) % 15);
    }
}

static void test_cut_to_size(void)
{
    g_autoptr(GwScore) score = gw_score_new();
    for (int i = 0; i < 100; i++)
        gw_score_put_note(score, 0, (GwNote[]){gw_note_make(i * BEAT, BEAT, 4800 + i % 2 * 700)});
    g_assert_false(gw_score_cut_to_size(score, 1000));
    g_assert_true(gw_score_cut_to_size(score, 100));
    /* 8 bytes for the first note, 4 for each other, 3 for the end: 23 notes, so 5 whole bars. */
    g_assert_cmpuint(gw_score_count_notes(score), ==, 20);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/score/pitches", test_pitches);
    g_test_add_func("/text/version-1", test_version_1);
    g_test_add_func("/text/round-trip", test_text_round_trip);
    g_test_add_func("/text/written-by-hand", test_written_by_hand);
    g_test_add_func("/text/errors", test_errors);
    g_test_add_func("/edit/put-note", test_put_note);
    g_test_add_func("/edit/move", test_move);
    g_test_add_func("/edit/resize-and-snap", test_resize_and_snap);
    g_test_add_func("/edit/clipboard", test_clipboard);
    g_test_add_func("/edit/insert-time", test_insert_time);
    g_test_add_func("/edit/drawing-spares-other-notes", test_drawing_spares_other_notes);
    g_test_add_func("/edit/drawing-is-what-plays", test_drawing_is_what_plays);
    g_test_add_func("/edit/cut-to-size", test_cut_to_size);
    return g_test_run();
}
