/* The formats for 9900 programs in RAM. */
#include "base/error.h"
#include "export/job.h"
#include "export/loader.h"
#include "export/ram-image.h"
#include "formats/cassette.h"
#include "formats/disk-image.h"
#include "formats/program-file.h"
#include "isa/environment-symbols.h"

#include <glib/gi18n.h>

enum {
    OBJECT_RECORD_LENGTH = 80,
    MINI_MEMORY_RAM = 0x7000,
    MINI_MEMORY_END = 0x8000,
};

/* The loader can relocate and link only what the assembler saw as one piece. */
static GwAssembly *assemble_relocatable(GwExportJob *job)
{
    GPtrArray *assemblies = gw_build_get_assemblies(job->build);
    if (assemblies->len != 1)
        return NULL;
    g_autoptr(GwAssembly) assembly = gw_build_assemble_again(
        job->build, assemblies->pdata[0], &(GwBuildVariant){.relocatable = TRUE});
    if (!gw_assembly_succeeded(assembly))
        return NULL;
    g_autofree const char **open = gw_object_list_open_references(gw_assembly_get_object(assembly));
    for (const char **name = open; *name; name++)
        if (!gw_environment_find_symbol(job->program->environment, *name))
            return NULL;
    return g_steal_pointer(&assembly);
}

static GwAssembly *assemble_absolute(GwExportJob *job)
{
    const GwProgram *program = job->program;
    g_autoptr(GString) source = g_string_new(NULL);
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < program->definitions->len; i++) {
        const GwDefinition *name = &g_array_index(program->definitions, GwDefinition, i);
        if (g_hash_table_add(names, (void *)name->name))
            g_string_append_printf(source, " DEF %s\n%s EQU %u\n", name->name, name->name,
                                   name->address);
    }
    for (unsigned i = 0; i < program->loads->len; i++) {
        const GwLoad *load = &g_array_index(program->loads, GwLoad, i);
        size_t size;
        const uint8_t *bytes = g_bytes_get_data(load->bytes, &size);
        g_string_append_printf(source, " AORG %u\n", load->address);
        for (size_t j = 0; j < size; j++)
            g_string_append_printf(source, " BYTE %u\n", bytes[j]);
    }
    g_string_append_printf(source, " END %u\n", program->entry);

    GwAsmOptions options;
    gw_asm_options_init(&options);
    options.language = GW_LANGUAGE_9900;
    options.dialect = GW_DIALECT_XDT;
    gw_export_note(job, _("The object code is absolute, as the build has linked it."));
    return gw_assemble_text("program", source->str, -1, &options);
}

static GBytes *make_object(GwExportJob *job, const char *name, GError **error)
{
    g_autoptr(GwAssembly) assembly = assemble_relocatable(job);
    if (!assembly)
        assembly = assemble_absolute(job);
    if (!gw_assembly_succeeded(assembly)) {
        gw_fail(error, GW_ERROR_INVALID,
                _("The names of the program’s DEFs do not fit object code"));
        return NULL;
    }
    GwObject *object = gw_assembly_get_object(assembly);
    size_t definitions;
    uint16_t entry;
    gw_object_get_definitions(object, &definitions);
    if (definitions == 0 && !gw_object_get_entry(object, &entry))
        gw_export_warn(job, _("The loader cannot start the object code: name its first "
                              "instruction with DEF or END."));
    g_autoptr(GPtrArray) outputs = gw_object_write(object, GW_OUTPUT_OBJECT, name, error);
    if (!outputs)
        return NULL;

    size_t size;
    const char *text = g_bytes_get_data(((GwOutputFile *)outputs->pdata[0])->bytes, &size);
    g_autoptr(GwTiFile) file = gw_ti_file_new(name, 0, OBJECT_RECORD_LENGTH);
    for (size_t at = 0; at < size; at += OBJECT_RECORD_LENGTH)
        gw_ti_file_append(file, text + at, MIN(size - at, OBJECT_RECORD_LENGTH));
    return gw_tifiles_encode(file);
}

gboolean gw_export_make_object(GwExportJob *job, GError **error)
{
    g_autofree char *name = gw_ti_name_from_text(job->stem, GW_TI_NAME_LENGTH);
    GBytes *object = make_object(job, name, error);
    if (object)
        gw_named_files_add(job->result->files, object, "%s%s", job->is_named ? job->stem : name,
                           job->extension);
    return object != NULL;
}

/* Option 5 starts a program at the first byte of its first file. It also copies six stray bytes
 * after each file, so the rest must go upwards; an entry in the middle gets a file of its own. */
static void put_entry_first(GArray *loads, const GwRamImage *image, unsigned entry)
{
    for (unsigned i = 0; i < loads->len; i++) {
        GwLoad load = g_array_index(loads, GwLoad, i);
        if (load.address == entry) {
            g_bytes_ref(load.bytes);
            g_array_remove_index(loads, i);
            g_array_prepend_val(loads, load);
            return;
        }
    }
    GwLoad word = {entry, gw_ram_image_read(image, GW_SPACE_CPU, entry, entry + 2)};
    g_array_prepend_val(loads, word);
}

static GArray *list_image_loads(GwExportJob *job, GError **error)
{
    g_autoptr(GwRamImage) image = gw_ram_image_new(job->program);
    if (!image->is_wanted[job->program->entry]) {
        gw_fail(error, GW_ERROR_INVALID, _("The program starts at >%04X, where it has no code"),
                job->program->entry);
        return NULL;
    }
    if (job->program->environment == GW_ENVIRONMENT_EDITOR_ASSEMBLER &&
        gw_ram_image_calls_utilities(image)) {
        size_t count;
        const GwFreeArea *ram = gw_environment_get_free_areas(job->program->environment, &count);
        unsigned first = gw_environment_find_symbol(job->program->environment, "GPLLNK")->address;
        gw_ram_image_want_set_bytes(image, first, ram[count - 1].address);
        gw_export_note(job, _("The memory image includes VMBW and the other utilities, which "
                              "option 5 does not load."));
    }
    GArray *loads = gw_ram_image_list_loads(image);
    put_entry_first(loads, image, job->program->entry);
    return loads;
}

static GPtrArray *make_images(GwExportJob *job, GError **error)
{
    g_autoptr(GArray) loads = list_image_loads(job, error);
    return loads ? gw_memory_image_encode(&g_array_index(loads, GwLoad, 0), loads->len) : NULL;
}

/* Option 5 cannot follow a program from one file of a tape to the next. */
static GPtrArray *make_tape_images(GwExportJob *job, GError **error)
{
    g_autoptr(GArray) loads = list_image_loads(job, error);
    if (!loads)
        return NULL;
    GwLoad whole;
    if (loads->len == 1 || !gw_loader_pack_into_one(loads, job->program->entry, &whole))
        return gw_memory_image_encode(&g_array_index(loads, GwLoad, 0), loads->len);
    g_autoptr(GBytes) bytes = whole.bytes;
    return gw_memory_image_encode(&(GwLoad){whole.address, bytes}, 1);
}

/* The loader finds each further file by raising the last character of the name. */
static void add_images(GPtrArray *files, const GPtrArray *images, const char *first,
                       const char *extension)
{
    g_autofree char *stem = g_strdup(first);
    g_autofree char *name = gw_ti_name_from_text(first, GW_TI_NAME_LENGTH);
    for (unsigned i = 0; i < images->len; i++) {
        gw_named_files_add(files, gw_program_file_wrap(name, images->pdata[i]), "%s%s", stem,
                           extension);
        stem[strlen(stem) - 1]++;
        name[strlen(name) - 1]++;
    }
}

static char *name_first_image(const GwExportJob *job, unsigned count)
{
    g_autofree char *name = gw_ti_name_from_text(job->stem, GW_TI_NAME_LENGTH - (count > 1));
    return count > 1 ? g_strconcat(name, "1", NULL) : g_steal_pointer(&name);
}

gboolean gw_export_make_ea5(GwExportJob *job, GError **error)
{
    g_autoptr(GPtrArray) images = make_images(job, error);
    if (!images)
        return FALSE;
    char last = *job->stem ? job->stem[strlen(job->stem) - 1] : '\0';
    bool can_rise = g_ascii_isalnum(last) && g_ascii_isalnum(last + images->len - 1);
    g_autofree char *first =
        job->is_named && can_rise ? g_strdup(job->stem) : name_first_image(job, images->len);
    add_images(job->result->files, images, first, job->extension);
    return TRUE;
}

static gboolean gather_program_files(GwExportJob *job, GPtrArray *files, GError **error)
{
    g_autofree char *stem = gw_ti_name_from_text(job->stem, GW_TI_NAME_LENGTH - 2);
    g_autofree char *name = g_strconcat(stem, "_O", NULL);
    GBytes *object = make_object(job, name, error);
    if (!object)
        return FALSE;
    gw_named_files_add(files, object, "%s", name);
    g_autoptr(GPtrArray) images = make_images(job, error);
    if (!images)
        return FALSE;
    g_autofree char *first = g_strconcat(stem, images->len > 1 ? "1" : "", NULL);
    add_images(files, images, first, "");
    gw_export_note(job, _("Load %s with option 3, or %s with option 5."), name, first);
    return TRUE;
}

gboolean gw_export_make_disk(GwExportJob *job, GError **error)
{
    GPtrArray *files = job->result->files;
    if (job->cartridge ? !gw_export_make_gram_kracker(job, error)
                       : !gather_program_files(job, files, error))
        return FALSE;
    g_autofree char *volume = gw_ti_name_from_text(job->stem, GW_TI_NAME_LENGTH);
    GBytes *disk = gw_disk_image_encode(volume, files, error);
    g_ptr_array_set_size(files, 0);
    if (disk)
        gw_named_files_add(files, disk, "%s%s", job->stem, job->extension);
    return disk != NULL;
}

/* As Mini Memory's EASY BUG saves it: address, length, and the RAM with its table of names. */
static GPtrArray *make_easy_bug_block(GwExportJob *job, GError **error)
{
    g_autoptr(GwRamImage) image = gw_ram_image_new(job->program);
    for (unsigned address = 0; address < 0x10000; address++) {
        if (image->is_wanted[address] &&
            (address < MINI_MEMORY_RAM || address >= MINI_MEMORY_END)) {
            gw_fail(error, GW_ERROR_UNSUPPORTED,
                    _("A tape for Mini Memory holds >7000 to >7FFF, but the program has bytes at "
                      ">%04X"),
                    address);
            return NULL;
        }
    }
    g_autoptr(GBytes) ram =
        gw_ram_image_read(image, GW_SPACE_CPU, MINI_MEMORY_RAM, MINI_MEMORY_END);
    const uint8_t header[] = {MINI_MEMORY_RAM >> 8, 0, (MINI_MEMORY_END - MINI_MEMORY_RAM) >> 8, 0};
    GByteArray *block = g_byte_array_new();
    g_byte_array_append(block, header, sizeof header);
    g_byte_array_append(block, g_bytes_get_data(ram, NULL), g_bytes_get_size(ram));
    GPtrArray *blocks = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    g_ptr_array_add(blocks, g_byte_array_free_to_bytes(block));
    return blocks;
}

gboolean gw_export_make_cassette(GwExportJob *job, GError **error)
{
    bool is_mini_memory = job->program->environment == GW_ENVIRONMENT_MINI_MEMORY;
    g_autoptr(GPtrArray) blocks =
        is_mini_memory ? make_easy_bug_block(job, error) : make_tape_images(job, error);
    if (!blocks)
        return FALSE;
    gw_export_note(job, "%s",
                   is_mini_memory ? _("Load the tape with the L command of EASY BUG.")
                                  : _("Load the tape with option 5, as CS1."));
    if (blocks->len > 1)
        gw_export_warn(job,
                       _("The tape holds %u files. Option 5 asks for the second on CS2, which "
                         "cannot read, so this needs a loader that stays with CS1."),
                       blocks->len);
    gw_named_files_add(job->result->files,
                       gw_cassette_encode((GBytes *const *)blocks->pdata, blocks->len), "%s%s",
                       job->stem, job->extension);
    return TRUE;
}
