/* Turns a host keyboard's presses into the console's keys, frame by frame. However fast they come,
 * each stroke lasts long enough for a program to scan it, and strokes stay in order. */
#pragma once

#include "console/keys.h"

typedef struct GwTypist GwTypist;

GwTypist *gw_typist_new(void);
void gw_typist_free(GwTypist *typist);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTypist, gw_typist_free)

/* `id` names the host's key; a repeated press is ignored. The newest stroke that types a character
 * decides about SHIFT, FCTN and CTRL, since the host's Shift+' is the console's FCTN+P. */
void gw_typist_press(GwTypist *typist, unsigned id, GwKeySet keys);
void gw_typist_release(GwTypist *typist, unsigned id);
void gw_typist_release_all(GwTypist *typist);

/* The keys that are down during the next frame. */
GwKeySet gw_typist_next_frame(GwTypist *typist);
