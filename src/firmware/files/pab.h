/* The peripheral access block, by which a program talks to a device, and the way on to the host. */
#pragma once

#include "firmware/files/host.h"
#include "firmware/trap.h"

typedef enum {
    GW_PAB_OPEN,
    GW_PAB_CLOSE,
    GW_PAB_READ,
    GW_PAB_WRITE,
    GW_PAB_RESTORE,
    GW_PAB_LOAD,
    GW_PAB_SAVE,
    GW_PAB_DELETE,
    GW_PAB_SCRATCH,
    GW_PAB_STATUS,
} GwPabOpcode;

typedef enum {
    GW_MODE_UPDATE,
    GW_MODE_OUTPUT,
    GW_MODE_INPUT,
    GW_MODE_APPEND,
} GwPabMode;

typedef struct {
    uint16_t address; /* in VDP RAM */
    uint8_t opcode;
    GwPabMode mode;
    uint8_t type; /* GW_FILE_INTERNAL and GW_FILE_VARIABLE */
    bool is_relative;
    uint16_t buffer;

    /* A device may change these. */
    uint8_t record_length;
    uint8_t count;
    uint16_t record; /* for LOAD and SAVE, a number of bytes */
    uint8_t status;

    char path[256]; /* what follows the device's name, from its period on */
} GwPab;

/* Finds the block as a device does, from the name's end and length that the link routine left. */
void gw_pab_read(GwMachine *machine, GwPab *pab);
void gw_pab_finish(GwMachine *machine, const GwPab *pab, GwFileStatus status);

/* These and gw_host_ask() take the machine's time. */
GBytes *gw_vdp_copy_out(GwMachine *machine, uint16_t address, size_t size);
void gw_vdp_copy_in(GwMachine *machine, uint16_t address, const uint8_t *data, size_t size);

GwHostReply gw_host_ask(GwMachine *machine, GwHostRequest request);
GwHostReply gw_host_send(GwMachine *machine, GwHostRequest request, GBytes *data);
