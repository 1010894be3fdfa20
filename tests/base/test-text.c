#include "base/error.h"
#include "base/text.h"
#include "support/support.h"

typedef struct {
    const char *data;
    size_t size;
} Sample;
#define SAMPLE(literal)                                                                            \
    {                                                                                              \
        (literal), sizeof(literal) - 1                                                             \
    }

static void test_each_form_decodes_and_comes_back(void)
{
    static const Sample samples[] = {
        SAMPLE("A\n\xC3\xA9\n"),
        SAMPLE("A\r\n\xC3\xA9\r\n"),
        SAMPLE("A\r\xC3\xA9\r"),
        SAMPLE("\xEF\xBB\xBF"
               "A\n\xC3\xA9\n"),
        SAMPLE("A\r\n\xE9\r\n\x1A"),
        SAMPLE("\xFF\xFE"
               "A\0\r\0\n\0\xE9\0\r\0\n\0"),
        SAMPLE("\xFE\xFF\0A\0\n\0\xE9\0\n"),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
        GwTextFormat format;
        g_autofree char *text =
            gw_text_decode("f", samples[i].data, samples[i].size, &format, NULL, NULL);
        g_assert_cmpstr(text, ==, "A\né\n");
        g_autoptr(GBytes) again = gw_text_encode("f", text, &format, NULL);
        g_assert_cmpmem(g_bytes_get_data(again, NULL), g_bytes_get_size(again), samples[i].data,
                        samples[i].size);
    }
}

static void test_records_span_sectors(void)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    for (int length = 0; length <= 80; length++)
        g_string_append_printf(lines, "%*s\n", length, "");
    GwTextFormat format = {.encoding = GW_ENCODING_TIFILES}, found;
    g_autoptr(GBytes) file = gw_text_encode("f", lines->str, &format, NULL);
    g_assert_cmpuint(g_bytes_get_size(file) % 256, ==, 128);
    g_autofree char *text = gw_text_decode("f", g_bytes_get_data(file, NULL),
                                           g_bytes_get_size(file), &found, NULL, NULL);
    g_assert_cmpstr(text, ==, lines->str);
    g_assert_cmpint(found.encoding, ==, GW_ENCODING_TIFILES);
}

static void test_refusals_name_the_place(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(gw_text_decode("game.bin", "\xAA\1\0\0\x60\x10", 6, NULL, NULL, &error));
    g_assert_cmpstr(error->message, ==, "game.bin is not a text file");
    g_clear_error(&error);
    g_assert_null(gw_text_decode("game.gpl", "A\r\nB\rC\0D\n", 9, NULL, NULL, &error));
    g_assert_cmpstr(error->message, ==, "game.gpl is not a text file: line 3 holds a zero byte");
    g_clear_error(&error);

    GwTextFormat latin1 = {.encoding = GW_ENCODING_LATIN1};
    g_assert_null(gw_text_encode("old.gpl", "A\n* 5 €\n", &latin1, &error));
    g_assert_error(error, GW_ERROR, GW_ERROR_UNSUPPORTED);
    g_assert_cmpstr(error->message, ==, "old.gpl:2: this file's encoding, Latin-1, has no “€”");
    g_clear_error(&error);

    GwTextFormat tifiles = {.encoding = GW_ENCODING_TIFILES};
    g_autofree char *long_line = g_strnfill(81, '*');
    g_assert_null(gw_text_encode("OLD", long_line, &tifiles, &error));
    g_assert_cmpstr(error->message, ==,
                    "OLD:1: a line of a DIS/VAR 80 file holds at most 80 characters");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/text/each-form", test_each_form_decodes_and_comes_back);
    g_test_add_func("/text/records", test_records_span_sectors);
    g_test_add_func("/text/refusals", test_refusals_name_the_place);
    return g_test_run();
}
