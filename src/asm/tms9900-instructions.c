#include "asm/tms9900.h"

enum {
    MODE_INDIRECT = 0x10,
    MODE_SYMBOLIC = 0x20,
    MODE_INCREMENT = 0x30,
    OPCODE_XOP = 0x2C00,
};

typedef struct {
    guint16 opcode;
    GwValue words[2];
    guint n_words;
} Code;

static gboolean is_register_name(GwValue value)
{
    return value.name && value.name->kind == GW_SYMBOL_REGISTER;
}

static guint to_register(GwAsm *as, GwValue value, GwRange range, gboolean could_be_address)
{
    gboolean is_address =
        value.addresses || value.relocations || (value.name && value.name->is_open);
    if (value.is_unknown || (value.value <= 15 && !is_address))
        return value.value & 15;
    if (!could_be_address)
        gw_asm_error(as, range, _("“%.*s” is not a register, R0 to R15"), GW_RANGE(range));
    else if (value.value > 15 && !value.name)
        gw_asm_error(as, range,
                     _("“%.*s” is not a register; an address needs “@”, and a constant LI, AI, CI "
                       "or W#"),
                     GW_RANGE(range));
    else if (value.value > 15 || value.name == NULL || value.name->is_open)
        gw_asm_fix(gw_asm_error(as, range,
                                _("“%.*s” is not a register; for its address write “@%.*s”"),
                                GW_RANGE(range), GW_RANGE(range)),
                   "@%.*s", GW_RANGE(range));
    else
        gw_asm_fix(gw_asm_warn(as, GW_WARN_MISSING_AT, range,
                               _("The label “%.*s” is taken as R%u; for its address write “@%.*s”"),
                               GW_RANGE(range), value.value, GW_RANGE(range)),
                   "@%.*s", GW_RANGE(range));
    return value.value & 15;
}

static guint read_register(GwAsm *as, gboolean could_be_address)
{
    const char *start = gw_asm_mark(as);
    if (gw_asm_peek(as) == '@' || gw_asm_peek(as) == '*' || !gw_asm_peek(as)) {
        gw_asm_fail_expecting(as, _("a register"));
        return 0;
    }
    GwValue value = gw_asm_term(as);
    return to_register(as, value, gw_asm_since(as, start), could_be_address);
}

guint gw_9900_read_register(GwAsm *as)
{
    return read_register(as, FALSE);
}

static GwValue read_word(GwAsm *as)
{
    const char *start = gw_asm_mark(as);
    GwValue value = gw_asm_expression(as);
    if (is_register_name(value)) {
        GwRange range = gw_asm_since(as, start);
        gw_asm_warn(as, GW_WARN_REGISTER_AS_VALUE, range,
                    _("“%.*s” is taken as the number %u here, not as a register"), GW_RANGE(range),
                    value.value);
    }
    return value;
}

/* B#value and W#value. A name that is really spelled so would need an "@" anyway. */
static gboolean read_constant(GwAsm *as, Code *code)
{
    const char *start = as->at;
    gboolean is_word = gw_asm_accept_word(as, "W#");
    if (!is_word && !gw_asm_accept_word(as, "B#"))
        return FALSE;
    GwValue value = gw_asm_expression(as);
    code->words[code->n_words++] =
        gw_9900_use_constant(as, is_word, value, gw_asm_since(as, start));
    return TRUE;
}

/* Returns the operand's six bits. */
static guint read_general(GwAsm *as, Code *code)
{
    if (gw_asm_accept(as, '*')) {
        guint reg = gw_9900_read_register(as);
        return reg | (gw_asm_accept(as, '+') ? MODE_INCREMENT : MODE_INDIRECT);
    }
    if (!gw_asm_accept(as, '@'))
        return read_constant(as, code) ? MODE_SYMBOLIC : read_register(as, TRUE);

    code->words[code->n_words++] = read_word(as);
    if (!gw_asm_accept(as, '('))
        return MODE_SYMBOLIC;
    const char *start = gw_asm_mark(as);
    GwValue index = gw_asm_term(as);
    guint reg = to_register(as, index, gw_asm_since(as, start), FALSE);
    if (index.value == 0 && !index.is_unknown)
        gw_asm_error(as, gw_asm_since(as, start), _("R0 cannot be an index"));
    gw_asm_expect(as, ')');
    return MODE_SYMBOLIC | reg;
}

static void check_even(GwAsm *as, GwValue target)
{
    if (target.value % 2 && !target.is_unknown)
        gw_asm_warn(as, GW_WARN_ODD_ADDRESS, gw_asm_operands(as),
                    _("The target, >%04X, is odd; put EVEN before its label"), target.value);
}

static guint read_displacement(GwAsm *as)
{
    GwRange operands = gw_asm_operands(as);
    if (gw_asm_peek(as) == '@')
        gw_asm_fix(
            gw_asm_fail(as, (GwRange){as->at, as->at + 1}, _("A jump takes its label without “@”")),
            "%s", "");
    GwValue target = read_word(as), here = gw_asm_here(as);
    int distance = (gint16)((target.value & ~1) - (here.value & ~1) - 2) / 2;
    check_even(as, target);
    if (target.is_unknown)
        return 0;
    if ((target.name && target.name->is_open) ||
        (target.relocations != here.relocations && as->options->relocatable))
        gw_asm_error(as, operands, _("Only the loader knows how far “%.*s” is; use B"),
                     GW_RANGE(operands));
    else if (distance < G_MININT8 || distance > G_MAXINT8)
        gw_asm_error(as, operands,
                     _("“%.*s” is %d words away, and a jump reaches from -128 to 127; use B"),
                     GW_RANGE(operands), distance);
    return distance & 0xFF;
}

static guint read_count(GwAsm *as, const Gw9900Instruction *instruction)
{
    gw_asm_expect(as, ',');
    const char *start = gw_asm_mark(as);
    GwValue count = gw_asm_expression(as);
    GwRange range = gw_asm_since(as, start);
    gboolean is_shift = instruction->form == GW_9900_FORM_SHIFT;
    if (count.value == 16 && !is_shift && instruction->opcode != OPCODE_XOP) {
        gw_asm_fix(gw_asm_error(as, range, _("A count of 16 bits is written as 0")), "0");
        return 0;
    }
    if (is_register_name(count) && (count.value != 0 || !is_shift))
        gw_asm_warn(as, GW_WARN_REGISTER_AS_VALUE, range,
                    _("“%.*s” is taken as the number %u here, not as a register"), GW_RANGE(range),
                    count.value);
    return gw_asm_to_number(as, count, range, 0, 15);
}

static GwValue read_immediate(GwAsm *as)
{
    if (gw_asm_peek(as) == '@')
        gw_asm_fail(as, (GwRange){as->at, as->end},
                    _("%.*s takes a value; leave out “@” for the address itself, or use an "
                      "instruction that reads memory"),
                    GW_RANGE(gw_asm_mnemonic(as)));
    return read_word(as);
}

static void read_operands(GwAsm *as, const Gw9900Instruction *instruction, Code *code)
{
    Gw9900Form form = instruction->form;
    if (form >= GW_9900_FORM_DUAL && form <= GW_9900_FORM_SINGLE)
        code->opcode |= read_general(as, code);
    else if (form >= GW_9900_FORM_SHIFT && form <= GW_9900_FORM_REGISTER)
        code->opcode |= gw_9900_read_register(as);

    switch (form) {
    case GW_9900_FORM_DUAL:
        gw_asm_expect(as, ',');
        code->opcode |= read_general(as, code) << 6;
        break;
    case GW_9900_FORM_TO_REGISTER:
        gw_asm_expect(as, ',');
        code->opcode |= gw_9900_read_register(as) << 6;
        break;
    case GW_9900_FORM_COUNTED:
        code->opcode |= read_count(as, instruction) << 6;
        break;
    case GW_9900_FORM_SHIFT:
        code->opcode |= read_count(as, instruction) << 4;
        break;
    case GW_9900_FORM_SINGLE:
        if (instruction->flow != GW_FLOW_NEXT && (code->opcode & 0x3F) == MODE_SYMBOLIC)
            check_even(as, code->words[0]);
        break;
    case GW_9900_FORM_JUMP:
        code->opcode |= read_displacement(as);
        break;
    case GW_9900_FORM_CRU_BIT:
        code->opcode |= gw_asm_byte(as);
        break;
    case GW_9900_FORM_REGISTER_IMMEDIATE:
        gw_asm_expect(as, ',');
        G_GNUC_FALLTHROUGH;
    case GW_9900_FORM_IMMEDIATE:
        code->words[code->n_words++] = read_immediate(as);
        break;
    default:
        break;
    }
}

static void emit(GwAsm *as, const Code *code)
{
    guint8 bytes[6] = {code->opcode >> 8, code->opcode};
    for (guint i = 0; i < code->n_words; i++) {
        bytes[2 + 2 * i] = code->words[i].value >> 8;
        bytes[3 + 2 * i] = code->words[i].value;
        gw_asm_note_fixup(as, 2 + 2 * i, code->words[i]);
    }
    gw_asm_emit(as, GW_DEBUG_CODE, bytes, 2 + 2 * code->n_words);
}

static void require_cpu(GwAsm *as, GwCpuModel cpu)
{
    if (cpu != GW_CPU_9900 && cpu != as->options->cpu)
        gw_asm_error(as, gw_asm_mnemonic(as), _("The 9900 has no %.*s; it needs the CPU “%s”"),
                     GW_RANGE(gw_asm_mnemonic(as)), gw_cpu_model_name(cpu));
}

void gw_9900_assemble_instruction(GwAsm *as, const Gw9900Instruction *instruction)
{
    Code code = {instruction->opcode};
    require_cpu(as, instruction->cpu);
    read_operands(as, instruction, &code);
    emit(as, &code);
}

void gw_9900_assemble_xop(GwAsm *as, int number)
{
    Code code = {OPCODE_XOP};
    code.opcode |= read_general(as, &code);
    if (number < 0) {
        gw_asm_expect(as, ',');
        number = gw_9900_read_register(as);
    }
    code.opcode |= number << 6;
    emit(as, &code);
}
