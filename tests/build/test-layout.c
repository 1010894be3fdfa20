/* What the build makes of sources: each program is run, and leaves a mark in the scratchpad. */
#include "fixture.h"
#include "support/support.h"

#define GPL_MARK "       DST  >1234,@>8320\nSTOP   B    STOP\n"
#define CPU_MARK "       LI   R0,>1234\n       MOV  R0,@>8320\nSTOP   JMP  STOP\n"
#define GPL_HEADER                                                                                 \
    "       BYTE >AA,1,1,0\n       DATA 0,MENU,0,0,0,0\nMENU   DATA 0,GO\n       STRI 'OWN'\n"
#define CPU_HEADER GPL_HEADER

static uint16_t run_for_word(GwBuild *build, uint16_t address)
{
    g_autoptr(GwMachine) machine = fixture_run(gw_build_get_program(build));
    return gw_machine_peek_word(machine, GW_SPACE_CPU, address);
}

static char *first_menu_name(GwBuild *build)
{
    GwHeaderEntry entry;
    return gw_cartridge_find_program(gw_build_get_program(build)->cartridge, &entry)
               ? gw_header_entry_get_name(&entry)
               : NULL;
}

static void test_lone_sources(void)
{
    static const struct {
        const char *name;
        const char *text;
        GwProgramKind kind;
        const char *menu;
    } cases[] = {
        {"bare.gpl", GPL_MARK, GW_PROGRAM_CARTRIDGE, "TEST"},
        {"data-first.gpl", "       BYTE >AA,>55\n" GPL_MARK, GW_PROGRAM_CARTRIDGE, "TEST"},
        {"room.gpl", "       GROM 3\n       AORG >30\n" GPL_MARK, GW_PROGRAM_CARTRIDGE, "TEST"},
        {"no-room.gpl", "       GROM >6000\n" GPL_MARK, GW_PROGRAM_CARTRIDGE, "TEST"},
        {"end.gpl", "       EXIT\nGO     EQU  $\n" GPL_MARK "       END  GO\n",
         GW_PROGRAM_CARTRIDGE, "TEST"},
        {"own.gpl", GPL_HEADER "GO     EQU  $\n" GPL_MARK, GW_PROGRAM_CARTRIDGE, "OWN"},
        {"fifth.gpl", "       GROM 7\n" GPL_HEADER "GO     EQU  $\n" GPL_MARK, GW_PROGRAM_CARTRIDGE,
         "OWN"},
        {"rom.a99", "       AORG >6000\n" CPU_HEADER "GO     LIMI 0\n" CPU_MARK,
         GW_PROGRAM_CARTRIDGE, "OWN"},
        {"floating.a99", CPU_HEADER "GO     LIMI 0\n" CPU_MARK, GW_PROGRAM_CARTRIDGE, "OWN"},
        {"rom-room.a99", "       AORG >6100\n" CPU_MARK, GW_PROGRAM_CARTRIDGE, "TEST"},
        {"rom-no-room.a99", "       AORG >6000\n" CPU_MARK, GW_PROGRAM_CARTRIDGE, "TEST"},
        {"bank.a99", "       BANK 0,>6100\n       DATA 0\n       BANK 2,>6100\n" CPU_MARK,
         GW_PROGRAM_CARTRIDGE, "TEST"},
        {"bare.a99", CPU_MARK, GW_PROGRAM_EDITOR_ASSEMBLER},
        {"def.a99", "       DEF  GO\nSUB    RT\nGO     LIMI 0\n" CPU_MARK,
         GW_PROGRAM_EDITOR_ASSEMBLER},
        {"low.a99", "       AORG >3000\n" CPU_MARK, GW_PROGRAM_EDITOR_ASSEMBLER},
        {"super.a99",
         "       AORG >2800\n       B    @GO\n       AORG >7800\nGO     LIMI 0\n" CPU_MARK,
         GW_PROGRAM_EDITOR_ASSEMBLER},
        {"mini.a99", "       AORG >7D00\n" CPU_MARK, GW_PROGRAM_MINI_MEMORY},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].name);
        g_autoptr(GwSnapshot) snapshot = fixture_new("", cases[i].name, cases[i].text, NULL);
        g_autoptr(GwBuild) build = fixture_build(snapshot);
        g_autofree char *menu = first_menu_name(build);
        g_assert_cmpint(gw_build_get_kind(build), ==, cases[i].kind);
        g_assert_cmpstr(menu, ==, cases[i].menu);
        g_assert_cmphex(run_for_word(build, 0x8320), ==, 0x1234);
    }
}

static void test_utilities(void)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new(
        "", "main.a99", "       DEF  GO\n       REF  SHOW\nGO     BL   @SHOW\nSTOP   JMP  STOP\n",
        "show.a99",
        "       DEF  SHOW\n       REF  VSBW\nSHOW   LI   R0,5\n       LI   R1,'X '\n"
        "       BLWP @VSBW\n       RT\n",
        NULL);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_autoptr(GwMachine) machine = fixture_run(gw_build_get_program(build));
    g_assert_cmphex(gw_build_find_symbol(build, "show")->value, ==, 0xA006);
    g_assert_cmpint(gw_machine_peek(machine, GW_SPACE_VDP, 5), ==, 'X');
}

static const char mixed_gpl[] = "TOTAL  EQU  >8320\n"
                                "START  DST  STEP,@AMOUNT\n"
                                "       XML  ADDUP\n"
                                "       XML  TWICE\n"
                                "       XML  ADDUP\n"
                                "STOP   B    STOP\n"
                                "WORDS  TEXT 'HI'\n";
static const char mixed_9900[] = "AMOUNT EQU  >8322\n"
                                 "STEP   EQU  7\n"
                                 "ADDUP  A    @AMOUNT,@TOTAL\n"
                                 "       RT\n"
                                 "TWICE  A    @TOTAL,@TOTAL\n"
                                 "       LI   R0,WORDS\n"
                                 "       MOV  R0,@>8324\n"
                                 "       RT\n";

static void test_mixed(void)
{
    g_autoptr(GwSnapshot) snapshot =
        fixture_new("", "fast.a99", mixed_9900, "main.gpl", mixed_gpl, NULL);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_assert_cmpuint(run_for_word(build, 0x8320), ==, 21);
    g_assert_cmphex(run_for_word(build, 0x8324), ==, gw_build_find_symbol(build, "WORDS")->value);
    GwMemory rom = gw_memory_of_bank(gw_build_get_program(build)->cartridge, 0);
    g_assert_cmphex(gw_memory_word(&rom, 0x6010), ==, gw_build_find_symbol(build, "ADDUP")->value);
    g_assert_cmphex(gw_memory_word(&rom, 0x6012), ==, gw_build_find_symbol(build, "TWICE")->value);
    g_assert_false(gw_header_is_at(&rom, 0x6000));
}

static void test_mixed_with_ti_dialect(void)
{
    static const char gpl[] = "TOTAL  EQU  >20\n"
                              "       DST  1,@TOTAL\n"
                              "       DST  STEP,@AMOUNT\n"
                              "       XML  ADDUP\n"
                              "STOP   B    STOP\n"
                              "WORDS  DATA :HI:\n";
    g_autoptr(GwSnapshot) snapshot = fixture_new("", "main.gpl", gpl, "fast.a99", mixed_9900, NULL);
    gw_settings_find_unit(snapshot->settings, "main.gpl")->dialect = g_strdup("ti");
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_assert_cmpuint(run_for_word(build, 0x8320), ==, 8);
}

static void test_many_xml_routines(void)
{
    g_autoptr(GString) gpl = g_string_new(NULL);
    g_autoptr(GString) cpu = g_string_new(NULL);
    for (int i = 1; i <= 40; i++) {
        g_string_append_printf(gpl, "       XML  ADD%d\n", i);
        g_string_append_printf(cpu, "ADD%d  LI   R0,%d\n       A    R0,@>8320\n       RT\n", i, i);
    }
    g_string_append(gpl, "STOP   B    STOP\n");
    g_autoptr(GwSnapshot) snapshot = fixture_new("", "a.gpl", gpl->str, "b.a99", cpu->str, NULL);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_assert_cmpuint(run_for_word(build, 0x8320), ==, 40 * 41 / 2);
}

static void test_units_fill_groms(void)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new(
        "", "a.gpl", "       B    FAR\n       BSS  4000\n", "b.gpl",
        "FAR    CALL NEAR\n" GPL_MARK "       BSS  4000\n", "c.gpl", "NEAR   RTN\n", NULL);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    g_assert_cmphex(gw_build_find_symbol(build, "FAR")->value, ==, 0x8000);
    g_assert_cmphex(gw_build_find_symbol(build, "NEAR")->value, ==, 0x6019 + 4003);
    g_assert_cmphex(run_for_word(build, 0x8320), ==, 0x1234);

    const GPtrArray *map = gw_build_get_map(build);
    g_assert_cmpuint(map->len, ==, 2);
    const GwRegion *grom = map->pdata[0];
    g_assert_cmpstr(grom->name, ==, "GROM 3");
    g_assert_cmpuint(grom->size, ==, 6144);
    g_assert_cmpuint(grom->used, ==, 25 + 4003 + 1);
    g_assert_cmpuint(grom->blocks->len, ==, 3);
    g_assert_cmpstr(g_array_index(grom->blocks, GwBlock, 0).name, ==, "Header");
    g_assert_cmpstr(g_array_index(grom->blocks, GwBlock, 1).name, ==, "a.gpl");
    g_assert_cmpuint(g_array_index(grom->blocks, GwBlock, 1).size, ==, 4003);
}

static char *describe_list(GwBuild *build, GwHeaderList list)
{
    GwMemory groms = gw_memory_of_groms(gw_build_get_program(build)->cartridge);
    g_autoptr(GArray) entries = gw_header_read_list(&groms, 0x6000, list, NULL);
    GString *text = g_string_new(NULL);
    for (unsigned i = 0; i < entries->len; i++) {
        const GwHeaderEntry *entry = &g_array_index(entries, GwHeaderEntry, i);
        g_autofree char *name = gw_header_entry_get_name(entry);
        g_string_append_printf(text, "%s=%02X;", name, groms.bytes[entry->target - groms.base]);
    }
    return g_string_free(text, FALSE);
}

static void test_header_from_settings(void)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new(
        "[Cartridge]\nVersion=7\nMenu=two:Zoë's \"A&B\";FAST:Fast;\nPowerUp=WAKE\n"
        "DSRs=ONE:Dev1;TWO:DEV2\nSubprograms=ONE\n",
        "main.gpl",
        "ONE    EXIT\nWAKE   INCT @>8373\n       DST  *>8372,*>8373\n       DECT @>8372\n"
        "       RTN\nTWO    EQU  $\n" GPL_MARK,
        "fast.a99", "FAST   JMP  FAST\n", NULL);
    g_autoptr(GwBuild) build = fixture_build(snapshot);
    /* Each target is shown by its opcode. The console's menu lists the chain from its end. */
    static const char *const expected[] = {"=94;", "FAST=BF;ZOE'S \"A&B\"=BF;", "Dev1=0B;DEV2=BF;",
                                           "ONE=0B;"};
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++) {
        g_autofree char *found = describe_list(build, list);
        g_assert_cmpstr(found, ==, expected[list]);
    }
    g_assert_cmpint(gw_build_get_program(build)->cartridge->grom[1], ==, 7);
    g_assert_cmphex(run_for_word(build, 0x8320), ==, 0x1234);
}

static GwAssembly *assembly_at(GwBuild *build, unsigned index)
{
    return gw_build_get_assemblies(build)->pdata[index];
}

static void test_rebuild(void)
{
    g_autoptr(GwSnapshot) first =
        fixture_new("", "main.gpl", mixed_gpl, "fast.a99", mixed_9900, NULL);
    g_autoptr(GwBuild) before = fixture_build(first);
    g_autofree char *harmless = g_strconcat(mixed_gpl, "       BYTE 1\n", NULL);
    g_autofree char *shifting = g_strconcat("       BYTE 1\n", mixed_gpl, NULL);

    g_autoptr(GwSnapshot) second =
        fixture_new("", "main.gpl", harmless, "fast.a99", mixed_9900, NULL);
    g_autoptr(GwBuild) after = gw_build_new(second, before, NULL);
    g_assert_true(assembly_at(after, 0) != assembly_at(before, 0));
    g_assert_true(assembly_at(after, 1) == assembly_at(before, 1));

    g_autoptr(GwSnapshot) third =
        fixture_new("", "main.gpl", shifting, "fast.a99", mixed_9900, NULL);
    g_autoptr(GwBuild) warm = gw_build_new(third, after, NULL);
    g_autoptr(GwBuild) cold = fixture_build(third);
    const GwCartridge *a = gw_build_get_program(warm)->cartridge;
    const GwCartridge *b = gw_build_get_program(cold)->cartridge;
    g_assert_cmpmem(a->grom, sizeof a->grom, b->grom, sizeof b->grom);
    g_assert_cmpmem(a->rom, GW_ROM_BANK_SIZE, b->rom, GW_ROM_BANK_SIZE);
}

static void test_rebuild_sees_the_disk(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *text = g_strdup_printf("       BCOPY \"%s/data.bin\"\n       EXIT\n", folder);
    g_autoptr(GwSnapshot) snapshot = fixture_new("", "main.gpl", text, NULL);
    g_autoptr(GwBuild) missing = gw_build_new(snapshot, NULL, NULL);
    g_assert_false(gw_build_succeeded(missing));
    gw_test_write(folder, "data.bin", "a");
    g_autoptr(GwBuild) first = gw_build_new(snapshot, missing, NULL);
    gw_test_write(folder, "data.bin", "abc");
    g_autoptr(GwBuild) second = gw_build_new(snapshot, first, NULL);
    g_assert_cmpuint(gw_build_get_program(second)->cartridge->grom_size[0], ==,
                     gw_build_get_program(first)->cartridge->grom_size[0] + 2);
}

static void test_cancel(void)
{
    g_autoptr(GwSnapshot) snapshot = fixture_new("", "main.gpl", GPL_MARK, NULL);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_assert_null(gw_build_new(snapshot, NULL, cancellable));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/build/lone-sources", test_lone_sources);
    g_test_add_func("/build/utilities", test_utilities);
    g_test_add_func("/build/mixed", test_mixed);
    g_test_add_func("/build/mixed-with-ti-dialect", test_mixed_with_ti_dialect);
    g_test_add_func("/build/many-xml-routines", test_many_xml_routines);
    g_test_add_func("/build/units-fill-groms", test_units_fill_groms);
    g_test_add_func("/build/header-from-settings", test_header_from_settings);
    g_test_add_func("/build/rebuild", test_rebuild);
    g_test_add_func("/build/rebuild-sees-the-disk", test_rebuild_sees_the_disk);
    g_test_add_func("/build/cancel", test_cancel);
    return g_test_run();
}
