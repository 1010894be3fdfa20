#include "disasm/trace.h"
#include "isa/environment-symbols.h"
#include "isa/tms9900.h"

enum {
    LOOK_AHEAD = 96, /* instructions */
    SHORTEST_ROUTINE = 4,
    RETURN_REGISTER = 11,   /* after BL */
    SAVED_PC_REGISTER = 14, /* after BLWP */
};

static bool decode(const GwTrace *trace, unsigned address, Gw9900Decoded *decoded)
{
    if (address % 2 != 0 || !gw_memory_holds(&trace->memory, address, 2))
        return false;
    unsigned offset = address - trace->memory.base;
    return gw_9900_decode(trace->memory.bytes + offset, trace->memory.size - offset, address,
                          GW_CPU_9900, decoded);
}

static bool is(const Gw9900Decoded *decoded, const char *mnemonic)
{
    return g_str_equal(decoded->instruction->mnemonic, mnemonic);
}

/* How many bytes a subroutine takes from behind its call, before it first branches. */
static unsigned count_arguments(const GwTrace *trace, unsigned address, unsigned link)
{
    unsigned size = 0;
    Gw9900Decoded decoded;
    for (unsigned i = 0; i < LOOK_AHEAD && decode(trace, address, &decoded); i++) {
        const Gw9900Operand *source = &decoded.operands[0];
        if (decoded.flow != GW_FLOW_NEXT)
            break;
        if (decoded.n_operands > 0 && source->kind == GW_9900_OPERAND_INCREMENT &&
            source->reg == link)
            size += decoded.instruction->is_byte ? 1 : 2;
        address += decoded.length;
    }
    return size + size % 2;
}

static bool is_linker_utility(unsigned vector)
{
    static const char *const names[] = {"GPLLNK", "XMLLNK", "DSRLNK"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (gw_environment_find_symbol(GW_ENVIRONMENT_EDITOR_ASSEMBLER, names[i])->address ==
            vector)
            return true;
    return false;
}

/* Returns the size of the arguments that follow the call. */
static unsigned add_call(GwTrace *trace, const Gw9900Decoded *call)
{
    if (!is(call, "BLWP")) {
        gw_trace_add_entry(trace, call->target);
        return count_arguments(trace, call->target, RETURN_REGISTER);
    }
    if (!gw_memory_holds(&trace->memory, call->target, 4) ||
        gw_trace_at(trace, call->target)->role == GW_BYTE_ABSENT)
        return is_linker_utility(call->target) ? 2 : 0;
    unsigned routine = gw_memory_word(&trace->memory, call->target + 2);
    gw_trace_add_data(trace, call->target);
    gw_trace_claim(trace, call->target, 2, GW_BYTE_ADDRESS);
    gw_trace_claim(trace, call->target + 2, 2, GW_BYTE_ADDRESS);
    gw_trace_add_entry(trace, routine);
    return count_arguments(trace, routine, SAVED_PC_REGISTER);
}

static void note_data(GwTrace *trace, const Gw9900Decoded *decoded)
{
    for (unsigned i = 0; i < decoded->n_operands && !decoded->has_target; i++) {
        const Gw9900Operand *operand = &decoded->operands[i];
        /* Small numbers and bytes in a word's upper half are seldom addresses. */
        bool loads_address = operand->kind == GW_9900_OPERAND_IMMEDIATE &&
                             (is(decoded, "LI") || is(decoded, "LWPI")) &&
                             operand->value >= 0x2000 && (operand->value & 0xFF) != 0;
        bool is_address = operand->kind == GW_9900_OPERAND_SYMBOLIC &&
                          (!operand->reg || operand->value >= 0x2000);
        if (loads_address || is_address)
            gw_trace_add_data(trace, operand->value);
    }
}

static bool ends_flow(const Gw9900Decoded *decoded)
{
    bool is_nop = decoded->has_target && decoded->target == decoded->address + decoded->length;
    return (decoded->flow == GW_FLOW_JUMP && !is_nop) || decoded->flow == GW_FLOW_RETURN ||
           decoded->flow == GW_FLOW_STOP ||
           (is(decoded, "BLWP") && decoded->has_target && decoded->target == 0);
}

void gw_trace_follow_9900(GwTrace *trace, unsigned address)
{
    Gw9900Decoded decoded;
    while (decode(trace, address, &decoded) &&
           gw_trace_claim(trace, address, decoded.length, GW_BYTE_INSTRUCTION)) {
        address += decoded.length;
        note_data(trace, &decoded);
        if (decoded.has_target && decoded.flow == GW_FLOW_CALL) {
            for (unsigned size = add_call(trace, &decoded);
                 size > 0 && gw_trace_claim(trace, address, 2, GW_BYTE_ADDRESS); size -= 2)
                address += 2;
        } else if (decoded.has_target) {
            gw_trace_add_target(trace, decoded.target);
        }
        if (ends_flow(&decoded))
            return;
    }
}

/* Loads of immediates, single operands, jumps and moves are most of any program, but only a third
 * of all bit patterns. */
static bool is_everyday(uint16_t word)
{
    return word < 0x1D00 || (word >= 0xC000 && word < 0xE000);
}

bool gw_trace_looks_like_9900(const GwTrace *trace, unsigned address)
{
    unsigned everyday = 0;
    Gw9900Decoded decoded;
    for (unsigned count = 1; count <= LOOK_AHEAD; count++, address += decoded.length) {
        if (!gw_trace_is_unknown(trace, address, 2) || !decode(trace, address, &decoded) ||
            !decoded.is_canonical || !gw_trace_is_unknown(trace, address, decoded.length))
            return false;
        everyday += is_everyday(decoded.words[0]);
        if (everyday == 0 || 3 * (count - everyday) > count + 3)
            return false;
        if (ends_flow(&decoded) && decoded.instruction->form != GW_9900_FORM_JUMP)
            return count >= SHORTEST_ROUTINE && (decoded.has_target || !is(&decoded, "B"));
    }
    return false;
}
