/* A page of the notebook: an editor, its label, and the bar that asks about a changed file.
 *
 * Signals: "close-requested"; "failed" (GError *). */
#pragma once

#include "app/shell/editor.h"
#include "project/document.h"

#define GW_TYPE_TAB (gw_tab_get_type())
G_DECLARE_FINAL_TYPE(GwTab, gw_tab, GW, TAB, GtkBox)

GwTab *gw_tab_new_for_document(GwEditor *editor, GwDocument *document);
GwTab *gw_tab_new_for_page(GwEditor *editor, const char *id, const char *title);

GwEditor *gw_tab_get_editor(GwTab *tab);
GtkWidget *gw_tab_get_label(GwTab *tab);
/* One of these two is NULL. */
GwDocument *gw_tab_get_document(GwTab *tab);
const char *gw_tab_get_page_id(GwTab *tab);

void gw_tab_focus_editor(GwTab *tab);
