#include "assemble.h"

#include "asm/lexer.h"

static const GwSyntax xdt = {GW_LANGUAGE_GPL, GW_DIALECT_XDT},
                      ti = {GW_LANGUAGE_GPL, GW_DIALECT_TI},
                      tool = {GW_LANGUAGE_GPL, GW_DIALECT_TIIMAGETOOL},
                      cpu = {GW_LANGUAGE_9900, GW_DIALECT_XDT},
                      strict = {GW_LANGUAGE_9900, GW_DIALECT_STRICT},
                      relaxed = {GW_LANGUAGE_9900, GW_DIALECT_RELAXED};

static char *split_with(GwSyntax syntax, GwLexState *state, const char *line)
{
    GwLineFields fields;
    gw_asm_split_line(syntax, line, strlen(line), state, &fields);
    const GwSpan spans[] = {fields.label, fields.mnemonic, fields.operands, fields.comment};
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(spans); i++)
        g_string_append_printf(text, "[%.*s]", (int)spans[i].length, line + spans[i].start);
    return g_string_free(text, FALSE);
}

static char *split(GwSyntax syntax, const char *line)
{
    return split_with(syntax, &(GwLexState){0}, line);
}

/* Each token after a letter for its kind; operators stand bare. */
static char *tokenize(GwSyntax syntax, const char *line)
{
    static const char letters[] = "LIFDPM?SRNTKA C";
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(GwToken));
    gw_asm_tokenize_line(syntax, line, strlen(line), &(GwLexState){0}, tokens);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < tokens->len; i++) {
        const GwToken *token = &g_array_index(tokens, GwToken, i);
        if (token->kind == GW_TOKEN_OPERATOR)
            g_string_append_len(text, line + token->span.start, token->span.length);
        else
            g_string_append_printf(text, "%c{%.*s}", letters[token->kind], (int)token->span.length,
                                   line + token->span.start);
    }
    return g_string_free(text, FALSE);
}

static void test_fields(void)
{
    gw_assert_text(split(cpu, "L: LI R1,1 * 2  note"), "[L][LI][R1,1 * 2][note]");
    gw_assert_text(split(strict, "L LI R1,1 * 2  note"), "[L][LI][R1,1][* 2  note]");
    gw_assert_text(split(relaxed, "L LI R1,1  * 2 ; note"), "[L][LI][R1,1  * 2][; note]");
    gw_assert_text(split(cpu, " TEXT 'a  ;''b';c"), "[][TEXT]['a  ;''b'][;c]");
    gw_assert_text(split(cpu, " RT back we go"), "[][RT][][back we go]");
    gw_assert_text(split(cpu, "* all of it"), "[][][][* all of it]");
    gw_assert_text(split(ti, " MOVE 1 FROM @1 TO @2 TO SAVE IT"),
                   "[][MOVE][1 FROM @1 TO @2][TO SAVE IT]");
    gw_assert_text(split(ti, " $IF @A .EQ. : : THEN BLANK"), "[][$IF][@A .EQ. : : THEN][BLANK]");
    gw_assert_text(split(ti, " $FOR @A = 1 TO 2 ALL ROWS"), "[][$FOR][@A = 1 TO 2][ALL ROWS]");
}

static void test_state(void)
{
    GwLexState state = 0;
    gw_assert_text(split_with(ti, &state, " DATA 1;  ONE"), "[][DATA][1;][ONE]");
    gw_assert_text(split_with(ti, &state, "      2   TWO"), "[][][2][TWO]");
    gw_assert_text(split_with(ti, &state, "      RTN"), "[][RTN][][]");
    static const char *const lines[] = {" FMT", " FOR 2", " FEND", " FEND"};
    for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_free(split_with(xdt, &state, lines[i]));
        g_assert_cmpint(gw_lex_state_in_fmt(state), ==, i < 3);
    }
}

static void test_tokens(void)
{
    gw_assert_text(tokenize(cpu, "! mov @TAB+>10>>1(r15),*R16+ ;c"),
                   "L{!}I{mov}@S{TAB}+N{>10}>>N{1}(R{r15}),*S{R16}+C{;c}");
    gw_assert_text(tokenize(cpu, " .m #1,W#'A',-!x,$"), "M{.m}A{#1},K{W#}T{'A'},-S{!x},$");
    gw_assert_text(tokenize(xdt, " MOVE $1,G@V*2,V*A&1"),
                   "I{MOVE}A{$1},K{G@}S{V}*N{2},K{V*}S{A}&N{1}");
    gw_assert_text(tokenize(xdt, " .ifeq :10"), "P{.ifeq}N{:10}");
    gw_assert_text(tokenize(xdt, " HTEX 'a"), "F{HTEX}T{'a}");
    gw_assert_text(tokenize(xdt, " XYZ"), "?{XYZ}");
    gw_assert_text(tokenize(tool, " MOVE 1 BYTES FROM VDP@A TO VREG1"),
                   "I{MOVE}N{1}K{BYTES}K{FROM}K{VDP@}S{A}K{TO}K{VREG1}");
    gw_assert_text(tokenize(ti, " $IF RAM(X) .DEQ. :A: GOTO #RAM"),
                   "M{$IF}K{RAM}(S{X})K{.DEQ.}T{:A:}K{GOTO}#S{RAM}");
    gw_assert_text(tokenize(ti, " DATA &1,0FF"), "D{DATA}N{&1},N{0FF}");
}

static void test_keywords(void)
{
    g_assert_cmpstr(gw_asm_find_keyword(ti, 0, "da", -1)->gpl->mnemonic, ==, "DADD");
    g_assert_cmpstr(gw_asm_find_keyword(ti, 0, "SRA", -1)->syntax, ==, "destination,count");
    g_assert_cmpstr(gw_asm_find_keyword(xdt, 0, "SRA", -1)->syntax, ==, "count,destination");
    g_assert_cmpstr(gw_asm_find_keyword(tool, 0, "END", -1)->gpl->mnemonic, ==, "FEND");
    g_assert_null(gw_asm_find_keyword(tool, 0, "HTEX", -1));
    for (const GwSyntax *syntax = (GwSyntax[]){xdt, ti, tool, cpu, {0}}; syntax->dialect;
         syntax++) {
        g_autoptr(GPtrArray) keywords = gw_asm_list_keywords(*syntax);
        g_assert_cmpuint(keywords->len, >, 90);
        for (guint i = 0; i < keywords->len; i++) {
            const GwKeyword *keyword = keywords->pdata[i];
            g_assert_true(gw_asm_find_keyword(*syntax, 0, keyword->name, -1) == keyword);
        }
    }
}

static char *guess(const char *path, const char *text)
{
    GwSyntax syntax =
        gw_syntax_guess((GwSyntax){GW_LANGUAGE_AUTO, GW_DIALECT_AUTO}, path, text, strlen(text));
    return g_strdup_printf("%s %s", gw_language_name(syntax.language),
                           gw_dialect_name(syntax.dialect));
}

static void test_guess(void)
{
    gw_assert_text(guess("a.gpl", ""), "gpl xdt");
    gw_assert_text(guess("a.a99", ""), "9900 xdt");
    gw_assert_text(guess("a.gpl", " MOV R1,R2\n"), "9900 xdt");
    gw_assert_text(guess("a.asm", " MOV R1,R2 COPY IT\n"), "9900 strict");
    gw_assert_text(guess("a.asm", " DATA #START\n"), "gpl ti");
    gw_assert_text(guess("a.gpl", " FMT\n PRINTH \"A\"\n END\n"), "gpl tiimagetool");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/asm/lexer/fields", test_fields);
    g_test_add_func("/asm/lexer/state", test_state);
    g_test_add_func("/asm/lexer/tokens", test_tokens);
    g_test_add_func("/asm/lexer/keywords", test_keywords);
    g_test_add_func("/asm/lexer/guess", test_guess);
    return g_test_run();
}
