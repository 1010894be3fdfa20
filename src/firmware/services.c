#include "firmware/services.h"

#include "firmware/environment/environment.h"
#include "firmware/files/disk.h"
#include "firmware/files/printer.h"
#include "firmware/files/tape.h"
#include "firmware/float/routines.h"
#include "firmware/images.h"

#include <glib/gi18n.h>

/* The sources in rom/ use these numbers, and so does the firmware inside every save state. */
enum {
    TRAP_CS1 = GW_TRAP_FIRST_SERVICE,
    TRAP_CS2,
    TRAP_POWER_UP,
    TRAP_PRINTER,
    TRAP_TAPE_PLAN,
    TRAP_DSK1 = 0x1010,
    TRAP_DSK2,
    TRAP_DSK3,
    TRAP_DSK,
    TRAP_LAUNCH = 0x1020,
    TRAP_INTEGER_TO_REAL,
    TRAP_LOADER,
    TRAP_BASIC_UTILITY,
    TRAP_SUBPROGRAM = 0x1100, /* plus its number */
};

enum {
    /* The part of a routine's time that the interpreter has charged for getting there and back. */
    XML_CYCLES = 438,
    CALL_CYCLES = 1990,
};

void gw_services_attach(GwMachine *machine)
{
    g_assert(gw_image_card.size == GW_CARD_ROM_SIZE);
    gw_console_insert_card(&machine->console, GW_DISK_CRU_BASE, gw_image_card.bytes);
}

GwCartridge *gw_services_environment_cartridge(const GwProgram *program)
{
    return gw_environment_make_cartridge(program);
}

void gw_services_start_program(GwMachine *machine, const GwProgram *program)
{
    gw_environment_start(machine, program);
}

void gw_services_xml(GwMachine *machine, uint8_t number)
{
    unsigned cycles = gw_float_xml(machine, number);
    gw_trap_charge(machine, MAX(cycles, XML_CYCLES) - XML_CYCLES);
}

void gw_services_grom_routine(GwMachine *machine, uint16_t vector)
{
    unsigned cycles = gw_float_grom_routine(machine, vector);
    gw_trap_charge(machine, MAX(cycles, CALL_CYCLES) - CALL_CYCLES);
}

void gw_services_cassette(GwMachine *machine, uint8_t operation, uint16_t list)
{
    gw_tape_transfer(machine, operation, list);
}

/* The console's own search, which GPL uses, should go on to the GROM's devices and their prompts.
 */
static bool leaves_tape_to_grom(GwMachine *machine)
{
    bool is_card = machine->console.state.cpu.pc >= GW_CARD_BASE;
    return is_card && !machine->setup.dumps && gw_trap_register(machine, 11) < GW_CONSOLE_ROM_SIZE;
}

static void call_device(GwMachine *machine, uint16_t number)
{
    GwPab pab;
    gw_pab_read(machine, &pab);
    GwFileStatus status = number == TRAP_PRINTER ? gw_printer_serve(machine, &pab)
                          : number <= TRAP_CS2   ? gw_tape_serve(machine, &pab, number - TRAP_CS1)
                                                 : gw_disk_serve(machine, &pab, number - TRAP_DSK1);
    gw_pab_finish(machine, &pab, status);
}

bool gw_services_trap(GwMachine *machine, uint16_t number)
{
    switch (number) {
    case TRAP_CS1:
    case TRAP_CS2:
        if (leaves_tape_to_grom(machine))
            gw_machine_set_pc(machine, gw_trap_register(machine, 11));
        else
            call_device(machine, number);
        return true;
    case TRAP_TAPE_PLAN:
        gw_tape_plan_prompts(machine);
        return true;
    case TRAP_PRINTER:
    case TRAP_DSK1:
    case TRAP_DSK2:
    case TRAP_DSK3:
    case TRAP_DSK:
        call_device(machine, number);
        return true;
    case TRAP_POWER_UP:
        gw_disk_close_all(machine);
        machine->services.files.file_limit = 0;
        return true;
    case TRAP_LAUNCH:
        gw_environment_launch(machine);
        return true;
    case TRAP_INTEGER_TO_REAL:
        gw_trap_charge(machine, gw_float_from_integer(machine));
        return true;
    case TRAP_LOADER:
        gw_trap_fault(machine, _("The program calls LOADER, which is not built in. Put the sources "
                                 "of its parts into one project instead, which links them."));
        return true;
    case TRAP_BASIC_UTILITY:
        gw_trap_fault(machine, _("The program calls NUMASG, NUMREF, STRASG, STRREF or ERR, which "
                                 "only work in a CALL LINK from TI BASIC. Run it from TI BASIC, "
                                 "with your own console dumps and Mini Memory cartridge."));
        return true;
    default:
        break;
    }
    if ((number & 0xFF00) != TRAP_SUBPROGRAM)
        return false;
    gw_disk_subprogram(machine, number & 0xFF);
    return true;
}
