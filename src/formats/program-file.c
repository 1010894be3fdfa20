#include "formats/program-file.h"

#include "base/error.h"
#include "base/files.h"
#include "formats/cartridge-image.h"

#include <glib/gi18n.h>

/* An image starts with three words: whether more follow, its length and its address. */
enum {
    HEADER_SIZE = 6,
    MORE_FILES = 0xFFFF,
    MAX_FILES = 16,
};

GBytes *gw_program_file_unwrap(const char *name, GBytes *bytes, GError **error)
{
    if (!gw_tifiles_detect(bytes))
        return g_bytes_ref(bytes);
    g_autoptr(GwTiFile) file = gw_tifiles_decode(name, bytes, error);
    if (!file)
        return NULL;
    if (!(file->flags & GW_TI_FILE_PROGRAM)) {
        gw_fail(error, GW_ERROR_INVALID, _("%s: this is a data file, not a program"), name);
        return NULL;
    }
    return gw_ti_file_join(file);
}

GBytes *gw_program_file_read(const GPtrArray *disk, const char *path, GError **error)
{
    for (unsigned i = 0; disk && i < disk->len; i++) {
        const GwNamedFile *file = disk->pdata[i];
        if (g_str_equal(file->name, path))
            return gw_program_file_unwrap(path, file->bytes, error);
    }
    if (disk) {
        gw_fail(error, GW_ERROR_NOT_FOUND, _("The disk has no file %s"), path);
        return NULL;
    }
    g_autoptr(GBytes) bytes = gw_file_read(path, GW_MIB, error);
    return bytes ? gw_program_file_unwrap(path, bytes, error) : NULL;
}

GBytes *gw_program_file_wrap(const char *name, GBytes *image)
{
    g_autoptr(GwTiFile) file = gw_ti_file_new(name, GW_TI_FILE_PROGRAM, 0);
    gw_ti_file_append(file, g_bytes_get_data(image, NULL), g_bytes_get_size(image));
    return gw_tifiles_encode(file);
}

const char *gw_program_file_find_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    bool is_extension =
        dot && dot > path && dot[-1] != G_DIR_SEPARATOR && !strchr(dot, G_DIR_SEPARATOR);
    return is_extension ? dot : path + strlen(path);
}

char *gw_ti_name_from_text(const char *text, unsigned length)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *ascii = g_str_to_ascii(valid, "C");
    GString *name = g_string_new(NULL);
    for (const char *c = ascii; *c && name->len < length; c++)
        if (g_ascii_isalnum(*c) || (name->len > 0 && (*c == '-' || *c == '_')))
            g_string_append_c(name, g_ascii_toupper(*c));
    if (name->len == 0)
        g_string_append_len(name, "PROGRAM", MIN(length, 7));
    return g_string_free(name, FALSE);
}

GwPageSet gw_pages_of(unsigned address, unsigned size)
{
    GwPageSet pages = 0;
    for (unsigned page = address >> 12; page < 16 && page << 12 < address + size; page++)
        pages |= 1U << page;
    return pages;
}

GwEnvironment gw_environment_for_pages(GwPageSet pages)
{
    return (pages & (GW_PAGES_EXPANSION | GW_PAGE_6000 | GW_PAGE_7000)) == GW_PAGE_7000
               ? GW_ENVIRONMENT_MINI_MEMORY
               : GW_ENVIRONMENT_EDITOR_ASSEMBLER;
}

typedef struct {
    bool more;
    unsigned address;
    unsigned size;
    const uint8_t *bytes;
} Image;

static bool parse_image(GBytes *file, Image *image)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(file, &size);
    if (size <= HEADER_SIZE)
        return false;
    unsigned flag = bytes[0] << 8 | bytes[1];
    unsigned length = bytes[2] << 8 | bytes[3];
    /* Tools disagree on whether the length counts the header, so the end of the file decides. */
    *image = (Image){flag != 0, bytes[4] << 8 | bytes[5], MIN(length, size - HEADER_SIZE),
                     bytes + HEADER_SIZE};
    return (flag == 0 || flag == MORE_FILES) && length > 0 && length <= size &&
           image->address >= 0x2000 && image->address + image->size <= 0x10000;
}

bool gw_memory_image_detect(GBytes *bytes)
{
    g_autoptr(GBytes) file = gw_program_file_unwrap("", bytes, NULL);
    Image image;
    /* Such a header for >6000 belongs to a cartridge's image. */
    return file && parse_image(file, &image) && image.address != GW_CARTRIDGE_BASE &&
           g_bytes_get_size(file) < image.size + HEADER_SIZE + GW_TI_SECTOR_SIZE;
}

static gboolean load_image(GwProgram *program, const GPtrArray *disk, const char *path, bool *more,
                           GError **error)
{
    g_autoptr(GBytes) file = gw_program_file_read(disk, path, error);
    if (!file)
        return FALSE;
    Image image;
    if (!parse_image(file, &image))
        return gw_fail(error, GW_ERROR_INVALID, _("%s: not a memory image, or a damaged one"),
                       path);
    gw_program_add_load(program, image.address, image.bytes, image.size);
    *more = image.more;
    return TRUE;
}

GwProgram *gw_memory_image_read(const GPtrArray *disk, const char *path, GError **error)
{
    g_autoptr(GwProgram) program = gw_program_new(NULL);
    g_autofree char *part = g_strdup(path);
    char *last = part + (gw_program_file_find_extension(part) - part) - 1;
    for (bool more = true; more; (*last)++) {
        if (program->loads->len == MAX_FILES) {
            gw_fail(error, GW_ERROR_TOO_LARGE, _("%s: the program has more than %d files"), path,
                    MAX_FILES);
            return NULL;
        }
        if (!load_image(program, disk, part, &more, error)) {
            if (program->loads->len > 0)
                g_prefix_error(error, _("%s continues in another file: "), path);
            return NULL;
        }
    }
    GwPageSet pages = 0;
    for (unsigned i = 0; i < program->loads->len; i++) {
        const GwLoad *load = &g_array_index(program->loads, GwLoad, i);
        pages |= gw_pages_of(load->address, g_bytes_get_size(load->bytes));
    }
    program->environment = gw_environment_for_pages(pages);
    program->has_entry = true;
    program->entry_language = GW_LANGUAGE_9900;
    program->entry = g_array_index(program->loads, GwLoad, 0).address;
    return g_steal_pointer(&program);
}

static GBytes *encode_image(bool more, unsigned address, const uint8_t *data, size_t size)
{
    size_t length = size + HEADER_SIZE;
    uint8_t *image = g_malloc(length);
    image[0] = image[1] = more ? 0xFF : 0x00;
    image[2] = length >> 8;
    image[3] = length & 0xFF;
    image[4] = address >> 8;
    image[5] = address & 0xFF;
    memcpy(image + HEADER_SIZE, data, size);
    return g_bytes_new_take(image, length);
}

GPtrArray *gw_memory_image_encode(const GwLoad *loads, size_t count)
{
    GPtrArray *images = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    for (size_t i = 0; i < count; i++) {
        size_t size;
        const uint8_t *bytes = g_bytes_get_data(loads[i].bytes, &size);
        for (size_t done = 0; done < size; done += GW_MEMORY_IMAGE_CAPACITY) {
            bool more = i + 1 < count || done + GW_MEMORY_IMAGE_CAPACITY < size;
            g_ptr_array_add(images, encode_image(more, loads[i].address + done, bytes + done,
                                                 MIN(size - done, GW_MEMORY_IMAGE_CAPACITY)));
        }
    }
    return images;
}
