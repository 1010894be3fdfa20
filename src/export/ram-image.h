/* A program in RAM as it is when it starts, with what its environment has put around it. */
#pragma once

#include "firmware/machine.h"

typedef struct {
    GwMachine *machine; /* before the first instruction */
    bool is_wanted[0x10000 + 1];
} GwRamImage;

/* At first only the bytes that the program itself loads are wanted. */
GwRamImage *gw_ram_image_new(const GwProgram *program);
void gw_ram_image_free(GwRamImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwRamImage, gw_ram_image_free)

/* Also wants what the environment has set from `start` up to `end`. */
void gw_ram_image_want_set_bytes(GwRamImage *image, unsigned start, unsigned end);

/* Whether the program calls the Editor/Assembler's utilities without bringing its own. */
bool gw_ram_image_calls_utilities(const GwRamImage *image);

/* The wanted bytes as GwLoad items, by address and joined across small gaps. */
GArray *gw_ram_image_list_loads(const GwRamImage *image);

GBytes *gw_ram_image_read(const GwRamImage *image, GwSpace space, unsigned start, unsigned end);
