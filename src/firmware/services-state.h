/* What the firmware's services (floats, files, tapes, environments) keep in a machine. */
#pragma once

#include <stdint.h>

/* The host's side of the devices. */
typedef struct GwDevices GwDevices;

/* Plain data, zeroed at power-on, and untrusted after a restore. */
typedef struct {
    uint64_t reserved;
} GwServicesState;
