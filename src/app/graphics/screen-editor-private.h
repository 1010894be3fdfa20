/* The screen editor is in three files: painting, placing sprites, and setting the screen up. */
#pragma once

#include "app/graphics/editors.h"
#include "app/graphics/screen-picture.h"

struct _GwScreenEditor {
    GwPaintEditor parent_instance;

    GwScreenPicture *picture;
    GwPatternTable font;
    GwRect brush; /* the characters chosen on the sheet */
    GwCell color; /* the ink of multicolor mode */
    int third;    /* of a bitmap screen, whose patterns the sheet shows */

    gboolean is_typing;
    GwPoint caret;
    int margin; /* the column to which Enter returns */

    int figure;    /* the one that a click places */
    int placement; /* the chosen one, or -1 */
    GwPoint grip;  /* where it is held */
    guint tick;
    gint64 motion_start;
    gint64 motion_frames;
};

static inline GwScreenAsset *gw_screen_editor_screen(void *editor)
{
    return gw_graphics_editor_get_asset(editor);
}

void gw_screen_sprites_set_up(GwScreenEditor *editor);
void gw_screen_sprites_refresh(GwScreenEditor *editor);
void gw_screen_sprites_use_tool(GwScreenEditor *editor, const GwCanvasInput *input);
void gw_screen_sprites_draw_overlay(GwScreenEditor *editor, cairo_t *cr);
/* GwHardwareSprite, where the preview of motion has them. */
GArray *gw_screen_sprites_list(GwScreenEditor *editor);
void gw_screen_sprites_remove_chosen(void *data);

void gw_screen_setup_set_up(GwScreenEditor *editor);
void gw_screen_setup_refresh(GwScreenEditor *editor);
char *gw_screen_setup_describe_size(GwGraphicsEditor *editor, guint size);

/* Lets a combo box choose a label among the project's assets of a type, or `none`. */
void gw_screen_setup_offer_assets(GwScreenEditor *editor, const char *id, GType type,
                                  const char *none, const char *chosen);
/* The label that it has chosen, or NULL. */
char *gw_screen_setup_get_chosen(GwScreenEditor *editor, const char *id);
