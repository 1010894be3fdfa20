#include "chips/tms9918a.h"

#include <glib.h>
#include <string.h>

enum {
    SPRITES = 0x300,
    SPRITE_PATTERNS = 0x800,
};

static GwTms9918a *chip_new(uint8_t register_1)
{
    GwTms9918a *vdp = g_new0(GwTms9918a, 1);
    memcpy(vdp->registers, (uint8_t[]){0, register_1, 0, 0x0E, 2, 6, 1, 0xF4}, GW_VDP_REGISTERS);
    vdp->ram[SPRITES] = GW_VDP_LAST_SPRITE;
    return vdp;
}

/* Written from the data manual, a pixel at a time. */
static bool has_ink(const GwTms9918a *vdp, const uint8_t *sprite, int x, int row)
{
    int scale = vdp->registers[1] & GW_VDP_R1_MAGNIFY ? 2 : 1;
    bool is_large = vdp->registers[1] & GW_VDP_R1_LARGE_SPRITES;
    int column = x - sprite[1] + (sprite[3] & 0x80 ? 32 : 0);
    if (column < 0 || column >= (is_large ? 16 : 8) * scale)
        return false;
    column /= scale;
    int pattern = SPRITE_PATTERNS + (is_large ? sprite[2] & 0xFC : sprite[2]) * 8;
    return vdp->ram[pattern + row / scale + column / 8 * 16] >> (7 - column % 8) & 1;
}

static void reference_line(const GwTms9918a *vdp, int y, uint8_t *status, uint8_t *colors)
{
    int size = (vdp->registers[1] & GW_VDP_R1_LARGE_SPRITES ? 16 : 8) << (vdp->registers[1] & 1);
    bool covered[GW_SCREEN_WIDTH] = {0};
    int count = 0, last = 0;
    for (int i = 0; i < GW_VDP_SPRITES && count < 5; i++) {
        const uint8_t *sprite = vdp->ram + SPRITES + 4 * i;
        int row = y - 1 - (sprite[0] > 0xE0 ? sprite[0] - 256 : sprite[0]);
        last = i;
        if (sprite[0] == GW_VDP_LAST_SPRITE)
            break;
        if (row < 0 || row >= size || ++count == 5)
            continue;
        for (int x = 0; x < GW_SCREEN_WIDTH; x++) {
            if (!has_ink(vdp, sprite, x, row))
                continue;
            *status |= covered[x] ? GW_VDP_STATUS_COLLISION : 0;
            covered[x] = true;
            colors[x] = colors[x] ? colors[x] : sprite[3] & 0x0F;
        }
    }
    if (!(*status & GW_VDP_STATUS_FIFTH))
        *status = (*status & ~GW_VDP_STATUS_SPRITE) | last | (count == 5 ? GW_VDP_STATUS_FIFTH : 0);
}

static void test_sprites_against_reference(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9918);
    unsigned seen[4] = {0};
    for (int round = 0; round < 300; round++) {
        g_autofree GwTms9918a *vdp = chip_new(GW_VDP_R1_DISPLAY | round % 4);
        for (int i = 0; i < 0x800; i++) {
            uint32_t bits = g_rand_int(random);
            vdp->ram[SPRITE_PATTERNS + i] = bits & bits >> 8;
        }
        int count = g_rand_int_range(random, 1, GW_VDP_SPRITES + 1);
        for (int i = 0; i <= 4 * count; i++)
            vdp->ram[SPRITES + i] = i < 4 * count ? g_rand_int(random) : GW_VDP_LAST_SPRITE;

        for (int i = 0; i < count && round % 3 == 0; i++) /* crowds a few lines */
            vdp->ram[SPRITES + 4 * i] = vdp->ram[SPRITES + 4 * i] % 8 + 60;

        uint8_t status = 0;
        for (int first = 0, end; first < GW_SCREEN_HEIGHT; first = end) {
            end = g_rand_int_range(random, first + 1, GW_SCREEN_HEIGHT + 1);
            for (int y = first; y < end; y++) {
                uint8_t colors[GW_SCREEN_WIDTH] = {0}, line[GW_SCREEN_WIDTH];
                reference_line(vdp, y, &status, colors);
                for (int x = 0; x < GW_SCREEN_WIDTH; x++)
                    colors[x] = colors[x] ? colors[x] : 4;
                gw_tms9918a_draw_line(vdp, y, line);
                g_assert_cmpmem(line, sizeof line, colors, sizeof colors);
            }
            gw_tms9918a_scan_sprites(vdp, first, end);
            g_assert_cmphex(vdp->status, ==, status);
        }
        seen[status >> 5 & 3]++;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(seen); i++)
        g_assert_cmpuint(seen[i], >, 0);
}

static void test_finding_sprites(void)
{
    g_autofree GwTms9918a *vdp = chip_new(GW_VDP_R1_DISPLAY);
    vdp->ram[SPRITE_PATTERNS] = 0x40;
    for (int i = 0; i < 5; i++)
        memcpy(vdp->ram + SPRITES + 4 * i, (uint8_t[]){9, 20 * i, 0, 15, GW_VDP_LAST_SPRITE}, 5);
    g_assert_cmpint(gw_tms9918a_sprite_at(vdp, 41, 10), ==, 2);
    g_assert_cmpint(gw_tms9918a_sprite_at(vdp, 40, 10), ==, -1);
    g_assert_cmpint(gw_tms9918a_sprite_at(vdp, 81, 10), ==, -1);
    g_assert_cmpint(gw_tms9918a_fifth_sprite(vdp, 17), ==, 4);
    g_assert_cmpint(gw_tms9918a_fifth_sprite(vdp, 18), ==, -1);
}

static void test_frame_flag(void)
{
    g_autofree GwTms9918a *vdp = chip_new(0);
    vdp->status = GW_VDP_STATUS_FRAME;
    g_assert_false(gw_tms9918a_interrupts(vdp));
    g_assert_cmpint(gw_tms9918a_write_control(vdp, GW_VDP_R1_INTERRUPT), ==, -1);
    g_assert_cmpint(gw_tms9918a_write_control(vdp, 0x81), ==, 1);
    g_assert_true(gw_tms9918a_interrupts(vdp));
    g_assert_cmphex(gw_tms9918a_read_status(vdp), ==, GW_VDP_STATUS_FRAME);
    g_assert_false(gw_tms9918a_interrupts(vdp));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tms9918a/sprites-against-reference", test_sprites_against_reference);
    g_test_add_func("/tms9918a/finding-sprites", test_finding_sprites);
    g_test_add_func("/tms9918a/frame-flag", test_frame_flag);
    return g_test_run();
}
