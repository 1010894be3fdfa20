/* Output files, the object reader and the linker. */
#include "assemble.h"

static const char caller[] =
    " DEF MAIN\n REF SUB,VSBW\nMAIN BL @SUB\n BLWP @VSBW\n BL @SUB\n JMP MAIN\n"
    " AORG >2000\n DATA SUB,MAIN\n END MAIN\n";
static const char callee[] = " DEF SUB\n REF MAIN\nSUB B @MAIN\n DATA SUB\n";
static const char linked_bytes[] = "2000 A00EA000\nA000 06A0A00E0420210C06A0A00E10F90460A000A00E\n";

static GwObject *assemble(const char *source, gboolean relocatable)
{
    GwAsmOptions options = gw_test_options(GW_LANGUAGE_AUTO, GW_DIALECT_XDT);
    options.relocatable = relocatable;
    options.warnings = 0;
    g_autoptr(GwAssembly) assembly = gw_test_assemble(source, &options);
    return gw_object_ref(gw_assembly_get_object(assembly));
}

/* A line for each file: its name, its size and its first bytes. Or the error. */
static char *describe_files(const char *source, GwOutputFormat format, const char *path)
{
    g_autoptr(GwObject) object = assemble(source, FALSE);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) files = gw_object_write(object, format, path, &error);
    GString *text = g_string_new(error ? error->message : NULL);
    for (guint i = 0; files && i < files->len; i++) {
        const GwOutputFile *file = files->pdata[i];
        gsize size;
        const void *data = g_bytes_get_data(file->bytes, &size);
        g_autofree char *hex = gw_test_hex(data, MIN(size, 12));
        g_string_append_printf(text, "%s %zu %s\n", file->path, size, hex);
    }
    return g_string_free(text, FALSE);
}

static GBytes *write_object(const char *source, GwOutputFormat format)
{
    g_autoptr(GwObject) object = assemble(source, TRUE);
    g_autoptr(GPtrArray) files = gw_object_write(object, format, "out", NULL);
    return g_bytes_ref(((GwOutputFile *)files->pdata[0])->bytes);
}

static GwObject *read_object(GBytes *file)
{
    g_autoptr(GError) error = NULL;
    GwObject *object =
        gw_object_read("in", g_bytes_get_data(file, NULL), g_bytes_get_size(file), &error);
    g_assert_no_error(error);
    return object;
}

static gboolean find_utility(const char *name, guint16 *value, gpointer user_data G_GNUC_UNUSED)
{
    *value = 0x210C;
    return g_str_equal(name, "VSBW");
}

static void assert_links(GwObject *first, GwObject *second)
{
    g_autoptr(GwObject) linked =
        gw_object_link((GwObject *[]){first, second}, 2, 0xA000, find_utility, NULL, NULL);
    gw_assert_text(gw_test_describe_segments(linked), linked_bytes);
    guint16 entry = 0;
    g_assert_true(gw_object_get_entry(linked, &entry));
    g_assert_cmphex(entry, ==, 0xA000);
    gsize count;
    const GwObjectDefinition *definitions = gw_object_get_definitions(linked, &count);
    g_assert_cmpuint(count, ==, 2);
    g_assert_cmpstr(definitions[1].name, ==, "SUB");
    g_assert_cmphex(definitions[1].value, ==, 0xA00E);
}

static void test_binaries(void)
{
    gw_assert_text(describe_files(" BSS 2\n DATA 1\n RORG 6\n BSS 2\n", GW_OUTPUT_BINARY, "a.bin"),
                   "a.bin 8 0000000100000000\n");
    gw_assert_text(describe_files(" AORG >A002\n SAVE >A000,>A004\n SAVE >A004,\n DATA 1,2,3\n",
                                  GW_OUTPUT_BINARY, "d.x/a"),
                   "d.x/a_a000 4 00000001\nd.x/a_a004 4 00020003\n");
    gw_assert_text(
        describe_files(" SAVE >FFFE,>10000\n AORG >FFFE\n DATA 1\n", GW_OUTPUT_BINARY, "a"),
        "a 2 0001\n");
    gw_assert_text(
        describe_files(" BANK ALL,>6000\n DATA 1\n BANK 0\n DATA 2\n BANK 2\n DATA 3,4\n",
                       GW_OUTPUT_BINARY, "a.bin"),
        "a_b0.bin 4 00010002\na_b1.bin 2 0001\na_b2.bin 6 000100030004\n");
    gw_assert_text(
        describe_files(" AORG >8300\n BSS 2\n BANK 1,>6000\n DATA 1\n", GW_OUTPUT_BINARY, "a"),
        "a 2 0001\n");
    gw_assert_text(describe_files(" BSS 1\n EVEN\n", GW_OUTPUT_BINARY, "a"), "a 2 0000\n");
    gw_assert_text(describe_files(" DATA -1,-1\n RORG 1\n BSS 2\n", GW_OUTPUT_BINARY, "a"),
                   "a 4 FF0000FF\n");
}

static void test_parts(void)
{
    gw_assert_text(
        describe_files(" PART >6000\n B @$\n PART >6000\n LI R0,$\n", GW_OUTPUT_BINARY, "a"),
        "a 8 0460600002006000\n");
    gw_assert_text(describe_files(" PART >FFFE\n BR $\n PART >1FFF\n RTNC\n GROM 1\n BS $\n",
                                  GW_OUTPUT_BINARY, "a"),
                   "a 5 5FFE016000\n");
}

static void test_images(void)
{
    gw_assert_text(
        describe_files(" SAVE >A000,>A006\n AORG >A002\n DATA 1,2,3\n", GW_OUTPUT_IMAGE, "GAME"),
        "GAME 10 0000000AA00200010002\n");
    gw_assert_text(describe_files(" AORG >A000\n DATA 1\n BSS 4\n", GW_OUTPUT_IMAGE, "GAME"),
                   "GAME 12 0000000CA000000100000000\n");
    gw_assert_text(describe_files(" AORG >A000\n DATA 1\n BSS >2000\n AORG >2000\n BYTE 2\n",
                                  GW_OUTPUT_IMAGE, "game1.img"),
                   "game1.img 7 FFFF0007200002\ngame2.img 8192 FFFF2000A000000100000000\n"
                   "game3.img 14 0000000EBFFA000000000000\n");
}

static void test_final_even(void)
{
    static const char source[] = " AORG >A000\n TEXT 'ABC'\n EVEN\n";
    gw_assert_text(describe_files(source, GW_OUTPUT_BINARY, "A"), "A 4 41424300\n");
    gw_assert_text(describe_files(source, GW_OUTPUT_IMAGE, "A"), "A 9 00000009A000414243\n");
    gw_assert_text(
        describe_files(" AORG >A000\nSFIRST\nSLOAD BYTE 1\n EVEN\nSLAST\n", GW_OUTPUT_IMAGE, "A"),
        "A 7 00000007A00001\n");
    gw_assert_text(
        describe_files(" AORG >A000\n BYTE 1\n EVEN\n AORG >A003\n BYTE 2\n", GW_OUTPUT_IMAGE, "A"),
        "A 10 0000000AA00001000002\n");
}

static void test_formats_that_cannot_be(void)
{
    gw_assert_text(describe_files(" RTN\n", GW_OUTPUT_OBJECT, "a"),
                   "GPL can only be written as a binary");
    gw_assert_text(describe_files(" BANK 0\n RT\n BANK 1\n RT\n", GW_OUTPUT_IMAGE, "a"),
                   "A program in several banks can only be written as a binary");
    gw_assert_text(describe_files(" EVEN\n", GW_OUTPUT_IMAGE, "a"),
                   "There is no code to make an image of");
    gw_assert_text(
        describe_files(" EVEN\n BSS >3000\n", GW_OUTPUT_IMAGE, "a~"),
        "The image takes 2 files, which cannot all be named by raising the last character of "
        "“a~”; end the name with 1");
    gw_assert_text(describe_files(" RT\n .rept 5000\n SAVE 0,2\n .endr\n", GW_OUTPUT_BINARY, "a"),
                   "BANK and SAVE ask for more than 4096 files");
}

static void test_compressed(void)
{
    g_autoptr(GBytes) file =
        write_object(" REF A\n DEF X\nX EQU 5\n DATA 1,A,A\n", GW_OUTPUT_COMPRESSED);
    static const char code[] = "\1\0\6        A\0\0B\0\1B\0\0C\0\2F ";
    static const char symbols[] = "6\0\5X     3\0\4A     F ";
    const char *bytes = g_bytes_get_data(file, NULL);
    g_assert_cmpuint(g_bytes_get_size(file), ==, 3 * 80);
    g_assert_cmpmem(bytes, sizeof code - 1, code, sizeof code - 1);
    g_assert_cmpmem(bytes + 80, sizeof symbols - 1, symbols, sizeof symbols - 1);
    g_assert_cmpmem(bytes + 236, 4, "0003", 4);
}

static void test_linking(void)
{
    g_autoptr(GwObject) first = assemble(caller, TRUE), second = assemble(callee, TRUE);
    assert_links(first, second);
    g_autoptr(GBytes) plain = write_object(caller, GW_OUTPUT_OBJECT);
    g_autoptr(GBytes) compressed = write_object(callee, GW_OUTPUT_COMPRESSED);
    g_autoptr(GwObject) first_read = read_object(plain), second_read = read_object(compressed);
    assert_links(first_read, second_read);

    g_autoptr(GwObject) partly =
        gw_object_link((GwObject *[]){first, second}, 2, 0, NULL, NULL, NULL);
    g_autofree const char **open = gw_object_list_open_references(partly);
    gw_assert_text(g_strjoinv(" ", (char **)open), "VSBW");
    g_autoptr(GPtrArray) files = gw_object_write(partly, GW_OUTPUT_OBJECT, "out", NULL);
    g_autoptr(GwObject) again = read_object(((GwOutputFile *)files->pdata[0])->bytes);
    g_autoptr(GwObject) wholly = gw_object_link(&again, 1, 0xA000, find_utility, NULL, NULL);
    gw_assert_text(gw_test_describe_segments(wholly), linked_bytes);
}

static void test_containers(void)
{
    g_autoptr(GBytes) file = write_object(caller, GW_OUTPUT_OBJECT);
    g_autoptr(GString) lines = g_string_new(NULL), sectors = g_string_new("\aTIFILES");
    while (sectors->len < 128)
        g_string_append_c(sectors, '\0');
    for (gsize at = 0; at < g_bytes_get_size(file); at += 80) {
        const char *record = (const char *)g_bytes_get_data(file, NULL) + at;
        g_autofree char *line = g_strchomp(g_strndup(record, 76));
        g_string_append_printf(lines, "%s\r\n", line);
        g_string_append_printf(sectors, "%.80s%s", record,
                               at % 240 == 160 ? "................" : "");
    }
    g_autoptr(GwObject) second = assemble(callee, TRUE);
    for (GString *const *form = (GString *[]){lines, sectors, NULL}; *form; form++) {
        g_autoptr(GBytes) bytes = g_bytes_new((*form)->str, (*form)->len);
        g_autoptr(GwObject) first = read_object(bytes);
        assert_links(first, second);
    }
}

static char *refusal_of(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(gw_object_read("in", (const guint8 *)text, strlen(text), &error));
    return g_strdup(error->message);
}

static void test_damaged_objects(void)
{
    gw_assert_text(refusal_of(" DATA 1\n"), "in is not tagged object code");
    gw_assert_text(refusal_of("00002        A0000B000171234F\n:\n"),
                   "in, record 1: the checksum is wrong");
    gw_assert_text(refusal_of("00002        A0000F\nB00\n:\n"),
                   "in, record 2: a field is damaged or cut short");
    gw_assert_text(refusal_of("00002        A0000Z0000F\n:\n"),
                   "in, record 1: it has a tag that the Editor/Assembler’s loader does not know");
    gw_assert_text(refusal_of("00002        A0000B0001F\n"),
                   "in, record 2: the file ends before its last record");
    gw_assert_text(refusal_of("00004        A0002C000230002X     F\n:\n"),
                   "in: the chain of the uses of “X” is broken");
}

static char *link_refusal_of(const char *source, guint16 base)
{
    g_autoptr(GwObject) object = assemble(source, TRUE);
    g_autoptr(GError) error = NULL;
    g_assert_null(gw_object_link((GwObject *[]){object, object}, 2, base, NULL, NULL, &error));
    return g_strdup(error->message);
}

static void test_link_errors(void)
{
    gw_assert_text(link_refusal_of(callee, 0), "Two programs define “SUB”");
    gw_assert_text(link_refusal_of(" EVEN\n BSS >4000\n", 0xA000),
                   "The relocatable code does not fit from >A000 on");
    gw_assert_text(link_refusal_of(" RTN\n", 0),
                   "Only 9900 code can be linked; GPL needs a project");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/asm/objects/binaries", test_binaries);
    g_test_add_func("/asm/objects/parts", test_parts);
    g_test_add_func("/asm/objects/images", test_images);
    g_test_add_func("/asm/objects/final-even", test_final_even);
    g_test_add_func("/asm/objects/formats-that-cannot-be", test_formats_that_cannot_be);
    g_test_add_func("/asm/objects/compressed", test_compressed);
    g_test_add_func("/asm/objects/linking", test_linking);
    g_test_add_func("/asm/objects/containers", test_containers);
    g_test_add_func("/asm/objects/damaged", test_damaged_objects);
    g_test_add_func("/asm/objects/link-errors", test_link_errors);
    return g_test_run();
}
