/* The tokens of a test script. It goes by the shape of a line, and leaves the commands' names to
 * the monitor. */
#pragma once

#include "asm/lexer.h"

/* Appends the line's GwTokens to `tokens`. */
void gw_script_tokenize_line(const char *text, guint length, GArray *tokens);
