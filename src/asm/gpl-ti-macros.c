/* TI's $ macros, expanded as table A.1 of the GPL Programmer's Guide has them. */
#include "asm/gpl-ti.h"

typedef struct {
    const char *name;
    const char *word_name;
    guint8 opcode;
    gboolean holds_if_set; /* COND after the comparison */
} Relation;

static const Relation relations[] = {
    {".EQ.", ".DEQ.", GW_GPL_CEQ, TRUE},  {".NE.", ".DNE.", GW_GPL_CEQ, FALSE},
    {".H.", ".DH.", GW_GPL_CH, TRUE},     {".HE.", ".DHE.", GW_GPL_CHE, TRUE},
    {".L.", ".DL.", GW_GPL_CHE, FALSE},   {".GT.", ".DGT.", GW_GPL_CGT, TRUE},
    {".GE.", ".DGE.", GW_GPL_CGE, TRUE},  {".LT.", ".DLT.", GW_GPL_CGE, FALSE},
    {".LE.", ".DLE.", GW_GPL_CGT, FALSE}, {".AND.", ".DAND.", GW_GPL_CLOG, TRUE},
};

static const struct {
    const char *name;
    guint8 opcode;
} status_tests[] = {
    {".H.", GW_GPL_H}, {".GT.", GW_GPL_GT}, {".OVF.", GW_GPL_OVF}, {".CARRY.", GW_GPL_CARRY}};

static gboolean read_negations(GwAsm *as)
{
    gboolean negates = FALSE;
    while (gw_asm_accept_word(as, ".NOT."))
        negates = !negates;
    return negates;
}

/* Reads BITn or BIT(n), with or without dots. Returns -1 if neither is there. */
static int read_bit_prefix(GwAsm *as)
{
    const char *start = gw_asm_mark(as);
    gw_asm_accept(as, '.');
    if (as->end - as->at <= 3 || g_ascii_strncasecmp(as->at, "BIT", 3) != 0 ||
        (as->at[3] != '(' && !g_ascii_isdigit(as->at[3]))) {
        as->at = start;
        return -1;
    }
    as->at += 3;
    int bit;
    if (gw_asm_accept(as, '(')) {
        bit = gw_ti_read_bit(as);
        gw_asm_expect(as, ')');
    } else {
        bit = *as->at++ - '0';
        if (bit > 7)
            gw_asm_fail(as, gw_asm_since(as, start), _("Bits are numbered from 0 to 7"));
    }
    if (as->at < as->end && *as->at == '.')
        as->at++;
    return bit % 8;
}

static const Relation *read_relation(GwAsm *as, gboolean *is_word)
{
    for (gsize i = 0; i < G_N_ELEMENTS(relations); i++) {
        *is_word = gw_asm_accept_word(as, relations[i].word_name);
        if (*is_word || gw_asm_accept_word(as, relations[i].name))
            return &relations[i];
    }
    const char *start = gw_asm_mark(as);
    if (gw_asm_accept(as, '.')) {
        as->at = gw_skip_name(as->at, as->end, as->name_class);
        gw_asm_accept(as, '.');
        GwRange range = gw_asm_since(as, start);
        gw_asm_fail(as, range,
                    _("“%.*s” is no relation; there are EQ NE H HE L GT GE LT LE AND, each also "
                      "with a D before it"),
                    GW_RANGE(range));
    }
    gw_asm_fail_expecting(as, _("a relation such as .EQ. or .DGT."));
    return &relations[0];
}

static gboolean is_zero(const GwGplArgument *argument)
{
    return gw_gpl_is_immediate(argument) && argument->value.value == 0;
}

/* Places the test. Returns whether it sets COND when the condition holds. */
static gboolean assemble_condition(GwAsm *as)
{
    gboolean negates = read_negations(as), is_word;
    for (gsize i = 0; i < G_N_ELEMENTS(status_tests); i++) {
        if (gw_asm_accept_word(as, status_tests[i].name)) {
            gw_asm_emit_byte(as, GW_DEBUG_CODE, status_tests[i].opcode);
            return !negates;
        }
    }
    int bit = read_bit_prefix(as);
    GwGplArgument left = gw_ti_read_argument(as);
    negates ^= read_negations(as);
    const Relation *relation = read_relation(as, &is_word);
    GwGplArgument right = gw_ti_read_argument(as);
    gboolean holds_if_set = relation->holds_if_set != negates;

    if (bit >= 0) {
        if (relation->opcode != GW_GPL_CEQ || is_word || !gw_gpl_is_immediate(&right) ||
            right.value.value > 1)
            gw_asm_fail(as, gw_asm_operands(as), _("A bit can only be .EQ. or .NE. 0 or 1"));
        gw_gpl_emit_bit(as, GW_GPL_CLOG, bit, &left);
        return holds_if_set == is_zero(&right);
    }
    if (relation->opcode == GW_GPL_CEQ && is_zero(&right))
        gw_gpl_emit_single(as, GW_GPL_CZ | is_word, &left);
    else
        gw_gpl_emit_dual(as, relation->opcode | is_word, &right, &left);
    return holds_if_set;
}

static void branch(GwAsm *as, guint8 opcode, GwValue target)
{
    gw_gpl_emit_branch(as, opcode, target, gw_asm_mnemonic(as));
}

static void branch_unless(GwAsm *as, gboolean holds_if_set, GwValue target)
{
    branch(as, holds_if_set ? GW_GPL_BR : GW_GPL_BS, target);
}

static void set_mark(GwAsm *as, GwName *mark)
{
    gw_asm_define(as, (GwMention){mark}, gw_asm_here(as), GW_SYMBOL_CODE);
}

/* Returns where the block will end. */
static GwValue open_block(GwAsm *as, GwOp op, GwValue start)
{
    GwTiState *state = as->state;
    GwTiBlock block = {op, gw_asm_statement_place(as), start, gw_asm_new_mark(as)};
    g_array_append_val(state->blocks, block);
    return gw_asm_use_mark(as, block.exit);
}

static gboolean closes(GwOp closing, GwOp opening)
{
    if (closing == GW_OP_TI_UNTIL || opening == GW_OP_TI_REPEAT)
        return closing == GW_OP_TI_UNTIL && opening == GW_OP_TI_REPEAT;
    return opening == GW_OP_TI_IF || closing == GW_OP_TI_BLOCK_END || closing == GW_OP_TI_SHORT_END;
}

static gboolean take_block(GwAsm *as, GwOp closing, GwTiBlock *block)
{
    GArray *blocks = ((GwTiState *)as->state)->blocks;
    GwRange mnemonic = gw_asm_mnemonic(as);
    if (blocks->len == 0) {
        gw_asm_fail(as, mnemonic, _("%.*s has no block above it to end"), GW_RANGE(mnemonic));
        return FALSE;
    }
    *block = g_array_index(blocks, GwTiBlock, blocks->len - 1);
    if (!closes(closing, block->op)) {
        gw_asm_fail(as, mnemonic, _("%.*s cannot end the block that starts in line %u"),
                    GW_RANGE(mnemonic), block->place.line + 1);
        return FALSE;
    }
    blocks->len--;
    return TRUE;
}

/* So that an $IF with an error still opens a block only if it was meant to. */
static gboolean mentions_goto(const GwAsm *as)
{
    GwRange operands = gw_asm_operands(as);
    for (const char *at = operands.at; at < operands.end; at++) {
        if (gw_fields_skip_word(at, operands.end, "GOTO"))
            return TRUE;
    }
    return FALSE;
}

static void assemble_if(GwAsm *as)
{
    gboolean holds_if_set = assemble_condition(as);
    if (gw_asm_accept_word(as, "GOTO")) {
        const char *start = gw_asm_mark(as);
        GwValue target = gw_ti_read_immediate(as);
        gw_gpl_emit_branch(as, holds_if_set ? GW_GPL_BS : GW_GPL_BR, target,
                           gw_asm_since(as, start));
        return;
    }
    if (as->has_failed && mentions_goto(as))
        return;
    gw_asm_accept_word(as, "THEN");
    branch_unless(as, holds_if_set, open_block(as, GW_OP_TI_IF, (GwValue){0}));
}

static void assemble_for(GwAsm *as)
{
    GwGplArgument counter = gw_ti_read_argument(as);
    gw_asm_expect(as, '=');
    GwGplArgument first = gw_ti_read_argument(as);
    gboolean counts_down = gw_asm_accept_word(as, "DOWNTO");
    if (!counts_down && !gw_asm_accept_word(as, "TO"))
        gw_asm_fail_expecting(as, _("TO or DOWNTO"));
    GwGplArgument last = gw_ti_read_argument(as);

    if (is_zero(&first))
        gw_gpl_emit_single(as, GW_GPL_CLR, &counter);
    else
        gw_gpl_emit_dual(as, GW_GPL_ST, &first, &counter);
    GwName *test = gw_asm_new_mark(as);
    branch(as, GW_GPL_B, gw_asm_use_mark(as, test));
    GwValue exit = open_block(as, GW_OP_TI_FOR, gw_asm_here(as));
    if (gw_asm_accept_word(as, "BY")) {
        GwGplArgument step = gw_ti_read_argument(as);
        gw_gpl_emit_dual(as, counts_down ? GW_GPL_SUB : GW_GPL_ADD, &step, &counter);
    } else {
        gw_gpl_emit_single(as, counts_down ? GW_GPL_DEC : GW_GPL_INC, &counter);
    }
    set_mark(as, test);
    gw_gpl_emit_dual(as, counts_down ? GW_GPL_CGE : GW_GPL_CGT, &last, &counter);
    branch_unless(as, counts_down, exit);
}

static void assemble_case(GwAsm *as)
{
    /* The guide writes the variable without its "@". */
    GwGplArgument selector = gw_ti_read_argument(as);
    if (gw_gpl_is_immediate(&selector))
        selector.code = (GwGplOperand){GW_GPL_OPERAND_CPU, GW_GPL_PAD + selector.value.value};
    gw_gpl_emit_single(as, GW_GPL_CASE, &selector);
    gw_asm_expect_word(as, "OF");
    do {
        const char *start = gw_asm_mark(as);
        GwValue target = gw_ti_read_immediate(as);
        gw_gpl_emit_branch(as, GW_GPL_BR, target, gw_asm_since(as, start));
    } while (gw_ti_accept_separator(as));
}

static void end_block(GwAsm *as, GwOp op)
{
    GwTiBlock block;
    if (!take_block(as, op, &block))
        return;
    guint8 jump = op == GW_OP_TI_SHORT_ELSE || op == GW_OP_TI_SHORT_END ? GW_GPL_BR : GW_GPL_B;
    if (op == GW_OP_TI_ELSE || op == GW_OP_TI_SHORT_ELSE)
        branch(as, jump, open_block(as, GW_OP_TI_ELSE, (GwValue){0}));
    else if (op == GW_OP_TI_UNTIL)
        branch_unless(as, assemble_condition(as), block.start);
    else if (block.op == GW_OP_TI_WHILE || block.op == GW_OP_TI_FOR)
        branch(as, jump, block.start);
    set_mark(as, block.exit);
}

void gw_ti_assemble_macro(GwAsm *as, GwOp op)
{
    GwValue start = gw_asm_here(as);
    switch (op) {
    case GW_OP_TI_IF:
        assemble_if(as);
        break;
    case GW_OP_TI_WHILE: {
        gboolean holds_if_set = assemble_condition(as);
        branch_unless(as, holds_if_set, open_block(as, op, start));
        break;
    }
    case GW_OP_TI_REPEAT:
        open_block(as, op, start);
        break;
    case GW_OP_TI_FOR:
        assemble_for(as);
        break;
    case GW_OP_TI_CASE:
        assemble_case(as);
        break;
    default:
        end_block(as, op);
        break;
    }
}

void gw_ti_close_all_blocks(GwAsm *as)
{
    GArray *blocks = ((GwTiState *)as->state)->blocks;
    for (guint i = 0; i < blocks->len; i++) {
        const GwTiBlock *block = &g_array_index(blocks, GwTiBlock, i);
        gw_asm_report_at(as, GW_N_WARNINGS, block->place, _("This block has no %s"),
                         block->op == GW_OP_TI_REPEAT ? "$UNTIL" : "$END");
    }
    g_array_set_size(blocks, 0);
}
