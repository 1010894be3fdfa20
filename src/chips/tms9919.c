#include "chips/tms9919.h"

#include <stdbool.h>

void gw_tms9919_reset(GwTms9919 *chip)
{
    *chip = (GwTms9919){0};
    for (int voice = 0; voice < GW_TMS9919_VOICES; voice++)
        chip->attenuation[voice] = GW_TMS9919_SILENT;
}

void gw_tms9919_write(GwTms9919 *chip, uint8_t byte)
{
    bool is_command = byte & 0x80;
    if (is_command)
        chip->latch = (byte >> 4) & 7;

    int voice = chip->latch >> 1;
    if (chip->latch & 1)
        chip->attenuation[voice] = byte & 0x0F;
    else if (voice == GW_TMS9919_NOISE_VOICE)
        chip->noise = byte & 0x07;
    else if (is_command)
        chip->tone[voice] = (chip->tone[voice] & 0x3F0) | (byte & 0x0F);
    else
        chip->tone[voice] = (uint16_t)((byte & 0x3F) << 4) | (chip->tone[voice] & 0x0F);
}
