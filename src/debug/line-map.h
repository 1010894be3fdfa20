/* Follows lines through the edits of a text, so that a running build's lines can be found in it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Lines count from 1. */
typedef struct {
    unsigned first, last; /* the lines on which the replaced text started and ended */
    unsigned added;       /* line ends in the text that took its place */
    bool keeps_last;      /* the replaced text ended before the last line's first character */
} GwLineEdit;

unsigned gw_line_edit_apply(const GwLineEdit *edit, unsigned line);

/* `edits` is an array of GwLineEdit, or NULL for none. A new line goes back to the next old one. */
unsigned gw_line_edits_forward(const GArray *edits, unsigned line);
unsigned gw_line_edits_backward(const GArray *edits, unsigned line);
