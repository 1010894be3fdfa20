/* Empty until the assembler can make them from rom/. */
#include "firmware/images.h"

static const uint8_t nothing[1];

const GwImage gw_image_console_rom = {0, sizeof nothing, nothing};
const GwImage gw_image_console_grom = {0, sizeof nothing, nothing};
