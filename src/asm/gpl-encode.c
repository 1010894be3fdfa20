#include "asm/gpl.h"

enum {
    IMMEDIATE_BIT = 0x02,
    GROM_MASK = 0xE000,
    PAD_SIZE = 0x100,
};

typedef struct {
    guint8 bytes[16];
    guint length;
} Code;

static GwLocation in_grom(guint16 address, int bank, gboolean is_floating)
{
    return (GwLocation){address, (address & GROM_MASK) + GW_GROM_SLOT_SIZE,
                        .is_floating = is_floating, .bank = bank};
}

void gw_gpl_begin_pass(GwAsm *as)
{
    gw_asm_set_location(as, in_grom(as->options->gpl_base, GW_BANK_ALL, TRUE));
}

static void set_origin(GwAsm *as, GwOp op)
{
    as->statement_address = gw_asm_here(as).value;
    GwValue value = gw_asm_expression(as);
    guint16 grom = as->location.limit - GW_GROM_SLOT_SIZE;
    if (op == GW_OP_GROM) {
        grom = value.value < 8 ? value.value * GW_GROM_SLOT_SIZE : value.value & GROM_MASK;
        if (value.value >= 8 && value.value != grom)
            gw_asm_warn(as, GW_WARN_TRUNCATION, gw_asm_operands(as),
                        _("A GROM starts at a multiple of >2000, so this means >%04X"), grom);
        value.value = 0;
    } else if (value.value >= GW_GROM_SLOT_SIZE && (value.value & GROM_MASK) != grom) {
        gw_asm_error(
            as, gw_asm_operands(as),
            _("This takes an offset below >2000; write GROM %u first, and then >%04X here"),
            value.value / GW_GROM_SLOT_SIZE, value.value % GW_GROM_SLOT_SIZE);
    }
    gw_asm_set_location(as,
                        in_grom(grom + value.value % GW_GROM_SLOT_SIZE, as->location.bank, FALSE));
}

gboolean gw_gpl_directive(GwAsm *as, GwOp op)
{
    if (op == GW_OP_GROM || op == GW_OP_AORG) {
        set_origin(as, op);
    } else if (op == GW_OP_PART) {
        guint16 address = gw_asm_expression(as).value;
        gw_asm_set_location(as, in_grom(address, gw_asm_start_part(as), FALSE));
    } else if (op == GW_OP_BSS) {
        gw_asm_place_labels(as, GW_SYMBOL_DATA);
        gw_asm_emit(as, GW_DEBUG_DATA, NULL, gw_asm_expression(as).value);
    } else {
        return gw_asm_common_directive(as, op);
    }
    return TRUE;
}

GwGplArgument gw_gpl_pad_argument(GwAsm *as, guint8 offset, gboolean indirect)
{
    return (GwGplArgument){{GW_GPL_OPERAND_CPU, GW_GPL_PAD + offset, indirect},
                           .range = gw_asm_mnemonic(as)};
}

GwGplArgument gw_gpl_immediate_argument(GwAsm *as, guint16 value)
{
    return (GwGplArgument){{GW_GPL_OPERAND_WORD, value}, {value}, gw_asm_mnemonic(as)};
}

void gw_gpl_read_index(GwAsm *as, GwGplArgument *argument)
{
    if (!gw_asm_accept(as, '('))
        return;
    gw_asm_accept(as, '@');
    const char *start = gw_asm_mark(as);
    GwValue index = gw_asm_expression(as);
    gboolean is_in_pad = index.value < PAD_SIZE || (guint16)(index.value - GW_GPL_PAD) < PAD_SIZE;
    if (gw_asm_is_ti(as) && index.name)
        index.name->is_pad_offset = !index.is_external;
    if (!is_in_pad && !index.is_unknown && gw_asm_is_ti(as))
        gw_asm_to_byte(as, index, gw_asm_since(as, start));
    else if (!is_in_pad && !index.is_unknown)
        gw_asm_error(as, gw_asm_since(as, start),
                     _("An index must be in the scratchpad, >8300 to >83FF, not at >%04X"),
                     index.value);
    argument->code.indexed = TRUE;
    argument->code.index = index.value;
    gw_asm_expect(as, ')');
}

static gboolean read_xml_of_other_unit(GwAsm *as, guint8 *number)
{
    const GwAsmOptions *options = as->options;
    GwRange range = {gw_asm_mark(as), as->end};
    if (!options->lookup_xml || !gw_starts_name(gw_asm_peek(as), as->name_class) ||
        gw_skip_name(range.at, range.end, as->name_class) != range.end)
        return FALSE;
    GwName *name = gw_asm_name(as, range, TRUE);
    guint16 value;
    if (name->kind != GW_SYMBOL_EXTERNAL ||
        !options->lookup_xml(name->text, &value, options->user_data))
        return FALSE;
    gw_asm_refer(as, name, range.at);
    as->at = as->end;
    *number = value;
    return TRUE;
}

static void assemble_byte_form(GwAsm *as, const GwGplInstruction *instruction)
{
    guint8 bytes[] = {instruction->opcode, 0xFF};
    gboolean is_left_out = instruction->syntax[0] == '[' && !gw_asm_peek(as);
    if (!is_left_out && (bytes[0] != GW_GPL_XML || !read_xml_of_other_unit(as, &bytes[1])))
        bytes[1] = gw_asm_byte(as);
    gw_asm_emit(as, GW_DEBUG_CODE, bytes, sizeof bytes);
}

static void put_word(Code *code, guint16 word)
{
    code->bytes[code->length++] = word >> 8;
    code->bytes[code->length++] = word;
}

static void put_address(GwAsm *as, Code *code, const GwGplArgument *argument)
{
    GwRange range = argument->range;
    if (gw_gpl_is_immediate(argument))
        gw_asm_fix(
            gw_asm_fail(as, range, _("An address is needed here; write “@%.*s”"), GW_RANGE(range)),
            "@%.*s", GW_RANGE(range));
    else if (argument->code.kind == GW_GPL_OPERAND_GROM)
        gw_asm_fail(as, range, _("Only MOVE can reach GROM"));
    else if (argument->code.kind == GW_GPL_OPERAND_REGISTER)
        gw_asm_fail(as, range, _("A VDP register can only be the destination of MOVE"));
    code->length += gw_gpl_encode_address(&argument->code, code->bytes + code->length);
}

static gboolean is_pad_address(guint16 value)
{
    return (guint16)(value - GW_GPL_PAD) < PAD_SIZE;
}

/* These hold the low byte of a scratchpad address. */
static gboolean is_stack_pointer(const GwGplOperand *operand)
{
    return operand->kind == GW_GPL_OPERAND_CPU &&
           (operand->value & ~1) == GW_GPL_PAD + GW_PAD_DATA_STACK;
}

static guint8 immediate_byte(GwAsm *as, guint8 opcode, const GwGplArgument *argument)
{
    GwValue value = argument->value;
    GwRange range = argument->range;
    if (value.name && is_pad_address(value.value) && !gw_asm_is_ti(as)) {
        gw_asm_warn(as, GW_WARN_MISSING_AT, range,
                    _("“%.*s” is taken as the number >%02X; for the byte at that address write "
                      "“@%.*s”"),
                    GW_RANGE(range), value.value & 0xFF, GW_RANGE(range));
        return value.value;
    }
    guint8 byte = gw_asm_to_byte(as, value, range);
    if ((opcode == GW_GPL_MUL || opcode == GW_GPL_DIV) && byte > 0x7F && value.value <= 0xFF)
        gw_asm_warn(as, GW_WARN_SIGNED_BYTE, range,
                    _("The console takes >%02X as %d here; use %s with words"), byte, (gint8)byte,
                    opcode == GW_GPL_MUL ? "DMUL" : "DDIV");
    return byte;
}

/* `size` is how many bytes the instruction writes. */
static void check_destination(GwAsm *as, const GwGplArgument *destination, guint size)
{
    enum {
        STACK_POINTERS = 0x8372,
        WORKSPACE = 0x83E0,
        WORKSPACE_END = 0x83FA
    };
    const GwGplOperand *code = &destination->code;
    if (code->kind != GW_GPL_OPERAND_CPU || code->indexed || destination->value.is_unknown)
        return;
    guint first = code->value, end = first + size;
    if (first < PAD_SIZE && !gw_asm_is_ti(as))
        gw_asm_warn(
            as, GW_WARN_PAD_ADDRESS, destination->range,
            _(">%04X is in the console’s ROM; in this dialect the scratchpad’s >%02X is >83%02X"),
            first, first, first);
    else if (code->indirect || size <= 2)
        return;
    else if (first < STACK_POINTERS && end > STACK_POINTERS && first >= GW_GPL_PAD)
        gw_asm_warn(as, GW_WARN_SCRATCHPAD, destination->range,
                    _("This writes up to >%04X, over GPL’s stack pointers at >8372"), end - 1);
    else if (first < WORKSPACE_END && end > WORKSPACE && first >= GW_GPL_PAD)
        gw_asm_warn(as, GW_WARN_SCRATCHPAD, destination->range,
                    _("This writes up to >%04X, over the GPL interpreter’s registers at >83E0"),
                    end - 1);
}

void gw_gpl_emit_branch(GwAsm *as, guint8 opcode, GwValue target, GwRange range)
{
    Code code = {{opcode}, 1};
    if (opcode == GW_GPL_BR || opcode == GW_GPL_BS) {
        guint here = gw_asm_here(as).value / GW_GROM_SLOT_SIZE,
              there = target.value / GW_GROM_SLOT_SIZE;
        gboolean has_overflowed = as->location.address >= as->location.limit;
        if (here != there && !target.is_unknown && !has_overflowed)
            gw_asm_error(
                as, range,
                _("%s cannot leave GROM %u for >%04X in GROM %u; branch to a B that goes there"),
                opcode == GW_GPL_BR ? "BR" : "BS", here, target.value, there);
        code.length = 0;
        target.value = opcode << 8 | (target.value & ~GROM_MASK);
    }
    put_word(&code, target.value);
    gw_asm_emit(as, GW_DEBUG_CODE, code.bytes, code.length);
}

void gw_gpl_emit_single(GwAsm *as, guint8 opcode, const GwGplArgument *destination)
{
    Code code = {{opcode}, 1};
    put_address(as, &code, destination);
    if (opcode < GW_GPL_CASE || opcode >= GW_GPL_INC)
        check_destination(as, destination, 1);
    gw_asm_emit(as, GW_DEBUG_CODE, code.bytes, code.length);
}

static void refuse_swapped(GwAsm *as, guint8 opcode, const GwGplArgument *destination)
{
    GwRange operands = gw_asm_operands(as);
    const GwKeywordRow *keyword = gw_asm_keyword_of(as, as->frame->line);
    if (!keyword || keyword->op != GW_OP_INSTRUCTION || (opcode & ~GW_GPL_WORD_BIT) == GW_GPL_EX)
        return;
    gw_asm_fail(as, operands,
                _("The form is “%s %s”, and “%.*s” is no address. Put “@” before it, or swap the "
                  "operands; if the source has them the other way round throughout, swap them in "
                  "the lines with two addresses too"),
                keyword->info.name, keyword->info.syntax, GW_RANGE(destination->range));
}

void gw_gpl_emit_dual(GwAsm *as, guint8 opcode, const GwGplArgument *source,
                      const GwGplArgument *destination)
{
    gboolean is_immediate = gw_gpl_is_immediate(source);
    Code code = {{opcode | (is_immediate ? IMMEDIATE_BIT : 0)}, 1};
    if (gw_gpl_is_immediate(destination) && !gw_gpl_is_immediate(source))
        refuse_swapped(as, opcode, destination);
    put_address(as, &code, destination);
    if (opcode < GW_GPL_CH || gw_gpl_is_shift(opcode))
        check_destination(as, destination, 1);

    if (!is_immediate)
        put_address(as, &code, source);
    else if (opcode & GW_GPL_WORD_BIT)
        put_word(&code, source->value.value);
    else if (is_stack_pointer(&destination->code) && is_pad_address(source->value.value))
        code.bytes[code.length++] = source->value.value;
    else
        code.bytes[code.length++] = immediate_byte(as, opcode, source);
    if (is_immediate && (opcode & ~GW_GPL_WORD_BIT) == GW_GPL_EX)
        gw_asm_warn(as, GW_WARN_EXCHANGE, source->range,
                    _("“%.*s” is a number, and only two addresses can be exchanged"),
                    GW_RANGE(source->range));
    if (is_immediate && gw_gpl_is_shift(opcode) && source->value.value == 0 &&
        !source->value.is_unknown)
        gw_asm_warn(as, GW_WARN_SHIFT_ZERO, source->range, _("A shift by 0 shifts by 16"));
    gw_asm_emit(as, GW_DEBUG_CODE, code.bytes, code.length);
}

void gw_gpl_emit_bit(GwAsm *as, guint8 opcode, guint bit, const GwGplArgument *destination)
{
    GwGplArgument mask =
        gw_gpl_immediate_argument(as, opcode == GW_GPL_AND ? 0xFF ^ 1 << bit : 1 << bit);
    gw_gpl_emit_dual(as, opcode, &mask, destination);
}

static void put_move_operand(GwAsm *as, Code *code, const GwGplArgument *argument)
{
    if (argument->code.kind != GW_GPL_OPERAND_GROM) {
        put_address(as, code, argument);
        return;
    }
    put_word(code, argument->code.value);
    if (argument->code.indexed)
        code->bytes[code->length++] = argument->code.index;
}

static void refuse_plain_number(GwAsm *as, const GwGplArgument *argument)
{
    GwRange range = argument->range;
    if (!gw_gpl_is_immediate(argument))
        return;
    gboolean is_tool = as->syntax.dialect == GW_DIALECT_TIIMAGETOOL;
    const char *forms = gw_asm_is_ti(as) ? "ROM(#…), RAM(…), @…"
                        : is_tool        ? "GROM@, VDP@, @"
                                         : "G@, V@, @";
    GwDiagnostic *diagnostic =
        gw_asm_fail(as, range, _("MOVE needs to know which memory “%.*s” is in; write one of %s"),
                    GW_RANGE(range), forms);
    if (argument->value.addresses == 1 && !gw_asm_is_ti(as))
        gw_asm_fix(diagnostic, "%s%.*s", is_tool ? "GROM@" : "G@", GW_RANGE(range));
}

void gw_gpl_emit_move(GwAsm *as, const GwGplArgument *count, const GwGplArgument *source,
                      const GwGplArgument *destination)
{
    gboolean from_grom = source->code.kind == GW_GPL_OPERAND_GROM;
    gboolean to_grom = destination->code.kind == GW_GPL_OPERAND_GROM;
    gboolean to_register = destination->code.kind == GW_GPL_OPERAND_REGISTER;
    Code code = {{GW_GPL_MOVE | (to_grom ? 0 : 0x10) |
                  (to_register || (to_grom && destination->code.indexed) ? 0x08 : 0) |
                  (!from_grom             ? 0x04
                   : source->code.indexed ? 0x02
                                          : 0) |
                  gw_gpl_is_immediate(count)},
                 1};
    refuse_plain_number(as, source);
    refuse_plain_number(as, destination);
    if (gw_gpl_is_immediate(count))
        put_word(&code, count->value.value);
    else
        put_address(as, &code, count);
    if (to_register)
        code.bytes[code.length++] = destination->code.value;
    else
        put_move_operand(as, &code, destination);
    put_move_operand(as, &code, source);
    check_destination(as, destination, gw_gpl_is_immediate(count) ? count->value.value : 1);
    gw_asm_emit(as, GW_DEBUG_CODE, code.bytes, code.length);
}

static void emit_pop(GwAsm *as, guint8 opcode, const GwGplArgument *destination)
{
    GwGplArgument stack = gw_gpl_pad_argument(as, GW_PAD_STATUS, TRUE);
    if (gw_gpl_is_immediate(destination))
        gw_gpl_emit_single(as, opcode, destination); /* to be refused */
    else
        gw_gpl_emit_dual(as, opcode, &stack, destination);
}

void gw_gpl_assemble_simple(GwAsm *as, const GwGplInstruction *instruction,
                            GwGplArgument (*read_argument)(GwAsm *),
                            GwValue (*read_target)(GwAsm *))
{
    GwGplArgument operand;
    switch (instruction->form) {
    case GW_GPL_FORM_BYTE:
        assemble_byte_form(as, instruction);
        break;
    case GW_GPL_FORM_LONG:
    case GW_GPL_FORM_SHORT:
        gw_gpl_emit_branch(as, instruction->opcode, read_target(as), gw_asm_operands(as));
        break;
    case GW_GPL_FORM_SINGLE:
        operand = read_argument(as);
        gw_gpl_emit_single(as, instruction->opcode, &operand);
        break;
    case GW_GPL_FORM_POP:
        operand = read_argument(as);
        emit_pop(as, instruction->opcode, &operand);
        break;
    case GW_GPL_FORM_HOME:
        operand = gw_gpl_pad_argument(as, GW_PAD_YPT, FALSE);
        gw_gpl_emit_single(as, instruction->opcode, &operand);
        break;
    default:
        gw_asm_emit_byte(as, GW_DEBUG_CODE, instruction->opcode);
        break;
    }
}

void gw_gpl_emit_fmt_text(GwAsm *as, guint8 opcode, const guint8 *text, gsize length)
{
    for (gsize done = 0; done < length; done += GW_FMT_MAX_COUNT) {
        gsize count = MIN(length - done, GW_FMT_MAX_COUNT);
        gw_asm_emit_byte(as, GW_DEBUG_FMT, opcode + count - 1);
        gw_asm_emit(as, GW_DEBUG_FMT, text + done, count);
    }
}

void gw_gpl_emit_fmt_string(GwAsm *as, guint count, const GwGplArgument *source)
{
    Code code = {{GW_FMT_HSTR + count - 1}, 1};
    put_address(as, &code, source);
    gw_asm_emit(as, GW_DEBUG_FMT, code.bytes, code.length);
}

void gw_gpl_emit_fmt_bias(GwAsm *as, const GwGplArgument *source)
{
    Code code = {{GW_FMT_BIAS + !gw_gpl_is_immediate(source)}, 1};
    if (gw_gpl_is_immediate(source))
        code.bytes[code.length++] = immediate_byte(as, GW_FMT_BIAS, source);
    else
        put_address(as, &code, source);
    gw_asm_emit(as, GW_DEBUG_FMT, code.bytes, code.length);
}
