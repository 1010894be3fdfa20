/* The decoders' text, assembled again, gives the bytes that were decoded. */
#include "assemble.h"

#include "isa/gpl.h"

static void assert_assembles_to(GString *source, GwAsmOptions *options, const GByteArray *bytes)
{
    options->warnings = 0;
    g_autoptr(GwAssembly) assembly = gw_test_assemble(source->str, options);
    gsize count;
    const GwSegment *segments = gw_object_get_segments(gw_assembly_get_object(assembly), &count);
    g_assert_cmpuint(count, ==, 1);
    g_assert_cmpmem(segments->bytes, segments->size, bytes->data, bytes->len);
}

static void test_every_9900_opcode(gconstpointer data)
{
    GwAsmOptions options = gw_test_options(GW_LANGUAGE_9900, GW_DIALECT_XDT);
    options.cpu = GPOINTER_TO_INT(data);
    g_autoptr(GRand) random = g_rand_new_with_seed(9900);
    /* The later CPUs add opcodes only below >1000. */
    for (guint block = 0; block < (options.cpu == GW_CPU_9900 ? 0x10000 : 0x1000);
         block += 0x1000) {
        g_autoptr(GString) source = g_string_new(NULL);
        g_autoptr(GByteArray) all = g_byte_array_new();
        for (guint word = block; word < block + 0x1000; word++) {
            guint32 rest = g_rand_int(random);
            const guint8 bytes[] = {word >> 8, word, rest >> 24, rest >> 16, rest >> 8, rest};
            Gw9900Decoded decoded;
            GwInstructionText text;
            gw_9900_decode(bytes, sizeof bytes, all->len, options.cpu, &decoded);
            gw_9900_format(&decoded, NULL, NULL, &text);
            if (decoded.is_canonical) {
                g_string_append_printf(source, " %s %s\n", text.mnemonic, text.operands);
                g_byte_array_append(all, bytes, decoded.length);
            }
        }
        assert_assembles_to(source, &options, all);
    }
}

static void append_gpl(GString *source, GByteArray *all, GRand *random, guint8 opcode,
                       GwGplFmtDepth *depth)
{
    guint8 bytes[GW_GPL_MAX_LENGTH] = {opcode};
    gboolean is_text = g_rand_boolean(random);
    for (gsize i = 1; i < sizeof bytes; i++)
        bytes[i] =
            is_text ? g_rand_int_range(random, ' ', '~' + 1) : g_rand_int_range(random, 0, 256);
    GwGplDecoded decoded;
    GwInstructionText text;
    gw_gpl_decode(bytes, sizeof bytes, 0x2000 + all->len, depth, &decoded);
    gw_gpl_format(&decoded, NULL, NULL, &text);
    if (decoded.is_canonical) {
        g_string_append_printf(source, " %s %s\n", text.mnemonic, text.operands);
        g_byte_array_append(all, bytes, decoded.length);
    }
}

static void test_random_gpl(void)
{
    enum {
        FEND = 0xFB
    };
    GwAsmOptions options = gw_test_options(GW_LANGUAGE_GPL, GW_DIALECT_XDT);
    for (guint seed = 0; seed < 50; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GString) source = g_string_new(" GROM 1\n");
        g_autoptr(GByteArray) all = g_byte_array_new();
        GwGplFmtDepth depth = 0;
        for (guint opcode = 0; opcode < 256; opcode++) {
            append_gpl(source, all, random, opcode, &depth);
            for (guint inner = 0; depth > 0; inner++)
                append_gpl(source, all, random, inner < 256 && inner != FEND ? inner : FEND,
                           &depth);
        }
        assert_assembles_to(source, &options, all);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/asm/round-trip/9900", GINT_TO_POINTER(GW_CPU_9900),
                         test_every_9900_opcode);
    g_test_add_data_func("/asm/round-trip/9995", GINT_TO_POINTER(GW_CPU_9995),
                         test_every_9900_opcode);
    g_test_add_data_func("/asm/round-trip/f18a", GINT_TO_POINTER(GW_CPU_F18A),
                         test_every_9900_opcode);
    g_test_add_func("/asm/round-trip/gpl", test_random_gpl);
    return g_test_run();
}
