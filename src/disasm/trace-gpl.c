#include "disasm/trace.h"
#include "isa/gpl.h"
#include "isa/names.h"

enum {
    LOOK_AHEAD = 64, /* instructions */
    XML_VIA_PAD = 0xF0,
};

static bool decode(const GwTrace *trace, unsigned address, GwGplFmtDepth *depth,
                   GwGplDecoded *decoded)
{
    if (!gw_memory_holds(&trace->memory, address, 1))
        return false;
    unsigned offset = address - trace->memory.base;
    size_t left = MIN(trace->memory.size - offset, GW_GROM_SLOT_SIZE - address % GW_GROM_SLOT_SIZE);
    return gw_gpl_decode(trace->memory.bytes + offset, left, address, depth, decoded);
}

static bool is(const GwGplDecoded *decoded, const char *mnemonic)
{
    return decoded->instruction && g_str_equal(decoded->instruction->mnemonic, mnemonic);
}

/* The length of an instruction, which for FMT is the whole block; 0 if there is none. */
static unsigned measure(const GwTrace *trace, unsigned address, GwGplDecoded *first)
{
    GwGplFmtDepth depth = 0;
    if (!decode(trace, address, &depth, first))
        return 0;
    unsigned end = address + first->length;
    for (GwGplDecoded operation; depth > 0; end += operation.length)
        if (end % GW_GROM_SLOT_SIZE == 0 || !decode(trace, end, &depth, &operation) ||
            !gw_trace_is_unknown(trace, end, operation.length))
            return 0;
    return gw_trace_is_unknown(trace, address, first->length) ? end - address : 0;
}

static void claim(GwTrace *trace, unsigned address, unsigned length)
{
    GwGplFmtDepth depth = 0;
    GwGplDecoded decoded;
    for (unsigned at = address; at < address + length && decode(trace, at, &depth, &decoded);
         at += decoded.length) {
        gw_trace_claim(trace, at, decoded.length, GW_BYTE_INSTRUCTION);
        for (unsigned i = 0; i < decoded.n_operands; i++) {
            const GwGplOperand *operand = &decoded.operands[i];
            /* Small numbers and bytes in a word's upper half are seldom addresses. */
            bool stores_address = operand->kind == GW_GPL_OPERAND_WORD && is(&decoded, "DST") &&
                                  operand->value >= GW_CARTRIDGE_BASE && (operand->value & 0xFF);
            if (operand->kind == GW_GPL_OPERAND_GROM || stores_address ||
                (operand->kind == GW_GPL_OPERAND_TARGET && !decoded.has_target))
                gw_trace_add_data(trace, operand->value);
        }
    }
}

/* How many bytes a subroutine takes from behind its call, before it first branches. */
static unsigned count_fetches(const GwTrace *trace, unsigned address)
{
    if (!gw_trace_at(trace, address))
        return address == gw_known_name_find("LINK")->address;
    unsigned fetches = 0;
    GwGplDecoded decoded;
    for (unsigned i = 0; i < LOOK_AHEAD && decode(trace, address, NULL, &decoded); i++) {
        if (decoded.flow != GW_FLOW_NEXT || is(&decoded, "FMT"))
            break;
        fetches += is(&decoded, "FETCH");
        address += decoded.length;
    }
    return fetches;
}

static void note_xml(GwTrace *trace, const GwGplDecoded *before, const GwGplDecoded *xml)
{
    trace->xml_used[xml->operands[0].value] = true;
    if (xml->operands[0].value == XML_VIA_PAD && is(before, "DST") &&
        before->operands[0].kind == GW_GPL_OPERAND_WORD &&
        before->operands[1].kind == GW_GPL_OPERAND_CPU && before->operands[1].value == GW_GPL_PAD)
        g_array_append_val(trace->xml_targets, before->operands[0].value);
}

/* BR is shorter than B, so it often stands for it where the condition is known to be reset. */
static bool may_always_branch(const GwGplDecoded *before, const GwGplDecoded *decoded)
{
    bool follows_test = before->instruction && before->flow == GW_FLOW_NEXT &&
                        (before->instruction->flags & GW_GPL_FLAG_CONDITION);
    return is(decoded, "BR") && !follows_test;
}

void gw_trace_follow_gpl(GwTrace *trace, unsigned address)
{
    GwGplDecoded before = {0};
    GwGplDecoded decoded;
    for (unsigned length; (length = measure(trace, address, &decoded)) > 0; before = decoded) {
        claim(trace, address, length);
        address += length;
        if (is(&decoded, "XML"))
            note_xml(trace, &before, &decoded);
        if (decoded.flow == GW_FLOW_CALL && decoded.has_target) {
            gw_trace_add_entry(trace, decoded.target);
            unsigned fetches = count_fetches(trace, decoded.target);
            if (fetches > 0 && gw_trace_claim(trace, address, fetches, GW_BYTE_INLINE))
                address += fetches;
        } else if (decoded.has_target) {
            gw_trace_add_target(trace, decoded.target);
        }

        if (may_always_branch(&before, &decoded)) {
            uint16_t next = address;
            g_array_append_val(trace->possible, next);
            return;
        }
        if (decoded.flow == GW_FLOW_JUMP || decoded.flow == GW_FLOW_RETURN ||
            decoded.flow == GW_FLOW_STOP)
            return;
    }
}

bool gw_trace_looks_like_gpl(const GwTrace *trace, unsigned address)
{
    const GwByteInfo *first = gw_trace_at(trace, address);
    if (!first || first->is_data || first->role != GW_BYTE_UNKNOWN ||
        trace->memory.bytes[address - trace->memory.base] == 0)
        return false;
    for (unsigned i = 0; i < LOOK_AHEAD; i++) {
        const GwByteInfo *byte = gw_trace_at(trace, address);
        if (byte && byte->role == GW_BYTE_INSTRUCTION)
            return true;
        GwGplDecoded decoded;
        unsigned length = measure(trace, address, &decoded);
        if (length == 0 || !decoded.is_canonical || byte->is_data)
            return false;
        if (decoded.has_target && decoded.flow != GW_FLOW_CALL) {
            const GwByteInfo *target = gw_trace_at(trace, decoded.target);
            if (target ? target->role > GW_BYTE_INSTRUCTION : decoded.flow == GW_FLOW_BRANCH)
                return false;
        }
        if (decoded.flow != GW_FLOW_NEXT)
            return true;
        address += length;
    }
    return true;
}
