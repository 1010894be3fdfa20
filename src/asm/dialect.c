#include "asm/dialect.h"

#include "asm/fields.h"
#include "base/files.h"

enum {
    LINES_TO_JUDGE = 2000
}; /* of those with a mnemonic */

static const char *const language_names[] = {"gpl", "9900", "auto", NULL};
static const char *const dialect_names[] = {"auto", "xdt", "strict",      "relaxed",
                                            "ti",   "rag", "tiimagetool", NULL};
static const char *const cpu_names[] = {"9900", "9995", "f18a", NULL};

static int find_name(const char *const *names, const char *name)
{
    for (int i = 0; names[i]; i++) {
        if (g_ascii_strcasecmp(names[i], name) == 0)
            return i;
    }
    return -1;
}

const char *gw_language_name(GwLanguage language)
{
    return language_names[language];
}

const char *gw_dialect_name(GwDialect dialect)
{
    return dialect_names[dialect];
}

const char *gw_cpu_model_name(GwCpuModel cpu)
{
    return cpu_names[cpu];
}

gboolean gw_language_from_name(const char *name, GwLanguage *language)
{
    int found = find_name(language_names, name);
    if (found >= 0)
        *language = found;
    return found >= 0;
}

gboolean gw_dialect_from_name(const char *name, GwDialect *dialect)
{
    int found = find_name(dialect_names, name);
    if (found >= 0)
        *dialect = found;
    return found >= 0;
}

gboolean gw_cpu_model_from_name(const char *name, GwCpuModel *cpu)
{
    int found = find_name(cpu_names, name);
    if (found >= 0)
        *cpu = found;
    return found >= 0;
}

gboolean gw_language_has_dialect(GwLanguage language, GwDialect dialect)
{
    return language != GW_LANGUAGE_9900 || dialect < GW_DIALECT_TI;
}

/* Whether two terms follow each other with no operator between, as when a comment is misread. */
static gboolean has_loose_term(const char *text, const GArray *tokens)
{
    gboolean after_term = FALSE, after_star = FALSE;
    for (guint i = 0; i < tokens->len; i++) {
        const GwToken *token = &g_array_index(tokens, GwToken, i);
        gboolean is_term = token->kind >= GW_TOKEN_SYMBOL && token->kind <= GW_TOKEN_STRING;
        if (is_term && after_term)
            return TRUE;
        after_term = is_term;
        if (token->kind != GW_TOKEN_COMMENT)
            after_star = token->kind == GW_TOKEN_OPERATOR && text[token->span.start] == '*';
    }
    return after_star;
}

static gboolean has_foreign_marks(GwSyntax syntax, const GwKeywordRow *keyword, const char *text,
                                  const GwLineFields *fields)
{
    g_autofree char *operands =
        g_ascii_strup(text + fields->operands.start, fields->operands.length);
    gboolean is_fmt = keyword->info.gpl && keyword->info.gpl->form == GW_GPL_FORM_FMT;
    gboolean is_move = keyword->info.gpl && keyword->info.gpl->form == GW_GPL_FORM_MOVE;
    if (keyword->op == GW_OP_TITLE || keyword->op == GW_OP_COPY || keyword->op == GW_OP_BCOPY)
        return FALSE;
    if (syntax.dialect == GW_DIALECT_TI)
        return is_fmt
                   ? !*operands
                   : strstr(operands, "V@") || strstr(operands, "G@") || strstr(operands, "V*") ||
                         strstr(operands, ">83") || (is_move && !strstr(operands, "FROM"));
    if (syntax.language == GW_LANGUAGE_9900)
        return operands[0] == '#' && !g_ascii_isdigit(operands[1]);
    if (strpbrk(operands, "'\""))
        return FALSE;
    return strstr(operands, "RAM(") || strstr(operands, "ROM(") || operands[0] == '#' ||
           (is_fmt && fields->comment.length && strchr(text + fields->comment.start, '=')) ||
           (syntax.dialect != GW_DIALECT_TIIMAGETOOL && strstr(operands, "VDP@"));
}

static gboolean is_misread(GwSyntax syntax, const char *text, gsize length, GwLexState *state,
                           GArray *tokens, guint *judged)
{
    GwLineFields fields;
    GwLexState before = *state;
    const GwKeywordRow *keyword =
        gw_fields_split(syntax, gw_keyword_table_get(syntax), text, length, state, &fields);
    if (fields.mnemonic.length == 0)
        return FALSE;
    ++*judged;
    if (!keyword)
        return text[fields.mnemonic.start] != '.' || syntax.dialect == GW_DIALECT_TI;
    if (keyword->info.tms9900 && keyword->info.tms9900->cpu != GW_CPU_9900)
        return TRUE;
    g_autofree char *line = g_strndup(text, length);
    g_array_set_size(tokens, 0);
    gw_asm_tokenize_line(syntax, line, length, &before, tokens);
    gboolean is_cut = fields.operands.length > 0 && !(*state & GW_LEX_CONTINUED) &&
                      line[fields.operands.start + fields.operands.length - 1] == ',';
    return is_cut || has_loose_term(line, tokens) ||
           has_foreign_marks(syntax, keyword, line, &fields);
}

/* Stops early at `enough`. */
static guint count_misread_lines(GwSyntax syntax, const char *text, gsize length, guint enough)
{
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(GwToken));
    GwLexState state = 0;
    guint misread = 0, judged = 0;
    for (const char *end = text + length;
         text < end && judged < LINES_TO_JUDGE && misread < enough;) {
        const char *line_end = memchr(text, '\n', end - text);
        gsize line_length = (line_end ? line_end : end) - text;
        misread += is_misread(syntax, text, line_length, &state, tokens, &judged);
        text += line_length + (line_end != NULL);
    }
    return misread;
}

static gboolean has_gpl_name(const char *path)
{
    return !path || gw_path_has_extension(path, ".gpl") || gw_path_has_extension(path, ".g99") ||
           gw_path_has_extension(path, ".g");
}

GwSyntax gw_syntax_guess(GwSyntax wanted, const char *path, const char *text, gsize length)
{
    static const GwDialect dialects[] = {GW_DIALECT_XDT,         GW_DIALECT_TI,
                                         GW_DIALECT_STRICT,      GW_DIALECT_RELAXED,
                                         GW_DIALECT_TIIMAGETOOL, GW_DIALECT_RAG};
    if (wanted.language != GW_LANGUAGE_AUTO && wanted.dialect != GW_DIALECT_AUTO)
        return wanted;

    /* The file's name and the order of the dialects only settle a tie. */
    GwLanguage named = has_gpl_name(path) ? GW_LANGUAGE_GPL : GW_LANGUAGE_9900;
    GwLanguage languages[] = {named, named == GW_LANGUAGE_GPL ? GW_LANGUAGE_9900 : GW_LANGUAGE_GPL};
    GwSyntax best = {GW_LANGUAGE_GPL, GW_DIALECT_XDT};
    guint fewest = G_MAXUINT;
    for (gsize i = 0; i < G_N_ELEMENTS(languages); i++) {
        for (gsize k = 0; k < G_N_ELEMENTS(dialects) && fewest > 0; k++) {
            GwSyntax syntax = {languages[i], dialects[k]};
            if ((wanted.language != GW_LANGUAGE_AUTO && wanted.language != syntax.language) ||
                (wanted.dialect != GW_DIALECT_AUTO && wanted.dialect != syntax.dialect) ||
                !gw_language_has_dialect(syntax.language, syntax.dialect))
                continue;
            guint misread = count_misread_lines(syntax, text, length, fewest);
            if (misread < fewest) {
                fewest = misread;
                best = syntax;
            }
        }
    }
    return best;
}
