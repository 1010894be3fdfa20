/* The sprite editor is in two files: drawing, figures and layers; and frames with their preview. */
#pragma once

#include "app/graphics/editors.h"
#include "assets/graphics/sprites.h"

struct _GwSpriteEditor {
    GwPaintEditor parent_instance;

    int figure;
    int frame;
    int layer;
    unsigned backdrop;
    guint tick;
    int previewed_frame;
    GByteArray *last_bytes; /* as of the latest refresh, to find what an undo has changed */
};

static inline GwSprites *sprites_of(void *editor)
{
    return gw_graphics_editor_get_asset(editor);
}

static inline GwFigure *figure_of(GwSpriteEditor *editor)
{
    return gw_sprites_figure(sprites_of(editor), editor->figure);
}

static inline int frame_count(GwSpriteEditor *editor)
{
    return figure_of(editor)->frames->len;
}

void gw_sprite_animation_set_up(GwSpriteEditor *editor);
void gw_sprite_animation_refresh(GwSpriteEditor *editor);
