#include "asm/arena.h"

enum {
    BLOCK_SIZE = 60 * 1024
};

struct GwArena {
    GSList *blocks;
    char *next;
    gsize left;
};

GwArena *gw_arena_new(void)
{
    return g_atomic_rc_box_new0(GwArena);
}

GwArena *gw_arena_ref(GwArena *arena)
{
    return g_atomic_rc_box_acquire(arena);
}

static void clear(gpointer data)
{
    GwArena *arena = data;
    g_slist_free_full(arena->blocks, g_free);
}

void gw_arena_unref(GwArena *arena)
{
    g_atomic_rc_box_release_full(arena, clear);
}

gpointer gw_arena_alloc(GwArena *arena, gsize size)
{
    size = (size + sizeof(gpointer) - 1) & ~(sizeof(gpointer) - 1);
    if (size > arena->left) {
        arena->left = MAX(size, BLOCK_SIZE);
        arena->next = g_malloc0(arena->left);
        arena->blocks = g_slist_prepend(arena->blocks, arena->next);
    }
    arena->left -= size;
    arena->next += size;
    return arena->next - size;
}

char *gw_arena_strndup(GwArena *arena, const char *text, gsize length)
{
    return memcpy(gw_arena_alloc(arena, length + 1), text, length);
}
