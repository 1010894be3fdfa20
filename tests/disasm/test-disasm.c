#include "asm/assembler.h"
#include "disasm/disassembler.h"
#include "support/support.h"

/* Language and dialect are left to be told from the text, as for a user who gives no options. */
static GBytes *assemble(const char *source)
{
    g_autoptr(GwAssembly) assembly = gw_assemble_text("source", source, -1, NULL);
    const GPtrArray *diagnostics = gw_assembly_get_diagnostics(assembly);
    for (unsigned i = 0; i < diagnostics->len; i++) {
        const GwDiagnostic *diagnostic = diagnostics->pdata[i];
        if (diagnostic->severity == GW_SEVERITY_ERROR)
            g_error("%s", gw_diagnostic_format(diagnostic));
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) files =
        gw_object_write(gw_assembly_get_object(assembly), GW_OUTPUT_BINARY, "out", &error);
    g_assert_no_error(error);
    g_assert_cmpuint(files->len, ==, 1);
    return g_bytes_ref(((GwOutputFile *)files->pdata[0])->bytes);
}

static void assert_round_trip(const uint8_t *bytes, size_t size, GwLanguage language, int base)
{
    g_autofree char *source = gw_disassemble(bytes, size, language, base);
    g_autoptr(GBytes) again = assemble(source);
    g_assert_cmpmem(g_bytes_get_data(again, NULL), g_bytes_get_size(again), bytes, size);
}

/* Pure noise soon ends the flow of control, so most of this is made to carry it on. */
static void fill(GRand *random, uint8_t *bytes, size_t size, GwLanguage language)
{
    static const uint8_t gpl[] = {0x08, 0xFB, 0xFB, 0x06, 0x60, 0x40, 0x88, 0xBE, 0x35, 0xC1, 0x61};
    static const uint8_t tms9900[] = {0x02, 0x04, 0x06, 0x13, 0x16, 0xC8, 0x60, 0xA0, 0x20, 0x00};
    int style = g_rand_int_range(random, 0, 4);
    for (size_t i = 0; i < size; i++) {
        bytes[i] = g_rand_int(random);
        if (style == 1 && language == GW_LANGUAGE_GPL && g_rand_boolean(random))
            bytes[i] = gpl[bytes[i] % sizeof gpl];
        else if (style == 1 && g_rand_boolean(random))
            bytes[i] = tms9900[bytes[i] % sizeof tms9900];
        else if (style == 2)
            bytes[i] = i / 40 % 3 == 0 ? 0 : i / 40 % 3 == 1 ? ' ' + bytes[i] % 95 : bytes[i];
    }
    if (size >= GW_HEADER_SIZE && g_rand_boolean(random)) {
        bytes[0] = GW_HEADER_MARK;
        for (size_t i = 4; i + 1 < MIN(size, 256); i += 2)
            bytes[i] = g_rand_boolean(random) ? 0x60 : bytes[i];
    }
}

static void test_random(const void *data)
{
    GwLanguage language = GPOINTER_TO_UINT(data);
    for (unsigned seed = 0; seed < 1500; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        size_t size =
            seed < 40 ? seed : (size_t)g_rand_int_range(random, 1, seed % 50 ? 400 : 20000);
        g_autofree uint8_t *bytes = g_malloc(size + 1);
        fill(random, bytes, size, language);
        int anywhere = g_rand_int_range(random, 0, 0x10000);
        const int bases[] = {GW_DISASM_GUESS_BASE, 0x6000, 0, anywhere,
                             (anywhere | 0x1F00) & 0xFFFF};
        assert_round_trip(bytes, size, language, bases[seed % G_N_ELEMENTS(bases)]);
    }
}

static void test_any_length(const void *data)
{
    static const size_t sizes[] = {8192, 8193, 40960, 40961, 65536, 65537, 150001};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree uint8_t *bytes = g_malloc0(sizes[i]);
        assert_round_trip(bytes, sizes[i], GPOINTER_TO_UINT(data), GW_DISASM_GUESS_BASE);
        fill(random, bytes, sizes[i], GPOINTER_TO_UINT(data));
        assert_round_trip(bytes, sizes[i], GPOINTER_TO_UINT(data), GW_DISASM_GUESS_BASE);
    }
}

/* Every opcode as the first instruction, with operands of each kind. */
static void test_all_opcodes(void)
{
    static const uint8_t operands[] = {0x00, 0x7F, 0x80, 0x8F, 0xA1, 0xB0, 0xCF, 0xF0, 0xFB};
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        for (size_t i = 0; i < sizeof operands; i++) {
            uint8_t bytes[48] = {0x08};
            memset(bytes + 2, operands[i], 12);
            memset(bytes + 14, 0xFB, sizeof bytes - 14);
            bytes[1] = opcode;
            assert_round_trip(bytes + 1, 12, GW_LANGUAGE_GPL, 0x6100);
            assert_round_trip(bytes, sizeof bytes, GW_LANGUAGE_GPL, 0x6100);
            assert_round_trip(bytes + 1, 6, GW_LANGUAGE_9900, 0xA000);
        }
    }
}

static char *squeeze(const char *source)
{
    g_autoptr(GRegex) filler = g_regex_new(" *;.*| +(?= )", 0, 0, NULL);
    return g_regex_replace_literal(filler, source, -1, 0, "", 0, NULL);
}

static void assert_reads(const char *source, GwLanguage language, const char *const *lines)
{
    g_autoptr(GBytes) binary = assemble(source);
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(binary, &size);
    g_assert_cmpint(gw_disasm_guess_language(NULL, bytes, size), ==, language);
    g_autofree char *text = gw_disassemble(bytes, size, language, GW_DISASM_GUESS_BASE);
    g_autofree char *squeezed = squeeze(text);
    for (; *lines; lines++)
        gw_assert_contains(squeezed, *lines);
    assert_round_trip(bytes, size, language, GW_DISASM_GUESS_BASE);
}

static void test_follows_gpl(void)
{
    assert_reads("       GROM 4\n       BYTE >AA,1,1,0\n       DATA 0,MENU,0,0,0,0\n"
                 "MENU   DATA 0,START\n       STRI 'BOB''S'\n"
                 "WORDS  TEXT 'PRESS A KEY'\n"
                 "START  MOVE 11,G@WORDS,V@>22\n       CALL >34\n       XML  6\n"
                 "       CALL ARG\n       BYTE >1F\n"
                 "       FMT\n       FOR  2\n       HTEXT 'AB'\n       FEND\n       FEND\n"
                 "       CASE @>8375\n       BR   START\n       BR   LAST\n"
                 "ARG    FETCH @>834B\n       RTN\nLAST   EXIT\n       BYTE >BE,0,0\n",
                 GW_LANGUAGE_GPL,
                 (const char *[]){"KEY EQU >8375\n", " GROM >8000\n",
                                  "G8010 DATA >0000\n DATA G8025\n STRI 'BOB''S'\n",
                                  "G801A TEXT 'PRESS A KEY'\n",
                                  "G8025 MOVE >000B,G@G801A,V@>0022\n CALL ACCTON\n XML FADD\n",
                                  " BYTE >1F\n FMT\n FOR 2\n", " CASE @KEY\n BR G8025\n BR G8047\n",
                                  " FETCH @FAC+1\n", " EXIT\n\n BYTE >BE,>00,>00\n", NULL});
}

/* That is where a source without an origin is assembled. */
static void test_follows_a_header_in_grom_0(void)
{
    assert_reads("       BYTE >AA,1,1,0\n       DATA 0,MENU,0,0,0,0\n"
                 "MENU   DATA 0,START\n       STRI 'A'\nSTART  ALL  >20\n       BR   START\n",
                 GW_LANGUAGE_GPL, (const char *[]){"G0016 ALL >20\n BR G0016\n", NULL});
}

static void test_follows_9900(void)
{
    assert_reads(
        "       AORG >6000\n       BYTE >AA,1,1,0\n       DATA 0,MENU,0,0,0,0\n"
        "MENU   DATA 0,START\n       STRI 'ABC'\n"
        "VECTOR DATA >8300,SUB\n"
        "START  LIMI 0\n       LI   R1,TABLE\n       BLWP @VECTOR\n       DATA >C000\n"
        "       BL   @>000E\n       MOVB @>8375,@>8C00\n       JNE  START\n       B    @START\n"
        "SUB    MOV  *R14+,R0\n       RTWP\n"
        "TABLE  DATA >C001\n"
        "       DATA 0\n       LI   R0,1\n       CLR  R1\n       MOV  R0,*R1\n       RT\n",
        GW_LANGUAGE_9900,
        (const char *[]){"L6018 DATA >8300\n DATA L603A\n",
                         " LI R1,L603E\n BLWP @L6018\n DATA >C000\n",
                         " BL @SCAN\n MOVB @KEY,@VDPWD\n JNE L601C\n", "L603A MOV *R14+,R0\n",
                         "L603E BYTE >C0,>01", "L6042 LI R0,>0001\n", NULL});
}

static void test_command(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write_bytes(folder, "in.bin", "\x07\x20\x0B", 3);
    g_autoptr(GwTestRun) run = gw_test_cli(folder, NULL, "disasm", "in.bin", "-o", "out.s",
                                           "--lang", "gpl", "--base", ">8010", NULL);
    g_assert_cmpint(run->status, ==, 0);
    g_autofree char *text = gw_test_read(folder, "out.s");
    g_autofree char *squeezed = squeeze(text);
    gw_assert_contains(squeezed, "G8010 ALL >20\n EXIT\n");

    g_autoptr(GwTestRun) missing =
        gw_test_cli(folder, NULL, "disasm", "no.bin", "-o", "out.s", NULL);
    g_autofree char *kept = gw_test_read(folder, "out.s");
    g_assert_cmpint(missing->status, ==, 1);
    g_assert_cmpstr(kept, ==, text);
    g_autoptr(GwTestRun) over =
        gw_test_cli(folder, NULL, "disasm", "in.bin", "-o", "./in.bin", NULL);
    g_autofree char *input = gw_test_read(folder, "in.bin");
    g_assert_cmpint(over->status, ==, 1);
    g_assert_cmpstr(over->err, ==,
                    "in.bin: error: This file is an input, and would be overwritten\n");
    g_assert_cmpstr(input, ==, "\x07\x20\x0B");
    g_autoptr(GwTestRun) misused = gw_test_cli(folder, NULL, "disasm", "in.bin", NULL);
    g_assert_cmpint(misused->status, ==, 2);
    g_autoptr(GwTestRun) unknown =
        gw_test_cli(folder, NULL, "disasm", "in.bin", "-o", "out.s", "--lang", "z80", NULL);
    g_assert_cmpint(unknown->status, ==, 2);
    gw_assert_contains(unknown->err,
                       "gromwell-cli disasm: Unknown language “z80”; there are gpl and 9900\n");
    g_autoptr(GwTestRun) surplus =
        gw_test_cli(folder, NULL, "disasm", "in.bin", "more.bin", "-o", "out.s", NULL);
    g_assert_cmpint(surplus->status, ==, 2);
    gw_assert_contains(surplus->err, "gromwell-cli disasm: Unexpected argument “more.bin”\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/disasm/follows/gpl", test_follows_gpl);
    g_test_add_func("/disasm/follows/header-in-grom-0", test_follows_a_header_in_grom_0);
    g_test_add_func("/disasm/follows/9900", test_follows_9900);
    g_test_add_func("/disasm/command", test_command);
    g_test_add_func("/disasm/all-opcodes", test_all_opcodes);
    g_test_add_data_func("/disasm/random/gpl", GUINT_TO_POINTER(GW_LANGUAGE_GPL), test_random);
    g_test_add_data_func("/disasm/random/9900", GUINT_TO_POINTER(GW_LANGUAGE_9900), test_random);
    g_test_add_data_func("/disasm/any-length/gpl", GUINT_TO_POINTER(GW_LANGUAGE_GPL),
                         test_any_length);
    g_test_add_data_func("/disasm/any-length/9900", GUINT_TO_POINTER(GW_LANGUAGE_9900),
                         test_any_length);
    return g_test_run();
}
