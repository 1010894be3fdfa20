/* Small helpers for the debugger's panes. */
#pragma once

#include "app/debugger/parts.h"

/* Loads ui/debugger/NAME.ui. */
GtkBuilder *gw_debug_layout(const char *name);
void *gw_debug_part(GtkBuilder *builder, const char *id);
/* A pane's own data, zeroed, which goes with the layout's "root". `clear` may be NULL. */
void *gw_debug_pane_data(GtkBuilder *builder, size_t size, GDestroyNotify clear);

/* Rows are changed in place, so that live tables keep their selection and scrolling. The texts go
 * to the first columns. */
GtkTreeIter gw_table_set_row(GtkListStore *store, unsigned row, ...) G_GNUC_NULL_TERMINATED;
void gw_table_set_length(GtkListStore *store, unsigned rows);
/* -1 if there is none. */
int gw_table_selected_row(GtkTreeView *table);
int gw_table_row_of_path(const char *path);

void gw_label_update(GtkLabel *label, const char *text);
void gw_widget_set_class(void *widget, const char *name, gboolean has_it);
/* Marks an entry as wrong, with the reason as its tooltip; NULL clears that. */
void gw_entry_show_error(GtkEntry *entry, const GError *error);

void gw_debug_add_actions(GwDebugView *view, const GActionEntry *entries, size_t count, void *data);
void gw_debug_set_action_state(GwDebugView *view, const char *name, gboolean state);
