/* Machines made from source text, for tests and benchmarks. */
#pragma once

#include "firmware/machine.h"

/* Adds xdt source to the cartridge's GROMs or ROM; what lies in RAM becomes a load. */
void gw_rig_assemble(GwProgram *program, GwLanguage language, const char *source);
/* 9900 source at >4000, as a card's ROM. Free it after the machine. */
uint8_t *gw_rig_card(const char *source);

/* A program without a header, which starts at GROM >6000 or at CPU >A000. */
GwProgram *gw_rig_program(GwLanguage language, const char *code);
/* These take the program. */
GwMachine *gw_rig_machine(GwProgram *program);
GwMachine *gw_rig_machine_for(GwProgram *program, GwVideoStandard video);

/* Fails the test unless all the frames run. */
void gw_rig_run(GwMachine *machine, unsigned frames);
void gw_rig_tap(GwMachine *machine, GwKeySet keys);

uint8_t gw_rig_byte(const GwMachine *machine, uint16_t address);
uint16_t gw_rig_word(const GwMachine *machine, uint16_t address);
/* The row of the name table that holds the text, or -1. */
int gw_rig_find_text(const GwMachine *machine, const char *text);
GwMachineState *gw_rig_save(const GwMachine *machine);
