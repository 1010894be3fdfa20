/* What a build, a debugger and an editor get from the assembler. */
#include "assemble.h"

#include "isa/gpl-timing.h"

static const char part[] = " .defm twice\n INC #1\n INC #1\n .endm\nHELPER RT\n";

static gboolean provide(const char *path, GwProvidedFile *file, gpointer user_data G_GNUC_UNUSED,
                        GError **error)
{
    static const GwProvidedSymbol symbols[] = {{"SHIP", 0, TRUE}, {"SHIP_SIZE", 2, FALSE}};
    if (g_str_equal(path, "part"))
        file->bytes = g_bytes_new_static(part, strlen(part));
    else if (g_str_equal(path, "art/ship"))
        *file = (GwProvidedFile){g_bytes_new_static("\x18\x3C", 2), TRUE, symbols, 2};
    else if (g_str_equal(path, "broken"))
        g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "The asset is broken");
    return file->bytes != NULL;
}

static gboolean look_up(const char *name, guint16 *value, gpointer asked)
{
    g_string_append_printf(asked, "%s ", name);
    *value = g_str_equal(name, "SCORE") ? 0x8310 : 4;
    return !g_str_equal(name, "MISSING");
}

static gboolean look_up_xml(const char *name, guint16 *value, gpointer user_data G_GNUC_UNUSED)
{
    *value = 0x70;
    return g_str_equal(name, "PLOT");
}

static GwAssembly *assemble(GwLanguage language, GwDialect dialect, const char *source)
{
    GwAsmOptions options = gw_test_options(language, dialect);
    options.provide = provide;
    options.listing = TRUE;
    return gw_test_assemble(source, &options);
}

static char *describe_symbol(GwAssembly *assembly, const char *name)
{
    const GwSymbol *symbol = gw_assembly_find_symbol(assembly, name);
    g_assert_nonnull(symbol);
    GString *text = g_string_new(NULL);
    g_string_printf(text, ">%04X “%s” %s:%u:%u, used at", symbol->value,
                    symbol->comment ? symbol->comment : "", symbol->definition.file,
                    symbol->definition.line, symbol->definition.column);
    for (guint i = 0; i < symbol->n_references; i++) {
        const GwSourcePlace *place = &symbol->references[i];
        g_string_append_printf(text, " %s:%u:%u", place->file, place->line, place->column);
    }
    return g_string_free(text, FALSE);
}

static void test_symbols(void)
{
    g_autoptr(GwAssembly) assembly = assemble(GW_LANGUAGE_9900, GW_DIALECT_XDT,
                                              " COPY \"part\"\n"
                                              "* The points so far.\n"
                                              "Score DATA 0\n"
                                              "SIZE EQU 2 ; in bytes\n"
                                              " .defm add\n"
                                              " MOV #1,@score+SIZE\n"
                                              " .twice #1\n"
                                              " .endm\n"
                                              " .add @SCORE\n"
                                              " .add @helper\n"
                                              " DEF SCORE\n");
    gw_assert_text(describe_symbol(assembly, "score"),
                   ">0002 “The points so far.” main:3:1, used at main:6:10 main:9:8 main:11:6");
    gw_assert_text(describe_symbol(assembly, "SIZE"),
                   ">0002 “in bytes” main:4:1, used at main:6:16");
    gw_assert_text(describe_symbol(assembly, "HELPER"), ">0000 “” part:5:1, used at main:10:8");
    gw_assert_text(describe_symbol(assembly, ".twice"), ">0000 “” part:1:8, used at main:7:2");
    g_assert_cmpint(gw_assembly_find_symbol(assembly, "SCORE")->kind, ==, GW_SYMBOL_DATA);
    g_assert_true(gw_assembly_find_symbol(assembly, "SCORE")->is_exported);
    g_assert_cmpint(gw_assembly_find_symbol(assembly, "HELPER")->kind, ==, GW_SYMBOL_CODE);
    g_assert_null(gw_assembly_find_symbol(assembly, "R1"));
    gw_assert_text(g_strjoinv(" ", (char **)gw_assembly_get_files(assembly)), "main part");
    g_assert_cmpstr(gw_assembly_find_include(assembly, "main", 1), ==, "part");
}

static void test_labels_alone(void)
{
    g_autoptr(GwAssembly) assembly =
        assemble(GW_LANGUAGE_9900, GW_DIALECT_XDT, "GO AORG >A000\n RT\nTABLE\n DATA 1\n");
    g_assert_cmpint(gw_assembly_find_symbol(assembly, "GO")->kind, ==, GW_SYMBOL_CODE);
    g_assert_cmpint(gw_assembly_find_symbol(assembly, "TABLE")->kind, ==, GW_SYMBOL_DATA);
}

static void test_debug_map(void)
{
    g_autoptr(GwAssembly) cpu =
        assemble(GW_LANGUAGE_9900, GW_DIALECT_XDT,
                 " AORG >7000\n COPY \"part\"\n DATA 1,2\n\n BANK 0\n .twice R1\n"
                 " BANK 1\n XORG >8300\n NOP\n BANK 2\n NOP\n");
    g_autoptr(GwAssembly) gpl =
        assemble(GW_LANGUAGE_GPL, GW_DIALECT_TI, " GROM 1\n $IF @1 .EQ. 2 GOTO $\n FMT 1;\n 2^\n");
    g_autoptr(GwDebugMap) map = gw_debug_map_merge(
        (GwDebugMap *[]){gw_assembly_get_debug_map(cpu), gw_assembly_get_debug_map(gpl)}, 2);
    g_clear_pointer(&gpl, gw_assembly_unref);

    const GwDebugEntry *data = gw_debug_map_find_address(map, GW_LANGUAGE_9900, 1, 0x7005);
    g_assert_cmpuint(data->line, ==, 3);
    g_assert_cmpuint(data->size, ==, 4);
    g_assert_cmpint(data->kind, ==, GW_DEBUG_DATA);
    const GwDebugEntry *in_macro = gw_debug_map_find_address(map, GW_LANGUAGE_9900, 0, 0x7008);
    g_assert_cmpstr(in_macro->file, ==, "part");
    g_assert_cmpuint(in_macro->line, ==, 3);
    g_assert_cmpstr(in_macro->origin->macro, ==, ".TWICE");
    g_assert_cmpuint(in_macro->origin->line, ==, 6);
    g_assert_cmpuint(gw_debug_map_find_address(map, GW_LANGUAGE_9900, 2, 0x7006)->line, ==, 11);
    g_assert_cmphex(gw_debug_map_find_address(map, GW_LANGUAGE_9900, 1, 0x8300)->load_address, ==,
                    0x7006);
    g_assert_null(gw_debug_map_find_address(map, GW_LANGUAGE_9900, 2, 0x7008));
    g_assert_null(gw_debug_map_find_address(map, GW_LANGUAGE_GPL, GW_BANK_ALL, 0x7000));

    g_assert_cmphex(gw_debug_map_find_address(map, GW_LANGUAGE_GPL, GW_BANK_ALL, 0x2004)->address,
                    ==, 0x2003);
    g_assert_cmpint(gw_debug_map_find_address(map, GW_LANGUAGE_GPL, GW_BANK_ALL, 0x2008)->kind, ==,
                    GW_DEBUG_FMT);
    g_autoptr(GPtrArray) of_call = gw_debug_map_find_line(map, "main", 6);
    g_assert_cmpuint(of_call->len, ==, 2);
    g_assert_true(of_call->pdata[1] == in_macro);
    g_assert_cmpuint(gw_debug_map_next_code_line(map, "main", 4), ==, 6);
    g_assert_cmpuint(gw_debug_map_next_code_line(map, "main", 12), ==, 0);
    g_assert_cmpstr(gw_debug_map_find_file(map, "part"), ==, "part");
    g_assert_null(gw_debug_map_find_file(map, "art"));
}

static void test_assets(void)
{
    g_autoptr(GwAssembly) assembly = assemble(
        GW_LANGUAGE_GPL, GW_DIALECT_XDT, " MOVE SHIP_SIZE,G@SHIP,V@0\n COPY \"./art\\ship\"\n");
    gw_assert_text(gw_test_describe_segments(gw_assembly_get_object(assembly)),
                   "0000 310002A0000007183C\n");
    g_assert_cmpuint(gw_assembly_get_floating_size(assembly), ==, 9);

    GwAsmOptions options = gw_test_options(GW_LANGUAGE_GPL, GW_DIALECT_XDT);
    options.provide = provide;
    g_autoptr(GwAssembly) refused = gw_assemble_text("main", " COPY \"broken\"", -1, &options);
    gw_assert_text(gw_test_describe_diagnostics(refused), "1:7-15: error: The asset is broken\n");
}

static void check_lookup(GwLanguage language, GwDialect dialect, const char *source,
                         const char *bytes, const char *names)
{
    g_autoptr(GString) asked = g_string_new(NULL);
    GwAsmOptions options = gw_test_options(language, dialect);
    options.lookup = look_up;
    options.lookup_xml = look_up_xml;
    options.user_data = asked;
    options.relocatable = language == GW_LANGUAGE_9900;
    g_autoptr(GwAssembly) assembly = gw_test_assemble(source, &options);
    gw_assert_text(gw_test_describe_segments(gw_assembly_get_object(assembly)), bytes);
    g_assert_cmpstr(asked->str, ==, names);
}

static void test_other_units(void)
{
    check_lookup(GW_LANGUAGE_GPL, GW_DIALECT_XDT,
                 " CLR @score\n XML PLOT\n DATA PLOT,OWN\nOWN CLR @KEY\n",
                 "0000 86100F70000400088675\n", "SCORE PLOT ");
    check_lookup(GW_LANGUAGE_GPL, GW_DIALECT_TI, " CLR @SCORE\n CLR @OFFSET\n", "0000 86108604\n",
                 "SCORE OFFSET ");
    check_lookup(GW_LANGUAGE_9900, GW_DIALECT_STRICT, "SPRITE DATA SPRITE_SIZE,SPRITE\n",
                 "0000 00040000\n", "SPRITE_SIZE ");
    check_lookup(GW_LANGUAGE_9900, GW_DIALECT_XDT,
                 " REF SCORE,MISSING\n BSS SIZE\nL DATA SCORE+2,L,MISSING\n",
                 "0000 +4\n0004 831200040000\n", "SCORE MISSING SIZE ");
}

static void test_listing(void)
{
    g_autoptr(GwAssembly) assembly =
        assemble(GW_LANGUAGE_9900, GW_DIALECT_XDT,
                 " TITL 'DEMO'\n AORG >A000\nTEN EQU 10\n UNL\n COPY \"part\"\n LIST\n"
                 "GO .twice @TEN\n TEXT '0123456789'\n UNLM\n TEXT '0123456789'\n"
                 " PAGE\n BSS 2\n JMP GO\n");
    gw_assert_text(gw_assembly_write_listing(assembly),
                   "DEMO                                                          Page 1\n\n"
                   " Line  Addr Bytes               Size Cycles  Source\n"
                   "    1                                         TITL 'DEMO'\n"
                   "    2                                         AORG >A000\n"
                   "    3  000A                                  TEN EQU 10\n"
                   "    7  A002                                  GO .twice @TEN\n"
                   "    2+ A002 05A0 000A              4     26   INC @TEN\n"
                   "    3+ A006 05A0 000A              4     26   INC @TEN\n"
                   "    8  A00A 3031 3233 3435 3637   10          TEXT '0123456789'\n"
                   "       A012 3839\n"
                   "   10  A014 3031 3233 3435 3637   10          TEXT '0123456789'\n"
                   "\f\n"
                   "DEMO                                                          Page 2\n\n"
                   " Line  Addr Bytes               Size Cycles  Source\n"
                   "   12  A01E                        2          BSS 2\n"
                   "   13  A020 10F0                   2     14   JMP GO\n"
                   "\f\n"
                   "DEMO                                                          Page 3\n\n"
                   "Symbol                   Value Kind        Defined  Used in lines\n"
                   ".TWICE                   0000  macro       part:1   7\n"
                   "GO                       A002  code        7        13\n"
                   "HELPER                   A000  code        part:5\n"
                   "TEN                      000A  constant    3        7\n");
}

static void test_listm_lists_all_bytes_again(void)
{
    g_autoptr(GwAssembly) assembly =
        assemble(GW_LANGUAGE_9900, GW_DIALECT_XDT, " UNLM\n LISTM\n TEXT '0123456789'\n");
    g_autofree char *listing = gw_assembly_write_listing(assembly);
    gw_assert_contains(listing, "\n       0008 3839\n");
}

static void test_gpl_cycles_in_listing(void)
{
    g_autoptr(GwAssembly) assembly =
        assemble(GW_LANGUAGE_GPL, GW_DIALECT_XDT, " FMT\n HCHAR 9,1\n FEND\n");
    guint cycles = gw_gpl_cycles((const guint8[]){0x08, 0x48, 0x01, 0xFB}, 4);
    g_assert_cmpuint(cycles, >, 0);
    g_autofree char *listing = gw_assembly_write_listing(assembly);
    g_autofree char *row = g_strdup_printf("0000 08                     1 %6u   FMT\n", cycles);
    gw_assert_contains(listing, row);
}

static void test_cancelling(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    GwAsmOptions options = gw_test_options(GW_LANGUAGE_AUTO, GW_DIALECT_AUTO);
    options.cancellable = cancellable;
    g_cancellable_cancel(cancellable);
    g_assert_null(gw_assemble_text("main", " .rept 60000\n EVEN\n .endr\n", -1, &options));
}

static gpointer assemble_often(gpointer source)
{
    for (int i = 0; i < 50; i++) {
        g_autoptr(GwAssembly) assembly = assemble(GW_LANGUAGE_AUTO, GW_DIALECT_AUTO, source);
        g_assert_cmphex(gw_assembly_find_symbol(assembly, "L")->value, ==, 4);
    }
    return NULL;
}

static void test_threads(void)
{
    GThread *threads[] = {g_thread_new("gpl", assemble_often, " ST 1,V@0\nL RTN\n"),
                          g_thread_new("9900", assemble_often, " LI R0,L\nL RT\n")};
    for (gsize i = 0; i < G_N_ELEMENTS(threads); i++)
        g_thread_join(threads[i]);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/asm/result/threads", test_threads);
    g_test_add_func("/asm/result/symbols", test_symbols);
    g_test_add_func("/asm/result/labels-alone", test_labels_alone);
    g_test_add_func("/asm/result/debug-map", test_debug_map);
    g_test_add_func("/asm/result/assets", test_assets);
    g_test_add_func("/asm/result/other-units", test_other_units);
    g_test_add_func("/asm/result/listing", test_listing);
    g_test_add_func("/asm/result/listm", test_listm_lists_all_bytes_again);
    g_test_add_func("/asm/result/gpl-cycles-in-listing", test_gpl_cycles_in_listing);
    g_test_add_func("/asm/result/cancelling", test_cancelling);
    return g_test_run();
}
