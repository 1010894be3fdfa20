/* The operand language of TI's FMT statement. */
#include "asm/gpl-ti.h"

static void assemble_list(GwAsm *as);

static void emit_pair(GwAsm *as, guint8 first, guint8 second)
{
    gw_asm_emit(as, GW_DEBUG_FMT, (const guint8[]){first, second}, 2);
}

static void flush_text(GwAsm *as, guint8 opcode)
{
    gw_gpl_emit_fmt_text(as, opcode, as->text->data, as->text->len);
    g_byte_array_set_size(as->text, 0);
}

static GwValue open_loop(GwAsm *as, guint count)
{
    gw_asm_emit_byte(as, GW_DEBUG_FMT, GW_FMT_FOR + count - 1);
    return gw_asm_here(as);
}

static void close_loop(GwAsm *as, GwValue body)
{
    gw_asm_emit_byte(as, GW_DEBUG_FMT, GW_FMT_FEND);
    gw_asm_emit_word(as, GW_DEBUG_FMT, body);
}

static gboolean is_at_variable(GwAsm *as)
{
    return gw_asm_peek(as) == '@' || gw_asm_peek(as) == '*';
}

static void assemble_variable(GwAsm *as, char quote, guint count)
{
    GwGplArgument source = gw_ti_read_argument(as);
    if (quote == '"')
        gw_asm_fail(as, source.range, _("FMT writes from memory only across; use single quotes"));
    gw_gpl_emit_fmt_string(as, count, &source);
}

/* Reads on to the closing quote, after the first item. Bytes that are not yet placed are in
 * as->text. */
static void finish_quoted(GwAsm *as, char quote)
{
    guint8 opcode = quote == '"' ? GW_FMT_VTEXT : GW_FMT_HTEXT;
    while (gw_ti_accept_separator(as)) {
        if (is_at_variable(as)) {
            flush_text(as, opcode);
            assemble_variable(as, quote, 1);
        } else {
            gw_ti_read_bytes(as);
        }
    }
    gw_asm_expect(as, quote);
    flush_text(as, opcode);
}

/* `count` is 0 if none stands before the quote. */
static void assemble_quoted(GwAsm *as, guint count)
{
    char quote = *as->at++;
    if (is_at_variable(as)) {
        if (count > GW_FMT_MAX_STRING)
            gw_asm_fail(as, (GwRange){as->at - 1, as->at},
                        _("FMT writes at most %d bytes from memory at once"), GW_FMT_MAX_STRING);
        assemble_variable(as, quote, MAX(count, 1));
        finish_quoted(as, quote);
        return;
    }
    gw_ti_read_bytes(as);
    if (count > 0 && as->text->len == 1 && gw_asm_accept(as, quote)) {
        emit_pair(as, (quote == '"' ? GW_FMT_VCHAR : GW_FMT_HCHAR) + count - 1, as->text->data[0]);
        g_byte_array_set_size(as->text, 0);
    } else if (count > 1) {
        GwValue body = open_loop(as, count);
        finish_quoted(as, quote);
        close_loop(as, body);
    } else {
        finish_quoted(as, quote);
    }
}

static void assemble_group(GwAsm *as, guint count)
{
    if (++as->depth > GW_ASM_MAX_NESTING)
        gw_asm_fail(as, gw_asm_operands(as), _("This expression is nested more than %d deep"),
                    GW_ASM_MAX_NESTING);
    if (gw_asm_accept(as, '(')) {
        GwValue body = count ? open_loop(as, count) : (GwValue){0};
        assemble_list(as);
        gw_asm_expect(as, ')');
        if (count)
            close_loop(as, body);
    }
    as->depth--;
}

static gboolean accept_setting(GwAsm *as, const char *name)
{
    const char *start = gw_asm_mark(as);
    if (gw_asm_accept_word(as, name) && gw_asm_accept(as, '=')) {
        flush_text(as, GW_FMT_HTEXT);
        return TRUE;
    }
    as->at = start;
    return FALSE;
}

static gboolean assemble_setting(GwAsm *as)
{
    if (accept_setting(as, "XPT")) {
        emit_pair(as, GW_FMT_COL, gw_asm_byte(as));
    } else if (accept_setting(as, "YPT")) {
        emit_pair(as, GW_FMT_ROW, gw_asm_byte(as));
    } else if (accept_setting(as, "BIAS")) {
        GwGplArgument bias = gw_ti_read_argument(as);
        gw_gpl_emit_fmt_bias(as, &bias);
    } else {
        return FALSE;
    }
    return TRUE;
}

static gboolean takes_count(char c)
{
    return c == '\'' || c == '"' || c == '(' || c == '^' || c == '<';
}

/* Values without quotes are written across too; a run of them gathers in as->text. */
static void assemble_operand(GwAsm *as)
{
    if (assemble_setting(as))
        return;
    char c = gw_asm_peek(as);
    if (c == ':' || c == '#') {
        gw_ti_read_bytes(as);
        return;
    }
    guint count = 0;
    if (!takes_count(c)) {
        const char *start = as->at;
        GwValue value = gw_asm_expression(as);
        GwRange range = gw_asm_since(as, start);
        if (!takes_count(c = gw_asm_peek(as))) {
            g_byte_array_append(as->text, (const guint8[]){gw_asm_to_byte(as, value, range)}, 1);
            return;
        }
        count = gw_asm_to_number(as, value, range, 1, GW_FMT_MAX_COUNT);
    }
    flush_text(as, GW_FMT_HTEXT);
    if (c == '(') {
        assemble_group(as, count);
    } else if (c == '^' || c == '<') {
        as->at++;
        gw_asm_emit_byte(as, GW_DEBUG_FMT,
                         (c == '^' ? GW_FMT_DOWN : GW_FMT_RIGHT) + MAX(count, 1) - 1);
    } else {
        assemble_quoted(as, count);
    }
}

static void assemble_list(GwAsm *as)
{
    do
        assemble_operand(as);
    while (gw_ti_accept_separator(as));
    flush_text(as, GW_FMT_HTEXT);
}

void gw_ti_assemble_fmt(GwAsm *as)
{
    gw_asm_emit_byte(as, GW_DEBUG_CODE, GW_GPL_FMT);
    g_byte_array_set_size(as->text, 0);
    assemble_list(as);
    gw_asm_emit_byte(as, GW_DEBUG_FMT, GW_FMT_FEND);
}
