#include "project/create.h"

#include "base/error.h"
#include "base/files.h"
#include "base/install.h"
#include "base/text.h"
#include "project/file-types.h"
#include "project/main-source.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define THUMBNAIL "thumbnail.png"

static const GwTemplate templates[] = {
    {"gpl-game", N_("GPL game"), N_("A sprite under the joystick, with a game loop to fill in")},
    {"gpl-application", N_("GPL application"), N_("A menu and prompts in TI’s house style")},
    {"9900-cartridge", N_("TMS9900 cartridge"), N_("Assembly language in a ROM cartridge")},
    {"editor-assembler", N_("Editor/Assembler program"),
     N_("Assembly language for the 32K expansion")},
    {"mixed", N_("GPL and TMS9900"), N_("GPL that calls assembly language with XML")},
    {"arcade", N_("Beeline"),
     N_("A whole GPL arcade game, with sprites, music and coincidence tables"), TRUE},
    {"calculator", N_("Calculator"), N_("The console’s floating-point routines, from GPL"), TRUE},
    {"paint", N_("Paint"), N_("Multicolor mode, with pictures saved on disk"), TRUE},
    {"bitmap", N_("Curves"), N_("Bitmap graphics, with GPL and TMS9900 code together"), TRUE},
    {"hello", N_("Hello"), N_("The smallest GPL program"), TRUE},
    {NULL},
};

const GwTemplate *gw_templates_list(void)
{
    return templates;
}

const GwTemplate *gw_templates_find(const char *id)
{
    for (const GwTemplate *template = templates; template->id; template ++) {
        if (g_str_equal(template->id, id))
            return template;
    }
    return NULL;
}

static char *find_template_file(const GwTemplate *template, const char *name)
{
    const char *group = template->is_example ? "examples" : "templates";
    g_autofree char *installed = g_build_filename("gromwell", group, template->id, name, NULL);
    g_autofree char *built = g_build_filename("data", group, template->id, name, NULL);
    return gw_install_find(installed, built);
}

char *gw_template_find_thumbnail(const GwTemplate *template)
{
    return find_template_file(template, THUMBNAIL);
}

static char *name_of_folder(const char *folder)
{
    g_autofree char *absolute = g_canonicalize_filename(folder, NULL);
    return g_filename_display_basename(absolute);
}

static gboolean make_folder(const char *folder, GError **error)
{
    if (g_mkdir_with_parents(folder, 0777) == 0)
        return TRUE;
    int code = errno;
    g_autofree char *name = g_filename_display_name(folder);
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code),
                _("Cannot make the folder %s: %s"), name, g_strerror(code));
    return FALSE;
}

static gboolean check_empty(const char *folder, GError **error)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    const char *entry;
    while (dir && (entry = g_dir_read_name(dir))) {
        g_autofree char *name = g_filename_display_name(folder);
        if (entry[0] != '.')
            return gw_fail(error, GW_ERROR_EXISTS, _("The folder %s is not empty"), name);
    }
    return TRUE;
}

char *gw_project_write_file(const char *folder, const GwSettings *settings, GError **error)
{
    g_autoptr(GError) search_error = NULL;
    g_autofree char *existing = gw_folder_find_project(folder, &search_error);
    g_autofree char *stem = name_of_folder(folder);
    if (!g_error_matches(search_error, GW_ERROR, GW_ERROR_NOT_FOUND)) {
        gw_fail(error, GW_ERROR_EXISTS, _("The folder %s is a project already"), stem);
        return NULL;
    }
    /* A hidden file would not be found again. */
    g_autofree char *name = g_strconcat(stem[0] == '.' || stem[0] == '/' ? "project" : stem,
                                        GW_PROJECT_EXTENSION, NULL);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = gw_settings_format(settings, NULL);
    return gw_file_write(path, text, strlen(text), error) ? g_steal_pointer(&path) : NULL;
}

static void remove_file(void *path)
{
    g_unlink(path);
    g_free(path);
}

char *gw_project_create(const char *folder, const GwSettings *settings, GHashTable *files,
                        GError **error)
{
    if (!check_empty(folder, error) || !make_folder(folder, error))
        return NULL;
    g_autoptr(GPtrArray) unfinished = g_ptr_array_new_with_free_func(remove_file);
    GHashTableIter iterator;
    void *name, *contents;
    g_hash_table_iter_init(&iterator, files);
    while (g_hash_table_iter_next(&iterator, &name, &contents)) {
        char *path = g_build_filename(folder, name, NULL);
        g_autofree char *parent = g_path_get_dirname(path);
        g_ptr_array_add(unfinished, path);
        if (!make_folder(parent, error) || !gw_file_write_bytes(path, contents, error))
            return NULL;
    }
    char *project = gw_project_write_file(folder, settings, error);
    if (project)
        g_ptr_array_set_free_func(unfinished, g_free);
    return project;
}

static GwSettings *read_settings(const char *folder, GError **error)
{
    g_autofree char *path = gw_folder_find_project(folder, error);
    g_autofree char *text = path ? gw_text_read(path, GW_MIB, NULL, error) : NULL;
    return text ? gw_settings_parse(path, text, error) : NULL;
}

char *gw_project_create_from_template(const char *folder, const GwTemplate *template,
                                      GError **error)
{
    g_autofree char *source = find_template_file(template, NULL);
    if (!source) {
        gw_fail(error, GW_ERROR_NOT_FOUND, _("The files of “%s” are not installed"), template->id);
        return NULL;
    }
    g_autoptr(GwSettings) settings = read_settings(source, error);
    if (!settings)
        return NULL;
    if (!template->is_example) {
        g_free(settings->name);
        settings->name = name_of_folder(folder);
    }

    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) files =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_bytes_unref);
    gw_folder_scan(source, paths, NULL);
    for (unsigned i = 0; i < paths->len; i++) {
        GBytes *contents = gw_file_read(paths->pdata[i], GW_MIB, error);
        if (!contents)
            return NULL;
        g_hash_table_insert(files, (char *)paths->pdata[i] + strlen(source) + 1, contents);
    }
    return gw_project_create(folder, settings, files, error);
}

char *gw_project_create_around_sources(const char *folder, GError **error)
{
    g_autofree char *name = name_of_folder(folder);
    g_autoptr(GwSettings) settings = gw_settings_new(name);
    if (gw_settings_find_main_source(settings, folder))
        return gw_project_write_file(folder, settings, error);
    gw_fail(error, GW_ERROR_NOT_FOUND,
            _("The folder %s holds no GPL or TMS9900 sources (.gpl, .g99, .a99, .asm or .s)"),
            name);
    return NULL;
}
