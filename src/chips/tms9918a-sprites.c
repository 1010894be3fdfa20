/* Sprites: their pixels, and the status flags, which are found for many lines at once. */
#include "chips/tms9918a-sprites.h"

#include <glib.h>

enum {
    SPRITES_PER_LINE = 4,
    EARLY_CLOCK = 0x80,
    LINES_PER_BAND = 64, /* one bit each in a uint64_t */
};

typedef struct {
    uint8_t y, x, name, color;
} Sprite;

static const Sprite *sprite_table(const GwTms9918a *vdp)
{
    return (const Sprite *)(vdp->ram + gw_tms9918a_sprite_table(vdp));
}

static bool shows_sprites(const GwTms9918a *vdp)
{
    return (vdp->registers[1] & (GW_VDP_R1_DISPLAY | GW_VDP_R1_TEXT)) == GW_VDP_R1_DISPLAY;
}

static int sprite_size(const GwTms9918a *vdp)
{
    return (vdp->registers[1] & GW_VDP_R1_LARGE_SPRITES ? 16 : 8)
           << (vdp->registers[1] & GW_VDP_R1_MAGNIFY);
}

static int sprite_top(const Sprite *sprite)
{
    return (sprite->y > 0xE0 ? sprite->y - 256 : sprite->y) + 1;
}

static int sprite_left(const Sprite *sprite)
{
    return sprite->x - (sprite->color & EARLY_CLOCK ? 32 : 0);
}

static uint32_t double_bits(uint32_t bits)
{
    bits = (bits | bits << 8) & 0x00FF00FF;
    bits = (bits | bits << 4) & 0x0F0F0F0F;
    bits = (bits | bits << 2) & 0x33333333;
    bits = (bits | bits << 1) & 0x55555555;
    return bits | bits << 1;
}

/* The sprite's pixels on line `y`, leftmost in the top bit, without those off the screen. */
static uint32_t sprite_pixels(const GwTms9918a *vdp, const Sprite *sprite, int y)
{
    bool is_magnified = vdp->registers[1] & GW_VDP_R1_MAGNIFY;
    const uint8_t *row = vdp->ram + gw_tms9918a_sprite_pattern_table(vdp) +
                         ((y - sprite_top(sprite)) >> is_magnified);
    uint32_t bits;
    if (vdp->registers[1] & GW_VDP_R1_LARGE_SPRITES)
        bits = row[(sprite->name & 0xFC) * 8] << 8 | row[(sprite->name & 0xFC) * 8 + 16];
    else
        bits = row[sprite->name * 8] << 8;
    bits = is_magnified ? double_bits(bits) : bits << 16;

    int left = sprite_left(sprite);
    if (left < 0)
        bits &= (uint64_t)UINT32_MAX >> -left;
    else if (left > GW_SCREEN_WIDTH - 32)
        bits &= ~(UINT32_MAX >> (GW_SCREEN_WIDTH - left));
    return bits;
}

typedef struct {
    uint8_t shown[SPRITES_PER_LINE];
    int count;
    int fifth; /* or -1 */
} LineSprites;

static LineSprites find_sprites(const GwTms9918a *vdp, int y)
{
    LineSprites found = {.fifth = -1};
    if (!shows_sprites(vdp))
        return found;
    const Sprite *sprites = sprite_table(vdp);
    unsigned size = sprite_size(vdp);
    for (int i = 0; i < GW_VDP_SPRITES && sprites[i].y != GW_VDP_LAST_SPRITE; i++) {
        if ((unsigned)(y - sprite_top(&sprites[i])) >= size)
            continue;
        if (found.count == SPRITES_PER_LINE) {
            found.fifth = i;
            break;
        }
        found.shown[found.count++] = i;
    }
    return found;
}

void gw_tms9918a_draw_sprites(const GwTms9918a *vdp, int y, uint8_t line[GW_SCREEN_WIDTH])
{
    LineSprites found = find_sprites(vdp, y);
    for (int i = found.count - 1; i >= 0; i--) {
        const Sprite *sprite = &sprite_table(vdp)[found.shown[i]];
        uint8_t color = sprite->color & 0x0F;
        if (color == 0)
            continue;
        int right = sprite_left(sprite) + 31;
        for (uint32_t bits = sprite_pixels(vdp, sprite, y); bits; bits &= bits - 1)
            line[right - __builtin_ctz(bits)] = color;
    }
}

int gw_tms9918a_fifth_sprite(const GwTms9918a *vdp, int y)
{
    return find_sprites(vdp, y).fifth;
}

int gw_tms9918a_sprite_at(const GwTms9918a *vdp, int x, int y)
{
    LineSprites found = find_sprites(vdp, y);
    for (int i = 0; i < found.count; i++) {
        const Sprite *sprite = &sprite_table(vdp)[found.shown[i]];
        unsigned column = x - sprite_left(sprite);
        if ((sprite->color & 0x0F) && column < 32 && sprite_pixels(vdp, sprite, y) << column >> 31)
            return found.shown[i];
    }
    return -1;
}

/* Up to 64 lines, each a bit; the top line is bit 0. */
typedef struct {
    int top;
    int count;
    const Sprite *sprites[GW_VDP_SPRITES];
    uint64_t shown_on[GW_VDP_SPRITES];
    int left[GW_VDP_SPRITES];
    uint64_t shared;   /* lines with two sprites or more */
    uint64_t overfull; /* lines with five or more */
} Band;

static void fill_band(Band *band, const GwTms9918a *vdp, int sprite_count, int top, int height)
{
    const Sprite *sprites = sprite_table(vdp);
    int size = sprite_size(vdp);
    uint64_t sprite_lines = ((uint64_t)1 << size) - 1;
    uint64_t band_lines = UINT64_MAX >> (LINES_PER_BAND - height);
    uint64_t one = 0, two = 0, three = 0, four = 0, five = 0; /* lines with at least so many */
    int count = 0;
    for (int i = 0; i < sprite_count; i++) {
        int offset = sprite_top(&sprites[i]) - top;
        if (offset <= -size || offset >= height)
            continue;
        uint64_t lines =
            band_lines & (offset < 0 ? sprite_lines >> -offset : sprite_lines << offset);
        band->sprites[count] = &sprites[i];
        band->left[count] = sprite_left(&sprites[i]);
        band->shown_on[count++] = lines & ~four;
        five |= four & lines;
        four |= three & lines;
        three |= two & lines;
        two |= one & lines;
        one |= lines;
    }
    band->top = top;
    band->count = count;
    band->shared = two;
    band->overfull = five;
}

static bool pair_collides(const GwTms9918a *vdp, const Band *band, int a, int b)
{
    int distance = band->left[b] - band->left[a];
    for (uint64_t lines = band->shown_on[a] & band->shown_on[b]; lines; lines &= lines - 1) {
        int y = band->top + __builtin_ctzll(lines);
        uint32_t first = sprite_pixels(vdp, band->sprites[a], y);
        uint32_t second = sprite_pixels(vdp, band->sprites[b], y);
        if (distance < 0 ? first >> -distance & second : first & second >> distance)
            return true;
    }
    return false;
}

static bool band_collides(const GwTms9918a *vdp, const Band *band)
{
    unsigned reach = sprite_size(vdp) - 1;
    for (int a = 1; a < band->count; a++) {
        if (!(band->shown_on[a] & band->shared))
            continue;
        for (int b = 0; b < a; b++)
            if (band->left[b] - band->left[a] + reach <= 2 * reach &&
                pair_collides(vdp, band, a, b))
                return true;
    }
    return false;
}

static void report_sprite(GwTms9918a *vdp, uint8_t number)
{
    if (!(vdp->status & GW_VDP_STATUS_FIFTH))
        vdp->status = (vdp->status & ~GW_VDP_STATUS_SPRITE) | number;
}

void gw_tms9918a_scan_sprites(GwTms9918a *vdp, int first, int end)
{
    if (first >= end || !(vdp->registers[1] & GW_VDP_R1_DISPLAY))
        return;
    if (!shows_sprites(vdp)) {
        vdp->last_sprite = GW_VDP_SPRITES - 1;
        return;
    }

    int count = 0;
    while (count < GW_VDP_SPRITES && sprite_table(vdp)[count].y != GW_VDP_LAST_SPRITE)
        count++;

    bool ends_overfull = false;
    for (int top = first; top < end && count > 1; top += LINES_PER_BAND) {
        Band band;
        int height = MIN(end - top, LINES_PER_BAND);
        fill_band(&band, vdp, count, top, height);
        /* The chip raises the fifth-sprite flag only while the frame flag is clear. */
        if (band.overfull && !(vdp->status & (GW_VDP_STATUS_FRAME | GW_VDP_STATUS_FIFTH))) {
            report_sprite(vdp, gw_tms9918a_fifth_sprite(vdp, top + __builtin_ctzll(band.overfull)));
            vdp->status |= GW_VDP_STATUS_FIFTH;
        }
        if (!(vdp->status & GW_VDP_STATUS_COLLISION) && band_collides(vdp, &band))
            vdp->status |= GW_VDP_STATUS_COLLISION;
        ends_overfull = band.overfull >> (height - 1);
    }

    vdp->last_sprite =
        ends_overfull ? gw_tms9918a_fifth_sprite(vdp, end - 1) : MIN(count, GW_VDP_SPRITES - 1);
    report_sprite(vdp, vdp->last_sprite);
}
