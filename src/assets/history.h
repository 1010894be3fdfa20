/* Unlimited undo over a text, kept as the part of it that each step changed. */
#pragma once

#include <glib.h>

typedef struct GwTextHistory GwTextHistory;

GwTextHistory *gw_text_history_new(const char *text);
void gw_text_history_free(GwTextHistory *history);

const char *gw_text_history_get_text(const GwTextHistory *history);

/* Drops what could be redone. With `merge`, the new step replaces the last one. Returns FALSE, and
 * does nothing, if the text is the same. */
gboolean gw_text_history_record(GwTextHistory *history, const char *text, gboolean merge);

gboolean gw_text_history_can_undo(const GwTextHistory *history);
gboolean gw_text_history_can_redo(const GwTextHistory *history);
void gw_text_history_undo(GwTextHistory *history);
void gw_text_history_redo(GwTextHistory *history);
