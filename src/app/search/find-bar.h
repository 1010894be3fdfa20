/* Finds and replaces in one text view. */
#pragma once

#include <gtksourceview/gtksource.h>

#define GW_TYPE_FIND_BAR (gw_find_bar_get_type())
G_DECLARE_FINAL_TYPE(GwFindBar, gw_find_bar, GW, FIND_BAR, GtkBox)

/* The view must have its buffer, and last as long as the bar. */
void gw_find_bar_set_view(GwFindBar *self, GtkSourceView *view);

/* Starts with the selected text, if there is some. */
void gw_find_bar_open(GwFindBar *self, gboolean with_replace);
/* FALSE if it was not open. */
gboolean gw_find_bar_close(GwFindBar *self);

/* Selects the next or the previous match, also while the bar is closed. */
void gw_find_bar_step(GwFindBar *self, gboolean forward);
