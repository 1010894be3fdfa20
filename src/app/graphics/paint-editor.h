/* A graphics editor with the drawing tools, the selection and the clipboard. A subclass says how
 * its asset becomes a raster and back, and how that looks. */
#pragma once

#include "app/graphics/clipboard.h"
#include "app/graphics/graphics-editor.h"
#include "assets/graphics/painter.h"

#define GW_TYPE_PAINT_EDITOR (gw_paint_editor_get_type())
G_DECLARE_DERIVABLE_TYPE(GwPaintEditor, gw_paint_editor, GW, PAINT_EDITOR, GwGraphicsEditor)

/* What is painted on. */
typedef struct {
    GwRaster *(*read)(GwPaintEditor *editor);
    void (*write)(GwPaintEditor *editor, const GwRaster *cells);
    void (*draw)(GwPaintEditor *editor, cairo_t *cr);
    /* Makes the ink that of a cell. */
    void (*pick)(GwPaintEditor *editor, GwPoint cell);
    char *(*describe_cell)(GwPaintEditor *editor, GwPoint cell);
} GwPaintSurface;

/* How its cells go to the clipboard and come back. */
typedef struct {
    GwCellKind (*get_cell_kind)(GwPaintEditor *editor);
    /* The bytes of copied cells, and the character code that they start at. */
    GByteArray *(*encode)(GwPaintEditor *editor, const GwRaster *cells, int *code);
    /* Makes pasted cells of any kind this editor's own, or returns FALSE. */
    gboolean (*adapt)(GwPaintEditor *editor, GwCellKind kind, GwRaster *cells);
    gboolean (*paste_text)(GwPaintEditor *editor, const char *text, GError **error);
} GwPaintTransfer;

struct _GwPaintEditorClass {
    GwGraphicsEditorClass parent_class;

    const GwPaintSurface *surface;
    const GwPaintTransfer *transfer;

    /* Optional: for the tools that the painter does not have. */
    void (*use_own_tool)(GwPaintEditor *editor, const GwCanvasInput *input);
    void (*draw_overlay)(GwPaintEditor *editor, cairo_t *cr);
    void (*tool_changed)(GwPaintEditor *editor);
};

/* Subclasses chain up to set_up before their own work, and to refresh after it. */

GwPainter *gw_paint_editor_get_painter(void *editor);
gboolean gw_paint_editor_has_tool(void *editor, const char *tool);
void gw_paint_editor_choose_tool(void *editor, const char *tool);
/* Shows or hides one of the tools recolor, text and sprite. */
void gw_paint_editor_offer_tool(void *editor, const char *tool, gboolean offered);

/* The cells become a floating selection, as one undo step. */
void gw_paint_editor_paste(void *editor, const GwRaster *cells);

/* Pasted text as bytes, where DATA means what it does in the current source. */
GByteArray *gw_paint_editor_parse_data(void *editor, const char *text, GError **error);
