#include "debug/line-map.h"

unsigned gw_line_edit_apply(const GwLineEdit *edit, unsigned line)
{
    if (line > edit->last || (line == edit->last && edit->keeps_last))
        return line - edit->last + edit->first + edit->added;
    return MIN(line, edit->first + edit->added);
}

unsigned gw_line_edits_forward(const GArray *edits, unsigned line)
{
    for (unsigned i = 0; edits && i < edits->len; i++)
        line = gw_line_edit_apply(&g_array_index(edits, GwLineEdit, i), line);
    return line;
}

/* The first old line that ends up at `line` or later. */
static unsigned first_reaching(const GArray *edits, unsigned line)
{
    unsigned low = 1, high = G_MAXINT / 2;
    while (low < high) {
        unsigned middle = low + (high - low) / 2;
        if (gw_line_edits_forward(edits, middle) >= line)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Deleted lines end up on the line after them, so of several the last is the one that is left. */
unsigned gw_line_edits_backward(const GArray *edits, unsigned line)
{
    return MAX(first_reaching(edits, line), first_reaching(edits, line + 1) - 1);
}
