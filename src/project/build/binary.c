/* A cartridge, tagged object, memory image or disk that is opened without its sources. */
#include "base/error.h"
#include "base/files.h"
#include "formats/cartridge-file.h"
#include "formats/cartridge-image.h"
#include "formats/disk-image.h"
#include "formats/gram-kracker.h"
#include "formats/program-file.h"
#include "isa/environment-symbols.h"
#include "project/build/private.h"

#include <glib/gi18n.h>

static gboolean look_up_utility(const char *name, uint16_t *value, void *environment)
{
    const GwDefinition *symbol = gw_environment_find_symbol(*(GwEnvironment *)environment, name);
    if (symbol)
        *value = symbol->address;
    return symbol != NULL;
}

static GwEnvironment environment_for(GwObject *object)
{
    size_t count;
    const GwSegment *segments = gw_object_get_segments(object, &count);
    GwPageSet pages = 0;
    for (size_t i = 0; i < count; i++)
        if (segments[i].bytes && segments[i].address >= gw_object_get_relocatable_size(object))
            pages |= gw_pages_of(segments[i].address, segments[i].size);
    return gw_environment_for_pages(pages);
}

static GwObject *link_object(const char *path, GwObject *object, GwEnvironment environment,
                             GError **error)
{
    size_t count;
    const GwFreeArea *ram = gw_environment_get_free_areas(environment, &count);
    if (gw_object_get_relocatable_size(object) > ram->size) {
        gw_fail(error, GW_ERROR_TOO_LARGE, _("%s: the program has %u bytes, but only %u are free"),
                path, gw_object_get_relocatable_size(object), ram->size);
        return NULL;
    }
    g_autoptr(GwObject) linked =
        gw_object_link(&object, 1, ram->address, look_up_utility, &environment, error);
    g_autofree const char **open = linked ? gw_object_list_open_references(linked) : NULL;
    if (open && open[0]) {
        gw_fail(error, GW_ERROR_NOT_FOUND,
                _("%s: it refers to %s, which neither it nor the Editor/Assembler defines"), path,
                open[0]);
        return NULL;
    }
    return g_steal_pointer(&linked);
}

/* Without the name that a user would type into the loader: START, else the first DEF. */
static uint16_t guess_entry(const GwProgram *program)
{
    const GArray *definitions = program->definitions;
    for (unsigned i = 0; i < definitions->len; i++)
        if (g_str_equal(g_array_index(definitions, GwDefinition, i).name, "START"))
            return g_array_index(definitions, GwDefinition, i).address;
    for (unsigned i = 0; i < definitions->len; i++)
        if (!g_str_equal(g_array_index(definitions, GwDefinition, i).name, "SLAST"))
            return g_array_index(definitions, GwDefinition, i).address;
    return g_array_index(program->loads, GwLoad, 0).address;
}

static GwProgram *read_object(const char *path, GBytes *bytes, GError **error)
{
    g_autoptr(GwObject) object =
        gw_object_read(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
    if (!object)
        return NULL;
    g_autoptr(GwProgram) program = gw_program_new(NULL);
    program->environment = environment_for(object);
    g_autoptr(GwObject) linked = link_object(path, object, program->environment, error);
    if (!linked)
        return NULL;

    size_t count;
    const GwSegment *segments = gw_object_get_segments(linked, &count);
    for (size_t i = 0; i < count; i++)
        if (segments[i].bytes)
            gw_program_add_load(program, segments[i].address, segments[i].bytes, segments[i].size);
    if (program->loads->len == 0) {
        gw_fail(error, GW_ERROR_INVALID, _("%s: the object file holds no code"), path);
        return NULL;
    }
    gw_program_add_definitions(program, linked);
    program->has_entry = true;
    program->entry_language = GW_LANGUAGE_9900;
    if (!gw_object_get_entry(linked, &program->entry))
        program->entry = guess_entry(program);
    return g_steal_pointer(&program);
}

static bool is_object(GBytes *bytes)
{
    g_autoptr(GwTiFile) file = gw_tifiles_detect(bytes) ? gw_tifiles_decode("", bytes, NULL) : NULL;
    g_autoptr(GBytes) contents = file ? gw_ti_file_join(file) : g_bytes_ref(bytes);
    return gw_object_is_tagged(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
}

static const GwNamedFile *find_on_disk(const GPtrArray *disk, bool (*is_wanted)(GBytes *))
{
    for (unsigned i = 0; i < disk->len; i++) {
        const GwNamedFile *file = disk->pdata[i];
        if (file->name[0] && is_wanted(file->bytes))
            return file;
    }
    return NULL;
}

/* A disk lists its files by name, so the first of a kind is the start of its chain. */
static GwProgram *read_disk(const char *path, GBytes *bytes, GError **error)
{
    g_autoptr(GPtrArray) disk = gw_disk_image_decode(path, bytes, error);
    if (!disk)
        return NULL;
    const GwNamedFile *file;
    if ((file = find_on_disk(disk, gw_memory_image_detect)))
        return gw_memory_image_read(disk, file->name, error);
    if ((file = find_on_disk(disk, is_object)))
        return read_object(file->name, file->bytes, error);
    if ((file = find_on_disk(disk, gw_gram_kracker_detect))) {
        GwCartridge *cartridge = gw_gram_kracker_read(disk, file->name, error);
        return cartridge ? gw_program_new(cartridge) : NULL;
    }
    gw_fail(error, GW_ERROR_NOT_FOUND,
            _("%s: the disk holds no memory image, object code or GRAM Kracker files"), path);
    return NULL;
}

static GwProgram *read_program(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = gw_file_read(path, GW_CARTRIDGE_MAX_BANKS * GW_ROM_BANK_SIZE, error);
    if (!bytes)
        return NULL;
    if (gw_disk_image_detect(bytes) || gw_path_has_extension(path, ".dsk"))
        return read_disk(path, bytes, error);
    if (is_object(bytes) || gw_path_has_extension(path, ".obj"))
        return read_object(path, bytes, error);
    if (gw_memory_image_detect(bytes))
        return gw_memory_image_read(NULL, path, error);
    GwCartridge *cartridge = gw_cartridge_read(path, error);
    return cartridge ? gw_program_new(cartridge) : NULL;
}

/* A diagnostic names its file by itself. */
static char *without_path(const char *message, const char *path)
{
    g_autofree char *prefix = g_strconcat(path, ": ", NULL);
    if (!g_str_has_prefix(message, prefix))
        return g_utf8_make_valid(message, -1);
    char *text = g_utf8_make_valid(message + strlen(prefix), -1);
    text[0] = g_ascii_toupper(text[0]);
    return text;
}

void gw_build_load_binary(GwBuild *build)
{
    const char *path = build->snapshot->binary_file;
    g_autoptr(GError) error = NULL;
    build->program = read_program(path, &error);
    build->kind = GW_PROGRAM_CARTRIDGE;
    if (!build->program) {
        g_autofree char *text = without_path(error->message, path);
        gw_report(build->diagnostics, (GwSourcePlace){path}, "%s", text);
        return;
    }
    if (build->program->environment != GW_ENVIRONMENT_NONE)
        build->kind = build->program->environment == GW_ENVIRONMENT_MINI_MEMORY
                          ? GW_PROGRAM_MINI_MEMORY
                          : GW_PROGRAM_EDITOR_ASSEMBLER;
    for (unsigned i = 0; i < build->program->definitions->len; i++) {
        const GwDefinition *definition =
            &g_array_index(build->program->definitions, GwDefinition, i);
        GwSymbol symbol = {
            .name = definition->name,
            .value = definition->address,
            .bank = GW_BANK_ALL,
            .kind = GW_SYMBOL_CODE,
            .language = GW_LANGUAGE_9900,
            .is_exported = true,
        };
        g_array_append_val(build->own_symbols, symbol);
    }
    gw_build_map_program(build);
}
