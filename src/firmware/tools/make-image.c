/* Assembles a firmware source into a C file that defines a GwImage.
 *
 *     make-image NAME FILL SOURCE OUTPUT
 *
 * FILL is the byte, in hex, for the gaps, or "noise". BCOPY of a .font file gives its patterns. */
#include "asm/assembler.h"
#include "base/files.h"

#include <stdlib.h>
#include <string.h>

enum {
    GLYPH_PITCH = 9, /* eight pixels and a blank */
};

static void add_band(GByteArray *patterns, char **rows, size_t height)
{
    for (size_t left = 0; height > 0 && left < strlen(rows[0]); left += GLYPH_PITCH) {
        for (size_t y = 0; y < height; y++) {
            guint8 bits = 0;
            for (size_t x = 0; x < 8 && left + x < strlen(rows[y]); x++)
                bits |= (rows[y][left + x] == '#') << (7 - x);
            g_byte_array_append(patterns, &bits, 1);
        }
    }
}

/* A font is bands of glyphs side by side; empty lines and comments part the bands. */
static gboolean provide_font(const char *path, GwProvidedFile *file, gpointer data G_GNUC_UNUSED,
                             GError **error G_GNUC_UNUSED)
{
    g_autofree char *text = NULL;
    if (!gw_path_has_extension(path, ".font") || !g_file_get_contents(path, &text, NULL, NULL))
        return FALSE;

    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    GByteArray *patterns = g_byte_array_new();
    for (char **line = lines; *line;) {
        size_t height = 0;
        while (line[height] && (line[height][0] == '.' || line[height][0] == '#'))
            height++;
        add_band(patterns, line, height);
        line += MAX(height, 1);
    }
    file->bytes = g_byte_array_free_to_bytes(patterns);
    return TRUE;
}

/* Games read the console ROM as random data. Each word is also an illegal 9900 opcode, from >0C00
 * to >0EFF, so that a jump into a gap is noticed. */
static void fill_with_noise(guint8 *bytes, guint size)
{
    guint32 state = 1;
    for (guint i = 0; i < size; i++) {
        state = state * 1664525 + 1013904223;
        bytes[i] = i % 2 ? state >> 24 : 0x0C + (state >> 24) % 3;
    }
}

static GString *write_image(const char *name, const char *fill, GwObject *object)
{
    gsize count;
    const GwSegment *segments = gw_object_get_segments(object, &count);
    guint start = segments[0].address;
    guint size = segments[count - 1].address + segments[count - 1].size - start;
    g_autofree guint8 *bytes = g_malloc(size);
    if (g_str_equal(fill, "noise"))
        fill_with_noise(bytes, size);
    else
        memset(bytes, (int)strtoul(fill, NULL, 16), size);
    for (gsize i = 0; i < count; i++)
        if (segments[i].bytes)
            memcpy(bytes + segments[i].address - start, segments[i].bytes, segments[i].size);

    GString *text =
        g_string_new("#include \"firmware/images.h\"\n\nstatic const uint8_t bytes[] = {");
    for (guint i = 0; i < size; i++)
        g_string_append_printf(text, "%s0x%02X,", i % 16 ? " " : "\n    ", bytes[i]);
    g_string_append_printf(
        text, "\n};\n\nconst GwImage gw_image_%s = {0x%04X, sizeof bytes, bytes};\n", name, start);
    return text;
}

int main(int argc, char **argv)
{
    if (argc != 5) {
        g_printerr("usage: make-image NAME FILL SOURCE OUTPUT\n");
        return 2;
    }

    GwAsmOptions options;
    gw_asm_options_init(&options);
    options.language = gw_path_has_extension(argv[3], ".gpl") ? GW_LANGUAGE_GPL : GW_LANGUAGE_9900;
    options.dialect = GW_DIALECT_XDT;
    options.warnings = 0;
    options.provide = provide_font;
    g_autoptr(GwAssembly) assembly = gw_assemble(argv[3], &options);
    GPtrArray *diagnostics = gw_assembly_get_diagnostics(assembly);
    for (guint i = 0; i < diagnostics->len; i++) {
        g_autofree char *line = gw_diagnostic_format(diagnostics->pdata[i]);
        g_printerr("%s\n", line);
    }
    if (!gw_assembly_succeeded(assembly))
        return 1;

    g_autoptr(GError) error = NULL;
    g_autoptr(GString) text = write_image(argv[1], argv[2], gw_assembly_get_object(assembly));
    if (!gw_file_write_output(argv[4], text->str, text->len, &error)) {
        g_printerr("%s\n", error->message);
        return 1;
    }
    return 0;
}
