/* A score as the lines of a .sound file, which the help page sound-format describes. */
#pragma once

#include "assets/reader.h"
#include "assets/sound/score.h"

#define GW_VDP_RAM_SIZE 0x4000

/* From the line after the first. */
GwScore *gw_score_read(GwAssetReader *reader, GError **error);
void gw_score_write(const GwScore *score, GString *text);

/* As in "15*3 12 | 9 8": a value may have a count, and a bar marks where the loop begins. */
void gw_envelope_write_values(const GwEnvelope *envelope, char separator, GString *text);
/* Takes blanks or commas between the values. After an error the envelope is as it was. */
gboolean gw_envelope_read_values(GwEnvelope *envelope, const char *text, GError **error);

/* The words of the format that both its reader and its writer need. */
extern const char *const gw_score_noise_words[];
extern const char *const gw_score_voice_words[];
extern const char *const gw_score_envelope_words[GW_ENVELOPE_KINDS];
extern const char *const gw_score_curve_words[GW_ENVELOPE_KINDS];
