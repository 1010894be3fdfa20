#include "disasm/writer.h"

#include "isa/environment-symbols.h"
#include "isa/gpl.h"
#include "isa/names.h"
#include "isa/tms9900.h"

#include <glib/gi18n.h>

enum {
    MNEMONIC_COLUMN = 8,
    OPERAND_COLUMN = 14,
    COMMENT_COLUMN = 48,
    BYTES_PER_LINE = 8,
    TEXT_PER_LINE = 30,
    SHORTEST_TEXT = 6,
    SHORTEST_GAP = 16,
};

struct GwDisasmWriter {
    GwLanguage language;
    GString *body;
    GTree *equates; /* the known names that were used -> their values */
    const GwTrace *trace;
    char prefix[16];
    char name[48];
    GwGplFmtDepth depth;
    bool skips_line; /* before the next, as the flow has ended */
};

GwDisasmWriter *gw_disasm_writer_new(GwLanguage language)
{
    GwDisasmWriter *writer = g_new0(GwDisasmWriter, 1);
    writer->language = language;
    writer->body = g_string_new(NULL);
    writer->equates = g_tree_new((GCompareFunc)strcmp);
    return writer;
}

void gw_disasm_writer_set_trace(GwDisasmWriter *writer, const GwTrace *trace, const char *prefix)
{
    writer->trace = trace;
    g_strlcpy(writer->prefix, prefix, sizeof writer->prefix);
}

static void pad_to(GString *text, size_t line_start, size_t column)
{
    do
        g_string_append_c(text, ' ');
    while (text->len - line_start < column);
}

static void add_fields(GString *text, const char *label, const char *mnemonic, const char *operands,
                       const char *comment)
{
    size_t start = text->len;
    g_string_append(text, label);
    pad_to(text, start, MNEMONIC_COLUMN);
    g_string_append(text, mnemonic);
    if (*operands) {
        pad_to(text, start, OPERAND_COLUMN);
        g_string_append(text, operands);
    }
    if (comment) {
        g_string_append_c(text, ' ');
        pad_to(text, start, COMMENT_COLUMN);
        g_string_append(text, "; ");
        g_string_append(text, comment);
    }
    g_string_append_c(text, '\n');
}

void gw_disasm_writer_add_directive(GwDisasmWriter *writer, const char *name, const char *format,
                                    ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *operands = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_string_append_c(writer->body, '\n');
    add_fields(writer->body, "", name, operands, NULL);
    writer->skips_line = false;
}

static bool has_label(const GwByteInfo *byte)
{
    return byte && byte->role < GW_BYTE_INSIDE && (byte->is_target || byte->is_data);
}

static const char *label_at(GwDisasmWriter *writer, unsigned address)
{
    if (!has_label(gw_trace_at(writer->trace, address)))
        return NULL;
    g_snprintf(writer->name, sizeof writer->name, "%s%c%04X", writer->prefix,
               writer->language == GW_LANGUAGE_GPL ? 'G' : 'L', address);
    return writer->name;
}

static const char *use_name(GwDisasmWriter *writer, const char *name, unsigned value,
                            unsigned offset)
{
    g_tree_insert(writer->equates, (void *)name, GUINT_TO_POINTER(value));
    g_snprintf(writer->name, sizeof writer->name, offset > 0 ? "%s+%u" : "%s", name, offset);
    return writer->name;
}

static const char *known_name(GwDisasmWriter *writer, GwKnownKind kind, unsigned address)
{
    const GwKnownName *known = gw_known_name_at(kind, address);
    return known ? use_name(writer, known->name, known->address, address - known->address) : NULL;
}

/* Only a program in RAM can be one for the Editor/Assembler. */
static const char *utility_name(GwDisasmWriter *writer, unsigned address)
{
    size_t count;
    const GwDefinition *symbols =
        gw_environment_get_symbols(GW_ENVIRONMENT_EDITOR_ASSEMBLER, &count);
    bool is_in_ram = !gw_memory_holds(&writer->trace->memory, GW_CARTRIDGE_BASE, 1) ||
                     gw_trace_at(writer->trace, GW_CARTRIDGE_BASE)->role == GW_BYTE_ABSENT;
    for (size_t i = 0; i < count && is_in_ram; i++)
        if (symbols[i].address == address && address >= 0x2000)
            return use_name(writer, symbols[i].name, address, 0);
    return NULL;
}

static const char *name_address(GwAddressKind kind, uint16_t address, void *data)
{
    GwDisasmWriter *writer = data;
    bool is_gpl = writer->language == GW_LANGUAGE_GPL;
    bool is_own_space = kind == (is_gpl ? GW_ADDRESS_GROM : GW_ADDRESS_CPU);
    const char *name = NULL;
    if (is_own_space || (kind == GW_ADDRESS_IMMEDIATE && address >= 0x2000 && (address & 0xFF)))
        name = label_at(writer, address);
    if (!name && kind == GW_ADDRESS_GROM)
        name = known_name(writer, GW_KNOWN_GROM_ROUTINE, address);
    if (name || kind != GW_ADDRESS_CPU)
        return name;
    name = known_name(writer, address < 0x8400 ? GW_KNOWN_SCRATCHPAD : GW_KNOWN_PORT, address);
    return name || is_gpl ? name : utility_name(writer, address);
}

static void add_heading(GwDisasmWriter *writer, const GwByteInfo *byte)
{
    static const char *const headings[] = {N_("A power-up routine"), N_("A program of the menu"),
                                           N_("A device service routine"), N_("A subprogram")};
    if (writer->skips_line || byte->starts_routine)
        g_string_append_c(writer->body, '\n');
    if (byte->list > 0)
        g_string_append_printf(writer->body, "* %s\n", _(headings[byte->list - 1]));
    writer->skips_line = false;
}

static void add_line(GwDisasmWriter *writer, unsigned address, const char *mnemonic,
                     const char *operands, const char *remark)
{
    add_heading(writer, gw_trace_at(writer->trace, address));
    const char *label = label_at(writer, address);
    char comment[320];
    g_snprintf(comment, sizeof comment, remark ? "%04X %s" : "%04X", address, remark);
    add_fields(writer->body, label ? label : "", mnemonic, operands, comment);
}

static const uint8_t *bytes_at(const GwDisasmWriter *writer, unsigned address)
{
    return writer->trace->memory.bytes + (address - writer->trace->memory.base);
}

static unsigned add_bytes(GwDisasmWriter *writer, unsigned address, unsigned size,
                          const char *remark)
{
    g_autoptr(GString) operands = g_string_new(NULL);
    for (unsigned i = 0; i < size; i++)
        g_string_append_printf(operands, ",>%02X", bytes_at(writer, address)[i]);
    add_line(writer, address, "BYTE", operands->str + 1, remark);
    return size;
}

static char *quote(const uint8_t *bytes, unsigned size)
{
    GString *text = g_string_new("'");
    for (unsigned i = 0; i < size; i++)
        g_string_append_len(text, bytes[i] == '\'' ? "''" : (const char *)&bytes[i],
                            bytes[i] == '\'' ? 2 : 1);
    return g_string_free(g_string_append_c(text, '\''), FALSE);
}

/* An encoding that the assembler would not choose stays as bytes, with its meaning beside it. */
static void add_instruction(GwDisasmWriter *writer, unsigned address, unsigned size,
                            const GwInstructionText *text, bool is_exact, GwFlow flow)
{
    if (is_exact) {
        add_line(writer, address, text->mnemonic, text->operands, NULL);
    } else {
        g_autofree char *meaning = g_strdup_printf("%s %s", text->mnemonic, text->operands);
        add_bytes(writer, address, size, g_strchomp(meaning));
    }
    writer->skips_line = flow == GW_FLOW_JUMP || flow == GW_FLOW_RETURN || flow == GW_FLOW_STOP;
}

static unsigned add_gpl(GwDisasmWriter *writer, unsigned address, unsigned end)
{
    GwGplDecoded decoded;
    GwInstructionText text;
    gw_gpl_decode(bytes_at(writer, address), end - address, address, &writer->depth, &decoded);
    gw_gpl_format(&decoded, name_address, writer, &text);
    const char *routine = g_str_equal(text.mnemonic, "XML")
                              ? known_name(writer, GW_KNOWN_XML, decoded.operands[0].value)
                              : NULL;
    if (routine)
        g_strlcpy(text.operands, routine, sizeof text.operands);
    add_instruction(writer, address, decoded.length, &text, decoded.is_canonical, decoded.flow);
    return decoded.length;
}

static unsigned add_9900(GwDisasmWriter *writer, unsigned address, unsigned end)
{
    Gw9900Decoded decoded;
    GwInstructionText text;
    gw_9900_decode(bytes_at(writer, address), end - address, address, GW_CPU_9900, &decoded);
    gw_9900_format(&decoded, name_address, writer, &text);
    /* A low address is the console's routine only where control goes there. */
    const char *routine = decoded.has_target && !gw_trace_at(writer->trace, decoded.target)
                              ? known_name(writer, GW_KNOWN_ROM_ROUTINE, decoded.target)
                              : NULL;
    bool is_jump = decoded.instruction && decoded.instruction->form == GW_9900_FORM_JUMP;
    if (routine && !is_jump)
        g_snprintf(text.operands, sizeof text.operands, "@%s", routine);
    bool wraps = is_jump && ABS((int)decoded.target - (int)address) > 0x8000;
    add_instruction(writer, address, decoded.length, &text, decoded.is_canonical && !wraps,
                    decoded.flow);
    return decoded.length;
}

static unsigned add_address(GwDisasmWriter *writer, unsigned address)
{
    unsigned value = gw_memory_word(&writer->trace->memory, address);
    const char *label = value != 0 ? label_at(writer, value) : NULL;
    g_autofree char *operand = label ? g_strdup(label) : g_strdup_printf(">%04X", value);
    add_line(writer, address, "DATA", operand, NULL);
    return 2;
}

static unsigned add_name(GwDisasmWriter *writer, unsigned address, unsigned size)
{
    const uint8_t *name = bytes_at(writer, address) + 1;
    bool is_text = size > 1;
    for (unsigned i = 0; i + 1 < size; i++)
        is_text &= g_ascii_isprint(name[i]) != 0;
    if (!is_text)
        return add_bytes(writer, address, size, NULL);
    g_autofree char *text = quote(name, size - 1);
    add_line(writer, address, "STRI", text, NULL);
    return size;
}

static bool is_wordy(uint8_t byte)
{
    return g_ascii_isalnum(byte) || (byte != 0 && strchr(" .,:!?'-()/=", byte));
}

/* Patterns are often printable too, but they repeat their bytes. */
static unsigned measure_text(const uint8_t *bytes, unsigned size)
{
    unsigned length = 0;
    unsigned letters = 0;
    for (; length < size && is_wordy(bytes[length]); length++)
        letters +=
            g_ascii_isalpha(bytes[length]) && (length == 0 || bytes[length] != bytes[length - 1]);
    return length >= SHORTEST_TEXT && letters > SHORTEST_TEXT / 2 ? length : 0;
}

/* The 9900's BSS writes nothing, so it must not be first or last if it is to count. */
static unsigned measure_gap(const uint8_t *bytes, unsigned size)
{
    unsigned length = 0;
    while (length + 1 < size && bytes[length] == 0)
        length++;
    return length >= SHORTEST_GAP ? length : 0;
}

static unsigned add_data(GwDisasmWriter *writer, unsigned address, unsigned size, bool is_first)
{
    const uint8_t *bytes = bytes_at(writer, address);
    unsigned gap = is_first ? 0 : measure_gap(bytes, size);
    if (gap > 0) {
        g_autofree char *count = g_strdup_printf("%u", gap);
        add_line(writer, address, "BSS", count, NULL);
        return gap;
    }
    unsigned length = measure_text(bytes, MIN(size, TEXT_PER_LINE));
    if (length > 0) {
        g_autofree char *text = quote(bytes, length);
        add_line(writer, address, "TEXT", text, NULL);
        return length;
    }
    for (length = 1; length < MIN(size, BYTES_PER_LINE); length++)
        if (measure_text(bytes + length, MIN(size - length, TEXT_PER_LINE)) > 0)
            break;
    return add_bytes(writer, address, length, NULL);
}

/* Where the item at `address` ends: for data, at the next label or other item. */
static unsigned find_item_end(const GwTrace *trace, unsigned address, unsigned end)
{
    bool is_data = gw_trace_at(trace, address)->role == GW_BYTE_UNKNOWN;
    while (++address < end) {
        const GwByteInfo *byte = gw_trace_at(trace, address);
        if (is_data ? byte->role != GW_BYTE_UNKNOWN || has_label(byte)
                    : byte->role != GW_BYTE_INSIDE)
            break;
    }
    return address;
}

static void add_item(GwDisasmWriter *writer, unsigned address, unsigned end, unsigned start)
{
    switch (gw_trace_at(writer->trace, address)->role) {
    case GW_BYTE_INSTRUCTION:
        (writer->language == GW_LANGUAGE_GPL ? add_gpl : add_9900)(writer, address, end);
        break;
    case GW_BYTE_ADDRESS:
        add_address(writer, address);
        break;
    case GW_BYTE_NAME:
        add_name(writer, address, end - address);
        break;
    case GW_BYTE_HEADER:
        add_bytes(writer, address, end - address, _("header"));
        break;
    default:
        while (address < end)
            address += add_data(writer, address, end - address, address == start);
        break;
    }
}

static void add_items(GwDisasmWriter *writer, unsigned start, unsigned end)
{
    for (unsigned address = start, next; address < end; address = next) {
        next = find_item_end(writer->trace, address, end);
        add_item(writer, address, next, start);
    }
}

void gw_disasm_writer_add_range(GwDisasmWriter *writer, unsigned start, unsigned end)
{
    if (writer->language == GW_LANGUAGE_9900) {
        add_items(writer, start, end);
        return;
    }
    for (unsigned next; start < end; start = next) {
        unsigned offset = start % GW_GROM_SLOT_SIZE;
        next = MIN(end, start - offset + GW_GROM_SLOT_SIZE);
        gw_disasm_writer_add_directive(writer, "GROM", ">%04X", start - offset);
        if (offset > 0)
            gw_disasm_writer_add_directive(writer, "AORG", ">%04X", offset);
        add_items(writer, start, next);
    }
}

static gboolean add_equate(void *name, void *value, void *text)
{
    char operand[8];
    g_snprintf(operand, sizeof operand, ">%04X", GPOINTER_TO_UINT(value));
    const GwKnownName *known = gw_known_name_find(name);
    add_fields(text, name, "EQU", operand, known ? _(known->summary) : NULL);
    return FALSE;
}

char *gw_disasm_writer_finish(GwDisasmWriter *writer, int entry)
{
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "* %s\n",
                           writer->language == GW_LANGUAGE_GPL
                               ? _("GPL, disassembled by Gromwell")
                               : _("TMS9900 code, disassembled by Gromwell"));
    if (g_tree_nnodes(writer->equates) > 0)
        g_string_append_c(text, '\n');
    g_tree_foreach(writer->equates, add_equate, text);

    const char *label = entry >= 0 ? label_at(writer, entry) : NULL;
    g_autofree char *start = label        ? g_strdup(label)
                             : entry >= 0 ? g_strdup_printf(">%04X", entry)
                                          : g_strdup("");
    gw_disasm_writer_add_directive(writer, "END", "%s", start);
    g_string_append(text, writer->body->str);
    g_string_free(writer->body, TRUE);
    g_tree_unref(writer->equates);
    g_free(writer);
    return g_string_free(text, FALSE);
}
