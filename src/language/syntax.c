#include "language/syntax.h"

#include "asm/assembler.h"
#include "asm/lexer.h"

static GwAssembly *assemble_lines(GwSyntax syntax, const char *text)
{
    GwAsmOptions options;
    gw_asm_options_init(&options);
    options.language = syntax.language;
    options.dialect = syntax.dialect;
    return gw_assemble_text("line", text, -1, &options);
}

gboolean gw_syntax_evaluate(GwSyntax syntax, const char *expression, guint16 *value)
{
    g_autofree char *text = g_strdup_printf("ANSWER EQU %s\n", expression);
    g_autoptr(GwAssembly) assembly = assemble_lines(syntax, text);
    const GwSymbol *answer = gw_assembly_find_symbol(assembly, "ANSWER");
    if (!answer || !gw_assembly_succeeded(assembly))
        return FALSE;
    *value = answer->value;
    return TRUE;
}

static gboolean is_one_symbol(GwSyntax syntax, const char *name)
{
    const char *head = " B ";
    g_autofree char *use = g_strconcat(head, name, NULL);
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(GwToken));
    GwLexState state = 0;
    gw_asm_tokenize_line(syntax, use, strlen(use), &state, tokens);
    if (tokens->len != 2)
        return FALSE;
    const GwToken *token = &g_array_index(tokens, GwToken, 1);
    return token->kind == GW_TOKEN_SYMBOL && token->span.length == strlen(name);
}

gboolean gw_syntax_allows_name(GwSyntax syntax, const char *name)
{
    if (strchr(name, '\n') || !is_one_symbol(syntax, name))
        return FALSE;
    g_autofree char *text = g_strdup_printf("%s DATA 0\n", name);
    g_autoptr(GwAssembly) assembly = assemble_lines(syntax, text);
    return gw_assembly_succeeded(assembly);
}

char *gw_syntax_describe(GwSyntax syntax)
{
    return g_strdup_printf("%s (%s)", syntax.language == GW_LANGUAGE_GPL ? "GPL" : "TMS9900",
                           gw_dialect_name(syntax.dialect));
}
