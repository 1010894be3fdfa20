#include "assets/reader.h"

#include "base/error.h"

#include <glib/gi18n.h>

#define BLANKS " \t"

void gw_asset_reader_init(GwAssetReader *reader, const char *name, const char *text)
{
    *reader = (GwAssetReader){.name = name, .rest = text};
    gw_asset_reader_next(reader);
}

void gw_asset_reader_clear(GwAssetReader *reader)
{
    g_clear_pointer(&reader->line, g_free);
    g_clear_pointer(&reader->words, g_strfreev);
    reader->word_count = 0;
}

static void split_words(GwAssetReader *reader)
{
    GPtrArray *words = g_ptr_array_new();
    for (const char *at = reader->line; *at; at += strspn(at, BLANKS)) {
        size_t length = strcspn(at, BLANKS);
        g_ptr_array_add(words, g_strndup(at, length));
        at += length;
    }
    reader->word_count = words->len;
    g_ptr_array_add(words, NULL);
    reader->words = (char **)g_ptr_array_free(words, FALSE);
}

gboolean gw_asset_reader_next(GwAssetReader *reader)
{
    gw_asset_reader_clear(reader);
    while (*reader->rest) {
        size_t length = strcspn(reader->rest, "\n");
        g_autofree char *line = g_strstrip(g_strndup(reader->rest, length));
        reader->rest += length + (reader->rest[length] == '\n');
        reader->line_number++;
        if (*line && !g_str_has_prefix(line, "//")) {
            reader->line = g_steal_pointer(&line);
            split_words(reader);
            return TRUE;
        }
    }
    return FALSE;
}

gboolean gw_asset_reader_is(const GwAssetReader *reader, const char *keyword)
{
    return reader->line && g_ascii_strcasecmp(reader->words[0], keyword) == 0;
}

const char *gw_asset_reader_text(const GwAssetReader *reader, int index)
{
    const char *at = reader->line ? reader->line : "";
    while (index-- > 0) {
        at += strcspn(at, BLANKS);
        at += strspn(at, BLANKS);
    }
    return at;
}

static const char *word_at(const GwAssetReader *reader, int index)
{
    return index < reader->word_count ? reader->words[index] : "";
}

gboolean gw_asset_reader_number(const GwAssetReader *reader, int index, int least, int most,
                                int *value, GError **error)
{
    const char *word = word_at(reader, index);
    gboolean is_hex = word[0] == '>';
    gint64 number;
    if (!g_ascii_string_to_signed(word + is_hex, is_hex ? 16 : 10, least, most, &number, NULL))
        return gw_asset_reader_fail(reader, error, _("expected a number from %d to %d, not “%s”"),
                                    least, most, word);
    *value = number;
    return TRUE;
}

gboolean gw_asset_reader_choice(const GwAssetReader *reader, int index, const char *const *choices,
                                int *value, GError **error)
{
    const char *word = word_at(reader, index);
    for (int i = 0; choices[i]; i++) {
        if (g_ascii_strcasecmp(word, choices[i]) == 0) {
            *value = i;
            return TRUE;
        }
    }
    g_autofree char *list = g_strjoinv(", ", (char **)choices);
    return gw_asset_reader_fail(reader, error, _("expected one of %s, not “%s”"), list, word);
}

gboolean gw_asset_reader_fail(const GwAssetReader *reader, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return gw_fail(error, GW_ERROR_INVALID, "%s:%d: %s", reader->name, MAX(reader->line_number, 1),
                   message);
}

gboolean gw_asset_reader_fail_unexpected(const GwAssetReader *reader, GError **error)
{
    if (!reader->line)
        return gw_asset_reader_fail(reader, error, _("the file ends too early"));
    g_autofree char *word =
        g_utf8_substring(reader->words[0], 0, MIN(g_utf8_strlen(reader->words[0], -1), 40));
    return gw_asset_reader_fail(reader, error, _("“%s” is not expected here"), word);
}
