#include "project/settings.h"

#include "base/error.h"
#include "base/files.h"
#include "formats/cartridge-image.h"

#include <glib/gi18n.h>

#define PROJECT_GROUP "Project"
#define CARTRIDGE_GROUP "Cartridge"
#define UNIT_PREFIX "Source "

/* The words for each enumeration, in its order. The first is the default. */
static const char *const kind_words[] = {"auto", "cartridge", "editor-assembler", "mini-memory",
                                         NULL};
static const char *const grom_size_words[] = {"auto", "6K", "8K", NULL};
static const char *const ram_words[] = {"none", "4K", "8K", NULL};
static const char *const yes_words[] = {"true", "false", NULL};
static const char *const no_words[] = {"false", "true", NULL};
static const char *const list_keys[] = {"PowerUp", "Menu", "DSRs", "Subprograms"};

static void free_unit(void *data)
{
    GwUnitSettings *unit = data;
    g_free(unit->file);
    g_free(unit->language);
    g_free(unit->dialect);
    g_free(unit->cpu);
    g_free(unit);
}

static void free_header_item(void *data)
{
    GwHeaderItem *item = data;
    g_free(item->label);
    g_free(item->name);
    g_free(item);
}

GwSettings *gw_settings_new(const char *name)
{
    GwSettings *settings = g_new0(GwSettings, 1);
    settings->name = g_strdup(name);
    settings->units = g_ptr_array_new_with_free_func(free_unit);
    settings->include_folders = g_new0(char *, 1);
    settings->defines = g_new0(char *, 1);
    settings->warnings = g_new0(char *, 1);
    settings->has_expansion = TRUE;
    settings->cartridge.makes_header = TRUE;
    settings->cartridge.version = 1;
    settings->cartridge.groms = GW_CARTRIDGE_GROMS;
    settings->cartridge.rom_banks = GW_DEFAULT_ROM_BANKS;
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++)
        settings->cartridge.lists[list] = g_ptr_array_new_with_free_func(free_header_item);
    return settings;
}

void gw_settings_free(GwSettings *settings)
{
    g_free(settings->name);
    g_ptr_array_unref(settings->units);
    g_strfreev(settings->include_folders);
    g_strfreev(settings->defines);
    g_strfreev(settings->warnings);
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++)
        g_ptr_array_unref(settings->cartridge.lists[list]);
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

GwHeaderItem *gw_settings_add_header_item(GwSettings *settings, GwHeaderList list,
                                          const char *label, const char *name)
{
    GwHeaderItem *item = g_new(GwHeaderItem, 1);
    item->label = g_strdup(label);
    item->name = g_strdup(name);
    g_ptr_array_add(settings->cartridge.lists[list], item);
    return item;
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

/* Keeps the first error, so that a run of reads needs one check at its end. */
typedef struct {
    GKeyFile *file;
    const char *file_name;
    GError *error;
} Reader;

static unsigned read_word(Reader *reader, const char *group, const char *key,
                          const char *const *words)
{
    g_autofree char *value = read_string(reader->file, group, key);
    for (unsigned i = 0; value && words[i]; i++)
        if (g_ascii_strcasecmp(value, words[i]) == 0)
            return i;
    if (value && !reader->error) {
        g_autofree char *choices = g_strjoinv(", ", (char **)words);
        gw_fail(&reader->error, GW_ERROR_INVALID, _("%s: %s is “%s”, but must be one of: %s"),
                reader->file_name, key, value, choices);
    }
    return 0;
}

static void read_number(Reader *reader, const char *key, unsigned most, unsigned *number)
{
    g_autofree char *value = read_string(reader->file, CARTRIDGE_GROUP, key);
    guint64 parsed;
    if (value && g_ascii_string_to_unsigned(value, 10, 0, most, &parsed, NULL))
        *number = parsed;
    else if (value && !reader->error)
        gw_fail(&reader->error, GW_ERROR_INVALID,
                _("%s: %s is “%s”, but must be a number from 0 to %u"), reader->file_name, key,
                value, most);
}

/* Each item is LABEL or LABEL:NAME. */
static void read_header_list(GKeyFile *file, GwSettings *settings, GwHeaderList list)
{
    g_auto(GStrv) items =
        g_key_file_get_string_list(file, CARTRIDGE_GROUP, list_keys[list], NULL, NULL);
    for (char **item = items; item && *item; item++) {
        if (!*g_strstrip(*item))
            continue;
        g_auto(GStrv) parts = g_strsplit(*item, ":", 2);
        gw_settings_add_header_item(settings, list, g_strstrip(parts[0]),
                                    parts[1] ? g_strstrip(parts[1]) : "");
    }
}

static gboolean read_target(GKeyFile *file, const char *file_name, GwSettings *settings,
                            GError **error)
{
    Reader reader = {file, file_name};
    GwCartridgeSettings *cartridge = &settings->cartridge;
    settings->kind = read_word(&reader, PROJECT_GROUP, "Kind", kind_words);
    settings->has_expansion = !read_word(&reader, PROJECT_GROUP, "Expansion", yes_words);
    cartridge->makes_header = !read_word(&reader, CARTRIDGE_GROUP, "Header", yes_words);
    read_number(&reader, "Version", 255, &cartridge->version);
    read_number(&reader, "Groms", GW_CARTRIDGE_GROMS, &cartridge->groms);
    read_number(&reader, "RomBanks", GW_CARTRIDGE_MAX_BANKS, &cartridge->rom_banks);
    cartridge->grom_size = read_word(&reader, CARTRIDGE_GROUP, "GromSize", grom_size_words);
    cartridge->ram = read_word(&reader, CARTRIDGE_GROUP, "Ram", ram_words);
    cartridge->has_gram = read_word(&reader, CARTRIDGE_GROUP, "Gram", no_words);
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++)
        read_header_list(file, settings, list);
    if (reader.error)
        g_propagate_error(error, reader.error);
    return !reader.error;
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
    g_autoptr(GwSettings) settings = gw_settings_new(name ? name : stem);
    if (!read_target(file, file_name, settings, error))
        return NULL;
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
        unit->cpu = read_string(file, group, "Cpu");
    }
    return g_steal_pointer(&settings);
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
        write_string(file, group, "Cpu", unit->cpu);
    }
    write_list(file, "Sources", sources);
}

/* Defaults are left out, so that the file shows what was chosen. */
static void write_word(GKeyFile *file, const char *group, const char *key, const char *const *words,
                       unsigned index)
{
    write_string(file, group, key, index > 0 ? words[index] : NULL);
}

static void write_number(GKeyFile *file, const char *key, unsigned number, unsigned usual)
{
    g_autofree char *text = number != usual ? g_strdup_printf("%u", number) : NULL;
    write_string(file, CARTRIDGE_GROUP, key, text);
}

static void write_header_list(GKeyFile *file, const char *key, const GPtrArray *items)
{
    g_auto(GStrv) texts = g_new0(char *, items->len + 1);
    for (unsigned i = 0; i < items->len; i++) {
        const GwHeaderItem *item = items->pdata[i];
        bool is_bare = *item->label && !*item->name;
        texts[i] = g_strconcat(item->label, is_bare ? NULL : ":", item->name, NULL);
    }
    if (items->len > 0)
        g_key_file_set_string_list(file, CARTRIDGE_GROUP, key, (const char *const *)texts,
                                   items->len);
    else
        g_key_file_remove_key(file, CARTRIDGE_GROUP, key, NULL);
}

static void write_target(GKeyFile *file, const GwSettings *settings)
{
    const GwCartridgeSettings *cartridge = &settings->cartridge;
    write_word(file, PROJECT_GROUP, "Kind", kind_words, settings->kind);
    write_word(file, PROJECT_GROUP, "Expansion", yes_words, !settings->has_expansion);
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++)
        write_header_list(file, list_keys[list], cartridge->lists[list]);
    write_word(file, CARTRIDGE_GROUP, "Header", yes_words, !cartridge->makes_header);
    write_number(file, "Version", cartridge->version, 1);
    write_number(file, "Groms", cartridge->groms, GW_CARTRIDGE_GROMS);
    write_word(file, CARTRIDGE_GROUP, "GromSize", grom_size_words, cartridge->grom_size);
    write_number(file, "RomBanks", cartridge->rom_banks, GW_DEFAULT_ROM_BANKS);
    write_word(file, CARTRIDGE_GROUP, "Ram", ram_words, cartridge->ram);
    write_word(file, CARTRIDGE_GROUP, "Gram", no_words, cartridge->has_gram != FALSE);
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
    write_target(file, settings);
    return g_key_file_to_data(file, NULL, NULL);
}
