#include "debug/checks.h"

#include "firmware/pad.h"
#include "isa/gpl.h"

#include <glib/gi18n.h>

enum {
    FINDING_LIMIT = 500,
    STACKS_END = GW_PAD_INTERRUPT_WORKSPACE - GW_PAD,

    /* While it draws, the VDP takes up to 8 microseconds to fetch a byte for the processor. */
    VDP_FETCH_CYCLES = 24,

    GPL_RTN = 0x00,
    GPL_RTNC = 0x01,
    GPL_SCAN = 0x03,
    GPL_CALL = 0x06,
    GPL_MOVE = 0x20,
    GPL_CLR = 0x86,
    GPL_FETCH = 0x88,
    GPL_PUSH = 0x8C,
    GPL_ST = 0xBC,
    ROM_SCAN = 0x000E,
    OPCODE_JLT = 0x1100, /* the conditional jumps lie from here to SBO */
    OPCODE_SBO = 0x1D00,
    OPCODE_STST = 0x02C0,
    OPCODE_STEPPING_COMPARE = 0x8C30, /* C or CB *Rs+,*Rd+ */
    STEPPING_COMPARE_MASK = 0xEC30,
    OPCODE_MOV_FROM_SYMBOLIC = 0xC020,
    OPCODE_MOV_TO_SYMBOLIC = 0xC800,
    OPCODE_BL_SYMBOLIC = 0x06A0,
    OPCODE_BLWP_SYMBOLIC = 0x0420,
    KSCAN_EDITOR_ASSEMBLER = 0x2108,
    KSCAN_MINI_MEMORY = 0x6020,
    R1_UNUSED = 0x04,
};

static const struct {
    const char *name;
    const char *title;
} kinds[GW_CHECK_COUNT] = {
    {"stack", N_("A stack leaves its area")},
    {"unwritten", N_("Read of RAM that was never written")},
    {"vdp-interrupts", N_("VDP access with interrupts on")},
    {"vdp-timing", N_("VDP read too soon after its address")},
    {"vdp-r1", N_("VDP register 1 differs from its copy")},
    {"expansion", N_("Use of an undeclared 32K expansion")},
    {"grom-6k", N_("GROM read past 6K")},
    {"illegal", N_("Illegal opcode")},
};

const char *gw_check_name(GwCheck check)
{
    return kinds[check].name;
}

const char *gw_check_title(GwCheck check)
{
    return _(kinds[check].title);
}

unsigned gw_checks_from_name(const char *name)
{
    for (unsigned check = 0; check < GW_CHECK_COUNT; check++) {
        if (g_ascii_strcasecmp(name, kinds[check].name) == 0)
            return 1U << check;
    }
    return g_ascii_strcasecmp(name, "all") == 0 ? GW_CHECKS_ALL : 0;
}

static void free_finding(void *data)
{
    GwFinding *finding = data;
    g_free(finding->text);
    g_free(finding);
}

void gw_checks_init(GwChecks *checks)
{
    *checks = (GwChecks){.findings = g_ptr_array_new_with_free_func(free_finding)};
}

void gw_checks_clear(GwChecks *checks)
{
    g_ptr_array_unref(checks->findings);
}

char *gw_finding_format(const GwFinding *finding, const GwDebugInfo *info)
{
    g_autofree char *place = gw_debug_info_describe_place(info, finding->place);
    return g_strdup_printf("%s: warning: %s [%s]", place, finding->text,
                           gw_check_name(finding->check));
}

static bool is_on(const GwCheckContext *context, GwCheck check)
{
    return context->checks && (context->checks->enabled >> check & 1);
}

static bool is_new(const GwCheckContext *context, GwCheck check, GwPlace place)
{
    const GPtrArray *findings = context->checks->findings;
    for (unsigned i = findings->len; i-- > 0;) {
        const GwFinding *finding = findings->pdata[i];
        if (finding->check == check && gw_place_equal(finding->place, place))
            return false;
    }
    return findings->len < FINDING_LIMIT;
}

/* `culprit` may be NULL for the instruction that is running. */
G_GNUC_PRINTF(4, 5)
static void report(const GwCheckContext *context, GwCheck check, const GwPlace *culprit,
                   const char *format, ...)
{
    GwPlace place = culprit ? *culprit : context->trace->current;
    if (!is_on(context, check) ||
        (!culprit && !gw_trace_blame(context->trace, context->machine, context->info, &place)) ||
        gw_place_is_system(place, context->machine, context->info) ||
        !is_new(context, check, place))
        return;
    va_list arguments;
    va_start(arguments, format);
    GwFinding *finding = g_new(GwFinding, 1);
    *finding = (GwFinding){check, place, context->trace->current_clock,
                           g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_ptr_array_add(context->checks->findings, finding);
}

static uint8_t peek(const GwCheckContext *context, uint16_t address)
{
    return gw_machine_peek(context->machine, GW_SPACE_CPU, address);
}

/* Stacks. A program may move them, so an area runs from the lowest place that its pointer was set
 * to, up to the other stack's bytes or the interrupt's workspace. */

static bool holds(const GwTrace *trace, GwGplStack stack, unsigned first, unsigned last)
{
    unsigned width = stack == GW_STACK_CALLS ? 2 : 1;
    unsigned bottom = trace->stack_floors[stack] + width;
    unsigned top = trace->stack_pointers[stack] + width - 1;
    return trace->stack_floors[stack] != 0 && bottom <= top && first <= top && last >= bottom;
}

static void check_push(const GwCheckContext *context, GwGplStack stack, uint8_t pointer)
{
    const GwTrace *trace = context->trace;
    unsigned last = pointer + (stack == GW_STACK_CALLS);
    bool leaves = trace->stack_pointers[stack] < STACKS_END && last >= STACKS_END;
    if (leaves && stack == GW_STACK_CALLS)
        report(context, GW_CHECK_STACK, NULL, _("The subroutine stack overflows past >83BF"));
    else if (leaves)
        report(context, GW_CHECK_STACK, NULL, _("The data stack overflows past >83BF"));
    else if (stack == GW_STACK_CALLS && holds(trace, GW_STACK_DATA, pointer, last))
        report(context, GW_CHECK_STACK, NULL,
               _("The subroutine stack overwrites the data stack at >83%02X"), pointer);
    else if (stack == GW_STACK_DATA && holds(trace, GW_STACK_CALLS, pointer, last))
        report(context, GW_CHECK_STACK, NULL,
               _("The data stack overwrites the subroutine stack at >83%02X"), pointer);
}

static bool pops_data(const GwCheckContext *context)
{
    uint16_t address = context->trace->current.address;
    uint8_t bytes[GW_GPL_MAX_LENGTH];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = gw_machine_peek(context->machine, GW_SPACE_GROM, address + i);
    GwGplDecoded decoded;
    if (!gw_gpl_decode(bytes, sizeof bytes, address, NULL, &decoded))
        return false;
    for (unsigned i = 0; i < decoded.n_operands; i++) {
        const GwGplOperand *operand = &decoded.operands[i];
        if (operand->kind == GW_GPL_OPERAND_CPU && operand->indirect &&
            operand->value == GW_PAD_STATUS)
            return true;
    }
    return false;
}

static void follow_stack(const GwCheckContext *context, GwGplStack stack, uint8_t pointer)
{
    GwTrace *trace = context->trace;
    if (pointer == trace->stack_pointers[stack])
        return;
    int opcode = trace->current.language == GW_LANGUAGE_GPL ? trace->opcode : -1;
    if (stack == GW_STACK_CALLS ? opcode == GPL_CALL : (opcode & ~1) == GPL_PUSH)
        check_push(context, stack, pointer);
    else if (pointer >= trace->stack_floors[stack])
        return;
    else if (stack == GW_STACK_CALLS && (opcode == GPL_RTN || opcode == GPL_RTNC))
        report(context, GW_CHECK_STACK, NULL, _("Return with an empty subroutine stack"));
    else if (stack == GW_STACK_DATA && opcode >= 0 && pops_data(context))
        report(context, GW_CHECK_STACK, NULL, _("Pop from an empty data stack"));
    else
        trace->stack_floors[stack] = pointer;
}

/* Unwritten RAM. TI's interpreter reads the first word of every destination, so on the user's dumps
 * a read by a storing instruction counts only if the instruction does not go on to write there. */

static bool is_written(const GwCheckContext *context, const GwAccess *access)
{
    return gw_trace_has_bit(context->trace->written, access->space, access->address);
}

static void report_unwritten(const GwCheckContext *context, const GwAccess *read)
{
    report(context, GW_CHECK_UNWRITTEN, NULL,
           read->space == GW_SPACE_VDP ? _("VDP RAM >%04X is read, but was never written")
                                       : _("CPU RAM >%04X is read, but was never written"),
           read->address);
}

static bool may_read_destination(const GwCheckContext *context)
{
    uint16_t opcode = context->trace->opcode;
    return gw_machine_setup(context->machine)->dumps &&
           context->trace->current.language == GW_LANGUAGE_GPL &&
           ((opcode & ~0x1F) == GPL_MOVE || (opcode & ~3) == GPL_ST || (opcode & ~1) == GPL_CLR ||
            (opcode & ~1) == GPL_FETCH);
}

/* MOV @X,Rn and then MOV Rm,@X, as the common GPLLNK routine borrows a word and gives it back. */
static bool saves_borrowed_word(const GwCheckContext *context)
{
    GwPlace place = context->trace->current;
    uint16_t words[4];
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        words[i] = gw_machine_peek_word(context->machine, GW_SPACE_CPU, place.address + 2 * i);
    return place.language == GW_LANGUAGE_9900 && (words[0] & ~0x03C0) == OPCODE_MOV_FROM_SYMBOLIC &&
           (words[2] & ~0x000F) == OPCODE_MOV_TO_SYMBOLIC && words[1] == words[3];
}

static void see_unwritten_read(const GwCheckContext *context, const GwAccess *read)
{
    GwTrace *trace = context->trace;
    if (saves_borrowed_word(context))
        return;
    if (!may_read_destination(context))
        report_unwritten(context, read);
    else if (trace->doubts < G_N_ELEMENTS(trace->doubtful_reads))
        trace->doubtful_reads[trace->doubts++] = *read;
}

static void settle_doubts(const GwCheckContext *context)
{
    GwTrace *trace = context->trace;
    for (unsigned i = 0; i < trace->doubts; i++) {
        const GwAccess *read = &trace->doubtful_reads[i];
        bool is_second_half =
            i > 0 && read[-1].address + 1 == read->address && is_written(context, read - 1);
        if (!is_second_half && !is_written(context, read))
            report_unwritten(context, read);
    }
    trace->doubts = 0;
}

void gw_checks_between_gpl(const GwCheckContext *context)
{
    settle_doubts(context);
    uint8_t pointers[] = {peek(context, GW_PAD_DATA_STACK), peek(context, GW_PAD_CALL_STACK)};
    follow_stack(context, GW_STACK_DATA, pointers[GW_STACK_DATA]);
    follow_stack(context, GW_STACK_CALLS, pointers[GW_STACK_CALLS]);
    memcpy(context->trace->stack_pointers, pointers, sizeof pointers);
}

/* Instructions */

static bool scans_keys(const GwCheckContext *context, GwPlace place)
{
    uint16_t opcode = context->trace->opcode;
    if (place.language == GW_LANGUAGE_GPL)
        return opcode == GPL_SCAN;
    if (opcode != OPCODE_BL_SYMBOLIC && opcode != OPCODE_BLWP_SYMBOLIC)
        return false;
    uint16_t target = gw_machine_peek_word(context->machine, GW_SPACE_CPU, place.address + 2);
    if (opcode == OPCODE_BL_SYMBOLIC)
        return target == ROM_SCAN;
    const GwProgram *program = gw_machine_setup(context->machine)->program;
    GwEnvironment environment = program ? program->environment : GW_ENVIRONMENT_NONE;
    return (environment == GW_ENVIRONMENT_EDITOR_ASSEMBLER && target == KSCAN_EDITOR_ASSEMBLER) ||
           (environment == GW_ENVIRONMENT_MINI_MEMORY && target == KSCAN_MINI_MEMORY);
}

/* The two may differ for a while: the copy only matters when the key scan restores it. */
static void check_register_1(const GwCheckContext *context)
{
    uint8_t value = gw_machine_console(context->machine)->vdp.registers[1];
    uint8_t copy = peek(context, GW_PAD_VDP_R1);
    if (context->trace->has_r1_writer && ((value ^ copy) & ~R1_UNUSED))
        report(context, GW_CHECK_VDP_R1, &context->trace->r1_writer,
               _("VDP register 1 is >%02X, but the next key press will set it to >%02X, its copy "
                 "at >83D4"),
               value, copy);
}

static void check_grom(const GwCheckContext *context, uint16_t address)
{
    const GwProgram *program = gw_machine_setup(context->machine)->program;
    if (address % GW_GROM_SLOT_SIZE >= GW_GROM_CHIP_SIZE &&
        (address < GW_CARTRIDGE_BASE || !program || !program->cartridge->has_8k_groms))
        report(context, GW_CHECK_GROM_6K, NULL, _("GROM >%04X is past the 6K of a real chip"),
               address);
}

static void check_gpl_opcode(const GwCheckContext *context, uint16_t address)
{
    uint8_t bytes[GW_GPL_MAX_LENGTH] = {context->trace->opcode};
    GwGplDecoded decoded;
    if (!gw_gpl_decode(bytes, sizeof bytes, address, NULL, &decoded))
        gw_checks_see_illegal_opcode(context);
}

void gw_checks_after_departure(const GwCheckContext *context, GwPlace place)
{
    if (!context->checks || gw_place_is_console_rom(place))
        return;
    if (scans_keys(context, place))
        check_register_1(context);
    if (place.language != GW_LANGUAGE_GPL)
        return;
    check_grom(context, place.address);
    /* TI's interpreter does not say so itself. */
    if (gw_machine_setup(context->machine)->dumps)
        check_gpl_opcode(context, place.address);
}

void gw_checks_see_illegal_opcode(const GwCheckContext *context)
{
    if (context->trace->current.language == GW_LANGUAGE_GPL)
        report(context, GW_CHECK_ILLEGAL, NULL, _("Illegal GPL opcode >%02X"),
               context->trace->opcode);
    else
        report(context, GW_CHECK_ILLEGAL, NULL, _("Illegal 9900 opcode >%04X"),
               context->trace->opcode);
}

/* Accesses */

static bool vdp_is_drawing(const GwMachine *machine)
{
    const GwTms9918a *vdp = &gw_machine_console(machine)->vdp;
    GwVdpMode mode = gw_tms9918a_mode(vdp);
    return (vdp->registers[1] & GW_VDP_R1_DISPLAY) && gw_machine_beam_line(machine) >= 0 &&
           (mode == GW_VDP_MODE_GRAPHICS || mode == GW_VDP_MODE_BITMAP);
}

static void check_vdp_interrupts(const GwCheckContext *context)
{
    const GwConsoleState *console = gw_machine_console(context->machine);
    if ((console->cpu.st & GW_ST_MASK) && (console->vdp.registers[1] & GW_VDP_R1_INTERRUPT) &&
        context->trace->current.language == GW_LANGUAGE_9900)
        report(context, GW_CHECK_VDP_INTERRUPTS, NULL,
               _("The VDP is used with interrupts on, which can change its address; use LIMI 0 "
                 "first"));
}

static void see_port(const GwCheckContext *context, GwPort port)
{
    if (port != GW_PORT_VDP_ADDRESS && port != GW_PORT_VDP_READ && port != GW_PORT_VDP_WRITE)
        return;
    check_vdp_interrupts(context);
    uint64_t clock = gw_machine_clock(context->machine);
    uint64_t waited = clock - context->trace->vdp_address_clock;
    if (port == GW_PORT_VDP_ADDRESS)
        context->trace->vdp_address_clock = clock;
    else if (port == GW_PORT_VDP_READ && waited < VDP_FETCH_CYCLES &&
             context->trace->current.language == GW_LANGUAGE_9900 &&
             vdp_is_drawing(context->machine))
        report(context, GW_CHECK_VDP_TIMING, NULL,
               _("The VDP is read too soon after its address was set; put a NOP between them"));
}

static void note_r1_writer(const GwCheckContext *context)
{
    GwTrace *trace = context->trace;
    trace->has_r1_writer =
        gw_trace_blame(trace, context->machine, context->info, &trace->r1_writer);
}

static bool is_expansion(uint16_t address)
{
    return address >= 0xA000 || (address >= GW_CONSOLE_ROM_SIZE && address < GW_CARD_BASE);
}

static void see_read(const GwCheckContext *context, const GwAccess *access)
{
    if (access->space == GW_SPACE_GROM)
        check_grom(context, access->address);
    else if (!is_written(context, access))
        see_unwritten_read(context, access);
}

static bool may_use_status(uint16_t opcode)
{
    return (opcode >= OPCODE_JLT && opcode < OPCODE_SBO) || (opcode & 0xFFF0) == OPCODE_STST;
}

/* `C *R1+,*R2+` is the short way to step two pointers; then what they point at does not matter. */
static bool only_steps_pointers(const GwCheckContext *context)
{
    const GwTrace *trace = context->trace;
    uint16_t opcode = trace->opcode;
    return trace->current.language == GW_LANGUAGE_9900 &&
           (opcode & STEPPING_COMPARE_MASK) == OPCODE_STEPPING_COMPARE &&
           !may_use_status(
               gw_machine_peek_word(context->machine, GW_SPACE_CPU, trace->current.address + 2));
}

void gw_checks_see_access(const GwCheckContext *context, const GwAccess *access)
{
    if (access->kind == GW_ACCESS_READ && only_steps_pointers(context))
        return;
    switch (access->kind) {
    case GW_ACCESS_PORT_READ:
    case GW_ACCESS_PORT_WRITE:
        see_port(context, access->address);
        return;
    case GW_ACCESS_VDP_REGISTER:
        if (access->address == 1)
            note_r1_writer(context);
        return;
    case GW_ACCESS_WRITE:
        if (access->space == GW_SPACE_CPU && access->address == GW_PAD_VDP_R1)
            note_r1_writer(context);
        break;
    default:
        see_read(context, access);
    }
    if (!context->checks)
        return;
    if (access->space == GW_SPACE_VDP)
        check_vdp_interrupts(context);
    else if (context->checks->lacks_expansion && access->space == GW_SPACE_CPU &&
             is_expansion(access->address))
        report(context, GW_CHECK_EXPANSION, NULL,
               _(">%04X is in the 32K expansion, which this project does without"),
               access->address);
}
