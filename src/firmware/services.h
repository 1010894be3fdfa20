/* The firmware's services: what the core calls for floats, files, tapes and environments. */
#pragma once

#include "firmware/trap.h"

/* Once, as a machine is made: inserts the peripheral cards. */
void gw_services_attach(GwMachine *machine);

/* The cartridge that the program's environment needs in the port, or NULL for its own. */
GwCartridge *gw_services_environment_cartridge(const GwProgram *program);

/* The machine is in a cartridge program's start state, with the program's loads in RAM and the
 * processor at its entry, if it has one. Sets up the program's environment on top of that. */
void gw_services_start_program(GwMachine *machine, const GwProgram *program);

/* Built-in firmware: XML >01 to >12, >17 and >18, from GPL or by BL from 9900 code. */
void gw_services_xml(GwMachine *machine, uint8_t number);

/* Built-in firmware: the GROM 0 routine with this vector (>0014, and >0022 to >0032). An RTNC
 * follows. */
void gw_services_grom_routine(GwMachine *machine, uint16_t vector);

/* Built-in firmware: I/O 4 to 6, with the CPU address of the four-byte list. */
void gw_services_cassette(GwMachine *machine, uint8_t operation, uint16_t list);

/* A trap from GW_TRAP_FIRST_SERVICE on. Returns false if the number is unknown. */
bool gw_services_trap(GwMachine *machine, uint16_t number);
