/* The volume, tuning and envelopes of the selected notes, and so of the next new one. */
#pragma once

#include "app/sound/session.h"

#include <gtk/gtk.h>

#define GW_TYPE_NOTE_PANEL (gw_note_panel_get_type())
G_DECLARE_FINAL_TYPE(GwNotePanel, gw_note_panel, GW, NOTE_PANEL, GtkGrid)

void gw_note_panel_attach(GwNotePanel *panel, GwSoundSession *session);
void gw_note_panel_edit_envelope(GwNotePanel *panel, GwEnvelopeKind kind);
