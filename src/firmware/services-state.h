/* What the firmware's services keep in a machine. */
#pragma once

#include "firmware/files/files-state.h"

/* Plain data, zeroed at power-on, and untrusted after a restore. */
typedef struct {
    GwFilesState files;
} GwServicesState;
