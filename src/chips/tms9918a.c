/* The TMS9918A's ports, registers and colours. */
#include "chips/tms9918a.h"

#include <glib/gi18n.h>

static const uint8_t register_bits[GW_VDP_REGISTERS] = {0x03, 0xFB, 0x0F, 0xFF,
                                                        0x07, 0x7F, 0x07, 0xFF};

static const struct {
    uint32_t rgb;
    const char *name;
} colors[GW_VDP_COLORS] = {
    {0x000000, N_("Transparent")}, {0x000000, N_("Black")},       {0x21C842, N_("Medium green")},
    {0x5EDC78, N_("Light green")}, {0x5455ED, N_("Dark blue")},   {0x7D76FC, N_("Light blue")},
    {0xD4524D, N_("Dark red")},    {0x42EBF5, N_("Cyan")},        {0xFC5554, N_("Medium red")},
    {0xFF7978, N_("Light red")},   {0xD4C154, N_("Dark yellow")}, {0xE6CE80, N_("Light yellow")},
    {0x21B03B, N_("Dark green")},  {0xC95BBA, N_("Magenta")},     {0xCCCCCC, N_("Gray")},
    {0xFFFFFF, N_("White")},
};

uint8_t gw_tms9918a_read_status(GwTms9918a *vdp)
{
    uint8_t status = vdp->status;
    vdp->status = vdp->last_sprite & GW_VDP_STATUS_SPRITE;
    vdp->has_first_byte = false;
    return status;
}

int gw_tms9918a_write_control(GwTms9918a *vdp, uint8_t byte)
{
    if (!vdp->has_first_byte) {
        vdp->address = (vdp->address & 0x3F00) | byte;
        vdp->has_first_byte = true;
        return -1;
    }

    vdp->address = (byte << 8 | (vdp->address & 0xFF)) & GW_VDP_ADDRESS_MASK;
    vdp->has_first_byte = false;
    if (byte & 0x80) {
        gw_tms9918a_set_register(vdp, byte, vdp->address & 0xFF);
        return byte % GW_VDP_REGISTERS;
    }
    if (!(byte & 0x40))
        gw_tms9918a_read_data(vdp);
    return -1;
}

void gw_tms9918a_set_register(GwTms9918a *vdp, unsigned number, uint8_t value)
{
    number %= GW_VDP_REGISTERS;
    vdp->registers[number] = value & register_bits[number];
}

GwVdpMode gw_tms9918a_mode(const GwTms9918a *vdp)
{
    if (vdp->registers[1] & GW_VDP_R1_TEXT)
        return GW_VDP_MODE_TEXT;
    if (vdp->registers[1] & GW_VDP_R1_MULTICOLOR)
        return GW_VDP_MODE_MULTICOLOR;
    return vdp->registers[0] & GW_VDP_R0_BITMAP ? GW_VDP_MODE_BITMAP : GW_VDP_MODE_GRAPHICS;
}

uint16_t gw_tms9918a_name_table(const GwTms9918a *vdp)
{
    return (vdp->registers[2] & 0x0F) << 10;
}

uint16_t gw_tms9918a_color_table(const GwTms9918a *vdp)
{
    return (vdp->registers[3] & (vdp->registers[0] & GW_VDP_R0_BITMAP ? 0x80 : 0xFF)) << 6;
}

uint16_t gw_tms9918a_pattern_table(const GwTms9918a *vdp)
{
    return (vdp->registers[4] & (vdp->registers[0] & GW_VDP_R0_BITMAP ? 0x04 : 0x07)) << 11;
}

uint8_t gw_tms9918a_backdrop(const GwTms9918a *vdp)
{
    return MAX(vdp->registers[7] & 0x0F, 1);
}

uint32_t gw_tms9918a_color_rgb(unsigned color)
{
    return colors[color % GW_VDP_COLORS].rgb;
}

const char *gw_tms9918a_color_name(unsigned color)
{
    return _(colors[color % GW_VDP_COLORS].name);
}
