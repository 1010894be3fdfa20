/* The compiler, and the reading of lists back into notes. */
#include "scores.h"

#include "assets/sound/presets.h"
#include "support/support.h"

#define ROUNDS 400

static void assert_compiles_to(const char *lines, const char *expected)
{
    g_autoptr(GwScore) score = score_from(lines);
    g_autoptr(GwSoundList) list = gw_score_compile(score);
    g_autoptr(GString) hex = g_string_new(NULL);
    for (guint i = 0; i < list->blocks->len; i++) {
        const GwSoundBlock *block = &g_array_index(list->blocks, GwSoundBlock, i);
        g_string_append(hex, i ? " " : "");
        for (guint n = 0; n < block->size; n++)
            g_string_append_printf(hex, "%02X", list->bytes->data[block->offset + n]);
    }
    g_assert_cmpstr(hex->str, ==, expected);
}

#define ALONE "other-voices leave\n"

static void test_only_changes(void)
{
    assert_compiles_to("voice 1\n0 1 A4", "068E0F90BFDFFF1E 019F00");
    /* The period's high bits stay from >0FE to >0F0, and the volume from note to note. */
    assert_compiles_to(ALONE "voice 1\n0 1 A4\n1 1 A#4\n2 1 B4",
                       "038E0F901E 01801E 02820E1E 019F00");
    assert_compiles_to(ALONE "voice 2\n0 10t A4 envelope=15*4,13", "03AE0FB004 01B206 01BF00");
    assert_compiles_to("", "049FBFDFFF00");
}

static void test_long_waits(void)
{
    assert_compiles_to(ALONE "voice 1\n0 255t A4", "038E0F90FF 019F00");
    assert_compiles_to(ALONE "voice 1\n0 256t A4", "038E0F90FF 019001 019F00");
    assert_compiles_to(ALONE "voice 3\n600t 1t A4", "01DFFF 01DFFF 01DF5A 03CE0FD001 01DF00");
}

static void test_repeated_notes_are_separate(void)
{
    assert_compiles_to(ALONE "voice 1\n0 1 A4\n1 1 A4", "038E0F901D 019F01 01901E 019F00");
}

static void test_loop_keeps_time(void)
{
    /* A bar of 120 ticks: 30, 89, and one for the jump. */
    assert_compiles_to(ALONE "loop 0\nvoice 1\n0 1 A4", "038E0F901E 019F59 000000");
    /* At the loop the period is A4's the first time, and B4's after that. */
    assert_compiles_to(ALONE "loop 1\nend 3\nvoice 1\n0 2 A4\n2 1 B4",
                       "038E0F901E 028E0F1E 02820E1D 000005");
}

static void test_bass(void)
{
    /* 111861 / (15 * 55 Hz) = 136 */
    assert_compiles_to(ALONE "voice noise\n0 1 A1", "05C808DFE3F01E 01FF00");
}

static void test_pal(void)
{
    assert_compiles_to(ALONE "rate 50\nvoice 1\n0 2 A4", "038E0F9032 019F00");
}

static void test_addresses(void)
{
    g_autoptr(GwSound) sound =
        gw_sound_new_from_score("tune", score_from(ALONE "loop 1\nvoice 1\n0 2 A4"));
    g_autoptr(GwCompiledAsset) in_grom = gw_asset_compile(GW_ASSET(sound), NULL);
    g_autoptr(GBytes) placed = gw_compiled_asset_locate(in_grom, 0x68FE);
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(placed, &size);
    g_assert_cmpmem(bytes + size - 3, 3, "\x00\x69\x03", 3);

    gw_sound_get_score(sound)->vdp_address = 0x1000;
    gw_asset_touch(GW_ASSET(sound));
    g_autoptr(GwCompiledAsset) in_vdp = gw_asset_compile(GW_ASSET(sound), NULL);
    g_assert_cmpuint(in_vdp->relocations->len, ==, 0);
    g_assert_cmpmem(in_vdp->bytes->data + size - 3, 3, "\x00\x10\x05", 3);

    gw_sound_get_score(sound)->vdp_address = 0x3FFA;
    gw_asset_touch(GW_ASSET(sound));
    g_autoptr(GError) error = NULL;
    g_assert_null(gw_asset_compile(GW_ASSET(sound), &error));
    gw_assert_contains(error->message, "do not fit in VDP RAM");
}

static void test_description(void)
{
    GwTms9919 chip;
    gw_tms9919_reset(&chip);
    const uint8_t bytes[] = {0x8E, 0x0F, 0x92, 0xBF, 0xC9, 0x0F, 0xE5, 0xF0};
    g_autofree char *text = gw_sound_describe_bytes(bytes, sizeof bytes, &chip);
    g_assert_cmpstr(text, ==, "1: A4, vol 13; 2: off; 3: 449 Hz; noise: white, medium, vol 15");
}

static GArray *unroll(const GwTimeline *timeline, int ticks)
{
    GwSoundTick silence = {0};
    gw_tms9919_reset(&silence.chip);
    GArray *all = g_array_new(FALSE, FALSE, sizeof(GwSoundTick));
    for (int tick = 0; ticks-- > 0; tick++) {
        if (tick == gw_timeline_get_length(timeline) && timeline->loop != GW_NONE)
            tick = timeline->loop;
        g_array_append_vals(
            all,
            tick < gw_timeline_get_length(timeline) ? gw_timeline_get(timeline, tick) : &silence,
            1);
    }
    return all;
}

static void test_list_plays_the_score(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < ROUNDS; round++) {
        g_autoptr(GwScore) score = random_score(random);
        g_autoptr(GwTimeline) timeline = gw_score_render(score);
        int ticks = 3 * gw_timeline_get_length(timeline) + 5;
        g_autoptr(GArray) wanted = unroll(timeline, ticks);
        g_autoptr(GArray) played = play_score(score, ticks);
        assert_sounds_alike(wanted, played);
    }
}

/* By way of its text, as an imported sound reaches the disk. */
static GwScore *import_bytes(const uint8_t *bytes, size_t size, int rate)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwTimeline) timeline =
        gw_sound_list_read_bytes(bytes, size, 0, 0, rate, NULL, &error);
    g_assert_no_error(error);
    g_autoptr(GwScore) score = gw_score_transcribe(timeline);
    g_autofree char *text = gw_score_to_text(score);
    GwScore *loaded = gw_score_from_text("imported.sound", text, &error);
    g_assert_no_error(error);
    return loaded;
}

static void assert_same_registers(const GArray *a, const GArray *b)
{
    for (guint tick = 0; tick < a->len; tick++) {
        const GwTms9919 *first = &g_array_index(a, GwSoundTick, tick).chip;
        const GwTms9919 *second = &g_array_index(b, GwSoundTick, tick).chip;
        g_assert_cmpmem(first->tone, sizeof first->tone, second->tone, sizeof second->tone);
        g_assert_cmpmem(first->attenuation, 4, second->attenuation, 4);
        g_assert_cmpint(first->noise, ==, second->noise);
    }
}

static void test_compile_then_import(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int round = 0; round < ROUNDS; round++) {
        g_autoptr(GwScore) score = random_score(random);
        g_autoptr(GwSoundList) list = gw_score_compile(score);
        g_autoptr(GwScore) imported =
            import_bytes(list->bytes->data, list->bytes->len, score->rate);
        g_autoptr(GArray) before = play_score(score, 3 * list->length + 5);
        g_autoptr(GArray) after = play_score(imported, 3 * list->length + 5);
        assert_same_registers(before, after);
    }
}

static GByteArray *random_list(GRand *random)
{
    GByteArray *bytes = g_byte_array_new();
    uint8_t starts[12];
    int blocks = g_rand_int_range(random, 1, 13);
    for (int block = 0; block < blocks; block++) {
        uint8_t count = (uint8_t)g_rand_int_range(random, 1, 8);
        starts[block] = (uint8_t)bytes->len;
        g_byte_array_append(bytes, &count, 1);
        for (int i = 0; i <= count; i++) {
            uint8_t byte = (uint8_t)(i == count ? g_rand_int_range(random, 1, 6)
                                                : g_rand_int_range(random, i ? 0 : 0x80, 256));
            g_byte_array_append(bytes, &byte, 1);
        }
    }
    if (g_rand_boolean(random))
        return g_byte_array_append(bytes, (uint8_t[]){4, 0x9F, 0xBF, 0xDF, 0xFF, 0}, 6);
    return g_byte_array_append(bytes,
                               (uint8_t[]){0, 0, starts[g_rand_int_range(random, 0, blocks)]}, 3);
}

static void test_any_list_imports(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int round = 0; round < ROUNDS; round++) {
        g_autoptr(GByteArray) bytes = random_list(random);
        g_autoptr(GwScore) imported = import_bytes(bytes->data, bytes->len, 60);
        g_autoptr(GArray) before = play_bytes(bytes->data, bytes->len, 300);
        g_autoptr(GArray) after = play_score(imported, 300);
        assert_sounds_alike(before, after);
    }
}

/* The explosion of TI's GPL Programmer's Guide: white noise that falls in three steps while it
 * fades, with the noise register written in every block. */
static void test_explosion(void)
{
    const uint8_t waits[] = {5, 18, 16, 14, 12, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 1};
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    for (int i = 0; i < 16; i++) {
        uint8_t block[] = {2, 0xE4 + (i >= 6) + (i >= 11), i ? 0xF0 + i - 1 : 0xF2, waits[i]};
        g_byte_array_append(bytes, block, sizeof block);
    }
    g_byte_array_append(bytes, (uint8_t[]){1, 0xFF, 0}, 3);

    g_autoptr(GwScore) score = import_bytes(bytes->data, bytes->len, 60);
    g_autoptr(GwSoundList) list = gw_score_compile(score);
    g_assert_cmpmem(list->bytes->data, list->bytes->len, bytes->data, bytes->len);
}

static void test_import_finds_the_music(void)
{
    g_autoptr(GwScore) score =
        score_from("tempo 112.5\npitch-envelope v 0*4 | 25*2 -25*2\nvoice 1\n"
                   "0 0.25 C4\n+ 0.75 E4\n+ 8 A3 bend=v");
    g_autoptr(GwSoundList) list = gw_score_compile(score);
    g_autoptr(GwScore) imported = import_bytes(list->bytes->data, list->bytes->len, 60);
    g_assert_cmpfloat(imported->tempo, ==, 112.5);
    assert_notes(imported, "voice 1; 0 0.25 C4; 0.25 0.75 E4; 1 8 A3 bend=0*4,|,26*2,-25*2");
}

static void assert_refused(const char *bytes, size_t size, const char *message)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(
        gw_sound_list_read_bytes((const uint8_t *)bytes, size, 0x6000, 0, 60, NULL, &error));
    gw_assert_contains(error->message, message);
}

static void test_bad_lists(void)
{
    assert_refused("", 0, "no bytes");
    assert_refused("\x01\x90\x05\x03\x8E", 5, "breaks off in its block at >6003");
    assert_refused("\x01\x90\x05\x00\x70\x00", 6, "leads to >7000");
    assert_refused("\x02HI\x00", 4, "not a sound list");
}

static void test_lists_without_silence(void)
{
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GwTimeline) hanging = gw_sound_list_read_bytes(
        (const uint8_t *)"\x03\x8E\x0F\x90\x00", 5, 0, 0, 60, report, NULL);
    g_assert_cmpint(gw_timeline_get_length(hanging), ==, 30);
    gw_assert_contains(report->str, "leaves a voice sounding");

    g_autoptr(GwTimeline) spinning =
        gw_sound_list_read_bytes((const uint8_t *)"\x00\x00\x00", 3, 0, 0, 60, report, NULL);
    g_assert_cmpint(spinning->loop, ==, 0);
    gw_assert_contains(report->str, "makes no sound");
}

static void test_presets(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int round = 0; round < 20 * gw_preset_count(); round++) {
        GwRecipe recipe = gw_preset_get_recipe(round % gw_preset_count());
        for (int slider = 0; round >= gw_preset_count() && slider < GW_SLIDERS; slider++)
            recipe.sliders[slider] = g_rand_int_range(random, 0, 3) * GW_SLIDER_MAX / 2;
        g_autoptr(GwScore) score = gw_score_new();
        gw_score_follow_recipe(score, &recipe);
        g_assert_cmpuint(gw_score_count_notes(score), >, 0);

        g_autofree char *text = gw_score_to_text(score);
        g_autoptr(GwScore) loaded = gw_score_from_text("effect.sound", text, NULL);
        g_assert_true(gw_score_matches_recipe(loaded));
        gw_score_put_note(loaded, 0, (GwNote[]){gw_note_make(0, 8, 6000)});
        g_assert_false(gw_score_matches_recipe(loaded));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/compile/only-changes", test_only_changes);
    g_test_add_func("/compile/long-waits", test_long_waits);
    g_test_add_func("/compile/repeated-notes-are-separate", test_repeated_notes_are_separate);
    g_test_add_func("/compile/loop-keeps-time", test_loop_keeps_time);
    g_test_add_func("/compile/bass", test_bass);
    g_test_add_func("/compile/pal", test_pal);
    g_test_add_func("/compile/addresses", test_addresses);
    g_test_add_func("/compile/list-plays-the-score", test_list_plays_the_score);
    g_test_add_func("/compile/presets", test_presets);
    g_test_add_func("/list/description", test_description);
    g_test_add_func("/list/compile-then-import", test_compile_then_import);
    g_test_add_func("/list/any-list-imports", test_any_list_imports);
    g_test_add_func("/list/import-finds-the-music", test_import_finds_the_music);
    g_test_add_func("/list/explosion", test_explosion);
    g_test_add_func("/list/bad-lists", test_bad_lists);
    g_test_add_func("/list/lists-without-silence", test_lists_without_silence);
    return g_test_run();
}
