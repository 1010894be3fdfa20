/* FMT, the little language that lays text out on the screen. */
#include "firmware/gpl/operand.h"

/* An operation's top three bits; the other five are a count, less one. */
enum {
    OP_HTEXT = 0x00,
    OP_VTEXT = 0x20,
    OP_HCHAR = 0x40,
    OP_VCHAR = 0x60,
    OP_RIGHT = 0x80,
    OP_DOWN = 0xA0,
    OP_FOR = 0xC0,
    OP_STRING = 0xE0,
    COUNT_BITS = 0x1F,
};

/* The last five counts of OP_STRING. */
enum {
    OP_END = 0xFB,
    OP_BIAS,
    OP_BIAS_FROM_MEMORY,
    OP_ROW,
    OP_COLUMN,
};

/* A damaged FMT may never end, so a long one pauses in the ROM, with its state in registers. */
enum {
    OPERATIONS_BEFORE_PAUSE = 256,
    BIAS_REGISTER = GW_PAD_GPL_WORKSPACE + 2 * 3,
    CURSOR_REGISTER = GW_PAD_GPL_WORKSPACE + 2 * 7,
    DEPTH_REGISTER = GW_PAD_GPL_WORKSPACE + 2 * 9,
};

enum {
    CURSOR_LIMIT = 256 * GW_GPL_COLUMNS, /* the row is a byte */
};

typedef struct {
    GwMachine *machine;
    uint16_t cursor; /* a VDP address */
    uint16_t depth;  /* of open FORs, whose counts are on the subroutine stack */
    uint8_t bias;
} Format;

static void load_cursor(Format *format)
{
    format->cursor = gw_pad_get(format->machine, GW_PAD_ROW) * GW_GPL_COLUMNS +
                     gw_pad_get(format->machine, GW_PAD_COLUMN) % GW_GPL_COLUMNS;
}

static void store_cursor(const Format *format)
{
    gw_pad_set(format->machine, GW_PAD_ROW, format->cursor / GW_GPL_COLUMNS);
    gw_pad_set(format->machine, GW_PAD_COLUMN, format->cursor % GW_GPL_COLUMNS);
}

/* Wraps by one screen, once. */
static void advance(Format *format, unsigned distance, unsigned last_wrapped)
{
    format->cursor += distance;
    if (format->cursor >= GW_GPL_SCREEN_SIZE && format->cursor <= last_wrapped) {
        format->cursor -= GW_GPL_SCREEN_SIZE;
        gw_gpl_charge(format->machine, GW_TIME_FMT_WRAP);
    }
    format->cursor %= CURSOR_LIMIT;
}

/* After a character only the row just below the screen wraps, so FMT can fill other tables. */
static void put(Format *format, uint8_t character, bool is_vertical)
{
    gw_trap_write(format->machine, GW_SPACE_VDP, format->cursor, character + format->bias);
    advance(format, is_vertical ? GW_GPL_COLUMNS : 1, GW_GPL_SCREEN_SIZE + GW_GPL_COLUMNS - 1);
}

static void put_text(Format *format, unsigned count, bool is_vertical)
{
    gw_gpl_charge(format->machine, GW_TIME_FMT_TEXT);
    gw_gpl_charge_each(format->machine, GW_TIME_FMT_TEXT_BYTE, count);
    while (count--)
        put(format, gw_gpl_next_byte(format->machine), is_vertical);
}

static void put_repeated(Format *format, unsigned count, bool is_vertical)
{
    uint8_t character = gw_gpl_next_byte(format->machine);
    gw_gpl_charge(format->machine, GW_TIME_FMT_CHAR);
    gw_gpl_charge_each(format->machine, GW_TIME_FMT_CHAR_BYTE, count);
    while (count--)
        put(format, character, is_vertical);
}

static void put_string(Format *format, unsigned count)
{
    GwMachine *machine = format->machine;
    GwGplPlace string = gw_gpl_locate(machine);
    gw_gpl_charge(machine, GW_TIME_FMT_STRING);
    gw_gpl_charge_each(machine, GW_TIME_FMT_STRING_BYTE, count);
    gw_gpl_charge_bus(machine, string, count);
    for (unsigned i = 0; i < count; i++)
        put(format, gw_trap_read(machine, string.space, string.address + i), false);
}

static void open_loop(Format *format, unsigned count)
{
    GwMachine *machine = format->machine;
    uint8_t top = gw_pad_get(machine, GW_PAD_CALL_STACK) + 2;
    gw_gpl_charge(machine, GW_TIME_FMT_FOR);
    gw_pad_set(machine, GW_PAD_CALL_STACK, top);
    gw_pad_set(machine, GW_PAD + top, -count);
    format->depth++;
}

static void close_loop(Format *format)
{
    GwMachine *machine = format->machine;
    uint16_t start = gw_gpl_next_word(machine);
    uint8_t top = gw_pad_get(machine, GW_PAD_CALL_STACK);
    uint8_t count = gw_pad_get(machine, GW_PAD + top) + 1;
    gw_pad_set(machine, GW_PAD + top, count);
    gw_gpl_charge(machine, count != 0 ? GW_TIME_FMT_REPEAT : GW_TIME_FMT_LAST);
    if (count != 0) {
        gw_gpl_jump(machine, start);
    } else {
        gw_pad_set(machine, GW_PAD_CALL_STACK, top - 2);
        format->depth--;
    }
}

static void set_place(Format *format, uint16_t coordinate)
{
    gw_gpl_charge(format->machine, GW_TIME_FMT_PLACE);
    store_cursor(format);
    gw_pad_set(format->machine, coordinate, gw_gpl_next_byte(format->machine));
    load_cursor(format);
}

static void run_counted(Format *format, uint8_t operation)
{
    GwMachine *machine = format->machine;
    unsigned count = (operation & COUNT_BITS) + 1;
    unsigned kind = operation & ~COUNT_BITS;
    gw_gpl_charge_each(machine, GW_TIME_FMT_VERTICAL, kind == OP_VTEXT || kind == OP_VCHAR);
    switch (kind) {
    case OP_HTEXT:
    case OP_VTEXT:
        put_text(format, count, kind == OP_VTEXT);
        break;
    case OP_HCHAR:
    case OP_VCHAR:
        put_repeated(format, count, kind == OP_VCHAR);
        break;
    case OP_RIGHT:
        gw_gpl_charge(machine, GW_TIME_FMT_RIGHT);
        advance(format, count, UINT16_MAX);
        break;
    case OP_DOWN:
        gw_gpl_charge(machine, GW_TIME_FMT_DOWN);
        advance(format, count * GW_GPL_COLUMNS, UINT16_MAX);
        break;
    case OP_FOR:
        open_loop(format, count);
        break;
    default:
        put_string(format, count);
        break;
    }
}

/* Returns false at the end of the FMT. */
static bool run_operation(Format *format)
{
    GwMachine *machine = format->machine;
    uint8_t operation = gw_gpl_next_byte(machine);
    switch (operation) {
    case OP_END:
        if (format->depth == 0)
            return false;
        close_loop(format);
        break;
    case OP_BIAS:
        gw_gpl_charge(machine, GW_TIME_FMT_BIAS);
        format->bias = gw_gpl_next_byte(machine);
        break;
    case OP_BIAS_FROM_MEMORY:
        gw_gpl_charge(machine, GW_TIME_FMT_BIAS_MEMORY);
        format->bias = gw_gpl_load(machine, gw_gpl_locate(machine), false);
        break;
    case OP_ROW:
    case OP_COLUMN:
        set_place(format, operation == OP_ROW ? GW_PAD_ROW : GW_PAD_COLUMN);
        break;
    default:
        run_counted(format, operation);
        break;
    }
    return true;
}

/* Returns false if it had to pause. */
static bool run_format(Format *format)
{
    GwMachine *machine = format->machine;
    for (int i = 0; i < OPERATIONS_BEFORE_PAUSE; i++) {
        if (!run_operation(format)) {
            store_cursor(format);
            return true;
        }
    }
    gw_pad_set(machine, BIAS_REGISTER, format->bias);
    gw_pad_set_word(machine, CURSOR_REGISTER, format->cursor);
    gw_pad_set_word(machine, DEPTH_REGISTER, format->depth);
    machine->console.state.cpu.pc = GW_ROM_FORMAT;
    return false;
}

void gw_gpl_format_screen(GwMachine *machine)
{
    Format format = {.machine = machine};
    gw_gpl_charge(machine, GW_TIME_FMT);
    load_cursor(&format);
    run_format(&format);
}

void gw_gpl_resume_format(GwMachine *machine)
{
    Format format = {
        .machine = machine,
        .cursor = gw_pad_get_word(machine, CURSOR_REGISTER),
        .depth = gw_pad_get_word(machine, DEPTH_REGISTER),
        .bias = gw_pad_get(machine, BIAS_REGISTER),
    };
    if (run_format(&format))
        machine->console.state.cpu.pc = GW_ROM_NEXT_GPL;
}
