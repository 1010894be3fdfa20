/* The console's floating-point routines, working on its memory as programs see it. */
#pragma once

#include <stdint.h>

typedef struct {
    uint8_t *pad;  /* the 256 bytes from >8300, in the order of their addresses */
    uint8_t *vram; /* 16K */
    uint8_t (*read_grom)(void *context, uint16_t address);
    void *context;
} GwFloatMemory;

/* XML >01 to >12, >17 and >18. Returns the cycles of the whole XML instruction. */
unsigned gw_float_xml(const GwFloatMemory *memory, uint8_t routine);

/* CNS at >14, and INT to ATN at >22 to >32 of GROM 0. Returns the cycles from the CALL to the
 * instruction after it. The status is left as RTNC should hand it back. */
unsigned gw_float_grom_routine(const GwFloatMemory *memory, uint8_t vector);
