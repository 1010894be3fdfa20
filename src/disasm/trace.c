#include "disasm/trace.h"

GwByteInfo *gw_trace_at(const GwTrace *trace, unsigned address)
{
    return gw_memory_holds(&trace->memory, address, 1) ? &trace->bytes[address - trace->memory.base]
                                                       : NULL;
}

bool gw_trace_is_unknown(const GwTrace *trace, unsigned address, unsigned size)
{
    if (!gw_memory_holds(&trace->memory, address, size))
        return false;
    for (unsigned i = 0; i < size; i++)
        if (gw_trace_at(trace, address + i)->role != GW_BYTE_UNKNOWN)
            return false;
    return true;
}

bool gw_trace_claim(GwTrace *trace, unsigned address, unsigned size, GwByteRole role)
{
    /* No line of source can run on from one GROM into the next, and DATA aligns on the 9900. */
    bool is_writable = trace->language == GW_LANGUAGE_GPL
                           ? address % GW_GROM_SLOT_SIZE + size <= GW_GROM_SLOT_SIZE
                           : address % 2 == 0 || role == GW_BYTE_NAME;
    if (!is_writable || !gw_trace_is_unknown(trace, address, size))
        return false;
    for (unsigned i = 0; i < size; i++)
        gw_trace_at(trace, address + i)->role = i == 0 ? role : GW_BYTE_INSIDE;
    return true;
}

void gw_trace_add_target(GwTrace *trace, unsigned address)
{
    GwByteInfo *byte = gw_trace_at(trace, address);
    if (!byte || byte->is_target)
        return;
    byte->is_target = true;
    uint16_t target = address;
    g_array_append_val(trace->certain, target);
}

void gw_trace_add_entry(GwTrace *trace, unsigned address)
{
    gw_trace_add_target(trace, address);
    if (gw_trace_at(trace, address))
        gw_trace_at(trace, address)->starts_routine = true;
}

void gw_trace_add_data(GwTrace *trace, unsigned address)
{
    if (gw_trace_at(trace, address))
        gw_trace_at(trace, address)->is_data = true;
}

static void add_header_entry(GwTrace *trace, GwHeaderList list, const GwHeaderEntry *entry)
{
    gw_trace_add_data(trace, entry->address);
    gw_trace_claim(trace, entry->address, 2, GW_BYTE_ADDRESS);
    gw_trace_claim(trace, entry->address + 2, 2, GW_BYTE_ADDRESS);
    if (entry->name)
        gw_trace_claim(trace, entry->address + 4, 1 + entry->name_length, GW_BYTE_NAME);
    gw_trace_add_entry(trace, entry->target);
    if (gw_trace_at(trace, entry->target))
        gw_trace_at(trace, entry->target)->list = list + 1;
}

static void add_header(GwTrace *trace, unsigned address)
{
    gw_trace_claim(trace, address, GW_HEADER_FIRST_LIST, GW_BYTE_HEADER);
    /* Short headers put their first entry where the later pointers would be. */
    static const GwHeaderList order[] = {GW_HEADER_PROGRAM, GW_HEADER_POWER_UP, GW_HEADER_DSR,
                                         GW_HEADER_SUBPROGRAM};
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++) {
        if (!gw_trace_claim(trace, address + GW_HEADER_FIRST_LIST + 2 * order[i], 2,
                            GW_BYTE_ADDRESS))
            continue;
        g_autoptr(GArray) entries = gw_header_read_list(&trace->memory, address, order[i], NULL);
        for (unsigned j = 0; j < entries->len; j++)
            add_header_entry(trace, order[i], &g_array_index(entries, GwHeaderEntry, j));
    }
}

GwTrace *gw_trace_new(GwLanguage language, GwMemory memory, const bool *exists)
{
    GwTrace *trace = g_new0(GwTrace, 1);
    trace->language = language;
    trace->memory = memory;
    trace->bytes = g_new0(GwByteInfo, memory.size);
    for (unsigned i = 0; exists && i < memory.size; i++)
        trace->bytes[i].role = exists[i] ? GW_BYTE_UNKNOWN : GW_BYTE_ABSENT;
    trace->certain = g_array_new(FALSE, FALSE, sizeof(uint16_t));
    trace->possible = g_array_new(FALSE, FALSE, sizeof(uint16_t));
    trace->xml_targets = g_array_new(FALSE, FALSE, sizeof(uint16_t));
    for (unsigned address = 0; address < 0x10000; address += GW_GROM_SLOT_SIZE) {
        bool is_rom_start = address == 0x4000 || address == GW_CARTRIDGE_BASE;
        if ((language == GW_LANGUAGE_GPL || is_rom_start) && gw_header_is_at(&memory, address))
            add_header(trace, address);
    }
    return trace;
}

void gw_trace_free(GwTrace *trace)
{
    g_free(trace->bytes);
    g_array_unref(trace->certain);
    g_array_unref(trace->possible);
    g_array_unref(trace->xml_targets);
    g_free(trace);
}

static unsigned pop(GArray *addresses)
{
    unsigned address = g_array_index(addresses, uint16_t, addresses->len - 1);
    g_array_set_size(addresses, addresses->len - 1);
    return address;
}

static void drain(GwTrace *trace)
{
    bool is_gpl = trace->language == GW_LANGUAGE_GPL;
    while (trace->certain->len > 0 || trace->possible->len > 0) {
        bool is_certain = trace->certain->len > 0;
        unsigned address = pop(is_certain ? trace->certain : trace->possible);
        if (is_certain || (is_gpl ? gw_trace_looks_like_gpl(trace, address)
                                  : gw_trace_looks_like_9900(trace, address)))
            (is_gpl ? gw_trace_follow_gpl : gw_trace_follow_9900)(trace, address);
    }
}

void gw_trace_run(GwTrace *trace)
{
    unsigned base = trace->memory.base;
    if (trace->certain->len == 0)
        gw_trace_add_entry(trace, trace->language == GW_LANGUAGE_GPL ? base : base + base % 2);
    drain(trace);

    /* Much 9900 code is reached only through tables and other banks, but is easy to recognise.
     * Nearly any bytes are valid GPL, so there the same search would do harm. */
    if (trace->language == GW_LANGUAGE_GPL)
        return;
    for (unsigned address = base + base % 2; gw_trace_at(trace, address); address += 2) {
        if (gw_trace_looks_like_9900(trace, address)) {
            gw_trace_add_entry(trace, address);
            drain(trace);
        }
    }
}
