/* The window's side of bringing sounds in, and of taking them out as files or code. */
#pragma once

#include "app/shell/workbench.h"
#include "assets/sound/sound.h"

void gw_sound_register_importers(GwWorkbench *workbench);
void gw_sound_import_selection(GwWorkbench *workbench);
void gw_sound_import_from_memory(GwWorkbench *workbench);

/* Takes the score, adds it to the project, opens it, and shows the report unless that is empty. */
void gw_sound_add_imported(GwWorkbench *workbench, const char *name, GwScore *score,
                           const char *report);

/* Lets the user choose among the file's tracks. */
gboolean gw_sound_import_midi(GwWorkbench *workbench, const char *path);

/* `format` is "wav", "vgm", "bytes" or "source". */
void gw_sound_choose_export(GwWorkbench *workbench, GwSound *sound, const char *format);
void gw_sound_insert_code(GwWorkbench *workbench, GwSound *sound);
