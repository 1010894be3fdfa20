/* The video processor's tables, taken apart: which bytes make which pixels. */
#pragma once

#include "chips/tms9918a.h"

#include <glib.h>

enum {
    GW_CELL_SIZE = 8
};

typedef enum {
    GW_SHEET_PATTERNS,
    GW_SHEET_COLORS,
    GW_SHEET_NAMES,
    GW_SHEET_SPRITE_PATTERNS,
} GwSheet;

/* A cell of a sheet, or a sprite. What it lacks is -1. */
typedef struct {
    int sprite;
    int row, column; /* in the name table */
    int code;
    int name_address; /* of the name, or of the sprite's pattern number */
    int pattern_address;
    int color_address;
    int position_address; /* of a sprite's Y */
    int line;             /* of the pattern, that was pointed at */
} GwVideoItem;

/* In cells. */
void gw_sheet_size(const GwTms9918a *vdp, GwSheet sheet, int *columns, int *rows);
GwVideoItem gw_sheet_item(const GwTms9918a *vdp, GwSheet sheet, int column, int row);
/* Colours 1 to 15. Of a cell in text mode the left 6 pixels count. */
void gw_sheet_draw_cell(const GwTms9918a *vdp, GwSheet sheet, int column, int row,
                        uint8_t pixels[GW_CELL_SIZE][GW_CELL_SIZE]);
int gw_sheet_cell_width(const GwTms9918a *vdp, GwSheet sheet);

GwVideoItem gw_video_sprite(const GwTms9918a *vdp, int number);
/* The sprite or else the character that shows at a pixel. FALSE in text mode's borders. */
bool gw_video_item_at(const GwTms9918a *vdp, int x, int y, GwVideoItem *item);

/* "Character >2A “*” at row 5, column 10". */
char *gw_video_item_describe(const GwTms9918a *vdp, const GwVideoItem *item);
char *gw_video_describe_register(const GwTms9918a *vdp, unsigned number);
char *gw_video_describe_status(const GwTms9918a *vdp);
