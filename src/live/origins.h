/* Follows the bytes of a build's assets as a running program copies them about, by watching its
 * reads and writes: a write takes the origin of a recent read of the same value. */
#pragma once

#include "firmware/machine.h"
#include "project/build.h"

typedef struct {
    guint16 placement; /* its index plus 1, or 0 for a byte that is no asset's */
    guint16 offset;
} GwOrigin;

typedef struct GwOrigins GwOrigins;

/* The GwPlacement array and the machine must outlive it. */
GwOrigins *gw_origins_new(const GArray *placements, const GwMachine *machine);
void gw_origins_free(GwOrigins *origins);

/* A GwAccessFunc, whose data are the origins. */
void gw_origins_observe(const GwAccess *access, void *data);

/* An entry for each address of the space. */
const GwOrigin *gw_origins_get(const GwOrigins *origins, GwSpace space);
