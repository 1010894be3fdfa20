#include "isa/gpl-timing.h"

#include "isa/gpl.h"

const int32_t gw_gpl_term_cycles[GW_TIME_TERMS] = {
    [GW_TIME_RTN] = 483,
    [GW_TIME_RTNC] = 449,
    [GW_TIME_RTGR] = 774,
    [GW_TIME_B] = 503,
    [GW_TIME_CALL] = 697,
    [GW_TIME_BRANCH_TAKEN] = 497,
    [GW_TIME_BRANCH_NOT_TAKEN] = 295,
    [GW_TIME_STATUS_BIT] = 433,
    [GW_TIME_RAND] = 610,
    [GW_TIME_BACK] = 436,
    [GW_TIME_ALL] = 38938,
    [GW_TIME_XML] = 468,
    [GW_TIME_SCAN] = 155,
    [GW_TIME_ABS] = 636,
    [GW_TIME_NEG] = 635,
    [GW_TIME_INV] = 635,
    [GW_TIME_CLR] = 643,
    [GW_TIME_FETCH] = 1295,
    [GW_TIME_CASE] = 539,
    [GW_TIME_PUSH] = 605,
    [GW_TIME_CZ] = 541,
    [GW_TIME_INC] = 710,
    [GW_TIME_DEC] = 697,
    [GW_TIME_INCT] = 717,
    [GW_TIME_DECT] = 758,
    [GW_TIME_ADD] = 953,
    [GW_TIME_SUB] = 960,
    [GW_TIME_MUL] = 1186,
    [GW_TIME_DIV] = 1456,
    [GW_TIME_AND] = 932,
    [GW_TIME_OR] = 922,
    [GW_TIME_XOR] = 922,
    [GW_TIME_ST] = 892,
    [GW_TIME_EX] = 1087,
    [GW_TIME_CH] = 790,
    [GW_TIME_CHE] = 790,
    [GW_TIME_CGT] = 790,
    [GW_TIME_CGE] = 786,
    [GW_TIME_CEQ] = 781,
    [GW_TIME_CLOG] = 814,
    [GW_TIME_SRA] = 897,
    [GW_TIME_SLL] = 897,
    [GW_TIME_SRL] = 932,
    [GW_TIME_SRC] = 941,
    [GW_TIME_COINC] = 1885,
    [GW_TIME_SWGR] = 1409,
    [GW_TIME_IO_SOUND] = 922,
    [GW_TIME_IO_CRU_READ] = 1099,
    [GW_TIME_IO_CRU_WRITE] = 1063,
    [GW_TIME_MUL_WORD] = 1155,
    [GW_TIME_DIV_WORD] = 1422,
    [GW_TIME_SRL_WORD] = 922,
    [GW_TIME_SRC_WORD] = 922,
    [GW_TIME_ADD_WORD] = -8,
    [GW_TIME_DIV_OVERFLOW] = -51,
    [GW_TIME_CASE_STEP] = 127,
    [GW_TIME_SHIFT_BIT] = 2,
    [GW_TIME_COINC_MAPPED] = 45,
    [GW_TIME_COINC_INSIDE] = 511,
    [GW_TIME_IO_CRU_BIT] = 2,
    [GW_TIME_IMMEDIATE_BYTE] = -59,
    [GW_TIME_IMMEDIATE_WORD] = -29,
    [GW_TIME_LONG] = 152,
    [GW_TIME_EXTENDED] = 75,
    [GW_TIME_INDEXED] = 134,
    [GW_TIME_INDIRECT] = 82,
    [GW_TIME_POP] = 103,
    [GW_TIME_VDP] = -38,
    [GW_TIME_VDP_INDIRECT] = 25,
    [GW_TIME_READ_CPU_WORD] = 5,
    [GW_TIME_READ_VDP_BYTE] = 107,
    [GW_TIME_READ_VDP_WORD] = 112,
    [GW_TIME_READ_CHARACTER] = 375,
    [GW_TIME_READ_BLOCK] = 601,
    [GW_TIME_WRITE_CPU_WORD] = 18,
    [GW_TIME_WRITE_VDP_BYTE] = 65,
    [GW_TIME_WRITE_VDP_WORD] = 103,
    [GW_TIME_WRITE_CHARACTER] = 312,
    [GW_TIME_WRITE_BLOCK] = 726,
    [GW_TIME_NARROW_BUS] = 4,
    [GW_TIME_MOVE] = 1475,
    [GW_TIME_MOVE_COUNTED] = 103,
    [GW_TIME_MOVE_GROM_INDEXED] = 224,
    [GW_TIME_MOVE_FROM_GROM] = -24,
    [GW_TIME_MOVE_FROM_VDP] = 105,
    [GW_TIME_MOVE_TO_GROM] = -23,
    [GW_TIME_MOVE_TO_VDP] = 103,
    [GW_TIME_MOVE_TO_REGISTER] = 10,
    [GW_TIME_MOVE_REGISTER_1] = 64,
    [GW_TIME_MOVE_BYTE] = 94,
    [GW_TIME_MOVE_BYTE_FROM_GROM] = 139,
    [GW_TIME_MOVE_BYTE_FROM_VDP] = 76,
    [GW_TIME_MOVE_BYTE_TO_GROM] = 147,
    [GW_TIME_MOVE_BYTE_TO_VDP] = 84,
    [GW_TIME_MOVE_BYTE_TO_REGISTER] = 96,
    [GW_TIME_FMT] = 943,
    [GW_TIME_FMT_TEXT] = 212,
    [GW_TIME_FMT_TEXT_BYTE] = 588,
    [GW_TIME_FMT_CHAR] = 315,
    [GW_TIME_FMT_CHAR_BYTE] = 530,
    [GW_TIME_FMT_STRING] = 488,
    [GW_TIME_FMT_STRING_BYTE] = 574,
    [GW_TIME_FMT_VERTICAL] = 22,
    [GW_TIME_FMT_RIGHT] = 713,
    [GW_TIME_FMT_DOWN] = 728,
    [GW_TIME_FMT_WRAP] = 7,
    [GW_TIME_FMT_FOR] = 403,
    [GW_TIME_FMT_REPEAT] = 541,
    [GW_TIME_FMT_LAST] = 403,
    [GW_TIME_FMT_BIAS] = 355,
    [GW_TIME_FMT_BIAS_MEMORY] = 547,
    [GW_TIME_FMT_PLACE] = 782,
};

enum {
    CHARACTER_BUFFER = 0x837D,
    TYPICAL_SCAN = 2260, /* the whole keyboard, with no key down */
};

/* What an instruction does with its destination. */
typedef enum {
    READS,
    WRITES,
    WRITES_PAIR,
} Use;

typedef struct {
    GwGplTerm byte, word;
    Use use;
} Operation;

/* clang-format off */
#define SAME(name, use) {GW_TIME_##name, GW_TIME_##name, use}
#define BY_WIDTH(name, use) {GW_TIME_##name, GW_TIME_##name##_WORD, use}

/* From >80, two opcodes each. */
static const Operation singles[] = {
    SAME(ABS, WRITES), SAME(NEG, WRITES), SAME(INV, WRITES), SAME(CLR, WRITES),
    SAME(FETCH, WRITES), SAME(CASE, READS), SAME(PUSH, READS), SAME(CZ, READS),
    SAME(INC, WRITES), SAME(DEC, WRITES), SAME(INCT, WRITES), SAME(DECT, WRITES),
};

/* From >A0, four opcodes each. */
static const Operation duals[] = {
    SAME(ADD, WRITES), SAME(SUB, WRITES), BY_WIDTH(MUL, WRITES_PAIR), BY_WIDTH(DIV, WRITES_PAIR),
    SAME(AND, WRITES), SAME(OR, WRITES), SAME(XOR, WRITES), SAME(ST, WRITES),
    SAME(EX, WRITES), SAME(CH, READS), SAME(CHE, READS), SAME(CGT, READS),
    SAME(CGE, READS), SAME(CEQ, READS), SAME(CLOG, READS), SAME(SRA, WRITES),
    SAME(SLL, WRITES), BY_WIDTH(SRL, WRITES), BY_WIDTH(SRC, WRITES), SAME(COINC, READS),
    {0}, SAME(IO_SOUND, READS), SAME(SWGR, READS),
};

/* From >00; BASIC's instructions are taken as XML. */
static const GwGplTerm controls[] = {
    GW_TIME_RTN, GW_TIME_RTNC, GW_TIME_RAND, GW_TIME_SCAN, GW_TIME_BACK, GW_TIME_B, GW_TIME_CALL,
    GW_TIME_ALL, GW_TIME_FMT, GW_TIME_STATUS_BIT, GW_TIME_STATUS_BIT, GW_TIME_XML,
    GW_TIME_STATUS_BIT, GW_TIME_STATUS_BIT, GW_TIME_XML, GW_TIME_XML, GW_TIME_XML, GW_TIME_XML,
    GW_TIME_XML, GW_TIME_RTGR,
};
/* clang-format on */

static int term(GwGplTerm which)
{
    return gw_gpl_term_cycles[which];
}

static bool is_plain_cpu(const GwGplOperand *operand)
{
    return operand->kind == GW_GPL_OPERAND_CPU && !operand->indirect;
}

static int narrow_bus(const GwGplOperand *operand, int accesses)
{
    bool is_wide = operand->value < 0x2000 || (operand->value & 0xFC00) == 0x8000;
    return is_plain_cpu(operand) && !is_wide ? accesses * term(GW_TIME_NARROW_BUS) : 0;
}

static int locating(const GwGplOperand *operand)
{
    if (operand->kind == GW_GPL_OPERAND_GROM)
        return operand->indexed * term(GW_TIME_MOVE_GROM_INDEXED);
    if (operand->kind != GW_GPL_OPERAND_CPU && operand->kind != GW_GPL_OPERAND_VDP)
        return 0;

    guint8 bytes[4];
    int length = gw_gpl_encode_address(operand, bytes) - operand->indexed;
    int cycles = (length > 1) * term(GW_TIME_LONG) + (length > 2) * term(GW_TIME_EXTENDED) +
                 operand->indexed * term(GW_TIME_INDEXED);
    if (operand->kind == GW_GPL_OPERAND_VDP)
        return cycles + term(operand->indirect ? GW_TIME_VDP_INDIRECT : GW_TIME_VDP);
    return cycles +
           operand->indirect * term(operand->value == 0x837C ? GW_TIME_POP : GW_TIME_INDIRECT);
}

static int reading(const GwGplOperand *operand, bool is_word)
{
    if (operand->kind == GW_GPL_OPERAND_VDP)
        return term(is_word ? GW_TIME_READ_VDP_WORD : GW_TIME_READ_VDP_BYTE);
    if (operand->kind != GW_GPL_OPERAND_CPU)
        return term(is_word ? GW_TIME_IMMEDIATE_WORD : GW_TIME_IMMEDIATE_BYTE);
    bool is_character = is_plain_cpu(operand) && operand->value == CHARACTER_BUFFER;
    return is_word * term(GW_TIME_READ_CPU_WORD) + narrow_bus(operand, 1 + is_word) +
           is_character * term(GW_TIME_READ_CHARACTER);
}

static int writing(const GwGplOperand *operand, bool is_word)
{
    if (operand->kind == GW_GPL_OPERAND_VDP)
        return term(is_word ? GW_TIME_WRITE_VDP_WORD : GW_TIME_WRITE_VDP_BYTE);
    bool is_character = is_plain_cpu(operand) && operand->value + is_word == CHARACTER_BUFFER;
    return is_word * term(GW_TIME_WRITE_CPU_WORD) + narrow_bus(operand, 2 + 2 * is_word) +
           is_character * term(GW_TIME_WRITE_CHARACTER);
}

static int data_cycles(const GwGplDecoded *decoded)
{
    uint8_t opcode = decoded->bytes[0];
    bool is_word = opcode & 1;
    const Operation *operation =
        opcode < 0xA0 ? &singles[(opcode - 0x80) / 2] : &duals[(opcode - 0xA0) / 4];
    const GwGplOperand *source = &decoded->operands[0];
    const GwGplOperand *destination = &decoded->operands[opcode >= 0xA0];
    GwGplTerm base = operation->byte;

    int cycles = term(is_word ? operation->word : base) + locating(destination) +
                 reading(destination, is_word) +
                 (int)operation->use * writing(destination, is_word);
    if (opcode >= 0xA0)
        cycles += locating(source) + reading(source, is_word);
    if (base == GW_TIME_DIV)
        cycles += reading(destination, is_word);
    else if (base == GW_TIME_EX)
        cycles += writing(source, is_word);
    else if (base >= GW_TIME_INC && base <= GW_TIME_SUB)
        cycles += is_word * term(GW_TIME_ADD_WORD);
    else if (base >= GW_TIME_SRA && base <= GW_TIME_SRC)
        cycles += (opcode & 2 ? ((source->value - 1) & 15) + 1 : 1) * term(GW_TIME_SHIFT_BIT);
    return cycles;
}

static int move_cycles(const GwGplDecoded *decoded)
{
    const GwGplOperand *count = &decoded->operands[0];
    const GwGplOperand *from = &decoded->operands[1];
    const GwGplOperand *to = &decoded->operands[2];
    bool is_immediate = decoded->bytes[0] & 1;
    int once = term(GW_TIME_MOVE) + locating(from) + locating(to);
    int each = term(GW_TIME_MOVE_BYTE) + narrow_bus(from, 1) + narrow_bus(to, 2);
    if (!is_immediate)
        once += term(GW_TIME_MOVE_COUNTED) + locating(count) + reading(count, true);

    if (from->kind != GW_GPL_OPERAND_CPU) {
        bool is_vdp = from->kind == GW_GPL_OPERAND_VDP;
        once += term(is_vdp ? GW_TIME_MOVE_FROM_VDP : GW_TIME_MOVE_FROM_GROM);
        each += term(is_vdp ? GW_TIME_MOVE_BYTE_FROM_VDP : GW_TIME_MOVE_BYTE_FROM_GROM);
    }
    if (to->kind == GW_GPL_OPERAND_REGISTER) {
        once += term(GW_TIME_MOVE_TO_REGISTER) + (to->value == 1) * term(GW_TIME_MOVE_REGISTER_1);
        each += term(GW_TIME_MOVE_BYTE_TO_REGISTER);
    } else if (to->kind != GW_GPL_OPERAND_CPU) {
        bool is_vdp = to->kind == GW_GPL_OPERAND_VDP;
        once += term(is_vdp ? GW_TIME_MOVE_TO_VDP : GW_TIME_MOVE_TO_GROM);
        each += term(is_vdp ? GW_TIME_MOVE_BYTE_TO_VDP : GW_TIME_MOVE_BYTE_TO_GROM);
    }
    return once + each * (is_immediate ? (int)gw_gpl_move_length(count->value) : 1);
}

unsigned gw_gpl_cycles(const uint8_t *code, size_t size)
{
    GwGplDecoded decoded;
    if (size == 0 || !gw_gpl_decode(code, size, 0, NULL, &decoded))
        return 0;
    if (code[0] >= 0x80)
        return code[0] < 0xFC ? data_cycles(&decoded) : 0;
    if (code[0] >= 0x40)
        return term(GW_TIME_BRANCH_TAKEN);
    if (code[0] >= 0x20)
        return move_cycles(&decoded);
    if (code[0] >= G_N_ELEMENTS(controls))
        return 0;
    return term(controls[code[0]]) + (controls[code[0]] == GW_TIME_SCAN ? TYPICAL_SCAN : 0);
}

unsigned gw_gpl_format_cycles(const uint8_t *code, size_t size)
{
    if (size == 0)
        return 0;
    int count = (code[0] & 0x1F) + 1;
    int vertical = code[0] & 0x20 ? term(GW_TIME_FMT_VERTICAL) : 0;
    if (code[0] < 0x40)
        return term(GW_TIME_FMT_TEXT) + count * term(GW_TIME_FMT_TEXT_BYTE) + vertical;
    if (code[0] < 0x80)
        return term(GW_TIME_FMT_CHAR) + count * term(GW_TIME_FMT_CHAR_BYTE) + vertical;
    if (code[0] < 0xE0)
        return term(code[0] < 0xA0   ? GW_TIME_FMT_RIGHT
                    : code[0] < 0xC0 ? GW_TIME_FMT_DOWN
                                     : GW_TIME_FMT_FOR);
    if (code[0] < 0xFB)
        return term(GW_TIME_FMT_STRING) + count * term(GW_TIME_FMT_STRING_BYTE);
    if (code[0] == 0xFB)
        return size >= 3 ? term(GW_TIME_FMT_REPEAT) : 0;
    return term(code[0] == 0xFC   ? GW_TIME_FMT_BIAS
                : code[0] == 0xFD ? GW_TIME_FMT_BIAS_MEMORY
                                  : GW_TIME_FMT_PLACE);
}
