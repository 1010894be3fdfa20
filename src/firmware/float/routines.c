#include "firmware/float/routines.h"

#include "firmware/float/real-functions.h"
#include "firmware/float/timing.h"

enum {
    XML_ROUND = 0x01,
    XML_ROUND_UP,
    XML_STATUS,
    XML_OUT_OF_RANGE,
    XML_OVERFLOW,
    XML_ADD,
    XML_SUBTRACT,
    XML_MULTIPLY,
    XML_DIVIDE,
    XML_COMPARE,
    XML_STACK_ADD, /* to >0F: the same five, with ARG from the stack */
    XML_PARSE = 0x10,
    XML_PARSE_ANY_MEMORY,
    XML_TO_INTEGER,
    XML_PUSH = 0x17,
    XML_POP,
};

enum {
    GROM_FORMAT = 0x14,
    GROM_FLOOR = 0x22,
    GROM_POWER = 0x24,
    GROM_SQRT = 0x26, /* to >32: the functions of one argument */
};

enum {
    PAD_BASIC_ERROR = 0x8322,
    PAD_STACK_BOTTOM = 0x8324,
    PAD_ERROR = 0x8354,
    PAD_WIDTH = 0x8355,       /* CNS answers with the text's address here, */
    PAD_SIGNIFICANT = 0x8356, /* and its length here */
    PAD_FIXED = 0x8357,
    PAD_TEXT_POINTER = 0x8356,
    PAD_TEXT = 0x8359,
    PAD_SIGN = 0x8375,
    PAD_EXPONENT = 0x8376,
    PAD_TEXT_IN_GROM = 0x8389,
};

enum {
    BASIC_STACK_EMPTY = 0x0403,
    POP_CYCLES = 530,
};

static GwReal load(GwMachine *machine, uint16_t address)
{
    uint8_t bytes[GW_REAL_SIZE];
    for (int i = 0; i < GW_REAL_SIZE; i++)
        bytes[i] = gw_pad_get(machine, address + i);
    return gw_real_unpack(bytes);
}

static void store(GwMachine *machine, GwReal real)
{
    uint8_t bytes[GW_REAL_SIZE];
    gw_real_pack(real, bytes);
    for (int i = 0; i < GW_REAL_SIZE; i++)
        gw_pad_set(machine, GW_PAD_FAC + i, bytes[i]);
}

static void set_status_from_fac(GwMachine *machine)
{
    int16_t head = (int16_t)gw_pad_get_word(machine, GW_PAD_FAC);
    gw_pad_set(machine, GW_PAD_STATUS,
               head == 0 ? GW_GPL_FLAG_CONDITION
                         : GW_GPL_FLAG_HIGH | (head > 0 ? GW_GPL_FLAG_GREATER : 0));
}

/* The error byte is the program's to clear. */
static void set_result(GwMachine *machine, GwReal result)
{
    store(machine, result);
    if (result.error)
        gw_pad_set(machine, PAD_ERROR, result.error);
    set_status_from_fac(machine);
}

static void set_result_and_parts(GwMachine *machine, GwReal result)
{
    set_result(machine, result);
    gw_pad_set(machine, PAD_SIGN, result.is_negative ? 0xFF : 0);
    gw_pad_set_word(machine, PAD_EXPONENT, result.mantissa ? result.exponent + GW_REAL_BIAS : 0);
}

static void pop(GwMachine *machine, uint16_t destination)
{
    uint16_t top = gw_pad_get_word(machine, GW_PAD_VALUE_STACK);
    for (int i = 0; i < GW_REAL_SIZE; i++)
        gw_pad_set(machine, destination + i,
                   gw_trap_read(machine, GW_SPACE_VDP, (top + i) & GW_VDP_ADDRESS_MASK));
    gw_pad_set_word(machine, GW_PAD_VALUE_STACK, top - GW_REAL_SIZE);
}

static unsigned push_fac(GwMachine *machine)
{
    uint16_t top = gw_pad_get_word(machine, GW_PAD_VALUE_STACK) + GW_REAL_SIZE;
    for (int i = 0; i < GW_REAL_SIZE; i++)
        gw_trap_write(machine, GW_SPACE_VDP, (top + i) & GW_VDP_ADDRESS_MASK,
                      gw_pad_get(machine, GW_PAD_FAC + i));
    gw_pad_set_word(machine, GW_PAD_VALUE_STACK, top);
    return 1985;
}

static unsigned pop_fac(GwMachine *machine)
{
    if (gw_pad_get_word(machine, GW_PAD_VALUE_STACK) > gw_pad_get_word(machine, PAD_STACK_BOTTOM))
        pop(machine, GW_PAD_FAC);
    else
        gw_pad_set_word(machine, PAD_BASIC_ERROR, BASIC_STACK_EMPTY);
    return 1130;
}

static bool has_minus_sign(GwMachine *machine)
{
    return gw_pad_get(machine, PAD_SIGN) & 0x80;
}

/* FAC holds bare digits here; their sign and exponent lie apart. Adds 1 to the digit at `place`,
 * counted from 1, unless that is 0. */
static unsigned round_up(GwMachine *machine, unsigned place)
{
    uint64_t digits = 0;
    for (int i = 1; i <= GW_REAL_DIGITS; i++)
        digits = digits * 100 + gw_pad_get(machine, GW_PAD_FAC + i);
    if (place >= 1 && place <= GW_REAL_DIGITS)
        digits += gw_power_of_ten(2 * (GW_REAL_DIGITS - (int)place));
    int exponent = (int16_t)gw_pad_get_word(machine, PAD_EXPONENT) - GW_REAL_BIAS;
    set_result(machine,
               gw_real_make(has_minus_sign(machine), digits, exponent - (GW_REAL_DIGITS - 1)));
    return 830;
}

static unsigned leave_range(GwMachine *machine, bool is_underflow)
{
    GwReal largest = gw_real_largest(has_minus_sign(machine), GW_REAL_OVERFLOW);
    set_result(machine, is_underflow ? (GwReal){0} : largest);
    return is_underflow ? 650 : 790;
}

/* Between numbers of opposite sign, the high bit comes from their first words. */
static unsigned compare(GwMachine *machine, GwReal left, GwReal right)
{
    int order = gw_real_compare(left, right);
    bool is_high = left.is_negative == right.is_negative ? order > 0 : left.is_negative;
    gw_pad_set(machine, GW_PAD_STATUS,
               (is_high ? GW_GPL_FLAG_HIGH : 0) | (order > 0 ? GW_GPL_FLAG_GREATER : 0) |
                   (order == 0 ? GW_GPL_FLAG_CONDITION : 0));
    return gw_float_time_compare(left, right);
}

static unsigned calculate(GwMachine *machine, uint8_t number)
{
    GwReal left = load(machine, GW_PAD_ARG), right = load(machine, GW_PAD_FAC), result;
    unsigned cycles;
    if (number == XML_COMPARE)
        return compare(machine, left, right);
    if (number == XML_MULTIPLY) {
        result = gw_real_multiply(left, right);
        cycles = gw_float_time_multiply(left, right, result);
    } else if (number == XML_DIVIDE) {
        result = gw_real_divide(left, right);
        cycles = gw_float_time_divide(left, right, result);
    } else {
        right = number == XML_SUBTRACT ? gw_real_negate(right) : right;
        result = gw_real_add(left, right);
        cycles = gw_float_time_add(left, right, result);
    }
    set_result_and_parts(machine, result);
    return cycles;
}

typedef struct {
    GwMachine *machine;
    GwSpace space;
    uint16_t address;
} Text;

static uint8_t read_text(void *source, unsigned index)
{
    const Text *text = source;
    uint16_t mask = text->space == GW_SPACE_VDP ? GW_VDP_ADDRESS_MASK : 0xFFFF;
    return gw_trap_read(text->machine, text->space, (text->address + index) & mask);
}

static unsigned parse(GwMachine *machine, GwSpace space)
{
    Text text = {machine, space, gw_pad_get_word(machine, PAD_TEXT_POINTER)};
    GwParsedReal parsed = gw_real_parse(read_text, &text);
    if (parsed.is_valid) {
        set_result_and_parts(machine, parsed.value);
        gw_pad_set_word(machine, PAD_TEXT_POINTER, text.address + parsed.length);
    }
    return gw_float_time_parse(&parsed);
}

static unsigned to_integer(GwMachine *machine)
{
    GwReal real = load(machine, GW_PAD_FAC);
    int16_t value;
    if (gw_real_to_int16(real, &value)) {
        gw_pad_set_word(machine, GW_PAD_FAC, value);
    } else {
        /* The number stays, but has lost its sign. */
        store(machine, real.is_negative ? gw_real_negate(real) : real);
        gw_pad_set(machine, PAD_ERROR, GW_REAL_INTEGER_OVERFLOW);
    }
    return gw_float_time_to_integer(real);
}

unsigned gw_float_from_integer(GwMachine *machine)
{
    store(machine, gw_real_from_integer((int16_t)gw_pad_get_word(machine, GW_PAD_FAC)));
    return 900;
}

unsigned gw_float_xml(GwMachine *machine, uint8_t number)
{
    switch (number) {
    case XML_ROUND:
        return round_up(machine,
                        gw_pad_get(machine, GW_PAD_FAC + GW_REAL_SIZE) >= 50 ? GW_REAL_DIGITS : 0);
    case XML_ROUND_UP:
        return round_up(machine, gw_pad_get(machine, PAD_ERROR));
    case XML_STATUS:
        set_status_from_fac(machine);
        return 570;
    case XML_OUT_OF_RANGE:
        return leave_range(machine, gw_pad_get(machine, PAD_EXPONENT) & 0x80);
    case XML_OVERFLOW:
        return leave_range(machine, false);
    case XML_PARSE:
        return parse(machine, GW_SPACE_VDP);
    case XML_PARSE_ANY_MEMORY:
        return parse(machine, gw_pad_get(machine, PAD_TEXT_IN_GROM) ? GW_SPACE_GROM : GW_SPACE_VDP);
    case XML_TO_INTEGER:
        return to_integer(machine);
    case XML_PUSH:
        return push_fac(machine);
    case XML_POP:
        return pop_fac(machine);
    default:
        break;
    }
    if (number < XML_STACK_ADD)
        return calculate(machine, number);
    pop(machine, GW_PAD_ARG);
    return POP_CYCLES + calculate(machine, number - XML_STACK_ADD + XML_ADD);
}

static unsigned format(GwMachine *machine, GwReal real)
{
    GwRealFormat wanted = {gw_pad_get(machine, PAD_WIDTH), gw_pad_get(machine, PAD_SIGNIFICANT),
                           (int8_t)gw_pad_get(machine, PAD_FIXED)};
    char text[GW_REAL_TEXT_SIZE];
    store(machine, gw_real_format(real, wanted, text));
    set_status_from_fac(machine);
    size_t length = strlen(text);
    for (size_t i = 0; i <= length; i++)
        gw_pad_set(machine, PAD_TEXT + i, text[i]);
    gw_pad_set(machine, PAD_WIDTH, PAD_TEXT - GW_PAD);
    gw_pad_set(machine, PAD_SIGNIFICANT, length);
    return gw_float_time_format(real, wanted, text);
}

static unsigned power(GwMachine *machine, GwReal exponent)
{
    pop(machine, GW_PAD_ARG);
    GwReal base = load(machine, GW_PAD_ARG);
    set_result_and_parts(machine, gw_real_power(base, exponent));
    return gw_float_time_power(base, exponent);
}

static unsigned apply_function(GwMachine *machine, uint16_t vector, GwReal real)
{
    static const struct {
        GwReal (*apply)(GwReal);
        unsigned (*time)(GwReal);
    } functions[] = {
        {gw_real_floor, gw_float_time_floor}, {gw_real_sqrt, gw_float_time_sqrt},
        {gw_real_exp, gw_float_time_exp},     {gw_real_log, gw_float_time_log},
        {gw_real_cos, gw_float_time_cos},     {gw_real_sin, gw_float_time_sin},
        {gw_real_tan, gw_float_time_tan},     {gw_real_atan, gw_float_time_atan},
    };
    unsigned index = vector == GROM_FLOOR ? 0 : 1 + (vector - GROM_SQRT) / 2;
    g_return_val_if_fail(index < G_N_ELEMENTS(functions), 0);
    set_result_and_parts(machine, functions[index].apply(real));
    return functions[index].time(real);
}

unsigned gw_float_grom_routine(GwMachine *machine, uint16_t vector)
{
    GwReal real = load(machine, GW_PAD_FAC);
    unsigned cycles = vector == GROM_FORMAT  ? format(machine, real)
                      : vector == GROM_POWER ? power(machine, real)
                                             : apply_function(machine, vector, real);
    /* They all end in a plain RTN, so a zero does not show in the condition bit. */
    gw_pad_set(machine, GW_PAD_STATUS, gw_pad_get(machine, GW_PAD_STATUS) & ~GW_GPL_FLAG_CONDITION);
    return cycles;
}
