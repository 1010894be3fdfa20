/* Memory that is handed out piece by piece and freed all at once. */
#pragma once

#include <glib.h>

typedef struct GwArena GwArena;

GwArena *gw_arena_new(void);
GwArena *gw_arena_ref(GwArena *arena);
void gw_arena_unref(GwArena *arena);

/* Zeroed, and aligned for a pointer. */
gpointer gw_arena_alloc(GwArena *arena, gsize size);
char *gw_arena_strndup(GwArena *arena, const char *text, gsize length);
