#include "language/hover.h"

#include "language/line-table.h"
#include "language/operand-place.h"
#include "language/symbols.h"
#include "language/syntax.h"
#include "language/topics.h"

#include <glib/gi18n.h>

typedef struct {
    GwCodeFile *file;
    GwCodeLine line;
    GwToken token;
    GwHover *hover;
} Subject;

G_GNUC_PRINTF(2, 3) static void add_line(GwHover *hover, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(hover->lines, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

static gboolean add_cost(const Subject *subject)
{
    GwBuild *build = gw_project_get_build(gw_code_file_get_project(subject->file));
    g_autoptr(GwLineTable) table = gw_line_table_new(build, gw_code_file_get_path(subject->file));
    GwLineSum sum;
    if (!gw_line_table_sum(table, subject->line.number, subject->line.number, &sum))
        return FALSE;
    g_autofree char *cost = gw_line_sum_describe(&sum);
    add_line(subject->hover, _("At >%04X: %s"), sum.address, cost);
    return TRUE;
}

static void describe_keyword(const Subject *subject, const GwKeyword *keyword)
{
    GwHover *hover = subject->hover;
    hover->title = g_strchomp(g_strconcat(keyword->name, " ", keyword->syntax, NULL));
    hover->help_topic = gw_topic_for_keyword(keyword);
    add_line(hover, "%s", _(keyword->summary));
    if (keyword->tms9900 || (keyword->gpl && !gw_gpl_is_fmt_operation(keyword->gpl))) {
        g_autofree char *flags = keyword->gpl ? gw_topic_name_gpl_flags(keyword->gpl->flags)
                                              : gw_topic_name_9900_flags(keyword->tms9900->flags);
        if (*flags)
            add_line(hover, _("Changes the status bits %s"), flags);
        else
            add_line(hover, "%s", _("Changes no status bits"));
    }
    if (!add_cost(subject) && keyword->tms9900 && keyword->tms9900->cycles > 0)
        add_line(hover, _("At least %u cycles"), keyword->tms9900->cycles);
}

/* In the ti dialect, a small number after "@" or "*" is an offset into the scratchpad. */
static gboolean is_pad_offset(const Subject *subject, guint16 value)
{
    guint start = subject->token.span.start;
    const char *text = subject->line.text;
    if (gw_code_file_get_syntax(subject->file).dialect != GW_DIALECT_TI || value > 0xFF || !start)
        return FALSE;
    return text[start - 1] == '@' ||
           (text[start - 1] == '*' && start > 1 && strchr(" \t,", text[start - 2]));
}

static const GwKnownName *find_known_name(const Subject *subject, guint16 value)
{
    const GwKeyword *keyword = gw_code_file_find_keyword(subject->file, &subject->line);
    gboolean is_operand = keyword && subject->token.kind != GW_TOKEN_LABEL;
    if (is_operand && g_str_equal(keyword->name, "XML"))
        return gw_known_name_at(GW_KNOWN_XML, value);
    if (is_operand && keyword->gpl && keyword->gpl->form == GW_GPL_FORM_LONG)
        return gw_known_name_at(GW_KNOWN_GROM_ROUTINE, value);
    if (is_operand && keyword->tms9900 && keyword->tms9900->flow != GW_FLOW_NEXT)
        return gw_known_name_at(GW_KNOWN_ROM_ROUTINE, value);
    const GwKnownName *variable = gw_known_name_at(GW_KNOWN_SCRATCHPAD, value);
    return variable ? variable : gw_known_name_at(GW_KNOWN_PORT, value);
}

static void add_known_name(GwHover *hover, const GwKnownName *known, guint16 value)
{
    if (!known)
        return;
    if (value == known->address)
        add_line(hover, "%s: %s", known->name, _(known->summary));
    else
        add_line(hover, "%s+%d: %s", known->name, value - known->address, _(known->summary));
    hover->help_topic = gw_topic_for_known_name(known);
}

static char *format_value(guint16 value)
{
    if (value >= 0xFF00)
        return g_strdup_printf(">%04X (%u, %d)", value, value, (int)value - 0x10000);
    return g_strdup_printf(">%0*X (%u)", value > 0xFF ? 4 : 2, value, value);
}

static void describe_number(const Subject *subject)
{
    GwHover *hover = subject->hover;
    guint16 value;
    if (gw_code_file_get_kind(subject->file) != GW_TEXT_CODE ||
        !gw_syntax_evaluate(gw_code_file_get_syntax(subject->file), hover->word, &value))
        return;
    hover->title = format_value(value);
    guint16 address = is_pad_offset(subject, value) ? GW_GPL_PAD + value : value;
    add_known_name(hover, find_known_name(subject, address), address);
}

static void describe_asset(GwHover *hover, GwAsset *asset)
{
    hover->asset = g_object_ref(asset);
    g_autoptr(GwCompiledAsset) compiled = gw_asset_compile(asset, NULL);
    guint size = compiled ? compiled->bytes->len : 0;
    add_line(hover, ngettext("%s, %u byte", "%s, %u bytes", size),
             _(GW_ASSET_GET_CLASS(asset)->title), size);
}

static void describe_symbol(const Subject *subject, const GwMeaning *meaning)
{
    GwHover *hover = subject->hover;
    const GwSymbol *symbol = meaning->symbol;
    g_autofree char *value = symbol->kind == GW_SYMBOL_REGISTER
                                 ? g_strdup_printf("R%u", symbol->value)
                                 : format_value(symbol->value);
    hover->title = symbol->kind == GW_SYMBOL_MACRO ? g_strdup(hover->word)
                                                   : g_strdup_printf("%s = %s", hover->word, value);
    if (symbol->comment)
        add_line(hover, "%s", symbol->comment);

    gboolean is_in_grom = symbol->language == GW_LANGUAGE_GPL &&
                          (symbol->kind == GW_SYMBOL_CODE || symbol->kind == GW_SYMBOL_DATA);
    guint16 address = symbol->is_pad_offset ? GW_GPL_PAD + symbol->value : symbol->value;
    if (symbol->kind == GW_SYMBOL_MACRO)
        add_cost(subject);
    else if (!is_in_grom)
        add_known_name(hover, find_known_name(subject, address), address);
}

static void describe_name(const Subject *subject, const GwMeaning *meaning)
{
    GwHover *hover = subject->hover;
    GwProject *project = gw_code_file_get_project(subject->file);
    const GwKnownName *known = gw_known_name_find(meaning->name);
    if (meaning->symbol) {
        describe_symbol(subject, meaning);
    } else if (meaning->path) {
        hover->title = g_strdup(meaning->name);
    } else if (known) {
        hover->title = g_strdup_printf("%s (>%04X)", known->name, known->address);
        add_known_name(hover, known, known->address);
    }
    GwAsset *asset = gw_meaning_get_asset(meaning, project);
    if (asset) {
        describe_asset(hover, asset);
    } else if (meaning->path) {
        g_autofree char *name = g_filename_display_basename(meaning->path);
        add_line(hover, _("Defined in %s, line %u"), name, meaning->line);
    }
}

static void describe_operand_word(const Subject *subject)
{
    GwHover *hover = subject->hover;
    /* CB, XPT and YPT are keywords of the ti dialect. */
    const GwKnownName *known = gw_known_name_find(hover->word);
    if (known && known->kind == GW_KNOWN_SCRATCHPAD) {
        hover->title = g_strdup_printf("%s (>%04X)", known->name, known->address);
        add_known_name(hover, known, known->address);
        return;
    }
    g_autoptr(GPtrArray) words =
        gw_operand_place_list_words(subject->file, &subject->line, hover->span.start);
    for (guint i = 0; i < words->len && !hover->title; i++) {
        const GwOperandWord *word = words->pdata[i];
        if (gw_operand_word_is(word, hover->word, hover->span.length)) {
            hover->title = g_strdup(hover->word);
            add_line(hover, "%s", _(word->summary));
        }
    }
}

GwHover *gw_hover_new(GwCodeFile *file, GwTextPosition position)
{
    Subject subject = {file};
    if (!gw_code_file_find_token(file, position, &subject.line, &subject.token))
        return NULL;
    GwTokenKind kind = subject.token.kind;
    if (kind == GW_TOKEN_COMMENT || kind == GW_TOKEN_OPERATOR || kind == GW_TOKEN_STRING)
        return NULL;

    GwHover *hover = subject.hover = g_new0(GwHover, 1);
    hover->span = subject.token.span;
    hover->word = gw_code_line_copy_span(&subject.line, hover->span);
    hover->lines = g_ptr_array_new_with_free_func(g_free);
    hover->is_operand = kind == GW_TOKEN_LABEL || kind == GW_TOKEN_SYMBOL ||
                        kind == GW_TOKEN_REGISTER || kind == GW_TOKEN_NUMBER;

    g_autoptr(GwMeaning) meaning = gw_meaning_new(file, position);
    const GwKeyword *keyword = gw_code_file_find_keyword(file, &subject.line);
    if (meaning)
        describe_name(&subject, meaning);
    else if (kind == GW_TOKEN_NUMBER)
        describe_number(&subject);
    else if (kind == GW_TOKEN_KEYWORD)
        describe_operand_word(&subject);
    else if (keyword && gw_code_file_split(file, &subject.line).mnemonic.start == hover->span.start)
        describe_keyword(&subject, keyword);
    return hover;
}

void gw_hover_free(GwHover *hover)
{
    if (!hover)
        return;
    g_free(hover->word);
    g_free(hover->title);
    g_ptr_array_unref(hover->lines);
    g_clear_object(&hover->asset);
    g_free(hover->help_topic);
    g_free(hover);
}

char *gw_hover_find_help_topic(GwCodeFile *file, GwTextPosition position)
{
    g_autoptr(GwHover) hover = gw_hover_new(file, position);
    if (hover && hover->help_topic)
        return g_strdup(hover->help_topic);
    GwCodeLine line;
    if (!gw_code_file_get_line(file, position.line, &line))
        return NULL;
    const GwKeyword *keyword = gw_code_file_find_keyword(file, &line);
    return keyword ? gw_topic_for_keyword(keyword) : NULL;
}
