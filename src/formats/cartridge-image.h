/* A cartridge's memories as the flat images that every file format is made of. */
#pragma once

#include "base/cartridge.h"

enum {
    GW_CARTRIDGE_MAX_BANKS = 4096, /* as many as writes to >6000 to >7FFE can select */
};

/* One of the files that make up a cartridge or a program. */
typedef struct {
    char *name;
    GBytes *bytes;
} GwNamedFile;

/* An array of GwNamedFile pointers that owns them. */
GPtrArray *gw_named_files_new(void);
/* Takes the bytes. */
void gw_named_files_add(GPtrArray *files, GBytes *bytes, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Takes a flat image from >6000. A slot of zeros counts as absent, and 2K of zeros at the end of
 * any slot but the last as padding. Errors start with `name`. */
gboolean gw_cartridge_load_groms(GwCartridge *cartridge, const char *name, GBytes *image,
                                 GError **error);

/* Adds the banks of an image, padding the last. */
gboolean gw_cartridge_append_banks(GwCartridge *cartridge, const char *name, GBytes *image,
                                   GError **error);

/* Turns round the order of the banks, as a board does that has them on inverted lines. */
void gw_cartridge_reverse_banks(GwCartridge *cartridge);

/* Flat from >6000, to the end of the last GROM. */
GBytes *gw_cartridge_get_grom_image(const GwCartridge *cartridge);

/* One GROM as a whole chip of 6K or 8K. */
GBytes *gw_cartridge_get_grom_chip(const GwCartridge *cartridge, unsigned slot);

/* The bank count rounded up to a power of two, which is what boards decode. */
unsigned gw_cartridge_get_board_banks(const GwCartridge *cartridge);

/* `banks` banks. Those beyond the cartridge's own repeat them, so that the console finds a header
 * whichever bank the board wakes up in. */
GBytes *gw_cartridge_get_rom_image(const GwCartridge *cartridge, unsigned banks, bool reversed);
