/* The tab of a sound. Its buttons are the window's actions, which actions.c keeps in step. */
#pragma once

#include "app/shell/workbench.h"
#include "app/sound/canvas.h"

#define GW_TYPE_SOUND_EDITOR (gw_sound_editor_get_type())
G_DECLARE_FINAL_TYPE(GwSoundEditor, gw_sound_editor, GW, SOUND_EDITOR, GtkBox)

GwEditor *gw_sound_editor_new(GwWorkbench *workbench, GwDocument *document);

GwSoundSession *gw_sound_editor_get_session(GwSoundEditor *editor);
GwSoundCanvas *gw_sound_editor_get_canvas(GwSoundEditor *editor);

bool gw_sound_editor_shows_panel(GwSoundEditor *editor);
void gw_sound_editor_show_panel(GwSoundEditor *editor, bool shown);
void gw_sound_editor_show_settings(GwSoundEditor *editor);
void gw_sound_editor_edit_envelope(GwSoundEditor *editor, GwEnvelopeKind kind);
