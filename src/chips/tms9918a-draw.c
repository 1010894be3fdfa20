/* The TMS9918A's picture, a line at a time. */
#include "chips/tms9918a-sprites.h"

#include <glib.h>
#include <string.h>

enum {
    COLUMNS = 32,
    TEXT_COLUMNS = 40,
    TEXT_CELL_WIDTH = 6,
};

#define EACH_BYTE UINT64_C(0x0101010101010101)

/* Where a line's cells find their eight pixels and their colours. */
typedef struct {
    const uint8_t *names;
    const uint8_t *patterns;
    unsigned third; /* added to a name: with the bitmap bit each third has its own 256 patterns */
    unsigned pattern_mask;
    unsigned color_mask;
    uint8_t backdrop;
} Line;

/* Writes eight pixels at once: each bit of the pattern is widened to a byte that picks a colour. */
static void draw_cell(uint8_t *pixels, uint8_t pattern, uint8_t colors, uint8_t backdrop)
{
    uint64_t foreground = (colors >> 4 ? colors >> 4 : backdrop) * EACH_BYTE;
    uint64_t background = (colors & 15 ? colors & 15 : backdrop) * EACH_BYTE;
    uint64_t chosen = (pattern * UINT64_C(0x8040201008040201) >> 7 & EACH_BYTE) * 0xFF;
    uint64_t cell = GUINT64_TO_LE((foreground & chosen) | (background & ~chosen));
    memcpy(pixels, &cell, sizeof cell);
}

static uint8_t pattern_row(const Line *line, int column, int row)
{
    return line->patterns[((line->names[column] + line->third) & line->pattern_mask) * 8 + row];
}

static void draw_graphics(const GwTms9918a *vdp, const Line *line, int y, uint8_t *pixels)
{
    const uint8_t *colors = vdp->ram + gw_tms9918a_color_table(vdp);
    for (int column = 0; column < COLUMNS; column++)
        draw_cell(pixels + 8 * column, pattern_row(line, column, y % 8),
                  colors[line->names[column] / 8], line->backdrop);
}

static void draw_bitmap(const GwTms9918a *vdp, const Line *line, int y, uint8_t *pixels)
{
    const uint8_t *colors = vdp->ram + gw_tms9918a_color_table(vdp) + y % 8;
    for (int column = 0; column < COLUMNS; column++) {
        unsigned name = (line->names[column] + line->third) & line->color_mask;
        draw_cell(pixels + 8 * column, pattern_row(line, column, y % 8), colors[name * 8],
                  line->backdrop);
    }
}

static void draw_multicolor(const Line *line, int y, uint8_t *pixels)
{
    for (int column = 0; column < COLUMNS; column++)
        draw_cell(pixels + 8 * column, 0xF0, pattern_row(line, column, y / 4 % 8), line->backdrop);
}

static void draw_text(const GwTms9918a *vdp, const Line *line, int y, uint8_t *pixels)
{
    /* With the multicolor bit as well, the chip shows fixed stripes. */
    bool is_striped = vdp->registers[1] & GW_VDP_R1_MULTICOLOR;
    memset(pixels, line->backdrop, GW_VDP_TEXT_BORDER);
    pixels += GW_VDP_TEXT_BORDER;
    for (int column = 0; column < TEXT_COLUMNS; column++, pixels += TEXT_CELL_WIDTH)
        draw_cell(pixels, is_striped ? 0xF0 : pattern_row(line, column, y % 8), vdp->registers[7],
                  line->backdrop);
    memset(pixels, line->backdrop,
           GW_SCREEN_WIDTH - GW_VDP_TEXT_BORDER - TEXT_COLUMNS * TEXT_CELL_WIDTH);
}

static Line describe_line(const GwTms9918a *vdp, GwVdpMode mode, int y)
{
    int columns = mode == GW_VDP_MODE_TEXT ? TEXT_COLUMNS : COLUMNS;
    Line line = {
        .names = vdp->ram + gw_tms9918a_name_table(vdp) + y / 8 * columns,
        .patterns = vdp->ram + gw_tms9918a_pattern_table(vdp),
        .pattern_mask = 0xFF,
        .backdrop = gw_tms9918a_backdrop(vdp),
    };
    if (vdp->registers[0] & GW_VDP_R0_BITMAP) {
        line.third = y / 64 * 256;
        line.color_mask = (vdp->registers[3] & 0x7F) << 3 | 7;
        /* In bitmap mode the colour table's mask also cuts into the pattern's number. */
        line.pattern_mask = (vdp->registers[4] & 3) << 8 |
                            (mode == GW_VDP_MODE_BITMAP ? line.color_mask & 0xFF : 0xFF);
    }
    return line;
}

void gw_tms9918a_draw_line(const GwTms9918a *vdp, int y, uint8_t line[GW_SCREEN_WIDTH])
{
    if (!(vdp->registers[1] & GW_VDP_R1_DISPLAY)) {
        memset(line, gw_tms9918a_backdrop(vdp), GW_SCREEN_WIDTH);
        return;
    }

    GwVdpMode mode = gw_tms9918a_mode(vdp);
    Line cells = describe_line(vdp, mode, y);
    switch (mode) {
    case GW_VDP_MODE_GRAPHICS:
        draw_graphics(vdp, &cells, y, line);
        break;
    case GW_VDP_MODE_BITMAP:
        draw_bitmap(vdp, &cells, y, line);
        break;
    case GW_VDP_MODE_MULTICOLOR:
        draw_multicolor(&cells, y, line);
        break;
    case GW_VDP_MODE_TEXT:
        draw_text(vdp, &cells, y, line);
        break;
    }
    gw_tms9918a_draw_sprites(vdp, y, line);
}

void gw_tms9918a_draw(const GwTms9918a *vdp, GwPicture *picture)
{
    for (int y = 0; y < GW_SCREEN_HEIGHT; y++)
        gw_tms9918a_draw_line(vdp, y, picture->pixels[y]);
}
