#include "assets/graphics/code-writer.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    ROUTINE_ADDRESS = 1 << 0,
    ROUTINE_COPY = 1 << 1,
    ROUTINE_FILL = 1 << 2,
    ROUTINE_COINC = 1 << 3,
};

typedef struct {
    guint flag;
    const char *label;
    const char *comment;
    const char *code;
} Routine;

/* The 9900 has no instructions for any of this, so it gets routines with inline arguments. */
static const Routine routines[] = {
    {ROUTINE_ADDRESS, "GWCTRL", N_("Sends the word after the call to the VDP's control port"),
     "GWCTRL MOV  *R11+,R0\n"
     "       SWPB R0\n"
     "       MOVB R0,@>8C02\n"
     "       SWPB R0\n"
     "       MOVB R0,@>8C02\n"
     "       RT\n"},
    {ROUTINE_COPY, "GWCOPY", N_("Copies to VDP RAM. Arguments: VDP address, source, count"),
     "GWCOPY MOV  *R11+,R0\n"
     "       ORI  R0,>4000\n"
     "       SWPB R0\n"
     "       MOVB R0,@>8C02\n"
     "       SWPB R0\n"
     "       MOVB R0,@>8C02\n"
     "       MOV  *R11+,R1\n"
     "       MOV  *R11+,R2\n"
     "GWCOP1 MOVB *R1+,@>8C00\n"
     "       DEC  R2\n"
     "       JNE  GWCOP1\n"
     "       RT\n"},
    {ROUTINE_FILL, "GWFILL", N_("Fills VDP RAM. Arguments: VDP address, byte, count"),
     "GWFILL MOV  *R11+,R0\n"
     "       ORI  R0,>4000\n"
     "       SWPB R0\n"
     "       MOVB R0,@>8C02\n"
     "       SWPB R0\n"
     "       MOVB R0,@>8C02\n"
     "       MOV  *R11+,R1\n"
     "       SWPB R1\n"
     "       MOV  *R11+,R2\n"
     "GWFIL1 MOVB R1,@>8C00\n"
     "       DEC  R2\n"
     "       JNE  GWFIL1\n"
     "       RT\n"},
    {ROUTINE_COINC, "GWCOIN",
     N_("COINC for R1,R2 and R3,R4 (y,x). Arguments: table, mapping. Carry is a hit"),
     "GWCOIN SB   R3,R1\n"
     "       SB   R4,R2\n"
     "       MOV  *R11+,R5\n"
     "       MOV  *R11+,R0\n"
     "       AI   R0,8\n"
     "       SRA  R1,0\n"
     "       SRA  R2,0\n"
     "       MOVB @2(R5),R3\n"
     "       SRL  R3,8\n"
     "       A    R3,R1\n"
     "       MOVB @3(R5),R3\n"
     "       SRL  R3,8\n"
     "       A    R3,R2\n"
     "       MOVB *R5,R3\n"
     "       SRL  R3,8\n"
     "       C    R1,R3\n"
     "       JH   GWCOI1\n"
     "       MOVB @1(R5),R3\n"
     "       SRL  R3,8\n"
     "       C    R2,R3\n"
     "       JH   GWCOI1\n"
     "       INC  R3\n"
     "       MPY  R1,R3\n"
     "       A    R2,R4\n"
     "       MOV  R4,R0\n"
     "       SRL  R4,3\n"
     "       A    R4,R5\n"
     "       MOVB @4(R5),R4\n"
     "       ANDI R0,7\n"
     "       INC  R0\n"
     "       SLA  R4,0\n"
     "       RT\n"
     "GWCOI1 AI   R0,0\n"
     "       RT\n"},
};

void gw_code_writer_init(GwCodeWriter *writer, GwCodeSyntax syntax, const char *existing)
{
    *writer = (GwCodeWriter){g_string_new(NULL), syntax, existing ? existing : "", 0};
}

static gboolean defines(const char *text, const char *label)
{
    g_autofree char *pattern = g_strdup_printf("^%s\\b", label);

    return g_regex_match_simple(pattern, text, G_REGEX_MULTILINE | G_REGEX_CASELESS | G_REGEX_RAW,
                                0);
}

char *gw_code_new_label(const GwCodeWriter *writer, const char *stem)
{
    for (int number = 1;; number++) {
        g_autofree char *label = g_strdup_printf("%s%d", stem, number);

        if (!defines(writer->existing, label))
            return g_steal_pointer(&label);
    }
}

char *gw_code_writer_finish(GwCodeWriter *writer)
{
    g_autofree char *end = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(routines); i++) {
        if (!(writer->routines & routines[i].flag) || defines(writer->existing, routines[i].label))
            continue;
        if (end == NULL) {
            end = gw_code_new_label(writer, "GWON");
            gw_code_line(writer, "JMP", "%s", end);
        }
        gw_code_comment(writer, "%s", _(routines[i].comment));
        g_string_append(writer->text, routines[i].code);
    }
    if (end)
        gw_code_label(writer, end);
    return g_string_free(g_steal_pointer(&writer->text), FALSE);
}

void gw_code_comment(GwCodeWriter *writer, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *comment = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    /* The source may be in an encoding that holds nothing else. */
    g_autofree char *ascii = g_str_to_ascii(comment, NULL);
    g_string_append_printf(writer->text, "* %s\n", ascii);
}

void gw_code_label(GwCodeWriter *writer, const char *label)
{
    g_string_append_printf(writer->text, "%-6s EQU  $\n", label);
}

void gw_code_line(GwCodeWriter *writer, const char *mnemonic, const char *operands, ...)
{
    va_list arguments;

    g_string_append_printf(writer->text, "       %-4s ", mnemonic);
    va_start(arguments, operands);
    g_string_append_vprintf(writer->text, operands, arguments);
    va_end(arguments);
    g_string_append_c(writer->text, '\n');
}

static gboolean is_9900(const GwCodeWriter *writer)
{
    return writer->syntax == GW_SYNTAX_9900;
}

/* GPL operands */

static char *in_vdp(const GwCodeWriter *writer, const char *address)
{
    if (writer->syntax == GW_SYNTAX_GPL_TI)
        return g_strdup_printf("RAM(%s)", address);
    return g_strconcat(writer->syntax == GW_SYNTAX_GPL_XDT ? "V@" : "VDP@", address, NULL);
}

static char *in_vdp_at(const GwCodeWriter *writer, guint address)
{
    g_autofree char *number = g_strdup_printf(">%04X", address);

    return in_vdp(writer, number);
}

static char *in_grom(const GwCodeWriter *writer, const char *address)
{
    if (writer->syntax == GW_SYNTAX_GPL_TI)
        return g_strdup_printf("ROM(#%s)", address);
    return g_strconcat(writer->syntax == GW_SYNTAX_GPL_XDT ? "G@" : "GROM@", address, NULL);
}

static char *in_pad(const GwCodeWriter *writer, guint offset)
{
    return g_strdup_printf("@>%s%02X", writer->syntax == GW_SYNTAX_GPL_TI ? "" : "83", offset);
}

static char *vdp_register(const GwCodeWriter *writer, int number)
{
    if (writer->syntax == GW_SYNTAX_GPL_TI)
        return g_strdup_printf("VDP(%d)", number);
    return g_strdup_printf("%s%d", writer->syntax == GW_SYNTAX_GPL_XDT ? "#" : "VREG", number);
}

static void move(GwCodeWriter *writer, const char *count, const char *from, const char *to)
{
    if (writer->syntax == GW_SYNTAX_GPL_XDT)
        gw_code_line(writer, "MOVE", "%s,%s,%s", count, from, to);
    else
        gw_code_line(writer, "MOVE", "%s %sFROM %s TO %s", count,
                     writer->syntax == GW_SYNTAX_GPL_TI ? "" : "BYTES ", from, to);
}

/* Operations */

static void send_control_word(GwCodeWriter *writer, guint word)
{
    writer->routines |= ROUTINE_ADDRESS;
    gw_code_line(writer, "BL", "@GWCTRL");
    gw_code_line(writer, "DATA", ">%04X", word);
}

void gw_code_set_register(GwCodeWriter *writer, int number, guint8 value)
{
    if (is_9900(writer)) {
        send_control_word(writer, 0x8000 | number << 8 | value);
        if (number != 1)
            return;
        /* The console sets register 1 from this copy whenever a key is pressed. */
        gw_code_line(writer, "SWPB", "R0");
        gw_code_line(writer, "MOVB", "R0,@>83D4");
        return;
    }

    g_autofree char *fac = in_pad(writer, 0x4A);
    g_autofree char *target = vdp_register(writer, number);
    if (number == 7) {
        gw_code_line(writer, "BACK", ">%02X", value);
        return;
    }
    gw_code_line(writer, "ST", ">%02X,%s", value, fac);
    move(writer, "1", fac, target);
}

void gw_code_store(GwCodeWriter *writer, guint vdp_address, const char *const *values)
{
    if (is_9900(writer))
        send_control_word(writer, 0x4000 | vdp_address);
    for (; *values; values++, vdp_address++) {
        g_autofree char *target = in_vdp_at(writer, vdp_address);

        if (is_9900(writer)) {
            gw_code_line(writer, "LI", "R0,%s*256", *values);
            gw_code_line(writer, "MOVB", "R0,@>8C00");
        } else {
            gw_code_line(writer, "ST", "%s,%s", *values, target);
        }
    }
}

void gw_code_fill(GwCodeWriter *writer, guint vdp_address, guint count, guint8 value)
{
    if (is_9900(writer)) {
        writer->routines |= ROUTINE_FILL;
        gw_code_line(writer, "BL", "@GWFILL");
        gw_code_line(writer, "DATA", ">%04X,>%02X,%u", vdp_address, value, count);
        return;
    }

    g_autofree char *first = in_vdp_at(writer, vdp_address);
    g_autofree char *second = in_vdp_at(writer, vdp_address + 1);
    g_autofree char *rest = g_strdup_printf("%u", count - 1);
    gw_code_line(writer, "ST", ">%02X,%s", value, first);
    if (count > 1)
        move(writer, rest, first, second);
}

void gw_code_copy(GwCodeWriter *writer, const char *source, const char *vdp_address,
                  const char *count)
{
    if (is_9900(writer)) {
        writer->routines |= ROUTINE_COPY;
        gw_code_line(writer, "BL", "@GWCOPY");
        gw_code_line(writer, "DATA", "%s,%s,%s", vdp_address, source, count);
        return;
    }

    g_autofree char *from = in_grom(writer, source);
    g_autofree char *to = in_vdp(writer, vdp_address);
    move(writer, count, from, to);
}

void gw_code_set_motion(GwCodeWriter *writer, const char *count)
{
    g_autofree char *motion = in_pad(writer, 0x7A);

    if (!is_9900(writer)) {
        gw_code_line(writer, "ST", "%s,%s", count, motion);
        return;
    }
    gw_code_comment(writer, _("Sprites move while interrupts are let in with LIMI 2"));
    gw_code_line(writer, "LI", "R0,%s*256", count);
    gw_code_line(writer, "MOVB", "R0,%s", motion);
}

static void read_position(GwCodeWriter *writer, guint vdp_address, int first_register)
{
    send_control_word(writer, vdp_address);
    gw_code_line(writer, "MOVB", "@>8800,R%d", first_register);
    gw_code_line(writer, "MOVB", "@>8800,R%d", first_register + 1);
}

void gw_code_test_coincidence(GwCodeWriter *writer, guint source, guint destination,
                              const char *table, const char *miss)
{
    if (is_9900(writer)) {
        writer->routines |= ROUTINE_COINC;
        read_position(writer, source, 1);
        read_position(writer, destination, 3);
        gw_code_line(writer, "BL", "@GWCOIN");
        gw_code_line(writer, "DATA", "%s,%s_MAPPING", table, table);
        gw_code_line(writer, "JNC", "%s", miss);
        return;
    }

    g_autofree char *first = in_vdp_at(writer, source);
    g_autofree char *second = in_vdp_at(writer, destination);
    gw_code_line(writer, "COINC", "%s,%s", first, second);
    if (writer->syntax == GW_SYNTAX_GPL_TI) {
        gw_code_line(writer, "DATA", "%s_MAPPING,#%s", table, table);
    } else {
        gw_code_line(writer, "BYTE", "%s_MAPPING", table);
        gw_code_line(writer, "DATA", "%s", table);
    }
    gw_code_line(writer, "BR", "%s", miss);
}
