/* That the decoders' text assembles back is tested in tests/asm/test-round-trip.c. */
#include "isa/gpl.h"
#include "isa/names.h"
#include "isa/tms9900.h"

typedef struct {
    const char *hex;
    const char *text;
    GwFlow flow;
    int target; /* or -1 */
} Case;

static gsize parse_hex(const char *hex, guint8 *bytes)
{
    gsize size = strlen(hex) / 2;
    for (gsize i = 0; i < size; i++)
        bytes[i] = g_ascii_xdigit_value(hex[2 * i]) << 4 | g_ascii_xdigit_value(hex[2 * i + 1]);
    return size;
}

static const char *name_of(GwAddressKind kind, guint16 address, gpointer user_data G_GNUC_UNUSED)
{
    const GwKnownName *known = gw_known_name_at(GW_KNOWN_SCRATCHPAD, address);
    return kind == GW_ADDRESS_CPU && known && address == 0x8375 ? known->name : NULL;
}

static void assert_text(const GwInstructionText *text, const char *wanted)
{
    g_autofree char *line = g_strchomp(g_strconcat(text->mnemonic, " ", text->operands, NULL));
    g_assert_cmpstr(line, ==, wanted);
}

static void test_gpl(void)
{
    /* One after the other, so that FMT's state carries over. */
    static const Case cases[] = {
        {"BE7541", "ST >41,@KEY", GW_FLOW_NEXT, -1},
        {"A1F01004AF1234", "DADD V@>1234,V*>8310(@>8304)", GW_FLOW_NEXT, -1},
        {"3B000107123402", "MOVE >0001,G@>1234(@>8302),#7", GW_FLOW_NEXT, -1},
        {"F60001", "I/O >01,@>8300", GW_FLOW_NEXT, -1},
        {"ED0002", "COINC @>8302,@>8300", GW_FLOW_NEXT, -1},
        {"7FFE", "BS >7FFE", GW_FLOW_BRANCH, 0x7FFE},
        {"060034", "CALL >0034", GW_FLOW_CALL, 0x34},
        {"8B00", "DCASE @>8300", GW_FLOW_CASE, -1},
        {"01", "RTNC", GW_FLOW_RETURN, -1},
        {"14", "BYTE >14", GW_FLOW_STOP, -1},
        {"08", "FMT", GW_FLOW_NEXT, -1},
        {"C1", "FOR 2", GW_FLOW_NEXT, -1},
        {"014127", "HTEXT 'A'''", GW_FLOW_NEXT, -1},
        {"2080", "VTEXT >80", GW_FLOW_NEXT, -1},
        {"FB6002", "FEND >6002", GW_FLOW_NEXT, -1},
        {"FB", "FEND", GW_FLOW_NEXT, -1},
        {"00", "RTN", GW_FLOW_RETURN, -1},
    };
    GwGplFmtDepth depth = 0;
    for (const Case *one = cases; one < cases + G_N_ELEMENTS(cases); one++) {
        guint8 bytes[16];
        gsize size = parse_hex(one->hex, bytes);
        GwGplDecoded decoded;
        GwInstructionText text;
        if (size > 1)
            g_assert_false(gw_gpl_decode(bytes, size - 1, 0x6000, &depth, &decoded));
        gw_gpl_decode(bytes, size, 0x6000, &depth, &decoded);
        gw_gpl_format(&decoded, name_of, NULL, &text);
        assert_text(&text, one->text);
        g_assert_cmpuint(decoded.length, ==, size);
        g_assert_cmpint(decoded.flow, ==, one->flow);
        g_assert_cmpint(decoded.has_target ? decoded.target : -1, ==, one->target);
        g_assert_true(decoded.is_canonical);
    }
}

static void test_gpl_with_other_bytes_than_an_assembler_makes(void)
{
    static const char *const cases[] = {"868000", "86AF0010",     "8900",
                                        "EC0000", "390001080000", "3700010000"};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        guint8 bytes[16];
        gsize size = parse_hex(cases[i], bytes);
        GwGplDecoded decoded;
        g_assert_true(gw_gpl_decode(bytes, size, 0, NULL, &decoded));
        g_assert_cmpuint(decoded.length, ==, size);
        g_assert_false(decoded.is_canonical);
    }
}

static void test_9900(void)
{
    static const Case cases[] = {
        {"D8A083750010", "MOVB @KEY,@>0010(R2)", GW_FLOW_NEXT, -1},
        {"ACD1", "A *R1,*R3+", GW_FLOW_NEXT, -1},
        {"02018375", "LI R1,>8375", GW_FLOW_NEXT, -1},
        {"16FE", "JNE >5FFE", GW_FLOW_BRANCH, 0x5FFE},
        {"1000", "NOP", GW_FLOW_NEXT, -1},
        {"06A07000", "BL @>7000", GW_FLOW_CALL, 0x7000},
        {"04617000", "B @>7000(R1)", GW_FLOW_JUMP, -1},
        {"045B", "RT", GW_FLOW_RETURN, -1},
        {"1EFF", "SBZ -1", GW_FLOW_NEXT, -1},
        {"01C0", "DATA >01C0", GW_FLOW_STOP, -1},
        {"C0", "BYTE >C0", GW_FLOW_STOP, -1},
    };
    for (const Case *one = cases; one < cases + G_N_ELEMENTS(cases); one++) {
        guint8 bytes[6];
        gsize size = parse_hex(one->hex, bytes);
        Gw9900Decoded decoded;
        GwInstructionText text;
        gw_9900_decode(bytes, size, 0x6000, GW_CPU_9900, &decoded);
        gw_9900_format(&decoded, name_of, NULL, &text);
        assert_text(&text, one->text);
        g_assert_cmpuint(decoded.length, ==, size);
        g_assert_cmpint(decoded.flow, ==, one->flow);
        g_assert_cmpint(decoded.has_target ? decoded.target : -1, ==, one->target);
    }
}

static void test_9900_cycles(void)
{
    /* From the data manual, with 4 more for each word over the 8-bit bus. */
    static const struct {
        const char *hex;
        guint16 address;
        guint cycles;
    } cases[] = {
        {"C081", 0x8300, 14}, /* MOV R1,R2 */
        {"C081", 0xA000, 14 + 4},
        {"C8018310", 0x8300, 14 + 8},         /* MOV R1,@>8310 */
        {"C801A000", 0x8300, 14 + 8 + 2 * 4}, /* it reads before it writes */
        {"8801A000", 0x8300, 14 + 8 + 4},     /* C does not write */
        {"D0B1", 0x8300, 14 + 6 + 4},         /* MOVB *R1+,R2 */
        {"02010000", 0x6000, 12 + 2 * 4},     /* LI */
        {"0A31", 0x8300, 12 + 2 * 3},         /* SLA R1,3 */
        {"3001", 0x8300, 52},                 /* LDCR R1,0 */
        {"3601", 0x8300, 44},                 /* STCR R1,8 */
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        guint8 bytes[6];
        Gw9900Decoded decoded;
        gw_9900_decode(bytes, parse_hex(cases[i].hex, bytes), cases[i].address, GW_CPU_9900,
                       &decoded);
        g_assert_cmpuint(gw_9900_estimate_cycles(&decoded), ==, cases[i].cycles);
    }
}

static void test_names(void)
{
    g_assert_cmpstr(gw_known_name_at(GW_KNOWN_SCRATCHPAD, 0x8351)->name, ==, "FAC");
    g_assert_null(gw_known_name_at(GW_KNOWN_SCRATCHPAD, 0x8352));
    g_assert_cmpstr(gw_known_name_at(GW_KNOWN_XML, 0x10)->name, ==, "CSN");
    g_assert_cmphex(gw_gpl_find("dcase")->opcode, ==, 0x8B);
    g_assert_cmphex(gw_9900_find("movb")->opcode, ==, 0xD000);
    gsize count;
    const GwKnownName *names = gw_known_names(&count);
    for (const GwKnownName *name = names; name < names + count; name++) {
        g_assert_true(gw_known_name_find(name->name) == name);
        g_assert_true(gw_known_name_at(name->kind, name->address) == name);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/isa/gpl", test_gpl);
    g_test_add_func("/isa/gpl-with-other-bytes", test_gpl_with_other_bytes_than_an_assembler_makes);
    g_test_add_func("/isa/9900", test_9900);
    g_test_add_func("/isa/9900-cycles", test_9900_cycles);
    g_test_add_func("/isa/names", test_names);
    return g_test_run();
}
