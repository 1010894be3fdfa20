/* Where the firmware's 9900 and GPL code hands over to C, and where it has to give up. */
#include "firmware/core.h"
#include "firmware/services.h"

#include <glib/gi18n.h>

typedef struct {
    uint16_t trap;
    const char *name;
} BasicRoutine;

static const BasicRoutine basic_routines[] = {
    {GW_TRAP_XML + 0x13, "SYM (XML >13)"},
    {GW_TRAP_XML + 0x14, "SMB (XML >14)"},
    {GW_TRAP_XML + 0x15, "ASSIGNV (XML >15)"},
    {GW_TRAP_XML + 0x16, "SCHSYM (XML >16)"},
    {GW_TRAP_XML + 0x1B, "PGMCH (XML >1B)"},
    {GW_TRAP_BASIC_VECTOR + 0x1A, "BWARN (GROM >001A)"},
    {GW_TRAP_BASIC_VECTOR + 0x1C, "BERR (GROM >001C)"},
    {GW_TRAP_BASIC_VECTOR + 0x1E, "BEXEC (GROM >001E)"},
    {GW_TRAP_BASIC_VECTOR + 0x38, "GETSPA (GROM >0038)"},
    {GW_TRAP_BASIC_VECTOR + 0x3F, "PABSPA (GROM >003F)"},
    {GW_TRAP_BASIC_VECTOR + 0x42, "TOKEN (GROM >0042)"},
};

void gw_trap_fault(GwMachine *machine, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_free(machine->fault);
    machine->fault = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    machine->faulted = true;
}

static const char *way_out(void)
{
    return _("To run it, give Gromwell your own console ROM and GROMs, in the preferences or with "
             "--console-rom and --console-grom.");
}

void gw_trap_needs_basic(GwMachine *machine, const char *routine)
{
    /* Translators: a routine's name, and then a sentence on what to do. */
    gw_trap_fault(machine, _("The program calls %s, which only TI BASIC provides. %s"), routine,
                  way_out());
}

void gw_trap_undocumented(GwMachine *machine, GwSpace space, uint16_t address)
{
    if (space == GW_SPACE_GROM && address >= GW_GROM_SLOT_SIZE) {
        g_autofree char *place = g_strdup_printf("GROM >%04X", address);
        gw_trap_needs_basic(machine, place);
        return;
    }
    /* Translators: "ROM" or "GROM", an address, and then a sentence on what to do. */
    gw_trap_fault(
        machine,
        _("The program has reached %s >%04X, where the built-in firmware has no routine. Either it "
          "has gone astray, or it needs an undocumented part of TI’s firmware. %s"),
        space == GW_SPACE_GROM ? "GROM" : "ROM", address, way_out());
}

static bool refuse_basic_routine(GwMachine *machine, uint16_t number)
{
    for (size_t i = 0; i < G_N_ELEMENTS(basic_routines); i++) {
        if (basic_routines[i].trap == number) {
            gw_trap_needs_basic(machine, basic_routines[i].name);
            return true;
        }
    }
    return false;
}

static bool run_numbered(GwMachine *machine, uint16_t number)
{
    if (refuse_basic_routine(machine, number))
        return true;
    switch (number & 0xFF00) {
    case GW_TRAP_XML:
        gw_machine_set_pc(machine, gw_trap_register(machine, 11));
        gw_services_xml(machine, number & 0xFF);
        return true;
    case GW_TRAP_GROM_ROUTINE:
        gw_services_grom_routine(machine, number & 0xFF);
        return true;
    default:
        return false;
    }
}

static uint16_t number_from_grom(GwMachine *machine)
{
    GwGrom *grom = &machine->console.state.grom;
    uint8_t high = gw_grom_read_data(grom);
    return high << 8 | gw_grom_read_data(grom);
}

bool gw_trap_dispatch(GwMachine *machine, uint16_t number)
{
    if (number == GW_TRAP_FROM_GPL && !machine->setup.dumps)
        number = number_from_grom(machine);
    if (number >= GW_TRAP_FIRST_SERVICE)
        return gw_services_trap(machine, number);
    if (machine->setup.dumps)
        return false;

    switch (number) {
    case GW_TRAP_INTERRUPT:
        gw_firmware_interrupt(machine);
        return true;
    case GW_TRAP_SCAN:
        gw_firmware_scan(machine);
        return true;
    case GW_TRAP_FORMAT:
        gw_gpl_resume_format(machine);
        return true;
    case GW_TRAP_SEARCH_GROM:
        gw_firmware_search_grom(machine);
        return true;
    case GW_TRAP_REVERSE_BITS:
        gw_firmware_reverse_bits(machine);
        return true;
    default:
        return run_numbered(machine, number);
    }
}
