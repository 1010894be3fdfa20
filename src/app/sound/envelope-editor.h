/* A popover that edits, names, copies and deletes the envelope of the selected notes. */
#pragma once

#include "app/sound/session.h"

#include <gtk/gtk.h>

#define GW_TYPE_ENVELOPE_EDITOR (gw_envelope_editor_get_type())
G_DECLARE_FINAL_TYPE(GwEnvelopeEditor, gw_envelope_editor, GW, ENVELOPE_EDITOR, GtkPopover)

GwEnvelopeEditor *gw_envelope_editor_new(GwSoundSession *session);

/* Notes without such an envelope get a new one. */
void gw_envelope_editor_open(GwEnvelopeEditor *editor, GwEnvelopeKind kind, GtkWidget *beside);
