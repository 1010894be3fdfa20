/* An envelope as bars that can be drawn, with a strip under them that sets the loop.
 *
 * Signals: "edited" after each change to the envelope; "finished" at the end of a stroke or after
 * a key. */
#pragma once

#include "assets/sound/score.h"

#include <gtk/gtk.h>

#define GW_TYPE_ENVELOPE_GRAPH (gw_envelope_graph_get_type())
G_DECLARE_FINAL_TYPE(GwEnvelopeGraph, gw_envelope_graph, GW, ENVELOPE_GRAPH, GtkDrawingArea)

/* The graph changes the envelope in place; NULL before it is freed. Pitch is shown `range` cents
 * either way. */
void gw_envelope_graph_show(GwEnvelopeGraph *graph, GwEnvelope *envelope, int range);
