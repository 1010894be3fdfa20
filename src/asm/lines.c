/* Walks the lines of files and macros, and hands each statement to its dialect. */
#include "asm/core.h"

enum {
    BYTES_PER_EXPANDED_LINE = 32, /* a longer line counts as several */
    CANCEL_CHECK_INTERVAL = 4096,
};

GwSourceFile *gw_asm_source(GwAsm *as, GwAsmFile *file)
{
    GwSourceFile *source = g_hash_table_lookup(as->sources, file);
    if (!source) {
        source = g_new0(GwSourceFile, 1);
        source->file = file;
        source->path = gw_arena_strndup(as->strings, file->path, strlen(file->path));
        g_hash_table_insert(as->sources, file, source);
    }
    if (!source->lines && file->text) {
        source->lines = g_new(GwLine, file->n_lines + 1);
        source->n_lines = file->n_lines;
        source->rest = file->text;
    }
    return source;
}

void gw_asm_source_free(gpointer data)
{
    GwSourceFile *source = data;
    if (source->pragmas)
        g_array_unref(source->pragmas);
    g_free(source->lines);
    g_free(source);
}

/* Notes what could make another dialect read the file differently. */
static void note_style(GwAsm *as, const GwLine *line, const GwKeywordRow *keyword)
{
    const char *operands = line->text + line->operands;
    gsize length = line->operands_end - line->operands;
    as->has_marked_comments |= line->comment < line->length && line->text[line->comment] == ';';
    if (length == 0)
        return;
    as->has_unmarked_comments |= line->comment < line->length && line->text[line->comment] != ';';
    if (!as->has_spaced_operands && memchr(operands, ' ', length))
        as->has_spaced_operands = !keyword || !strchr("'\"", *operands);
}

static void split_next_line(GwAsm *as, GwSourceFile *source)
{
    const char *text = source->rest, *end = source->file->text + source->file->length;
    const char *line_end = memchr(text, '\n', end - text);
    gsize length = (line_end ? line_end : end) - text;
    source->rest = line_end ? line_end + 1 : end;

    GwLine *line = &source->lines[source->n_split++];
    *line = (GwLine){text, .length = MIN(length, GW_ASM_MAX_LINE_LENGTH),
                     .is_too_long = length > GW_ASM_MAX_LINE_LENGTH};
    gboolean was_continued = (source->state & GW_LEX_CONTINUED) != 0;
    GwLineFields fields;
    const GwKeywordRow *keyword =
        gw_fields_split(as->syntax, as->keywords, text, line->length, &source->state, &fields);
    line->label_length = fields.label.length;
    line->mnemonic = fields.mnemonic.start;
    line->mnemonic_end = fields.mnemonic.start + fields.mnemonic.length;
    line->operands = fields.operands.length ? fields.operands.start : line->mnemonic_end;
    line->operands_end = line->operands + fields.operands.length;
    line->comment = fields.comment.length ? fields.comment.start : line->length;
    line->keyword = keyword ? keyword - as->keyword_rows + 1 : 0;
    line->is_continuation = was_continued && fields.operands.length > 0;
    note_style(as, line, keyword);
    if (fields.comment.length > 0)
        gw_asm_read_pragmas(source, source->n_split - 1);
}

GwLine *gw_asm_line(GwAsm *as, GwSourceFile *source, guint index)
{
    while (source->n_split <= index)
        split_next_line(as, source);
    return &source->lines[index];
}

const GwKeywordRow *gw_asm_keyword_of(const GwAsm *as, const GwLine *line)
{
    return line->keyword ? &as->keyword_rows[line->keyword - 1] : NULL;
}

const GwDebugOrigin *gw_asm_new_origin(GwAsm *as, const char *macro)
{
    GwDebugOrigin *origin = gw_arena_alloc(as->out.origins, sizeof *origin);
    *origin =
        (GwDebugOrigin){as->frame->origin, as->frame->source->path, as->frame->index + 1, macro};
    return origin;
}

static void list_line(GwAsm *as)
{
    const GwFrame *frame = as->frame;
    const GwLine *line = frame->line;
    const GwKeywordRow *keyword = gw_asm_keyword_of(as, line);
    GwListedLine listed = {
        .place = {frame->source, frame->index},
        .text = gw_arena_strndup(as->out.origins, line->text, line->length),
        .first_entry = as->out.entries->len,
        .op = keyword && !gw_asm_is_skipping(as) ? keyword->op : GW_OP_INSTRUCTION,
        .is_in_macro = frame->caller != NULL,
    };
    g_array_append_val(as->out.listed, listed);
}

static void start_line(GwAsm *as)
{
    const GwLine *line = as->frame->line;
    as->at = line->text + line->operands;
    as->end = line->text + line->operands_end;
    as->starts_entry = TRUE;
    if (as->options->listing && as->is_recording)
        list_line(as);
}

void gw_asm_skip_lines(GwAsm *as, guint last)
{
    GwFrame *frame = as->frame;
    while (frame->index < MIN(last, frame->end - 1)) {
        frame->line = gw_asm_line(as, frame->source, ++frame->index);
        frame->n_substitutions = 0;
        start_line(as);
    }
}

gboolean gw_asm_continue_statement(GwAsm *as)
{
    GwFrame *frame = as->frame;
    guint next = frame->index + 1;
    while (next < frame->end && gw_asm_line(as, frame->source, next)->operands_end == 0 &&
           frame->source->lines[next].label_length == 0)
        next++;
    if (next == frame->end || !frame->source->lines[next].is_continuation || as->has_failed)
        return FALSE;
    gw_asm_skip_lines(as, next);
    return TRUE;
}

static GwName *find_label(GwAsm *as, const GwLine *line)
{
    GwRange range = {line->text, line->text + line->label_length};
    gboolean is_local = *range.at == '!' && !gw_asm_is_ti(as);
    const char *after = gw_skip_name(range.at, range.end, as->name_class);
    if (!is_local && !gw_starts_name(*range.at, as->name_class))
        after = range.at;
    if (after == range.end && (line->label_length > 1 || *range.at != '$'))
        return gw_asm_name(as, range, TRUE);
    if (after == range.at || after == range.end)
        gw_asm_error(as, range, _("“%.*s” is not a label; start it with a letter"),
                     GW_RANGE(range));
    else
        gw_asm_error(as, (GwRange){after, after + 1}, _("A label cannot hold “%c”"), *after);
    return NULL;
}

/* The label waits until the statement knows its address. */
static void take_label(GwAsm *as, const GwKeywordRow *keyword)
{
    GwFrame *frame = as->frame;
    GwLine *line = &frame->source->lines[frame->index];
    if (!line->label && !(line->label = find_label(as, line)))
        return;
    gboolean sets_value = keyword && (keyword->op == GW_OP_EQU || keyword->op == GW_OP_WEQU ||
                                      keyword->op == GW_OP_REQU);
    if (sets_value)
        gw_asm_place_labels(as, GW_SYMBOL_DATA);
    GwMention label = {line->label, {frame->source, frame->index}};
    g_array_append_val(as->labels, label);
}

/* A line that places nothing gives its label the location as it is. Labels from lines above, which
 * end in a colon, still wait for a statement. */
static void place_own_label(GwAsm *as)
{
    const GwFrame *frame = as->frame;
    GwMention own = {frame->source->lines[frame->index].label, {frame->source, frame->index}};
    as->statement_address = gw_asm_here(as).value;
    if (own.name) {
        as->labels->len--;
        gw_asm_define(as, own, gw_asm_here(as), GW_SYMBOL_CODE);
        as->own_local = NULL;
    }
}

/* A ";" comment alone on its line is an empty statement to xdt99, so a label above it stops
 * waiting. Sources rely on that for the label at the end of a text. */
static gboolean is_empty_statement(const GwAsm *as, const GwLine *line)
{
    return line->label_length == 0 && line->mnemonic == line->mnemonic_end &&
           line->comment < line->length && line->text[line->comment] == ';' && !gw_asm_is_ti(as);
}

static void assemble_line(GwAsm *as, const GwLine *line, const GwKeywordRow *keyword)
{
    if (as->labels->len > 0 && is_empty_statement(as, line)) {
        gw_asm_place_labels(as, GW_SYMBOL_CODE);
        as->own_local = NULL;
        return;
    }
    if (line->label_length > 0)
        take_label(as, keyword);
    if (line->mnemonic == line->mnemonic_end) {
        gboolean waits = line->label_length < line->length && line->text[line->label_length] == ':';
        if (!waits)
            place_own_label(as);
        return;
    }
    if (keyword && gw_op_is_preprocessor(keyword->op)) {
        place_own_label(as);
        gw_asm_preprocess(as, keyword->op);
    } else if (!keyword && line->text[line->mnemonic] == '.' && !gw_asm_is_ti(as)) {
        place_own_label(as);
        gw_asm_call_macro(as);
    } else {
        as->ops->assemble(as, keyword);
        if (as->at < as->end)
            gw_asm_expect_end(as);
        gw_asm_place_labels(as, GW_SYMBOL_DATA);
    }
    as->own_local = NULL;
}

static void count_expansion(GwAsm *as, const GwLine *line)
{
    as->expansion += 1 + line->operands_end / BYTES_PER_EXPANDED_LINE;
    if (as->expansion > GW_ASM_MAX_EXPANSION)
        gw_asm_fatal(as, gw_asm_mnemonic(as),
                     _("Macros, repetitions and COPY make more than %d lines"),
                     GW_ASM_MAX_EXPANSION);
}

static void read_line(GwAsm *as, GwFrame *frame, GString **buffer)
{
    frame->line = gw_asm_line(as, frame->source, frame->index);
    frame->n_substitutions = 0;
    as->has_failed = FALSE;
    const GwKeywordRow *keyword = gw_asm_keyword_of(as, frame->line);
    gboolean is_skipped = as->conditions->len > 0 && gw_asm_is_skipping(as);
    if (frame->caller && !is_skipped)
        gw_asm_substitute(as, frame, buffer);
    const GwLine *line = frame->line;
    start_line(as);
    if (frame->is_repeated)
        count_expansion(as, line);
    if (is_skipped) {
        if (keyword && gw_op_is_conditional(keyword->op))
            gw_asm_preprocess(as, keyword->op);
    } else if (line->is_too_long) {
        gw_asm_fail(as, (GwRange){line->text, line->text}, _("This line is longer than %d bytes"),
                    GW_ASM_MAX_LINE_LENGTH);
    } else if (!as->is_stopped) {
        assemble_line(as, line, keyword);
    }
}

void gw_asm_run(GwAsm *as, GwFrame *frame)
{
    if (as->nesting > GW_ASM_MAX_NESTING) {
        gw_asm_fatal(as, gw_asm_mnemonic(as),
                     _("COPY and macros are nested more than %d deep; does one use itself without "
                       "end?"),
                     GW_ASM_MAX_NESTING);
        return;
    }
    GString *buffer = NULL;
    frame->parent = as->frame;
    as->frame = frame;
    as->nesting++;
    for (; frame->index < frame->end && !as->is_stopped; frame->index++) {
        read_line(as, frame, &buffer);
        if (++as->n_lines_read % CANCEL_CHECK_INTERVAL == 0 &&
            g_cancellable_is_cancelled(as->options->cancellable))
            as->is_stopped = as->is_fatal = TRUE;
    }
    as->nesting--;
    as->frame = frame->parent;
    as->at = as->end = NULL;
    as->has_failed = FALSE;
    if (buffer)
        g_string_free(buffer, TRUE);
}
