#include "assets/graphics/text-form.h"

#include "assets/graphics/colors.h"

#include <glib/gi18n.h>
#include <string.h>

const char *const gw_no_yes_words[] = {"no", "yes", NULL};

gboolean gw_read_line_end(const GwAssetReader *reader, int count, GError **error)
{
    if (reader->word_count > count)
        return gw_asset_reader_fail(reader, error, _("the line should end before “%s”"),
                                    reader->words[count]);
    return TRUE;
}

gboolean gw_read_number_line(const GwAssetReader *reader, int least, int most, int *value,
                             GError **error)
{
    return gw_asset_reader_number(reader, 1, least, most, value, error) &&
           gw_read_line_end(reader, 2, error);
}

gboolean gw_read_choice_line(const GwAssetReader *reader, const char *const *choices, int *value,
                             GError **error)
{
    return gw_asset_reader_choice(reader, 1, choices, value, error) &&
           gw_read_line_end(reader, 2, error);
}

gboolean gw_read_color_pair(const GwAssetReader *reader, int index, guint8 *pair, GError **error)
{
    int foreground, background;

    if (!gw_asset_reader_choice(reader, index, gw_color_words, &foreground, error) ||
        !gw_asset_reader_choice(reader, index + 1, gw_color_words, &background, error))
        return FALSE;
    *pair = gw_color_pair(foreground, background);
    return TRUE;
}

void gw_write_color_pair(GString *text, guint8 pair)
{
    g_string_append_printf(text, " %s %s", gw_color_words[pair >> 4], gw_color_words[pair & 15]);
}

gboolean gw_is_symbol_name(const char *name)
{
    return g_ascii_isalpha(*name) &&
           name[strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_")] == '\0';
}

gboolean gw_read_name(const GwAssetReader *reader, int index, char **name, GError **error)
{
    const char *word = index < reader->word_count ? reader->words[index] : "";

    if (!gw_is_symbol_name(word))
        return gw_asset_reader_fail(
            reader, error, _("expected a name of letters, digits and “_”, not “%s”"), word);
    g_free(*name);
    *name = g_ascii_strup(word, -1);
    return TRUE;
}

gboolean gw_read_pixel_row(const GwAssetReader *reader, int index, int width, guint *bits,
                           GError **error)
{
    const char *word = index < reader->word_count ? reader->words[index] : "";

    if (reader->line == NULL)
        return gw_asset_reader_fail_unexpected(reader, error);
    if ((int)strlen(word) != width || (int)strspn(word, ".#") != width)
        return gw_asset_reader_fail(reader, error,
                                    _("expected a row of %d pixels, each “.” or “#”, not “%s”"),
                                    width, word);
    *bits = 0;
    for (int x = 0; x < width; x++)
        *bits = *bits << 1 | (word[x] == '#');
    return TRUE;
}

void gw_write_pixel_row(GString *text, guint bits, int width)
{
    while (width-- > 0)
        g_string_append_c(text, bits >> width & 1 ? '#' : '.');
}

gboolean gw_follow_name(char **name, const char *old_name, const char *new_name)
{
    if (g_strcmp0(*name, old_name) != 0)
        return FALSE;
    g_free(*name);
    *name = g_strdup(new_name);
    return TRUE;
}

gboolean gw_follow_sprite_name(const char *label, char **name, const char *old_name,
                               const char *new_name)
{
    if (label == NULL || *name == NULL)
        return FALSE;
    g_autofree char *prefix = g_strconcat(label, ".", NULL);
    return g_str_has_prefix(old_name, prefix) &&
           gw_follow_name(name, old_name + strlen(prefix), new_name + strlen(prefix));
}
