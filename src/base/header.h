/* The standard header that starts a GROM or a ROM bank, and the lists that hang from it. */
#pragma once

#include "base/cartridge.h"

enum {
    GW_HEADER_MARK = 0xAA,
    GW_HEADER_SIZE = 16,
    GW_HEADER_FIRST_LIST = 4, /* the offset of the first list's pointer */
    GW_MENU_NAME_LENGTH = 24, /* what the console's menu has room for */
};

/* In the order of their pointers. */
typedef enum {
    GW_HEADER_POWER_UP,
    GW_HEADER_PROGRAM,
    GW_HEADER_DSR,
    GW_HEADER_SUBPROGRAM,
    GW_HEADER_LISTS,
} GwHeaderList;

/* A stretch of an address space. */
typedef struct {
    const uint8_t *bytes;
    unsigned base;
    unsigned size;
} GwMemory;

typedef struct {
    uint16_t address; /* of the entry itself */
    uint16_t target;
    uint8_t name_length; /* 0 in the power-up list, which has no names */
    const uint8_t *name; /* points into the memory */
} GwHeaderEntry;

GwMemory gw_memory_of_groms(const GwCartridge *cartridge);
GwMemory gw_memory_of_bank(const GwCartridge *cartridge, unsigned bank);
bool gw_memory_holds(const GwMemory *memory, unsigned address, unsigned size);
/* The caller checks that the memory holds the word. */
uint16_t gw_memory_word(const GwMemory *memory, unsigned address);

bool gw_header_is_at(const GwMemory *memory, unsigned address);

/* The GwHeaderEntry items of a list of the header at `address`. If the chain leaves the memory or
 * runs in a circle, gives those before the fault and sets `fault`, which may be NULL. */
GArray *gw_header_read_list(const GwMemory *memory, unsigned address, GwHeaderList list,
                            GError **fault);

/* Printable ASCII without the blanks around it; other bytes become blanks. */
char *gw_header_entry_get_name(const GwHeaderEntry *entry);

/* ASCII for any UTF-8 text: letters lose their accents. The menu has only the capitals. */
char *gw_header_name_from_text(const char *text, bool is_for_menu);

/* The program whose entry stands first in the GROMs or else in ROM bank 0; false if none does. */
bool gw_cartridge_find_program(const GwCartridge *cartridge, GwHeaderEntry *entry);

/* The number of bytes from >6000 to the end of the last GROM. */
unsigned gw_cartridge_get_grom_extent(const GwCartridge *cartridge);

/* Whether a GROM holds more than a real chip can. */
bool gw_cartridge_exceeds_6k(const GwCartridge *cartridge);
