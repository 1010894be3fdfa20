/* For tree views whose cells are written on demand: their list store holds nothing but rows. */
#pragma once

#include <gtk/gtk.h>

/* Keeps the view's place, and redraws it. */
void gw_row_list_set_count(GtkTreeView *view, guint count);

guint gw_row_list_get_index(GtkTreeModel *model, GtkTreeIter *iter);

/* Selects a row and brings it into sight, or selects none for -1. */
void gw_row_list_select(GtkTreeView *view, int index);
/* -1 if none is selected. */
int gw_row_list_get_selected(GtkTreeView *view);
