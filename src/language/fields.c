#include "language/fields.h"

enum {
    SAMPLE_LINES = 400,
    WIDEST_COLUMN = 100,
    /* One blank could be part of the operands. */
    COMMENT_GAP = 2,
};

guint gw_fields_get_shown_column(const char *text, guint index)
{
    guint column = 0;
    for (const char *at = text; at < text + index; at = g_utf8_next_char(at))
        column = *at == '\t' ? (column / GW_TAB_WIDTH + 1) * GW_TAB_WIDTH : column + 1;
    return column;
}

static void vote(guint *votes, const GwCodeLine *line, GwSpan span)
{
    guint column = gw_fields_get_shown_column(line->text, span.start);
    if (span.length > 0 && column < WIDEST_COLUMN)
        votes[column]++;
}

/* The column right of `after` with the most votes, if it has two. */
static guint elect(const guint *votes, guint after, guint fallback)
{
    guint winner = fallback;
    guint most = 1;
    for (guint column = after + 1; column < WIDEST_COLUMN; column++) {
        if (votes[column] > most) {
            most = votes[column];
            winner = column;
        }
    }
    return winner;
}

GwFieldLayout gw_fields_detect_layout(GwCodeFile *file)
{
    guint mnemonics[WIDEST_COLUMN] = {0}, operands[WIDEST_COLUMN] = {0};
    guint comments[WIDEST_COLUMN] = {0};
    guint statements = 0, with_tabs = 0, in_lower_case = 0;
    GwCodeLine line;
    for (int n = 0; statements < SAMPLE_LINES && gw_code_file_get_line(file, n, &line); n++) {
        GwLineFields fields = gw_code_file_split(file, &line);
        if (fields.mnemonic.length == 0)
            continue;
        statements++;
        with_tabs += memchr(line.text, '\t', fields.mnemonic.start) != NULL;
        in_lower_case += g_ascii_islower(line.text[fields.mnemonic.start]);
        vote(mnemonics, &line, fields.mnemonic);
        vote(operands, &line, fields.operands);
        vote(comments, &line, fields.comment);
    }
    GwFieldLayout usual = GW_FIELD_LAYOUT_DEFAULT;
    GwFieldLayout layout = {.uses_tabs = 2 * with_tabs > statements,
                            .is_lower_case = 2 * in_lower_case > statements};
    layout.mnemonic = elect(mnemonics, 1, usual.mnemonic);
    layout.operands =
        elect(operands, layout.mnemonic + 3, layout.mnemonic + usual.operands - usual.mnemonic);
    layout.comment =
        elect(comments, layout.operands + 7, layout.operands + usual.comment - usual.operands);
    return layout;
}

void gw_fields_pad(GString *text, const GwFieldLayout *layout, guint column, guint minimum)
{
    const char *newline = g_strrstr_len(text->str, (gssize)text->len, "\n");
    const char *line = newline ? newline + 1 : text->str;
    guint at = gw_fields_get_shown_column(line, strlen(line));
    column = MAX(column, at + minimum);
    while (layout->uses_tabs && (at / GW_TAB_WIDTH + 1) * GW_TAB_WIDTH <= column) {
        g_string_append_c(text, '\t');
        at = (at / GW_TAB_WIDTH + 1) * GW_TAB_WIDTH;
    }
    for (; at < column; at++)
        g_string_append_c(text, ' ');
}

static guint count_trailing_blanks(const GwCodeLine *line)
{
    guint count = 0;
    while (count < line->length && g_ascii_isspace(line->text[line->length - 1 - count]))
        count++;
    return count;
}

/* Pads the end of a line to the column of the first field that it still lacks. */
static char *pad_to_next_field(GwCodeFile *file, const GwCodeLine *line, const GwLineFields *fields)
{
    GwFieldLayout layout = gw_fields_detect_layout(file);
    const GwKeyword *keyword = gw_code_file_find_keyword(file, line);
    guint blanks = count_trailing_blanks(line);
    guint at = gw_fields_get_shown_column(line->text, line->length);
    gboolean has_mnemonic = fields->mnemonic.length > 0;
    gboolean wants_operands = fields->operands.length == 0 && (!keyword || *keyword->syntax);

    g_autoptr(GString) text = g_string_new_len(line->text, line->length);
    if (fields->comment.length > 0)
        gw_fields_pad(text, &layout, (at / GW_TAB_WIDTH + 1) * GW_TAB_WIDTH, 1);
    else if (!has_mnemonic && wants_operands && (at < layout.mnemonic || blanks == 0))
        gw_fields_pad(text, &layout, layout.mnemonic, 1);
    else if (wants_operands && (at < layout.operands || blanks == 0))
        gw_fields_pad(text, &layout, layout.operands, 1);
    else
        gw_fields_pad(text, &layout, layout.comment, COMMENT_GAP);
    return g_strdup(text->str + line->length);
}

/* A mnemonic typed in column 1 reads as a label, so Tab in front of it indents the line. */
static gboolean wants_indent(GwCodeFile *file, const GwCodeLine *line, const GwLineFields *fields)
{
    GwSyntax syntax = gw_code_file_get_syntax(file);
    return fields->label.length > 0 && !gw_code_file_find_keyword(file, line) &&
           gw_asm_find_keyword(syntax, line->state, line->text, fields->label.length);
}

GwTabMove gw_fields_tab_forward(GwCodeFile *file, GwTextPosition cursor)
{
    GwCodeLine line;
    if (!gw_code_file_get_line(file, cursor.line, &line))
        return (GwTabMove){0, g_strdup("")};
    GwLineFields fields = gw_code_file_split(file, &line);
    if (cursor.index == 0 && wants_indent(file, &line, &fields)) {
        GwFieldLayout layout = gw_fields_detect_layout(file);
        GString *indent = g_string_new(NULL);
        gw_fields_pad(indent, &layout, layout.mnemonic, 1);
        return (GwTabMove){0, g_string_free(indent, FALSE)};
    }
    const GwSpan spans[] = {fields.mnemonic, fields.operands, fields.comment};
    for (gsize i = 0; i < G_N_ELEMENTS(spans); i++) {
        if (spans[i].length > 0 && spans[i].start > (guint)cursor.index)
            return (GwTabMove){spans[i].start, g_strdup("")};
    }
    if (fields.comment.length > 0 && (guint)cursor.index < line.length)
        return (GwTabMove){line.length, g_strdup("")};
    return (GwTabMove){line.length, pad_to_next_field(file, &line, &fields)};
}

guint gw_fields_tab_backward(GwCodeFile *file, GwTextPosition cursor)
{
    GwCodeLine line;
    if (!gw_code_file_get_line(file, cursor.line, &line))
        return 0;
    GwLineFields fields = gw_code_file_split(file, &line);
    const GwSpan spans[] = {fields.comment, fields.operands, fields.mnemonic};
    for (gsize i = 0; i < G_N_ELEMENTS(spans); i++) {
        if (spans[i].length > 0 && spans[i].start < (guint)cursor.index)
            return spans[i].start;
    }
    return 0;
}

static gboolean same_span(const GwCodeLine *a, GwSpan in_a, const GwCodeLine *b, GwSpan in_b)
{
    return in_a.length == in_b.length &&
           memcmp(a->text + in_a.start, b->text + in_b.start, in_a.length) == 0;
}

static gboolean reads_the_same(GwCodeFile *file, const GwCodeLine *line, const GString *text)
{
    GwCodeLine other = {text->str, text->len, line->number, line->state};
    GwLineFields a = gw_code_file_split(file, line);
    GwLineFields b = gw_code_file_split(file, &other);
    return same_span(line, a.label, &other, b.label) &&
           same_span(line, a.mnemonic, &other, b.mnemonic) &&
           same_span(line, a.operands, &other, b.operands) &&
           same_span(line, a.comment, &other, b.comment);
}

/* Copies the line with new blanks in front of each field, so that no other character is lost. */
static GString *lay_out(const GwCodeLine *line, const GwLineFields *fields,
                        const GwFieldLayout *layout)
{
    const GwSpan spans[] = {fields->mnemonic, fields->operands, fields->comment};
    const guint columns[] = {layout->mnemonic, layout->operands, layout->comment};
    const guint gaps[] = {1, 1, COMMENT_GAP};
    GString *text = g_string_new(NULL);
    guint copied = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(spans); i++) {
        if (spans[i].length == 0)
            continue;
        guint end = spans[i].start;
        while (end > copied && g_ascii_isspace(line->text[end - 1]))
            end--;
        g_string_append_len(text, line->text + copied, end - copied);
        gw_fields_pad(text, layout, columns[i], gaps[i]);
        copied = spans[i].start;
    }
    return g_string_append_len(text, line->text + copied, line->length - copied);
}

GArray *gw_fields_align(GwCodeFile *file, const GwFieldLayout *layout, int first, int last)
{
    GArray *edits = gw_text_edits_new();
    GwCodeLine line;
    for (int n = first; n <= last && gw_code_file_get_line(file, n, &line); n++) {
        GwLineFields fields = gw_code_file_split(file, &line);
        if (fields.mnemonic.length == 0 && fields.operands.length == 0)
            continue;
        g_autoptr(GString) text = lay_out(&line, &fields, layout);
        if (reads_the_same(file, &line, text))
            gw_text_edits_add_difference(edits, n, line.text, line.length, text->str);
    }
    return edits;
}

static gboolean is_blank(const GwCodeLine *line)
{
    return count_trailing_blanks(line) == line->length;
}

GArray *gw_fields_toggle_comment(GwCodeFile *file, int first, int last)
{
    gboolean is_code = gw_code_file_get_kind(file) == GW_TEXT_CODE;
    const char *marks = is_code ? "*;" : "#";
    gboolean all_are_comments = TRUE;
    GwCodeLine line;
    for (int n = first; n <= last && gw_code_file_get_line(file, n, &line); n++)
        all_are_comments &= is_blank(&line) || strchr(marks, line.text[0]) != NULL;

    GArray *edits = gw_text_edits_new();
    for (int n = first; n <= last && gw_code_file_get_line(file, n, &line); n++) {
        if (is_blank(&line))
            continue;
        if (all_are_comments)
            gw_text_edits_add(edits, n, 0, 1, "");
        else
            gw_text_edits_add(edits, n, 0, 0, is_code ? "*" : "#");
    }
    return edits;
}
