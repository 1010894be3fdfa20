/* Offers the language's proposals in a view's completion list. */
#pragma once

#include "app/editor/source-buffer.h"

#define GW_TYPE_COMPLETION_PROVIDER (gw_completion_provider_get_type())
G_DECLARE_FINAL_TYPE(GwCompletionProvider, gw_completion_provider, GW, COMPLETION_PROVIDER, GObject)

/* The view must have its GwSourceBuffer. */
void gw_completion_provider_attach(GtkSourceView *view);
