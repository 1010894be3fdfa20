#include "language/outline.h"

static void clear_item(void *item)
{
    g_free(((GwOutlineItem *)item)->name);
}

static void add_item(GArray *outline, const GwCodeLine *line, GwSpan span, GwSymbolKind kind)
{
    GwOutlineItem item = {gw_code_line_copy_span(line, span), kind, line->number, span.start};
    g_array_append_val(outline, item);
}

static GwSymbolKind classify(const GwKeyword *keyword)
{
    if (!keyword || keyword->kind != GW_TOKEN_DIRECTIVE)
        return GW_SYMBOL_CODE;
    if (g_str_equal(keyword->name, "REQU"))
        return GW_SYMBOL_REGISTER;
    return g_str_has_suffix(keyword->name, "EQU") ? GW_SYMBOL_CONSTANT : GW_SYMBOL_DATA;
}

static void read_code(GwCodeFile *file, GArray *outline)
{
    guint unclassified = 0; /* a label alone on its line takes its kind from the next statement */
    GwCodeLine line;
    for (int n = 0; gw_code_file_get_line(file, n, &line); n++) {
        GwLineFields fields = gw_code_file_split(file, &line);
        if (fields.label.length > 0 && line.text[fields.label.start] != '!')
            add_item(outline, &line, fields.label, GW_SYMBOL_CODE);
        if (fields.mnemonic.length == 0)
            continue;
        for (; unclassified < outline->len; unclassified++) {
            g_array_index(outline, GwOutlineItem, unclassified).kind =
                classify(gw_code_file_find_keyword(file, &line));
        }
        if (fields.operands.length > 0 && gw_code_line_span_is(&line, fields.mnemonic, ".defm")) {
            add_item(outline, &line, fields.operands, GW_SYMBOL_MACRO);
            unclassified++;
        }
    }
}

static void read_script(GwCodeFile *file, GArray *outline)
{
    GwCodeLine line;
    for (int n = 0; gw_code_file_get_line(file, n, &line); n++) {
        const GArray *array = gw_code_file_tokenize(file, &line);
        const GwToken *tokens = (const GwToken *)array->data;
        guint count = array->len;
        if (count > 0 && tokens[count - 1].kind == GW_TOKEN_COMMENT)
            count--;
        if (count < 2 || !gw_code_line_span_is(&line, tokens[0].span, "case"))
            continue;
        guint start = tokens[1].span.start;
        GwSpan name = {start, gw_span_end(tokens[count - 1].span) - start};
        add_item(outline, &line, name, GW_SYMBOL_CODE);
    }
}

GArray *gw_outline_read(GwCodeFile *file)
{
    GArray *outline = g_array_new(FALSE, FALSE, sizeof(GwOutlineItem));
    g_array_set_clear_func(outline, clear_item);
    if (gw_code_file_get_kind(file) == GW_TEXT_CODE)
        read_code(file, outline);
    else if (gw_code_file_get_kind(file) == GW_TEXT_SCRIPT)
        read_script(file, outline);
    return outline;
}

int gw_outline_find_line(const GArray *outline, int line)
{
    int found = (int)outline->len - 1;
    while (found >= 0 && g_array_index(outline, GwOutlineItem, found).line > line)
        found--;
    return found;
}
