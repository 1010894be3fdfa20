/* The compiled list, block by block. The block at the play cursor is selected, and choosing one
 * moves the cursor there. */
#pragma once

#include "app/sound/session.h"

#include <gtk/gtk.h>

#define GW_TYPE_SOUND_LIST_VIEW (gw_sound_list_view_get_type())
G_DECLARE_FINAL_TYPE(GwSoundListView, gw_sound_list_view, GW, SOUND_LIST_VIEW, GtkTreeView)

void gw_sound_list_view_attach(GwSoundListView *view, GwSoundSession *session);
