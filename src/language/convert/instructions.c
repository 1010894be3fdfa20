#include "language/convert/converter.h"

#include "isa/names.h"

/* A line of FMT operands in the ti dialect is continued once it is this long. */
enum {
    FMT_LINE_LENGTH = 40
};

/* The value as an instruction holds it. */
static gboolean find_value(GwConverter *converter, const GwExpression *expression, guint16 *value)
{
    if (!gw_expression_evaluate(converter, expression, value))
        return FALSE;
    gboolean is_full =
        converter->is_to_ti || (*value > 0xFF && gw_expression_is_external(expression));
    *value += expression->is_address && !is_full ? GW_GPL_PAD : 0;
    return TRUE;
}

/* The first with this value that no other operand has taken, or else the first. */
static const GwExpression *take_expression(GwConverter *converter, gboolean is_address,
                                           guint16 wanted, guint16 mask)
{
    GArray *expressions = converter->statement->expressions;
    for (int round = 0; round < 2; round++) {
        for (guint i = 0; i < expressions->len; i++) {
            GwExpression *expression = &g_array_index(expressions, GwExpression, i);
            guint16 value;
            if (expression->is_address == is_address && expression->is_taken == round &&
                find_value(converter, expression, &value) && (value & mask) == (wanted & mask)) {
                expression->is_taken = TRUE;
                return expression;
            }
        }
        /* Only a macro uses an operand twice. */
        if (converter->statement->keyword->gpl)
            break;
    }
    return NULL;
}

static void write_value(GwConverter *converter, const GwGplOperand *operand, GString *out)
{
    gboolean is_small =
        operand->kind == GW_GPL_OPERAND_COUNT || operand->kind == GW_GPL_OPERAND_REGISTER;
    gboolean is_byte = operand->kind == GW_GPL_OPERAND_BYTE;
    const GwExpression *expression =
        take_expression(converter, FALSE, operand->value, is_byte ? 0xFF : 0xFFFF);
    if (expression && gw_expression_write(converter, expression, 0, out))
        return;
    if (operand->kind == GW_GPL_OPERAND_TARGET && !expression && !converter->is_to_ti)
        g_string_append(out, gw_converter_name_address(converter, operand->value));
    else if (is_small || operand->value < 10)
        g_string_append_printf(out, "%u", operand->value);
    else
        g_string_append_printf(out, ">%0*X", is_byte ? 2 : 4, operand->value);
}

/* What CB, XPT, YPT, TOP and POP stand for has a name in xdt. */
static const char *find_console_name(const GwConverter *converter, guint16 address)
{
    const GwKnownName *known = gw_known_name_at(GW_KNOWN_SCRATCHPAD, address);
    const GwSymbol *own = known ? gw_assembly_find_symbol(converter->unit, known->name) : NULL;
    gboolean is_free = known && known->address == address && (!own || !own->definition.file);
    return is_free && !converter->is_to_ti ? known->name : NULL;
}

static void write_cpu_address(GwConverter *converter, guint16 address, GString *out)
{
    const GwExpression *expression = take_expression(converter, TRUE, address, 0xFFFF);
    guint16 new_value = converter->is_to_ti ? address - GW_GPL_PAD : address;
    guint16 old_value;
    if (expression && gw_expression_evaluate(converter, expression, &old_value)) {
        gboolean stays_full = gw_expression_is_external(expression) && old_value > 0xFF;
        if (gw_expression_write(converter, expression, stays_full ? 0 : new_value - old_value, out))
            return;
    }
    const char *name = expression ? NULL : find_console_name(converter, address);
    if (name)
        g_string_append(out, name);
    else
        g_string_append_printf(out, ">%02X", new_value);
}

static void write_index(GwConverter *converter, const GwGplOperand *operand, GString *out)
{
    if (!operand->indexed)
        return;
    g_string_append(out, converter->is_to_ti ? "(" : "(@");
    const GwExpression *expression = take_expression(converter, TRUE, operand->index, 0xFF);
    gboolean is_number = expression && expression->count == 1 && !expression->words->symbol;
    if (!expression || is_number || !gw_expression_write(converter, expression, GW_SHIFT_ANY, out))
        g_string_append_printf(out, ">%02X",
                               operand->index + (converter->is_to_ti ? 0 : GW_GPL_PAD));
    g_string_append_c(out, ')');
}

static const char *choose_prefix(const GwGplOperand *operand, gboolean is_ti)
{
    switch (operand->kind) {
    case GW_GPL_OPERAND_CPU:
        return operand->indirect ? "*" : "@";
    case GW_GPL_OPERAND_VDP:
        return operand->indirect ? (is_ti ? "RAM(@" : "V*") : (is_ti ? "RAM(" : "V@");
    case GW_GPL_OPERAND_GROM:
        return is_ti ? "ROM(#" : "G@";
    case GW_GPL_OPERAND_REGISTER:
        return is_ti ? "VDP(" : "#";
    default:
        return "";
    }
}

static void write_operand(GwConverter *converter, const GwGplOperand *operand, GString *out)
{
    const char *prefix = choose_prefix(operand, converter->is_to_ti);
    g_string_append(out, prefix);
    if (operand->kind == GW_GPL_OPERAND_CPU || operand->indirect)
        write_cpu_address(converter, operand->value, out);
    else
        write_value(converter, operand, out);
    write_index(converter, operand, out);
    if (strchr(prefix, '('))
        g_string_append_c(out, ')');
}

static void write_fmt_text(GwConverter *converter, const GwGplDecoded *decoded, GString *out)
{
    const guint8 *bytes = decoded->bytes + 1;
    guint size = decoded->operands[0].value;
    gboolean is_printable = TRUE;
    for (guint i = 0; i < size; i++)
        is_printable &= g_ascii_isprint(bytes[i]);
    if (is_printable)
        gw_converter_append_text(converter, out, bytes, size);
    for (guint i = 0; i < size && !is_printable; i++)
        g_string_append_printf(out, "%s%02X",
                               i == 0                ? ">"
                               : converter->is_to_ti ? ",>"
                                                     : "",
                               bytes[i]);
}

static gboolean takes_destination_first_in_ti(const GwGplInstruction *instruction)
{
    static const char *const mnemonics[] = {"SRA", "SLL", "SRL", "SRC", "I/O", NULL};
    const char *mnemonic = instruction->mnemonic;
    return instruction->form == GW_GPL_FORM_BIT ||
           g_strv_contains(mnemonics, mnemonic + (*mnemonic == 'D'));
}

/* SB, RB, TBR, HOME and POP stay what they are, though their bytes are another instruction's. */
static void restore_shorthand(const GwGplInstruction *written, GwGplDecoded *decoded)
{
    GwGplOperand *first = &decoded->operands[0];
    if (written->form == GW_GPL_FORM_BIT) {
        guint8 mask = g_str_equal(written->mnemonic, "RB") ? ~first->value : first->value;
        *first = (GwGplOperand){GW_GPL_OPERAND_COUNT, g_bit_nth_lsf(mask, -1)};
    } else if (written->form == GW_GPL_FORM_POP) {
        *first = decoded->operands[1];
        decoded->n_operands = 1;
    } else if (written->form == GW_GPL_FORM_HOME) {
        decoded->n_operands = 0;
    } else {
        return;
    }
    decoded->instruction = written;
}

static void write_instruction(GwConverter *converter, GwGplDecoded *decoded)
{
    const GwStatement *statement = converter->statement;
    if (statement->keyword->gpl)
        restore_shorthand(statement->keyword->gpl, decoded);
    const GwGplInstruction *instruction = decoded->instruction;
    gboolean is_implied = instruction->form == GW_GPL_FORM_FMT_END ||
                          (instruction->syntax[0] == '[' && !*statement->operands);
    guint count = is_implied ? 0 : decoded->n_operands;
    gboolean is_swapped = converter->is_to_ti && takes_destination_first_in_ti(instruction);
    gboolean is_spelt_out = converter->is_to_ti && instruction->form == GW_GPL_FORM_MOVE;

    g_autoptr(GString) operands = g_string_new(NULL);
    for (guint i = 0; i < count; i++) {
        const GwGplOperand *operand = &decoded->operands[is_swapped ? count - 1 - i : i];
        g_string_append(operands, i == 0 ? "" : !is_spelt_out ? "," : i == 1 ? " FROM " : " TO ");
        if (operand->kind == GW_GPL_OPERAND_TEXT)
            write_fmt_text(converter, decoded, operands);
        else
            write_operand(converter, operand, operands);
    }
    gw_converter_write(converter, instruction->mnemonic, operands->str);
}

static void write_ti_fmt_operand(GwConverter *converter, const GwGplDecoded *decoded, GString *out)
{
    const char *mnemonic = decoded->instruction->mnemonic;
    const char *quote = *mnemonic == 'V' ? "\"" : "'";
    GwGplForm form = decoded->instruction->form;
    if (form == GW_GPL_FORM_FMT_PLACE || form == GW_GPL_FORM_FMT_BIAS)
        g_string_append(out, *mnemonic == 'B' ? "BIAS=" : *mnemonic == 'R' ? "YPT=" : "XPT=");
    if (form != GW_GPL_FORM_FMT_TEXT)
        write_operand(converter, &decoded->operands[0], out);

    if (form == GW_GPL_FORM_FMT_SKIP || form == GW_GPL_FORM_FMT_FOR) {
        g_string_append(out, *mnemonic == 'F' ? "(" : *mnemonic == 'R' ? "^" : "<");
    } else if (form == GW_GPL_FORM_FMT_TEXT || decoded->n_operands == 2) {
        g_string_append(out, quote);
        if (form == GW_GPL_FORM_FMT_TEXT)
            write_fmt_text(converter, decoded, out);
        else
            write_operand(converter, &decoded->operands[1], out);
        g_string_append(out, quote);
    }
}

static gboolean decode_at(GwConverter *converter, guint offset, GwGplFmtDepth *depth,
                          GwGplDecoded *decoded)
{
    const GwStatement *statement = converter->statement;
    return offset < statement->bytes->len &&
           gw_gpl_decode(statement->bytes->data + offset, statement->bytes->len - offset,
                         statement->address + offset, depth, decoded);
}

static void write_ti_fmt(GwConverter *converter)
{
    g_autoptr(GString) list = g_string_new(NULL);
    const char *mnemonic = "FMT";
    GwGplFmtDepth depth = 1;
    GwGplDecoded decoded;
    for (guint offset = 1; decode_at(converter, offset, &depth, &decoded) && depth > 0;
         offset += decoded.length) {
        if (decoded.instruction->form == GW_GPL_FORM_FMT_END) {
            g_string_append_c(list, ')');
            continue;
        }
        const GwComment *comment = g_queue_peek_head(&converter->statement->comments);
        gboolean is_full =
            list->len > FMT_LINE_LENGTH || (comment && comment->line <= converter->line);
        if (list->len > 0 && list->str[list->len - 1] != '(')
            g_string_append_c(list, is_full ? ';' : ',');
        if (g_str_has_suffix(list->str, ";")) {
            gw_converter_write(converter, mnemonic, list->str);
            g_string_truncate(list, 0);
            mnemonic = "";
        }
        gw_converter_seek(converter, offset);
        converter->here = converter->statement->address;
        write_ti_fmt_operand(converter, &decoded, list);
    }
    gw_converter_write(converter, mnemonic, list->str);
}

/* An FMT of the ti dialect is one statement, so labels inside it are defined after it. */
static void write_inner_labels(GwConverter *converter)
{
    GwStatement *statement = converter->statement;
    for (guint i = 0; i < statement->inner_labels->len; i++) {
        const GwSymbol *symbol = statement->inner_labels->pdata[i];
        guint16 distance = statement->address + statement->bytes->len - symbol->value;
        g_autofree char *value = g_strdup_printf("$-%u", distance);
        statement->label = g_strdup(
            symbol->name[0] == '!' ? gw_converter_name_local(converter, symbol) : symbol->name);
        gw_converter_write(converter, "EQU", value);
    }
}

void gw_converter_write_instructions(GwConverter *converter)
{
    const GwGplInstruction *written = converter->statement->keyword->gpl;
    if (!written)
        gw_converter_write_original(converter);
    if (converter->is_to_ti && written && written->form == GW_GPL_FORM_FMT) {
        write_ti_fmt(converter);
        write_inner_labels(converter);
        return;
    }
    GwGplFmtDepth depth = 0;
    GwGplDecoded decoded;
    for (guint offset = 0; decode_at(converter, offset, &depth, &decoded);
         offset += decoded.length) {
        gw_converter_seek(converter, offset);
        write_instruction(converter, &decoded);
    }
}
