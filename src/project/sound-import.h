/* The one way in for sounds from elsewhere: MIDI, VGM, and sound lists as bytes or source.
 * Every function adds to `report`, a line each, what did not come across as it was. */
#pragma once

#include "assets/sound/sound.h"
#include "formats/midi.h"
#include "project/build.h"

typedef struct {
    char *tracks; /* MIDI: numbers and ranges such as "1,3-4", or NULL for all */
    gboolean list_tracks;
    gboolean noise_bass;
    char *label; /* source: the list's label, or NULL for the first list */
    gboolean pal;
    int max_bytes; /* 0 for one GROM; negative for no limit */
} GwSoundImportOptions;

void gw_sound_import_options_clear(GwSoundImportOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwSoundImportOptions, gw_sound_import_options_clear)

/* The command line's options, which are parsed into `options`. */
GOptionGroup *gw_sound_import_option_group(GwSoundImportOptions *options);

/* By its extension. */
gboolean gw_sound_import_accepts(const char *path);
gboolean gw_sound_import_is_midi(const char *path);

/* Errors name the file. With `list_tracks` this only reports a MIDI file's tracks, and returns NULL
 * without an error. */
GwScore *gw_sound_import_file(const char *path, const GwSoundImportOptions *options,
                              GString *report, GError **error);

GwMidi *gw_sound_import_read_midi(const char *path, GError **error);
void gw_sound_import_shorten(GwScore *score, int max_bytes, GString *report);

/* Some lines of data in any dialect. Names that they do not define are looked up in `build`, which
 * may be NULL. */
GwScore *gw_sound_import_lines(const char *lines, GwBuild *build, GString *report, GError **error);
