#include "rig.h"

#include "asm/assembler.h"
#include "isa/environment-symbols.h"

static gboolean look_up(const char *name, guint16 *value, void *environment)
{
    const GwDefinition *symbol = gw_environment_find_symbol(GPOINTER_TO_INT(environment), name);
    if (symbol)
        *value = symbol->address;
    return symbol != NULL;
}

static uint16_t base_of(GwEnvironment environment)
{
    return environment == GW_ENVIRONMENT_MINI_MEMORY ? 0x7D00 : 0xA000;
}

/* The program is `code`, a loop at DONE, then `data`. It may keep results from >8300 on. */
static Rig *start(GwEnvironment environment, const char *code, const char *data, uint16_t *done)
{
    GwAsmOptions options;
    gw_asm_options_init(&options);
    options.lookup = look_up;
    options.user_data = GINT_TO_POINTER(environment);
    g_autofree char *text =
        g_strdup_printf(" AORG %u\n%sDONE JMP DONE\n%s END\n", base_of(environment), code, data);
    g_autoptr(GwAssembly) assembly = gw_assemble_text("test.a99", text, -1, &options);
    g_assert_true(gw_assembly_succeeded(assembly));
    *done = gw_assembly_find_symbol(assembly, "DONE")->value;

    g_autoptr(GwProgram) program = gw_program_new(NULL);
    size_t count;
    const GwSegment *segments = gw_object_get_segments(gw_assembly_get_object(assembly), &count);
    for (size_t i = 0; i < count; i++) {
        if (segments[i].bytes)
            gw_program_add_load(program, segments[i].address, segments[i].bytes, segments[i].size);
    }
    g_array_append_val(program->definitions, ((GwDefinition){"MAIN", base_of(environment)}));
    program->environment = environment;
    program->has_entry = true;
    program->entry_language = GW_LANGUAGE_9900;
    program->entry = base_of(environment);
    return rig_new_for(program);
}

static Rig *run(const void *environment, const char *code, const char *data)
{
    uint16_t done;
    Rig *rig = start(GPOINTER_TO_INT(environment), code, data, &done);
    rig_run_to(rig, done);
    return rig;
}

static uint16_t word_at(const Rig *rig, uint16_t address)
{
    return gw_machine_peek_word(rig->machine, GW_SPACE_CPU, address);
}

static bool has_pattern(const Rig *rig, uint16_t address)
{
    return gw_machine_peek_word(rig->machine, GW_SPACE_VDP, address + 4) != 0;
}

static void test_start_state(const void *environment)
{
    uint16_t done;
    g_autoptr(Rig) rig = start(GPOINTER_TO_INT(environment), "", "", &done);
    bool is_mini = GPOINTER_TO_INT(environment) == GW_ENVIRONMENT_MINI_MEMORY;
    const GwConsoleState *console = gw_machine_console(rig->machine);
    g_assert_cmphex(console->cpu.pc, ==, done);
    g_assert_cmphex(console->cpu.wp, ==, is_mini ? 0x70B8 : 0x20BA);
    g_assert_cmphex(console->cpu.st & GW_ST_MASK, ==, 0);
    g_assert_cmpmem(console->vdp.registers, 8, "\0\xE0\0\x0E\1\6\0\xF3", 8);
    rig_assert_memory(rig, GW_SPACE_VDP, 0x039F, "\x13", 1);
    g_assert_true(has_pattern(rig, 0x0800 + 'A' * 8));
    g_assert_true(has_pattern(rig, 0x0800 + 'a' * 8));

    uint16_t table = word_at(rig, is_mini ? 0x701E : 0x202A);
    g_assert_cmphex(table, ==, is_mini ? 0x7FF8 : 0x3F30);
    rig_assert_memory(rig, GW_SPACE_CPU, table, "MAIN  ", 6);
    g_assert_cmphex(word_at(rig, table + 6), ==, done);
    g_assert_cmphex(word_at(rig, is_mini ? 0x701C : 0x2024), ==, done + 2);
}

static void test_video_utilities(const void *environment)
{
    g_autoptr(Rig) rig = run(environment,
                             " LI R0,>1230\n LI R1,WORD\n LI R2,4\n BLWP @VMBW\n"
                             " INC R0\n LI R1,'I'*256\n BLWP @VSBW\n"
                             " DEC R0\n LI R1,>8300\n BLWP @VMBR\n"
                             " LI R1,>0055\n BLWP @VSBR\n MOV R1,@>8304\n MOV R0,@>8306\n"
                             " LI R0,>0717\n BLWP @VWTR\n",
                             "WORD TEXT 'TEXT'\n");
    rig_assert_memory(rig, GW_SPACE_VDP, 0x1230, "TIXT\0", 5);
    rig_assert_memory(rig, GW_SPACE_CPU, 0x8300, "TIXTT\x55\x12\x30", 8);
    g_assert_cmphex(gw_machine_console(rig->machine)->vdp.registers[7], ==, 0x17);
}

static void test_key_scan(const void *environment)
{
    uint16_t done;
    g_autoptr(Rig) rig = start(GPOINTER_TO_INT(environment), " BLWP @KSCAN\n", "", &done);
    gw_machine_set_key(rig->machine, GW_KEY_K, true);
    rig_run_to(rig, done);
    rig_assert_memory(rig, GW_SPACE_CPU, 0x8375, "K", 1);
    g_assert_cmphex(word_at(rig, 0x837C) & 0x2000, !=, 0);
}

static void test_links(const void *environment)
{
    bool is_mini = GPOINTER_TO_INT(environment) == GW_ENVIRONMENT_MINI_MEMORY;
    g_autofree char *code =
        g_strdup_printf(" LI R0,1369\n MOV R0,@>834A\n BLWP @XMLLNK\n DATA >%s\n" /* CIF */
                        " BLWP @GPLLNK\n DATA >26\n"                              /* SQR */
                        " BLWP @XMLLNK\n DATA >1200\n MOV @>834A,@>8300\n"        /* CFI */
                        " BLWP @GPLLNK\n DATA >34\n MOV @>8372,@>8302\n", /* the accept tone */
                        is_mini ? "7200" : "2300");
    g_autoptr(Rig) rig = run(environment, code, "");
    g_assert_cmpuint(word_at(rig, 0x8300), ==, 37);
    g_assert_cmphex(word_at(rig, 0x8302) & 0xFF, ==, 0x7E);
}

static void test_device_link(const void *environment)
{
    g_autoptr(Rig) rig = run(environment,
                             " LI R0,>0F80\n LI R1,PAB\n LI R2,15\n BLWP @VMBW\n"
                             " AI R0,9\n MOV R0,@>8356\n BLWP @DSRLNK\n DATA 8\n",
                             "PAB DATA >0312,>0F8A,>5003,0,3\n TEXT 'PIO'\n");
    rig_assert_file(rig, "printer", "PIO\r\n");
}

/* Cartridges and images have no GPLLNK, so they carry one that leans on fixed places in the
 * console: the routines behind >0050 and >166C, >0060, and an XML >27 in GROM. The DSRLNK that
 * goes with it enters LINK just past its FETCH. */
static void test_carried_links(void)
{
    g_autoptr(Rig) rig = run(GINT_TO_POINTER(GW_ENVIRONMENT_EDITOR_ASSEMBLER),
                             " LI R0,>0F80\n LI R1,PAB\n LI R2,15\n BLWP @VMBW\n"
                             " AI R0,9\n MOV R0,@>8356\n LI R0,>0800\n MOVB R0,@>836D\n"
                             " LI R0,>0011\n MOVB R0,@GRMWA\n SWPB R0\n MOVB R0,@GRMWA\n"
                             " MOVB @GRMRD,R0\n SRL R0,8\n AI R0,>0302\n MOV R0,@GPLWS+12\n"
                             " LI R0,BACK\n MOV R0,@>200E\n LWPI GPLWS\n"
                             " MOV @>0050,R4\n BL *R4\n MOV @XML27,@>8302(R4)\n INCT @>8373\n"
                             " B @>0060\n"
                             "BACK MOV @>166C,R4\n BL *R4\n",
                             "XML27 DATA >176C\nPAB DATA >0312,>0F8A,>5003,0,3\n TEXT 'PIO'\n");
    rig_assert_file(rig, "printer", "PIO\r\n");
    rig_assert_memory(rig, GW_SPACE_CPU, 0x8373, "\x7E", 1);
}

static void test_super_cart(void)
{
    g_autoptr(Rig) rig = run(GINT_TO_POINTER(GW_ENVIRONMENT_EDITOR_ASSEMBLER),
                             " MOV @>7800,@>6000\n", " AORG >7800\n DATA >1234\n");
    g_assert_cmphex(word_at(rig, 0x6000), ==, 0x1234);
}

/* Whatever a restored state says of its files, the devices answer with a code. */
static void test_damaged_state(void)
{
    g_autoptr(Rig) rig = rig_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autofree GwMachineState *state = g_new(GwMachineState, 1);
    gw_test_write(rig->folder, "one/A", "text\n");
    gw_machine_save(rig->machine, state);
    for (int i = 0; i < 500; i++) {
        for (size_t at = 0; at < sizeof state->services; at++)
            ((uint8_t *)&state->services)[at] = g_rand_int(random);
        state->services.files.files[0].drive = 0;
        strcpy(state->services.files.files[0].name, i % 3 ? "A" : "");
        gw_machine_restore(rig->machine, state);
        rig_set_pab(rig, i % 3 ? "DSK1.A" : "DSK1.", g_rand_int(random) & 0x1F, 0);
        int status = rig_call(rig, i % 10);
        g_assert_cmpint(status, ==, rig_pab_byte(rig, 1) >> 5);
    }
}

static void run_frames(Rig *rig, int frames)
{
    while (frames-- > 0)
        g_assert_cmpint(gw_machine_run_frame(rig->machine), ==, GW_STOP_DONE);
}

static void press(Rig *rig, GwKey key)
{
    gw_machine_set_key(rig->machine, key, true);
    run_frames(rig, 30);
    gw_machine_set_key(rig->machine, key, false);
    run_frames(rig, 60);
}

static void test_return_and_run_again(const void *environment)
{
    uint16_t done;
    g_autoptr(Rig) rig = start(GPOINTER_TO_INT(environment), " INC @COUNT\n A @COUNT,@>F000\n RT\n",
                               "COUNT DATA 0\n", &done);
    run_frames(rig, 5);
    rig_assert_memory(rig, GW_SPACE_VDP, 23 * 32 + 4, "PRESS ENTER", 11);
    press(rig, GW_KEY_ENTER);
    press(rig, GW_KEY_SPACE);
    press(rig, GW_KEY_1);
    g_assert_cmpuint(word_at(rig, 0xF000), ==, 2);
}

static void test_loader_is_named(const void *environment)
{
    uint16_t done;
    g_autoptr(Rig) rig = start(GPOINTER_TO_INT(environment), " BLWP @LOADER\n", "", &done);
    g_assert_cmpint(gw_machine_run_frame(rig->machine), ==, GW_STOP_FAULT);
    gw_assert_contains(gw_machine_fault(rig->machine), "LOADER");
}

static void add_for_both(const char *name, GTestDataFunc test)
{
    g_autofree char *full = g_strconcat("/editor-assembler/", name, NULL);
    g_autofree char *mini = g_strconcat("/mini-memory/", name, NULL);
    g_test_add_data_func(full, GINT_TO_POINTER(GW_ENVIRONMENT_EDITOR_ASSEMBLER), test);
    g_test_add_data_func(mini, GINT_TO_POINTER(GW_ENVIRONMENT_MINI_MEMORY), test);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_both("start-state", test_start_state);
    add_for_both("video-utilities", test_video_utilities);
    add_for_both("key-scan", test_key_scan);
    add_for_both("links", test_links);
    add_for_both("device-link", test_device_link);
    add_for_both("return-and-run-again", test_return_and_run_again);
    add_for_both("loader-is-named", test_loader_is_named);
    g_test_add_func("/carried-links", test_carried_links);
    g_test_add_func("/super-cart", test_super_cart);
    g_test_add_func("/damaged-state", test_damaged_state);
    return g_test_run();
}
