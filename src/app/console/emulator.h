/* Runs a GwDebugger in real time, with its picture and sound.
 *
 * Signals: "started" when a build has been put in, before its first instruction; "updated" after
 * each frame and each gw_emulator_refresh(); "state-changed"; "stopped" when the machine has
 * paused by itself, as at a breakpoint; "picture-clicked" (int x, int y, unsigned button);
 * "device-failed" (const char *message). */
#pragma once

#include "console/typist.h"

#include <gio/gio.h>

#define GW_TYPE_EMULATOR (gw_emulator_get_type())
G_DECLARE_FINAL_TYPE(GwEmulator, gw_emulator, GW, EMULATOR, GObject)

typedef struct GwBuild GwBuild;
typedef struct GwDebugger GwDebugger;

typedef enum {
    GW_EMULATOR_OFF,
    GW_EMULATOR_RUNNING,
    GW_EMULATOR_PAUSED,
} GwEmulatorState;

GwEmulator *gw_emulator_new(GSettings *preferences, const char *project_folder);

/* The same object for as long as the emulator lives. */
GwDebugger *gw_emulator_get_debugger(GwEmulator *emulator);
GwEmulatorState gw_emulator_get_state(GwEmulator *emulator);
/* The build that is running, or NULL. */
GwBuild *gw_emulator_get_build(GwEmulator *emulator);

/* Leaves the machine paused before the program's first instruction, or at power-on if
 * `through_menu`. */
gboolean gw_emulator_start(GwEmulator *emulator, GwBuild *build, gboolean through_menu,
                           GError **error);
void gw_emulator_resume(GwEmulator *emulator);
void gw_emulator_pause(GwEmulator *emulator);
void gw_emulator_switch_off(GwEmulator *emulator);

/* Call this after stepping or changing the machine through its debugger. */
void gw_emulator_refresh(GwEmulator *emulator);

/* 256x192 VDP colours. */
const uint8_t *gw_emulator_get_picture(GwEmulator *emulator);
uint8_t gw_emulator_get_backdrop(GwEmulator *emulator);

GwTypist *gw_emulator_get_typist(GwEmulator *emulator);
void gw_emulator_set_fast_forward(GwEmulator *emulator, gboolean is_fast);
