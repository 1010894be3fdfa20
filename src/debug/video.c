#include "debug/video.h"

#include <glib/gi18n.h>

enum {
    ROWS = 24,
    COLUMNS = 32,
    TEXT_COLUMNS = 40,
    TEXT_CELL_WIDTH = 6,
    CODES = 256,
    SPRITE_BYTES = 4,
    WHITE = 15,
    BLACK = 1,
};

static const GwVideoItem nothing = {-1, -1, -1, -1, -1, -1, -1, -1, 0};

static bool is_text(const GwTms9918a *vdp)
{
    return gw_tms9918a_mode(vdp) == GW_VDP_MODE_TEXT;
}

static uint8_t byte_at(const GwTms9918a *vdp, int address)
{
    return vdp->ram[address & GW_VDP_ADDRESS_MASK];
}

void gw_sheet_size(const GwTms9918a *vdp, GwSheet sheet, int *columns, int *rows)
{
    bool has_thirds =
        gw_tms9918a_mode(vdp) == GW_VDP_MODE_BITMAP && sheet != GW_SHEET_SPRITE_PATTERNS;
    *columns = sheet == GW_SHEET_NAMES && is_text(vdp) ? TEXT_COLUMNS : COLUMNS;
    *rows = sheet == GW_SHEET_NAMES || has_thirds ? ROWS : CODES / COLUMNS;
}

int gw_sheet_cell_width(const GwTms9918a *vdp, GwSheet sheet)
{
    return sheet == GW_SHEET_NAMES && is_text(vdp) ? TEXT_CELL_WIDTH : GW_CELL_SIZE;
}

/* In bitmap mode the low bits of registers 3 and 4 mask the character's number. */
static void find_tables(const GwTms9918a *vdp, GwVideoItem *item, int third)
{
    GwVdpMode mode = gw_tms9918a_mode(vdp);
    item->pattern_address = gw_tms9918a_pattern_table(vdp) + item->code * GW_CELL_SIZE;
    if (mode == GW_VDP_MODE_GRAPHICS)
        item->color_address = gw_tms9918a_color_table(vdp) + item->code / 8;
    if (mode != GW_VDP_MODE_BITMAP)
        return;
    int number = third * CODES + item->code;
    int color_mask = (vdp->registers[3] & 0x7F) << 3 | 7;
    int pattern_mask = (vdp->registers[4] & 3) << 8 | (color_mask & 0xFF);
    item->pattern_address = gw_tms9918a_pattern_table(vdp) + (number & pattern_mask) * GW_CELL_SIZE;
    item->color_address = gw_tms9918a_color_table(vdp) + (number & color_mask) * GW_CELL_SIZE;
}

GwVideoItem gw_sheet_item(const GwTms9918a *vdp, GwSheet sheet, int column, int row)
{
    GwVideoItem item = nothing;
    item.code = (row * COLUMNS + column) % CODES;
    if (sheet == GW_SHEET_SPRITE_PATTERNS) {
        /* The four quarters of a large sprite lie as they do on the screen. */
        if (vdp->registers[1] & GW_VDP_R1_LARGE_SPRITES)
            item.code = ((row / 2 * COLUMNS + column) * 2 + row % 2) % CODES;
        item.pattern_address = gw_tms9918a_sprite_pattern_table(vdp) + item.code * GW_CELL_SIZE;
        return item;
    }
    if (sheet == GW_SHEET_NAMES) {
        item.row = row;
        item.column = column;
        item.name_address =
            gw_tms9918a_name_table(vdp) + row * (is_text(vdp) ? TEXT_COLUMNS : COLUMNS) + column;
        item.code = byte_at(vdp, item.name_address);
    }
    find_tables(vdp, &item, row / (ROWS / 3));
    return item;
}

/* Multicolor mode shows two of a pattern's bytes, chosen by the row. */
static int multicolor_line(int row, int y)
{
    return row % 4 * 2 + y / 4;
}

void gw_sheet_draw_cell(const GwTms9918a *vdp, GwSheet sheet, int column, int row,
                        uint8_t pixels[GW_CELL_SIZE][GW_CELL_SIZE])
{
    GwVideoItem item = gw_sheet_item(vdp, sheet, column, row);
    GwVdpMode mode = gw_tms9918a_mode(vdp);
    for (int y = 0; y < GW_CELL_SIZE; y++) {
        uint8_t bits = sheet == GW_SHEET_COLORS ? 0xF0 : byte_at(vdp, item.pattern_address + y);
        uint8_t colors = vdp->registers[7];
        if (sheet == GW_SHEET_SPRITE_PATTERNS) {
            colors = WHITE << 4 | BLACK;
        } else if (mode == GW_VDP_MODE_MULTICOLOR) {
            bits = 0xF0;
            colors = byte_at(vdp, item.pattern_address +
                                      (sheet == GW_SHEET_NAMES ? multicolor_line(row, y) : y));
        } else if (mode != GW_VDP_MODE_TEXT) {
            colors = byte_at(vdp, item.color_address + (mode == GW_VDP_MODE_BITMAP ? y : 0));
        }
        for (int x = 0; x < GW_CELL_SIZE; x++) {
            uint8_t color = bits << x & 0x80 ? colors >> 4 : colors & 0xF;
            pixels[y][x] = color ? color : gw_tms9918a_backdrop(vdp);
        }
    }
}

GwVideoItem gw_video_sprite(const GwTms9918a *vdp, int number)
{
    GwVideoItem item = nothing;
    item.sprite = number;
    item.position_address = gw_tms9918a_sprite_table(vdp) + number * SPRITE_BYTES;
    item.name_address = item.position_address + 2;
    item.color_address = item.position_address + 3;
    item.code = byte_at(vdp, item.name_address);
    int first = vdp->registers[1] & GW_VDP_R1_LARGE_SPRITES ? item.code & ~3 : item.code;
    item.pattern_address = gw_tms9918a_sprite_pattern_table(vdp) + first * GW_CELL_SIZE;
    return item;
}

bool gw_video_item_at(const GwTms9918a *vdp, int x, int y, GwVideoItem *item)
{
    if (is_text(vdp) &&
        (x < GW_VDP_TEXT_BORDER || x >= GW_VDP_TEXT_BORDER + TEXT_COLUMNS * TEXT_CELL_WIDTH))
        return false;
    int sprite = is_text(vdp) ? -1 : gw_tms9918a_sprite_at(vdp, x, y);
    if (sprite >= 0) {
        *item = gw_video_sprite(vdp, sprite);
        return true;
    }
    int column = is_text(vdp) ? (x - GW_VDP_TEXT_BORDER) / TEXT_CELL_WIDTH : x / GW_CELL_SIZE;
    *item = gw_sheet_item(vdp, GW_SHEET_NAMES, column, y / GW_CELL_SIZE);
    item->line = y % GW_CELL_SIZE;
    if (gw_tms9918a_mode(vdp) == GW_VDP_MODE_MULTICOLOR)
        item->line = multicolor_line(item->row, item->line);
    if (gw_tms9918a_mode(vdp) == GW_VDP_MODE_BITMAP)
        item->color_address += item->line;
    return true;
}

char *gw_video_item_describe(const GwTms9918a *vdp, const GwVideoItem *item)
{
    if (item->sprite >= 0)
        return g_strdup_printf(_("Sprite %d with pattern >%02X at Y %d, X %d"), item->sprite,
                               item->code, byte_at(vdp, item->position_address),
                               byte_at(vdp, item->position_address + 1));
    g_autofree char *code = g_ascii_isprint(item->code)
                                ? g_strdup_printf(">%02X “%c”", item->code, item->code)
                                : g_strdup_printf(">%02X", item->code);
    if (item->row >= 0)
        return g_strdup_printf(_("Character %s at row %d, column %d"), code, item->row,
                               item->column);
    if (item->color_address < 0)
        return g_strdup_printf(_("Pattern %s at >%04X"), code, item->pattern_address);
    return g_strdup_printf(_("Pattern %s at >%04X, colours >%02X at >%04X"), code,
                           item->pattern_address, byte_at(vdp, item->color_address),
                           item->color_address);
}

static char *describe_register_1(uint8_t value)
{
    int size = value & GW_VDP_R1_LARGE_SPRITES ? 16 : 8;
    g_autofree char *sprites = g_strdup_printf(
        value & GW_VDP_R1_MAGNIFY ? _("sprites %d×%d, magnified") : _("sprites %d×%d"), size, size);
    return g_strjoin(", ", value & GW_VDP_R1_16K ? "16K" : "4K",
                     value & GW_VDP_R1_DISPLAY ? _("display on") : _("display off"),
                     value & GW_VDP_R1_INTERRUPT ? _("interrupt on") : _("interrupt off"), sprites,
                     NULL);
}

char *gw_video_describe_register(const GwTms9918a *vdp, unsigned number)
{
    static const char *const modes[] = {N_("Graphics mode"), N_("Text mode"), N_("Multicolor mode"),
                                        N_("Bitmap mode")};
    switch (number) {
    case 0:
        return g_strdup(_(modes[gw_tms9918a_mode(vdp)]));
    case 1:
        return describe_register_1(vdp->registers[1]);
    case 2:
        return g_strdup_printf(_("Name table at >%04X"), gw_tms9918a_name_table(vdp));
    case 3:
        return g_strdup_printf(_("Colour table at >%04X"), gw_tms9918a_color_table(vdp));
    case 4:
        return g_strdup_printf(_("Pattern table at >%04X"), gw_tms9918a_pattern_table(vdp));
    case 5:
        return g_strdup_printf(_("Sprite list at >%04X"), gw_tms9918a_sprite_table(vdp));
    case 6:
        return g_strdup_printf(_("Sprite patterns at >%04X"),
                               gw_tms9918a_sprite_pattern_table(vdp));
    default:
        return g_strdup_printf(_("Text colour: %s; backdrop: %s"),
                               gw_tms9918a_color_name(vdp->registers[7] >> 4),
                               gw_tms9918a_color_name(vdp->registers[7] & 0xF));
    }
}

char *gw_video_describe_status(const GwTms9918a *vdp)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Next address >%04X"), vdp->address);
    if (vdp->status & GW_VDP_STATUS_FRAME)
        g_string_append(text, _("; frame over"));
    if (vdp->status & GW_VDP_STATUS_COLLISION)
        g_string_append(text, _("; sprites collide"));
    if (vdp->status & GW_VDP_STATUS_FIFTH)
        g_string_append_printf(text, _("; sprite %d is the fifth on a line"),
                               vdp->status & GW_VDP_STATUS_SPRITE);
    return g_string_free(text, FALSE);
}
