/* Half-typed and mangled sources: every question at every position gets an answer that lies within
 * the line, also while the build is behind the text. */
#include "fixture.h"
#include "language/completion.h"
#include "language/convert.h"
#include "language/fields.h"
#include "language/hover.h"
#include "language/listing.h"
#include "language/problems.h"
#include "language/symbols.h"
#include "language/units.h"

enum {
    ROUNDS = 25,
    QUESTIONS = 12,
};

static const char *const samples[][3] = {
    {"a.gpl", "xdt",
     "N: EQU >8300+2 ; é\n! ST 'a'&3,V*N(@N)\n FMT\n FOR 2\nIN HTEXT 'A'\n FEND\n FEND\n BR -!\n"
     " STRI 'X',>41\n DATA $,N\n END\n"},
    {"a.gpl", "ti",
     "N EQU 2\nGO $IF .BIT5 @N .EQ. 1 THEN\n FMT 2('@N',:A:;\n 3^)\n $ELSE\n DATA #GO,:A: é\n "
     "$END\n"
     " MOVE 1 FROM ROM(#GO(N)) TO CHAR(1)\n $CASE N OF GO,GO\n"},
    {"a.a99", "xdt",
     " .defm m\n LI #1,S#L\n .endm\nP REQU R1\nL .m P\n! JMP -!\n TEXT 'a''b'\n BSS 3\n"},
};

static void mangle(GwSource *source, GRand *dice)
{
    static const char *const scraps[] = {"",  "",  " ", "\t", "\n", "'", ":", "(", ")", ",",
                                         ";", "!", "*", "$",  "#",  "@", ".", "é", "-", "1"};
    g_autofree char *old = g_strdup(gw_source_get_text(source));
    const char *start =
        g_utf8_offset_to_pointer(old, g_rand_int_range(dice, 0, g_utf8_strlen(old, -1)));
    const char *end = g_rand_boolean(dice) ? g_utf8_next_char(start) : start;
    g_autofree char *text =
        g_strdup_printf("%.*s%s%s", (int)(start - old), old,
                        scraps[g_rand_int_range(dice, 0, G_N_ELEMENTS(scraps))], end);
    gw_document_set_text(GW_DOCUMENT(source), text, NULL);
}

static void ask_at(GwCodeFile *file, const GwCodeLine *line, guint index)
{
    GwTextPosition position = {line->number, (int)index};
    g_autoptr(GwHover) hover = gw_hover_new(file, position);
    g_assert_true(!hover || (hover->span.start <= index && index <= gw_span_end(hover->span)));
    g_autoptr(GwCompletion) completion = gw_completion_new(file, position, TRUE);
    g_assert_true(!completion ||
                  (completion->start <= index && g_utf8_validate(completion->word, -1, NULL)));
    GwTabMove move = gw_fields_tab_forward(file, position);
    g_assert_cmpuint(move.index, <=, line->length);
    g_free(move.padding);
    g_autoptr(GwMeaning) meaning = gw_meaning_new(file, position);
    g_autoptr(GArray) uses =
        meaning ? gw_meaning_find_uses(meaning, gw_code_file_get_project(file)) : NULL;
    g_assert_true(!uses || uses->len > 0);
}

static void ask(GwCodeFile *file, GRand *dice)
{
    GwCodeLine line;
    for (int i = 0; i < QUESTIONS; i++) {
        if (gw_code_file_get_line(file, g_rand_int_range(dice, 0, 12), &line))
            ask_at(file, &line,
                   gw_code_line_get_index(&line, g_rand_int_range(dice, 1, line.length + 2)));
    }
    g_autoptr(GArray) problems = gw_problems_list(file);
    for (guint i = 0; i < problems->len; i++) {
        const GwProblem *problem = &g_array_index(problems, GwProblem, i);
        g_assert_true(gw_code_file_get_line(file, problem->line, &line));
        g_assert_true(problem->start <= problem->end && problem->end <= line.length);
    }
    g_autoptr(GwListing) listing = gw_listing_new(file);
    for (guint row = 0; row < gw_listing_count_rows(listing); row++) {
        g_autofree char *text = gw_listing_format_cell(listing, row, GW_LISTING_SOURCE);
        g_assert_true(g_utf8_validate(text, -1, NULL));
    }
}

static void assert_aligning_keeps_the_bytes(Fixture *fixture)
{
    const char *path = gw_code_file_get_path(fixture->file);
    g_autoptr(GwAssembly) before = gw_assembly_ref(gw_units_find(fixture->project, path));
    g_autoptr(GArray) edits = gw_fields_align(fixture->file, &GW_FIELD_LAYOUT_DEFAULT, 0, G_MAXINT);
    gw_text_edits_apply(edits, gw_code_file_get_source(fixture->file));
    gw_project_build(fixture->project);
    if (gw_assembly_succeeded(before))
        g_assert_true(
            gw_units_have_same_bytes(before, gw_units_find(fixture->project, path), NULL));
}

static void test_sample(const void *data)
{
    const char *const *sample = data;
    g_autoptr(Fixture) fixture = fixture_new_single(sample[0], sample[1], sample[2]);
    GwSource *source = gw_code_file_get_source(fixture->file);
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    for (int round = 0; round < ROUNDS * (g_test_thorough() ? 200 : 1); round++) {
        gw_document_set_text(GW_DOCUMENT(source), sample[2], NULL);
        for (int i = 0; i <= round % 3; i++)
            mangle(source, dice);
        g_test_message("%s", gw_source_get_text(source));
        ask(fixture->file, dice);
        gw_project_build(fixture->project);
        ask(fixture->file, dice);
        g_autoptr(GError) error = NULL;
        g_autoptr(GwConversion) conversion = gw_conversion_new(fixture->file, &error);
        g_assert_true(!conversion != !error);
        assert_aligning_keeps_the_bytes(fixture);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/damaged/xdt", samples[0], test_sample);
    g_test_add_data_func("/damaged/ti", samples[1], test_sample);
    g_test_add_data_func("/damaged/9900", samples[2], test_sample);
    return g_test_run();
}
