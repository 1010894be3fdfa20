#include "isa/gpl.h"

#include "isa/text.h"

enum {
    ADDRESS_LONG = 0x80,
    ADDRESS_INDEXED = 0x40,
    ADDRESS_VDP = 0x20,
    ADDRESS_INDIRECT = 0x10,
    ADDRESS_EXTENDED = 0x0F,
};

typedef struct {
    const guint8 *bytes;
    gsize size;
    gsize at; /* may pass size, which then makes the instruction invalid */
    GwGplDecoded *decoded;
} Reader;

guint gw_gpl_encode_address(const GwGplOperand *operand, guint8 *bytes)
{
    gboolean is_vdp = operand->kind == GW_GPL_OPERAND_VDP;
    guint16 offset = is_vdp && !operand->indirect ? operand->value : operand->value - GW_GPL_PAD;
    guint8 mode = (operand->indexed ? ADDRESS_INDEXED : 0) | (is_vdp ? ADDRESS_VDP : 0) |
                  (operand->indirect ? ADDRESS_INDIRECT : 0);
    guint length = 0;
    if (offset >= ADDRESS_EXTENDED << 8) {
        bytes[length++] = ADDRESS_LONG | mode | ADDRESS_EXTENDED;
        bytes[length++] = offset >> 8;
    } else if (mode || offset >= ADDRESS_LONG) {
        bytes[length++] = ADDRESS_LONG | mode | offset >> 8;
    }
    bytes[length++] = offset;
    if (operand->indexed)
        bytes[length++] = operand->index;
    return length;
}

static guint8 read_byte(Reader *reader)
{
    gsize at = reader->at++;
    return at < reader->size ? reader->bytes[at] : 0;
}

static guint16 read_word(Reader *reader)
{
    guint8 high = read_byte(reader);
    return high << 8 | read_byte(reader);
}

static GwGplOperand read_immediate(Reader *reader, gboolean is_word)
{
    if (is_word)
        return (GwGplOperand){GW_GPL_OPERAND_WORD, read_word(reader)};
    return (GwGplOperand){GW_GPL_OPERAND_BYTE, read_byte(reader)};
}

static GwGplOperand read_address(Reader *reader)
{
    gsize start = reader->at;
    guint8 first = read_byte(reader);
    if (first < ADDRESS_LONG)
        return (GwGplOperand){GW_GPL_OPERAND_CPU, GW_GPL_PAD + first};

    GwGplOperand operand = {
        .kind = first & ADDRESS_VDP ? GW_GPL_OPERAND_VDP : GW_GPL_OPERAND_CPU,
        .indirect = (first & ADDRESS_INDIRECT) != 0,
        .indexed = (first & ADDRESS_INDEXED) != 0,
    };
    guint8 high = first & ADDRESS_EXTENDED;
    operand.value = high == ADDRESS_EXTENDED ? read_word(reader) : high << 8 | read_byte(reader);
    if (operand.kind == GW_GPL_OPERAND_CPU || operand.indirect)
        operand.value += GW_GPL_PAD;
    if (operand.indexed)
        operand.index = read_byte(reader);

    guint8 shortest[4];
    if (gw_gpl_encode_address(&operand, shortest) != reader->at - start)
        reader->decoded->is_canonical = FALSE;
    return operand;
}

static GwGplOperand read_grom(Reader *reader, gboolean indexed)
{
    GwGplOperand operand = {GW_GPL_OPERAND_GROM, read_word(reader), .indexed = indexed};
    if (indexed)
        operand.index = read_byte(reader);
    return operand;
}

static void add(GwGplDecoded *decoded, GwGplOperand operand)
{
    decoded->operands[decoded->n_operands++] = operand;
}

static void add_target(GwGplDecoded *decoded, guint16 target)
{
    decoded->has_target = TRUE;
    decoded->target = target;
    add(decoded, (GwGplOperand){GW_GPL_OPERAND_TARGET, target});
}

static void read_move(Reader *reader, guint8 opcode)
{
    GwGplDecoded *decoded = reader->decoded;
    add(decoded, opcode & 0x01 ? read_immediate(reader, TRUE) : read_address(reader));
    GwGplOperand destination;
    if (!(opcode & 0x10)) {
        destination = read_grom(reader, (opcode & 0x08) != 0);
    } else if (opcode & 0x08) {
        destination = (GwGplOperand){GW_GPL_OPERAND_REGISTER, read_byte(reader)};
        decoded->is_canonical &= destination.value < 8;
    } else {
        destination = read_address(reader);
    }
    add(decoded, opcode & 0x04 ? read_address(reader) : read_grom(reader, (opcode & 0x02) != 0));
    add(decoded, destination);
    decoded->is_canonical &= (opcode & 0x06) != 0x06;
}

static void read_dual(Reader *reader, guint8 opcode)
{
    GwGplDecoded *decoded = reader->decoded;
    GwGplOperand destination = read_address(reader);
    add(decoded, opcode & 0x02 ? read_immediate(reader, opcode & 0x01) : read_address(reader));
    add(decoded, destination);
    gboolean exchanges_immediate = (opcode & 0xFE) == 0xC2;
    decoded->is_canonical &= (opcode & ~0x02) == decoded->instruction->opcode;
    decoded->is_canonical &= !exchanges_immediate;
}

static void read_operands(Reader *reader, guint8 opcode, GwGplFmtDepth *depth)
{
    GwGplDecoded *decoded = reader->decoded;
    switch (decoded->instruction->form) {
    case GW_GPL_FORM_BYTE:
        add(decoded, read_immediate(reader, FALSE));
        break;
    case GW_GPL_FORM_LONG:
        add_target(decoded, read_word(reader));
        break;
    case GW_GPL_FORM_SHORT:
        add_target(decoded, (decoded->address & 0xE000) | (opcode & 0x1F) << 8 | read_byte(reader));
        break;
    case GW_GPL_FORM_SINGLE:
        add(decoded, read_address(reader));
        decoded->is_canonical &= opcode == decoded->instruction->opcode;
        break;
    case GW_GPL_FORM_DUAL:
        read_dual(reader, opcode);
        break;
    case GW_GPL_FORM_MOVE:
        read_move(reader, opcode);
        break;
    case GW_GPL_FORM_FMT:
        *depth = 1;
        break;
    default:
        break;
    }
}

static void read_fmt_operands(Reader *reader, guint8 opcode, GwGplFmtDepth *depth)
{
    GwGplDecoded *decoded = reader->decoded;
    GwGplOperand count = {GW_GPL_OPERAND_COUNT, (opcode & 0x1F) + 1};
    switch (decoded->instruction->form) {
    case GW_GPL_FORM_FMT_TEXT:
        add(decoded, (GwGplOperand){GW_GPL_OPERAND_TEXT, count.value});
        reader->at += count.value;
        break;
    case GW_GPL_FORM_FMT_CHAR:
        add(decoded, count);
        add(decoded, read_immediate(reader, FALSE));
        break;
    case GW_GPL_FORM_FMT_FOR:
        ++*depth;
        add(decoded, count);
        break;
    case GW_GPL_FORM_FMT_STRING:
        add(decoded, count);
        add(decoded, read_address(reader));
        break;
    case GW_GPL_FORM_FMT_END:
        if (--*depth > 0)
            add(decoded, (GwGplOperand){GW_GPL_OPERAND_TARGET, read_word(reader)});
        break;
    case GW_GPL_FORM_FMT_BIAS:
        add(decoded, opcode & 0x01 ? read_address(reader) : read_immediate(reader, FALSE));
        break;
    case GW_GPL_FORM_FMT_PLACE:
        add(decoded, read_immediate(reader, FALSE));
        break;
    default:
        add(decoded, count);
        break;
    }
}

/* How many opcodes the interpreter takes for a row, from the first that has its upper bits. */
static guint8 opcode_span(GwGplForm form)
{
    switch (form) {
    case GW_GPL_FORM_SHORT:
    case GW_GPL_FORM_MOVE:
        return 32;
    case GW_GPL_FORM_DUAL:
        return 4;
    case GW_GPL_FORM_SINGLE:
        return 2;
    default:
        return 1;
    }
}

static const GwGplInstruction *find_opcode(guint8 opcode, gboolean in_fmt)
{
    gsize count;
    const GwGplInstruction *rows = gw_gpl_instructions(&count), *found = NULL;
    for (const GwGplInstruction *row = rows; row < rows + count; row++) {
        if (in_fmt) {
            if (gw_gpl_is_fmt_operation(row) && row->opcode <= opcode)
                found = row;
        } else if (row->form <= GW_GPL_FORM_FMT &&
                   (row->opcode ^ opcode) < opcode_span(row->form) && (!found || opcode & 0x01)) {
            found = row; /* the row with a D follows the one without */
        }
    }
    return found;
}

gboolean gw_gpl_decode(const guint8 *bytes, gsize size, guint16 address, GwGplFmtDepth *depth,
                       GwGplDecoded *decoded)
{
    GwGplFmtDepth new_depth = depth ? *depth : 0;
    Reader reader = {bytes, size, 1, decoded};
    *decoded = (GwGplDecoded){find_opcode(bytes[0], new_depth > 0), address, .is_canonical = TRUE};
    if (decoded->instruction && new_depth > 0)
        read_fmt_operands(&reader, bytes[0], &new_depth);
    else if (decoded->instruction)
        read_operands(&reader, bytes[0], &new_depth);

    if (!decoded->instruction || reader.at > size) {
        *decoded = (GwGplDecoded){
            NULL, address, 1, {bytes[0]}, .flow = GW_FLOW_STOP, .is_canonical = TRUE};
        return FALSE;
    }
    decoded->length = reader.at;
    decoded->flow = decoded->instruction->flow;
    memcpy(decoded->bytes, bytes, reader.at);
    if (depth)
        *depth = new_depth;
    return TRUE;
}

static void write_text(const GwTextWriter *writer, const guint8 *bytes, guint length)
{
    gboolean is_printable = TRUE;
    for (guint i = 0; i < length; i++)
        is_printable &= g_ascii_isprint(bytes[i]);
    gw_text_writer_add(writer, is_printable ? "'" : ">");
    for (guint i = 0; i < length; i++)
        gw_text_writer_add(writer,
                           !is_printable      ? "%02X"
                           : bytes[i] == '\'' ? "%c'"
                                              : "%c",
                           bytes[i]);
    if (is_printable)
        gw_text_writer_add(writer, "'");
}

static void write_address(const GwTextWriter *writer, const GwGplOperand *operand)
{
    const char *space = "";
    GwAddressKind kind = GW_ADDRESS_CPU;
    if (operand->kind == GW_GPL_OPERAND_GROM) {
        space = "G";
        kind = GW_ADDRESS_GROM;
    } else if (operand->kind == GW_GPL_OPERAND_VDP) {
        space = "V";
        kind = operand->indirect ? GW_ADDRESS_CPU : GW_ADDRESS_VDP;
    }
    gw_text_writer_add(writer, "%s%c", space, operand->indirect ? '*' : '@');
    gw_text_writer_add_address(writer, kind, operand->value);
    if (operand->indexed) {
        gw_text_writer_add(writer, "(@");
        gw_text_writer_add_address(writer, GW_ADDRESS_CPU, GW_GPL_PAD + operand->index);
        gw_text_writer_add(writer, ")");
    }
}

static void write_operand(const GwTextWriter *writer, const GwGplDecoded *decoded,
                          const GwGplOperand *operand)
{
    switch (operand->kind) {
    case GW_GPL_OPERAND_BYTE:
        gw_text_writer_add(writer, ">%02X", operand->value);
        break;
    case GW_GPL_OPERAND_WORD:
        gw_text_writer_add_address(writer, GW_ADDRESS_IMMEDIATE, operand->value);
        break;
    case GW_GPL_OPERAND_COUNT:
        gw_text_writer_add(writer, "%u", operand->value);
        break;
    case GW_GPL_OPERAND_REGISTER:
        gw_text_writer_add(writer, "#%u", operand->value);
        break;
    case GW_GPL_OPERAND_TARGET:
        gw_text_writer_add_address(writer, GW_ADDRESS_GROM, operand->value);
        break;
    case GW_GPL_OPERAND_TEXT:
        write_text(writer, decoded->bytes + 1, operand->value);
        break;
    default:
        write_address(writer, operand);
        break;
    }
}

void gw_gpl_format(const GwGplDecoded *decoded, GwNameFunc name, gpointer user_data,
                   GwInstructionText *text)
{
    GwTextWriter writer = {text, name, user_data};
    text->mnemonic = decoded->instruction ? decoded->instruction->mnemonic : "BYTE";
    text->operands[0] = '\0';
    if (!decoded->instruction)
        gw_text_writer_add(&writer, ">%02X", decoded->bytes[0]);
    for (guint i = 0; i < decoded->n_operands; i++) {
        if (i > 0)
            gw_text_writer_add(&writer, ",");
        write_operand(&writer, decoded, &decoded->operands[i]);
    }
}
