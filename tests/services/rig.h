/* A machine in the Editor/Assembler environment, with its devices in a scratch folder: DSK1 is
 * "one", DSK2 "two", CS1 and CS2 "cs1.wav" and "cs2.wav", and the printer "printer". */
#pragma once

#include "devices/devices.h"
#include "firmware/machine.h"
#include "support/support.h"

enum {
    RIG_PAB = 0x0F80,
    RIG_BUFFER = 0x1000,
    RIG_NO_DEVICE = -1,
};

enum {
    OPEN,
    CLOSE,
    READ,
    WRITE,
    RESTORE,
    LOAD,
    SAVE,
    DELETE,
    SCRATCH,
    STATUS
};

/* The flags of a PAB. */
enum {
    UPDATE = 0,
    RELATIVE = 0x01,
    OUTPUT = 0x02,
    INPUT = 0x04,
    APPEND = 0x06,
    INTERNAL = 0x08,
    VARIABLE = 0x10,
};

typedef struct {
    GwTestFolder *folder;
    GwDevices *devices;
    GwMachine *machine;
    GString *reports;
} Rig;

Rig *rig_new(void);
Rig *rig_new_for(GwProgram *program);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

char *rig_path(const Rig *rig, const char *name);
bool rig_exists(const Rig *rig, const char *name);
void rig_assert_file(const Rig *rig, const char *name, const char *text);

void rig_poke(Rig *rig, GwSpace space, uint16_t address, const void *data, size_t size);
void rig_assert_memory(const Rig *rig, GwSpace space, uint16_t address, const void *data,
                       size_t size);
void rig_run_to(Rig *rig, uint16_t pc);
void rig_run_gpl(Rig *rig, const uint8_t *code, size_t size);

/* There is one PAB. These return its error code, or RIG_NO_DEVICE. */
void rig_set_pab(Rig *rig, const char *name, uint8_t flags, uint8_t record_length);
void rig_set_record(Rig *rig, uint16_t number);
uint8_t rig_pab_byte(const Rig *rig, unsigned offset);
int rig_call(Rig *rig, uint8_t opcode);
int rig_open(Rig *rig, const char *name, uint8_t flags, uint8_t record_length);
int rig_write(Rig *rig, const char *text);
/* LOAD, SAVE, DELETE or STATUS. */
int rig_whole(Rig *rig, uint8_t opcode, const char *name, uint16_t size);
int rig_subprogram(Rig *rig, uint8_t number);
void rig_assert_reads(Rig *rig, const char *text);
