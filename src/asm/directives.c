/* The directives that GPL and the 9900 share. */
#include "asm/core.h"

static const char xdt99_version[] = "3.6.5";

static void read_hex_string(GwAsm *as)
{
    GwRange range = {as->at, gw_skip_name(as->at + 1, as->end, GW_NAME_CHAR)};
    for (as->at++; as->at < range.end && g_ascii_isxdigit(*as->at);) {
        guint8 byte = g_ascii_xdigit_value(*as->at++) << 4;
        if (as->at < range.end && g_ascii_isxdigit(*as->at))
            byte |= g_ascii_xdigit_value(*as->at++);
        g_byte_array_append(as->text, &byte, 1);
    }
    if (as->at < range.end || range.end == range.at + 1)
        gw_asm_fail(as, range, _("“%.*s” is not a hex number"), GW_RANGE(range));
}

static void read_text(GwAsm *as)
{
    GByteArray *text = as->text;
    guint first = text->len;
    gboolean negates_last = gw_asm_accept(as, '-');
    char c = gw_asm_peek(as);
    if (c == '>')
        read_hex_string(as);
    else if (c == '\'' || c == '"')
        gw_asm_read_quoted(as, TRUE);
    else
        gw_asm_fail_expecting(as, _("a text in quotes"));

    if (text->len == first && gw_asm_is_9900(as))
        g_byte_array_append(text, (const guint8 *)"", 1);
    if (gw_asm_peek(as) == '+' || gw_asm_peek(as) == '-') {
        guint8 bias = gw_asm_byte(as);
        for (guint i = first; i < text->len; i++)
            text->data[i] += bias;
    }
    if (negates_last && text->len > first)
        text->data[text->len - 1] = -text->data[text->len - 1];
}

void gw_asm_read_texts(GwAsm *as)
{
    g_byte_array_set_size(as->text, 0);
    do
        read_text(as);
    while (gw_asm_accept(as, ','));
}

static void place_text(GwAsm *as, gboolean has_length)
{
    gw_asm_read_texts(as);
    if (has_length && as->text->len > 0xFF)
        gw_asm_error(as, gw_asm_operands(as), _("STRI holds at most 255 characters, not %u"),
                     as->text->len);
    if (has_length)
        gw_asm_emit_byte(as, GW_DEBUG_DATA, as->text->len);
    gw_asm_emit(as, GW_DEBUG_DATA, as->text->data, as->text->len);
}

static void place_list(GwAsm *as, GwOp op)
{
    do {
        if (op == GW_OP_BYTE) {
            gw_asm_emit_byte(as, GW_DEBUG_DATA, gw_asm_byte(as));
        } else if (op == GW_OP_DATA) {
            gw_asm_emit_word(as, GW_DEBUG_DATA, gw_asm_expression(as));
        } else {
            guint8 real[8];
            gw_asm_read_real(as, real);
            gw_asm_emit(as, GW_DEBUG_DATA, real, sizeof real);
        }
    } while (gw_asm_accept(as, ','));
}

gboolean gw_asm_require_label(GwAsm *as)
{
    if (as->labels->len == 0 && as->frame->line->label_length == 0)
        gw_asm_fail(as, gw_asm_mnemonic(as), _("%.*s needs a label in the first column"),
                    GW_RANGE(gw_asm_mnemonic(as)));
    return as->labels->len > 0;
}

void gw_asm_skip_surplus_operands(GwAsm *as)
{
    if (gw_asm_peek(as) != ',' || !gw_asm_is_9900(as))
        return;
    gw_asm_warn(as, GW_WARN_SURPLUS_OPERANDS, (GwRange){as->at, as->end},
                _("%.*s takes one operand, and ignores the rest"), GW_RANGE(gw_asm_mnemonic(as)));
    as->at = as->end;
}

static void equate(GwAsm *as)
{
    gw_asm_require_label(as);
    as->statement_address = gw_asm_here(as).value;
    if (gw_asm_is_ti(as))
        gw_asm_accept(as, '#');
    GwValue value = gw_asm_settled_expression(as);
    gw_asm_skip_surplus_operands(as);
    gw_asm_define_labels(as, value, GW_SYMBOL_CONSTANT);
}

/* xdt99 ignores a name after END that is not defined, and sources have remarks there. */
static gboolean has_loose_entry(GwAsm *as)
{
    GwRange word = {as->at, gw_skip_name(as->at, as->end, as->name_class)};
    if (!gw_starts_name(*word.at, as->name_class) || *word.at == '$')
        return FALSE;
    GwName *name = gw_asm_name(as, word, TRUE);
    guint16 value;
    if (gw_asm_is_defined(as, name) || name->is_fallback || gw_asm_find_namesake(as, name) ||
        (as->options->lookup && as->options->lookup(name->text, &value, as->options->user_data)))
        return FALSE;
    gw_asm_warn(as, GW_WARN_ENTRY, word,
                _("“%.*s” is not defined, so the program has no entry point"), GW_RANGE(word));
    as->at = as->end;
    return TRUE;
}

static void end_source(GwAsm *as)
{
    if (gw_asm_peek(as) && !has_loose_entry(as)) {
        GwValue entry = gw_asm_expression(as);
        GwObject *object = as->out.object;
        object->has_entry = TRUE;
        object->entry = entry.value;
        object->entry_is_relocatable = entry.relocations != 0;
        if (gw_asm_is_9900(as) && entry.value % 2)
            gw_asm_warn(as, GW_WARN_ODD_ADDRESS, gw_asm_operands(as),
                        _("The entry point, >%04X, is odd; put EVEN before its label"),
                        entry.value);
        gw_asm_expect_end(as);
    }
    as->is_stopped = TRUE;
}

gboolean gw_asm_common_directive(GwAsm *as, GwOp op)
{
    if (op < GW_OP_COPY || op > GW_OP_UNLM)
        return FALSE;
    if (op == GW_OP_DATA && gw_asm_is_9900(as))
        gw_asm_align(as);
    if (op != GW_OP_EQU)
        gw_asm_place_labels(as, GW_SYMBOL_DATA);

    switch (op) {
    case GW_OP_COPY:
    case GW_OP_BCOPY:
        gw_asm_include(as, op == GW_OP_BCOPY);
        break;
    case GW_OP_EQU:
        equate(as);
        break;
    case GW_OP_BYTE:
    case GW_OP_DATA:
    case GW_OP_FLOAT:
        place_list(as, op);
        break;
    case GW_OP_TEXT:
    case GW_OP_STRI:
        place_text(as, op == GW_OP_STRI);
        break;
    case GW_OP_VERSION:
        gw_asm_emit(as, GW_DEBUG_DATA, (const guint8 *)xdt99_version, strlen(xdt99_version));
        break;
    case GW_OP_END:
        end_source(as);
        break;
    default:
        as->at = as->end; /* only the listing looks at these */
        break;
    }
    return TRUE;
}
