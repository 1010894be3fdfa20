/* Ready-made effects, shaped by a few sliders. */
#pragma once

#include "assets/sound/score.h"

int gw_preset_count(void);
/* Its name in files. */
const char *gw_preset_get_id(int preset);
const char *gw_preset_get_title(int preset);
int gw_preset_find(const char *id);

/* The preset with its sliders as designed. */
GwRecipe gw_preset_get_recipe(int preset);

/* Replaces all notes by those of the recipe. */
void gw_score_follow_recipe(GwScore *score, const GwRecipe *recipe);

/* Whether the notes are still those of the score's recipe. */
bool gw_score_matches_recipe(const GwScore *score);
