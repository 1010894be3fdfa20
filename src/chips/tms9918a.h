/* The TMS9918A video processor with 16K of RAM.
 *
 * The chip has no clock: its owner says which lines the beam has passed. To draw a picture, fill in
 * `ram` and `registers` of a zeroed chip and call gw_tms9918a_draw().
 *
 * Not emulated: 4K addressing, external video, lost bytes when the CPU is too quick, and the ghost
 * sprites of a warm chip. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    GW_SCREEN_WIDTH = 256,
    GW_SCREEN_HEIGHT = 192,
    GW_VDP_RAM_SIZE = 0x4000,
    GW_VDP_ADDRESS_MASK = GW_VDP_RAM_SIZE - 1,
    GW_VDP_REGISTERS = 8,
    GW_VDP_SPRITES = 32,
    GW_VDP_LAST_SPRITE = 0xD0, /* as a sprite's Y, ends the list */
    GW_VDP_COLORS = 16,
    GW_VDP_TEXT_BORDER = 6, /* pixels to the left of text mode's first column */
};

enum {
    GW_VDP_R0_BITMAP = 0x02,
    GW_VDP_R1_16K = 0x80,
    GW_VDP_R1_DISPLAY = 0x40,
    GW_VDP_R1_INTERRUPT = 0x20,
    GW_VDP_R1_TEXT = 0x10,
    GW_VDP_R1_MULTICOLOR = 0x08,
    GW_VDP_R1_LARGE_SPRITES = 0x02,
    GW_VDP_R1_MAGNIFY = 0x01,
};

enum {
    GW_VDP_STATUS_FRAME = 0x80,
    GW_VDP_STATUS_FIFTH = 0x40,
    GW_VDP_STATUS_COLLISION = 0x20,
    GW_VDP_STATUS_SPRITE = 0x1F,
};

typedef enum {
    GW_VDP_MODE_GRAPHICS,
    GW_VDP_MODE_TEXT,
    GW_VDP_MODE_MULTICOLOR,
    GW_VDP_MODE_BITMAP,
} GwVdpMode;

typedef struct {
    uint8_t ram[GW_VDP_RAM_SIZE];
    uint8_t registers[GW_VDP_REGISTERS];
    uint16_t address;
    uint8_t read_ahead;
    uint8_t status;
    uint8_t last_sprite; /* where the sprite search ended on the latest line */
    uint8_t has_first_byte;
} GwTms9918a;

/* Colours 1 to 15: transparent shows the backdrop, and a transparent backdrop is 1. */
typedef struct {
    uint8_t pixels[GW_SCREEN_HEIGHT][GW_SCREEN_WIDTH];
} GwPicture;

/* The ports. */
uint8_t gw_tms9918a_read_status(GwTms9918a *vdp);
/* Returns the number of the register that this byte set, or -1. */
int gw_tms9918a_write_control(GwTms9918a *vdp, uint8_t byte);
void gw_tms9918a_set_register(GwTms9918a *vdp, unsigned number, uint8_t value);

static inline uint8_t gw_tms9918a_read_data(GwTms9918a *vdp)
{
    uint8_t byte = vdp->read_ahead;
    vdp->read_ahead = vdp->ram[vdp->address & GW_VDP_ADDRESS_MASK];
    vdp->address = (vdp->address + 1) & GW_VDP_ADDRESS_MASK;
    vdp->has_first_byte = false;
    return byte;
}

static inline void gw_tms9918a_write_data(GwTms9918a *vdp, uint8_t byte)
{
    vdp->ram[vdp->address & GW_VDP_ADDRESS_MASK] = vdp->read_ahead = byte;
    vdp->address = (vdp->address + 1) & GW_VDP_ADDRESS_MASK;
    vdp->has_first_byte = false;
}

static inline bool gw_tms9918a_interrupts(const GwTms9918a *vdp)
{
    return (vdp->status & GW_VDP_STATUS_FRAME) && (vdp->registers[1] & GW_VDP_R1_INTERRUPT);
}

/* The registers, decoded. In bitmap mode the colour and pattern tables are at >0000 or >2000. */
GwVdpMode gw_tms9918a_mode(const GwTms9918a *vdp);
uint16_t gw_tms9918a_name_table(const GwTms9918a *vdp);
uint16_t gw_tms9918a_color_table(const GwTms9918a *vdp);
uint16_t gw_tms9918a_pattern_table(const GwTms9918a *vdp);
uint8_t gw_tms9918a_backdrop(const GwTms9918a *vdp); /* 1 to 15 */

static inline uint16_t gw_tms9918a_sprite_table(const GwTms9918a *vdp)
{
    return (vdp->registers[5] & 0x7F) << 7;
}

static inline uint16_t gw_tms9918a_sprite_pattern_table(const GwTms9918a *vdp)
{
    return (vdp->registers[6] & 0x07) << 11;
}

/* Raises the fifth-sprite and collision flags as lines `first` to `end` - 1 do, without drawing. */
void gw_tms9918a_scan_sprites(GwTms9918a *vdp, int first, int end);
/* The sprite that is the fifth on line `y`, or -1. */
int gw_tms9918a_fifth_sprite(const GwTms9918a *vdp, int y);
/* The sprite that shows at a pixel, or -1. */
int gw_tms9918a_sprite_at(const GwTms9918a *vdp, int x, int y);

void gw_tms9918a_draw_line(const GwTms9918a *vdp, int y, uint8_t line[GW_SCREEN_WIDTH]);
void gw_tms9918a_draw(const GwTms9918a *vdp, GwPicture *picture);

/* 0xRRGGBB; transparent is black. */
uint32_t gw_tms9918a_color_rgb(unsigned color);
/* Translated, such as "Medium green". */
const char *gw_tms9918a_color_name(unsigned color);
