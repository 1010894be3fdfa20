/* Each check, with a program that it must name and a mended one that it must leave alone. */
#include "debug/sample.h"

typedef struct {
    const char *name;
    const char *file;
    const char *text; /* "@@" stands for the line at fault, or for its mended form */
    const char *wrong;
    const char *right;
    const char *finding;
} Case;

#define BEGIN_9900 " DEF START\n REF VSBW,VWTR,KSCAN\nSTART LWPI >8300\n"
#define END_9900 "\nSTOP JMP STOP\n END START\n"
#define END_GPL "\nSTOP B STOP\n"

static const Case cases[] = {
    {"calls-overflow", "a.gpl", "START ST @@,@>8300\nDOWN DEC @>8300\n BS STOP\n CALL DOWN" END_GPL,
     "34", "33", "a.gpl:4: warning: The subroutine stack overflows past >83BF [stack]"},
    {"calls-underflow", "a.gpl", "START CALL SUB\n @@\nSUB RTN" END_GPL, "RTN", "B STOP",
     "a.gpl:2: warning: Return with an empty subroutine stack [stack]"},
    {"data-overflow", "a.gpl",
     "START ST @@,@>8300\nMORE PUSH @>8300\n DEC @>8300\n BR MORE" END_GPL, "34", "33",
     "a.gpl:2: warning: The data stack overflows past >83BF [stack]"},
    {"data-underflow", "a.gpl", "START PUSH @>8300\n POP @>8301\n @@" END_GPL, "POP @>8301",
     "CLR @>8301", "a.gpl:3: warning: Pop from an empty data stack [stack]"},
    {"moved-stack", "a.gpl", "START ST >3F,@>8372\n PUSH @>8300\n POP @>8301\n @@" END_GPL,
     "POP @>8301", "CLR @>8301", "a.gpl:4: warning: Pop from an empty data stack [stack]"},
    {"stacks-collide", "a.gpl",
     "START @@\n ST 20,@>8300\nDOWN DEC @>8300\n BS STOP\n CALL DOWN" END_GPL, "PUSH @>8300",
     "CLR @>8300", "a.gpl:5: warning: The subroutine stack overwrites the data stack"},
    {"unwritten-vdp", "a.gpl", "START CLR V@>2000\n ST V@@@,@>8300" END_GPL, ">2001", ">2000",
     "a.gpl:2: warning: VDP RAM >2001 is read, but was never written [unwritten]"},
    {"unwritten-cpu", "a.a99", BEGIN_9900 " @@\n INC @COUNT\n JMP STOP\nCOUNT BSS 2" END_9900,
     "NOP", "CLR @COUNT", "a.a99:5: warning: CPU RAM >A0"},
    {"unwritten-compared", "a.a99", BEGIN_9900 " LI R1,>C000\n CB *R1+,*R1+\n @@" END_9900,
     "JEQ STOP", "DEC R2", "a.a99:5: warning: CPU RAM >C000 is read"},
    {"unwritten-saved", "a.a99", BEGIN_9900 " MOV @>C000,R12\n @@" END_9900, "MOV R9,@>C002",
     "MOV R9,@>C000", "a.a99:4: warning: CPU RAM >C000 is read"},
    {"unwritten-port", "a.a99",
     BEGIN_9900
     " LI R0,@@\n MOVB R0,@>8C02\n SWPB R0\n MOVB R0,@>8C02\n NOP\n MOVB @>8800,R1" END_9900,
     ">0020", ">FF0F", "a.a99:9: warning: VDP RAM >2000 is read"},
    {"interrupts-port", "a.a99", BEGIN_9900 " LIMI @@\n MOVB R0,@>8C00" END_9900, "2", "0",
     "a.a99:5: warning: The VDP is used with interrupts on"},
    {"interrupts-utility", "a.a99", BEGIN_9900 " LIMI 2\n LIMI @@\n CLR R0\n BLWP @VSBW" END_9900,
     "2", "0", "a.a99:7: warning: The VDP is used with interrupts on"},
    {"timing", "a.a99",
     BEGIN_9900
     " LI R0,CODE\n LI R1,>8320\nCOPY MOV *R0+,*R1+\n CI R1,>832C\n JNE COPY\n"
     " CLR R0\n LI R2,>8C02\n LI R3,>8800\n B @>8320\n"
     "CODE XORG >8320\nREAD MOVB R0,*R2\n MOVB R0,*R2\n @@\n MOVB *R3,R1\n JMP READ" END_9900,
     "MOVB *R3,R1", "NOP", "a.a99:16: warning: The VDP is read too soon"},
    {"register-1", "a.a99",
     BEGIN_9900 " LI R0,>01E2\n BLWP @VWTR\n SWPB R0\n @@\nKEYS BLWP @KSCAN\n JMP KEYS" END_9900,
     "NOP", "MOVB R0,@>83D4", "a.a99:5: warning: VDP register 1 is >E2, but the next key press"},
    {"register-1-copy", "a.gpl", "START ST @@,@>83D4\nKEYS SCAN\n B KEYS" END_GPL, ">E2", ">E0",
     "a.gpl:1: warning: VDP register 1 is >E0"},
    {"grom-6k", "a.gpl", "START MOVE 2,G@@@,@>8300" END_GPL, ">77FF", ">77FE",
     "a.gpl:1: warning: GROM >7800 is past the 6K of a real chip [grom-6k]"},
    {"illegal-9900", "a.a99", BEGIN_9900 " DATA @@" END_9900, ">0100", ">1000",
     "a.a99:4: warning: Illegal 9900 opcode >0100 [illegal]"},
    {"illegal-gpl", "a.gpl", "START CLR @>8300\n BYTE @@" END_GPL, ">14", ">09",
     "a.gpl:2: warning: Illegal GPL opcode >14 [illegal]"},
};

static char *run_with(const Case *each, const char *line, const char *commands)
{
    g_autoptr(GString) text = g_string_new(each->text);
    /* The last "@@" of a run of them, so that "V@@@" keeps its first. */
    const char *at = g_strrstr(each->text, "@@");
    g_string_insert(g_string_erase(text, at - each->text, 2), at - each->text, line);
    g_autoptr(GwDebugger) debugger = gw_sample_source(each->file, text->str);
    return gw_sample_say(debugger, commands);
}

static void test_case(const void *data)
{
    const Case *each = data;
    g_autofree char *wrong = run_with(each, each->wrong, "check all\nframes 10");
    g_autofree char *right = run_with(each, each->right, "check all\nframes 10");
    g_autofree char *off = run_with(each, each->wrong, "check all\ncheck all off\nframes 10");
    gw_assert_contains(wrong, each->finding);
    g_assert_true(g_str_has_prefix(wrong, each->finding));
    g_assert_cmpstr(right, ==, "");
    g_assert_null(strstr(off, "warning"));
}

static void test_expansion(void)
{
    for (int has_it = 0; has_it < 2; has_it++) {
        g_autoptr(GwTestFolder) folder = gw_test_folder_new();
        g_autofree char *project =
            g_strdup_printf("[Project]\nFormat=1\nName=A\nExpansion=%s\nSources=a.gpl;\n",
                            has_it ? "true" : "false");
        gw_test_write(folder, "a.gromwell", project);
        gw_test_write(folder, "a.gpl", "START CLR @>8300\n CLR @>A000\n B START\n");
        g_autoptr(GwDebugger) debugger = gw_sample_open(folder);
        gw_assert_session(debugger, "check expansion\nframes 5",
                          has_it ? ""
                                 : "a.gpl:2: warning: >A000 is in the 32K expansion, which this "
                                   "project does without [expansion]\n");
    }
}

static void test_halting(void)
{
    g_autoptr(GwDebugger) debugger =
        gw_sample_source("a.gpl", "START CLR @>8300\n ST V@>2000,@>8300\n B START\n");
    gw_assert_session(debugger, "check unwritten\ncheck halt", "");
    g_assert_cmpint(gw_debugger_continue(debugger, 5), ==, GW_HALT_CHECK);
    gw_assert_session(debugger, "where", "a.gpl:3\n");
    g_assert_cmpint(gw_debugger_continue(debugger, 5), ==, GW_HALT_NONE);
}

static void test_correct_programs_are_quiet(void)
{
    g_autoptr(GwDebugger) mixed = gw_sample_mixed();
    gw_assert_session(mixed, "check all\nframes 100\ntype \"Hi\"\nseek 20\nframes 200", "");
    g_autoptr(GwDebugger) routines = gw_sample_source(
        "a.gpl",
        "START DST >0900,@>834A\n CALL >0018\n CALL >0034\n DST >1000,@>836E\n"
        " DST >4002,@>834A\n DCLR @>834C\n DCLR @>834E\n DCLR @>8350\n CALL >0026\n"
        " CLR @>8355\n CALL >0014\n MOVE 1,G@MODE,#1\nKEYS SCAN\n B KEYS\nMODE BYTE >62\n");
    gw_assert_session(routines, "check all\nframes 100\ntype \"A\"", "");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/checks/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/checks/expansion", test_expansion);
    g_test_add_func("/checks/halting", test_halting);
    g_test_add_func("/checks/correct-programs-are-quiet", test_correct_programs_are_quiet);
    return g_test_run();
}
