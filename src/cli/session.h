/* What `run`, `monitor` and `test` share: their options, and a debugger with the target in it. */
#pragma once

#include "cli/commands.h"
#include "debug/debugger.h"
#include "devices/devices.h"

typedef struct {
    char *console_rom, *console_grom;
    char *disks[GW_DISK_DRIVES], *tapes[GW_TAPE_UNITS], *printer;
    char **checks;
    gboolean pal, menu;

    GwDevices *devices;
    GwDebugger *debugger;
} GwSession;

void gw_session_clear(GwSession *session);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwSession, gw_session_clear)

void gw_session_add_options(GwSession *session, GOptionContext *context);

/* Builds and starts the target; NULL is an empty cartridge. Reports any failure itself. */
GwExit gw_session_start(GwSession *session, const char *target);
