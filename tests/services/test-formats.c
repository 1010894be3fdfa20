#include "formats/cassette.h"
#include "formats/tifiles.h"
#include "formats/wav.h"
#include "support/support.h"

#include <math.h>

static GBytes *random_bytes(GRand *random, size_t size)
{
    uint8_t *data = g_malloc(size);
    for (size_t i = 0; i < size; i++)
        data[i] = g_rand_int(random);
    return g_bytes_new_take(data, size);
}

/* Changes a few of the first bytes, and may cut the end off. */
static GBytes *damage(GRand *random, GBytes *bytes, int reach)
{
    size_t size = g_bytes_get_size(bytes);
    uint8_t *data = g_memdup2(g_bytes_get_data(bytes, NULL), size);
    for (int i = g_rand_int_range(random, 1, 4); i > 0; i--)
        data[g_rand_int_range(random, 0, reach)] =
            g_rand_int(random) >> g_rand_int_range(random, 24, 32);
    if (g_rand_int_range(random, 0, 4) == 0)
        size = g_rand_int_range(random, 1, (int)size);
    return g_bytes_new_take(g_realloc(data, size), size);
}

static void assert_header(const GwTiFile *file, const char *expected)
{
    g_autoptr(GBytes) bytes = gw_tifiles_encode(file);
    const char *header = g_bytes_get_data(bytes, NULL);
    g_assert_cmpmem(header + GW_TIFILES_SECTORS, 8, expected, 8);
    g_assert_cmpmem(header + GW_TIFILES_NAME, 10, "NAME      ", 10);
}

static void test_tifiles_headers(void)
{
    static const uint8_t data[195];
    g_autoptr(GwTiFile) object = gw_ti_file_new("NAME", 0, 80);
    g_autoptr(GwTiFile) text = gw_ti_file_new("NAME", GW_TI_FILE_VARIABLE, 80);
    g_autoptr(GwTiFile) image = gw_ti_file_new("NAME", GW_TI_FILE_PROGRAM, 0);
    for (int i = 0; i < 15; i++) {
        gw_ti_file_append(object, data, 80);
        gw_ti_file_append(text, data, 63);
    }
    gw_ti_file_append(image, data, sizeof data);
    assert_header(object, "\x00\x05\x00\x03\xF0\x50\x0F\x00");
    assert_header(text, "\x00\x05\x80\x03\xC0\x50\x05\x00");
    assert_header(image, "\x00\x01\x01\x00\xC3\x00\x00\x00");
}

static GwTiFile *random_file(GRand *random, uint8_t flags, uint8_t record_length)
{
    GwTiFile *file = gw_ti_file_new("RANDOM", flags, record_length);
    for (int i = 0; i < 9; i++) {
        size_t size = i % 3 ? g_rand_int_range(random, 0, record_length + 1) : record_length;
        g_autoptr(GBytes) record = random_bytes(random, size);
        gw_ti_file_append(file, g_bytes_get_data(record, NULL), size);
    }
    return file;
}

static void test_tifiles_of_every_length(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int kind = 2; kind < 512; kind++) {
        g_autoptr(GwTiFile) file =
            random_file(random, kind % 2 ? GW_TI_FILE_VARIABLE : 0, kind / 2);
        g_autoptr(GBytes) bytes = gw_tifiles_encode(file);
        g_autoptr(GwTiFile) again = gw_tifiles_decode("file", bytes, NULL);
        g_assert_nonnull(again);
        g_assert_cmpstr(again->name, ==, "RANDOM");
        g_assert_cmpuint(again->records->len, ==, file->records->len);
        for (unsigned i = 0; i < file->records->len; i++)
            g_assert_true(g_bytes_equal(again->records->pdata[i], file->records->pdata[i]));
    }
}

static void test_damaged_tifiles(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    unsigned refused = 0;
    for (int i = 0; i < 3000; i++) {
        g_autoptr(GwTiFile) file = random_file(random, i % 2 ? GW_TI_FILE_VARIABLE : 0, 80);
        g_autoptr(GBytes) bytes = gw_tifiles_encode(file);
        g_autoptr(GBytes) damaged = damage(random, bytes, i % 3 ? 16 : 256);
        g_autoptr(GError) error = NULL;
        g_autoptr(GwTiFile) read = gw_tifiles_decode("file", damaged, &error);
        g_assert_true(read ? !error : g_str_has_prefix(error->message, "file "));
        refused += !read;
    }
    g_assert_cmpuint(refused, >, 0);
}

static void test_wav_encodings(void)
{
#define WAV(format, data)                                                                          \
    "RIFF\0\0\0\0WAVELIST\1\0\0\0x\0fmt \20\0\0\0" format "data\377\377\377\377" data
#define FORMAT(encoding, channels, bits)                                                           \
    encoding "\0" channels "\0\x44\xAC\0\0\0\0\0\0\0\0" bits "\0"
#define SAMPLE(wav)                                                                                \
    {                                                                                              \
        (wav), sizeof(wav) - 1                                                                     \
    }
    static const struct {
        const char *data;
        size_t size;
    } files[] = {
        SAMPLE(WAV(FORMAT("\1", "\1", "\10"), "\xC0\x40")),
        SAMPLE(WAV(FORMAT("\1", "\2", "\20"), "\1\0\0\x40\1\0\0\xC0")),
        SAMPLE(WAV(FORMAT("\1", "\1", "\30"), "\0\0\x40\0\0\xC0")),
        SAMPLE(WAV(FORMAT("\3", "\1", "\40"), "\0\0\0\x3F\0\0\0\xBF")),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        unsigned rate;
        g_autoptr(GBytes) file = g_bytes_new_static(files[i].data, files[i].size);
        g_autoptr(GArray) samples = gw_wav_decode("file", file, &rate, NULL);
        g_assert_nonnull(samples);
        g_assert_cmpuint(rate, ==, 44100);
        g_assert_cmpuint(samples->len, ==, 2);
        g_assert_cmpfloat_with_epsilon(g_array_index(samples, int16_t, 0), 16384, 2);
        g_assert_cmpfloat_with_epsilon(g_array_index(samples, int16_t, 1), -16384, 2);
    }
}

static GArray *record(GBytes *block)
{
    unsigned rate;
    g_autoptr(GBytes) wav = gw_cassette_encode((GBytes *[]){block, block}, 2);
    GArray *samples = gw_wav_decode("tape", wav, &rate, NULL);
    g_assert_cmpuint(rate, ==, 44100);
    return samples;
}

static GPtrArray *play(const GArray *samples, unsigned rate, GError **error)
{
    g_autoptr(GBytes) wav = gw_wav_encode(&g_array_index(samples, int16_t, 0), samples->len, rate);
    return gw_cassette_decode("tape", wav, error);
}

static void assert_plays(const GArray *samples, unsigned rate, GBytes *block)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) blocks = play(samples, rate, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(blocks->len, ==, 2);
    g_assert_true(g_bytes_equal(blocks->pdata[0], block));
    g_assert_true(g_bytes_equal(blocks->pdata[1], block));
}

static void test_tape_leader_tone(void)
{
    g_autoptr(GBytes) block = g_bytes_new_take(g_malloc0(256), 256);
    g_autoptr(GArray) samples = record(block);
    const int16_t *second = &g_array_index(samples, int16_t, 44100);
    unsigned periods = 0;
    for (int i = 0; i < 44100; i++)
        periods += second[i] < 0 && second[i + 1] >= 0;
    g_assert_cmpfloat_with_epsilon(periods, 689.4, 1);
    assert_plays(samples, 44100, block);
}

/* Quiet, upside down, off speed and wavering, with hum and hiss. */
static void test_worn_tape(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(GBytes) block = random_bytes(random, 512);
    g_autoptr(GArray) clean = record(block);
    for (int percent = 90; percent <= 110; percent += 20) {
        g_autoptr(GArray) worn = g_array_new(FALSE, FALSE, sizeof(int16_t));
        double at = 0;
        while (at < clean->len) {
            double seconds = worn->len / 22050.0;
            int16_t sample =
                (int16_t)(g_array_index(clean, int16_t, (unsigned)at) / -12.0 + 3000 +
                          700 * sin(2 * G_PI * 50 * seconds) + g_rand_int_range(random, -700, 700));
            g_array_append_val(worn, sample);
            at += percent / 50.0 * (1 + 0.02 * sin(20 * seconds));
        }
        assert_plays(worn, 22050, block);
    }
}

static void silence(GArray *samples, double from_byte, double bytes)
{
    const double samples_per_byte = 8 * 725.33e-6 * 44100;
    memset(&g_array_index(samples, int16_t, 22050 + (int)(from_byte * samples_per_byte)), 0,
           (size_t)(bytes * samples_per_byte) * sizeof(int16_t));
}

static void test_tape_dropouts(void)
{
    enum {
        FIRST_RECORD = 771,
        COPY = 74
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(GBytes) block = random_bytes(random, 192);
    g_autoptr(GArray) samples = record(block);
    silence(samples, FIRST_RECORD + 2, 50);
    silence(samples, FIRST_RECORD + 3 * COPY + 20, 90);
    assert_plays(samples, 44100, block);

    silence(samples, FIRST_RECORD + 2 * COPY + 30, 3);
    g_autoptr(GError) error = NULL;
    g_assert_null(play(samples, 44100, &error));
    gw_assert_contains(error->message, "record 2 of recording 1");
}

static void test_damaged_wav(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(GBytes) noise = random_bytes(random, 4000);
    g_autoptr(GBytes) wav = gw_wav_encode(g_bytes_get_data(noise, NULL), 2000, 8000);
    unsigned refused = 0;
    for (int i = 0; i < 2000; i++) {
        g_autoptr(GBytes) damaged = damage(random, wav, GW_WAV_HEADER_SIZE);
        g_autoptr(GError) error = NULL;
        g_autoptr(GPtrArray) blocks = gw_cassette_decode("tape", damaged, &error);
        g_assert_true(blocks ? blocks->len == 0 : g_str_has_prefix(error->message, "tape "));
        refused += !blocks;
    }
    g_assert_cmpuint(refused, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tifiles/headers", test_tifiles_headers);
    g_test_add_func("/tifiles/every-length", test_tifiles_of_every_length);
    g_test_add_func("/tifiles/damaged", test_damaged_tifiles);
    g_test_add_func("/wav/encodings", test_wav_encodings);
    g_test_add_func("/wav/damaged", test_damaged_wav);
    g_test_add_func("/cassette/leader-tone", test_tape_leader_tone);
    g_test_add_func("/cassette/worn", test_worn_tape);
    g_test_add_func("/cassette/dropouts", test_tape_dropouts);
    return g_test_run();
}
