/* The monitor language, which help/C/monitor.page describes. */
#pragma once

#include "debug/debugger.h"

typedef enum {
    GW_SAY_ANSWER,  /* what a command was asked to print */
    GW_SAY_NOTE,    /* for a person at a prompt, such as where a run stopped */
    GW_SAY_FINDING, /* of a check */
} GwSayKind;

/* One line, without its end. */
typedef void (*GwSayFunc)(GwSayKind kind, const char *line, void *data);

typedef struct {
    GwSayFunc say;
    void *data;
    bool wants_notes;
    const char *folder;   /* for the names of files; NULL for the current one */
    unsigned frame_limit; /* the longest run that one command may ask for, or 0 */
} GwMonitorOptions;

typedef struct GwMonitor GwMonitor;

/* The debugger and the folder must outlive it. */
GwMonitor *gw_monitor_new(GwDebugger *debugger, const GwMonitorOptions *options);
void gw_monitor_free(GwMonitor *monitor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwMonitor, gw_monitor_free)

/* A failed `expect` is an error too. */
gboolean gw_monitor_execute(GwMonitor *monitor, const char *line, GError **error);

/* The line without its comment and outer blanks. */
char *gw_monitor_strip_line(const char *line);

/* A sentence on who wrote a byte. */
char *gw_writer_describe(const GwWriter *writer, const GwDebugInfo *info);
