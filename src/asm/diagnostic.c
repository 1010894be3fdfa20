#include "asm/diagnostic.h"

#include "asm/warnings.h"

#include <glib/gi18n.h>

enum {
    LONGEST_QUOTE = 400
}; /* bytes; a longer line would bury its message */

static const GwWarningInfo warnings[GW_N_WARNINGS] = {
    {"ambiguous-dialect", TRUE, N_("The source gives other bytes in another dialect")},
    {"broken-header", TRUE, N_("The console cannot follow the cartridge header")},
    {"cartridge-ram", TRUE, N_("A cartridge project places bytes in RAM")},
    {"entry", TRUE, N_("The operand of END is not defined")},
    {"exchange", TRUE, N_("EX has a number where it needs an address")},
    {"grom-size", TRUE, N_("A GROM is filled past the 6K of a real chip")},
    {"header-lists", TRUE, N_("A source’s header overrides the lists of its project")},
    {"include-name", TRUE, N_("COPY found its file under another extension")},
    {"lone-mnemonic", TRUE, N_("An instruction in the first column is read as a label")},
    {"missing-at", TRUE, N_("A label stands where an address with @ was meant")},
    {"missing-header", TRUE, N_("Cartridge code has no header")},
    {"object-size", TRUE, N_("An object file claims less room than its code takes")},
    {"odd-address", TRUE, N_("Code or a jump target is at an odd address")},
    {"open-reference", TRUE, N_("Nothing defines a name of REF")},
    {"overlap", TRUE, N_("Bytes are placed over earlier ones")},
    {"pad-address", TRUE, N_("A scratchpad address is written as in the other GPL dialect")},
    {"register-as-value", TRUE, N_("A register stands where a value belongs")},
    {"scratchpad", TRUE, N_("Data is laid over the console’s own scratchpad")},
    {"shift-zero", TRUE, N_("A GPL shift by 0 shifts by 16")},
    {"signed-byte", TRUE, N_("Byte MUL or DIV takes a constant over >7F as negative")},
    {"surplus-operands", TRUE, N_("A directive ignores further operands")},
    {"truncation", TRUE, N_("A value is cut to fit its field")},
    {"undefined-export", TRUE, N_("DEF names something that is not defined")},
    {"unused-label", FALSE, N_("Nothing refers to a label")},
};

const GwWarningInfo *gw_warnings(gsize *count)
{
    *count = GW_N_WARNINGS;
    return warnings;
}

GwWarningSet gw_warning_set_default(void)
{
    GwWarningSet set = 0;
    for (guint i = 0; i < GW_N_WARNINGS; i++)
        set |= warnings[i].is_default ? GW_WARNING_BIT(i) : 0;
    return set;
}

gboolean gw_warning_set_apply(GwWarningSet *set, const char *option)
{
    if (g_str_equal(option, "none"))
        option = "no-all";
    gboolean turns_off = g_str_has_prefix(option, "no-");
    const char *name = turns_off ? option + strlen("no-") : option;
    GwWarningSet bits = g_str_equal(name, "all")     ? GW_WARNING_BIT(GW_N_WARNINGS) - 1
                        : g_str_equal(name, "error") ? GW_WARNINGS_ARE_ERRORS
                                                     : 0;
    for (guint i = 0; i < GW_N_WARNINGS; i++)
        bits |= g_str_equal(name, warnings[i].name) ? GW_WARNING_BIT(i) : 0;
    *set = turns_off ? *set & ~bits : *set | bits;
    return bits != 0;
}

GwDiagnostic *gw_diagnostic_new(GwSeverity severity, const char *file, guint line, guint column,
                                const char *text)
{
    GwDiagnostic diagnostic = {severity, g_strdup(file), line,
                               column,   column,         .text = g_strdup(text)};
    return g_memdup2(&diagnostic, sizeof diagnostic);
}

void gw_diagnostic_set_warning(GwDiagnostic *diagnostic, GwWarning warning, GwWarningSet set)
{
    diagnostic->warning = warnings[warning].name;
    diagnostic->severity = set & GW_WARNINGS_ARE_ERRORS ? GW_SEVERITY_ERROR : GW_SEVERITY_WARNING;
}

GwDiagnostic *gw_diagnostic_copy(const GwDiagnostic *diagnostic)
{
    GwDiagnostic *copy = g_memdup2(diagnostic, sizeof *diagnostic);
    copy->file = g_strdup(copy->file);
    copy->text = g_strdup(copy->text);
    copy->source_line = g_strdup(copy->source_line);
    copy->fix = g_strdup(copy->fix);
    copy->call_file = g_strdup(copy->call_file);
    return copy;
}

void gw_diagnostic_free(GwDiagnostic *diagnostic)
{
    g_free(diagnostic->file);
    g_free(diagnostic->text);
    g_free(diagnostic->source_line);
    g_free(diagnostic->fix);
    g_free(diagnostic->call_file);
    g_free(diagnostic);
}

/* A source's control characters must not reach the terminal. */
static void append_printable(GString *out, const char *text)
{
    for (; *text; text++)
        g_string_append_c(out, g_ascii_iscntrl(*text) && *text != '\t' ? '?' : *text);
}

static void append_quote(GString *out, const GwDiagnostic *diagnostic)
{
    g_string_append_printf(out, "%5u | ", diagnostic->line);
    append_printable(out, diagnostic->source_line);
    g_string_append(out, "\n      | ");
    const char *at = diagnostic->source_line;
    for (guint column = 1; column < diagnostic->column && *at; column++, at = g_utf8_next_char(at))
        g_string_append_c(out, *at == '\t' ? '\t' : ' ');
    g_string_append_c(out, '^');
    for (guint column = diagnostic->column + 1; column < diagnostic->end_column; column++)
        g_string_append_c(out, '~');
    g_string_append_c(out, '\n');
}

char *gw_diagnostic_format(const GwDiagnostic *diagnostic)
{
    GString *out = g_string_new(diagnostic->file);
    if (diagnostic->line > 0)
        g_string_append_printf(out, ":%u:%u", diagnostic->line, MAX(diagnostic->column, 1));
    /* Tools look for these two words, so they are not translated. */
    g_string_append(out, diagnostic->severity == GW_SEVERITY_ERROR ? ": error: " : ": warning: ");
    append_printable(out, diagnostic->text);
    if (diagnostic->warning)
        g_string_append_printf(out, " [-W%s]", diagnostic->warning);
    g_string_append_c(out, '\n');
    if (diagnostic->source_line && strlen(diagnostic->source_line) <= LONGEST_QUOTE)
        append_quote(out, diagnostic);
    if (diagnostic->call_file) {
        g_string_append(out, "      | ");
        g_string_append_printf(out, _("in the macro called at %s:%u"), diagnostic->call_file,
                               diagnostic->call_line);
        g_string_append_c(out, '\n');
    }
    return g_string_free(out, FALSE);
}
