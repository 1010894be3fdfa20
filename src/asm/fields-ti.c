/* Where the operands of a ti statement end. A blank starts the comment, except in the statements
 * that are made of several words, and where the guide's own examples have one: after a comma. */
#include "asm/fields.h"

static gboolean needs_more(const char *start, const char *at, const char *next, const char *end)
{
    if (next == end || at == start)
        return FALSE;
    if (at[-1] == ',' || at[-1] == '@' || at[-1] == '#')
        return TRUE;
    const char *inside = gw_skip_blanks(next + 1, end);
    gboolean opens_address =
        *next == '(' && inside < end && (strchr(">@#", *inside) || g_ascii_isdigit(*inside));
    return opens_address && at - start >= 3 &&
           (gw_fields_skip_word(at - 3, at, "RAM") || gw_fields_skip_word(at - 3, at, "ROM"));
}

/* Goes up to a blank or one of `stops` that is outside texts, quotes and parentheses. */
static const char *skip_operand(const char *at, const char *end, const char *stops)
{
    const char *start = at;
    int depth = 0;
    char quote = '\0';
    for (; at < end; at++) {
        if (*at == ':') {
            const char *after = gw_fields_skip_quoted(at, end);
            at = (after ? after : end) - 1;
        } else if (*at == ';') {
            return at + 1;
        } else if (*at == '\'' || *at == '"') {
            quote = quote == *at ? '\0' : *at;
        } else if (*at == '(' || *at == ')') {
            depth += *at == '(' ? 1 : -1;
        } else if (depth > 0 || quote) {
            continue;
        } else if (gw_is_blank(*at)) {
            const char *next = gw_skip_blanks(at, end);
            if (!needs_more(start, at, next, end))
                break;
            at = next - 1;
        } else if (*stops && strchr(stops, *at)) {
            break;
        }
    }
    return at;
}

/* If `word` comes next, goes past it and the operand after it. */
static const char *skip_clause(const char *at, const char *end, const char *word)
{
    const char *after = gw_fields_skip_word(gw_skip_blanks(at, end), end, word);
    return after ? skip_operand(gw_skip_blanks(after, end), end, "") : at;
}

/* Goes past .NAME., or past the BIT7 or .BIT(n) before an operand. Else returns NULL. */
static const char *skip_relation(const char *at, const char *end, gboolean *is_prefix)
{
    const char *name = at + (at < end && *at == '.');
    *is_prefix = TRUE;
    if (end - name > 3 && g_ascii_strncasecmp(name, "BIT", 3) == 0 &&
        (name[3] == '(' || g_ascii_isdigit(name[3]))) {
        const char *after = skip_operand(name, end, ".@*");
        return after + (after < end && *after == '.');
    }
    if (name == at)
        return NULL;
    *is_prefix = gw_fields_skip_word(at, end, ".NOT.") != NULL;
    const char *after = gw_skip_name(name, end, GW_TI_NAME_CHAR);
    return after + (after < end && *after == '.');
}

static const char *skip_condition(const char *at, const char *end)
{
    gboolean has_left_side = FALSE;
    while (at < end) {
        gboolean is_prefix;
        const char *next = gw_skip_blanks(at, end), *after = skip_relation(next, end, &is_prefix);
        if (after && !is_prefix)
            return has_left_side ? skip_operand(gw_skip_blanks(after, end), end, "") : after;
        if (!after && has_left_side)
            return end; /* the relation is missing, and the error should show all that is there */
        has_left_side |= !after;
        at = after ? after : skip_operand(next, end, ".");
    }
    return at;
}

static const char *skip_for(const char *at, const char *end)
{
    at = skip_clause(skip_operand(at, end, "="), end, "=");
    at = skip_clause(at, end,
                     gw_fields_skip_word(gw_skip_blanks(at, end), end, "TO") ? "TO" : "DOWNTO");
    return skip_clause(at, end, "BY");
}

const char *gw_fields_skip_ti_operands(const GwKeywordRow *keyword, const char *at, const char *end)
{
    switch (keyword ? keyword->op : GW_OP_TI_DATA) {
    case GW_OP_TI_IF: {
        at = skip_condition(at, end);
        const char *then = gw_fields_skip_word(gw_skip_blanks(at, end), end, "THEN");
        return then ? then : skip_clause(at, end, "GOTO");
    }
    case GW_OP_TI_WHILE:
    case GW_OP_TI_UNTIL:
        return skip_condition(at, end);
    case GW_OP_TI_FOR:
        return skip_for(at, end);
    case GW_OP_TI_CASE:
        return skip_clause(skip_operand(at, end, ""), end, "OF");
    case GW_OP_TITLE:
        return end;
    case GW_OP_COPY:
    case GW_OP_BCOPY:
        if ((*at == '"' || *at == '\'') && gw_fields_skip_quoted(at, end))
            return gw_fields_skip_quoted(at, end);
        return skip_operand(at, end, "");
    default:
        at = skip_operand(at, end, "");
        if (keyword && keyword->info.gpl && keyword->info.gpl->form == GW_GPL_FORM_MOVE)
            at = skip_clause(skip_clause(at, end, "FROM"), end, "TO");
        return at;
    }
}
