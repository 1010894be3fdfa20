/* What the build assembles from rom/: meson.build lists the sources. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* From a source's lowest address to its highest. */
typedef struct {
    uint16_t address;
    size_t size;
    const uint8_t *bytes;
} GwImage;

extern const GwImage gw_image_console_rom;
extern const GwImage gw_image_console_grom;
extern const GwImage gw_image_card;
extern const GwImage gw_image_editor_assembler;
extern const GwImage gw_image_mini_memory;
extern const GwImage gw_image_launcher;
