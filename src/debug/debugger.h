/* The one way to run a machine: it adds stops, history and analysis to a GwMachine.
 *
 * Look at the machine directly, but change and run it only through the debugger, which records
 * every change so that it can replay the past. While no breakpoint, check or profile is on, the
 * machine runs without hooks. */
#pragma once

#include "debug/breakpoints.h"
#include "debug/checks.h"
#include "debug/profile.h"

typedef struct GwDebugger GwDebugger;
typedef struct GwDevices GwDevices;

typedef struct {
    GwMachineSetup setup;
    GwDebugInfo *info;    /* or NULL */
    bool lacks_expansion; /* the project declares that it does without the 32K */
    bool through_menu;    /* a reset goes to the title screen */
} GwDebugTarget;

/* It starts with an empty cartridge port, and without history. */
GwDebugger *gw_debugger_new(void);
void gw_debugger_free(GwDebugger *debugger);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDebugger, gw_debugger_free)

/* Makes a new machine and resets it. Breakpoints stay, and move to the new program's lines. */
void gw_debugger_start(GwDebugger *debugger, const GwDebugTarget *target);
/* Stops before the first instruction, and forgets the history. */
void gw_debugger_reset(GwDebugger *debugger);

/* Tells the host's devices that the machine starts afresh. */
typedef void (*GwRestartFunc)(GwDevices *devices);
void gw_debugger_on_restart(GwDebugger *debugger, GwRestartFunc restart, GwDevices *devices);

/* Reports each access of the user's runs, but not of replays, until the next start; NULL stops. */
void gw_debugger_observe(GwDebugger *debugger, GwAccessFunc observer, void *data);

/* Never NULL. The machine and the info last until the next start. */
const GwMachine *gw_debugger_machine(const GwDebugger *debugger);
const GwDebugInfo *gw_debugger_info(const GwDebugger *debugger);
const GwScope *gw_debugger_scope(const GwDebugger *debugger);
GwBreakpoints *gw_debugger_breakpoints(GwDebugger *debugger);
GwChecks *gw_debugger_checks(GwDebugger *debugger);

/* Output. The choice outlasts starts and resets; a rate of 0 turns audio off. */
void gw_debugger_capture(GwDebugger *debugger, bool picture, unsigned sample_rate);
size_t gw_debugger_pull_audio(GwDebugger *debugger, int16_t *samples, size_t capacity);
/* The last whole frame. If that was not captured, it is drawn again from the history. */
const GwPicture *gw_debugger_picture(GwDebugger *debugger);

/* Changes. One that is made in the past drops the recorded future. */

typedef enum {
    GW_REGISTER_VR0, /* to GW_REGISTER_VR0 + 7 */
    GW_REGISTER_WP = GW_VDP_REGISTERS,
    GW_REGISTER_ST,
    GW_REGISTER_PC,
    GW_REGISTER_GPC,
} GwRegister;

void gw_debugger_poke(GwDebugger *debugger, GwSpace space, uint16_t address, const uint8_t *bytes,
                      size_t size);
/* `offset` counts from the start of bank 0. */
void gw_debugger_poke_cartridge_rom(GwDebugger *debugger, size_t offset, const uint8_t *bytes,
                                    size_t size);
void gw_debugger_set_register(GwDebugger *debugger, GwRegister which, uint16_t value);
void gw_debugger_set_key(GwDebugger *debugger, GwKey key, bool down);
/* The keys that the user holds; call it before each frame. In the past, the recorded keys play on
 * until the user presses one. */
void gw_debugger_set_keys(GwDebugger *debugger, GwKeySet keys);

/* Running */

typedef enum {
    GW_HALT_NONE, /* the time has run out */
    GW_HALT_GOAL,
    GW_HALT_BREAKPOINT,
    GW_HALT_WATCHPOINT,
    GW_HALT_CHECK,
    GW_HALT_FAULT,
    GW_HALT_HISTORY_START,
} GwHalt;

/* For real-time use: one call, one frame, or less if something stops it. */
GwHalt gw_debugger_run_frame(GwDebugger *debugger);
/* Up to that many frames, as fast as it can. */
GwHalt gw_debugger_continue(GwDebugger *debugger, uint64_t frames);
GwHalt gw_debugger_last_halt(const GwDebugger *debugger);
/* Why the last run stopped, as a translated sentence; "" after a goal, or if it did not. */
const char *gw_debugger_halt_message(const GwDebugger *debugger);

/* A goal stops the runs above when it is reached, and ends with any halt. The console's own code
 * and interrupts are passed over. */
typedef enum {
    GW_GOAL_NONE,
    GW_GOAL_INTO, /* the next source line, or the next instruction where there is no source */
    GW_GOAL_OVER, /* the same, but not in a call or macro */
    GW_GOAL_OUT,
    GW_GOAL_FRAME, /* the first instruction of the next frame */
} GwGoal;

void gw_debugger_set_goal(GwDebugger *debugger, GwGoal goal);
/* FALSE if there is no code from that line on. */
bool gw_debugger_set_goal_line(GwDebugger *debugger, const char *file, unsigned line);
void gw_debugger_set_goal_place(GwDebugger *debugger, GwPlace place);
/* Runs out of the console's ROM, if it is there, to an instruction that is worth showing. */
void gw_debugger_settle(GwDebugger *debugger);

/* These pass breakpoints. They give GW_HALT_GOAL, GW_HALT_FAULT, or GW_HALT_NONE after `frames`
 * frames without the instruction that they wait for. */
GwHalt gw_debugger_step(GwDebugger *debugger, GwLanguage language, uint64_t count, unsigned frames);
GwHalt gw_debugger_run_to(GwDebugger *debugger, GwPlace place, unsigned frames);
GwHalt gw_debugger_run_frames(GwDebugger *debugger, uint64_t frames);

/* Where the machine is */

/* Here and below, frames count from the reset. */
uint64_t gw_debugger_frame(const GwDebugger *debugger);
/* The next instruction. */
GwPlace gw_debugger_place(const GwDebugger *debugger);

typedef struct {
    GwPlace place;
    const char *file; /* NULL without source */
    unsigned line;
    const char *macro; /* the macro whose body the line is in, or NULL */
    bool is_interrupted;
} GwStackFrame;

/* GwStackFrame: the next instruction, then its callers in both languages, macro calls included. */
GArray *gw_debugger_call_stack(GwDebugger *debugger);
/* As gw_debug_info_describe_place(). */
char *gw_stack_frame_describe(const GwStackFrame *frame, const GwDebugInfo *info);

/* The addresses of a GPL stack's lowest and highest entry; it is empty if the top is lower. */
typedef struct {
    int bottom, top;
} GwStackBounds;

GwStackBounds gw_debugger_gpl_stack(const GwDebugger *debugger, GwGplStack stack);

/* History */

void gw_debugger_keep_history(GwDebugger *debugger, bool keep);

typedef struct {
    uint64_t first_frame, last_frame;
    size_t bytes;
} GwHistoryExtent;

GwHistoryExtent gw_debugger_history_extent(const GwDebugger *debugger);
/* Both stay within the history. */
void gw_debugger_seek(GwDebugger *debugger, uint64_t clock);
void gw_debugger_seek_frame(GwDebugger *debugger, uint64_t frame);

/* Undoes instructions: those of gw_debugger_step() as it counted them, and otherwise those of
 * either language. FALSE, with nothing changed, if the history has fewer. */
bool gw_debugger_back(GwDebugger *debugger, uint64_t count);
/* The reverse of GW_GOAL_INTO. FALSE at the start of the history. */
bool gw_debugger_step_back(GwDebugger *debugger);
/* Back to the latest breakpoint, or to just before the latest access that a watchpoint covers. */
GwHalt gw_debugger_reverse_continue(GwDebugger *debugger);

typedef enum {
    GW_WRITER_UNKNOWN, /* nothing in the history */
    GW_WRITER_PROGRAM,
    GW_WRITER_INTERRUPT, /* the console's frame interrupt */
    GW_WRITER_USER,      /* a poke */
} GwWriterKind;

typedef struct {
    GwWriterKind kind;
    GwPlace place;  /* the program's instruction, or its call of the console's routine */
    uint64_t clock; /* just before the write */
    uint64_t frame;
    uint8_t value;
    bool has_origin; /* the byte was copied, from here: */
    GwSpace origin_space;
    uint16_t origin;
} GwWriter;

GwWriter gw_debugger_last_writer(GwDebugger *debugger, GwSpace space, uint16_t address);

/* Save states. After an error the machine is as it was. Loading starts a new history. */
gboolean gw_debugger_save_state(GwDebugger *debugger, const char *path, GError **error);
gboolean gw_debugger_load_state(GwDebugger *debugger, const char *path, GError **error);

/* Profiling. Switching it on starts afresh; so does a start, but not a reset. */
void gw_debugger_set_profiling(GwDebugger *debugger, bool on);
bool gw_debugger_is_profiling(const GwDebugger *debugger);
const GwProfile *gw_debugger_profile(const GwDebugger *debugger);
