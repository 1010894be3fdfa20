/* The host's side of disks, tapes and the printer: folders and files. */
#pragma once

#include "firmware/files/host.h"

#include <glib.h>

/* Paths. A device without one is there but empty, and gives the device error. */
typedef struct {
    const char *disks[GW_DISK_DRIVES]; /* folders for DSK1 to DSK3 */
    const char *tapes[GW_TAPE_UNITS];  /* WAV files for CS1 and CS2; they need not exist yet */
    const char *printer;               /* PIO and RS232 append to this file */
} GwDeviceOptions;

typedef struct GwDevices GwDevices;

/* Copies the options, which may be NULL. No file is touched until a program asks for it. */
GwDevices *gw_devices_new(const GwDeviceOptions *options);
/* Stores what was written to files that are still open. */
void gw_devices_free(GwDevices *devices);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDevices, gw_devices_free)

void gw_devices_set_options(GwDevices *devices, const GwDeviceOptions *options);

/* What a machine is given. It lives as long as the devices.
 *
 * Replay needs no care. Requests are numbered by the machine, and the devices keep their
 * answers: a machine that was wound back and asks the same again is told the same, and no file
 * is touched. Once it asks something else, the answers after that point are dropped. */
GwHost *gw_devices_get_host(GwDevices *devices);

/* Stores open files and drops all answers. Call it when the machine is powered on afresh. */
void gw_devices_restart(GwDevices *devices);

/* A program only sees an error code. This tells the user why: a sentence for each failure on
 * the host's side, such as a damaged file or a drive without a folder. */
typedef void (*GwDeviceReport)(const char *message, void *data);
void gw_devices_set_report(GwDevices *devices, GwDeviceReport report, void *data);
