/* The columns of label, mnemonic, operands and comment: Tab, aligning, commenting out. */
#pragma once

#include "language/code-file.h"
#include "language/text-edit.h"

enum {
    GW_TAB_WIDTH = 8
};

/* Columns count from 0, as they are shown. */
typedef struct {
    guint mnemonic, operands, comment;
    gboolean uses_tabs;
    gboolean is_lower_case; /* of its mnemonics */
} GwFieldLayout;

#define GW_FIELD_LAYOUT_DEFAULT ((GwFieldLayout){7, 12, 30, FALSE, FALSE})

/* The habit of most of the file's lines. */
GwFieldLayout gw_fields_detect_layout(GwCodeFile *file);

/* The column at which the byte `index` of a line is shown. */
guint gw_fields_get_shown_column(const char *text, guint index);

/* Appends blanks to the last line of `text` up to `column`, and at least `minimum`. */
void gw_fields_pad(GString *text, const GwFieldLayout *layout, guint column, guint minimum);

/* What Tab does: put `padding` at the byte `index`, and the cursor after it. */
typedef struct {
    guint index;
    char *padding;
} GwTabMove;

GwTabMove gw_fields_tab_forward(GwCodeFile *file, GwTextPosition cursor);
/* The byte at which the field before the cursor starts. */
guint gw_fields_tab_backward(GwCodeFile *file, GwTextPosition cursor);

/* These return the GwTextEdits for the lines from `first` to `last`. Aligning leaves alone any line
 * that the assembler would read differently afterwards. */
GArray *gw_fields_align(GwCodeFile *file, const GwFieldLayout *layout, int first, int last);
GArray *gw_fields_toggle_comment(GwCodeFile *file, int first, int last);
