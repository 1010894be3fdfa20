/* The three switches of a search: case, whole words, regular expression. Signal: "changed". */
#pragma once

#include "language/search.h"

#include <gtk/gtk.h>

#define GW_TYPE_SEARCH_OPTIONS (gw_search_options_get_type())
G_DECLARE_FINAL_TYPE(GwSearchOptions, gw_search_options, GW, SEARCH_OPTIONS, GtkBox)

GwSearchFlags gw_search_options_get_flags(GwSearchOptions *self);

/* The text that finds exactly `selection`, or NULL if that is empty or has several lines. */
char *gw_search_options_quote(GwSearchOptions *self, const char *selection);

/* Shows an entry as faulty, with the reason as its tooltip; or as sound for NULL. */
void gw_search_mark_entry(GtkWidget *entry, const char *problem);
