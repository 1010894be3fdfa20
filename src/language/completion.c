#include "language/completion.h"

#include "isa/environment-symbols.h"
#include "isa/names.h"
#include "language/fields.h"
#include "language/fuzzy.h"
#include "language/operand-place.h"
#include "language/outline.h"
#include "language/snippets.h"
#include "language/spelling.h"
#include "language/units.h"

#include <glib/gi18n.h>

enum {
    PROPOSAL_LIMIT = 100,
    SHORTEST_UNASKED_WORD = 2,
    /* Among names that match alike; a match at the start still beats them all. */
    BONUS_FITTING = 100,
    BONUS_OWN = 50,
};

typedef struct {
    GwCodeFile *file;
    GwSyntax syntax;
    GwCodeLine line;
    const GwKeyword *keyword; /* whose operands are being typed, or NULL */
    GwCompletion *completion;
    GHashTable *seen;
    GwSpelling *spelling;
    gboolean was_asked;
    gboolean is_lower_case;
    gboolean has_exact_match;
} Search;

static void clear_proposal(void *data)
{
    GwProposal *proposal = data;
    g_free(proposal->name);
    g_free(proposal->detail);
    g_free(proposal->summary);
}

/* Returns NULL if the name does not match, so that the caller describes only those that do. */
static GwProposal *propose(Search *search, GwProposalKind kind, const char *name, int bonus)
{
    const char *word = search->completion->word;
    if (!search->was_asked && g_ascii_strncasecmp(word, name, strlen(word)) != 0)
        return NULL;
    int score = gw_fuzzy_score(word, name);
    if (score == GW_FUZZY_NO_MATCH || !g_hash_table_add(search->seen, g_ascii_strup(name, -1)))
        return NULL;
    search->has_exact_match |= kind != GW_PROPOSAL_SNIPPET && g_ascii_strcasecmp(word, name) == 0;
    GwProposal proposal = {kind, search->is_lower_case ? g_ascii_strdown(name, -1) : g_strdup(name),
                           .score = score + bonus};
    GArray *proposals = g_array_append_val(search->completion->proposals, proposal);
    return &g_array_index(proposals, GwProposal, proposals->len - 1);
}

static void describe(GwProposal *proposal, const char *detail, const char *summary)
{
    proposal->detail = g_strdup(detail);
    proposal->summary = g_strdup(summary ? summary : "");
}

static void describe_value(GwProposal *proposal, guint16 value, const char *summary)
{
    g_autofree char *detail = g_strdup_printf(">%04X", value);
    describe(proposal, detail, summary);
}

static void propose_keywords(Search *search)
{
    gboolean in_fmt = gw_lex_state_in_fmt(search->line.state);
    g_autoptr(GPtrArray) keywords = gw_asm_list_keywords(search->syntax);
    for (guint i = 0; i < keywords->len; i++) {
        const GwKeyword *keyword = keywords->pdata[i];
        gboolean is_operation = keyword->kind == GW_TOKEN_FMT_OPERATION;
        gboolean is_instruction = is_operation || keyword->kind == GW_TOKEN_INSTRUCTION;
        if (is_instruction && is_operation != in_fmt)
            continue;
        GwProposalKind kind = is_instruction                    ? GW_PROPOSAL_INSTRUCTION
                              : keyword->kind == GW_TOKEN_MACRO ? GW_PROPOSAL_MACRO
                                                                : GW_PROPOSAL_DIRECTIVE;
        int bonus = is_operation || (is_instruction && !*search->completion->word) ? BONUS_OWN : 0;
        GwProposal *proposal = propose(search, kind, keyword->name, bonus);
        if (proposal) {
            describe(proposal, keyword->syntax, _(keyword->summary));
            proposal->takes_operands = *keyword->syntax != '\0' && *keyword->syntax != '[';
        }
    }
}

static void propose_snippets(Search *search)
{
    gsize count;
    const GwSnippet *snippets = gw_snippets(&count);
    for (gsize i = 0; i < count; i++) {
        GwProposal *proposal = propose(search, GW_PROPOSAL_SNIPPET, snippets[i].id, -BONUS_OWN);
        if (proposal)
            describe(proposal, "…", _(snippets[i].summary));
    }
}

static gboolean wants_code_address(const Search *search)
{
    const GwKeyword *keyword = search->keyword;
    if (keyword && keyword->gpl)
        return keyword->gpl->form == GW_GPL_FORM_LONG || keyword->gpl->form == GW_GPL_FORM_SHORT;
    if (keyword && keyword->tms9900)
        return keyword->tms9900->flow != GW_FLOW_NEXT;
    return keyword && (g_str_equal(keyword->name, "$GOTO") || g_str_equal(keyword->name, "$CALL"));
}

static gboolean wants_xml_number(const Search *search)
{
    return search->keyword && g_str_equal(search->keyword->name, "XML");
}

static int rate_kind(const Search *search, GwSymbolKind kind)
{
    return BONUS_OWN + ((kind == GW_SYMBOL_CODE) == wants_code_address(search) ? BONUS_FITTING : 0);
}

static GwProposalKind kind_of_symbol(GwSymbolKind kind)
{
    if (kind == GW_SYMBOL_MACRO)
        return GW_PROPOSAL_MACRO;
    return kind == GW_SYMBOL_CODE || kind == GW_SYMBOL_DATA ? GW_PROPOSAL_LABEL
                                                            : GW_PROPOSAL_CONSTANT;
}

/* Takes the name, which may be NULL. */
static void respell(GwProposal *proposal, char *name)
{
    if (name) {
        g_free(proposal->name);
        proposal->name = name;
    }
}

static void propose_symbol(Search *search, const GwSymbol *symbol, gboolean wants_macros)
{
    if ((symbol->kind == GW_SYMBOL_MACRO) != wants_macros || symbol->name[0] == '!' ||
        symbol->kind == GW_SYMBOL_UNDEFINED || symbol->kind == GW_SYMBOL_EXTERNAL)
        return;
    GwProposal *proposal = propose(search, kind_of_symbol(symbol->kind), symbol->name,
                                   rate_kind(search, symbol->kind));
    if (!proposal)
        return;
    respell(proposal, gw_spelling_find(search->spelling, symbol));
    if (wants_macros)
        describe(proposal, "", symbol->comment);
    else
        describe_value(proposal, symbol->value, symbol->comment);
}

static void propose_assets(Search *search, GwBuild *build)
{
    const GPtrArray *assets = gw_build_get_snapshot(build)->assets;
    for (guint i = 0; i < assets->len; i++) {
        const GwSnapshotAsset *asset = assets->pdata[i];
        g_autofree char *file_name = g_filename_display_basename(asset->path);
        for (guint k = 0; asset->compiled && k < asset->compiled->symbols->len; k++) {
            const GwAssetSymbol *symbol =
                &g_array_index(asset->compiled->symbols, GwAssetSymbol, k);
            GwProposal *proposal =
                propose(search, GW_PROPOSAL_ASSET, symbol->name, rate_kind(search, GW_SYMBOL_DATA));
            if (proposal && symbol->is_offset)
                describe(proposal, "", file_name);
            else if (proposal)
                describe_value(proposal, symbol->value, file_name);
        }
    }
}

static void propose_outline(Search *search, gboolean wants_macros)
{
    g_autoptr(GArray) outline = gw_outline_read(search->file);
    for (guint i = 0; i < outline->len; i++) {
        const GwOutlineItem *item = &g_array_index(outline, GwOutlineItem, i);
        if ((item->kind == GW_SYMBOL_MACRO) != wants_macros)
            continue;
        g_autofree char *name = g_strconcat(wants_macros ? "." : "", item->name, NULL);
        GwProposal *proposal =
            propose(search, kind_of_symbol(item->kind), name, rate_kind(search, item->kind));
        if (proposal) {
            describe(proposal, "", NULL);
            respell(proposal, g_steal_pointer(&name));
        }
    }
}

static void propose_symbols(Search *search, gboolean wants_macros)
{
    GwProject *project = gw_code_file_get_project(search->file);
    GwBuild *build = gw_project_get_build(project);
    GwAssembly *unit = gw_units_find(project, gw_code_file_get_path(search->file));
    if (build && !wants_macros)
        propose_assets(search, build);
    if (unit) {
        gsize count;
        const GwSymbol *symbols = gw_assembly_get_symbols(unit, &count);
        for (gsize i = 0; i < count; i++)
            propose_symbol(search, &symbols[i], wants_macros);
    } else if (gw_code_file_get_kind(search->file) == GW_TEXT_CODE) {
        propose_outline(search, wants_macros);
    }
    const GPtrArray *others = build && !wants_macros ? gw_build_get_symbols(build) : NULL;
    for (guint i = 0; others && i < others->len; i++)
        propose_symbol(search, others->pdata[i], FALSE);
}

static gboolean fits_statement(const Search *search, GwKnownKind kind)
{
    gboolean is_gpl = search->syntax.language == GW_LANGUAGE_GPL;
    if (wants_xml_number(search))
        return kind == GW_KNOWN_XML;
    if (wants_code_address(search))
        return kind == (is_gpl ? GW_KNOWN_GROM_ROUTINE : GW_KNOWN_ROM_ROUTINE);
    return kind == GW_KNOWN_SCRATCHPAD || kind == GW_KNOWN_PORT;
}

static void propose_console_names(Search *search)
{
    gsize count;
    const GwKnownName *names = gw_known_names(&count);
    for (gsize i = 0; i < count; i++) {
        if (!fits_statement(search, names[i].kind))
            continue;
        int bonus = wants_xml_number(search) ? 2 * BONUS_FITTING : BONUS_FITTING;
        GwProposal *proposal = propose(search, GW_PROPOSAL_CONSOLE, names[i].name, bonus);
        if (proposal)
            describe_value(proposal, names[i].address, _(names[i].summary));
    }
    const GwDefinition *utilities =
        gw_environment_get_symbols(gw_snippet_get_environment(search->file), &count);
    for (gsize i = 0; i < count; i++) {
        GwProposal *proposal = propose(search, GW_PROPOSAL_CONSOLE, utilities[i].name, 0);
        if (proposal)
            describe_value(proposal, utilities[i].address, _("Provided by the loader"));
    }
}

static void propose_operand_words(Search *search)
{
    g_autoptr(GPtrArray) words =
        gw_operand_place_list_words(search->file, &search->line, search->completion->start);
    for (guint i = 0; i < words->len; i++) {
        const GwOperandWord *word = words->pdata[i];
        GwProposal *proposal = propose(search, GW_PROPOSAL_OPERAND_WORD, word->name, BONUS_FITTING);
        if (proposal)
            describe(proposal, word->syntax, _(word->summary));
    }
}

typedef enum {
    PLACE_NONE,
    PLACE_MNEMONIC,
    PLACE_OPERAND,
    PLACE_OPERAND_WORD, /* where a word such as FROM belongs, but no name */
} Place;

/* Has the line read as if one more letter had been typed, and nothing followed. */
static Place find_name_place(Search *search, guint index, guint *start)
{
    g_autofree char *text = g_strdup_printf("%.*sZ", (int)index, search->line.text);
    GwCodeLine typed = {text, index + 1, search->line.number, search->line.state};
    const GArray *tokens = gw_code_file_tokenize(search->file, &typed);
    if (tokens->len == 0)
        return PLACE_NONE;
    GwToken last = g_array_index(tokens, GwToken, tokens->len - 1);
    if (gw_span_end(last.span) != typed.length)
        return PLACE_NONE;
    *start = last.span.start;
    GwSpan mnemonic = gw_code_file_split(search->file, &typed).mnemonic;
    if (mnemonic.length > 0 && gw_span_end(mnemonic) == typed.length)
        return PLACE_MNEMONIC;
    search->keyword = gw_code_file_find_keyword(search->file, &typed);
    return last.kind == GW_TOKEN_SYMBOL ? PLACE_OPERAND : PLACE_NONE;
}

static Place find_place(Search *search, guint index, guint *start)
{
    Place place = find_name_place(search, index, start);
    if (place != PLACE_NONE)
        return place;
    *start = gw_operand_place_find_start(&search->line, index);
    g_autoptr(GPtrArray) words = gw_operand_place_list_words(search->file, &search->line, *start);
    return words->len > 0 ? PLACE_OPERAND_WORD : PLACE_NONE;
}

static gboolean prefers_lower_case(GwCodeFile *file, const char *word)
{
    for (; *word; word++) {
        if (g_ascii_isupper(*word))
            return FALSE;
    }
    return gw_fields_detect_layout(file).is_lower_case;
}

static int compare_proposals(const void *first, const void *second)
{
    const GwProposal *a = first, *b = second;
    return a->score != b->score ? b->score - a->score : g_ascii_strcasecmp(a->name, b->name);
}

static void propose_all(Search *search, Place place)
{
    if (place != PLACE_MNEMONIC)
        propose_operand_words(search);
    if (place == PLACE_OPERAND_WORD)
        return;
    propose_symbols(search, place == PLACE_MNEMONIC);
    if (place == PLACE_MNEMONIC) {
        propose_keywords(search);
        if (!gw_lex_state_in_fmt(search->line.state))
            propose_snippets(search);
    } else if (gw_code_file_get_kind(search->file) == GW_TEXT_CODE) {
        propose_console_names(search);
    }
}

static gboolean is_whole_word(Search *search, GwTextPosition cursor)
{
    GwCodeLine line;
    GwToken token;
    return search->has_exact_match ||
           (gw_code_file_find_token(search->file, cursor, &line, &token) &&
            (token.kind == GW_TOKEN_REGISTER || token.kind == GW_TOKEN_NUMBER ||
             (token.kind == GW_TOKEN_KEYWORD && line.text[token.span.start] != '.')));
}

GwCompletion *gw_completion_new(GwCodeFile *file, GwTextPosition cursor, gboolean was_asked)
{
    Search search = {file, gw_code_file_get_syntax(file), .was_asked = was_asked};
    if (!gw_code_file_get_line(file, cursor.line, &search.line))
        return NULL;
    guint index = MIN((guint)cursor.index, search.line.length);
    guint start = index;
    Place place = find_place(&search, index, &start);
    if (place == PLACE_NONE || (!was_asked && index - start < SHORTEST_UNASKED_WORD))
        return NULL;

    GwCompletion *completion = search.completion = g_new0(GwCompletion, 1);
    completion->start = start;
    completion->word = g_strndup(search.line.text + start, index - start);
    completion->proposals = g_array_new(FALSE, FALSE, sizeof(GwProposal));
    g_array_set_clear_func(completion->proposals, clear_proposal);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    search.seen = seen;
    g_autoptr(GwSpelling) spelling = gw_spelling_new(gw_code_file_get_project(file), file);
    search.spelling = spelling;
    search.is_lower_case = prefers_lower_case(file, completion->word);
    propose_all(&search, place);

    g_array_sort(completion->proposals, compare_proposals);
    guint limit = !was_asked && is_whole_word(&search, cursor) ? 0 : PROPOSAL_LIMIT;
    g_array_set_size(completion->proposals, MIN(completion->proposals->len, limit));
    return completion;
}

void gw_completion_free(GwCompletion *completion)
{
    if (!completion)
        return;
    g_free(completion->word);
    g_array_unref(completion->proposals);
    g_free(completion);
}

gboolean gw_completion_find_word(GwCodeFile *file, GwTextPosition cursor, guint *start)
{
    Search search = {file};
    return gw_code_file_get_line(file, cursor.line, &search.line) &&
           find_place(&search, MIN((guint)cursor.index, search.line.length), start) != PLACE_NONE;
}
