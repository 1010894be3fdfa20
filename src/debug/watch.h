/* Values that the user keeps an eye on. A watch is an address, with "vdp", "grom" or "cpu" before
 * it if need be; or a register; or any other expression that reads the machine. */
#pragma once

#include "debug/debugger.h"
#include "debug/values.h"

/* The value as text, or NULL after an error. */
char *gw_watch_read(const GwDebugger *debugger, const char *watch, GwValueFormat format,
                    GError **error);

/* `text` is an expression for a byte or a word, and else the text itself. */
gboolean gw_watch_write(GwDebugger *debugger, const char *watch, GwValueFormat format,
                        const char *text, GError **error);

/* What the register or symbol `word` holds, as it is used in `line` of a source; or NULL. */
char *gw_watch_describe_word(const GwDebugger *debugger, const char *word, const char *line);
