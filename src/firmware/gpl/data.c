/* GPL's instructions on bytes and words: opcodes >80 and up. */
#include "firmware/gpl/operand.h"

enum {
    IS_WORD = 0x01,
    IS_IMMEDIATE = 0x02,
};

/* clang-format off */
enum {
    OP_ABS = 0x80, OP_NEG = 0x82, OP_INV = 0x84, OP_CLR = 0x86, OP_FETCH = 0x88, OP_CASE = 0x8A,
    OP_PUSH = 0x8C, OP_CZ = 0x8E, OP_INC = 0x90, OP_DEC = 0x92, OP_INCT = 0x94, OP_DECT = 0x96,
    OP_ADD = 0xA0, OP_SUB = 0xA4, OP_MUL = 0xA8, OP_DIV = 0xAC, OP_AND = 0xB0, OP_OR = 0xB4,
    OP_XOR = 0xB8, OP_ST = 0xBC, OP_EX = 0xC0, OP_CH = 0xC4, OP_CHE = 0xC8, OP_CGT = 0xCC,
    OP_CGE = 0xD0, OP_CEQ = 0xD4, OP_CLOG = 0xD8, OP_SRA = 0xDC, OP_SLL = 0xE0, OP_SRL = 0xE4,
    OP_SRC = 0xE8, OP_COINC = 0xEC, OP_IO = 0xF4, OP_SWGR = 0xF8,
};
/* clang-format on */

typedef struct {
    GwMachine *machine;
    GwGplPlace place;
    bool is_word;
    uint16_t value; /* a byte is sign-extended */
} Destination;

static uint8_t comparison(uint16_t a, uint16_t b)
{
    return (a > b ? GW_GPL_FLAG_HIGH : 0) | ((int16_t)a > (int16_t)b ? GW_GPL_FLAG_GREATER : 0) |
           (a == b ? GW_GPL_FLAG_CONDITION : 0);
}

static void put(const Destination *to, GwGplTerm term, uint16_t value)
{
    gw_gpl_charge(to->machine, term);
    gw_gpl_store(to->machine, to->place, to->is_word, value);
}

/* Writes the second half of a product, or a remainder. */
static void put_next(const Destination *to, uint16_t value)
{
    GwGplPlace next = {to->place.space, to->place.address + 1 + to->is_word};
    gw_gpl_store(to->machine, next, to->is_word, value);
}

static void put_logical(const Destination *to, GwGplTerm term, uint16_t value)
{
    *gw_gpl_status(to->machine) = comparison(value, 0);
    put(to, term, value);
}

static void add(const Destination *to, GwGplTerm term, uint16_t addend)
{
    unsigned shift = to->is_word ? 0 : 8;
    uint16_t a = to->value << shift;
    uint16_t b = addend << shift;
    uint16_t sum = a + b;
    *gw_gpl_status(to->machine) = comparison(sum, 0) | (sum < a ? GW_GPL_FLAG_CARRY : 0) |
                                  ((a ^ sum) & (b ^ sum) & 0x8000 ? GW_GPL_FLAG_OVERFLOW : 0);
    gw_gpl_charge_each(to->machine, GW_TIME_ADD_WORD, to->is_word);
    put(to, term, sum >> shift);
}

static void multiply(const Destination *to, uint16_t factor)
{
    uint32_t product = (uint32_t)(to->is_word ? to->value : to->value & 0xFF) * factor;
    put(to, to->is_word ? GW_TIME_MUL_WORD : GW_TIME_MUL, product >> (to->is_word ? 16 : 8));
    put_next(to, product);
}

static void divide(const Destination *to, uint16_t divisor)
{
    GwMachine *machine = to->machine;
    GwGplPlace next = {to->place.space, to->place.address + 1 + to->is_word};
    uint16_t low = gw_gpl_load(machine, next, to->is_word);
    uint32_t dividend = to->is_word ? (uint32_t)to->value << 16 | low
                                    : (uint32_t)(int16_t)(to->value << 8 | (low & 0xFF));

    /* A division that overflows leaves the processor's two registers as they were. */
    bool overflows = dividend >> 16 >= divisor;
    *gw_gpl_status(machine) = (overflows ? GW_GPL_FLAG_OVERFLOW : 0) | to->is_word;
    gw_gpl_charge_each(machine, GW_TIME_DIV_OVERFLOW, overflows);
    put(to, to->is_word ? GW_TIME_DIV_WORD : GW_TIME_DIV,
        overflows ? dividend >> 16 : dividend / divisor);
    put_next(to, overflows ? dividend : dividend % divisor);
}

static void test(GwMachine *machine, GwGplTerm term, bool condition)
{
    gw_gpl_charge(machine, term);
    gw_gpl_set_condition(machine, condition);
}

static void shift(const Destination *to, unsigned operation, uint16_t source)
{
    unsigned count = ((source - 1) & 15) + 1;
    uint32_t bits = to->is_word ? to->value : to->value & 0xFF;
    gw_gpl_charge_each(to->machine, GW_TIME_SHIFT_BIT, count);
    switch (operation) {
    case OP_SRA:
        put(to, GW_TIME_SRA, (int16_t)to->value >> count);
        break;
    case OP_SLL:
        put(to, GW_TIME_SLL, bits << count);
        break;
    case OP_SRL:
        put(to, to->is_word ? GW_TIME_SRL_WORD : GW_TIME_SRL, bits >> count);
        break;
    default:
        put(to, to->is_word ? GW_TIME_SRC_WORD : GW_TIME_SRC,
            bits * (to->is_word ? 0x00010001U : 0x01010101U) >> count);
        break;
    }
}

static void fetch_argument(const Destination *to)
{
    GwMachine *machine = to->machine;
    uint16_t entry = GW_PAD + gw_pad_get(machine, GW_PAD_CALL_STACK);
    uint16_t address = gw_pad_get_word(machine, entry);
    gw_firmware_park_address(machine);
    gw_pad_set_word(machine, entry, address + 1);
    put(to, GW_TIME_FETCH, (int8_t)gw_trap_read(machine, GW_SPACE_GROM, address));
}

static void choose_case(GwMachine *machine, uint16_t index)
{
    gw_gpl_charge(machine, GW_TIME_CASE);
    gw_gpl_set_condition(machine, false);
    gw_gpl_charge_each(machine, GW_TIME_CASE_STEP, index);
    for (unsigned i = 0; i < index; i++)
        gw_gpl_next_word(machine);
}

static void push_data(GwMachine *machine, uint8_t byte)
{
    uint8_t top = gw_pad_get(machine, GW_PAD_DATA_STACK) + 1;
    gw_gpl_charge(machine, GW_TIME_PUSH);
    gw_pad_set(machine, GW_PAD_DATA_STACK, top);
    gw_pad_set(machine, GW_PAD + top, byte);
}

/* TI's interpreter reads every destination. A watchpoint or a check for unwritten memory should
 * not see that when the value is only replaced. */
static uint16_t load_unseen(GwMachine *machine, GwGplPlace place, bool is_word)
{
    GwAccessFunc watcher = machine->console.watcher;
    machine->console.watcher = NULL;
    uint16_t value = gw_gpl_load(machine, place, is_word);
    machine->console.watcher = watcher;
    return value;
}

static Destination read_destination(GwMachine *machine, uint8_t opcode, bool is_replaced)
{
    Destination to = {machine, gw_gpl_locate(machine), opcode & IS_WORD};
    to.value = (is_replaced ? load_unseen : gw_gpl_load)(machine, to.place, to.is_word);
    return to;
}

void gw_gpl_single(GwMachine *machine, uint8_t opcode)
{
    unsigned operation = opcode & ~IS_WORD;
    Destination to =
        read_destination(machine, opcode, operation == OP_CLR || operation == OP_FETCH);
    switch (operation) {
    case OP_ABS:
        put(&to, GW_TIME_ABS, to.value & 0x8000 ? -to.value : to.value);
        break;
    case OP_NEG:
        put(&to, GW_TIME_NEG, -to.value);
        break;
    case OP_INV:
        put(&to, GW_TIME_INV, ~to.value);
        break;
    case OP_CLR:
        put(&to, GW_TIME_CLR, 0);
        break;
    case OP_FETCH:
        fetch_argument(&to);
        break;
    case OP_CASE:
        choose_case(machine, to.value);
        break;
    case OP_PUSH:
        push_data(machine, to.value & 0xFF);
        break;
    case OP_CZ:
        gw_gpl_charge(machine, GW_TIME_CZ);
        *gw_gpl_status(machine) = comparison(to.value, 0);
        break;
    case OP_INC:
        add(&to, GW_TIME_INC, 1);
        break;
    case OP_DEC:
        add(&to, GW_TIME_DEC, -1);
        break;
    case OP_INCT:
        add(&to, GW_TIME_INCT, 2);
        break;
    default:
        add(&to, GW_TIME_DECT, -2);
        break;
    }
}

static uint16_t read_immediate(GwMachine *machine, bool is_word)
{
    gw_gpl_charge(machine, is_word ? GW_TIME_IMMEDIATE_WORD : GW_TIME_IMMEDIATE_BYTE);
    return is_word ? gw_gpl_next_word(machine) : (int8_t)gw_gpl_next_byte(machine);
}

void gw_gpl_dual(GwMachine *machine, uint8_t opcode)
{
    unsigned operation = opcode & ~(IS_WORD | IS_IMMEDIATE);
    Destination to = read_destination(machine, opcode, operation == OP_ST || operation == OP_IO);
    GwGplPlace from = to.place;
    uint16_t source;
    if (opcode & IS_IMMEDIATE) {
        source = read_immediate(machine, to.is_word);
    } else {
        from = gw_gpl_locate(machine);
        source = gw_gpl_load(machine, from, to.is_word);
    }

    switch (operation) {
    case OP_ADD:
        add(&to, GW_TIME_ADD, source);
        break;
    case OP_SUB:
        add(&to, GW_TIME_SUB, -source);
        break;
    case OP_MUL:
        multiply(&to, source);
        break;
    case OP_DIV:
        divide(&to, source);
        break;
    case OP_AND:
        put_logical(&to, GW_TIME_AND, to.value & source);
        break;
    case OP_OR:
        put_logical(&to, GW_TIME_OR, to.value | source);
        break;
    case OP_XOR:
        put_logical(&to, GW_TIME_XOR, to.value ^ source);
        break;
    case OP_ST:
        put(&to, GW_TIME_ST, source);
        break;
    case OP_EX:
        put(&to, GW_TIME_EX, source);
        gw_gpl_store(machine, from, to.is_word, to.value);
        break;
    case OP_CH:
        test(machine, GW_TIME_CH, to.value > source);
        break;
    case OP_CHE:
        test(machine, GW_TIME_CHE, to.value >= source);
        break;
    case OP_CGT:
        test(machine, GW_TIME_CGT, (int16_t)to.value > (int16_t)source);
        break;
    case OP_CGE:
        test(machine, GW_TIME_CGE, (int16_t)to.value >= (int16_t)source);
        break;
    case OP_CEQ:
        gw_gpl_charge(machine, GW_TIME_CEQ);
        *gw_gpl_status(machine) = comparison(to.value, source);
        break;
    case OP_CLOG:
        test(machine, GW_TIME_CLOG, (to.value & source) == 0);
        break;
    case OP_COINC:
        gw_gpl_coincidence(machine, to.value, source);
        break;
    case OP_IO:
        gw_gpl_io(machine, to.place, source);
        break;
    case OP_SWGR:
        gw_gpl_switch_grom(machine, to.value, source);
        break;
    default:
        shift(&to, operation, source);
        break;
    }
}
