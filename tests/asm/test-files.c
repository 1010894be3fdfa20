/* Sources as people have them, and where COPY finds them. */
#include "assemble.h"

#include "base/text.h"

static const char clean[] =
    "* Grüße\nSTART\tLI\tR1,'A'\n       text 'a b' ; é\n       B    @start\n";
static const char clean_bytes[] = "0000 020100416120620004600000\n";

/* Its diagnostics, or else its segments, with the folder's name taken out. */
static char *assemble_in(const char *folder, const char *name, const char *include_folder)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *include =
        include_folder ? g_build_filename(folder, include_folder, NULL) : NULL;
    GwAsmOptions options = gw_test_options(GW_LANGUAGE_9900, GW_DIALECT_XDT);
    options.include_folders = (const char *[]){include, NULL};
    g_autoptr(GwAssembly) assembly = gw_assemble(path, &options);
    g_autofree char *text = gw_assembly_get_diagnostics(assembly)->len > 0
                                ? gw_test_describe_diagnostics(assembly)
                                : gw_test_describe_segments(gw_assembly_get_object(assembly));
    GString *result = g_string_new(text);
    g_string_replace(result, folder, "", 0);
    return g_string_free(result, FALSE);
}

static void test_encodings(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "outer", " COPY \"inner\"");
    for (GwEncoding encoding = GW_ENCODING_UTF8; encoding <= GW_ENCODING_TIFILES; encoding++) {
        for (GwLineEnd line_end = GW_LINE_END_LF; line_end <= GW_LINE_END_CR; line_end++) {
            GwTextFormat format = {encoding, line_end,
                                   line_end == GW_LINE_END_CRLF && encoding != GW_ENCODING_TIFILES};
            g_autoptr(GBytes) bytes = gw_text_encode("inner", clean, &format, NULL);
            gw_test_write_bytes(folder, "inner", g_bytes_get_data(bytes, NULL),
                                g_bytes_get_size(bytes));
            gw_assert_text(assemble_in(folder, "inner", NULL), clean_bytes);
            gw_assert_text(assemble_in(folder, "outer", NULL), clean_bytes);
        }
    }
}

static void test_no_break_spaces(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main", "L\u00A0DATA\u00A0\u00A07\u00A0\u00A0it's seven\n\u00A0DATA 8\n");
    gw_assert_text(assemble_in(folder, "main", NULL), "0000 00070008\n");
    gw_test_write(folder, "main", "\u00A0TEXT 'A\u00A0'\n");
    gw_assert_text(assemble_in(folder, "main", NULL),
                   "1:9-10: error: The console has no character “\u00A0”; write the code of one, "
                   "such as >80\n");
}

static void test_names_from_other_machines(void)
{
    static const char *const names[] = {
        "lib/part.asm",
        "lib\\part.asm",
        "LIB\\Part.ASM",
        ".\\lib\\..\\lib\\part.asm",
        "DSK1.ONDISK",
        "DSK.WORK.ondisk",
        "C:\\Users\\me\\game\\lib\\part.asm",
        "/home/me/lib/part.asm",
        "lib/part",
    };
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "lib/part.asm", " DATA 7\n");
    gw_test_write(folder, "ondisk.a99", " DATA 7\n");
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *source = g_strdup_printf(" COPY \"%s\"\n", names[i]);
        gw_test_write(folder, "main", source);
        gw_assert_text(assemble_in(folder, "main", NULL), "0000 0007\n");
    }
    gw_test_write(folder, "lib/bytes.bin", "AB");
    gw_test_write(folder, "main", " BCOPY \"LIB\\BYTES.BIN\"\n");
    gw_assert_text(assemble_in(folder, "main", NULL), "0000 4142\n");
}

static void test_other_extension(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "part.a99", " DATA 7\n");
    gw_test_write(folder, "main", " COPY \"part.txt\"\n");
    gw_assert_text(
        assemble_in(folder, "main", NULL),
        "1:7-17: warning: There is no “part.txt”, so /part.a99 is read [-Winclude-name]\n");
    /* A source is no stand-in for missing bytes. */
    gw_test_write(folder, "main", " BCOPY \"part.bin\"\n");
    gw_assert_text(assemble_in(folder, "main", NULL),
                   "1:8-18: error: Cannot find “part.bin”, neither beside this file nor in an "
                   "include folder\n");
}

static void test_search_order(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main", " COPY \"sub/middle\"\n");
    gw_test_write(folder, "sub/middle", " COPY \"vsbw.a99\"\n");
    g_autofree char *from_library = assemble_in(folder, "main", "include");
    g_assert_true(g_str_has_suffix(from_library, "D8018C00045B\n"));
    gw_test_write(folder, "vsbw.a99", " DATA 1\n");
    gw_assert_text(assemble_in(folder, "main", "include"), "0000 0001\n");
    gw_test_write(folder, "sub/vsbw.a99", " DATA 2\n");
    gw_assert_text(assemble_in(folder, "main", "include"), "0000 0002\n");
    gw_test_write(folder, "include/vsbw.a99", " DATA 3\n");
    gw_assert_text(assemble_in(folder, "main", "include"), "0000 0003\n");
}

static void test_end_stops_all_files(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main", " COPY \"part\"\n DATA 2\n");
    gw_test_write(folder, "part", " DATA 1\n END\n");
    gw_assert_text(assemble_in(folder, "main", NULL), "0000 0001\n");
}

static void test_unreadable(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_assert_text(assemble_in(folder, "main", NULL),
                   "0:0-0: error: Cannot read /main: No such file or directory\n");
    gw_test_write_bytes(folder, "binary", "\1\0\0\2\3", 5);
    gw_assert_text(assemble_in(folder, "binary", NULL),
                   "0:0-0: error: /binary is not a text file\n");
    gw_test_write(folder, "main", " COPY \"binary\"\n");
    gw_assert_text(assemble_in(folder, "main", NULL),
                   "1:7-15: error: /binary is not a text file; BCOPY places a file’s bytes\n");
    gw_test_write(folder, "main", "");
    gw_assert_text(assemble_in(folder, "main", NULL), "");
}

static void test_including_itself(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_test_write(folder, "main", "L DATA 1\n COPY \"part\"\n");
    gw_test_write(folder, "part", " COPY \"main\"\n");
    gw_assert_text(assemble_in(folder, "main", NULL), "1:7-13: error: /main includes itself\n");
    gw_test_write(folder, "main", " .ifndef L\nL DATA 1\n COPY \"main\"\n .endif\n");
    gw_assert_text(assemble_in(folder, "main", NULL), "0000 0001\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/asm/files/encodings", test_encodings);
    g_test_add_func("/asm/files/names-from-other-machines", test_names_from_other_machines);
    g_test_add_func("/asm/files/no-break-spaces", test_no_break_spaces);
    g_test_add_func("/asm/files/other-extension", test_other_extension);
    g_test_add_func("/asm/files/search-order", test_search_order);
    g_test_add_func("/asm/files/end-stops-all-files", test_end_stops_all_files);
    g_test_add_func("/asm/files/unreadable", test_unreadable);
    g_test_add_func("/asm/files/including-itself", test_including_itself);
    return g_test_run();
}
