#include "language/code-file.h"

#include "base/files.h"
#include "language/script-lexer.h"
#include "language/units.h"

typedef struct {
    guint offset;
    GwLexState state;
} LineStart;

struct GwCodeFile {
    GwProject *project;
    GwSource *source;
    gulong edited_handler;
    GwTextKind kind;
    GwSyntax syntax;
    GArray *starts; /* LineStart of the lines read so far; never empty */
    GArray *tokens;
};

static void on_edited(GwSource *source G_GNUC_UNUSED, const GwSourceEdit *edit, GwCodeFile *file)
{
    guint unchanged = (guint)MAX(edit->start.line, 0) + 1;
    g_array_set_size(file->starts, MIN(file->starts->len, unchanged));
}

GwCodeFile *gw_code_file_new(GwProject *project, GwSource *source)
{
    GwCodeFile *file = g_new0(GwCodeFile, 1);
    file->project = g_object_ref(project);
    file->source = g_object_ref(source);
    file->starts = g_array_new(FALSE, TRUE, sizeof(LineStart));
    g_array_set_size(file->starts, 1);
    file->tokens = g_array_new(FALSE, FALSE, sizeof(GwToken));
    file->edited_handler = g_signal_connect(source, "edited", G_CALLBACK(on_edited), file);
    gw_code_file_update_syntax(file);
    return file;
}

GwCodeFile *gw_code_file_new_for_path(GwProject *project, const char *path)
{
    GwDocument *document = gw_project_find_document(project, path);
    if (document)
        return GW_IS_SOURCE(document) ? gw_code_file_new(project, GW_SOURCE(document)) : NULL;

    g_autoptr(GwSource) source = gw_source_new();
    g_autofree char *name = g_path_get_basename(path);
    gw_document_set_path(GW_DOCUMENT(source), path, name);
    return gw_document_load(GW_DOCUMENT(source), NULL) ? gw_code_file_new(project, source) : NULL;
}

void gw_code_file_free(GwCodeFile *file)
{
    if (!file)
        return;
    g_signal_handler_disconnect(file->source, file->edited_handler);
    g_object_unref(file->source);
    g_object_unref(file->project);
    g_array_unref(file->starts);
    g_array_unref(file->tokens);
    g_free(file);
}

GwProject *gw_code_file_get_project(GwCodeFile *file)
{
    return file->project;
}

GwSource *gw_code_file_get_source(GwCodeFile *file)
{
    return file->source;
}

const char *gw_code_file_get_path(GwCodeFile *file)
{
    return gw_document_get_path(GW_DOCUMENT(file->source));
}

GwTextKind gw_code_file_get_kind(GwCodeFile *file)
{
    return file->kind;
}

GwSyntax gw_code_file_get_syntax(GwCodeFile *file)
{
    return file->syntax;
}

static GwTextKind find_kind(GwCodeFile *file, GwSyntax *syntax)
{
    const char *path = gw_code_file_get_path(file);
    if (gw_path_has_extension(path, ".gws"))
        return GW_TEXT_SCRIPT;
    if (gw_units_find_syntax(file->project, path, syntax))
        return GW_TEXT_CODE;
    if (!gw_source_is_code(file->source))
        return GW_TEXT_PLAIN;
    const char *text = gw_source_get_text(file->source);
    *syntax =
        gw_syntax_guess((GwSyntax){GW_LANGUAGE_AUTO, GW_DIALECT_AUTO}, path, text, strlen(text));
    return GW_TEXT_CODE;
}

gboolean gw_code_file_update_syntax(GwCodeFile *file)
{
    GwSyntax syntax = {GW_LANGUAGE_GPL, GW_DIALECT_XDT};
    GwTextKind kind = find_kind(file, &syntax);
    if (kind == file->kind && syntax.language == file->syntax.language &&
        syntax.dialect == file->syntax.dialect)
        return FALSE;
    file->kind = kind;
    file->syntax = syntax;
    g_array_set_size(file->starts, 1);
    return TRUE;
}

gboolean gw_code_file_get_line(GwCodeFile *file, int number, GwCodeLine *line)
{
    if (number < 0)
        return FALSE;
    const char *text = gw_source_get_text(file->source);
    while (file->starts->len <= (guint)number) {
        LineStart start = g_array_index(file->starts, LineStart, file->starts->len - 1);
        const char *end = strchr(text + start.offset, '\n');
        if (!end)
            return FALSE;
        GwLineFields fields;
        if (file->kind == GW_TEXT_CODE)
            gw_asm_split_line(file->syntax, text + start.offset, end - text - start.offset,
                              &start.state, &fields);
        start.offset = end + 1 - text;
        g_array_append_val(file->starts, start);
    }
    LineStart start = g_array_index(file->starts, LineStart, number);
    text += start.offset;
    *line = (GwCodeLine){text, strcspn(text, "\n"), number, start.state};
    return TRUE;
}

const GArray *gw_code_file_tokenize(GwCodeFile *file, const GwCodeLine *line)
{
    g_array_set_size(file->tokens, 0);
    GwLexState state = line->state;
    if (file->kind == GW_TEXT_CODE)
        gw_asm_tokenize_line(file->syntax, line->text, line->length, &state, file->tokens);
    else if (file->kind == GW_TEXT_SCRIPT)
        gw_script_tokenize_line(line->text, line->length, file->tokens);
    return file->tokens;
}

GwLineFields gw_code_file_split(GwCodeFile *file, const GwCodeLine *line)
{
    GwLineFields fields = {0};
    GwLexState state = line->state;
    if (file->kind == GW_TEXT_CODE)
        gw_asm_split_line(file->syntax, line->text, line->length, &state, &fields);
    return fields;
}

const GwKeyword *gw_code_file_find_keyword(GwCodeFile *file, const GwCodeLine *line)
{
    GwSpan mnemonic = gw_code_file_split(file, line).mnemonic;
    if (mnemonic.length == 0)
        return NULL;
    return gw_asm_find_keyword(file->syntax, line->state, line->text + mnemonic.start,
                               mnemonic.length);
}

gboolean gw_code_file_find_token(GwCodeFile *file, GwTextPosition position, GwCodeLine *line,
                                 GwToken *token)
{
    if (!gw_code_file_get_line(file, position.line, line))
        return FALSE;
    const GArray *tokens = gw_code_file_tokenize(file, line);
    guint index = (guint)position.index;
    gboolean found = FALSE;
    for (guint i = 0; i < tokens->len; i++) {
        const GwToken *next = &g_array_index(tokens, GwToken, i);
        gboolean is_word = next->kind != GW_TOKEN_OPERATOR && next->kind != GW_TOKEN_COMMENT;
        gboolean covers = next->span.start <= index && index < gw_span_end(next->span);
        if (is_word ? covers || index == gw_span_end(next->span) : covers && !found) {
            *token = *next;
            found = TRUE;
        }
    }
    return found;
}

char *gw_code_line_copy_span(const GwCodeLine *line, GwSpan span)
{
    return g_strndup(line->text + span.start, span.length);
}

gboolean gw_code_line_span_is(const GwCodeLine *line, GwSpan span, const char *word)
{
    return strlen(word) == span.length &&
           g_ascii_strncasecmp(line->text + span.start, word, span.length) == 0;
}

guint gw_code_line_get_column(const GwCodeLine *line, guint index)
{
    return g_utf8_strlen(line->text, MIN(index, line->length)) + 1;
}

guint gw_code_line_get_index(const GwCodeLine *line, guint column)
{
    const char *at = line->text;
    for (; column > 1 && at < line->text + line->length; column--)
        at = g_utf8_next_char(at);
    return at - line->text;
}

gboolean gw_token_is_name(const GwCodeLine *line, const GwToken *token)
{
    return token->kind == GW_TOKEN_LABEL || token->kind == GW_TOKEN_SYMBOL ||
           (token->kind == GW_TOKEN_MACRO && line->text[token->span.start] != '$');
}
