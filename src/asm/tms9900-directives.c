/* The 9900's front end: origins, banks, linkage, and the choice between directive and instruction.
 */
#include "asm/tms9900.h"

#include "isa/names.h"

static gpointer new_state(GwAsm *as)
{
    for (guint i = 0; i < 16; i++) {
        char name[4];
        g_snprintf(name, sizeof name, "R%u", i);
        gw_asm_predefine(as, name, i, GW_SYMBOL_REGISTER);
    }
    static const char *const format_names[] = {"_XAS99_BIN", "_XAS99_OBJ", "_XAS99_OBJ",
                                               "_XAS99_IMAGE"};
    gw_asm_predefine(as, format_names[as->options->format], 1, GW_SYMBOL_PREDEFINED);
    Gw9900State *state = g_new0(Gw9900State, 1);
    state->bank_ends = g_array_new(FALSE, TRUE, sizeof(guint32));
    state->wanted = g_hash_table_new(NULL, NULL);
    state->wanted_before = g_hash_table_new(NULL, NULL);
    state->constants = g_hash_table_new(NULL, NULL);
    state->exports = g_array_new(FALSE, FALSE, sizeof(GwMention));
    state->imports = g_array_new(FALSE, FALSE, sizeof(GwMention));
    return state;
}

static void free_state(gpointer data)
{
    Gw9900State *state = data;
    g_array_unref(state->bank_ends);
    g_hash_table_unref(state->wanted);
    g_hash_table_unref(state->wanted_before);
    g_hash_table_unref(state->constants);
    g_array_unref(state->exports);
    g_array_unref(state->imports);
    g_free(state);
}

static GwLocation location_at(guint32 address, gboolean is_relocatable, int bank)
{
    return (GwLocation){address,
                        GW_MEMORY_SIZE,
                        is_relocatable,
                        .is_floating = is_relocatable,
                        .runs_relocatable = is_relocatable,
                        .bank = bank};
}

static void begin_pass(GwAsm *as)
{
    Gw9900State *state = as->state;
    state->resume[FALSE] = state->shared_end = 0;
    state->resume[TRUE] = as->out.object->base = as->options->cpu_base;
    state->odd_origin.source = NULL;
    state->has_bank_address = FALSE;
    g_array_set_size(state->bank_ends, 0);
    g_array_set_size(state->exports, 0);
    g_array_set_size(state->imports, 0);
    gw_asm_set_location(as, location_at(state->resume[TRUE], TRUE, GW_BANK_ALL));
}

static void leave_location(GwAsm *as)
{
    Gw9900State *state = as->state;
    if (!as->location.is_dummy)
        state->resume[as->location.is_relocatable] = as->location.address;
}

static void set_origin(GwAsm *as, GwOp op)
{
    Gw9900State *state = as->state;
    gboolean has_operand = op == GW_OP_DORG || gw_asm_peek(as);
    GwValue value = has_operand ? gw_asm_settled_expression(as) : (GwValue){0};
    if (op == GW_OP_AORG && gw_asm_peek(as) == ',')
        gw_asm_fail(as, (GwRange){as->at, as->end},
                    _("AORG no longer takes a bank; write BANK number,address"));
    gw_asm_skip_surplus_operands(as);
    leave_location(as);

    /* Once BANK has given an address, there is no relocatable code to go back to. */
    if (op == GW_OP_RORG && !has_operand && state->has_bank_address)
        op = GW_OP_AORG;
    gboolean is_relocatable = op == GW_OP_RORG || (op == GW_OP_DORG && value.relocations);
    guint32 address = has_operand ? value.value : state->resume[is_relocatable];
    if (op == GW_OP_RORG && has_operand && !value.relocations)
        address += as->options->cpu_base;
    GwLocation location = location_at(address, is_relocatable, as->location.bank);
    location.is_dummy = op == GW_OP_DORG;
    gw_asm_set_location(as, location);
    if (has_operand && op == GW_OP_RORG)
        state->last_rorg = gw_asm_statement_place(as);
    if (has_operand && address % 2 && op != GW_OP_DORG)
        state->odd_origin = gw_asm_locate(as, gw_asm_operands(as).at);
}

static void move_origin(GwAsm *as)
{
    GwLocation location = as->location;
    GwValue value = gw_asm_settled_expression(as);
    gw_asm_define_labels(as, (GwValue){location.address, location.is_relocatable, 1},
                         GW_SYMBOL_CODE);
    location.run_offset = value.value - location.address;
    location.runs_relocatable = value.relocations != 0;
    gw_asm_set_location(as, location);
}

static guint32 *end_of_bank(Gw9900State *state, int bank)
{
    if (bank == GW_BANK_ALL)
        return &state->shared_end;
    if ((guint)bank >= state->bank_ends->len)
        g_array_set_size(state->bank_ends, bank + 1);
    return &g_array_index(state->bank_ends, guint32, bank);
}

/* A bank goes on after its own code and the shared code; shared code goes on after every bank's. */
static void switch_bank(GwAsm *as)
{
    Gw9900State *state = as->state;
    int bank = GW_BANK_ALL;
    if (!gw_asm_accept_word(as, "ALL")) {
        const char *start = gw_asm_mark(as);
        GwValue number = gw_asm_settled_expression(as);
        bank = gw_asm_to_number(as, number, gw_asm_since(as, start), 0, GW_ASM_MAX_BANKS - 1);
    }
    leave_location(as);
    if (!as->location.is_dummy)
        *end_of_bank(state, as->location.bank) = as->location.address;

    guint32 address = MAX(*end_of_bank(state, bank), state->shared_end);
    for (guint i = 0; bank == GW_BANK_ALL && i < state->bank_ends->len; i++)
        address = MAX(address, *end_of_bank(state, i));
    gboolean has_address = gw_asm_accept(as, ',');
    state->has_bank_address |= has_address;
    as->uses_banks = TRUE;
    if (has_address)
        address = state->shared_end = gw_asm_settled_expression(as).value;
    gw_asm_set_location(
        as, location_at(address, !has_address && as->location.is_floating && !as->location.is_dummy,
                        bank));
}

static void add_save_range(GwAsm *as)
{
    GwSaveRange range = {GW_OPEN_END, GW_OPEN_END};
    if (gw_asm_peek(as) != ',')
        range.first = gw_asm_expression(as).value;
    gw_asm_expect(as, ',');
    if (gw_asm_peek(as)) {
        /* The end of memory does not fit a word. */
        gboolean is_top = gw_asm_accept_word(as, ">10000");
        GwValue end = is_top ? (GwValue){0} : gw_asm_expression(as);
        range.end = end.value ? end.value : GW_MEMORY_SIZE;
        if (range.end < range.first && !end.is_unknown)
            gw_asm_error(as, gw_asm_operands(as), _("This range ends before it starts"));
    }
    g_array_append_val(as->out.object->saves, range);
}

static void reserve(GwAsm *as, GwOp op)
{
    if (op == GW_OP_BSS)
        gw_asm_place_labels(as, GW_SYMBOL_DATA);
    const char *start = gw_asm_mark(as);
    GwValue size = gw_asm_settled_expression(as);
    gw_asm_reserve(as, gw_asm_to_number(as, size, gw_asm_since(as, start), 0, G_MAXUINT16));
    gw_asm_skip_surplus_operands(as);
}

static void equate(GwAsm *as, GwOp op)
{
    gw_asm_require_label(as);
    const char *start = gw_asm_mark(as);
    GwValue value = gw_asm_settled_expression(as);
    if (op == GW_OP_REQU) {
        value = (GwValue){gw_asm_to_number(as, value, gw_asm_since(as, start), 0, 15)};
        gw_asm_define_labels(as, value, GW_SYMBOL_REGISTER);
    }
    for (guint i = 0; i < as->labels->len; i++)
        gw_asm_define_weakly(as, g_array_index(as->labels, GwMention, i), value);
    g_array_set_size(as->labels, 0);
}

/* The names that the Editor/Assembler's loader knows, and that never change. */
static const GwKnownName *find_fixed_reference(const char *name)
{
    const GwKnownName *known = gw_known_name_find(name);
    gboolean is_fixed = known && (known->kind == GW_KNOWN_PORT || g_str_equal(name, "PAD") ||
                                  g_str_equal(name, "GPLWS") || g_str_equal(name, "SCAN"));
    return is_fixed ? known : NULL;
}

static void import(GwAsm *as, GwMention mention)
{
    Gw9900State *state = as->state;
    GwName *name = mention.name;
    gboolean is_defined_below =
        name->pass > 0 && name->pass + 1U == as->pass && name->kind != GW_SYMBOL_EXTERNAL;
    if (gw_asm_is_defined(as, name) || is_defined_below) {
        /* The object file still lists the name, as a REF that is never used. */
        if (name->kind != GW_SYMBOL_EXTERNAL)
            gw_object_add_reference(as->out.object, name->text);
        return;
    }
    const GwKnownName *known = find_fixed_reference(name->text);
    const GwAsmOptions *options = as->options;
    GwValue value = name->kind == GW_SYMBOL_EXTERNAL ? name->value : (GwValue){0};
    gboolean is_open = name->kind != GW_SYMBOL_EXTERNAL || name->is_open;
    if (known) {
        value = (GwValue){known->address};
        is_open = FALSE;
    } else if (!name->is_looked_up && options->lookup) {
        name->is_looked_up = TRUE;
        value.is_external = options->lookup(name->text, &value.value, options->user_data);
        is_open = !value.is_external;
    }
    gw_asm_define(as, mention, is_open ? (GwValue){0} : value, GW_SYMBOL_EXTERNAL);
    if (is_open) {
        name->is_open = TRUE;
        name->count = gw_object_add_reference(as->out.object, name->text) + 1;
        g_array_append_val(state->imports, mention);
    }
}

static void declare_names(GwAsm *as, GwOp op)
{
    Gw9900State *state = as->state;
    do {
        GwRange range = gw_asm_read_name(as);
        if (as->has_failed)
            return;
        GwMention mention = {gw_asm_name(as, range, TRUE), gw_asm_locate(as, range.at)};
        if (op == GW_OP_REF) {
            import(as, mention);
        } else {
            gw_asm_refer(as, mention.name, range.at);
            g_array_append_val(state->exports, mention);
        }
    } while (gw_asm_accept(as, ','));
}

/* An XOP's mnemonic is kept as a name that no source can spell. */
static GwName *find_xop(GwAsm *as, GwRange range, gboolean create)
{
    g_autofree char *text = g_strdup_printf("!,%.*s", GW_RANGE(range));
    return gw_asm_name(as, (GwRange){text, text + strlen(text)}, create);
}

static void define_xop(GwAsm *as)
{
    GwName *name = find_xop(as, gw_asm_read_name(as), TRUE);
    gw_asm_expect(as, ',');
    name->count = gw_asm_number(as, 0, 15);
    name->pass = as->pass;
}

static void name_program(GwAsm *as)
{
    g_byte_array_set_size(as->text, 0);
    if (gw_asm_peek(as) == '\'' || gw_asm_peek(as) == '"')
        gw_asm_read_quoted(as, TRUE);
    else
        gw_asm_fail_expecting(as, _("a text in quotes"));
    /* An object file is recognised by the printable name in its first record. */
    for (guint i = 0; i < as->text->len; i++) {
        if (g_ascii_iscntrl(as->text->data[i]))
            gw_asm_error(as, gw_asm_operands(as),
                         _("A program’s name cannot hold a tab or another control character"));
    }
    g_byte_array_append(as->text, (const guint8 *)"", 1);
    if (!as->out.object->name[0])
        g_strlcpy(as->out.object->name, (const char *)as->text->data, sizeof as->out.object->name);
}

static void start_instruction(GwAsm *as)
{
    Gw9900State *state = as->state;
    if (state->odd_origin.source && as->starts_chunk && as->location.address % 2)
        gw_asm_report_at(as, GW_WARN_ODD_ADDRESS, state->odd_origin,
                         _("Code cannot start at an odd address, so it starts at >%04X"),
                         as->location.address + 1);
    state->odd_origin.source = NULL;
    gw_asm_align(as);
    gw_asm_place_labels(as, GW_SYMBOL_CODE);
    if (as->location.run_offset % 2 && as->starts_chunk)
        gw_asm_warn(as, GW_WARN_ODD_ADDRESS, gw_asm_mnemonic(as),
                    _("XORG makes this code for the odd address >%04X"), gw_asm_here(as).value);
}

static void assemble_directive(GwAsm *as, GwOp op)
{
    /* The others leave their labels until they know the value. */
    if (op == GW_OP_EVEN)
        gw_asm_align(as);
    else if (op >= GW_OP_DXOP && op != GW_OP_BANK)
        gw_asm_place_labels(as, GW_SYMBOL_DATA);

    switch (op) {
    case GW_OP_AORG:
    case GW_OP_RORG:
    case GW_OP_DORG:
        set_origin(as, op);
        break;
    case GW_OP_XORG:
        move_origin(as);
        break;
    case GW_OP_BANK:
        switch_bank(as);
        break;
    case GW_OP_PART: {
        guint16 address = gw_asm_settled_expression(as).value;
        leave_location(as);
        gw_asm_set_location(as, location_at(address, FALSE, gw_asm_start_part(as)));
        break;
    }
    case GW_OP_SAVE:
        add_save_range(as);
        break;
    case GW_OP_BSS:
    case GW_OP_BES:
        reserve(as, op);
        break;
    case GW_OP_WEQU:
    case GW_OP_REQU:
        equate(as, op);
        break;
    case GW_OP_DEF:
    case GW_OP_REF:
        declare_names(as, op);
        break;
    case GW_OP_DXOP:
        define_xop(as);
        break;
    case GW_OP_IDT:
        name_program(as);
        break;
    case GW_OP_AUTO:
        gw_9900_place_constants(as);
        break;
    default:
        break;
    }
}

static void assemble(GwAsm *as, const GwKeywordRow *keyword)
{
    if (keyword && keyword->op != GW_OP_INSTRUCTION && keyword->op != GW_OP_PIX) {
        if (!gw_asm_common_directive(as, keyword->op))
            assemble_directive(as, keyword->op);
        return;
    }
    start_instruction(as);
    const Gw9900Instruction *instruction = keyword ? keyword->info.tms9900 : NULL;
    if (instruction && instruction->cpu == GW_CPU_9900) {
        gw_9900_assemble_instruction(as, instruction);
        return;
    }
    /* Old sources give XOPs names such as CALL and PUSH, which later CPUs took. */
    const GwName *xop = find_xop(as, gw_asm_mnemonic(as), FALSE);
    if (gw_asm_is_defined(as, xop))
        gw_9900_assemble_xop(as, xop->count);
    else if (instruction)
        gw_9900_assemble_instruction(as, instruction);
    else if (keyword)
        gw_9900_assemble_xop(as, -1);
    else
        gw_asm_report_unknown_mnemonic(as);
}

static void export_names(GwAsm *as)
{
    const Gw9900State *state = as->state;
    g_autoptr(GHashTable) exported = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < state->exports->len; i++) {
        GwMention mention = g_array_index(state->exports, GwMention, i);
        GwName *name = mention.name;
        if (!gw_asm_is_defined(as, name) && gw_asm_find_namesake(as, name))
            name = gw_asm_find_namesake(as, name);
        if (!gw_asm_is_defined(as, name) || name->is_open)
            gw_asm_report_at(as, GW_WARN_UNDEFINED_EXPORT, mention.place,
                             _("DEF offers “%s”, which this source does not define"), name->text);
        else if (g_hash_table_add(exported, name))
            gw_object_add_definition(as->out.object, name->text, name->value.value,
                                     name->value.relocations != 0);
        name->is_exported = TRUE;
    }
}

static void warn_of_open_references(GwAsm *as)
{
    const Gw9900State *state = as->state;
    g_autofree const char **open = gw_object_list_open_references(as->out.object);
    for (guint i = 0, next = 0; i < state->imports->len && open[next]; i++) {
        GwMention mention = g_array_index(state->imports, GwMention, i);
        if (!g_str_equal(open[next], mention.name->text))
            continue;
        gw_asm_report_at(as, GW_WARN_OPEN_REFERENCE, mention.place,
                         _("Nothing defines “%s”, so it is taken as 0"), open[next++]);
    }
}

static gboolean find_value(GwAsm *as, const char *text, guint16 *value)
{
    const GwName *name = gw_asm_name(as, (GwRange){text, text + strlen(text)}, FALSE);
    if (gw_asm_is_defined(as, name))
        *value = name->value.value;
    return gw_asm_is_defined(as, name);
}

/* An object file states where the last RORG left off, as TI's assembler has it, even if an earlier
 * one reached further. */
static void size_object(GwAsm *as)
{
    const Gw9900State *state = as->state;
    GwObject *object = as->out.object;
    guint stated =
        MIN(state->resume[TRUE], GW_MEMORY_SIZE) - MIN(object->base, state->resume[TRUE]);
    object->stated_size = stated;
    object->relocatable_size = MAX(stated, as->out.floating_size);
    if (stated < object->relocatable_size && as->options->relocatable)
        gw_asm_report_at(
            as, GW_WARN_OBJECT_SIZE, state->last_rorg,
            _("After this RORG the object file claims only >%04X bytes; end the source "
              "with RORG >%04X, or the next program is loaded over it"),
            stated, object->relocatable_size);
}

static void end_pass(GwAsm *as)
{
    GwObject *object = as->out.object;
    leave_location(as);
    gw_9900_settle_constants(as);
    export_names(as);
    if (!as->options->relocatable)
        warn_of_open_references(as);
    size_object(as);
    object->has_image_range = find_value(as, "SFIRST", &object->image_first) &&
                              find_value(as, "SLAST", &object->image_end) &&
                              find_value(as, "SLOAD", &object->image_load);
}

const GwDialectOps gw_9900_ops = {new_state, free_state, begin_pass, assemble, end_pass};
