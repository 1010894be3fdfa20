/* What the monitor's commands share; private to debug/. */
#pragma once

#include "base/error.h"
#include "debug/expression.h"
#include "debug/monitor.h"

enum {
    GW_MONITOR_PATIENCE = 600 /* frames that a command waits for its stop */
};

struct GwMonitor {
    GwDebugger *debugger;
    GwMonitorOptions options;
    uint64_t cycles; /* of the last command that ran the machine */
};

/* One line being carried out. Commands read their arguments from left to right. */
typedef struct {
    GwMonitor *monitor;
    GwDebugger *debugger;
    GwScope scope;
    const char *usage;
    const char *rest;
    GPtrArray *words; /* owns those that were taken */
    GError **error;
} GwCommand;

/* Each of these that returns FALSE or NULL has set the command's error. */
gboolean gw_command_fail(GwCommand *command, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *gw_command_word(GwCommand *command);
const char *gw_command_rest(GwCommand *command);
gboolean gw_command_space(GwCommand *command, GwSpace *space);
gboolean gw_command_address(GwCommand *command, GwSpace space, uint16_t *address);
gboolean gw_command_value(GwCommand *command, unsigned most, uint16_t *value);
gboolean gw_command_count(GwCommand *command, uint64_t least, uint64_t most, uint64_t *count);
/* "gpc ADDRESS" or "pc ADDRESS"; or an address alone, whose language is worked out. */
gboolean gw_command_place(GwCommand *command, GwPlace *place);
gboolean gw_command_fits(GwCommand *command, GwSpace space, uint16_t address, size_t size);
gboolean gw_command_end(GwCommand *command);

/* Takes the next word if it is this one. */
bool gw_command_accept(GwCommand *command, const char *word);
static inline bool gw_command_has_more(const GwCommand *command)
{
    return *command->rest != '\0';
}

void gw_command_say(GwCommand *command, const char *format, ...) G_GNUC_PRINTF(2, 3);
void gw_command_note(GwCommand *command, const char *format, ...) G_GNUC_PRINTF(2, 3);

typedef struct {
    const char *name;
    gboolean (*run)(GwCommand *command);
    const char *arguments;
    const char *summary; /* marked with N_() */
} GwCommandInfo;

/* Each table ends with a row of NULLs, and is in the file of its name. */
extern const GwCommandInfo gw_monitor_run_commands[];
extern const GwCommandInfo gw_monitor_change_commands[];
extern const GwCommandInfo gw_monitor_peek_commands[];
extern const GwCommandInfo gw_monitor_break_commands[];
extern const GwCommandInfo gw_monitor_report_commands[];
