#include "scores.h"

#include "firmware/sound-list.h"
#include "support/support.h"

#include <string.h>

GwScore *score_from(const char *lines)
{
    g_autofree char *text = g_strconcat("gromwell sound 1\n", lines, NULL);
    g_autoptr(GError) error = NULL;
    GwScore *score = gw_score_from_text("test.sound", text, &error);
    g_assert_no_error(error);
    return score;
}

char *notes_of(const GwScore *score)
{
    g_autofree char *text = gw_score_to_text(score);
    const char *voices = strstr(text, "\nvoice ");
    GString *notes = g_string_new(voices ? voices + 1 : "");
    while (g_string_replace(notes, "  ", " ", 0) > 0)
        continue;
    g_string_replace(notes, "\n\n", "\n", 0);
    g_string_replace(notes, "\n ", "; ", 0);
    return g_strchomp(g_string_free(notes, FALSE));
}

static bool one_in(GRand *random, int n)
{
    return g_rand_int_range(random, 0, n) == 0;
}

static int random_envelope(GRand *random, GwScore *score, GwEnvelopeKind kind)
{
    if (one_in(random, 2))
        return GW_NONE;
    int values[12], count = g_rand_int_range(random, 1, 13);
    for (int i = 0; i < count; i++)
        values[i] = kind == GW_ENVELOPE_VOLUME ? g_rand_int_range(random, 0, 16)
                                               : g_rand_int_range(random, -1300, 1300);
    int loop = one_in(random, 2) ? g_rand_int_range(random, 0, count) : GW_NONE;
    return gw_score_add_envelope(score, NULL, kind, values, count, loop);
}

static GwNote random_note(GRand *random, GwScore *score, int voice, int start)
{
    GwNote note = gw_note_make(start, g_rand_int_range(random, 1, one_in(random, 20) ? 3000 : 90),
                               one_in(random, 3) ? 6000 : g_rand_int_range(random, 4500, 12000));
    if (one_in(random, 2))
        note.volume = g_rand_int_range(random, 0, 16);
    if (voice == GW_TMS9919_NOISE_VOICE) {
        note.noise = (uint8_t)g_rand_int_range(random, 0, 8);
        note.restart = one_in(random, 3);
        note.tuned = (note.noise & 3) == 3 && one_in(random, 2);
        note.pitch = note.tuned ? note.pitch - 3000 : 0;
    }
    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++)
        note.envelope[kind] = random_envelope(random, score, kind);
    return note;
}

GwScore *random_score(GRand *random)
{
    GwScore *score = gw_score_new();
    score->rate = one_in(random, 3) ? 50 : 60;
    score->tempo = g_rand_int_range(random, 3000, 60001) / 100.0;
    score->exclusive = one_in(random, 2);
    score->is_effect = one_in(random, 2);
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++) {
        int pulse = 0;
        for (int count = g_rand_int_range(random, -2, 8); count > 0; count--) {
            pulse += one_in(random, 2) ? g_rand_int_range(random, 0, 60) : 0;
            GwNote note = random_note(random, score, voice, pulse);
            g_assert_cmpint(gw_score_put_note(score, voice, &note), ==, GW_SCORE_EDIT_DONE);
            pulse += note.length;
        }
    }
    if (one_in(random, 4))
        score->end = g_rand_int_range(random, 0, 2000);
    if (one_in(random, 2))
        score->loop = g_rand_int_range(random, 0, gw_score_get_length(score) + 1);
    return score;
}

typedef struct {
    const uint8_t *bytes;
    size_t size;
    GwSoundTick now;
} Bus;

static uint8_t read_byte(void *data, bool in_vdp, uint16_t address)
{
    const Bus *bus = data;
    g_assert_false(in_vdp);
    g_assert_cmpuint(address, <, bus->size);
    return bus->bytes[address];
}

static void write_byte(void *data, uint8_t byte)
{
    gw_sound_tick_write(&((Bus *)data)->now, byte);
}

GArray *play_bytes(const uint8_t *bytes, size_t size, int ticks)
{
    GArray *played = g_array_new(FALSE, FALSE, sizeof(GwSoundTick));
    Bus bus = {.bytes = bytes, .size = size};
    gw_tms9919_reset(&bus.now.chip);
    GwSoundListPlayer player = {.countdown = 1};
    while (ticks-- > 0) {
        bus.now.restarts_noise = false;
        gw_sound_list_tick(&player, &(GwSoundListBus){read_byte, write_byte, &bus});
        g_array_append_val(played, bus.now);
    }
    return played;
}

GArray *play_score(const GwScore *score, int ticks)
{
    g_autoptr(GwSoundList) list = gw_score_compile(score);
    return play_bytes(list->bytes->data, list->bytes->len, ticks);
}

void assert_sounds_alike(const GArray *a, const GArray *b)
{
    g_assert_cmpuint(a->len, ==, b->len);
    for (guint tick = 0; tick < a->len; tick++) {
        if (!gw_sound_ticks_sound_alike(&g_array_index(a, GwSoundTick, tick),
                                        &g_array_index(b, GwSoundTick, tick)))
            g_error("The sounds differ at tick %u", tick);
    }
}

void write_two_track_midi(const char *folder, const char *name, size_t missing)
{
    static const char file[] = "MThd\0\0\0\6\0\0\0\1\0\x60"
                               "MTrk\0\0\0\x14"
                               "\0\x90\x45\x64\0\x91\x21\x64"
                               "\x60\x80\x45\0\0\x81\x21\0"
                               "\0\xFF\x2F\0";
    gw_test_write_bytes(folder, name, file, sizeof file - 1 - missing);
}
