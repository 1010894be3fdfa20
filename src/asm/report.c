#include "asm/core.h"

static GwPlace locate_in(const GwFrame *frame, const char *at)
{
    /* A range that began on the line before a continuation has no place in this one. */
    const GwLine *line = frame->line;
    gsize offset = at >= line->text && at <= line->text + line->length ? (gsize)(at - line->text)
                                                                       : line->operands;
    for (guint i = frame->n_substitutions; i-- > 0;) {
        const GwSubstitution *put = &frame->substitutions[i];
        if (offset >= put->offset + put->length) {
            offset =
                offset - put->offset - put->length + put->parameter_offset + put->parameter_length;
            break;
        }
        if (offset >= put->offset)
            return locate_in(frame->caller, put->argument + (offset - put->offset));
    }
    return (GwPlace){frame->source, frame->index,
                     MIN(offset, frame->source->lines[frame->index].length)};
}

GwPlace gw_asm_locate(const GwAsm *as, const char *at)
{
    return locate_in(as->frame, at);
}

GwPlace gw_asm_statement_place(const GwAsm *as)
{
    return (GwPlace){as->frame->source, as->frame->index, as->frame->line->mnemonic};
}

static guint column_of(const GwLine *line, guint offset)
{
    guint column = 1;
    for (guint i = 0; i < MIN(offset, line->length); i++)
        column += ((guint8)line->text[i] & 0xC0) != 0x80;
    return column;
}

static void note_call(const GwAsm *as, GwDiagnostic *diagnostic)
{
    const GwDebugOrigin *call = NULL;
    for (const GwDebugOrigin *origin = as->frame ? as->frame->origin : NULL; origin;
         origin = origin->parent)
        call = origin->macro ? origin : call;
    if (call && (call->line != diagnostic->line || !g_str_equal(call->file, diagnostic->file))) {
        diagnostic->call_file = g_strdup(call->file);
        diagnostic->call_line = call->line;
    }
}

static GwDiagnostic *describe(GwAsm *as, GwPlace place, gsize length, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    if (!place.source)
        return gw_diagnostic_new(GW_SEVERITY_ERROR, as->main->path, 0, 0, valid);
    const GwLine *line = &place.source->lines[place.line];
    GwDiagnostic *diagnostic =
        gw_diagnostic_new(GW_SEVERITY_ERROR, place.source->path, place.line + 1,
                          column_of(line, place.offset), valid);
    diagnostic->end_column = column_of(line, place.offset + length);
    diagnostic->source_line = g_utf8_make_valid(line->text, line->length);
    note_call(as, diagnostic);
    return diagnostic;
}

/* Lines that are read again and again would go on saying the same, slowly. */
static gboolean is_worn_out(const GwAsm *as, guint repeats)
{
    enum {
        MAX_REPEATS = 20000
    };
    return repeats > MAX_REPEATS && as->frame && as->frame->is_repeated;
}

gboolean gw_asm_wants_errors(const GwAsm *as)
{
    return as->is_recording && !as->is_fatal && as->out.n_errors <= GW_ASM_MAX_DIAGNOSTICS &&
           !is_worn_out(as, as->out.n_repeated_errors);
}

static gboolean is_wanted(GwAsm *as, GwWarning warning)
{
    if (warning == GW_N_WARNINGS)
        return gw_asm_wants_errors(as);
    if (!as->is_recording || as->is_fatal || is_worn_out(as, as->out.n_repeated_warnings))
        return FALSE;
    as->out.n_dialect_doubts += warning == GW_WARN_PAD_ADDRESS || warning == GW_WARN_TRUNCATION;
    return (as->options->warnings & GW_WARNING_BIT(warning)) &&
           as->out.n_warnings < GW_ASM_MAX_DIAGNOSTICS;
}

static GwDiagnostic *report(GwAsm *as, GwWarning warning, GwPlace place, gsize length,
                            const char *format, va_list arguments) G_GNUC_PRINTF(5, 0);

static GwDiagnostic *report(GwAsm *as, GwWarning warning, GwPlace place, gsize length,
                            const char *format, va_list arguments)
{
    if (warning != GW_N_WARNINGS && gw_asm_is_muted(place, warning))
        return NULL;
    /* A line that is read again says the same thing only once. */
    char *key = g_strdup_printf("%p %u %u %p", (void *)place.source, place.line, place.offset,
                                (const void *)format);
    gboolean is_error = warning == GW_N_WARNINGS;
    if (!g_hash_table_add(as->out.seen, key)) {
        ++*(is_error ? &as->out.n_repeated_errors : &as->out.n_repeated_warnings);
        return NULL;
    }

    gboolean is_last = is_error && as->out.n_errors == GW_ASM_MAX_DIAGNOSTICS;
    g_autofree char *text = is_last ? g_strdup(_("Too many errors; the rest are left out"))
                                    : g_strdup_vprintf(format, arguments);
    GwDiagnostic *diagnostic = describe(as, place, length, text);
    g_ptr_array_add(as->out.diagnostics, diagnostic);
    if (is_error) {
        as->out.n_errors++;
        return is_last ? NULL : diagnostic;
    }
    as->out.n_warnings++;
    gw_diagnostic_set_warning(diagnostic, warning, as->options->warnings);
    return diagnostic;
}

/* The body of a function that takes `format` and what follows it. */
#define REPORT(warning, place, length)                                                             \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    diagnostic = report(as, warning, place, length, format, arguments);                            \
    va_end(arguments)

static gsize length_of(GwRange range)
{
    return range.end - range.at;
}

GwDiagnostic *gw_asm_error(GwAsm *as, GwRange range, const char *format, ...)
{
    GwDiagnostic *diagnostic = NULL;
    if (!as->has_failed && is_wanted(as, GW_N_WARNINGS)) {
        REPORT(GW_N_WARNINGS, gw_asm_locate(as, range.at), length_of(range));
    }
    return diagnostic;
}

GwDiagnostic *gw_asm_fail(GwAsm *as, GwRange range, const char *format, ...)
{
    GwDiagnostic *diagnostic = NULL;
    if (!as->has_failed && is_wanted(as, GW_N_WARNINGS)) {
        REPORT(GW_N_WARNINGS, gw_asm_locate(as, range.at), length_of(range));
    }
    if (as->is_trial)
        as->is_stopped = as->is_fatal = TRUE;
    as->has_failed = TRUE;
    as->at = as->end;
    return diagnostic;
}

void gw_asm_fatal(GwAsm *as, GwRange range, const char *format, ...)
{
    if (!as->is_fatal) {
        G_GNUC_UNUSED GwDiagnostic *diagnostic;
        g_ptr_array_set_size(as->out.diagnostics, 0);
        g_hash_table_remove_all(as->out.seen);
        as->out.n_errors = 0;
        REPORT(GW_N_WARNINGS, as->frame ? gw_asm_locate(as, range.at) : (GwPlace){0},
               length_of(range));
    }
    as->is_stopped = as->is_fatal = as->has_failed = TRUE;
    as->at = as->end;
}

GwDiagnostic *gw_asm_warn(GwAsm *as, GwWarning warning, GwRange range, const char *format, ...)
{
    GwDiagnostic *diagnostic = NULL;
    if (!as->has_failed && is_wanted(as, warning)) {
        REPORT(warning, gw_asm_locate(as, range.at), length_of(range));
    }
    return diagnostic;
}

void gw_asm_report_at(GwAsm *as, GwWarning warning, GwPlace place, const char *format, ...)
{
    if (!is_wanted(as, warning))
        return;
    gsize length = 0;
    if (place.source) {
        const GwLine *line = gw_asm_line(as, place.source, place.line);
        const char *at = line->text + place.offset;
        length = gw_skip_name(at, line->text + line->length, GW_NAME_CHAR) - at;
    }
    G_GNUC_UNUSED GwDiagnostic *diagnostic;
    REPORT(warning, place, length);
}

void gw_asm_fix(GwDiagnostic *diagnostic, const char *format, ...)
{
    /* A macro's line serves other calls too, so no change to it is certain. */
    if (!diagnostic || diagnostic->call_file)
        return;
    va_list arguments;
    va_start(arguments, format);
    diagnostic->fix = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

/* The name, number or character at the cursor. */
static GwRange next_token(GwAsm *as)
{
    const char *at = gw_asm_mark(as), *after = gw_skip_name(at, as->end, as->name_class);
    return (GwRange){at, after > at || at == as->end ? after : at + 1};
}

static gboolean has_cut_operands(const GwAsm *as)
{
    const GwLine *line = as->frame->line;
    return line->operands_end > line->operands && line->comment < line->length &&
           line->text[line->comment] != ';' && strchr(",+-*/(", line->text[line->operands_end - 1]);
}

static void fail_at_cut(GwAsm *as)
{
    const GwLine *line = as->frame->line;
    GwRange gap = {line->text + line->operands_end, line->text + line->comment};
    gboolean ends_at_two =
        as->syntax.dialect == GW_DIALECT_XDT || as->syntax.dialect == GW_DIALECT_TIIMAGETOOL;
    GwDiagnostic *diagnostic =
        gw_asm_fail(as, gap, "%s",
                    ends_at_two ? _("Two blanks or a tab start the comment, and the operands are "
                                    "not complete; take them out")
                                : _("A blank starts the comment, and the operands are not "
                                    "complete; take it out"));
    if (gap.at[-1] == ',')
        gw_asm_fix(diagnostic, "%s", "");
}

void gw_asm_fail_expecting(GwAsm *as, const char *wanted)
{
    GwRange found = next_token(as), mnemonic = gw_asm_mnemonic(as);
    const GwKeywordRow *keyword = gw_asm_keyword_of(as, as->frame->line);
    if (found.at < as->end)
        gw_asm_fail(as, found, _("Expected %s, but found “%.*s”"), wanted, GW_RANGE(found));
    else if (has_cut_operands(as))
        fail_at_cut(as);
    else if (keyword)
        gw_asm_fail(as,
                    as->frame->line->operands_end > as->frame->line->operands ? found : mnemonic,
                    _("Expected %s; the form is “%s %s”"), wanted, keyword->info.name,
                    keyword->info.syntax);
    else
        gw_asm_fail(as, found, _("Expected %s"), wanted);
}

void gw_asm_expect(GwAsm *as, char c)
{
    if (!gw_asm_accept(as, c)) {
        g_autofree char *quoted = g_strdup_printf(_("“%c”"), c);
        gw_asm_fail_expecting(as, quoted);
    }
}

void gw_asm_expect_word(GwAsm *as, const char *word)
{
    if (!gw_asm_accept_word(as, word))
        gw_asm_fail_expecting(as, word);
}

void gw_asm_expect_end(GwAsm *as)
{
    char next = gw_asm_peek(as);
    if (!next)
        return;
    GwRange rest = {as->at, as->end};
    if (next == ',')
        gw_asm_fail(as, rest, _("Too many operands for %.*s"), GW_RANGE(gw_asm_mnemonic(as)));
    else if (gw_is_blank(as->at[-1]) && !gw_asm_is_ti(as))
        gw_asm_fail(as, rest,
                    _("Unexpected “%.*s”; if it is a comment, put “;” before it, or choose the "
                      "strict dialect"),
                    GW_RANGE(rest));
    else
        gw_asm_fail(as, rest, _("Unexpected “%.*s”"), GW_RANGE(rest));
}
