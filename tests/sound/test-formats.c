/* MIDI, VGM and WAV. The files are made here, byte by byte. */
#include "listen.h"
#include "scores.h"

#include "export/sound-export.h"
#include "formats/midi.h"
#include "formats/vgm.h"
#include "formats/wav.h"
#include "support/support.h"

#include <gio/gio.h>
#include <string.h>

static void add_hex(GByteArray *bytes, const char *hex)
{
    for (; *hex; hex++) {
        if (*hex == ' ')
            continue;
        uint8_t byte = (uint8_t)(g_ascii_xdigit_value(hex[0]) << 4 | g_ascii_xdigit_value(hex[1]));
        g_byte_array_append(bytes, &byte, 1);
        hex++;
    }
}

/* 96 ticks, >60, to a beat. The tracks end with NULL. */
static GBytes *make_midi(const char *const *tracks)
{
    GByteArray *file = g_byte_array_new();
    add_hex(file, "4D546864 00000006 0001 0000 0060");
    for (; *tracks; tracks++) {
        add_hex(file, "4D54726B 00000000");
        guint start = file->len;
        add_hex(file, *tracks);
        add_hex(file, "00 FF2F00");
        file->data[start - 1] = (uint8_t)(file->len - start);
        file->data[11]++;
    }
    return g_byte_array_free_to_bytes(file);
}

#define MIDI(...) make_midi((const char *const[]){__VA_ARGS__, NULL})

static GwScore *arrange(GBytes *made, const bool *chosen, bool noise_bass, GString *report)
{
    g_autoptr(GBytes) file = made;
    g_autoptr(GError) error = NULL;
    g_autoptr(GwMidi) midi = gw_midi_read(file, &error);
    g_assert_no_error(error);
    return gw_midi_arrange(midi, chosen, 60, noise_bass, report);
}

/* With running status across a clock and a system-exclusive message, and a note-on of velocity 0 as
 * an end. */
#define MELODY "00 FF0304 4C656164  00 90457F  60 4500  00 F8 00 F0027EF7  00 4740  30 804700"
#define BASS "00 91217F  8140 812100"
#define DRUMS "00 99247F  00 2A7F  60 2A7F"

static void test_midi_notes(void)
{
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GwScore) score =
        arrange(MIDI("00 FF5103 061A80  00 FF5804 03021808", MELODY), NULL, false, report);
    g_assert_cmpfloat(score->tempo, ==, 150);
    g_assert_cmpint(score->beats_per_bar, ==, 3);
    assert_notes(score, "voice 1; 0 1 A4; 1 0.5 B4 volume=9");
    g_assert_cmpstr(report->str, ==, "");
}

static void test_midi_tempo_change(void)
{
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GwScore) score =
        arrange(MIDI("8140 FF5103 0F4240", "00 903C7F 60 3C00 00 3E7F 60 3E00 00 407F 60 4000"),
                NULL, false, report);
    assert_notes(score, "voice 1; 0 1 C4; 1 1 D4; 2 2 E4");
    gw_assert_contains(report->str, "tempo changes");
}

static void test_midi_keeps_outer_lines(void)
{
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GwScore) score = arrange(
        MIDI("00 90307F 00 3C7F 00 407F 00 437F 00 487F  60 3000 00 3C00 00 4000 00 4300 00 4800"),
        NULL, false, report);
    assert_notes(score, "voice 1; 0 1 C5\nvoice 2; 0 1 C3\nvoice 3; 0 1 G4");
    g_assert_cmpstr(report->str, ==,
                    "1. Unnamed (channel 1, 5 notes): 2 notes did not fit, the first in bar 1.\n");
}

static void test_midi_tracks_bass_and_drums(void)
{
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GwScore) raised =
        arrange(MIDI(MELODY, BASS, DRUMS), (bool[]){false, true, true}, false, report);
    assert_notes(raised, "voice 1; 0 2 A2\n"
                         "voice noise; 0 6t white-low envelope=drum; 1 2t white-high volume=12");
    gw_assert_contains(report->str, "2. Unnamed (channel 2, 1 note): 1 note was moved by octaves");
    gw_assert_contains(report->str, "3. Drums (channel 10, 3 notes): 1 note did not fit");

    g_autoptr(GwScore) with_bass = arrange(MIDI(MELODY, BASS), NULL, true, report);
    assert_notes(with_bass, "voice 1; 0 1 A4; 1 0.5 B4 volume=9\nvoice noise; 0 2 A1");
}

static void assert_midi_refused(GBytes *made, const char *message)
{
    g_autoptr(GBytes) file = made;
    g_autoptr(GError) error = NULL;
    g_assert_null(gw_midi_read(file, &error));
    gw_assert_contains(error->message, message);
}

static void test_bad_midi(void)
{
    assert_midi_refused(g_bytes_new("", 0), "not a MIDI file");
    assert_midi_refused(MIDI("00 FF0300"), "no notes");
    assert_midi_refused(MIDI(MELODY, "00 4040"), "damaged at byte 64, in track 2");
    assert_midi_refused(MIDI("00 FF017F"), "damaged");
    assert_midi_refused(MIDI("00 90457F FFFFFF7F 4500"), "more than 60 minutes");

    g_autoptr(GBytes) whole = MIDI(MELODY, BASS);
    for (size_t size = 14; size < g_bytes_get_size(whole); size++)
        assert_midi_refused(g_bytes_new_from_bytes(whole, 0, size), "cut short");
}

static GBytes *make_vgm(uint32_t clock, const char *commands)
{
    GByteArray *file = g_byte_array_new_take(g_malloc0(0x40), 0x40);
    memcpy(file->data, (char[]){'V', 'g', 'm', ' ', 0, 0, 0, 0, 0x01, 0x01}, 10);
    clock = GUINT32_TO_LE(clock);
    memcpy(file->data + 0x0C, &clock, 4);
    add_hex(file, commands);
    return g_byte_array_free_to_bytes(file);
}

static GwScore *import_vgm(GBytes *made, GString *report)
{
    g_autoptr(GBytes) file = made;
    g_autoptr(GError) error = NULL;
    g_autoptr(GwTimeline) timeline = gw_vgm_read(file, report, &error);
    g_assert_no_error(error);
    return gw_score_transcribe(timeline);
}

static GBytes *gzip(GBytes *made)
{
    g_autoptr(GBytes) plain = made;
    g_autoptr(GZlibCompressor) compressor = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, 1);
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    g_autoptr(GOutputStream) stream =
        g_converter_output_stream_new(memory, G_CONVERTER(compressor));
    g_output_stream_write_all(stream, g_bytes_get_data(plain, NULL), g_bytes_get_size(plain), NULL,
                              NULL, NULL);
    g_output_stream_close(stream, NULL, NULL);
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(memory));
}

static void test_vgm_of_other_machines(void)
{
    g_autoptr(GString) report = g_string_new(NULL);
    /* At 4 MHz, 440 Hz is period >11C. Then an FM chip, a data block, and three PAL frames. */
    g_autoptr(GwScore) score = import_vgm(
        gzip(make_vgm(4000000, "508C 5011 5092  522800  6766 00 02000000 AAAA  63 61E406  66")),
        report);
    g_assert_cmpint(score->rate, ==, 50);
    assert_notes(score, "voice 1; 0 3t A4 volume=13");
    gw_assert_contains(report->str, "retuned");
    gw_assert_contains(report->str, "other sound chips");

    /* Sega's noise register has 16 bits, so its 55 Hz is period >7F. */
    g_autoptr(GwScore) bass = import_vgm(make_vgm(3579545, "50CF 5007 50E3 50F0 62 66"), report);
    g_autoptr(GArray) played = play_score(bass, 1);
    g_assert_cmpint(g_array_index(played, GwSoundTick, 0).chip.tone[2], ==, 135);
}

static void test_vgm_loop_loses_no_tick(void)
{
    size_t size;
    uint8_t *data =
        g_bytes_unref_to_data(make_vgm(3579545, "508E 500F  5090 62 62 5095 62  66"), &size);
    data[0x1C] = 0x44 - 0x1C;
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GwScore) score = import_vgm(g_bytes_new_take(data, size), report);
    g_autoptr(GArray) played = play_score(score, 20);
    for (int tick = 0; tick < 20; tick++)
        g_assert_cmpint(g_array_index(played, GwSoundTick, tick).chip.attenuation[0], ==,
                        tick % 3 == 2 ? 5 : 0);
}

static void test_vgm_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(GString) report = g_string_new(NULL);
    for (int round = 0; round < 200; round++) {
        g_autoptr(GwScore) score = random_score(random);
        g_autoptr(GwSoundList) list = gw_score_compile(score);
        g_autoptr(GwScore) imported = import_vgm(gw_vgm_write(list, score->rate), report);
        g_assert_cmpint(imported->rate, ==, score->rate);
        g_autoptr(GArray) before = play_score(score, 3 * list->length + 5);
        g_autoptr(GArray) after = play_score(imported, 3 * list->length + 5);
        assert_sounds_alike(before, after);
    }
    g_assert_cmpstr(report->str, ==, "");
}

static void assert_vgm_refused(GBytes *made, const char *message)
{
    g_autoptr(GBytes) file = made;
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(gw_vgm_read(file, report, &error));
    gw_assert_contains(error->message, message);
}

static void test_bad_vgm(void)
{
    assert_vgm_refused(g_bytes_new("", 0), "not a VGM file");
    assert_vgm_refused(make_vgm(0, "66"), "no part for an SN76489");
    assert_vgm_refused(make_vgm(3579545, "5090 62 50"), "cut short");
    assert_vgm_refused(make_vgm(3579545, "6766 00 FFFFFF7F 66"), "cut short");
    assert_vgm_refused(make_vgm(3579545, "62 20 66"), "byte 65, 0x20");
    assert_vgm_refused(g_bytes_new("\x1F\x8B\x08 rubbish", 11), "compressed data is damaged");

    size_t size = (size_t)65 << 20;
    assert_vgm_refused(gzip(g_bytes_new_take(g_malloc0(size), size)), "more than 64 MB");
    g_autoptr(GString) waits = g_string_new(NULL);
    for (int i = 0; i < 3000; i++)
        g_string_append(waits, "61FFFF");
    assert_vgm_refused(make_vgm(3579545, waits->str), "minutes");
}

static GBytes *damage(GBytes *file, GRand *random)
{
    size_t size = g_bytes_get_size(file);
    uint8_t *data = g_memdup2(g_bytes_get_data(file, NULL), size);
    for (int count = g_rand_int_range(random, 1, 4); count > 0; count--)
        data[g_rand_int_range(random, 0, (int)size)] = (uint8_t)g_rand_int(random);
    return g_bytes_new_take(data, size);
}

static void assert_saves_and_loads(const GwScore *score)
{
    g_autofree char *text = gw_score_to_text(score);
    g_autoptr(GError) error = NULL;
    gw_score_free(gw_score_from_text("imported.sound", text, &error));
    g_assert_no_error(error);
}

static void test_damage_gives_a_sound_or_a_message(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GBytes) midi_file = MIDI("00 FF5103 061A80  00 FF5804 03021808", MELODY, BASS, DRUMS);
    g_autoptr(GBytes) vgm_file =
        make_vgm(3579545, "508C 5011 5092 62 50C0 50E7 50F0 610010 509F 7F 66");
    for (int round = 0; round < 2000; round++) {
        g_autoptr(GBytes) file = damage(round % 2 ? midi_file : vgm_file, random);
        g_autoptr(GError) error = NULL;
        g_autoptr(GwMidi) midi = round % 2 ? gw_midi_read(file, &error) : NULL;
        g_autoptr(GwTimeline) timeline = round % 2 ? NULL : gw_vgm_read(file, report, &error);
        g_assert_true((midi || timeline) == !error);
        if (error)
            continue;
        g_autoptr(GwScore) score = midi ? gw_midi_arrange(midi, NULL, 60, round % 4 == 1, report)
                                        : gw_score_transcribe(timeline);
        assert_saves_and_loads(score);
    }
}

static void test_wav(void)
{
    g_autoptr(GwSound) sound =
        gw_sound_new_from_score("tune", score_from("loop 1\nend 2\nvoice 1\n0 1 A4\n1 1 A5"));
    g_autoptr(GBytes) file = gw_sound_export(sound, GW_SOUND_FORMAT_WAV, 0, NULL);
    unsigned rate;
    g_autoptr(GArray) samples = gw_wav_decode("tune.wav", file, &rate, NULL);
    g_assert_cmpfloat_with_epsilon((double)samples->len / rate, 1.6, 0.01);
    const int16_t *all = &g_array_index(samples, int16_t, 0);
    g_assert_cmpfloat_with_epsilon(measure_frequency(all + rate / 10, rate / 3, rate), 440.4, 0.1);
    g_assert_cmpfloat_with_epsilon(measure_frequency(all + rate * 6 / 10, rate * 8 / 10, rate),
                                   880.8, 0.1);
    g_assert_cmpint(ABS(all[samples->len - 1]), <, 10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/midi/notes", test_midi_notes);
    g_test_add_func("/midi/tempo-change", test_midi_tempo_change);
    g_test_add_func("/midi/keeps-outer-lines", test_midi_keeps_outer_lines);
    g_test_add_func("/midi/tracks-bass-and-drums", test_midi_tracks_bass_and_drums);
    g_test_add_func("/midi/bad", test_bad_midi);
    g_test_add_func("/vgm/other-machines", test_vgm_of_other_machines);
    g_test_add_func("/vgm/loop-loses-no-tick", test_vgm_loop_loses_no_tick);
    g_test_add_func("/vgm/round-trip", test_vgm_round_trip);
    g_test_add_func("/vgm/bad", test_bad_vgm);
    g_test_add_func("/formats/damage", test_damage_gives_a_sound_or_a_message);
    g_test_add_func("/wav/export", test_wav);
    return g_test_run();
}
