#include "project/settings.h"

#include "base/error.h"
#include "base/files.h"

#include <glib/gi18n.h>

#define PROJECT_GROUP "Project"
#define UNIT_PREFIX "Source "

static void free_unit(void *data)
{
    GwUnitSettings *unit = data;
    g_free(unit->file);
    g_free(unit->language);
    g_free(unit->dialect);
    g_free(unit);
}

GwSettings *gw_settings_new(const char *name)
{
    GwSettings *settings = g_new0(GwSettings, 1);
    settings->name = g_strdup(name);
    settings->units = g_ptr_array_new_with_free_func(free_unit);
    settings->include_folders = g_new0(char *, 1);
    settings->defines = g_new0(char *, 1);
    settings->warnings = g_new0(char *, 1);
    return settings;
}

void gw_settings_free(GwSettings *settings)
{
    g_free(settings->name);
    g_ptr_array_unref(settings->units);
    g_strfreev(settings->include_folders);
    g_strfreev(settings->defines);
    g_strfreev(settings->warnings);
    g_free(settings);
}

GwSettings *gw_settings_copy(const GwSettings *settings)
{
    g_autofree char *text = gw_settings_format(settings, NULL);
    return gw_settings_parse(settings->name, text, NULL);
}

GwUnitSettings *gw_settings_find_unit(const GwSettings *settings, const char *file)
{
    for (unsigned i = 0; i < settings->units->len; i++) {
        GwUnitSettings *unit = settings->units->pdata[i];
        if (g_str_equal(unit->file, file))
            return unit;
    }
    return NULL;
}

GwUnitSettings *gw_settings_add_unit(GwSettings *settings, const char *file)
{
    GwUnitSettings *unit = gw_settings_find_unit(settings, file);
    if (!unit) {
        unit = g_new0(GwUnitSettings, 1);
        unit->file = g_strdup(file);
        g_ptr_array_add(settings->units, unit);
    }
    return unit;
}

/* A file's name may hold characters that a group's name may not. */
static char *group_of_unit(const char *file)
{
    g_autofree char *escaped = g_uri_escape_string(file, "/ +,=@!$&'()", TRUE);
    return g_strconcat(UNIT_PREFIX, escaped, NULL);
}

static char *read_string(GKeyFile *file, const char *group, const char *key)
{
    g_autofree char *value = g_key_file_get_string(file, group, key, NULL);
    return value && *g_strstrip(value) ? g_steal_pointer(&value) : NULL;
}

static void read_list(GKeyFile *file, const char *key, char ***list)
{
    g_auto(GStrv) items = g_key_file_get_string_list(file, PROJECT_GROUP, key, NULL, NULL);
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    for (char **item = items; item && *item; item++) {
        if (*g_strstrip(*item))
            g_strv_builder_add(kept, *item);
    }
    g_strfreev(*list);
    *list = g_strv_builder_end(kept);
}

static gboolean check_format(GKeyFile *file, const char *file_name, GError **error)
{
    int format = g_key_file_get_integer(file, PROJECT_GROUP, "Format", NULL);
    if (format < 1)
        return gw_fail(error, GW_ERROR_INVALID,
                       _("%s is not a Gromwell project: its [Project] group has no Format number"),
                       file_name);
    if (format > GW_PROJECT_FORMAT)
        return gw_fail(
            error, GW_ERROR_NEWER_VERSION,
            _("%s has format version %d, from a newer Gromwell; this one reads up to %d"),
            file_name, format, GW_PROJECT_FORMAT);
    return TRUE;
}

GwSettings *gw_settings_parse(const char *file_name, const char *text, GError **error)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!g_key_file_load_from_data(file, text, -1, G_KEY_FILE_NONE, error)) {
        g_prefix_error(error, "%s: ", file_name);
        return NULL;
    }
    if (!check_format(file, file_name, error))
        return NULL;

    g_autofree char *name = read_string(file, PROJECT_GROUP, "Name");
    g_autofree char *stem = gw_path_get_stem(file_name);
    GwSettings *settings = gw_settings_new(name ? name : stem);
    read_list(file, "IncludeFolders", &settings->include_folders);
    read_list(file, "Defines", &settings->defines);
    read_list(file, "Warnings", &settings->warnings);

    g_auto(GStrv) sources = NULL;
    read_list(file, "Sources", &sources);
    for (char **source = sources; *source; source++) {
        if (gw_settings_find_unit(settings, *source))
            continue;
        GwUnitSettings *unit = gw_settings_add_unit(settings, *source);
        g_autofree char *group = group_of_unit(*source);
        unit->language = read_string(file, group, "Language");
        unit->dialect = read_string(file, group, "Dialect");
    }
    return settings;
}

static void write_string(GKeyFile *file, const char *group, const char *key, const char *value)
{
    if (value)
        g_key_file_set_string(file, group, key, value);
    else
        g_key_file_remove_key(file, group, key, NULL);
}

static void write_list(GKeyFile *file, const char *key, char **list)
{
    if (list[0])
        g_key_file_set_string_list(file, PROJECT_GROUP, key, (const char *const *)list,
                                   g_strv_length(list));
    else
        g_key_file_remove_key(file, PROJECT_GROUP, key, NULL);
}

static void write_units(GKeyFile *file, const GwSettings *settings)
{
    g_auto(GStrv) groups = g_key_file_get_groups(file, NULL);
    for (char **group = groups; *group; group++) {
        if (g_str_has_prefix(*group, UNIT_PREFIX))
            g_key_file_remove_group(file, *group, NULL);
    }
    g_autofree char **sources = g_new0(char *, settings->units->len + 1);
    for (unsigned i = 0; i < settings->units->len; i++) {
        const GwUnitSettings *unit = settings->units->pdata[i];
        g_autofree char *group = group_of_unit(unit->file);
        sources[i] = unit->file;
        write_string(file, group, "Language", unit->language);
        write_string(file, group, "Dialect", unit->dialect);
    }
    write_list(file, "Sources", sources);
}

char *gw_settings_format(const GwSettings *settings, const char *old_text)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (old_text)
        g_key_file_load_from_data(file, old_text, -1, G_KEY_FILE_KEEP_COMMENTS, NULL);
    g_key_file_set_integer(file, PROJECT_GROUP, "Format", GW_PROJECT_FORMAT);
    write_string(file, PROJECT_GROUP, "Name", settings->name);
    write_units(file, settings);
    write_list(file, "IncludeFolders", settings->include_folders);
    write_list(file, "Defines", settings->defines);
    write_list(file, "Warnings", settings->warnings);
    return g_key_file_to_data(file, NULL, NULL);
}
