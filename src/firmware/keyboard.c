/* SCAN: the keyboard and the joysticks, in the six keyboard modes. */
#include "firmware/core.h"

enum {
    ALPHA_LOCK_SELECT_BIT = 0x15,
    ALPHA_LOCK_ROW = 0x10,
    KEY_COLUMNS = 6,
    NO_KEY = 0xFF,
};

/* Rows of column 0, and of each half of the keyboard. */
enum {
    FCTN_ROW = 0x10,
    SHIFT_ROW = 0x20,
    CTRL_ROW = 0x40,
    MODIFIER_ROWS = FCTN_ROW | SHIFT_ROW | CTRL_ROW,
    LEFT_HALF_ROWS = 0xF0,
    RIGHT_HALF_ROWS = 0x0F,
};

enum {
    JOYSTICK_FIRE = 0x01,
    JOYSTICK_LEFT = 0x02,
    JOYSTICK_RIGHT = 0x04,
    JOYSTICK_DOWN = 0x08,
    JOYSTICK_UP = 0x10,
};

/* The codes are in GROM 0, by a key's number: its column * 8, plus its row counted from the last.
 */
enum {
    PLAIN_CODES = 0x1700,
    SHIFT_CODES = 0x1730,
    FCTN_CODES = 0x1760,
    CTRL_CODES = 0x1790,
    HALF_CODES = 0x17C0,
    Q_NUMBER = 0x29, /* the fire buttons count as Q and Y */
    Y_NUMBER = 0x25,
};

typedef enum {
    MODE_SAME_UNIT,
    MODE_LEFT,
    MODE_RIGHT,
    MODE_FIRST_UNIT,
    MODE_LAST = 5,
} Mode;

/* What modes 3 to 5 leave at GW_PAD_KEY_UNIT. */
typedef enum {
    UNIT_99_4,
    UNIT_PASCAL,
    UNIT_BASIC,
} Unit;

/* Measured on the real firmware. */
enum {
    WHOLE_SCAN_CYCLES = 2260,
    HALF_SCAN_CYCLES = 2660,
    FIRE_SCAN_CYCLES = 1540,
    UNKNOWN_MODE_CYCLES = 980,
    UNIT_CHANGE_CYCLES = 160,
    WHOLE_KEY_CYCLES = 2300, /* for the first key that is looked at */
    HALF_KEY_CYCLES = 2170,
    COLUMN_CYCLES = 204,
    ROW_CYCLES = 34,
    DEBOUNCE_CYCLES = 25250,
};

static uint8_t read_column(GwConsole *console, unsigned column)
{
    gw_console_select_key_column(console, column);
    return gw_console_read_key_rows(console);
}

static uint8_t find_key(GwConsole *console, uint8_t rows, uint8_t *modifiers)
{
    uint8_t number = NO_KEY;
    for (int column = KEY_COLUMNS - 1; column >= 0; column--) {
        uint8_t down = read_column(console, column);
        if (column == 0) {
            *modifiers = down;
            down &= ~MODIFIER_ROWS;
        }
        down &= rows;
        if (down && number == NO_KEY)
            number = column * 8 + 7 - g_bit_nth_msf(down, -1);
    }
    return number;
}

static unsigned search_cycles(uint8_t number)
{
    return (KEY_COLUMNS - 1 - number / 8) * COLUMN_CYCLES + number % 8 * ROW_CYCLES;
}

static bool alpha_lock_is_down(GwConsole *console)
{
    gw_console_write_cru(console, ALPHA_LOCK_SELECT_BIT, false);
    bool is_down = gw_console_read_key_rows(console) & ALPHA_LOCK_ROW;
    gw_console_write_cru(console, ALPHA_LOCK_SELECT_BIT, true);
    return is_down;
}

/* Returns whether the button is down. Opposite directions together count as none at all. */
static bool read_joystick(GwMachine *machine, Mode mode)
{
    uint8_t down = read_column(&machine->console, KEY_COLUMNS + mode - MODE_LEFT);
    int y = !!(down & JOYSTICK_UP) - !!(down & JOYSTICK_DOWN);
    int x = !!(down & JOYSTICK_RIGHT) - !!(down & JOYSTICK_LEFT);
    bool is_impossible = (y == 0 && down & JOYSTICK_UP) || (x == 0 && down & JOYSTICK_LEFT);
    gw_pad_set(machine, GW_PAD_JOYSTICK_Y, is_impossible ? 0 : 4 * y);
    gw_pad_set(machine, GW_PAD_JOYSTICK_X, is_impossible ? 0 : 4 * x);
    return down & JOYSTICK_FIRE;
}

static uint8_t translate(GwMachine *machine, uint8_t number, uint8_t modifiers)
{
    uint16_t codes = modifiers & CTRL_ROW    ? CTRL_CODES
                     : modifiers & FCTN_ROW  ? FCTN_CODES
                     : modifiers & SHIFT_ROW ? SHIFT_CODES
                                             : PLAIN_CODES;
    uint8_t code = gw_machine_peek(machine, GW_SPACE_GROM, codes + number);
    Unit unit = gw_pad_get(machine, GW_PAD_KEY_UNIT);
    if (g_ascii_islower(code) && (unit == UNIT_99_4 || alpha_lock_is_down(&machine->console)))
        return g_ascii_toupper(code);
    if (unit == UNIT_99_4)
        return code > '_' ? NO_KEY : code;
    if (unit == UNIT_PASCAL && code != '\r' && (code < 0x10 || (code >= 0x80 && code < 0xA0)))
        return code ^ 0x80;
    return code;
}

/* The halves forget a key as soon as the whole keyboard does, and the other way round. */
static void release_key(GwMachine *machine, Mode mode)
{
    uint8_t last = gw_pad_get(machine, GW_PAD_LAST_KEYS + mode);
    if (last != NO_KEY)
        gw_trap_charge(machine, DEBOUNCE_CYCLES);
    gw_pad_set(machine, GW_PAD_LAST_KEYS, NO_KEY);
    for (Mode half = MODE_LEFT; half <= MODE_RIGHT; half++)
        if (mode == MODE_SAME_UNIT || mode == half)
            gw_pad_set(machine, GW_PAD_LAST_KEYS + half, NO_KEY);
    gw_pad_set(machine, GW_PAD_KEY_MODIFIERS, 0);
    gw_pad_set(machine, GW_PAD_KEY, NO_KEY);
    gw_pad_set(machine, GW_PAD_STATUS, 0);
}

/* Returns whether the key is new. */
static bool press_key(GwMachine *machine, Mode mode, uint8_t number, uint8_t modifiers)
{
    if (number == gw_pad_get(machine, GW_PAD_LAST_KEYS + mode))
        return false;
    Mode half = mode != MODE_SAME_UNIT ? mode : number % 8 < 4 ? MODE_LEFT : MODE_RIGHT;
    gw_trap_charge(machine, DEBOUNCE_CYCLES);
    gw_pad_set(machine, GW_PAD_LAST_KEYS, number);
    if (number >= 8)
        gw_pad_set(machine, GW_PAD_LAST_KEYS + half, number);
    gw_pad_set(machine, GW_PAD_KEY_MODIFIERS, modifiers);
    return true;
}

static void report_key(GwMachine *machine, uint8_t code, bool is_new)
{
    gw_pad_set(machine, GW_PAD_KEY, code);
    gw_pad_set(machine, GW_PAD_STATUS, is_new ? GW_GPL_FLAG_CONDITION : 0);
    if (is_new) { /* wakes a screen that has timed out */
        gw_pad_set_word(machine, GW_PAD_SCREEN_TIMEOUT, 0);
        gw_console_set_vdp_register(&machine->console, 1, gw_pad_get(machine, GW_PAD_VDP_R1));
    }
}

static void scan_half(GwMachine *machine, Mode mode)
{
    uint8_t modifiers = 0;
    uint8_t number = mode == MODE_LEFT ? Q_NUMBER : Y_NUMBER;
    if (read_joystick(machine, mode)) {
        gw_trap_charge(machine, FIRE_SCAN_CYCLES);
    } else {
        number = find_key(&machine->console, mode == MODE_LEFT ? LEFT_HALF_ROWS : RIGHT_HALF_ROWS,
                          &modifiers);
        if (number < 8) /* SPACE, ENTER and = belong to neither half */
            number = NO_KEY;
        gw_trap_charge(machine, number == NO_KEY ? HALF_SCAN_CYCLES
                                                 : HALF_KEY_CYCLES + search_cycles(number));
    }
    if (number == NO_KEY) {
        release_key(machine, mode);
        return;
    }
    bool is_new = press_key(machine, mode, number, modifiers);
    report_key(machine, gw_machine_peek(machine, GW_SPACE_GROM, HALF_CODES + number), is_new);
}

static void scan_whole(GwMachine *machine)
{
    uint8_t modifiers;
    uint8_t number = find_key(&machine->console, 0xFF, &modifiers);
    if (number == NO_KEY) {
        gw_trap_charge(machine, WHOLE_SCAN_CYCLES);
        release_key(machine, MODE_SAME_UNIT);
        return;
    }

    /* A key that is held keeps the modifiers that it went down with. */
    bool is_new = press_key(machine, MODE_SAME_UNIT, number, modifiers);
    uint8_t code = translate(machine, number, gw_pad_get(machine, GW_PAD_KEY_MODIFIERS));
    gw_trap_charge(machine, WHOLE_KEY_CYCLES + search_cycles(number));
    if (code == NO_KEY)
        release_key(machine, MODE_SAME_UNIT);
    else
        report_key(machine, code, is_new);
}

void gw_firmware_scan(GwMachine *machine)
{
    gw_firmware_park_address(machine);
    gw_console_write_cru(&machine->console, ALPHA_LOCK_SELECT_BIT, true);

    Mode mode = gw_pad_get(machine, GW_PAD_KEY_MODE);
    if (mode == MODE_LEFT || mode == MODE_RIGHT) {
        scan_half(machine, mode);
    } else if (mode > MODE_LAST) {
        gw_trap_charge(machine, UNKNOWN_MODE_CYCLES);
        gw_pad_set(machine, GW_PAD_KEY, NO_KEY);
        gw_pad_set(machine, GW_PAD_STATUS, 0);
    } else {
        if (mode >= MODE_FIRST_UNIT) {
            gw_trap_charge(machine, UNIT_CHANGE_CYCLES);
            gw_pad_set(machine, GW_PAD_KEY_UNIT, mode - MODE_FIRST_UNIT);
            gw_pad_set(machine, GW_PAD_KEY_MODE, MODE_SAME_UNIT);
        }
        scan_whole(machine);
    }
}
