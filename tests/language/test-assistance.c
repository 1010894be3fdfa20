/* Completion, descriptions, fixes, the margin's figures and the listing. */
#include "fixture.h"
#include "language/completion.h"
#include "language/hover.h"
#include "language/line-table.h"
#include "language/listing.h"
#include "language/problems.h"
#include "language/topics.h"

static Fixture *make_project(const char *name, const char *dialect, const char *marked)
{
    g_autoptr(GString) text = g_string_new(marked);
    g_string_replace(text, "^", "", 1);
    g_autofree char *sprite = make_sprite_text();
    g_autofree char *unit = g_strjoin("=", name, dialect, NULL);
    return fixture_new(unit, name, text->str, "ship.sprites", sprite, NULL);
}

static void test_completion(void)
{
    static const struct {
        const char *name, *dialect, *text;
        gboolean was_asked;
        const char *first; /* the proposals, or with "…" the first of them; NULL for no place */
    } cases[] = {
        {"a.gpl", "xdt", " DCL^", FALSE, "DCLR DCLOG"},
        {"a.gpl", "xdt", " clr @>8300\n dcl^", FALSE, "dclr dclog"},
        {"a.gpl", "xdt", " STR^", FALSE, "STRI"},
        {"a.gpl", "xdt", " HT^", FALSE, ""},
        {"a.gpl", "xdt", " FMT\n HT^", FALSE, "HTEX HTEXT"},
        {"a.gpl", "xdt", " .defm blink\n .endm\n .bl^", FALSE, ".blink"},
        {"a.gpl", "xdt", "drawShip RTN\n CALL DR^", FALSE, "drawShip"},
        {"a.gpl", "xdt", " key^", FALSE, "keyloop"},
        {"a.gpl", "ti", " $WH^", FALSE, "$WHILE"},
        {"a.a99", "xdt", " SWP^", FALSE, "SWPB"},
        {"a.gpl", "xdt", "LOW EQU 1\nLOOP B LO^", FALSE, "LOOP LOG LOW"},
        {"a.gpl", "xdt", "LOW EQU 1\nLOOP ST LO^", FALSE, "LOW LOOP"},
        {"a.gpl", "xdt", " MOVE 8,G@SH^,V@0", FALSE, "SHIP …"},
        {"a.gpl", "xdt", " CALL ACC^", FALSE, "ACCTON"},
        {"a.gpl", "xdt", " XML FM^", FALSE, "FMUL"},
        {"a.gpl", "xdt", " CLR @JOY^", FALSE, "JOYX JOYY"},
        {"a.gpl", "xdt", "NEW_GAME B NGM^", TRUE, "NEW_GAME"},
        {"a.gpl", "xdt", "GO RTN\nGO2 B GO^", FALSE, ""},
        {"a.a99", "xdt", "R1SAVE CLR R1^", FALSE, ""},
        {"a.gpl", "ti", " CLR DIS^", FALSE, "DISPLAY("},
        {"a.gpl", "ti", " CLR RO^", FALSE, ""},
        {"a.gpl", "ti", " B DIS^", FALSE, ""},
        {"a.gpl", "ti", " MOVE 8 FR^", FALSE, "FROM"},
        {"a.gpl", "ti", " MOVE 8 FROM RO^", FALSE, "ROM("},
        {"a.gpl", "ti", " MOVE 8 FROM @0 ^", TRUE, "TO"},
        {"a.gpl", "ti", " MOVE 8 FROM @0 TO @8 TO^", TRUE, NULL},
        {"a.gpl", "ti", " FMT XPT=1,BI^", FALSE, "BIAS="},
        {"a.gpl", "ti", " $IF @0 .DN^", FALSE, ".DNE."},
        {"a.gpl", "ti", " $IF .NOT. .CA^", FALSE, ".CARRY."},
        {"a.gpl", "ti", " $IF @0 .EQ. 1 ^", TRUE, "GOTO THEN"},
        {"a.gpl", "ti", " $IF .H. TH^", FALSE, "THEN"},
        {"a.gpl", "ti", " $FOR @0=9 DO^", FALSE, "DOWNTO"},
        {"a.gpl", "xdt", " CLR V^", TRUE, "V* V@ …"},
        {"a.gpl", "xdt", " RTN ; DCL^", TRUE, NULL},
        {"a.gpl", "xdt", " TEXT 'SH^'", TRUE, NULL},
        {"a.gpl", "xdt", " BYTE >FA^", TRUE, NULL},
        {"a.gpl", "xdt", "DCL^", TRUE, NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].text);
        g_autoptr(Fixture) fixture = make_project(cases[i].name, cases[i].dialect, cases[i].text);
        g_autoptr(GwCompletion) completion = gw_completion_new(
            fixture->file, position_of(fixture->file, cases[i].text), cases[i].was_asked);
        g_assert_cmpint(completion != NULL, ==, cases[i].first != NULL);
        if (!completion)
            continue;
        g_autoptr(GString) names = g_string_new(NULL);
        for (guint k = 0; k < completion->proposals->len; k++)
            g_string_append_printf(names, "%s ",
                                   g_array_index(completion->proposals, GwProposal, k).name);
        if (g_str_has_suffix(cases[i].first, "…"))
            g_string_append(g_string_truncate(names, strlen(cases[i].first) - strlen("…")), "…");
        g_assert_cmpstr(g_strchomp(names->str), ==, cases[i].first);
    }
}

static void test_hover(void)
{
    static const struct {
        const char *name, *dialect, *text, *part;
    } cases[] = {
        {"a.gpl", "xdt", " DA^DD 1,@>8300", "DADD source,destination\n"},
        {"a.gpl", "xdt", " DA^DD 1,@>8300", "H, GT, COND, CARRY, OVF\n"},
        {"a.gpl", "xdt", " GROM 4\n DA^DD 1,@>8300", "At >8000: 4 bytes, about "},
        {"a.a99", "xdt", " AORG >8300\n IN^C R1", "L>, A>, EQ, C, OV\n"},
        {"a.a99", "xdt", " AORG >8300\n IN^C R1", "2 bytes, about 10 cycles (3 µs)"},
        {"a.gpl", "xdt", "TEN EQU 10  ; <fingers>\n BYTE T^EN", "TEN = >0A (10)\n<fingers>\n"},
        {"a.gpl", "xdt", " CLR @>83^75", "KEY: The key"},
        {"a.gpl", "xdt", " CLR @>83^4C", "FAC+2: "},
        {"a.gpl", "ti", " CLR @0^75", "KEY: The key"},
        {"a.gpl", "ti", "K EQU >75\n CLR @^K", "KEY: The key"},
        {"a.gpl", "ti", " CLR VE^L(1)", "VEL\nThe speed of a sprite\n"},
        {"a.gpl", "ti", " $IF @0 .^H. 1 GOTO 0", "Higher, without sign\n"},
        {"a.gpl", "ti", " $IF .^H. GOTO 0", "The status bit"},
        {"a.gpl", "xdt", " CALL >^34", "ACCTON: "},
        {"a.gpl", "xdt", " XML ^6", "FADD: "},
        {"a.a99", "xdt", " MOVB R0,@>8C^02", "VDPWA: "},
        {"a.gpl", "xdt", " DATA SH^IP", "Sprites, "},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fixture) fixture = make_project(cases[i].name, cases[i].dialect, cases[i].text);
        g_autoptr(GwHover) hover =
            gw_hover_new(fixture->file, position_of(fixture->file, cases[i].text));
        g_autoptr(GString) text = g_string_new(hover->title);
        for (guint k = 0; k < hover->lines->len; k++)
            g_string_append_printf(text, "\n%s", (char *)hover->lines->pdata[k]);
        gw_assert_contains(g_string_append_c(text, '\n')->str, cases[i].part);
        g_assert_cmpint(hover->asset != NULL, ==, strstr(cases[i].text, "SH^IP") != NULL);
    }
}

static void test_fixes(void)
{
    static const struct {
        const char *name, *dialect, *text, *fixed;
    } cases[] = {
        {"a.gpl", "xdt", "START RTN\nÉÉ B STRAT\n", "START RTN\nÉÉ B START\n"},
        {"a.gpl", "xdt", "* Beep\n       CALL ACCTON\n",
         "* Beep\nACCTON EQU  >0034             ; Play the accept tone\n       CALL ACCTON\n"},
        {"a.gpl", "ti", "ONE    EQU  1\n       ST   ONE,@TIMOUT\n",
         "ONE    EQU  1\nTIMOUT EQU  >D6               ; Counts towards blanking the screen\n"
         "       ST   ONE,@TIMOUT\n"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fixture) fixture = make_project(cases[i].name, cases[i].dialect, cases[i].text);
        g_autoptr(GArray) problems = gw_problems_list(fixture->file);
        guint count;
        const GwProblem *problem = gw_problems_find_line(problems, 1, &count);
        g_assert_cmpuint(count, ==, 1);
        g_assert_nonnull(problem->fix);
        gw_text_edits_apply(problem->fix, gw_code_file_get_source(fixture->file));
        g_assert_cmpstr(fixture_text(fixture, cases[i].name), ==, cases[i].fixed);
        g_assert_true(gw_build_succeeded(gw_project_build(fixture->project)));
    }
}

static void test_problem_in_macro_shows_at_the_call(void)
{
    g_autoptr(Fixture) fixture =
        make_project("a.gpl", "xdt", " .defm go\n B STRAT\n .endm\nSTART .go\n");
    g_autoptr(GArray) problems = gw_problems_list(fixture->file);
    guint count;
    const GwProblem *problem = gw_problems_find_line(problems, 3, &count);
    g_assert_cmpuint(count, ==, 1);
    gw_assert_contains(problem->text, "STRAT");
    for (guint i = 0; i < problems->len; i++)
        g_assert_null(g_array_index(problems, GwProblem, i).fix);
}

static const char timed_text[] = " AORG >8300\n"
                                 " .defm twice\n"
                                 " INC #1\n"
                                 " INC #1\n"
                                 " .endm\n"
                                 " LI R1,>1234\n"
                                 " .twice R1\n"
                                 " TEXT '0123456789'\n";

static void test_line_table(void)
{
    g_autoptr(Fixture) fixture = fixture_new_single("a.a99", "xdt", timed_text);
    g_autoptr(GwLineTable) table = gw_line_table_new(gw_project_get_build(fixture->project),
                                                     gw_code_file_get_path(fixture->file));
    GwLineSum sum;
    g_assert_false(gw_line_table_sum(table, 0, 4, &sum));
    g_assert_true(gw_line_table_sum(table, 6, 6, &sum));
    g_assert_cmphex(sum.address, ==, 0x8304);
    g_assert_true(gw_line_table_sum(table, 0, 7, &sum));
    g_assert_cmpuint(sum.size, ==, 18);
    g_assert_cmpuint(sum.cycles, ==, 12 + 10 + 10);
    g_autofree char *bytes = gw_line_table_format_bytes(table, 6, 3);
    g_assert_cmpstr(bytes, ==, "058105…");
}

static void test_listing(void)
{
    static const char *const rows[] = {
        "6|8300|0201 1234|12| LI R1,>1234",
        "7|||| .twice R1",
        "|8304|0581|10|     + INC  R1",
        "|8306|0581|10|     + INC  R1",
        "8|8308|3031 3233 3435 3637|| TEXT '0123456789'",
        "|8310|3839||",
    };
    g_autoptr(Fixture) fixture = fixture_new_single("a.a99", "xdt", timed_text);
    g_autoptr(GwListing) listing = gw_listing_new(fixture->file);
    guint first = gw_listing_find_row(listing, 5);
    g_assert_cmpuint(gw_listing_count_rows(listing), ==, first + G_N_ELEMENTS(rows));
    for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_auto(GStrv) cells = g_new0(char *, GW_LISTING_N_COLUMNS + 1);
        for (int column = 0; column < GW_LISTING_N_COLUMNS; column++)
            cells[column] = gw_listing_format_cell(listing, first + i, column);
        g_autofree char *row = g_strjoinv("|", cells);
        g_assert_cmpstr(row, ==, rows[i]);
    }
    g_assert_cmpint(gw_listing_get_line(listing, first + 3), ==, 6);
}

static void assert_topic_exists(char *taken_topic)
{
    g_autofree char *topic = taken_topic;
    g_auto(GStrv) parts = g_strsplit(topic, "#", 2);
    g_autofree char *name = g_strdup_printf("../help/reference/%s.page", parts[0]);
    g_autofree char *page = gw_test_read(g_test_get_dir(G_TEST_BUILT), name);
    g_autofree char *section = g_strdup_printf("<section id=\"%s\">", parts[1]);
    gw_assert_contains(page, section);
    g_assert_null(strstr(strstr(page, section) + 1, section));
}

static void test_every_name_has_a_help_topic(void)
{
    for (GwLanguage language = GW_LANGUAGE_GPL; language <= GW_LANGUAGE_9900; language++) {
        for (GwDialect dialect = GW_DIALECT_XDT; dialect < GW_N_DIALECTS; dialect++) {
            if (!gw_language_has_dialect(language, dialect))
                continue;
            g_autoptr(GPtrArray) keywords = gw_asm_list_keywords((GwSyntax){language, dialect});
            for (guint i = 0; i < keywords->len; i++)
                assert_topic_exists(gw_topic_for_keyword(keywords->pdata[i]));
        }
    }
    gsize count;
    const GwKnownName *names = gw_known_names(&count);
    for (gsize i = 0; i < count; i++)
        assert_topic_exists(gw_topic_for_known_name(&names[i]));

    g_autoptr(Fixture) fixture = fixture_new_single("a.gpl", "ti", " DA 1,@0\n");
    g_autofree char *topic = gw_hover_find_help_topic(fixture->file, (GwTextPosition){0, 4});
    g_assert_cmpstr(topic, ==, "reference-gpl#dadd");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/completion", test_completion);
    g_test_add_func("/hover", test_hover);
    g_test_add_func("/problems/fixes", test_fixes);
    g_test_add_func("/problems/macro", test_problem_in_macro_shows_at_the_call);
    g_test_add_func("/line-table", test_line_table);
    g_test_add_func("/listing", test_listing);
    g_test_add_func("/help-topics", test_every_name_has_a_help_topic);
    return g_test_run();
}
