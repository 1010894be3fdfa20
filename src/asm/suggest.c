/* Errors about unknown names, with the nearest known one. */
#include "asm/core.h"

enum {
    LONGEST_COMPARED = 40,
    MAX_COMPARISONS = 2000000, /* in a pass, so that many errors among many names stay quick */
};

typedef struct {
    GwRange wanted;
    const char *best;
    guint distance;
    gboolean is_tied;
} Nearest;

static Nearest start_search(GwRange wanted)
{
    gsize length = wanted.end - wanted.at;
    return (Nearest){wanted, NULL, length < 3 ? 0 : length < 6 ? 1 : 2};
}

/* Insertions, deletions, replacements and swaps of neighbours count 1 each. */
static guint distance_between(const char *a, guint a_length, const char *b, guint b_length)
{
    guint8 rows[3][LONGEST_COMPARED + 1];
    for (guint i = 0; i <= a_length; i++) {
        guint8 *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        for (guint k = 0; k <= b_length; k++) {
            if (i == 0 || k == 0) {
                row[k] = i + k;
                continue;
            }
            guint replaced = above[k - 1] + (gw_to_upper(a[i - 1]) != b[k - 1]);
            row[k] = MIN(replaced, MIN(above[k], row[k - 1]) + 1U);
            if (i > 1 && k > 1 && gw_to_upper(a[i - 1]) == b[k - 2] &&
                gw_to_upper(a[i - 2]) == b[k - 1])
                row[k] = MIN(row[k], two_above[k - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

static void consider(Nearest *nearest, const char *name, gsize length)
{
    gsize wanted_length = nearest->wanted.end - nearest->wanted.at;
    if (MAX(length, wanted_length) > LONGEST_COMPARED ||
        MAX(length, wanted_length) - MIN(length, wanted_length) > nearest->distance)
        return;
    guint distance = distance_between(nearest->wanted.at, wanted_length, name, length);
    if (distance == nearest->distance && nearest->best)
        nearest->is_tied = TRUE;
    else if (distance > 0 && distance <= nearest->distance)
        *nearest = (Nearest){nearest->wanted, name, distance};
}

static void consider_names(GwAsm *as, Nearest *nearest, gboolean wants_macro)
{
    for (guint i = 0; i < as->names->len && as->out.n_suggestions < MAX_COMPARISONS; i++) {
        const GwName *name = as->names->pdata[i];
        as->out.n_suggestions++;
        if ((name->pass > 0 || name->is_fallback) && !name->is_hidden && name->text[0] != '!' &&
            (name->kind == GW_SYMBOL_MACRO) == wants_macro)
            consider(nearest, name->text, name->length);
    }
}

/* In the letter case that the user writes in. */
static void offer(GwDiagnostic *diagnostic, const Nearest *nearest)
{
    gboolean is_lower = TRUE;
    for (const char *at = nearest->wanted.at; at < nearest->wanted.end; at++)
        is_lower &= !g_ascii_isupper(*at);
    g_autofree char *lower = g_ascii_strdown(nearest->best, -1);
    if (!nearest->is_tied)
        gw_asm_fix(diagnostic, "%s", is_lower ? lower : nearest->best);
}

static gboolean could_be_hex(GwRange range)
{
    for (const char *at = range.at; at < range.end; at++) {
        if (!g_ascii_isxdigit(*at))
            return FALSE;
    }
    return range.end - range.at == 2 || range.end - range.at == 4;
}

void gw_asm_report_undefined(GwAsm *as, GwRange range)
{
    if (!gw_asm_wants_errors(as))
        return;
    Nearest nearest = start_search(range);
    consider_names(as, &nearest, FALSE);
    if (nearest.best)
        offer(gw_asm_error(as, range, _("“%.*s” is not defined; did you mean “%s”?"),
                           GW_RANGE(range), nearest.best),
              &nearest);
    else if (g_str_has_prefix(range.at, "‘") || g_str_has_prefix(range.at, "“"))
        gw_asm_fail(as, range, _("A text needs straight quotes, not typographic ones"));
    else if (could_be_hex(range))
        gw_asm_error(as, range, _("“%.*s” is not defined; a hex number starts with “>”"),
                     GW_RANGE(range));
    else
        gw_asm_error(as, range, _("“%.*s” is not defined"), GW_RANGE(range));
}

static gboolean report_other_syntax(GwAsm *as, GwRange mnemonic)
{
    static const GwSyntax others[] = {
        {GW_LANGUAGE_GPL, GW_DIALECT_XDT},
        {GW_LANGUAGE_GPL, GW_DIALECT_TI},
        {GW_LANGUAGE_GPL, GW_DIALECT_TIIMAGETOOL},
        {GW_LANGUAGE_9900, GW_DIALECT_XDT},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++) {
        if (!gw_asm_find_keyword(others[i], 0, mnemonic.at, mnemonic.end - mnemonic.at))
            continue;
        if (others[i].language == GW_LANGUAGE_GPL && !gw_asm_is_9900(as))
            gw_asm_fail(as, mnemonic, _("“%.*s” belongs to the %s dialect, and this is read as %s"),
                        GW_RANGE(mnemonic), gw_dialect_name(others[i].dialect),
                        gw_dialect_name(as->syntax.dialect));
        else if (gw_asm_is_9900(as))
            gw_asm_fail(as, mnemonic, _("“%.*s” is GPL, and this is read as 9900 assembly"),
                        GW_RANGE(mnemonic));
        else
            gw_asm_fail(as, mnemonic, _("“%.*s” is 9900 assembly, and this is read as GPL"),
                        GW_RANGE(mnemonic));
        return TRUE;
    }
    return FALSE;
}

static gboolean report_misplaced_field(GwAsm *as, GwRange mnemonic)
{
    const GwLine *line = as->frame->line;
    GwRange label = {line->text, line->text + line->label_length};
    if (*mnemonic.at == '*')
        gw_asm_fix(gw_asm_fail(as, (GwRange){mnemonic.at, mnemonic.at + 1},
                               _("“*” starts a comment only in the first column; use “;” here")),
                   ";");
    else if (gw_keyword_table_find(as->keywords, label.at, line->label_length))
        gw_asm_fix(gw_asm_fail(as, label, _("“%.*s” is read as a label; put a blank before it"),
                               GW_RANGE(label)),
                   "       %.*s", GW_RANGE(label));
    else if (gw_asm_is_9900(as) && gw_fields_skip_word(mnemonic.at, mnemonic.end, "SLL"))
        gw_asm_fail(
            as, mnemonic,
            _("The 9900 has no SLL: SLA shifts left, and SRL, which xdt99 makes of SLL, right"));
    else if (mnemonic.end[-1] == ':' && line->label_length == 0)
        gw_asm_fail(as, mnemonic, _("A label must start in the first column"));
    return as->has_failed;
}

void gw_asm_report_unknown_mnemonic(GwAsm *as)
{
    GwRange mnemonic = gw_asm_mnemonic(as);
    if (!gw_asm_wants_errors(as)) {
        gw_asm_fail(as, mnemonic, "%s", "");
        return;
    }
    if (report_misplaced_field(as, mnemonic) || report_other_syntax(as, mnemonic))
        return;

    Nearest nearest = start_search(mnemonic);
    gsize count;
    const GwKeywordRow *rows = gw_keyword_table_get_rows(as->keywords, &count);
    for (gsize i = 0; i < count; i++)
        consider(&nearest, rows[i].info.name, strlen(rows[i].info.name));
    if (*mnemonic.at == '.')
        consider_names(as, &nearest, TRUE);

    gboolean is_typo_of_text = nearest.best && mnemonic.end - mnemonic.at <= 4;
    if (gw_asm_peek(as) == '\'' && *mnemonic.at != '.' && !is_typo_of_text && !gw_asm_is_ti(as))
        gw_asm_fail(as, mnemonic,
                    _("Unknown directive “%.*s”; for a text write TEXT '…', and to add >60 to each "
                      "character TEXT '…'+>60"),
                    GW_RANGE(mnemonic));
    else if (nearest.best)
        offer(gw_asm_fail(as, mnemonic, _("Unknown mnemonic “%.*s”; did you mean “%s”?"),
                          GW_RANGE(mnemonic), nearest.best),
              &nearest);
    else if (*mnemonic.at == '.')
        gw_asm_fail(as, mnemonic, _("No macro “%.*s” is defined above"), GW_RANGE(mnemonic));
    else
        gw_asm_fail(as, mnemonic, _("Unknown mnemonic “%.*s”"), GW_RANGE(mnemonic));
}
