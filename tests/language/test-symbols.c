/* Definitions, references and renaming. */
#include "fixture.h"
#include "language/rename.h"

static const char main_text[] = "       COPY \"Parts\\Equates.gpl\"\n"
                                "START  ST   LIVES,@SCORE      LIVES at first\n"
                                "       TEXT 'LIVES'\n"
                                "       .ifdef NEVER\n"
                                "       BYTE lives\n"
                                "       .endif\n"
                                "       .defm clear\n"
                                "       CLR  @$1\n"
                                "       .endm\n"
                                "       .clear SCORE\n"
                                "!      BR   !\n"
                                "!      BR   -!\n"
                                "       MOVE SHIP_SIZE,G@SHIP,V@>400\n"
                                "       XML  FAST\n"
                                "       ST   @KEY,@SCORE\n"
                                "LOOP   B    LOOP\n";

static Fixture *make_project(void)
{
    g_autofree char *sprite = make_sprite_text();
    Fixture *fixture = fixture_new("main.gpl fast.a99", "main.gpl", main_text, "parts/equates.gpl",
                                   "LIVES  EQU  3\nSCORE  EQU  >8300\n", "fast.a99",
                                   "FAST   LI   R0,LIVES\nLOOP   JMP  LOOP\n", "unused.gpl",
                                   "LIVES  EQU  9\n BYTE LIVES\n", "game.gws",
                                   "expect cpu SCORE 03 # SCORE\n", "ship.sprites", sprite, NULL);
    g_assert_true(gw_build_succeeded(gw_project_get_build(fixture->project)));
    return fixture;
}

static void assert_defined_at(GwCodeFile *file, const char *marked, const char *name, guint line)
{
    g_autoptr(GwMeaning) meaning = gw_meaning_new(file, position_of(file, marked));
    g_assert_nonnull(meaning);
    g_assert_nonnull(meaning->path);
    g_autofree char *base = g_path_get_basename(meaning->path);
    g_assert_cmpstr(base, ==, name);
    g_assert_cmpuint(meaning->line, ==, line);
}

static void test_definitions(void)
{
    g_autoptr(Fixture) fixture = make_project();
    GwCodeFile *file = fixture->file;
    assert_defined_at(file, "^LIVES,", "equates.gpl", 1);
    assert_defined_at(file, "LIVES^,", "equates.gpl", 1);
    assert_defined_at(file, "@^SCORE", "equates.gpl", 2);
    assert_defined_at(file, ".cl^ear", "main.gpl", 7);
    assert_defined_at(file, "BR   ^!", "main.gpl", 12);
    assert_defined_at(file, "BR   -^!", "main.gpl", 11);
    assert_defined_at(file, "G@SH^IP", "ship.sprites", 1);
    assert_defined_at(file, "FA^ST", "fast.a99", 1);
    assert_defined_at(file, "B    LO^OP", "main.gpl", 16);
    g_assert_null(gw_meaning_new(file, position_of(file, "LIV^ES at first")));
    g_assert_null(gw_meaning_new(file, position_of(file, "'LIV^ES'")));
    g_assert_true(g_str_has_suffix(gw_symbols_find_copied_file(file, 0), "/parts/equates.gpl"));
    g_assert_null(gw_symbols_find_copied_file(file, 1));

    g_autoptr(GwCodeFile) fast = fixture_open(fixture, "fast.a99");
    assert_defined_at(fast, "JMP  ^LOOP", "fast.a99", 2);
    g_autoptr(GwCodeFile) unused = fixture_open(fixture, "unused.gpl");
    assert_defined_at(unused, "BYTE ^LIVES", "unused.gpl", 1);
    g_autoptr(GwCodeFile) script = fixture_open(fixture, "game.gws");
    assert_defined_at(script, "cpu ^SCORE", "equates.gpl", 2);
}

static void assert_uses(Fixture *fixture, const char *marked, const char *expected)
{
    g_autoptr(GwMeaning) meaning =
        gw_meaning_new(fixture->file, position_of(fixture->file, marked));
    g_autoptr(GArray) uses = gw_meaning_find_uses(meaning, fixture->project);
    g_autoptr(GString) places = g_string_new(NULL);
    for (guint i = 0; i < uses->len; i++) {
        const GwMatch *use = &g_array_index(uses, GwMatch, i);
        g_string_append_printf(places, "%s:%d ", strrchr(use->path, '/') + 1, use->line + 1);
    }
    g_assert_cmpstr(g_strchomp(places->str), ==, expected);
}

static void test_references(void)
{
    g_autoptr(Fixture) fixture = make_project();
    assert_uses(fixture, "^LIVES,", "equates.gpl:1 main.gpl:2 main.gpl:5 fast.a99:1");
    assert_uses(fixture, "@^SCORE", "equates.gpl:2 main.gpl:2 main.gpl:10 main.gpl:15 game.gws:1");
    assert_uses(fixture, "B    ^LOOP", "main.gpl:16 main.gpl:16");
    assert_uses(fixture, ".defm ^clear", "main.gpl:7 main.gpl:10");
    assert_uses(fixture, "BR   ^!", "main.gpl:11 main.gpl:12");
}

static gboolean try_rename(Fixture *fixture, const char *marked, const char *name, GError **error)
{
    g_autoptr(GwRename) rename =
        gw_rename_new(fixture->file, position_of(fixture->file, marked), name, error);
    if (!rename || !gw_rename_change_project(rename, fixture->project, error))
        return FALSE;
    for (guint i = 0; i < rename->files->len; i++) {
        const GwFileEdits *file = rename->files->pdata[i];
        gw_text_edits_apply(file->edits,
                            GW_SOURCE(gw_project_find_document(fixture->project, file->path)));
    }
    g_assert_true(gw_build_succeeded(gw_project_build(fixture->project)));
    return TRUE;
}

static void assert_renamed(Fixture *fixture, const char *marked, const char *name)
{
    g_autoptr(GError) error = NULL;
    try_rename(fixture, marked, name, &error);
    g_assert_no_error(error);
}

static void assert_refused(Fixture *fixture, const char *marked, const char *name, const char *why)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(try_rename(fixture, marked, name, &error));
    gw_assert_contains(error->message, why);
}

static void test_rename(void)
{
    g_autoptr(Fixture) fixture = make_project();
    assert_renamed(fixture, "^LIVES,", "Men");
    gw_assert_contains(fixture_text(fixture, "main.gpl"),
                       "ST   Men,@SCORE      LIVES at first\n       TEXT 'LIVES'\n"
                       "       .ifdef NEVER\n       BYTE Men\n");
    gw_assert_contains(fixture_text(fixture, "parts/equates.gpl"), "Men    EQU  3\n");
    gw_assert_contains(fixture_text(fixture, "fast.a99"), "R0,Men\n");
    gw_assert_contains(fixture_text(fixture, "unused.gpl"), "BYTE LIVES");

    assert_renamed(fixture, "@^SCORE", "POINTS");
    g_assert_cmpstr(fixture_text(fixture, "game.gws"), ==, "expect cpu POINTS 03 # SCORE\n");
    assert_renamed(fixture, "B    ^LOOP", "FOR_EVER");
    gw_assert_contains(fixture_text(fixture, "main.gpl"), "FOR_EVER B    FOR_EVER\n");
    gw_assert_contains(fixture_text(fixture, "fast.a99"), "LOOP   JMP  LOOP");
    assert_renamed(fixture, ".^clear", "zero");
    gw_assert_contains(fixture_text(fixture, "main.gpl"), ".defm zero\n");
    gw_assert_contains(fixture_text(fixture, "main.gpl"), ".zero POINTS\n");
    assert_renamed(fixture, "BR   ^!", "next");
    gw_assert_contains(fixture_text(fixture, "main.gpl"), "!      BR   !next\n!next  BR   -!\n");
}

static void test_rename_refusals(void)
{
    g_autoptr(Fixture) fixture = make_project();
    assert_refused(fixture, "^LIVES,", "score", "already defined in equates.gpl, line 2");
    assert_refused(fixture, "^LIVES,", "TWO WORDS", "cannot be a name");
    assert_refused(fixture, "^LIVES,", "9LIVES", "cannot be a name");
    assert_refused(fixture, "^LIVES,", "", "cannot be a name");
    assert_refused(fixture, "^LIVES,", "KEY", "already in use");
    assert_refused(fixture, "^LIVES,", "NEVER", "would change the program’s bytes");
    assert_refused(fixture, "^LIVES,", "R0", "would");
    assert_refused(fixture, "@^KEY", "PRESSED", "No source of this project defines");
    assert_refused(fixture, "^SHIP_SIZE", "LENGTH", "Rename “SHIP” instead");
    assert_refused(fixture, "^XML", "OTHER", "no symbol");
    g_assert_cmpstr(fixture_text(fixture, "main.gpl"), ==, main_text);
}

static void test_rename_asset(void)
{
    g_autofree char *sprite = make_sprite_text();
    g_autoptr(Fixture) fixture = fixture_new(
        "main.gpl", "main.gpl", " MOVE SHIP_SIZE,G@SHIP,V@>400\n COPY \"art/ship.sprites\"\n",
        "art/ship.sprites", sprite, NULL);
    assert_renamed(fixture, "G@^SHIP", "BOAT");
    g_assert_cmpstr(fixture_text(fixture, "main.gpl"), ==,
                    " MOVE BOAT_SIZE,G@BOAT,V@>400\n COPY \"art/boat.sprites\"\n");
    g_assert_nonnull(gw_project_find_document(fixture->project, "art/boat.sprites"));
}

static void test_rename_reaches_the_menu(void)
{
    g_autoptr(Fixture) fixture = fixture_new_single("main.gpl", "xdt", "START B START\n");
    g_autoptr(GwSettings) settings = gw_settings_copy(gw_project_get_settings(fixture->project));
    gw_settings_add_header_item(settings, GW_HEADER_PROGRAM, "START", "GAME");
    g_assert_true(gw_project_set_settings(fixture->project, settings, NULL));
    gw_project_build(fixture->project);
    assert_renamed(fixture, "^START", "MAIN");
    g_autofree char *saved = gw_test_read(fixture->folder, "test.gromwell");
    gw_assert_contains(saved, "MAIN:GAME");
}

static void test_strict_names_count_six_letters(void)
{
    g_autoptr(Fixture) fixture =
        fixture_new_single("a.a99", "strict", "COUNTER DATA 0\n INC @COUNTE\nOTHERS DATA 0\n");
    assert_defined_at(fixture->file, "@^COUNTE", "a.a99", 1);
    assert_renamed(fixture, "^COUNTER", "TALLY");
    g_assert_cmpstr(fixture_text(fixture, "a.a99"), ==,
                    "TALLY DATA 0\n INC @TALLY\nOTHERS DATA 0\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/symbols/definitions", test_definitions);
    g_test_add_func("/symbols/references", test_references);
    g_test_add_func("/rename/everywhere", test_rename);
    g_test_add_func("/rename/refusals", test_rename_refusals);
    g_test_add_func("/rename/asset", test_rename_asset);
    g_test_add_func("/rename/menu", test_rename_reaches_the_menu);
    g_test_add_func("/rename/strict", test_strict_names_count_six_letters);
    return g_test_run();
}
