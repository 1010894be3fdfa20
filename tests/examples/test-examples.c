/* Every template and example, as a user gets it: a copy made by “gromwell-cli new”. */
#include "assets/kinds.h"
#include "project/create.h"
#include "project/file-types.h"
#include "support/support.h"

#define COPY "copy"

/* Warnings go to standard error, so they fail too. */
static void assert_quiet_success(GwTestRun *run)
{
    g_assert_cmpstr(run->err, ==, "");
    g_assert_cmpint(run->status, ==, 0);
    gw_test_run_free(run);
}

static GwTestFolder *copy_template(const GwTemplate *template)
{
    GwTestFolder *folder = gw_test_folder_new();
    assert_quiet_success(gw_test_cli(folder, NULL, "new", COPY, "--template", template->id, NULL));
    return folder;
}

static GPtrArray *list_files(const char *folder, GwFileType type)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *project = g_build_filename(folder, COPY, NULL);
    gw_folder_scan(project, paths, NULL);
    for (unsigned i = paths->len; i-- > 0;)
        if (gw_file_type_of(paths->pdata[i]) != type)
            g_ptr_array_remove_index(paths, i);
    return paths;
}

static void test_scripts_pass(const void *template)
{
    g_autoptr(GwTestFolder) folder = copy_template(template);
    assert_quiet_success(gw_test_cli(folder, NULL, "build", COPY, NULL));

    g_autoptr(GPtrArray) scripts = list_files(folder, GW_FILE_SCRIPT);
    g_assert_cmpuint(scripts->len, >, 0);
    for (unsigned i = 0; i < scripts->len; i++)
        assert_quiet_success(gw_test_cli(folder, NULL, "test", "--check", "all", "--target", COPY,
                                         scripts->pdata[i], NULL));
}

/* Otherwise a user's first save would change lines that they have not touched. */
static void test_assets_are_as_saved(const void *template)
{
    g_autoptr(GwTestFolder) folder = copy_template(template);
    g_autoptr(GPtrArray) paths = list_files(folder, GW_FILE_ASSET);
    for (unsigned i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        g_autoptr(GError) error = NULL;
        g_autofree char *text = NULL;
        g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
        g_autoptr(GwAsset) asset =
            gw_asset_new(G_TYPE_FROM_CLASS(gw_asset_kind_for_path(path)), "asset");
        gw_asset_load(asset, path, text, &error);
        g_assert_no_error(error);
        g_autofree char *saved = gw_asset_save(asset);
        g_assert_cmpstr(text, ==, saved);
    }
}

static GBytes *read_export(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *contents;
    size_t size;
    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    return g_bytes_new_take(contents, size);
}

static void test_cartridge_round_trip(const void *template)
{
    g_autoptr(GwTestFolder) folder = copy_template(template);
    assert_quiet_success(
        gw_test_cli(folder, NULL, "export", COPY, "--format", "rpk", "-o", "first.rpk", NULL));
    assert_quiet_success(
        gw_test_cli(folder, NULL, "new", "back", "--from-cartridge", "first.rpk", NULL));
    assert_quiet_success(
        gw_test_cli(folder, NULL, "export", "back", "--format", "rpk", "-o", "second.rpk", NULL));
    g_autoptr(GBytes) first = read_export(folder, "first.rpk");
    g_autoptr(GBytes) second = read_export(folder, "second.rpk");
    g_assert_true(g_bytes_equal(first, second));
}

static void test_thumbnail(const void *template)
{
    enum {
        PNG_SIZE_OFFSET = 16
    };
    static const char size_256_by_192[] = {0, 0, 1, 0, 0, 0, 0, '\xC0'};
    g_autofree char *path = gw_template_find_thumbnail(template);
    g_autofree char *png = NULL;
    size_t size;
    g_assert_nonnull(path);
    g_assert_true(g_file_get_contents(path, &png, &size, NULL));
    g_assert_cmpuint(size, >, PNG_SIZE_OFFSET + sizeof size_256_by_192);
    g_assert_cmpmem(png + PNG_SIZE_OFFSET, sizeof size_256_by_192, size_256_by_192,
                    sizeof size_256_by_192);
}

static void add_test(const GwTemplate *template, const char *name, GTestDataFunc test)
{
    g_autofree char *path = g_strdup_printf("/examples/%s/%s", template->id, name);
    g_test_add_data_func(path, template, test);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const GwTemplate *each = gw_templates_list(); each->id; each++) {
        add_test(each, "scripts", test_scripts_pass);
        add_test(each, "assets", test_assets_are_as_saved);
        add_test(each, "round-trip", test_cartridge_round_trip);
        if (each->is_example)
            add_test(each, "thumbnail", test_thumbnail);
    }
    return g_test_run();
}
