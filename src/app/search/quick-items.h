/* What quick open can find: the files and symbols of a project, and the commands of its menu. */
#pragma once

#include "app/shell/workbench.h"

typedef enum {
    GW_QUICK_FILE,
    GW_QUICK_SYMBOL,
    GW_QUICK_COMMAND,
    GW_QUICK_LINE,
} GwQuickKind;

typedef struct {
    GwQuickKind kind;
    char *name;
    char *detail;
    char *path; /* of a file or symbol */
    int line, column;
    char *action; /* of a command, with its "win." or "app." */
    GVariant *target;
    int score;
} GwQuickItem;

/* All GwQuickItem pointers; commands only if they can run now. */
GPtrArray *gw_quick_items_collect(GwWorkbench *workbench);

/* Borrows the best matches from `items`. "@" in front asks for symbols, ">" for commands. `query`
 * is set to the text after that. */
GPtrArray *gw_quick_items_filter(GPtrArray *items, const char **query, guint limit);

void gw_quick_item_run(const GwQuickItem *item, GwWorkbench *workbench);
