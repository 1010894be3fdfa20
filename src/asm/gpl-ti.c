/* TI's 1979 syntax: operands, instructions and directives. */
#include "asm/gpl-ti.h"

/* The tables in VDP memory that an operand can name. */
static const struct {
    const char *name;
    GwTiBase base;
    guint entry_size;
    guint last_entry;
} tables[] = {
    {"CHAR", GW_TI_PATTERNS, 8, 0xFF},  {"TABLE", GW_TI_COLOURS, 1, 0x1F},
    {"SPRITE", GW_TI_SPRITES, 4, 0x1F}, {"FIGURE", GW_TI_FIGURES, 8, 0x5F},
    {"VEL", GW_TI_VELOCITIES, 4, 0x1F},
};

static gpointer new_state(GwAsm *as)
{
    gsize count;
    const GwKnownName *known = gw_known_names(&count);
    for (const GwKnownName *name = known; name < known + count; name++) {
        if (gw_gpl_is_predefined(name))
            gw_asm_predefine(as, name->name, name->address - GW_GPL_PAD, GW_SYMBOL_PREDEFINED);
    }
    GwTiState *state = g_new0(GwTiState, 1);
    state->blocks = g_array_new(FALSE, FALSE, sizeof(GwTiBlock));
    return state;
}

static void free_state(gpointer data)
{
    GwTiState *state = data;
    g_array_unref(state->blocks);
    g_free(state);
}

static void begin_pass(GwAsm *as)
{
    static const guint16 standard[GW_TI_N_BASES] = {0, 0x800, 0x380, 0x300, 0x400, 0x780, 0};
    GwTiState *state = as->state;
    memcpy(state->bases, standard, sizeof standard);
    gw_gpl_begin_pass(as);
}

GwValue gw_ti_read_immediate(GwAsm *as)
{
    gw_asm_accept(as, '#');
    return gw_asm_expression(as);
}

gboolean gw_ti_accept_separator(GwAsm *as)
{
    const char *start = gw_asm_mark(as);
    if (!gw_asm_accept(as, ',') && !gw_asm_accept(as, ';'))
        return FALSE;
    if (gw_asm_peek(as) || gw_asm_continue_statement(as))
        return TRUE;
    gw_asm_fail(as, gw_asm_since(as, start), _("No line follows to continue these operands"));
    return FALSE;
}

void gw_ti_read_bytes(GwAsm *as)
{
    char c = gw_asm_peek(as);
    const char *after = c == ':' ? gw_fields_skip_quoted(as->at, as->end) : NULL;
    gboolean is_calculated = after && after < as->end && strchr("+-*/", *after);
    if (c == ':' && !is_calculated) {
        gw_asm_read_quoted(as, TRUE);
    } else if (c == '#') {
        guint16 word = gw_ti_read_immediate(as).value;
        g_byte_array_append(as->text, (const guint8[]){word >> 8, word}, 2);
    } else {
        guint8 byte = gw_asm_byte(as);
        g_byte_array_append(as->text, &byte, 1);
    }
}

guint gw_ti_read_bit(GwAsm *as)
{
    const char *start = gw_asm_mark(as);
    GwValue bit = gw_asm_expression(as);
    if (bit.value > 7)
        gw_asm_warn(as, GW_WARN_TRUNCATION, gw_asm_since(as, start),
                    _("Bits are numbered from 0 to 7, so %u means %u"), bit.value, bit.value % 8);
    return bit.value % 8;
}

/* A CPU address is an offset from the scratchpad. Another unit's name comes with a full address. */
static void read_cpu_address(GwAsm *as, GwGplArgument *argument)
{
    const char *start = gw_asm_mark(as);
    GwValue value = argument->value = gw_ti_read_immediate(as);
    gboolean is_full_address = value.is_external && value.value > 0xFF;
    argument->code.value = value.value + (is_full_address ? 0 : GW_GPL_PAD);
    if (value.name)
        value.name->is_pad_offset = !is_full_address;
    if (!is_full_address && (value.value & 0xFF00) == GW_GPL_PAD)
        gw_asm_warn(as, GW_WARN_PAD_ADDRESS, gw_asm_since(as, start),
                    _("In the ti dialect addresses count from the scratchpad, so this reaches "
                      ">%04X; for >%04X write >%02X"),
                    argument->code.value, value.value, value.value & 0xFF);
    gw_gpl_read_index(as, argument);
}

static gboolean accept_function(GwAsm *as, const char *name)
{
    const char *start = gw_asm_mark(as);
    if (gw_asm_accept_word(as, name) && gw_asm_accept(as, '('))
        return TRUE;
    as->at = start;
    return FALSE;
}

static void read_direct_address(GwAsm *as, GwGplArgument *argument)
{
    argument->value = gw_ti_read_immediate(as);
    argument->code.value = argument->value.value;
    gw_gpl_read_index(as, argument);
}

static void read_ram(GwAsm *as, GwGplArgument *argument)
{
    argument->code.kind = GW_GPL_OPERAND_VDP;
    argument->code.indirect = gw_asm_accept(as, '@');
    if (argument->code.indirect)
        read_cpu_address(as, argument);
    else
        read_direct_address(as, argument);
}

static void read_rom(GwAsm *as, GwGplArgument *argument)
{
    argument->code.kind = GW_GPL_OPERAND_GROM;
    if (!gw_asm_accept(as, '@')) {
        read_direct_address(as, argument);
        return;
    }
    /* GROM has no indirect form: it is address 0 with an index. */
    const char *start = gw_asm_mark(as);
    GwValue pointer = gw_asm_expression(as);
    if (pointer.name)
        pointer.name->is_pad_offset = !pointer.is_external;
    argument->code.indexed = TRUE;
    argument->code.index = (pointer.value & 0xFF00) == GW_GPL_PAD
                               ? pointer.value
                               : gw_asm_to_byte(as, pointer, gw_asm_since(as, start));
}

static guint16 read_display_offset(GwAsm *as)
{
    enum {
        COLUMNS = 32,
        ROWS = 24
    };
    guint offset = 0;
    do {
        gboolean is_row = gw_asm_accept_word(as, "Y");
        if (!is_row && !gw_asm_accept_word(as, "X"))
            gw_asm_fail_expecting(as, _("X= or Y="));
        gw_asm_expect(as, '=');
        offset +=
            is_row ? COLUMNS * gw_asm_number(as, 0, ROWS - 1) : gw_asm_number(as, 0, COLUMNS - 1);
    } while (gw_asm_accept(as, ','));
    return offset;
}

/* Reads NAME( and what is in the parentheses. */
static gboolean read_function(GwAsm *as, GwGplArgument *argument)
{
    const GwTiState *state = as->state;
    const char *after = gw_skip_blanks(gw_skip_name(as->at, as->end, as->name_class), as->end);
    if (after == as->end || *after != '(')
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        if (accept_function(as, tables[i].name)) {
            guint entry = gw_asm_number(as, 0, tables[i].last_entry);
            argument->code = (GwGplOperand){GW_GPL_OPERAND_VDP, state->bases[tables[i].base] +
                                                                    entry * tables[i].entry_size};
            return TRUE;
        }
    }
    if (accept_function(as, "RAM"))
        read_ram(as, argument);
    else if (accept_function(as, "ROM"))
        read_rom(as, argument);
    else if (accept_function(as, "VDP"))
        argument->code = (GwGplOperand){GW_GPL_OPERAND_REGISTER, gw_asm_number(as, 0, 7)};
    else if (accept_function(as, "DISPLAY"))
        argument->code =
            (GwGplOperand){GW_GPL_OPERAND_VDP, state->bases[GW_TI_NAMES] + read_display_offset(as)};
    else
        return FALSE;
    return TRUE;
}

/* POP, TOP, CB, XPT and YPT are addresses without an "@". */
static gboolean read_special(GwAsm *as, GwGplArgument *argument)
{
    static const struct {
        const char *name;
        guint8 offset;
        gboolean indirect;
    } specials[] = {
        {"POP", GW_PAD_STATUS, TRUE},
        {"TOP", GW_PAD_DATA_STACK, TRUE},
        {"CB", GW_PAD_CB},
        {"XPT", GW_PAD_XPT},
        {"YPT", GW_PAD_YPT},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(specials); i++) {
        const char *start = as->at;
        if (!gw_asm_accept_word(as, specials[i].name))
            continue;
        /* A source may have a constant or a label TOP of its own. */
        const GwName *own = gw_asm_name(as, gw_asm_since(as, start), FALSE);
        if (specials[i].indirect && own && own->pass > 0) {
            as->at = start;
            return FALSE;
        }
        *argument = gw_gpl_pad_argument(as, specials[i].offset, specials[i].indirect);
        return TRUE;
    }
    return FALSE;
}

GwGplArgument gw_ti_read_argument(GwAsm *as)
{
    char c = gw_asm_peek(as);
    const char *start = as->at;
    GwGplArgument argument = {{GW_GPL_OPERAND_CPU, .indirect = c == '*'}};
    if (c == '@' || c == '*') {
        as->at++;
        read_cpu_address(as, &argument);
    } else if (g_ascii_isalpha(c) && read_function(as, &argument)) {
        gw_asm_expect(as, ')');
    } else if (!g_ascii_isalpha(c) || !read_special(as, &argument)) {
        argument.value = gw_ti_read_immediate(as);
        argument.code = (GwGplOperand){GW_GPL_OPERAND_WORD, argument.value.value};
    }
    argument.range = gw_asm_since(as, start);
    return argument;
}

static void assemble_dual(GwAsm *as, guint8 opcode)
{
    GwGplArgument first = gw_ti_read_argument(as);
    gw_asm_expect(as, ',');
    GwGplArgument second = gw_ti_read_argument(as);
    gboolean is_destination_first = gw_gpl_is_shift(opcode) || opcode == GW_GPL_IO;
    gw_gpl_emit_dual(as, opcode, is_destination_first ? &second : &first,
                     is_destination_first ? &first : &second);
}

static void assemble_move(GwAsm *as)
{
    GwGplArgument count = gw_ti_read_argument(as);
    gw_asm_expect_word(as, "FROM");
    GwGplArgument source = gw_ti_read_argument(as);
    gw_asm_expect_word(as, "TO");
    GwGplArgument destination = gw_ti_read_argument(as);
    gw_gpl_emit_move(as, &count, &source, &destination);
}

static void assemble_instruction(GwAsm *as, const GwGplInstruction *instruction)
{
    GwGplArgument operand;
    switch (instruction->form) {
    case GW_GPL_FORM_DUAL:
        assemble_dual(as, instruction->opcode);
        break;
    case GW_GPL_FORM_MOVE:
        assemble_move(as);
        break;
    case GW_GPL_FORM_FMT:
        gw_ti_assemble_fmt(as);
        break;
    case GW_GPL_FORM_BIT:
        operand = gw_ti_read_argument(as);
        gw_asm_expect(as, ',');
        gw_gpl_emit_bit(as, instruction->opcode, gw_ti_read_bit(as), &operand);
        break;
    default:
        gw_gpl_assemble_simple(as, instruction, gw_ti_read_argument, gw_ti_read_immediate);
        break;
    }
}

static void place_data(GwAsm *as)
{
    do {
        g_byte_array_set_size(as->text, 0);
        gw_ti_read_bytes(as);
        gw_asm_emit(as, GW_DEBUG_DATA, as->text->data, as->text->len);
    } while (gw_ti_accept_separator(as));
}

/* The bias moves the addresses that the code is made for, and not where it is stored. */
static void apply_bias(GwAsm *as)
{
    const GwTiState *state = as->state;
    as->location.run_offset = state->bases[GW_TI_BIAS];
}

static void set_bases(GwAsm *as)
{
    GwTiState *state = as->state;
    guint count = 0;
    do
        state->bases[count++] = gw_ti_read_immediate(as).value;
    while (count < GW_TI_N_BASES && gw_ti_accept_separator(as));
    gw_asm_end_extent(as);
    apply_bias(as);
}

static void assemble(GwAsm *as, const GwKeywordRow *keyword)
{
    if (!keyword) {
        gw_asm_report_unknown_mnemonic(as);
    } else if (keyword->info.gpl) {
        gw_asm_place_labels(as, GW_SYMBOL_CODE);
        assemble_instruction(as, keyword->info.gpl);
    } else if (keyword->op >= GW_OP_TI_IF) {
        gw_asm_place_labels(as, GW_SYMBOL_CODE);
        gw_ti_assemble_macro(as, keyword->op);
    } else if (gw_gpl_directive(as, keyword->op)) {
        apply_bias(as);
    } else {
        gw_asm_place_labels(as, GW_SYMBOL_DATA);
        if (keyword->op == GW_OP_TI_DATA)
            place_data(as);
        else if (keyword->op == GW_OP_TI_BASE)
            set_bases(as);
    }
}

const GwDialectOps gw_ti_gpl_ops = {new_state, free_state, begin_pass, assemble,
                                    gw_ti_close_all_blocks};
