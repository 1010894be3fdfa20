#include "debug/expression.h"

#include "base/error.h"
#include "firmware/pad.h"
#include "isa/names.h"

#include <glib/gi18n.h>

enum {
    NESTING_LIMIT = 50,
    WORKSPACE_REGISTERS = 16,
};

typedef struct {
    const GwScope *scope;
    const char *text, *at;
    GwSpace space; /* that the symbols are addresses in */
    unsigned nesting;
    GError *error;
} Parser;

int gw_numbered_name(const char *name, const char *prefix, int count)
{
    guint64 number;
    size_t length = strlen(prefix);
    if (g_ascii_strncasecmp(name, prefix, length) != 0 ||
        !g_ascii_string_to_unsigned(name + length, 10, 0, count - 1, &number, NULL))
        return -1;
    return (int)number;
}

static unsigned workspace_register(const GwMachine *machine, unsigned number)
{
    uint16_t workspace = gw_machine_console(machine)->cpu.wp;
    return gw_machine_peek_word(machine, GW_SPACE_CPU, workspace + 2 * number);
}

bool gw_read_register(const GwMachine *machine, const char *name, unsigned *value, int *digits)
{
    const GwConsoleState *console = gw_machine_console(machine);
    const struct {
        const char *name;
        unsigned value;
        int digits;
    } plain[] = {
        {"pc", console->cpu.pc, 4},
        {"wp", console->cpu.wp, 4},
        {"st", console->cpu.st, 4},
        {"gpc", gw_machine_gpc(machine), 4},
        {"status", gw_machine_peek(machine, GW_SPACE_CPU, GW_PAD_STATUS), 2},
        {"noise", console->sound.noise, 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++) {
        if (g_ascii_strcasecmp(name, plain[i].name) == 0) {
            *value = plain[i].value;
            *digits = plain[i].digits;
            return true;
        }
    }
    int number;
    if ((number = gw_numbered_name(name, "r", WORKSPACE_REGISTERS)) >= 0) {
        *value = workspace_register(machine, number);
        *digits = 4;
    } else if ((number = gw_numbered_name(name, "vr", GW_VDP_REGISTERS)) >= 0) {
        *value = console->vdp.registers[number];
        *digits = 2;
    } else if ((number = gw_numbered_name(name, "tone", GW_TMS9919_TONES)) >= 0) {
        *value = console->sound.tone[number];
        *digits = 3;
    } else if ((number = gw_numbered_name(name, "att", GW_TMS9919_VOICES)) >= 0) {
        *value = console->sound.attenuation[number];
        *digits = 1;
    }
    return number >= 0;
}

G_GNUC_PRINTF(2, 3)
static int64_t fail(Parser *parser, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!parser->error)
        parser->error = g_error_new_valist(GW_ERROR, GW_ERROR_INVALID, format, arguments);
    va_end(arguments);
    return 0;
}

static int64_t fail_here(Parser *parser)
{
    if (!*parser->at)
        return fail(parser, _("“%s” ends too soon"), parser->text);
    return fail(parser, _("Unexpected “%s” in “%s”"), parser->at, parser->text);
}

static void skip_blanks(Parser *parser)
{
    while (g_ascii_isspace(*parser->at))
        parser->at++;
}

static bool accept(Parser *parser, const char *token)
{
    skip_blanks(parser);
    if (g_ascii_strncasecmp(parser->at, token, strlen(token)) != 0)
        return false;
    parser->at += strlen(token);
    return true;
}

static char *take_word(Parser *parser)
{
    const char *start = parser->at;
    while (g_ascii_isalnum(*parser->at) || (*parser->at && strchr("_$.", *parser->at)) ||
           (guchar)*parser->at > 0x7F)
        parser->at++;
    return g_strndup(start, parser->at - start);
}

static bool read_number(const char *digits, unsigned base, int64_t *value)
{
    guint64 number;
    if (!g_ascii_string_to_unsigned(digits, base, 0, G_MAXUINT32, &number, NULL))
        return false;
    *value = (int64_t)number;
    return true;
}

static bool read_name(const Parser *parser, const char *name, int64_t *value)
{
    const GwScope *scope = parser->scope;
    const GwSymbol *symbol = gw_debug_info_find_symbol(scope->info, name);
    unsigned content;
    int digits;
    if (symbol && symbol->kind == GW_SYMBOL_REGISTER)
        *value = workspace_register(scope->machine, symbol->value);
    else if (symbol && gw_numbered_name(name, "r", WORKSPACE_REGISTERS) < 0)
        *value = gw_symbol_address(symbol, parser->space);
    else if (gw_read_register(scope->machine, name, &content, &digits))
        *value = content;
    else if (g_ascii_strcasecmp(name, "frame") == 0)
        *value = (int64_t)gw_scope_frame(scope);
    else if (scope->access && g_ascii_strcasecmp(name, "value") == 0)
        *value = scope->access->value;
    else if (scope->access && g_ascii_strcasecmp(name, "address") == 0)
        *value = scope->access->address;
    else
        return false;
    return true;
}

/* A symbol goes before a hex number that is spelt the same. So does the console's FAC, but not its
 * CB, which is a likely byte. */
static int64_t parse_word(Parser *parser)
{
    bool is_hex = accept(parser, ">") || accept(parser, "0x");
    g_autofree char *word = take_word(parser);
    if (!*word)
        return fail_here(parser);
    int64_t value;
    const GwKnownName *known = is_hex ? NULL : gw_known_name_find(word);
    bool is_known = known && parser->space == GW_SPACE_CPU && strlen(word) > 2;
    if ((!is_hex && read_name(parser, word, &value)) ||
        (!is_known && read_number(word, 16, &value)))
        return value;
    if (is_hex)
        return fail(parser, _("“%s” is not a hex number"), word);
    g_autofree char *decimal = g_strndup(word, strlen(word) - 1);
    if (g_str_has_suffix(word, ".") && read_number(decimal, 10, &value))
        return value;
    if (known)
        return known->address;
    return fail(parser, _("“%s” is neither a symbol nor a hex number"), word);
}

static int64_t parse_binary(Parser *parser, int level);
static int64_t parse_operand(Parser *parser);

static int64_t parse_enclosed(Parser *parser, GwSpace space, const char *closer)
{
    GwSpace outer = parser->space;
    parser->space = space;
    int64_t value = parse_binary(parser, 0);
    parser->space = outer;
    return accept(parser, closer) ? value : fail_here(parser);
}

static bool parse_memory(Parser *parser, int64_t *value)
{
    static const char *const openers[][2] = {
        {"cpu[", "cpuw["}, {"vdp[", "vdpw["}, {"grom[", "gromw["}};
    const GwMachine *machine = parser->scope->machine;
    for (GwSpace space = GW_SPACE_CPU; space <= GW_SPACE_GROM; space++) {
        if (accept(parser, openers[space][0]))
            *value = gw_machine_peek(machine, space, parse_enclosed(parser, space, "]"));
        else if (accept(parser, openers[space][1]))
            *value = gw_machine_peek_word(machine, space, parse_enclosed(parser, space, "]"));
        else
            continue;
        return true;
    }
    return false;
}

static int64_t parse_unary(Parser *parser)
{
    int64_t value;
    if (accept(parser, "-"))
        return -parse_operand(parser);
    if (accept(parser, "!"))
        return !parse_operand(parser);
    if (accept(parser, "@"))
        return gw_machine_peek(parser->scope->machine, GW_SPACE_CPU, parse_operand(parser));
    if (accept(parser, "("))
        return parse_enclosed(parser, parser->space, ")");
    if (parser->at[0] == '\'' && parser->at[1] && parser->at[2] == '\'') {
        parser->at += 3;
        return (guchar)parser->at[-2];
    }
    return parse_memory(parser, &value) ? value : parse_word(parser);
}

static int64_t parse_operand(Parser *parser)
{
    if (parser->nesting == NESTING_LIMIT)
        return fail(parser, _("The expression is nested too deeply"));
    parser->nesting++;
    int64_t value = parse_unary(parser);
    parser->nesting--;
    return value;
}

/* A token stands before any that it starts with. Unlike in C, a mask binds before a comparison. */
static const struct {
    const char *token;
    char code;
    int level;
} operators[] = {
    {"||", 'o', 0}, {"&&", 'a', 1}, {"==", '=', 2}, {"!=", 'n', 2}, {"<=", 'l', 2}, {">=", 'g', 2},
    {"=", '=', 2},  {"<", '<', 2},  {">", '>', 2},  {"|", '|', 3},  {"^", '^', 3},  {"&", '&', 4},
    {"+", '+', 5},  {"-", '-', 5},  {"*", '*', 6},  {"/", '/', 6},
};

static int64_t apply(Parser *parser, char code, int64_t left, int64_t right)
{
    switch (code) {
    case 'o':
        return left || right;
    case 'a':
        return left && right;
    case '=':
        return left == right;
    case 'n':
        return left != right;
    case 'l':
        return left <= right;
    case 'g':
        return left >= right;
    case '<':
        return left < right;
    case '>':
        return left > right;
    case '|':
        return left | right;
    case '^':
        return left ^ right;
    case '&':
        return left & right;
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '*':
        return (int32_t)((uint64_t)left * (uint64_t)right);
    default:
        return right ? left / right : fail(parser, _("Division by zero in “%s”"), parser->text);
    }
}

static int64_t parse_binary(Parser *parser, int level)
{
    int64_t value = parse_operand(parser);
    while (!parser->error) {
        skip_blanks(parser);
        size_t i = 0;
        while (i < G_N_ELEMENTS(operators) && !g_str_has_prefix(parser->at, operators[i].token))
            i++;
        if (i == G_N_ELEMENTS(operators) || operators[i].level < level)
            break;
        parser->at += strlen(operators[i].token);
        int64_t right = parse_binary(parser, operators[i].level + 1);
        value = apply(parser, operators[i].code, value, right);
    }
    return value;
}

static gboolean evaluate(const GwScope *scope, const char *text, GwSpace space, int64_t *value,
                         GError **error)
{
    Parser parser = {scope, text, text, space};
    *value = parse_binary(&parser, 0);
    if (*parser.at)
        fail_here(&parser);
    if (parser.error)
        g_propagate_error(error, parser.error);
    return !parser.error;
}

gboolean gw_evaluate(const GwScope *scope, const char *text, int64_t *value, GError **error)
{
    return evaluate(scope, text, GW_SPACE_CPU, value, error);
}

gboolean gw_evaluate_address(const GwScope *scope, const char *text, GwSpace space,
                             uint16_t *address, GError **error)
{
    int64_t value;
    if (!evaluate(scope, text, space, &value, error))
        return FALSE;
    if (value < 0 || value >= (int64_t)gw_space_size(space))
        return gw_fail(error, GW_ERROR_INVALID, _("“%s” is outside %s memory, which ends at %04X"),
                       text, gw_space_name(space), (unsigned)gw_space_size(space) - 1);
    *address = value;
    return TRUE;
}

gboolean gw_evaluate_value(const GwScope *scope, const char *text, unsigned most, uint16_t *value,
                           GError **error)
{
    /* Any space but the CPU's takes a symbol as it is written. */
    int64_t result;
    if (!evaluate(scope, text, most > UINT8_MAX ? GW_SPACE_CPU : GW_SPACE_GROM, &result, error))
        return FALSE;
    if (result > most || result < -(int64_t)(most + 1) / 2)
        return gw_fail(error, GW_ERROR_INVALID, _("“%s” is out of range; the most is %X"), text,
                       most);
    *value = result & most;
    return TRUE;
}
