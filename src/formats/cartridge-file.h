/* Cartridges on the host's disk, in any of their formats. */
#pragma once

#include "base/cartridge.h"

/* FinalGROM 99 takes these in byte 3 of a header as the wish for RAM, for GRAM, or for both. */
enum {
    GW_HEADER_MODE = 3,
    GW_HEADER_MODE_RAM = 'R',
    GW_HEADER_MODE_GRAM = 'G',
    GW_HEADER_MODE_BOTH = 'X',
};

/* The mode for a cartridge with this memory, or 0. */
uint8_t gw_header_mode_for(GwCartridgeRam ram, bool has_gram);

/* Whether Classic99 takes the first six bytes of a C, D or G file for a header, and drops them. */
bool gw_cartridge_image_seems_headed(GBytes *image);

/* Reads an RPK; GRAM Kracker files; images of single GROMs named NAME-grom3.bin to NAME-grom7.bin,
 * with NAME-rom.bin; or raw images, which are told apart and gathered by the last letter of their
 * names: C, D, G, 8, and 9 or 3. Any other name is a ROM with its banks in order. */
GwCartridge *gw_cartridge_read(const char *path, GError **error);
