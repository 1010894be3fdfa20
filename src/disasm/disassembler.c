#include "disasm/disassembler.h"

#include "base/files.h"
#include "disasm/writer.h"
#include "isa/tms9900.h"

enum {
    SPACE_SIZE = 0x10000,
    CARD_ROM = 0x4000,
    IMAGE_HEADER_SIZE = 6,
};

/* The first bytes of the commonest 9900 instructions. */
static bool is_common_opcode(uint8_t byte)
{
    static const uint8_t common[] = {0x02, 0x04, 0x05, 0x06, 0x13, 0x16,
                                     0xC0, 0xC1, 0xC8, 0xD0, 0xD8};
    return memchr(common, byte, sizeof common) != NULL;
}

/* The address of an E/A 5 image's first byte of code, or 0 if the bytes are not one. */
static unsigned image_address(const uint8_t *bytes, size_t size)
{
    GwMemory file = {bytes, 0, MIN(size, SPACE_SIZE)};
    if (size <= IMAGE_HEADER_SIZE || bytes[0] != bytes[1] || (bytes[0] != 0 && bytes[0] != 0xFF))
        return 0;
    unsigned address = gw_memory_word(&file, 4);
    bool is_whole = size - gw_memory_word(&file, 2) <= IMAGE_HEADER_SIZE;
    return is_whole && address >= 0x2000 && address + size <= SPACE_SIZE ? address : 0;
}

/* 9900 code shows itself by what it has at even addresses; GPL has no such rhythm. */
static bool has_9900_rhythm(const uint8_t *bytes, size_t size)
{
    double counts[2] = {0};
    for (size_t i = 0; i < size; i++)
        counts[i % 2] += is_common_opcode(bytes[i]);
    double lead = counts[0] - counts[1];
    bool is_beyond_chance = lead * lead > 9 * (counts[0] + counts[1]);
    return lead > counts[1] / 2 && is_beyond_chance;
}

/* Nearly every program for the 9900 opens with one of these. */
static bool opens_like_9900(const uint8_t *bytes, size_t size)
{
    GwMemory memory = {bytes, GW_CARTRIDGE_BASE, MIN(size, GW_ROM_BANK_SIZE)};
    g_autoptr(GArray) programs = gw_header_read_list(&memory, memory.base, GW_HEADER_PROGRAM, NULL);
    unsigned start =
        programs->len > 0 ? g_array_index(programs, GwHeaderEntry, 0).target : memory.base;
    if (start % 2 != 0 || !gw_memory_holds(&memory, start, 2))
        return false;
    return gw_memory_word(&memory, start) == gw_9900_find("LIMI")->opcode ||
           gw_memory_word(&memory, start) == gw_9900_find("LWPI")->opcode;
}

GwLanguage gw_disasm_guess_language(const char *name, const uint8_t *bytes, size_t size)
{
    g_autofree char *stem = gw_path_get_stem(name ? name : "");
    char letter = *stem ? stem[strlen(stem) - 1] : '\0';
    bool is_9900 = (letter && strchr("CD89", letter)) || size > SPACE_SIZE ||
                   image_address(bytes, size) || opens_like_9900(bytes, size) ||
                   has_9900_rhythm(bytes, size);
    return is_9900 && letter != 'G' ? GW_LANGUAGE_9900 : GW_LANGUAGE_GPL;
}

static unsigned guess_base(const uint8_t *bytes, size_t size, GwLanguage language)
{
    if (language == GW_LANGUAGE_9900 && image_address(bytes, size))
        return image_address(bytes, size) - IMAGE_HEADER_SIZE;
    GwMemory file = {bytes, 0, MIN(size, SPACE_SIZE)};
    if (size <= GW_GROM_SLOT_SIZE && size >= GW_HEADER_SIZE && gw_header_is_at(&file, 0)) {
        for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++) {
            unsigned link = gw_memory_word(&file, GW_HEADER_FIRST_LIST + 2 * list);
            unsigned chip = link & 0xE000;
            if (language == GW_LANGUAGE_GPL ? link != 0 : chip == CARD_ROM)
                return chip;
        }
    }
    return GW_CARTRIDGE_BASE;
}

/* A bank that the board may wake up in has a header, and the first and last are the likeliest. */
static bool is_banked_rom(const uint8_t *bytes, size_t size)
{
    return size > GW_ROM_BANK_SIZE &&
           (size > SPACE_SIZE - GW_CARTRIDGE_BASE || bytes[0] == GW_HEADER_MARK ||
            bytes[(size - 1) / GW_ROM_BANK_SIZE * GW_ROM_BANK_SIZE] == GW_HEADER_MARK);
}

char *gw_disassemble(const uint8_t *bytes, size_t size, GwLanguage language, int base)
{
    bool is_9900 = language == GW_LANGUAGE_9900;
    unsigned start = base >= 0 ? (unsigned)base : guess_base(bytes, size, language);
    bool is_banked = is_9900 && start == GW_CARTRIDGE_BASE && is_banked_rom(bytes, size);
    size_t part_size = is_banked ? GW_ROM_BANK_SIZE : SPACE_SIZE - start;
    bool has_parts = size > part_size;

    GwDisasmWriter *writer = gw_disasm_writer_new(language);
    for (size_t done = 0, part = 0; done < size; part++) {
        GwMemory memory = {bytes + done, start, MIN(size - done, part_size)};
        g_autoptr(GwTrace) trace = gw_trace_new(language, memory, NULL);
        if (is_9900 && image_address(bytes, size) == start + IMAGE_HEADER_SIZE)
            gw_trace_add_entry(trace, start + IMAGE_HEADER_SIZE);
        gw_trace_run(trace);
        g_autofree char *prefix = has_parts ? g_strdup_printf("P%zu", part) : g_strdup("");
        gw_disasm_writer_set_trace(writer, trace, prefix);
        if (has_parts || is_9900)
            gw_disasm_writer_add_directive(writer, has_parts ? "PART" : "AORG", ">%04X", start);
        gw_disasm_writer_add_range(writer, start, start + memory.size);
        done += memory.size;
        if (!is_banked) {
            start = 0;
            part_size = SPACE_SIZE;
        }
    }
    return gw_disasm_writer_finish(writer, -1);
}

static GwTrace *trace_groms(const GwCartridge *cartridge)
{
    g_autofree bool *exists = g_new0(bool, sizeof cartridge->grom);
    for (size_t slot = 0; slot < GW_CARTRIDGE_GROMS; slot++)
        memset(exists + slot * GW_GROM_SLOT_SIZE, true, cartridge->grom_size[slot]);
    GwTrace *trace = gw_trace_new(GW_LANGUAGE_GPL, gw_memory_of_groms(cartridge), exists);
    gw_trace_run(trace);
    return trace;
}

char *gw_disassemble_groms(const GwCartridge *cartridge)
{
    g_autoptr(GwTrace) trace = trace_groms(cartridge);
    GwDisasmWriter *writer = gw_disasm_writer_new(GW_LANGUAGE_GPL);
    gw_disasm_writer_set_trace(writer, trace, "");
    for (unsigned slot = 0; slot < GW_CARTRIDGE_GROMS; slot++) {
        unsigned start = GW_CARTRIDGE_BASE + slot * GW_GROM_SLOT_SIZE;
        gw_disasm_writer_add_range(writer, start, start + cartridge->grom_size[slot]);
    }
    return gw_disasm_writer_finish(writer, -1);
}

static void add_xml_routines(GwTrace *rom, const GwCartridge *cartridge)
{
    static const uint16_t tables[] = {0x6010, 0x6030, 0x7000};
    g_autoptr(GwTrace) groms = trace_groms(cartridge);
    for (unsigned slot = 0; slot < 16 * G_N_ELEMENTS(tables); slot++) {
        unsigned address = tables[slot / 16] + 2 * (slot % 16);
        if (groms->xml_used[0x70 + slot] && gw_trace_claim(rom, address, 2, GW_BYTE_ADDRESS))
            gw_trace_add_entry(rom, gw_memory_word(&rom->memory, address));
    }
    for (unsigned i = 0; i < groms->xml_targets->len; i++)
        gw_trace_add_entry(rom, g_array_index(groms->xml_targets, uint16_t, i));
}

char *gw_disassemble_bank(const GwCartridge *cartridge, unsigned bank)
{
    g_autoptr(GwTrace) trace =
        gw_trace_new(GW_LANGUAGE_9900, gw_memory_of_bank(cartridge, bank), NULL);
    if (bank < 2)
        add_xml_routines(trace, cartridge);
    gw_trace_run(trace);
    GwDisasmWriter *writer = gw_disasm_writer_new(GW_LANGUAGE_9900);
    gw_disasm_writer_set_trace(writer, trace, "");
    if (cartridge->rom_banks > 1)
        gw_disasm_writer_add_directive(writer, "BANK", "%u,>%04X", bank, GW_CARTRIDGE_BASE);
    else
        gw_disasm_writer_add_directive(writer, "AORG", ">%04X", GW_CARTRIDGE_BASE);
    gw_disasm_writer_add_range(writer, GW_CARTRIDGE_BASE, GW_CARTRIDGE_BASE + GW_ROM_BANK_SIZE);
    return gw_disasm_writer_finish(writer, -1);
}

char *gw_disassemble_loads(const GwProgram *program)
{
    g_autofree uint8_t *ram = g_malloc0(SPACE_SIZE);
    g_autofree bool *is_loaded = g_new0(bool, SPACE_SIZE + 1);
    for (unsigned i = 0; i < program->loads->len; i++) {
        const GwLoad *load = &g_array_index(program->loads, GwLoad, i);
        size_t size = MIN(g_bytes_get_size(load->bytes), (size_t)SPACE_SIZE - load->address);
        memcpy(ram + load->address, g_bytes_get_data(load->bytes, NULL), size);
        memset(is_loaded + load->address, true, size);
    }
    g_autoptr(GwTrace) trace =
        gw_trace_new(GW_LANGUAGE_9900, (GwMemory){ram, 0, SPACE_SIZE}, is_loaded);
    gw_trace_add_entry(trace, program->entry);
    gw_trace_run(trace);

    GwDisasmWriter *writer = gw_disasm_writer_new(GW_LANGUAGE_9900);
    gw_disasm_writer_set_trace(writer, trace, "");
    for (unsigned start = 0, end; start < SPACE_SIZE; start = end + 1) {
        for (end = start; is_loaded[end];)
            end++;
        if (end > start) {
            gw_disasm_writer_add_directive(writer, "AORG", ">%04X", start);
            gw_disasm_writer_add_range(writer, start, end);
        }
    }
    return gw_disasm_writer_finish(writer, program->entry);
}
