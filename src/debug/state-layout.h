/* A machine's state as a save state holds it, whatever the compiler makes of the structs. */
#pragma once

#include "firmware/machine.h"

enum {
    GW_STORED_STATE_SIZE = 147912,
};

void gw_state_store(const GwMachineState *state, uint8_t bytes[GW_STORED_STATE_SIZE]);
void gw_state_recall(GwMachineState *state, const uint8_t bytes[GW_STORED_STATE_SIZE]);
