#include "formats/tifiles.h"

#include "base/error.h"

#include <glib/gi18n.h>

enum {
    SECTOR = GW_TI_SECTOR_SIZE,
    HEADER = GW_TIFILES_HEADER_SIZE,
    END_OF_SECTOR = 0xFF,
    EXTENSION_MARK = 28,
    HEADER_FILLING = 40,
    KNOWN_FLAGS =
        GW_TI_FILE_PROGRAM | GW_TI_FILE_INTERNAL | GW_TI_FILE_PROTECTED | GW_TI_FILE_VARIABLE,
};

static const uint8_t magic[] = {7, 'T', 'I', 'F', 'I', 'L', 'E', 'S'};
static const uint8_t zeros[SECTOR];

static bool is_program(const GwTiFile *file)
{
    return file->flags & GW_TI_FILE_PROGRAM;
}

static bool is_variable(const GwTiFile *file)
{
    return !is_program(file) && (file->flags & GW_TI_FILE_VARIABLE);
}

GwTiFile *gw_ti_file_new(const char *name, uint8_t flags, uint8_t record_length)
{
    GwTiFile *file = g_new0(GwTiFile, 1);
    g_strlcpy(file->name, name, sizeof file->name);
    file->flags = flags & KNOWN_FLAGS;
    file->record_length = is_program(file) ? 0 : MAX(record_length, 1);
    file->records = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    return file;
}

void gw_ti_file_free(GwTiFile *file)
{
    g_ptr_array_unref(file->records);
    g_free(file);
}

static GBytes *make_record(const GwTiFile *file, const void *data, size_t size)
{
    if (is_program(file))
        return g_bytes_new(data, size);
    uint8_t record[SECTOR] = {0};
    size = MIN(size, file->record_length);
    if (size > 0)
        memcpy(record, data, size);
    return g_bytes_new(record, is_variable(file) ? size : file->record_length);
}

void gw_ti_file_set_record(GwTiFile *file, unsigned index, const void *data, size_t size)
{
    while (file->records->len < index)
        g_ptr_array_add(file->records, make_record(file, NULL, 0));
    if (index < file->records->len)
        g_ptr_array_remove_index(file->records, index);
    g_ptr_array_insert(file->records, (int)index, make_record(file, data, size));
}

void gw_ti_file_append(GwTiFile *file, const void *data, size_t size)
{
    gw_ti_file_set_record(file, file->records->len, data, size);
}

static void append_bytes(GByteArray *array, GBytes *bytes)
{
    if (g_bytes_get_size(bytes) > 0)
        g_byte_array_append(array, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

GBytes *gw_ti_file_join(const GwTiFile *file)
{
    GByteArray *joined = g_byte_array_new();
    for (unsigned i = 0; i < file->records->len; i++)
        append_bytes(joined, file->records->pdata[i]);
    return g_byte_array_free_to_bytes(joined);
}

/* Returns how many bytes of the sector were in use. */
static unsigned close_sector(const GwTiFile *file, GByteArray *sectors)
{
    unsigned used = sectors->len % SECTOR;
    if (used == 0)
        return 0;
    g_byte_array_append(sectors, zeros, SECTOR - used);
    if (is_variable(file))
        sectors->data[sectors->len - SECTOR + used] = END_OF_SECTOR;
    return used;
}

static GByteArray *pack_sectors(const GwTiFile *file, unsigned *last_sector_use)
{
    GByteArray *sectors = g_byte_array_new();
    for (unsigned i = 0; i < file->records->len; i++) {
        GBytes *record = file->records->pdata[i];
        size_t needed = g_bytes_get_size(record) + (is_variable(file) ? 2 : 0);
        if (!is_program(file) && sectors->len % SECTOR + needed > SECTOR)
            close_sector(file, sectors);
        if (is_variable(file))
            g_byte_array_append(sectors, &(uint8_t){g_bytes_get_size(record)}, 1);
        append_bytes(sectors, record);
    }
    *last_sector_use = close_sector(file, sectors);
    return sectors;
}

unsigned gw_ti_file_count_sectors(const GwTiFile *file)
{
    unsigned last_sector_use;
    g_autoptr(GByteArray) sectors = pack_sectors(file, &last_sector_use);
    return sectors->len / SECTOR;
}

GBytes *gw_tifiles_encode(const GwTiFile *file)
{
    unsigned last_sector_use;
    GByteArray *bytes = pack_sectors(file, &last_sector_use);
    unsigned sectors = bytes->len / SECTOR;
    unsigned records = is_program(file) ? 0 : is_variable(file) ? sectors : file->records->len;

    uint8_t header[HEADER] = {0};
    memcpy(header, magic, sizeof magic);
    header[GW_TIFILES_SECTORS] = sectors >> 8;
    header[GW_TIFILES_SECTORS + 1] = sectors & 0xFF;
    header[GW_TIFILES_FLAGS] = file->flags;
    if (!is_program(file))
        header[GW_TIFILES_RECORDS_PER_SECTOR] =
            SECTOR / (file->record_length + is_variable(file)) & 0xFF;
    header[GW_TIFILES_LAST_SECTOR_USE] = last_sector_use;
    header[GW_TIFILES_RECORD_LENGTH] = file->record_length;
    header[GW_TIFILES_RECORDS] = records & 0xFF;
    header[GW_TIFILES_RECORDS + 1] = records >> 8;
    memset(header + GW_TIFILES_NAME, ' ', GW_TI_NAME_LENGTH);
    memcpy(header + GW_TIFILES_NAME, file->name, strlen(file->name));
    memset(header + EXTENSION_MARK, 0xFF, 2);
    memset(header + HEADER_FILLING, ' ', HEADER - HEADER_FILLING);
    return g_byte_array_free_to_bytes(g_byte_array_prepend(bytes, header, HEADER));
}

bool gw_tifiles_detect(GBytes *bytes)
{
    return g_bytes_get_size(bytes) >= HEADER &&
           memcmp(g_bytes_get_data(bytes, NULL), magic, sizeof magic) == 0;
}

/* The unpackers get the bytes that are really there: some tools leave out the last sector's
 * filling. They return false if the header promises more. */
static bool unpack_program(GwTiFile *file, const uint8_t *header, unsigned sectors, size_t size)
{
    size_t length = (size_t)sectors * SECTOR;
    if (sectors > 0 && header[GW_TIFILES_LAST_SECTOR_USE] > 0)
        length -= SECTOR - header[GW_TIFILES_LAST_SECTOR_USE];
    if (length > size)
        return false;
    gw_ti_file_append(file, header + HEADER, length);
    return true;
}

static bool unpack_fixed(GwTiFile *file, const uint8_t *header, unsigned sectors, size_t size)
{
    unsigned per_sector = SECTOR / file->record_length;
    unsigned count = header[GW_TIFILES_RECORDS] | header[GW_TIFILES_RECORDS + 1] << 8;
    if (count > sectors * per_sector) /* some tools write the count high byte first */
        count = GUINT16_SWAP_LE_BE(count);
    for (unsigned i = 0; i < count; i++) {
        size_t at = (size_t)i / per_sector * SECTOR + i % per_sector * file->record_length;
        if (at + file->record_length > size)
            return false;
        gw_ti_file_append(file, header + HEADER + at, file->record_length);
    }
    return true;
}

static bool unpack_variable(GwTiFile *file, const uint8_t *header, unsigned sectors, size_t size)
{
    unsigned in_use = header[GW_TIFILES_RECORDS] | header[GW_TIFILES_RECORDS + 1] << 8;
    if (in_use > 0 && in_use < sectors)
        sectors = in_use;
    for (size_t start = 0; start < (size_t)sectors * SECTOR; start += SECTOR) {
        if (start >= size)
            return false;
        const uint8_t *sector = header + HEADER + start;
        size_t limit = MIN(SECTOR, size - start);
        for (size_t at = 0; at < limit; at += 1 + sector[at]) {
            bool fills_sector = at == 0 && file->record_length == END_OF_SECTOR;
            if (sector[at] == END_OF_SECTOR && !fills_sector)
                break;
            if (at + 1 + sector[at] > limit || sector[at] > file->record_length)
                return false;
            gw_ti_file_append(file, sector + at + 1, sector[at]);
        }
    }
    return true;
}

static void read_name(const uint8_t *header, char name[GW_TI_NAME_LENGTH + 1])
{
    size_t length = 0;
    for (; length < GW_TI_NAME_LENGTH && g_ascii_isgraph(header[GW_TIFILES_NAME + length]);
         length++)
        name[length] = (char)header[GW_TIFILES_NAME + length];
    name[length] = '\0';
}

GwTiFile *gw_tifiles_decode(const char *name, GBytes *bytes, GError **error)
{
    if (!gw_tifiles_detect(bytes)) {
        gw_fail(error, GW_ERROR_INVALID, _("%s is not a TIFILES file"), name);
        return NULL;
    }
    const uint8_t *header = g_bytes_get_data(bytes, NULL);
    unsigned sectors = header[GW_TIFILES_SECTORS] << 8 | header[GW_TIFILES_SECTORS + 1];
    size_t size = MIN(g_bytes_get_size(bytes) - HEADER, (size_t)sectors * SECTOR);

    g_autoptr(GwTiFile) file =
        gw_ti_file_new("", header[GW_TIFILES_FLAGS], header[GW_TIFILES_RECORD_LENGTH]);
    read_name(header, file->name);
    bool is_whole = is_program(file) ? unpack_program(file, header, sectors, size)
                    : header[GW_TIFILES_RECORD_LENGTH] == 0 ? false
                    : is_variable(file) ? unpack_variable(file, header, sectors, size)
                                        : unpack_fixed(file, header, sectors, size);
    if (!is_whole) {
        gw_fail(error, GW_ERROR_INVALID,
                _("%s is damaged: its contents do not match its TIFILES header"), name);
        return NULL;
    }
    return g_steal_pointer(&file);
}
