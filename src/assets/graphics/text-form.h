/* What the text forms of the graphics assets have in common. */
#pragma once

#include "assets/reader.h"

#define GW_MAX_NAME_LENGTH 40

extern const char *const gw_no_yes_words[];

/* Fails unless the line has just `count` words. */
gboolean gw_read_line_end(const GwAssetReader *reader, int count, GError **error);

/* Whole lines of a keyword and one value. */
gboolean gw_read_number_line(const GwAssetReader *reader, int least, int most, int *value,
                             GError **error);
gboolean gw_read_choice_line(const GwAssetReader *reader, const char *const *choices, int *value,
                             GError **error);

/* Two colour words, the foreground first. */
gboolean gw_read_color_pair(const GwAssetReader *reader, int index, guint8 *pair, GError **error);
void gw_write_color_pair(GString *text, guint8 pair);

/* A letter, then letters, digits and underscores. */
gboolean gw_is_symbol_name(const char *name);
/* Replaces *name with word `index` in upper case. */
gboolean gw_read_name(const GwAssetReader *reader, int index, char **name, GError **error);

/* A row of 8 or 16 pixels as "." and "#"; the leftmost is the highest bit. */
gboolean gw_read_pixel_row(const GwAssetReader *reader, int index, int width, guint *bits,
                           GError **error);
void gw_write_pixel_row(GString *text, guint bits, int width);

/* Replaces *name if it is `old_name`, and says whether it was. */
gboolean gw_follow_name(char **name, const char *old_name, const char *new_name);
/* The same for a sprite of the set `label`, where the old and new names are written SET.SPRITE. */
gboolean gw_follow_sprite_name(const char *label, char **name, const char *old_name,
                               const char *new_name);
