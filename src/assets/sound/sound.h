/* The asset of a tune or an effect. It compiles to a sound list, with the symbols LABEL and
 * LABEL_SIZE; one that plays from VDP RAM also has LABEL_VDP, the address to copy it to. */
#pragma once

#include "assets/asset.h"
#include "assets/sound/list.h"

#define GW_TYPE_SOUND (gw_sound_get_type())
G_DECLARE_FINAL_TYPE(GwSound, gw_sound, GW, SOUND, GwAsset)

/* Takes the score. `name` is as for gw_asset_new(). */
GwSound *gw_sound_new_from_score(const char *name, GwScore *score);

/* Change it in place, or replace it; then touch and commit the asset. */
GwScore *gw_sound_get_score(GwSound *sound);
void gw_sound_take_score(GwSound *sound, GwScore *score);

/* A score as the whole text of a file and back, for the clipboard. */
char *gw_score_to_text(const GwScore *score);
GwScore *gw_score_from_text(const char *name, const char *text, GError **error);

/* The lines that start the list and, unless it loops, wait for its end. Labels are chosen that do
 * not occur in `source`. Without a VDP address the list is played from GROM, which a 9900 program
 * has only in a cartridge. */
char *gw_sound_write_code(GwSound *sound, GwCodeSyntax syntax, const char *source);
