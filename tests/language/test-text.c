/* Reading lines, laying out fields, and searching. */
#include "fixture.h"
#include "language/fields.h"
#include "language/fuzzy.h"
#include "language/outline.h"
#include "language/search.h"

/* One letter for each byte: the first of the token's kind, or a blank. */
static char *paint_line(GwCodeFile *file, int number)
{
    static const char letters[] = {
        [GW_TOKEN_LABEL] = 'L',     [GW_TOKEN_INSTRUCTION] = 'I',  [GW_TOKEN_FMT_OPERATION] = 'F',
        [GW_TOKEN_DIRECTIVE] = 'D', [GW_TOKEN_PREPROCESSOR] = 'P', [GW_TOKEN_MACRO] = 'M',
        [GW_TOKEN_UNKNOWN] = '?',   [GW_TOKEN_SYMBOL] = 's',       [GW_TOKEN_REGISTER] = 'r',
        [GW_TOKEN_NUMBER] = 'n',    [GW_TOKEN_STRING] = 't',       [GW_TOKEN_KEYWORD] = 'k',
        [GW_TOKEN_PARAMETER] = 'p', [GW_TOKEN_OPERATOR] = '.',     [GW_TOKEN_COMMENT] = 'c',
    };
    GwCodeLine line;
    g_assert_true(gw_code_file_get_line(file, number, &line));
    char *painted = g_strnfill(line.length, ' ');
    const GArray *tokens = gw_code_file_tokenize(file, &line);
    for (guint i = 0; i < tokens->len; i++) {
        const GwToken *token = &g_array_index(tokens, GwToken, i);
        memset(painted + token->span.start, letters[token->kind], token->span.length);
    }
    return painted;
}

static void assert_painted(GwCodeFile *file, int line, const char *expected)
{
    g_autofree char *painted = paint_line(file, line);
    g_assert_cmpstr(painted, ==, expected);
}

static void test_comment_field_follows_the_dialect(void)
{
    static const struct {
        const char *dialect, *painted;
    } cases[] = {
        {"xdt", " II rr.n . n"},
        {"strict", " II rr.n ccc"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fixture) fixture =
            fixture_new_single("a.a99", cases[i].dialect, " LI R1,1 * 2\n");
        assert_painted(fixture->file, 0, cases[i].painted);
    }
}

static void test_copied_file_takes_the_dialect_of_its_unit(void)
{
    g_autoptr(Fixture) fixture = fixture_new("main.gpl=ti", "part.gpl", " DATA :A:\n", "main.gpl",
                                             " COPY \"part.gpl\"\n", NULL);
    g_assert_cmpint(gw_code_file_get_syntax(fixture->file).dialect, ==, GW_DIALECT_TI);
    assert_painted(fixture->file, 0, " DDDD ttt");
}

static void test_state_follows_edits(void)
{
    g_autoptr(Fixture) fixture = fixture_new_single("a.gpl", "ti", " DATA 1;\n ALL\n");
    assert_painted(fixture->file, 1, " sss");
    gw_source_edit(gw_code_file_get_source(fixture->file), &(GwSourceEdit){{0, 7}, {0, 8}, "\n"});
    assert_painted(fixture->file, 2, " III");
    GwCodeLine line;
    g_assert_true(gw_code_file_get_line(fixture->file, 3, &line));
    g_assert_false(gw_code_file_get_line(fixture->file, 4, &line));
}

static void test_scripts_and_notes(void)
{
    g_autoptr(Fixture) fixture =
        fixture_new("a.gpl", "t.gws", "case it moves # why\nexpect cpu SCORE 00FF\n", "a.gpl",
                    " RTN\n", "notes.txt", "LOOP B LOOP\n", NULL);
    assert_painted(fixture->file, 0, "DDDD tt ttttt ccccc");
    assert_painted(fixture->file, 1, "IIIIII kkk sssss nnnn");
    g_autoptr(GArray) outline = gw_outline_read(fixture->file);
    g_assert_cmpuint(outline->len, ==, 1);
    g_assert_cmpstr(g_array_index(outline, GwOutlineItem, 0).name, ==, "it moves");

    g_autoptr(GwCodeFile) notes = fixture_open(fixture, "notes.txt");
    g_assert_cmpint(gw_code_file_get_kind(notes), ==, GW_TEXT_PLAIN);
    assert_painted(notes, 0, "           ");
}

static void test_outline(void)
{
    g_autoptr(Fixture) fixture = fixture_new_single(
        "a.a99", "xdt",
        "TEN EQU 10\nstart:\n CLR R0\n! JMP -!\n .defm two\n .endm\nTABLE\n DATA 1\n");
    g_autoptr(GArray) outline = gw_outline_read(fixture->file);
    const GwOutlineItem expected[] = {{"TEN", GW_SYMBOL_CONSTANT, 0},
                                      {"start", GW_SYMBOL_CODE, 1},
                                      {"two", GW_SYMBOL_MACRO, 4},
                                      {"TABLE", GW_SYMBOL_DATA, 6}};
    g_assert_cmpuint(outline->len, ==, G_N_ELEMENTS(expected));
    for (guint i = 0; i < outline->len; i++) {
        const GwOutlineItem *item = &g_array_index(outline, GwOutlineItem, i);
        g_assert_cmpstr(item->name, ==, expected[i].name);
        g_assert_cmpint(item->kind, ==, expected[i].kind);
        g_assert_cmpint(item->line, ==, expected[i].line);
    }
    g_assert_cmpint(gw_outline_find_line(outline, 3), ==, 1);
}

static void test_tab(void)
{
    static const struct {
        const char *before, *after;
    } cases[] = {
        {"^", "       ^"},
        {"LOOP^", "LOOP   ^"},
        {"LONGLABEL^", "LONGLABEL ^"},
        {"LOOP   ST^", "LOOP   ST   ^"},
        {"       RTN^", "       RTN                    ^"},
        {"       ST   1,@X^", "       ST   1,@X              ^"},
        {"       MOVE 8,G@SOMEWHERE,V@>400^", "       MOVE 8,G@SOMEWHERE,V@>400  ^"},
        {"LO^OP   ST   1,@X  why", "LOOP   ^ST   1,@X  why"},
        {"LOOP   ST   ^1,@X  why", "LOOP   ST   1,@X  ^why"},
        {"^ST 1,@X", "       ^ST 1,@X"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(cases[i].before);
        g_string_replace(text, "^", "", 1);
        g_autoptr(Fixture) fixture = fixture_new_single("a.gpl", "xdt", text->str);
        GwTabMove move =
            gw_fields_tab_forward(fixture->file, position_of(fixture->file, cases[i].before));
        g_autofree char *padding = move.padding;
        g_string_insert(g_string_insert(text, move.index, "^"), move.index, padding);
        g_assert_cmpstr(text->str, ==, cases[i].after);
    }
    g_autoptr(Fixture) fixture = fixture_new_single("a.gpl", "xdt", "LOOP ST 1,@X  why");
    g_assert_cmpuint(gw_fields_tab_backward(fixture->file, (GwTextPosition){0, 14}), ==, 8);
    g_assert_cmpuint(gw_fields_tab_backward(fixture->file, (GwTextPosition){0, 5}), ==, 0);
}

static void test_tab_keeps_the_habit_of_the_file(void)
{
    g_autoptr(Fixture) fixture = fixture_new_single("a.a99", "xdt", "\tclr\tr0\n\tclr\tr1\n\tinc");
    GwTabMove move = gw_fields_tab_forward(fixture->file, (GwTextPosition){2, 4});
    g_assert_cmpstr(move.padding, ==, "\t");
    g_free(move.padding);
}

static void assert_aligned(const char *dialect, const char *text, const char *expected)
{
    g_autoptr(Fixture) fixture = fixture_new_single("a.gpl", dialect, text);
    g_autoptr(GArray) edits = gw_fields_align(fixture->file, &GW_FIELD_LAYOUT_DEFAULT, 0, G_MAXINT);
    gw_text_edits_apply(edits, gw_code_file_get_source(fixture->file));
    g_assert_cmpstr(fixture_text(fixture, "a.gpl"), ==, expected);
}

static void test_align(void)
{
    assert_aligned("xdt", "* a  note\nGO: TEXT 'a  é';très\n RTN   back\nEND1\n",
                   "* a  note\nGO:    TEXT 'a  é'            ;très\n"
                   "       RTN                    back\nEND1\n");
    assert_aligned("ti", " DATA 1; one\n  2 two\n",
                   "       DATA 1;                one\n            2                 two\n");
}

static void test_toggle_comment(void)
{
    const char *text = "LOOP B LOOP\n\n* note\n RTN\n";
    g_autoptr(Fixture) fixture = fixture_new_single("a.gpl", "xdt", text);
    const char *expected[] = {"*LOOP B LOOP\n\n** note\n* RTN\n", text};
    for (gsize i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_autoptr(GArray) edits = gw_fields_toggle_comment(fixture->file, 0, 3);
        gw_text_edits_apply(edits, gw_code_file_get_source(fixture->file));
        g_assert_cmpstr(fixture_text(fixture, "a.gpl"), ==, expected[i]);
    }
}

static guint count_matches(Fixture *fixture, const char *pattern, GwSearchFlags flags)
{
    g_autoptr(GArray) matches = gw_search_find(fixture->project, pattern, flags, 100, NULL);
    return matches->len;
}

static void test_search(void)
{
    g_autoptr(Fixture) fixture =
        fixture_new("a.gpl", "a.gpl", "ONE B ONE2\n* é one (1)\n", "b.txt", "one", NULL);
    g_assert_cmpuint(count_matches(fixture, "one", 0), ==, 4);
    g_assert_cmpuint(count_matches(fixture, "one", GW_SEARCH_MATCH_CASE), ==, 2);
    g_assert_cmpuint(count_matches(fixture, "one", GW_SEARCH_WHOLE_WORDS), ==, 3);
    g_assert_cmpuint(count_matches(fixture, "(1", 0), ==, 1);
    g_assert_cmpuint(count_matches(fixture, "É", 0), ==, 1);
    g_assert_cmpuint(count_matches(fixture, "x*", GW_SEARCH_REGEX), ==, 0);
    g_autoptr(GArray) limited = gw_search_find(fixture->project, "one", 0, 3, NULL);
    g_assert_cmpuint(limited->len, ==, 3);
    const GwMatch *match = &g_array_index(limited, GwMatch, 2);
    g_assert_cmpuint(match->start, ==, 5);
    g_assert_cmpint(gw_match_find_line(match, "\n\n\n* é one (1)"), ==, 3);
    g_assert_cmpint(gw_match_find_line(match, "\n* gone\n"), ==, -1);

    g_autoptr(GError) error = NULL;
    g_assert_null(gw_search_find(fixture->project, "(1", GW_SEARCH_REGEX, 100, &error));
    g_assert_true(error->domain == G_REGEX_ERROR);
}

static void test_replace(void)
{
    static const struct {
        const char *pattern;
        GwSearchFlags flags;
        const char *replacement, *result;
    } cases[] = {
        {"a", 0, "\\1", "* \\11 \\12\n"},
        {"a(\\d)", GW_SEARCH_REGEX, "\\1\\n*", "* 1\n* 2\n*\n"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Fixture) fixture = fixture_new_single("a.gpl", "xdt", "* a1 A2\n");
        g_autoptr(GPtrArray) files = gw_search_replace(fixture->project, cases[i].pattern,
                                                       cases[i].flags, cases[i].replacement, NULL);
        g_assert_cmpuint(files->len, ==, 1);
        gw_text_edits_apply(((GwFileEdits *)files->pdata[0])->edits,
                            gw_code_file_get_source(fixture->file));
        g_assert_cmpstr(fixture_text(fixture, "a.gpl"), ==, cases[i].result);
    }
}

static void test_fuzzy(void)
{
    const char *const best_first[] = {"Ship", "SHIP_SIZE", "BIG_SHIP", "WARSHIP", "SHAPE_INP"};
    for (gsize i = 1; i < G_N_ELEMENTS(best_first); i++) {
        g_assert_cmpint(gw_fuzzy_score("ship", best_first[i]), >, GW_FUZZY_NO_MATCH);
        g_assert_cmpint(gw_fuzzy_score("ship", best_first[i - 1]), >,
                        gw_fuzzy_score("ship", best_first[i]));
    }
    g_assert_cmpint(gw_fuzzy_score("ship", "PIHS"), ==, GW_FUZZY_NO_MATCH);
    g_autofree char *markup = gw_fuzzy_markup("ä<", "aÄ<b>");
    g_assert_cmpstr(markup, ==, "a<b>Ä&lt;</b>b&gt;");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tokens/comment-field", test_comment_field_follows_the_dialect);
    g_test_add_func("/tokens/copied-file", test_copied_file_takes_the_dialect_of_its_unit);
    g_test_add_func("/tokens/edits", test_state_follows_edits);
    g_test_add_func("/tokens/scripts-and-notes", test_scripts_and_notes);
    g_test_add_func("/outline", test_outline);
    g_test_add_func("/fields/tab", test_tab);
    g_test_add_func("/fields/habit", test_tab_keeps_the_habit_of_the_file);
    g_test_add_func("/fields/align", test_align);
    g_test_add_func("/fields/toggle-comment", test_toggle_comment);
    g_test_add_func("/search/find", test_search);
    g_test_add_func("/search/replace", test_replace);
    g_test_add_func("/fuzzy", test_fuzzy);
    return g_test_run();
}
