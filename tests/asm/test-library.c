/* Runs the library's routines on the emulated console. */
#include "assemble.h"

static const char header[] = "       AORG >6000\n"
                             "       DATA >AA01,>0100,0,MENU,0,0,0,0\n"
                             "MENU   DATA 0,START\n"
                             "       STRI 'T'\n"
                             "WORDS  TEXT 'ABCD'\n"
                             "       BYTE 0\n"
                             "START  LIMI 0\n"
                             "       LWPI >8300\n";

static void run(const char *code, const char *routines, const char *script, const char *wanted)
{
    g_autoptr(GString) source = g_string_new(header);
    g_string_append_printf(source, "%sDONE   JMP  DONE\n", code);
    g_auto(GStrv) names = g_strsplit(routines, " ", -1);
    for (char **name = names; *name; name++)
        g_string_append_printf(source, "       COPY \"%s.a99\"\n", *name);
    for (GwDialect dialect = GW_DIALECT_XDT; dialect <= GW_DIALECT_RELAXED; dialect++) {
        GwAsmOptions options = gw_test_options(GW_LANGUAGE_9900, dialect);
        gw_assembly_unref(gw_test_assemble(source->str, &options));
    }
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main.a99", source->str);
    g_autoptr(GwTestRun) monitor = gw_test_cli(folder, script, "monitor", "main.a99", NULL);
    g_assert_cmpstr(monitor->err, ==, "");
    gw_assert_contains(monitor->out, wanted);
}

static void test_video(gconstpointer call)
{
    g_autoptr(GString) code = g_string_new(" LI R0,>1000\n LI R1,WORDS\n LI R2,4\n ? @VMBW\n"
                                           " INC R0\n LI R1,>7A00\n ? @VSBW\n"
                                           " DEC R0\n LI R1,>A000\n LI R2,3\n ? @VMBR\n"
                                           " AI R0,3\n ? @VSBR\n MOVB R1,@>A003\n"
                                           " LI R1,>A000\n CLR R2\n ? @VMBR\n"
                                           " LI R0,>0735\n ? @VWTR\n");
    g_string_replace(code, "?", call, 0);
    run(code->str,
        g_str_equal(call, "BL") ? "vsbw vmbw vsbr vmbr vwtr"
                                : "vsbw_ea vmbw_ea vsbr_ea vmbr_ea vwtr_ea",
        "until pc DONE\npeek vdp 1000 5\npeek cpu A000 5\npeek vr7\n",
        "vdp 1000 417A434400\ncpu A000 417A434400\nvr7 35\n");
}

static void test_writing(void)
{
    run(" LI R0,>1000\n LI R1,>2A00\n LI R2,12\n BL @VSBMW\n LI R1,WORDS\n BL @VMZW\n"
        " LI R0,>1005\n LI R1,>09AF\n BL @VWWT\n LI R0,>1009\n LI R1,>C300\n BL @VWBT\n",
        "vsbmw vmzw vwwt vwbt", "until pc DONE\npeek vdp 1000 13\n",
        "vdp 1000 414243442A3039414643332A00\n");
}

static void test_memory(void)
{
    run(" LI R0,>A000\n LI R1,>1234\n LI R2,6\n BL @MEMSET\n LI R0,>A000\n LI R1,WORDS\n LI R2,4\n "
        "BL @MEMCPY\n",
        "memset memcpy", "until pc DONE\npeek cpu A000 8\n", "cpu A000 4142434412340000\n");
}

static void test_keys(void)
{
    run(" CLR R0\n BL @KEYCOL\n MOV R1,@>A000\n SB @>8374,@>8374\n BLWP @KSCAN\n", "keycol kscan",
        "key SPACE down\nuntil pc DONE\npeek cpu A000 2\npeek cpu 8375 1\n",
        "cpu A000 0200\ncpu 8375 20\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/asm/library/video-by-bl", "BL", test_video);
    g_test_add_data_func("/asm/library/video-by-blwp", "BLWP", test_video);
    g_test_add_func("/asm/library/writing", test_writing);
    g_test_add_func("/asm/library/memory", test_memory);
    g_test_add_func("/asm/library/keys", test_keys);
    return g_test_run();
}
