/* Conditions, macros and repetitions. */
#include "asm/core.h"

typedef struct {
    guint first, end; /* of its lines */
} Macro;

gboolean gw_asm_is_skipping(const GwAsm *as)
{
    guint depth = as->conditions->len;
    return depth > 0 && !g_array_index(as->conditions, GwCondition, depth - 1).is_active;
}

static GwValue read_known_value(GwAsm *as)
{
    as->order = GW_ZERO_UNLESS_ABOVE;
    GwValue value = gw_asm_expression(as);
    as->order = GW_ANY_ORDER;
    return value;
}

static gboolean is_name_defined(GwAsm *as)
{
    /* A macro may ask this of any argument, also of one that is missing. */
    const char *start = gw_asm_mark(as);
    if (as->frame->caller && (!gw_starts_name(gw_asm_peek(as), as->name_class) ||
                              gw_skip_name(start, as->end, as->name_class) != as->end)) {
        as->at = as->end;
        return FALSE;
    }
    GwRange range = gw_asm_read_name(as);
    if (range.at == range.end)
        return FALSE;
    GwName *name = gw_asm_name(as, range, TRUE);
    gw_asm_refer(as, name, range.at);
    return gw_asm_is_defined(as, name) || (name->is_fallback && name->kind != GW_SYMBOL_EXTERNAL);
}

static gboolean holds(GwAsm *as, GwOp op)
{
    if (op == GW_OP_IFDEF || op == GW_OP_IFNDEF)
        return is_name_defined(as) == (op == GW_OP_IFDEF);
    guint16 a = read_known_value(as).value;
    guint16 b = gw_asm_accept(as, ',') ? read_known_value(as).value : 0;
    switch (op) {
    case GW_OP_IFEQ:
        return a == b;
    case GW_OP_IFNE:
        return a != b;
    case GW_OP_IFGT:
        return a > b;
    case GW_OP_IFGE:
        return a >= b;
    case GW_OP_IFLT:
        return a < b;
    default:
        return a <= b;
    }
}

static void open_condition(GwAsm *as, GwOp op)
{
    GwCondition condition = {gw_asm_statement_place(as), .is_reached = !gw_asm_is_skipping(as)};
    if (condition.is_reached) {
        condition.is_active = holds(as, op);
        gw_asm_expect_end(as);
    }
    g_array_append_val(as->conditions, condition);
}

static void continue_condition(GwAsm *as, GwOp op)
{
    GwRange mnemonic = gw_asm_mnemonic(as);
    if (as->conditions->len == 0) {
        gw_asm_fail(as, mnemonic, _("%.*s has no condition above it"), GW_RANGE(mnemonic));
        return;
    }
    GwCondition *condition = &g_array_index(as->conditions, GwCondition, as->conditions->len - 1);
    if (op == GW_OP_ENDIF) {
        as->conditions->len--;
    } else if (condition->has_else) {
        gw_asm_fail(as, mnemonic, _("This condition already has an .else"));
    } else {
        condition->has_else = TRUE;
        condition->is_active = condition->is_reached && !condition->is_active;
    }
}

void gw_asm_check_conditions_closed(GwAsm *as)
{
    for (guint i = 0; i < as->conditions->len && !as->is_stopped; i++)
        gw_asm_report_at(as, GW_N_WARNINGS, g_array_index(as->conditions, GwCondition, i).place,
                         _("This condition has no .endif"));
    g_array_set_size(as->conditions, 0);
}

/* The line that closes the block that the current line opens; without one, the frame's end. */
static guint find_block_end(GwAsm *as, GwOp opening, GwOp closing, const char *closing_name)
{
    GwFrame *frame = as->frame;
    guint depth = 1;
    for (guint i = frame->index + 1; i < frame->end; i++) {
        const GwKeywordRow *keyword = gw_asm_keyword_of(as, gw_asm_line(as, frame->source, i));
        as->expansion += frame->is_repeated;
        depth += keyword && keyword->op == opening;
        if (keyword && keyword->op == closing && --depth == 0)
            return i;
    }
    as->has_failed = FALSE;
    gw_asm_fail(as, gw_asm_mnemonic(as), _("%.*s has no %s"), GW_RANGE(gw_asm_mnemonic(as)),
                closing_name);
    return frame->end;
}

static GwName *find_macro(GwAsm *as, GwRange range)
{
    g_byte_array_set_size(as->text, 0);
    g_byte_array_append(as->text, (const guint8 *)".", 1);
    g_byte_array_append(as->text, (const guint8 *)range.at, range.end - range.at);
    const char *text = (const char *)as->text->data;
    if (gw_keyword_table_find(as->keywords, text, as->text->len)) {
        gw_asm_fail(as, range, _("“%.*s” is the name of a directive"), GW_RANGE(range));
        return NULL;
    }
    return gw_asm_name(as, (GwRange){text, text + as->text->len}, TRUE);
}

static void define_macro(GwAsm *as)
{
    GwFrame *frame = as->frame;
    const char *start = gw_asm_mark(as);
    /* It is never part of an expression, so it may hold operators, as in "set-colour". */
    while (as->at < as->end && !gw_is_blank(*as->at) && !strchr(",;'\"", *as->at))
        as->at++;
    GwRange range = {start, as->at};
    if (range.at == range.end)
        gw_asm_fail_expecting(as, _("a name"));
    gw_asm_expect_end(as);
    GwName *name = as->has_failed ? NULL : find_macro(as, range);
    Macro macro = {frame->index + 1, find_block_end(as, GW_OP_DEFM, GW_OP_ENDM, ".endm")};
    if (name && gw_asm_define(as, (GwMention){name, gw_asm_statement_place(as)}, (GwValue){0},
                              GW_SYMBOL_MACRO)) {
        name->place.offset = frame->line->operands;
        name->detail = gw_arena_alloc(as->arena, sizeof macro);
        *(Macro *)name->detail = macro;
    }
    gw_asm_skip_lines(as, macro.end);
}

static void repeat(GwAsm *as)
{
    GwFrame *frame = as->frame;
    guint count = gw_asm_settled_expression(as).value;
    gw_asm_expect_end(as);
    guint end = find_block_end(as, GW_OP_REPT, GW_OP_ENDR, ".endr");
    for (guint i = 0; i < count && !as->has_failed && !as->is_stopped && end > frame->index + 1;
         i++) {
        GwFrame body = {.source = frame->source,
                        .index = frame->index + 1,
                        .end = end,
                        .origin = frame->origin,
                        .is_repeated = TRUE,
                        .caller = frame->caller,
                        .arguments = frame->arguments,
                        .n_arguments = frame->n_arguments};
        gw_asm_run(as, &body);
    }
    frame->index = MIN(end, frame->end - 1);
}

static char *read_message(GwAsm *as)
{
    GString *message = g_string_new(NULL);
    while (gw_asm_peek(as)) {
        if (message->len > 0)
            g_string_append_c(message, ' ');
        if (*as->at == '\'' || *as->at == '"') {
            g_byte_array_set_size(as->text, 0);
            gw_asm_read_quoted(as, FALSE);
            g_string_append_len(message, (const char *)as->text->data, as->text->len);
        } else {
            g_string_append_printf(message, "%u", read_known_value(as).value);
        }
        if (!gw_asm_accept(as, ','))
            gw_asm_expect_end(as);
    }
    return g_string_free(message, FALSE);
}

static void print(GwAsm *as, GwOp op)
{
    g_autofree char *message = read_message(as);
    if (op == GW_OP_PRINT)
        g_string_append_printf(as->out.printed, "%s\n", message);
    else
        gw_asm_error(as, gw_asm_mnemonic(as), "%s",
                     *message ? message : _("The source asks for an error here"));
}

void gw_asm_preprocess(GwAsm *as, GwOp op)
{
    switch (op) {
    case GW_OP_ELSE:
    case GW_OP_ENDIF:
        continue_condition(as, op);
        break;
    case GW_OP_DEFM:
        define_macro(as);
        break;
    case GW_OP_REPT:
        repeat(as);
        break;
    case GW_OP_ENDM:
    case GW_OP_ENDR:
        gw_asm_fail(as, gw_asm_mnemonic(as), _("%.*s has no %s above it"),
                    GW_RANGE(gw_asm_mnemonic(as)), op == GW_OP_ENDM ? ".defm" : ".rept");
        break;
    case GW_OP_ERROR:
    case GW_OP_PRINT:
        print(as, op);
        break;
    default:
        open_condition(as, op);
        break;
    }
}

static const char *skip_character(const char *at, const char *end)
{
    const char *after = *at == '\'' || *at == '"' ? gw_fields_skip_quoted(at, end) : at + 1;
    return after ? after : end;
}

static guint read_arguments(GwAsm *as, GwRange *arguments)
{
    guint count = 0;
    for (gboolean has_more = gw_asm_peek(as) != '\0'; has_more; has_more = gw_asm_accept(as, ',')) {
        if (count == GW_ASM_MAX_ARGUMENTS) {
            gw_asm_fail(as, gw_asm_mnemonic(as), _("A macro takes at most %d arguments"),
                        GW_ASM_MAX_ARGUMENTS);
            break;
        }
        const char *start = gw_asm_mark(as);
        while (as->at < as->end && *as->at != ',')
            as->at = skip_character(as->at, as->end);
        arguments[count++] = gw_asm_since(as, start);
    }
    return count;
}

void gw_asm_call_macro(GwAsm *as)
{
    GwRange mnemonic = gw_asm_mnemonic(as), arguments[GW_ASM_MAX_ARGUMENTS];
    GwName *name = gw_asm_name(as, mnemonic, FALSE);
    if (!gw_asm_is_defined(as, name) || name->kind != GW_SYMBOL_MACRO) {
        gw_asm_report_unknown_mnemonic(as);
        return;
    }
    gw_asm_refer(as, name, mnemonic.at);
    const Macro *macro = name->detail;
    GwFrame body = {.source = name->place.source,
                    .index = macro->first,
                    .end = macro->end,
                    .origin = gw_asm_new_origin(as, name->text),
                    .is_repeated = TRUE,
                    .caller = as->frame,
                    .arguments = arguments,
                    .n_arguments = read_arguments(as, arguments)};

    if (!as->has_failed)
        gw_asm_run(as, &body);
}

/* The number of the parameter at `range`, whose end it sets; or 0. */
static guint read_parameter(const GwAsm *as, GwRange *range, const char *end)
{
    if (*range->at != (gw_asm_is_9900(as) ? '#' : '$'))
        return 0;
    guint number = 0;
    for (range->end = range->at + 1; range->end < end && g_ascii_isdigit(*range->end); range->end++)
        number = MIN(number * 10 + (*range->end - '0'), 9999U);
    /* In B#5 and W#5 the mark is the constant's, unless there is such an argument. */
    gboolean is_constant =
        gw_asm_is_9900(as) && strchr("BbWw", range->at[-1]) && !g_ascii_isalnum(range->at[-2]);
    return is_constant && number > as->frame->n_arguments ? 0 : number;
}

static void put_argument(GwFrame *frame, GString *buffer, GwRange parameter, GwRange argument)
{
    if (frame->n_substitutions < G_N_ELEMENTS(frame->substitutions))
        frame->substitutions[frame->n_substitutions++] = (GwSubstitution){
            buffer->len, argument.end - argument.at, parameter.at - frame->line->text,
            parameter.end - parameter.at, argument.at};
    g_string_append_len(buffer, argument.at, argument.end - argument.at);
}

/* Such a line only tests a parameter or hands it on, so the argument may be missing. */
static gboolean takes_missing_arguments(const GwAsm *as, const GwLine *line)
{
    const GwKeywordRow *keyword = gw_asm_keyword_of(as, line);
    return keyword ? keyword->op == GW_OP_IFDEF || keyword->op == GW_OP_IFNDEF
                   : line->text[line->mnemonic] == '.';
}

void gw_asm_substitute(GwAsm *as, GwFrame *frame, GString **buffer)
{
    const GwLine *line = frame->line;
    const char *copied = line->text, *end = line->text + line->operands_end;
    for (const char *at = line->text + line->operands; at < end;) {
        GwRange parameter = {at, at};
        guint number = at >= line->text + 2 ? read_parameter(as, &parameter, end) : 0;
        at = number ? parameter.end : skip_character(at, end);
        if (number == 0 || (number > frame->n_arguments && takes_missing_arguments(as, line)))
            continue;
        if (!*buffer)
            *buffer = g_string_sized_new(line->length + 80);
        if (copied == line->text)
            g_string_truncate(*buffer, 0);
        if (number > frame->n_arguments || (*buffer)->len > GW_ASM_MAX_LINE_LENGTH) {
            frame->n_substitutions = 0;
            if (number > frame->n_arguments)
                gw_asm_fail(as, parameter, _("The call gives no argument %u"), number);
            break;
        }
        g_string_append_len(*buffer, copied, parameter.at - copied);
        put_argument(frame, *buffer, parameter, frame->arguments[number - 1]);
        copied = parameter.end;
    }
    if (copied == line->text || as->has_failed)
        return;

    gssize growth = (gssize)(*buffer)->len - (copied - line->text);
    if (line->length + growth > GW_ASM_MAX_LINE_LENGTH) {
        gw_asm_fatal(as, gw_asm_mnemonic(as),
                     _("With its arguments this line is longer than %d bytes"),
                     GW_ASM_MAX_LINE_LENGTH);
        return;
    }
    g_string_append_len(*buffer, copied, line->text + line->length - copied);
    frame->expanded = *line;
    frame->expanded.text = (*buffer)->str;
    frame->expanded.length += growth;
    frame->expanded.operands_end += growth;
    frame->expanded.comment += growth;
    frame->line = &frame->expanded;
}
