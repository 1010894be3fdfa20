/* The front end of the GPL dialects that xdt99 reads: xdt, strict, relaxed, rag and tiimagetool. */
#include "asm/gpl.h"

typedef struct {
    GwPlace place;
    guint16 body; /* the address after a FOR */
} Block;

typedef struct {
    const char *name;
    guint16 value;
} Predefined;

static const Predefined other_pad_names[] = {{"VSTACK", 0x836E}, {"SGN", 0x8375}, {"EXP", 0x8376}};

static const Predefined rag_names[] = {
    {"WRNOV", 1},    {"DIVZER", 1},      {"ERRSNN", 2},     {"ERRIOV", 3},    {"ERRSQR", 4},
    {"ERRNIP", 5},   {"ERRLOG", 6},      {"TRIGER", 7},     {"LOCASE", 0x18}, {"UPCASE", 0x4A},
    {"PAD", 0x8300}, {"MEMSIZ", 0x8370}, {"SOUND", 0x8400},
};

static void predefine_all(GwAsm *as, const Predefined *names, gsize count)
{
    for (gsize i = 0; i < count; i++)
        gw_asm_predefine(as, names[i].name, names[i].value, GW_SYMBOL_PREDEFINED);
}

/* The state is a GArray of the open FMT and its open FORs. */
static gpointer new_state(GwAsm *as)
{
    gboolean is_rag = as->syntax.dialect == GW_DIALECT_RAG;
    gsize count;
    const GwKnownName *known = gw_known_names(&count);
    for (const GwKnownName *name = known; name < known + count; name++) {
        gboolean is_routine = name->kind == GW_KNOWN_GROM_ROUTINE || name->kind == GW_KNOWN_XML;
        if (gw_gpl_is_predefined(name) || (is_rag && is_routine))
            gw_asm_predefine(as, name->name, name->address, GW_SYMBOL_PREDEFINED);
    }
    gw_asm_predefine(as, "_XGA99_GBC", 1, GW_SYMBOL_PREDEFINED);
    predefine_all(as, other_pad_names, G_N_ELEMENTS(other_pad_names));
    predefine_all(as, rag_names, is_rag ? G_N_ELEMENTS(rag_names) : 0);
    return g_array_new(FALSE, FALSE, sizeof(Block));
}

static void free_state(gpointer state)
{
    g_array_unref(state);
}

static gboolean is_image_tool(const GwAsm *as)
{
    return as->syntax.dialect == GW_DIALECT_TIIMAGETOOL;
}

static gboolean accept_grom(GwAsm *as)
{
    if (is_image_tool(as))
        return gw_asm_accept_word(as, "GROM@") || gw_asm_accept_word(as, "GRAM@");
    return gw_asm_accept_word(as, "G@");
}

static gboolean accept_register(GwAsm *as)
{
    if (!is_image_tool(as))
        return gw_asm_accept(as, '#') || gw_asm_accept_word(as, "R@");
    gboolean is_register = as->end - as->at > 4 && g_ascii_strncasecmp(as->at, "VREG", 4) == 0 &&
                           (g_ascii_isdigit(as->at[4]) || strchr(">(", as->at[4]));
    as->at += is_register ? 4 : 0;
    return is_register;
}

static GwGplOperand read_prefix(GwAsm *as)
{
    gboolean is_tool = is_image_tool(as);
    if (gw_asm_accept(as, '@'))
        return (GwGplOperand){GW_GPL_OPERAND_CPU};
    if (gw_asm_accept(as, '*'))
        return (GwGplOperand){GW_GPL_OPERAND_CPU, .indirect = TRUE};
    if (gw_asm_peek(as) != '#' && !g_ascii_isalpha(gw_asm_peek(as)))
        return (GwGplOperand){GW_GPL_OPERAND_WORD};
    if (gw_asm_accept_word(as, is_tool ? "VDP@" : "V@"))
        return (GwGplOperand){GW_GPL_OPERAND_VDP};
    if (gw_asm_accept_word(as, is_tool ? "VDP*" : "V*"))
        return (GwGplOperand){GW_GPL_OPERAND_VDP, .indirect = TRUE};
    if (accept_grom(as))
        return (GwGplOperand){GW_GPL_OPERAND_GROM};
    return (GwGplOperand){accept_register(as) ? GW_GPL_OPERAND_REGISTER : GW_GPL_OPERAND_WORD};
}

static GwGplArgument read_argument(GwAsm *as)
{
    const char *start = gw_asm_mark(as);
    GwGplArgument argument = {read_prefix(as)};
    argument.value = gw_asm_expression(as);
    argument.code.value = argument.value.value;
    if (argument.code.kind == GW_GPL_OPERAND_REGISTER)
        argument.code.value = gw_asm_to_number(as, argument.value, gw_asm_since(as, start), 0, 7);
    else if (!gw_gpl_is_immediate(&argument))
        gw_gpl_read_index(as, &argument);
    argument.range = gw_asm_since(as, start);
    return argument;
}

static GwGplArgument read_next_argument(GwAsm *as, const char *image_tool_word)
{
    if (image_tool_word && is_image_tool(as))
        gw_asm_expect_word(as, image_tool_word);
    else
        gw_asm_expect(as, ',');
    return read_argument(as);
}

static void assemble_move(GwAsm *as)
{
    GwGplArgument count = read_argument(as);
    if (is_image_tool(as) && !gw_asm_accept_word(as, "BYTE"))
        gw_asm_expect_word(as, "BYTES");
    GwGplArgument source = read_next_argument(as, "FROM");
    GwGplArgument destination = read_next_argument(as, "TO");
    gw_gpl_emit_move(as, &count, &source, &destination);
}

static GwValue read_target(GwAsm *as)
{
    /* A target is always in GROM, so a lone "@" can only mean "G@". */
    if (!accept_grom(as))
        gw_asm_accept(as, '@');
    return gw_asm_expression(as);
}

static void open_block(GwAsm *as)
{
    Block block = {gw_asm_statement_place(as), gw_asm_here(as).value};
    g_array_append_val((GArray *)as->state, block);
}

static void assemble_instruction(GwAsm *as, const GwGplInstruction *instruction)
{
    GwGplArgument first, second;
    switch (instruction->form) {
    case GW_GPL_FORM_DUAL:
        first = read_argument(as);
        second = read_next_argument(as, NULL);
        gw_gpl_emit_dual(as, instruction->opcode, &first, &second);
        break;
    case GW_GPL_FORM_MOVE:
        assemble_move(as);
        break;
    case GW_GPL_FORM_BIT: {
        guint bit = gw_asm_number(as, 0, 7);
        second = read_next_argument(as, NULL);
        gw_gpl_emit_bit(as, instruction->opcode, bit, &second);
        break;
    }
    default:
        gw_gpl_assemble_simple(as, instruction, read_argument, read_target);
        if (instruction->form == GW_GPL_FORM_FMT)
            open_block(as);
        break;
    }
}

static void assemble_repeated_character(GwAsm *as, guint8 opcode)
{
    guint count = gw_asm_number(as, 1, GW_FMT_MAX_COUNT);
    if (!is_image_tool(as) || !gw_asm_accept_word(as, "TIMES"))
        gw_asm_expect(as, ',');
    guint8 bytes[] = {opcode + count - 1, gw_asm_byte(as)};
    gw_asm_emit(as, GW_DEBUG_FMT, bytes, sizeof bytes);
}

static gboolean has_word_times(const GwAsm *as)
{
    for (const char *at = as->at; at < as->end && *at != '"' && *at != '\''; at++) {
        if (gw_is_blank(*at) && gw_fields_skip_word(at + 1, as->end, "TIMES"))
            return TRUE;
    }
    return FALSE;
}

static void assemble_text(GwAsm *as, guint8 opcode)
{
    if (is_image_tool(as) && has_word_times(as)) {
        assemble_repeated_character(as, opcode + GW_FMT_HCHAR);
        return;
    }
    gw_asm_read_texts(as);
    if (as->text->len == 0)
        gw_asm_fail(as, gw_asm_operands(as), _("FMT cannot write an empty text"));
    gw_gpl_emit_fmt_text(as, opcode, as->text->data, as->text->len);
}

static void close_block(GwAsm *as)
{
    GArray *blocks = as->state;
    GwValue target = {g_array_index(blocks, Block, --blocks->len).body};
    gw_asm_emit_byte(as, GW_DEBUG_FMT, GW_FMT_FEND);
    if (blocks->len > 0)
        gw_asm_emit_word(as, GW_DEBUG_FMT, gw_asm_peek(as) ? read_target(as) : target);
    else
        as->at = as->end; /* here FEND has no operand, so this is a comment */
}

static void assemble_fmt_operation(GwAsm *as, const GwGplInstruction *operation)
{
    GwGplArgument source;
    switch (operation->form) {
    case GW_GPL_FORM_FMT_TEXT:
        assemble_text(as, operation->opcode);
        break;
    case GW_GPL_FORM_FMT_CHAR:
        assemble_repeated_character(as, operation->opcode);
        break;
    case GW_GPL_FORM_FMT_STRING: {
        guint count = gw_asm_number(as, 1, GW_FMT_MAX_STRING);
        source = read_next_argument(as, NULL);
        if (gw_gpl_is_immediate(&source))
            source.code.kind = GW_GPL_OPERAND_CPU; /* it can be nothing else */
        gw_gpl_emit_fmt_string(as, count, &source);
        break;
    }
    case GW_GPL_FORM_FMT_BIAS:
        source = read_argument(as);
        gw_gpl_emit_fmt_bias(as, &source);
        break;
    case GW_GPL_FORM_FMT_PLACE:
        gw_asm_emit_byte(as, GW_DEBUG_FMT, operation->opcode);
        gw_asm_emit_byte(as, GW_DEBUG_FMT, gw_asm_byte(as));
        break;
    case GW_GPL_FORM_FMT_END:
        close_block(as);
        break;
    default:
        gw_asm_emit_byte(as, GW_DEBUG_FMT,
                         operation->opcode + gw_asm_number(as, 1, GW_FMT_MAX_COUNT) - 1);
        if (operation->form != GW_GPL_FORM_FMT_FOR)
            break;
        if (is_image_tool(as) && gw_asm_accept_word(as, "TIMES"))
            gw_asm_expect_word(as, "DO");
        open_block(as);
        break;
    }
}

static void close_all_blocks(GwAsm *as)
{
    GArray *blocks = as->state;
    if (blocks->len > 0)
        gw_asm_report_at(as, GW_N_WARNINGS, g_array_index(blocks, Block, 0).place,
                         _("This FMT, or a FOR in it, has no %s"),
                         is_image_tool(as) ? "END" : "FEND");
    g_array_set_size(blocks, 0);
}

static void assemble(GwAsm *as, const GwKeywordRow *keyword)
{
    const GArray *blocks = as->state;
    const GwGplInstruction *instruction = keyword ? keyword->info.gpl : NULL;
    if (!instruction) {
        if (!keyword || !gw_gpl_directive(as, keyword->op))
            gw_asm_report_unknown_mnemonic(as);
        return;
    }
    gw_asm_place_labels(as, GW_SYMBOL_CODE);
    if (!gw_gpl_is_fmt_operation(instruction)) {
        if (blocks->len > 0)
            close_all_blocks(as);
        assemble_instruction(as, instruction);
    } else if (blocks->len > 0) {
        assemble_fmt_operation(as, instruction);
    } else if (is_image_tool(as) && g_str_equal(keyword->info.name, "END")) {
        gw_asm_common_directive(as, GW_OP_END);
    } else {
        gw_asm_fail(as, gw_asm_mnemonic(as), _("%s can only stand between FMT and its end"),
                    keyword->info.name);
    }
}

const GwDialectOps gw_xdt_gpl_ops = {new_state, free_state, gw_gpl_begin_pass, assemble,
                                     close_all_blocks};
