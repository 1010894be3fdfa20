/* A cartridge's chips as plain data: what a build makes, a file holds and the console runs. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    GW_CARTRIDGE_BASE = 0x6000, /* of its first GROM, and of its ROM */
    GW_CARTRIDGE_GROMS = 5,
    GW_GROM_SLOT_SIZE = 0x2000,
    GW_GROM_CHIP_SIZE = 0x1800,
    GW_ROM_BANK_SIZE = 0x2000,
};

typedef enum {
    GW_CARTRIDGE_RAM_NONE,
    GW_CARTRIDGE_RAM_4K, /* at >7000, as in Mini Memory */
    GW_CARTRIDGE_RAM_8K, /* at >6000 */
} GwCartridgeRam;

typedef struct {
    char *title; /* UTF-8, or NULL */

    uint8_t grom[GW_CARTRIDGE_GROMS * GW_GROM_SLOT_SIZE]; /* flat, from >6000 */
    uint16_t grom_size[GW_CARTRIDGE_GROMS];               /* bytes in use; 0 if absent */
    bool has_8k_groms; /* otherwise real 6K chips, whose last 2K mirror other parts */
    bool has_gram;     /* the GROM slots can be written */

    uint8_t *rom; /* whole banks, in the order that writes to >6000 + 2n select */
    unsigned rom_banks;
    GwCartridgeRam ram;
} GwCartridge;

GwCartridge *gw_cartridge_new(void);
GwCartridge *gw_cartridge_copy(const GwCartridge *cartridge);
void gw_cartridge_free(GwCartridge *cartridge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwCartridge, gw_cartridge_free)

/* Keeps the banks that remain; new ones hold zeros. */
void gw_cartridge_set_rom_banks(GwCartridge *cartridge, unsigned banks);
