/* A toggle button for one of an action's states. A plain one pops up when it is clicked again,
 * although the state stays. */
#pragma once

#include <gtk/gtk.h>

#define GW_TYPE_CHOICE_BUTTON (gw_choice_button_get_type())
G_DECLARE_FINAL_TYPE(GwChoiceButton, gw_choice_button, GW, CHOICE_BUTTON, GtkToggleButton)
