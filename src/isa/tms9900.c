#include "isa/tms9900.h"

#include "isa/text.h"

enum {
    WAIT_STATES = 4
}; /* for each word that goes over the console's 8-bit bus */

/* The bits that hold operands. */
static guint16 operand_bits(Gw9900Form form)
{
    switch (form) {
    case GW_9900_FORM_DUAL:
        return 0x0FFF;
    case GW_9900_FORM_TO_REGISTER:
    case GW_9900_FORM_COUNTED:
        return 0x03FF;
    case GW_9900_FORM_JUMP:
    case GW_9900_FORM_CRU_BIT:
    case GW_9900_FORM_SHIFT:
        return 0x00FF;
    case GW_9900_FORM_SINGLE:
        return 0x003F;
    case GW_9900_FORM_REGISTER_IMMEDIATE:
    case GW_9900_FORM_REGISTER:
        return 0x000F;
    default:
        return 0;
    }
}

static const Gw9900Instruction *find_opcode(guint16 word, GwCpuModel cpu)
{
    /* From LI to LREX the CPU looks at none of the five low bits to tell the instruction. */
    guint16 ignored = word >= 0x0200 && word < 0x0400 ? 0x001F : 0;
    gsize count;
    const Gw9900Instruction *rows = gw_9900_instructions(&count), *found = NULL;
    for (const Gw9900Instruction *row = rows; row < rows + count && row->opcode <= word; row++) {
        if ((word & ~(operand_bits(row->form) | ignored)) == row->opcode &&
            (row->cpu == GW_CPU_9900 || row->cpu == cpu))
            found = row;
    }
    return found;
}

static void add(Gw9900Decoded *decoded, Gw9900OperandKind kind, guint reg, guint16 value)
{
    decoded->operands[decoded->n_operands++] = (Gw9900Operand){kind, reg & 0x0F, value};
}

static guint16 next_word(Gw9900Decoded *decoded)
{
    decoded->length += 2;
    return decoded->words[decoded->length / 2 - 1];
}

static void add_general(Gw9900Decoded *decoded, guint bits)
{
    Gw9900OperandKind kind = bits >> 4 & 3;
    add(decoded, kind, bits, kind == GW_9900_OPERAND_SYMBOLIC ? next_word(decoded) : 0);
}

static void read_operands(Gw9900Decoded *decoded)
{
    guint16 word = decoded->words[0];
    Gw9900Form form = decoded->instruction->form;
    if (form >= GW_9900_FORM_DUAL && form <= GW_9900_FORM_SINGLE)
        add_general(decoded, word);
    else if (form >= GW_9900_FORM_SHIFT && form <= GW_9900_FORM_REGISTER)
        add(decoded, GW_9900_OPERAND_REGISTER, word, 0);

    switch (form) {
    case GW_9900_FORM_DUAL:
        add_general(decoded, word >> 6);
        break;
    case GW_9900_FORM_TO_REGISTER:
        add(decoded, GW_9900_OPERAND_REGISTER, word >> 6, 0);
        break;
    case GW_9900_FORM_COUNTED:
        add(decoded, GW_9900_OPERAND_COUNT, 0, word >> 6 & 0x0F);
        break;
    case GW_9900_FORM_SHIFT:
        add(decoded, GW_9900_OPERAND_COUNT, 0, word >> 4 & 0x0F);
        break;
    case GW_9900_FORM_JUMP:
        add(decoded, GW_9900_OPERAND_TARGET, 0, decoded->address + 2 + 2 * (gint8)word);
        break;
    case GW_9900_FORM_CRU_BIT:
        add(decoded, GW_9900_OPERAND_CRU_BIT, 0, (gint8)word);
        break;
    case GW_9900_FORM_REGISTER_IMMEDIATE:
    case GW_9900_FORM_IMMEDIATE:
        add(decoded, GW_9900_OPERAND_IMMEDIATE, 0, next_word(decoded));
        break;
    default:
        break;
    }
}

static gboolean is_plain_address(const Gw9900Operand *operand)
{
    return operand->kind == GW_9900_OPERAND_SYMBOLIC && operand->reg == 0;
}

gboolean gw_9900_decode(const guint8 *bytes, gsize size, guint16 address, GwCpuModel cpu,
                        Gw9900Decoded *decoded)
{
    *decoded = (Gw9900Decoded){.address = address, .length = 2};
    for (gsize i = 0; i < MIN(size, sizeof decoded->words); i++)
        decoded->words[i / 2] |= bytes[i] << (i % 2 ? 0 : 8);
    guint16 word = decoded->words[0];
    const Gw9900Instruction *instruction = decoded->instruction = find_opcode(word, cpu);
    if (instruction)
        read_operands(decoded);
    if (!instruction || decoded->length > size) {
        *decoded = (Gw9900Decoded){
            NULL, address, MIN(size, 2), {word}, .flow = GW_FLOW_STOP, .is_canonical = TRUE};
        return FALSE;
    }

    const Gw9900Operand *first = &decoded->operands[0];
    decoded->flow = instruction->flow;
    decoded->is_canonical = (word & ~operand_bits(instruction->form)) == instruction->opcode;
    decoded->has_target = instruction->form == GW_9900_FORM_JUMP ||
                          (instruction->form == GW_9900_FORM_SINGLE &&
                           instruction->flow != GW_FLOW_NEXT && is_plain_address(first));
    decoded->target = decoded->has_target ? first->value : 0;
    return TRUE;
}

static void write_operand(const GwTextWriter *writer, const Gw9900Operand *operand)
{
    switch (operand->kind) {
    case GW_9900_OPERAND_REGISTER:
        gw_text_writer_add(writer, "R%u", operand->reg);
        break;
    case GW_9900_OPERAND_INDIRECT:
        gw_text_writer_add(writer, "*R%u", operand->reg);
        break;
    case GW_9900_OPERAND_INCREMENT:
        gw_text_writer_add(writer, "*R%u+", operand->reg);
        break;
    case GW_9900_OPERAND_SYMBOLIC:
        gw_text_writer_add(writer, "@");
        gw_text_writer_add_address(writer, GW_ADDRESS_CPU, operand->value);
        if (operand->reg)
            gw_text_writer_add(writer, "(R%u)", operand->reg);
        break;
    case GW_9900_OPERAND_IMMEDIATE:
        gw_text_writer_add_address(writer, GW_ADDRESS_IMMEDIATE, operand->value);
        break;
    case GW_9900_OPERAND_TARGET:
        gw_text_writer_add_address(writer, GW_ADDRESS_CPU, operand->value);
        break;
    default:
        gw_text_writer_add(writer, "%d", (gint16)operand->value);
        break;
    }
}

void gw_9900_format(const Gw9900Decoded *decoded, GwNameFunc name, gpointer user_data,
                    GwInstructionText *text)
{
    GwTextWriter writer = {text, name, user_data};
    text->operands[0] = '\0';
    if (decoded->instruction) {
        text->mnemonic = decoded->instruction->mnemonic;
    } else if (decoded->length == 2) {
        text->mnemonic = "DATA";
        gw_text_writer_add(&writer, ">%04X", decoded->words[0]);
    } else {
        text->mnemonic = "BYTE";
        gw_text_writer_add(&writer, ">%02X", decoded->words[0] >> 8);
    }
    for (guint i = 0; i < decoded->n_operands; i++) {
        if (i > 0)
            gw_text_writer_add(&writer, ",");
        write_operand(&writer, &decoded->operands[i]);
    }
}

static guint wait_states(guint16 address)
{
    gboolean is_fast = address < 0x2000 || (address >= 0x8000 && address < 0x8400);
    return is_fast ? 0 : WAIT_STATES;
}

static guint operand_cycles(const Gw9900Operand *operand, gboolean is_byte, guint accesses)
{
    switch (operand->kind) {
    case GW_9900_OPERAND_INDIRECT:
        return 4 + accesses * WAIT_STATES;
    case GW_9900_OPERAND_INCREMENT:
        return (is_byte ? 6 : 8) + accesses * WAIT_STATES;
    case GW_9900_OPERAND_SYMBOLIC: {
        /* A small displacement says nothing about where its register points. */
        gboolean is_offset = operand->reg && operand->value < 0x2000;
        return 8 + accesses * (is_offset ? WAIT_STATES : wait_states(operand->value));
    }
    default:
        return 0;
    }
}

/* How often an instruction reads or writes the memory that an operand names. */
static guint operand_accesses(const Gw9900Instruction *instruction, guint operand)
{
    if (instruction->form == GW_9900_FORM_DUAL)
        return operand == 0 ? 1 : instruction->accesses - 2;
    if (instruction->form == GW_9900_FORM_SINGLE && instruction->flow == GW_FLOW_NEXT)
        return instruction->accesses - 1;
    return g_str_equal(instruction->mnemonic, "BLWP") || g_str_equal(instruction->mnemonic, "STCR")
               ? 2
               : 1;
}

static guint count_cycles(const Gw9900Instruction *instruction, guint count)
{
    enum {
        SHIFT_BY_R0 = 8 + 2 * 8
    }; /* taking R0 to hold 8 */
    if (instruction->form == GW_9900_FORM_SHIFT)
        return count ? 2 * count : SHIFT_BY_R0;
    if (g_str_equal(instruction->mnemonic, "LDCR"))
        return 2 * (count ? count : 16);
    if (g_str_equal(instruction->mnemonic, "STCR"))
        return count == 0 ? 18 : count < 8 ? 0 : count == 8 ? 2 : 16;
    return 0;
}

guint gw_9900_estimate_cycles(const Gw9900Decoded *decoded)
{
    const Gw9900Instruction *instruction = decoded->instruction;
    if (!instruction || !instruction->cycles)
        return 0;
    guint cycles = instruction->cycles + decoded->length / 2 * wait_states(decoded->address);
    gboolean is_byte = instruction->is_byte;
    if (decoded->n_operands == 2 && decoded->operands[1].kind == GW_9900_OPERAND_COUNT) {
        guint count = decoded->operands[1].value;
        cycles += count_cycles(instruction, count);
        is_byte = instruction->flow == GW_FLOW_NEXT && count >= 1 && count <= 8;
    }
    for (guint i = 0; i < decoded->n_operands; i++)
        cycles += operand_cycles(&decoded->operands[i], is_byte, operand_accesses(instruction, i));
    if (instruction->flow == GW_FLOW_RETURN && instruction->flags == 0)
        cycles += wait_states(decoded->address); /* RT reads the word that it returns to */
    return cycles;
}
