/* The GPL interpreter's loop, and the instructions that steer it. */
#include "firmware/gpl/operand.h"

#include <glib/gi18n.h>

/* clang-format off */
enum {
    OP_RTN, OP_RTNC, OP_RAND, OP_SCAN, OP_BACK, OP_B, OP_CALL, OP_ALL,
    OP_FMT, OP_H, OP_GT, OP_EXIT, OP_CARRY, OP_OVF, OP_PARSE, OP_XML,
    OP_CONT, OP_EXEC, OP_RTNB, OP_RTGR,
    OP_MOVE = 0x20, OP_BR = 0x40, OP_BS = 0x60, OP_FIRST_SINGLE = 0x80, OP_FIRST_DUAL = 0xA0,
};
/* clang-format on */

enum {
    XML_TABLES = 0x0CFA, /* in the ROM: the address of each of the sixteen tables */
    RETURN_REGISTER = GW_PAD_GPL_WORKSPACE + 2 * 11,
    /* Each instruction's time includes the LIMI 2 and LIMI 0 that follow it. */
    LIMI_CYCLES = 16,
    INTERRUPTS_ON = 2,
};

static bool is_unused(uint8_t opcode)
{
    return (opcode > OP_RTGR && opcode < OP_MOVE) || (opcode >= 0x98 && opcode < OP_FIRST_DUAL) ||
           (opcode >= 0xF0 && opcode < 0xF4) || opcode >= 0xFC;
}

/* On a real console these opcodes jump to a card that was never made. */
static void refuse_opcode(GwMachine *machine, uint16_t address, uint8_t opcode)
{
    gw_gpl_jump(machine, address);
    if (address < GW_CONSOLE_GROM_SIZE) {
        gw_trap_undocumented(machine, GW_SPACE_GROM, address);
        return;
    }
    gw_machine_report_illegal(machine, GW_LANGUAGE_GPL, address);
    gw_trap_fault(machine,
                  _("The byte >%02X at GROM >%04X is not a GPL instruction. The program has "
                    "probably run into its data."),
                  opcode, address);
}

static void refuse_basic(GwMachine *machine, uint16_t address, const char *instruction)
{
    gw_gpl_jump(machine, address);
    gw_trap_needs_basic(machine, instruction);
}

static void branch(GwMachine *machine, uint8_t opcode)
{
    bool on_set = opcode >= OP_BS;
    bool is_set = *gw_gpl_status(machine) & GW_GPL_FLAG_CONDITION;
    uint16_t offset = (opcode & 0x1F) << 8 | gw_gpl_next_byte(machine);
    gw_gpl_set_condition(machine, false);
    if (is_set != on_set) {
        gw_gpl_charge(machine, GW_TIME_BRANCH_NOT_TAKEN);
        return;
    }
    /* The slot is that of the GROM's counter, which runs one byte ahead. */
    uint16_t counter = gw_grom_next_address(&machine->console.state.grom, gw_gpl_here(machine));
    gw_gpl_jump(machine, (counter & 0xE000) | offset);
    gw_gpl_charge(machine, GW_TIME_BRANCH_TAKEN);
}

static void long_branch(GwMachine *machine, bool is_call)
{
    uint16_t target = gw_gpl_next_word(machine);
    if (is_call)
        gw_gpl_push(machine, gw_gpl_here(machine));
    gw_gpl_jump(machine, target);
    gw_gpl_set_condition(machine, false);
    gw_gpl_charge(machine, is_call ? GW_TIME_CALL : GW_TIME_B);
}

static void return_from_call(GwMachine *machine, GwGplTerm term)
{
    if (term != GW_TIME_RTNC)
        gw_gpl_set_condition(machine, false);
    if (term == GW_TIME_RTGR)
        gw_pad_set_word(machine, GW_PAD_GROM_BASE, gw_gpl_pop(machine));
    gw_gpl_jump(machine, gw_gpl_pop(machine));
    gw_gpl_charge(machine, term);
}

static void random_number(GwMachine *machine)
{
    uint16_t seed = gw_pad_get_word(machine, GW_PAD_SEED) * 0x6FE5U + 0x7AB9;
    gw_pad_set_word(machine, GW_PAD_SEED, seed);
    gw_pad_set(machine, GW_PAD_RANDOM, GUINT16_SWAP_LE_BE(seed) % (gw_gpl_next_byte(machine) + 1));
    gw_gpl_charge(machine, GW_TIME_RAND);
}

static void fill_screen(GwMachine *machine)
{
    uint8_t character = gw_gpl_next_byte(machine);
    for (unsigned address = 0; address < GW_GPL_SCREEN_SIZE; address++)
        gw_trap_write(machine, GW_SPACE_VDP, address, character);
    gw_pad_set_word(machine, GW_PAD_ROW, 0);
    gw_gpl_charge(machine, GW_TIME_ALL);
}

static void test_status_bit(GwMachine *machine, uint8_t flag)
{
    bool is_set = *gw_gpl_status(machine) & flag;
    gw_gpl_set_condition(machine, is_set);
    gw_gpl_charge(machine, GW_TIME_STATUS_BIT);
}

static void call_machine_language(GwMachine *machine)
{
    uint8_t number = gw_gpl_next_byte(machine);
    uint16_t table = gw_machine_peek_word(machine, GW_SPACE_CPU, XML_TABLES + 2 * (number >> 4));
    gw_pad_set_word(machine, RETURN_REGISTER, GW_ROM_NEXT_GPL);
    gw_machine_set_pc(machine, gw_pad_get_word(machine, table + 2 * (number & 15)));
    gw_gpl_charge(machine, GW_TIME_XML);
}

static void control(GwMachine *machine, uint16_t address, uint8_t opcode)
{
    switch (opcode) {
    case OP_RTN:
        return_from_call(machine, GW_TIME_RTN);
        break;
    case OP_RTNC:
        return_from_call(machine, GW_TIME_RTNC);
        break;
    case OP_RTGR:
        return_from_call(machine, GW_TIME_RTGR);
        break;
    case OP_RAND:
        random_number(machine);
        break;
    case OP_SCAN:
        gw_gpl_charge(machine, GW_TIME_SCAN);
        gw_firmware_scan(machine);
        break;
    case OP_BACK:
        gw_console_set_vdp_register(&machine->console, 7, gw_gpl_next_byte(machine));
        gw_gpl_charge(machine, GW_TIME_BACK);
        break;
    case OP_B:
    case OP_CALL:
        long_branch(machine, opcode == OP_CALL);
        break;
    case OP_ALL:
        fill_screen(machine);
        break;
    case OP_FMT:
        gw_gpl_format_screen(machine);
        break;
    case OP_H:
        test_status_bit(machine, GW_GPL_FLAG_HIGH);
        break;
    case OP_GT:
        test_status_bit(machine, GW_GPL_FLAG_GREATER);
        break;
    case OP_CARRY:
        test_status_bit(machine, GW_GPL_FLAG_CARRY);
        break;
    case OP_OVF:
        test_status_bit(machine, GW_GPL_FLAG_OVERFLOW);
        break;
    case OP_EXIT:
        gw_gpl_charge(machine, GW_TIME_XML);
        gw_machine_set_pc(machine, GW_ROM_RESET);
        break;
    case OP_XML:
        call_machine_language(machine);
        break;
    case OP_PARSE:
        refuse_basic(machine, address, "PARSE");
        break;
    default:
        refuse_basic(machine, address,
                     opcode == OP_CONT   ? "CONT"
                     : opcode == OP_EXEC ? "EXEC"
                                         : "RTNB");
        break;
    }
}

static void execute(GwMachine *machine)
{
    uint16_t address = gw_gpl_here(machine);
    uint8_t opcode = gw_gpl_next_byte(machine);
    if (is_unused(opcode))
        refuse_opcode(machine, address, opcode);
    else if (opcode >= OP_FIRST_DUAL)
        gw_gpl_dual(machine, opcode);
    else if (opcode >= OP_FIRST_SINGLE)
        gw_gpl_single(machine, opcode);
    else if (opcode >= OP_BR)
        branch(machine, opcode);
    else if (opcode >= OP_MOVE)
        gw_gpl_move(machine, opcode);
    else
        control(machine, address, opcode);
}

/* An interrupt that is waiting between the two LIMIs is taken there. */
static void offer_interrupt(GwMachine *machine)
{
    GwConsole *console = &machine->console;
    GwTms9900 *cpu = &console->state.cpu;
    cpu->clock -= LIMI_CYCLES;
    if (cpu->clock >= console->next_event)
        gw_console_catch_up(console);
    if (console->bus.interrupt) {
        cpu->pc = GW_ROM_AFTER_INTERRUPT;
        cpu->st |= INTERRUPTS_ON;
    } else {
        cpu->clock += LIMI_CYCLES;
    }
}

void gw_gpl_run(GwMachine *machine)
{
    GwConsole *console = &machine->console;
    const GwTms9900 *cpu = &console->state.cpu;
    console->state.grom.has_first_byte = false;
    do {
        execute(machine);
        if (cpu->pc != GW_ROM_FETCH_GPL || machine->faulted)
            return;
    } while (cpu->clock < console->bus.deadline && !console->bus.interrupt);
    offer_interrupt(machine);
}
