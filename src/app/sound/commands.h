/* The editing commands of the menu and the keyboard. They work on the selected notes; in the
 * effects view, when nothing is selected, on the tick at the cursor. */
#pragma once

#include "app/sound/session.h"

void gw_sound_transpose(GwSoundSession *session, int semitones);
void gw_sound_change_volume(GwSoundSession *session, int steps);
/* These two count lines of the grid. */
void gw_sound_shift(GwSoundSession *session, int steps);
void gw_sound_lengthen(GwSoundSession *session, int steps);
void gw_sound_snap_to_grid(GwSoundSession *session);
void gw_sound_move_to_voice(GwSoundSession *session, int voice);
void gw_sound_duplicate(GwSoundSession *session);
void gw_sound_delete(GwSoundSession *session);
/* At the cursor; a negative count removes bars. */
void gw_sound_insert_bars(GwSoundSession *session, int count);

/* The selected notes as the text of a sound file, or NULL if there are none. */
char *gw_sound_copy(GwSoundSession *session);
/* At the cursor, which moves on past the notes. */
void gw_sound_paste(GwSoundSession *session, const char *text);
