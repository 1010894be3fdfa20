/* Converting between the ti and xdt dialects. */
#include "fixture.h"
#include "language/convert.h"
#include "language/units.h"

/* Converts the first file's unit, and checks for itself that the bytes have stayed. */
static void convert(Fixture *fixture)
{
    const char *path = gw_code_file_get_path(fixture->file);
    g_autoptr(GwAssembly) before = gw_assembly_ref(gw_units_find(fixture->project, path));
    g_autoptr(GError) error = NULL;
    g_autoptr(GwConversion) conversion = gw_conversion_new(fixture->file, &error);
    g_assert_no_error(error);
    if (conversion->settings)
        g_assert_true(gw_project_set_settings(fixture->project, conversion->settings, NULL));
    for (guint i = 0; i < conversion->files->len; i++) {
        const GwConvertedFile *file = conversion->files->pdata[i];
        gw_document_set_text(gw_project_find_document(fixture->project, file->path), file->text,
                             NULL);
    }
    g_assert_true(gw_build_succeeded(gw_project_build(fixture->project)));
    g_assert_true(gw_units_have_same_bytes(before, gw_units_find(fixture->project, path), NULL));
    gw_code_file_update_syntax(fixture->file);
}

static void assert_converts(const char *dialect, const char *text, const char *expected)
{
    g_autoptr(Fixture) fixture = fixture_new_single("a.gpl", dialect, text);
    convert(fixture);
    g_assert_cmpstr(fixture_text(fixture, "a.gpl"), ==, expected);
    convert(fixture);
}

static void test_ti_statements(void)
{
    assert_converts("ti",
                    "       TITLE DEMO\n"
                    "* The variables\n"
                    "SCORE  EQU  >10\n"
                    "NEXT   EQU  SCORE+2\n"
                    "BOTH   EQU  6\n"
                    "\n"
                    "START  A    010,@SCORE+1      *ADD SIXTEEN\n"
                    "       ST   BOTH,@BOTH(NEXT)\n"
                    "       DSRA RAM(@SCORE),&11\n"
                    "       SB   @>20,BOTH\n"
                    "       ST   :A:,CB\n"
                    "       ST   POP,DISPLAY(X=1,Y=2)\n"
                    "       MOVE 8 FROM ROM(#TABLE(NEXT)) TO CHAR(>20)\n"
                    "       MOVE 1 FROM ROM(#TABLE+1) TO VDP(7)\n"
                    "       RAND                   ANY\n"
                    "       B    $\n"
                    "TABLE  DATA 1,2,#START,:IT'S:;  FIRST\n"
                    "            -1                SECOND\n"
                    "       END\n",
                    "       TITLE 'DEMO'\n"
                    "* The variables\n"
                    "SCORE  EQU  >8310\n"
                    "NEXT   EQU  SCORE+2\n"
                    "BOTH   EQU  6\n"
                    "\n"
                    "START  ADD  >10,@SCORE+1      ; ADD SIXTEEN\n"
                    "       ST   BOTH,@BOTH+>8300(@NEXT)\n"
                    "       DSRA :11,V*SCORE\n"
                    "       SB   BOTH,@>8320\n"
                    "       ST   'A',@CB\n"
                    "       ST   *STATUS,V@>0041\n"
                    "       MOVE 8,G@TABLE(@NEXT),V@>0900\n"
                    "       MOVE 1,G@TABLE+1,#7\n"
                    "       RAND                   ; ANY\n"
                    "       B    $\n"
                    "TABLE  BYTE 1,2               ; FIRST\n"
                    "       DATA START\n"
                    "       TEXT 'IT''S'\n"
                    "       BYTE -1                ; SECOND\n"
                    "       END\n");
}

static void test_ti_macros(void)
{
    assert_converts("ti",
                    "N      EQU  0\n"
                    "LAST   EQU  9\n"
                    "       GROM 3\n"
                    "START  $REPEAT\n"
                    "       SCAN\n"
                    "       $UNTIL @KEY .NE. >FF   A KEY\n"
                    "       $FOR @N = 1 TO LAST\n"
                    "       $IF .BIT5 @N .EQ. 1 GOTO START\n"
                    "       $END\n",
                    "N      EQU  >8300\n"
                    "LAST   EQU  9\n"
                    "       GROM 3\n"
                    "*      $REPEAT\n"
                    "START\n"
                    "       SCAN\n"
                    "*      $UNTIL @KEY .NE. >FF\n"
                    "       CEQ  >FF,@KEY          ; A KEY\n"
                    "       BS   START\n"
                    "*      $FOR @N = 1 TO LAST\n"
                    "       ST   1,@N\n"
                    "       B    G600E\n"
                    "G600C  INC  @N\n"
                    "G600E  CGT  LAST,@N\n"
                    "       BS   G601B\n"
                    "*      $IF .BIT5 @N .EQ. 1 GOTO START\n"
                    "       CLOG >20,@N\n"
                    "       BR   START\n"
                    "*      $END\n"
                    "       B    G600C\n"
                    "G601B\n");
}

static void test_fmt(void)
{
    assert_converts("ti",
                    "EDGE   EQU  >E0\n"
                    "       FMT  XPT=1,YPT=2,':HI:';  WHERE\n"
                    "            22(1'EDGE',30<,^),2'@4',\"1,2\",BIAS=>20\n",
                    "EDGE   EQU  >E0\n"
                    "       FMT                    ; WHERE\n"
                    "       COL  1\n"
                    "       ROW  2\n"
                    "       HTEXT 'HI'\n"
                    "       FOR  22\n"
                    "       HCHAR 1,EDGE\n"
                    "       COL+ 30\n"
                    "       ROW+ 1\n"
                    "       FEND\n"
                    "       HSTR 2,@>8304\n"
                    "       VTEXT >0102\n"
                    "       BIAS >20\n"
                    "       FEND\n");
}

static void test_xdt_statements(void)
{
    assert_converts("xdt",
                    "; The variables\n"
                    "SCORE:\n"
                    "       EQU  >8310\n"
                    "MASK   EQU  1 << 4 %% 100\n"
                    "       GROM >6000\n"
                    "START: SRL  010,@SCORE        ; ten\n"
                    "!      MOVE 8,G@NAME,V*SCORE(@>8304)\n"
                    "       I/O  0,@FAC\n"
                    "       BR   -!\n"
                    "       FMT\n"
                    "       ROW  2                 ; top\n"
                    "       FOR  3\n"
                    "AGAIN  HTEXT 'A:B'\n"
                    "       FEND AGAIN\n"
                    "       FEND\n"
                    "NAME   STRI 'GO'\n"
                    "       DATA START,MASK\n"
                    "       TEXT >4142\n"
                    "       BSS  2\n"
                    "       END\n"
                    "not read\n",
                    "* The variables\n"
                    "SCORE  EQU  >10\n"
                    "MASK   EQU  >10\n"
                    "       GROM 3\n"
                    "START  SRL  @SCORE,10         * ten\n"
                    "L1     MOVE 8 FROM ROM(#NAME) TO RAM(@SCORE(>04))\n"
                    "       I/O  @FAC,0\n"
                    "       BR   L1\n"
                    "       FMT  YPT=2;            * top\n"
                    "            3(':A::B:')\n"
                    "AGAIN  EQU  $-8\n"
                    "NAME   DATA 2,:GO:\n"
                    "       DATA #START,#MASK\n"
                    "       DATA >41,>42\n"
                    "*      BSS 2\n"
                    "       DATA 0,0\n"
                    "       END\n"
                    "*not read\n");
}

static void test_copied_files_are_converted_too(void)
{
    g_autoptr(Fixture) fixture =
        fixture_new("main.gpl=ti", "part.gpl", "LIVES  EQU  2\n", "main.gpl",
                    "       COPY \"part.gpl\"\n       DEC  @LIVES\n", NULL);
    convert(fixture);
    g_assert_cmpstr(fixture_text(fixture, "part.gpl"), ==, "LIVES  EQU  >8302\n");
    const GwUnitSettings *unit = gw_project_get_settings(fixture->project)->units->pdata[0];
    g_assert_cmpstr(unit->dialect, ==, "xdt");
}

static void test_refusals(void)
{
    static const struct {
        const char *name, *dialect, *text, *why;
    } cases[] = {
        {"a.a99", "xdt", " RT\n", "Only GPL"},
        {"a.gpl", "ti", " RTN\n B NOWHERE\n", "a.gpl, line 2 has an error"},
        {"a.gpl", "xdt", " RTN\n .ifdef A\n .endif\n", "a.gpl, line 2: the ti dialect has no"},
        {"a.gpl", "xdt", " FMT\n FEND\nA.B B A.B\n", "a.gpl, line 1 would have an error"},
        {"a.gpl", "xdt", " FMT\n FOR 2\n COL+ 1\n FEND >6000\n FEND\n",
         "a.gpl, line 4 would assemble to other bytes"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fixture) fixture =
            fixture_new_single(cases[i].name, cases[i].dialect, cases[i].text);
        g_autoptr(GError) error = NULL;
        g_assert_null(gw_conversion_new(fixture->file, &error));
        gw_assert_contains(error->message, cases[i].why);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/convert/ti-statements", test_ti_statements);
    g_test_add_func("/convert/ti-macros", test_ti_macros);
    g_test_add_func("/convert/fmt", test_fmt);
    g_test_add_func("/convert/xdt-statements", test_xdt_statements);
    g_test_add_func("/convert/copied-files", test_copied_files_are_converted_too);
    g_test_add_func("/convert/refusals", test_refusals);
    return g_test_run();
}
