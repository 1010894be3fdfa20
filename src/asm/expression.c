/* Expressions have no precedence: operators apply from left to right, on 16 bits. */
#include "asm/core.h"

enum {
    /* The operators of two characters. */
    POWER = 'p',
    SHIFT_LEFT = 'l',
    SHIFT_RIGHT = 'r',
    UNSIGNED_DIVIDE = 'd',
    UNSIGNED_MODULO = 'm',
};

static const GwValue unknown = {.is_unknown = TRUE};

static guint value_of_digit(char c)
{
    guint decimal = c - '0', letter = (c | 0x20) - 'a';
    return decimal < 10 ? decimal : letter < 6 ? letter + 10 : G_MAXUINT;
}

static GwValue read_digits(GwAsm *as, const char *start, guint base)
{
    const char *first = as->at;
    guint32 value = 0;
    gboolean is_cut = FALSE;
    for (guint digit; as->at < as->end && (digit = value_of_digit(*as->at)) < base; as->at++) {
        value = value * base + digit;
        is_cut |= value > 0xFFFF;
        value &= 0xFFFF;
    }
    GwRange range = {start, gw_skip_name(as->at, as->end, GW_TI_NAME_CHAR)};
    if (range.end > as->at || as->at == first) {
        const char *message = base == 16 ? _("“%.*s” is not a hex number")
                              : base == 2
                                  ? _("“%.*s” is not a binary number")
                                  : _("“%.*s” is not a number; a hex number starts with “>”");
        gw_asm_fail(as, range, message, GW_RANGE(range));
        return unknown;
    }
    if (is_cut)
        gw_asm_warn(as, GW_WARN_TRUNCATION, range,
                    _("%.*s does not fit 16 bits, and is cut to >%04X"), GW_RANGE(range), value);
    return (GwValue){value};
}

void gw_asm_read_quoted(GwAsm *as, gboolean is_for_console)
{
    const char *start = as->at, *after = gw_fields_skip_quoted(start, as->end);
    if (!after) {
        gw_asm_fail(as, (GwRange){start, as->end}, _("This text has no closing %c"), *start);
        return;
    }
    for (const char *at = start + 1; at < after - 1; at += 1 + (*at == *start)) {
        if ((guint8)*at >= 0xC0 && is_for_console) {
            GwRange character = {at, g_utf8_next_char(at)};
            gw_asm_error(
                as, character,
                _("The console has no character “%.*s”; write the code of one, such as >80"),
                GW_RANGE(character));
        }
        if ((guint8)*at < 0x80 || (guint8)*at >= 0xC0 || !is_for_console)
            g_byte_array_append(as->text, (const guint8 *)at, 1);
    }
    as->at = after;
}

static GwValue read_characters(GwAsm *as)
{
    const char *start = as->at;
    guint first = as->text->len;
    gw_asm_read_quoted(as, TRUE);
    guint length = as->text->len - first;
    guint16 value = 0;
    for (guint i = first; i < as->text->len; i++)
        value = value << 8 | as->text->data[i];
    g_byte_array_set_size(as->text, first);

    GwRange range = gw_asm_since(as, start);
    if (length > 2 && !gw_asm_is_9900(as) && !gw_asm_is_ti(as)) {
        /* As the RAG assembler does. */
        gw_asm_warn(as, GW_WARN_TRUNCATION, range,
                    _("Only the last character of %.*s counts; for a number leave out the quotes"),
                    GW_RANGE(range));
        value &= 0xFF;
    } else if (length > 2) {
        gw_asm_error(as, range, _("A value holds at most two characters"));
    }
    return (GwValue){value};
}

GwRange gw_asm_read_name(GwAsm *as)
{
    if (!gw_starts_name(gw_asm_peek(as), as->name_class)) {
        gw_asm_fail_expecting(as, _("a name"));
        return (GwRange){as->at, as->at};
    }
    const char *start = as->at;
    as->at = gw_skip_name(start, as->end, as->name_class);
    return (GwRange){start, as->at};
}

static GwValue read_local(GwAsm *as, gboolean backwards)
{
    const char *start = as->at;
    as->at = gw_skip_name(start, as->end, GW_NAME_CHAR);
    return gw_asm_use_local(as, (GwRange){start, as->at}, backwards);
}

/* S#label and X#label. A name that is really spelled so comes first. */
static gboolean read_modified(GwAsm *as, GwRange range, GwValue *value)
{
    char modifier = gw_to_upper(*range.at);
    if (modifier != 'S' && modifier != 'X')
        return FALSE;
    const GwName *whole = gw_asm_name(as, range, FALSE);
    if (whole && whole->pass > 0)
        return FALSE;
    as->at = range.at + 2;
    *value = gw_asm_term(as);
    if (modifier == 'X')
        return TRUE;
    GwName *label = value->name;
    if (!value->is_unknown && (!label || label->kind > GW_SYMBOL_DATA))
        gw_asm_error(as, gw_asm_since(as, range.at), _("S# measures only labels"));
    if (label)
        label->is_sized = TRUE;
    *value = (GwValue){label ? label->size : 0, .is_unknown = value->is_unknown};
    return TRUE;
}

static GwValue read_symbol(GwAsm *as)
{
    GwRange range = {as->at, gw_skip_name(as->at, as->end, as->name_class)};
    GwValue value;
    as->at = range.end;
    if (range.end == range.at + 1 && *range.at == '$') {
        value = gw_asm_here(as);
        value.value = gw_asm_is_9900(as) ? value.value : as->statement_address;
        return value;
    }
    if (range.end > range.at + 1 && range.at[1] == '#' && gw_asm_is_9900(as) &&
        read_modified(as, range, &value))
        return value;
    return gw_asm_use(as, gw_asm_operand_name(as, range), range);
}

static void refuse_open_reference(GwAsm *as, GwValue value, GwRange range)
{
    if (value.name && value.name->is_open)
        gw_asm_error(as, range, _("“%s” is filled in by the loader, so it must stand alone"),
                     value.name->text);
}

static GwValue read_unary(GwAsm *as)
{
    const char *start = as->at;
    gboolean is_negative = FALSE;
    for (char c; (c = gw_asm_peek(as)) == '+' || c == '-'; as->at++)
        is_negative ^= c == '-';
    if (gw_asm_peek(as) == '!' && !gw_asm_is_ti(as))
        return read_local(as, is_negative);
    gboolean inverts = as->at == start && gw_asm_accept(as, '~');
    GwValue value = gw_asm_term(as);
    if (!is_negative && !inverts)
        return value;
    refuse_open_reference(as, value, gw_asm_since(as, start));
    return (GwValue){inverts ? ~value.value : -value.value, -value.relocations, -value.addresses,
                     value.is_unknown, value.is_external};
}

static GwValue read_sequence(GwAsm *as);

static GwValue read_term(GwAsm *as)
{
    char c = gw_asm_peek(as);
    const char *start = as->at;
    gboolean is_ti = gw_asm_is_ti(as);
    if (gw_starts_name(c, as->name_class))
        return read_symbol(as);
    if (g_ascii_isdigit(c))
        return read_digits(as, start, is_ti && c == '0' ? 16 : 10);
    if (c == '>' || (c == ':' && !is_ti) || (c == '&' && !gw_asm_is_9900(as))) {
        as->at++;
        gw_asm_peek(as);
        return read_digits(as, start, c == '>' ? 16 : 2);
    }
    if (is_ti ? c == ':' : c == '\'' || c == '"')
        return read_characters(as);
    if (c == '+' || c == '-' || (!is_ti && (c == '~' || c == '!')))
        return read_unary(as);
    if (gw_asm_accept(as, '(')) {
        GwValue value = read_sequence(as);
        gw_asm_expect(as, ')');
        return value;
    }
    gw_asm_fail_expecting(as, _("a value"));
    return unknown;
}

GwValue gw_asm_term(GwAsm *as)
{
    if (as->depth >= GW_ASM_MAX_NESTING) {
        gw_asm_fail(as, gw_asm_operands(as), _("This expression is nested more than %d deep"),
                    GW_ASM_MAX_NESTING);
        return unknown;
    }
    as->depth++;
    GwValue value = read_term(as);
    as->depth--;
    return value;
}

static char read_operator(GwAsm *as)
{
    char c = gw_asm_peek(as), found;
    gboolean is_doubled = as->at + 1 < as->end && as->at[1] == c;
    switch (c) {
    case '+':
    case '-':
        found = c;
        break;
    case '*':
        found = is_doubled ? POWER : c;
        break;
    case '/':
        found = is_doubled ? UNSIGNED_DIVIDE : c;
        break;
    case '%':
        found = is_doubled ? UNSIGNED_MODULO : c;
        break;
    case '<':
    case '>':
        found = !is_doubled ? '\0' : c == '<' ? SHIFT_LEFT : SHIFT_RIGHT;
        break;
    case '&':
    case '|':
    case '^':
        found = c;
        break;
    default:
        return '\0';
    }
    if (!found || (gw_asm_is_ti(as) && !strchr("+-*/", found)))
        return '\0';
    as->at += g_ascii_isalpha(found) ? 2 : 1;
    return found;
}

static guint16 power(guint32 base, guint16 exponent)
{
    guint32 result = 1;
    for (; exponent; exponent >>= 1, base = base * base & 0xFFFF)
        result = exponent & 1 ? result * base & 0xFFFF : result;
    return result;
}

static guint16 calculate(char operation, guint32 a, guint32 b)
{
    int signed_a = (gint16)a, signed_b = (gint16)b;
    switch (operation) {
    case '*':
        return a * b;
    case '/':
        return b ? signed_a / signed_b : 0;
    case '%':
        return b ? ABS(signed_a) % ABS(signed_b) * (signed_b < 0 ? -1 : 1) : 0;
    case UNSIGNED_DIVIDE:
        return b ? a / b : 0;
    case UNSIGNED_MODULO:
        return b ? a % b : 0;
    case SHIFT_LEFT:
        return b < 16 ? a << b : 0;
    case SHIFT_RIGHT:
        return b < 16 ? a >> b : 0;
    case POWER:
        return power(a, b);
    case '&':
        return a & b;
    case '|':
        return a | b;
    default:
        return a ^ b;
    }
}

static void refuse_relocation(GwAsm *as, GwRange range)
{
    if (as->options->relocatable)
        gw_asm_error(as, range,
                     _("A loader cannot work out “%.*s”; it can only add its base to one "
                       "relocatable address"),
                     GW_RANGE(range));
}

static GwValue apply(GwAsm *as, char operation, GwValue a, GwValue b, GwRange range)
{
    GwValue result = {.is_unknown = a.is_unknown || b.is_unknown,
                      .is_external = a.is_external || b.is_external};
    refuse_open_reference(as, a, range);
    refuse_open_reference(as, b, range);
    if (operation == '+' || operation == '-') {
        int sign = operation == '+' ? 1 : -1;
        result.value = a.value + sign * b.value;
        result.relocations = a.relocations + sign * b.relocations;
        result.addresses = a.addresses + sign * b.addresses;
        return result;
    }
    if ((a.relocations || b.relocations) && !result.is_unknown)
        refuse_relocation(as, range);
    gboolean divides = operation == '/' || operation == '%' || operation == UNSIGNED_DIVIDE ||
                       operation == UNSIGNED_MODULO;
    if (divides && b.value == 0 && !b.is_unknown)
        gw_asm_error(as, range, _("Division by zero"));
    result.value = calculate(operation, a.value, b.value);
    return result;
}

/* Reads on from a first term, which began at `start`. */
static GwValue read_operations(GwAsm *as, const char *start, GwValue value)
{
    for (char operation; (operation = read_operator(as));) {
        GwValue right = gw_asm_term(as);
        value = apply(as, operation, value, right, gw_asm_since(as, start));
    }
    return value;
}

static GwValue read_sequence(GwAsm *as)
{
    const char *start = gw_asm_mark(as);
    return read_operations(as, start, gw_asm_term(as));
}

GwValue gw_asm_expression(GwAsm *as)
{
    const char *start = gw_asm_mark(as);
    GwValue value = read_term(as);
    if (as->at < as->end && *as->at != ',')
        value = read_operations(as, start, value);
    if (value.relocations != 0 && value.relocations != 1) {
        if (!value.is_unknown)
            refuse_relocation(as, gw_asm_since(as, start));
        value.relocations = 0;
    }
    return value;
}

GwValue gw_asm_settled_expression(GwAsm *as)
{
    as->order = gw_asm_is_9900(as) ? GW_DEFINED_ABOVE : GW_ANY_ORDER;
    const char *start = gw_asm_mark(as);
    GwValue value = gw_asm_expression(as);
    refuse_open_reference(as, value, gw_asm_since(as, start));
    as->order = GW_ANY_ORDER;
    return value;
}

static void require_constant(GwAsm *as, GwValue value, GwRange range)
{
    if (value.name && value.name->is_open)
        gw_asm_error(as, range, _("“%s” is filled in by the loader, which needs a whole word"),
                     value.name->text);
    else if (value.relocations && as->options->relocatable)
        gw_asm_error(as, range, _("“%.*s” is a relocatable address, which needs a whole word"),
                     GW_RANGE(range));
}

guint8 gw_asm_to_byte(GwAsm *as, GwValue value, GwRange range)
{
    require_constant(as, value, range);
    /* From >FF00 on it is a negative or an inverted byte. */
    if (value.value > 0xFF && value.value < 0xFF00 && !value.is_unknown)
        gw_asm_warn(as, GW_WARN_TRUNCATION, range,
                    gw_asm_is_ti(as) && value.addresses == 1
                        ? _(">%04X does not fit a byte, and is cut to >%02X; “#” makes it a word")
                        : _(">%04X does not fit a byte, and is cut to >%02X"),
                    value.value, value.value & 0xFF);
    return value.value;
}

guint gw_asm_to_number(GwAsm *as, GwValue value, GwRange range, guint lowest, guint highest)
{
    require_constant(as, value, range);
    if (value.value >= lowest && value.value <= highest)
        return value.value;
    if (!value.is_unknown)
        gw_asm_error(as, range, _("This must be from %u to %u, not %d"), lowest, highest,
                     (gint16)value.value);
    return lowest;
}

guint8 gw_asm_byte(GwAsm *as)
{
    const char *start = gw_asm_mark(as);
    GwValue value = gw_asm_expression(as);
    return gw_asm_to_byte(as, value, gw_asm_since(as, start));
}

guint gw_asm_number(GwAsm *as, guint lowest, guint highest)
{
    const char *start = gw_asm_mark(as);
    GwValue value = gw_asm_expression(as);
    return gw_asm_to_number(as, value, gw_asm_since(as, start), lowest, highest);
}
