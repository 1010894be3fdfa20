#include "rig.h"

#include <glib/gstdio.h>

enum {
    CALL_DEVICE = 0xA000,
    CALL_SUBPROGRAM = 0xA008,
    CALL_SIZE = 6,
    SUBPROGRAM_NAME = 0x0F70,
    GPL_CODE = 0x6100,
    CYCLE_LIMIT = 10 * GW_CPU_HZ,
};

char *rig_path(const Rig *rig, const char *name)
{
    return g_build_filename(rig->folder, name, NULL);
}

static void collect_report(const char *message, void *reports)
{
    g_string_append_printf(reports, "%s\n", message);
}

Rig *rig_new_for(GwProgram *program)
{
    Rig *rig = g_new0(Rig, 1);
    rig->folder = gw_test_folder_new();
    rig->reports = g_string_new(NULL);
    g_autofree char *one = rig_path(rig, "one"), *two = rig_path(rig, "two");
    g_autofree char *cs1 = rig_path(rig, "cs1.wav"), *cs2 = rig_path(rig, "cs2.wav");
    g_autofree char *printer = rig_path(rig, "printer");
    g_assert_cmpint(g_mkdir(one, 0777), ==, 0);
    g_assert_cmpint(g_mkdir(two, 0777), ==, 0);
    rig->devices = gw_devices_new(&(GwDeviceOptions){{one, two}, {cs1, cs2}, printer});
    gw_devices_set_report(rig->devices, collect_report, rig->reports);
    rig->machine = gw_machine_new(
        &(GwMachineSetup){.program = program, .host = gw_devices_get_host(rig->devices)});
    return rig;
}

Rig *rig_new(void)
{
    static const uint8_t calls[] = {
        0x04, 0x20, 0x21, 0x20, 0, 8,  0x10, 0xFF, /* BLWP @DSRLNK, DATA 8, JMP $ */
        0x04, 0x20, 0x21, 0x20, 0, 10, 0x10, 0xFF,
    };
    g_autoptr(GwProgram) program = gw_program_new(NULL);
    gw_program_add_load(program, CALL_DEVICE, calls, sizeof calls);
    program->environment = GW_ENVIRONMENT_EDITOR_ASSEMBLER;
    program->has_entry = true;
    program->entry_language = GW_LANGUAGE_9900;
    program->entry = CALL_DEVICE;
    return rig_new_for(program);
}

void rig_free(Rig *rig)
{
    gw_machine_free(rig->machine);
    gw_devices_free(rig->devices);
    g_string_free(rig->reports, TRUE);
    gw_test_folder_free(rig->folder);
    g_free(rig);
}

bool rig_exists(const Rig *rig, const char *name)
{
    g_autofree char *path = rig_path(rig, name);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

void rig_assert_file(const Rig *rig, const char *name, const char *text)
{
    g_autofree char *found = gw_test_read(rig->folder, name);
    g_assert_cmpstr(found, ==, text);
}

void rig_poke(Rig *rig, GwSpace space, uint16_t address, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        gw_machine_poke(rig->machine, space, address + i, ((const uint8_t *)data)[i]);
}

void rig_assert_memory(const Rig *rig, GwSpace space, uint16_t address, const void *data,
                       size_t size)
{
    for (size_t i = 0; i < size; i++)
        g_assert_cmphex(gw_machine_peek(rig->machine, space, address + i), ==,
                        ((const uint8_t *)data)[i]);
}

void rig_run_to(Rig *rig, uint16_t pc)
{
    uint64_t limit = gw_machine_clock(rig->machine) + CYCLE_LIMIT;
    while (gw_machine_console(rig->machine)->cpu.pc != pc) {
        g_assert_cmpint(gw_machine_step_cpu(rig->machine), ==, GW_STOP_DONE);
        g_assert_cmpuint(gw_machine_clock(rig->machine), <, limit);
    }
}

void rig_run_gpl(Rig *rig, const uint8_t *code, size_t size)
{
    uint64_t limit = gw_machine_clock(rig->machine) + CYCLE_LIMIT;
    rig_poke(rig, GW_SPACE_GROM, GPL_CODE, code, size);
    gw_machine_set_gpc(rig->machine, GPL_CODE);
    while (gw_machine_gpc(rig->machine) != GPL_CODE + size)
        g_assert_cmpint(gw_machine_step_gpl(rig->machine, limit), ==, GW_STOP_DONE);
}

void rig_set_pab(Rig *rig, const char *name, uint8_t flags, uint8_t record_length)
{
    uint8_t pab[10] = {0, flags, RIG_BUFFER >> 8, 0, record_length, [9] = strlen(name)};
    rig_poke(rig, GW_SPACE_VDP, RIG_PAB, pab, sizeof pab);
    rig_poke(rig, GW_SPACE_VDP, RIG_PAB + sizeof pab, name, strlen(name));
}

void rig_set_record(Rig *rig, uint16_t number)
{
    rig_poke(rig, GW_SPACE_VDP, RIG_PAB + 6, (uint8_t[]){number >> 8, number & 0xFF}, 2);
}

uint8_t rig_pab_byte(const Rig *rig, unsigned offset)
{
    return gw_machine_peek(rig->machine, GW_SPACE_VDP, RIG_PAB + offset);
}

static int link_to(Rig *rig, uint16_t call, uint16_t name)
{
    rig_poke(rig, GW_SPACE_CPU, 0x8356, (uint8_t[]){name >> 8, name & 0xFF}, 2);
    gw_machine_set_pc(rig->machine, call);
    rig_run_to(rig, call + CALL_SIZE);
    const GwTms9900 *cpu = &gw_machine_console(rig->machine)->cpu;
    if (!(cpu->st & GW_ST_EQUAL))
        return GW_FILE_OK;
    int code = gw_machine_peek(rig->machine, GW_SPACE_CPU, cpu->wp);
    return code ? code : RIG_NO_DEVICE;
}

int rig_call(Rig *rig, uint8_t opcode)
{
    gw_machine_poke(rig->machine, GW_SPACE_VDP, RIG_PAB, opcode);
    return link_to(rig, CALL_DEVICE, RIG_PAB + 9);
}

int rig_subprogram(Rig *rig, uint8_t number)
{
    rig_poke(rig, GW_SPACE_VDP, SUBPROGRAM_NAME, (uint8_t[]){1, number}, 2);
    return link_to(rig, CALL_SUBPROGRAM, SUBPROGRAM_NAME);
}

int rig_open(Rig *rig, const char *name, uint8_t flags, uint8_t record_length)
{
    rig_set_pab(rig, name, flags, record_length);
    return rig_call(rig, OPEN);
}

int rig_write(Rig *rig, const char *text)
{
    rig_poke(rig, GW_SPACE_VDP, RIG_BUFFER, text, strlen(text));
    gw_machine_poke(rig->machine, GW_SPACE_VDP, RIG_PAB + 5, strlen(text));
    return rig_call(rig, WRITE);
}

int rig_whole(Rig *rig, uint8_t opcode, const char *name, uint16_t size)
{
    rig_set_pab(rig, name, 0, 0);
    rig_set_record(rig, size);
    return rig_call(rig, opcode);
}

void rig_assert_reads(Rig *rig, const char *text)
{
    rig_poke(rig, GW_SPACE_VDP, RIG_BUFFER, (uint8_t[256]){0}, 256);
    g_assert_cmpint(rig_call(rig, READ), ==, GW_FILE_OK);
    g_assert_cmpuint(rig_pab_byte(rig, 5), ==, strlen(text));
    rig_assert_memory(rig, GW_SPACE_VDP, RIG_BUFFER, text, strlen(text));
}
