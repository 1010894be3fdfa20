#include "formats/disk-image.h"

#include "base/error.h"
#include "formats/tifiles.h"

#include <glib/gi18n.h>

enum {
    SECTOR = GW_TI_SECTOR_SIZE,
    TRACKS = 40,
    MAX_FILES = 127,
    FIRST_DESCRIPTOR = 2,
    FIRST_DATA = 0x22,
    FORMAT_FILLER = 0xE5,

    /* Offsets in sector 0. Sector 1 lists the sectors of the files' descriptors, by name. */
    VOLUME_SECTORS = 10,
    VOLUME_TRACK_SECTORS = 12,
    VOLUME_MARK = 13,
    VOLUME_PROTECTION = 16,
    VOLUME_TRACKS = 17,
    VOLUME_SIDES = 18,
    VOLUME_DENSITY = 19,
    VOLUME_BITMAP = 0x38,

    /* Offsets in a descriptor. */
    FILE_FLAGS = 12, /* and the records per sector */
    FILE_SECTORS = 14,
    FILE_LAST_SECTOR_USE = 16, /* and the length and number of records */
    FILE_CLUSTERS = 28,
};

typedef struct {
    unsigned sides;
    unsigned density;
} Geometry;

static const Geometry geometries[] = {{1, 1}, {2, 1}, {2, 2}};
static const uint8_t disk_mark[] = {'D', 'S', 'K'};

static unsigned count_sectors(const Geometry *geometry)
{
    return geometry->sides * geometry->density * 9 * TRACKS;
}

static unsigned get_word(const uint8_t *bytes)
{
    return bytes[0] << 8 | bytes[1];
}

static void put_word(uint8_t *bytes, unsigned word)
{
    bytes[0] = word >> 8;
    bytes[1] = word & 0xFF;
}

static void put_name(uint8_t *bytes, const char *name)
{
    for (unsigned i = 0; i < GW_TI_NAME_LENGTH; i++)
        bytes[i] = *name ? *name++ : ' ';
}

static void allocate(uint8_t *disk, unsigned first, unsigned count)
{
    for (unsigned sector = first; sector < first + count; sector++)
        disk[VOLUME_BITMAP + sector / 8] |= 1 << sector % 8;
}

static uint8_t *format_disk(const char *volume, const Geometry *geometry)
{
    unsigned sectors = count_sectors(geometry);
    uint8_t *disk = g_malloc0_n(sectors, SECTOR);
    memset(disk + FIRST_DESCRIPTOR * SECTOR, FORMAT_FILLER, (sectors - FIRST_DESCRIPTOR) * SECTOR);
    put_name(disk, volume);
    put_word(disk + VOLUME_SECTORS, sectors);
    disk[VOLUME_TRACK_SECTORS] = 9 * geometry->density;
    memcpy(disk + VOLUME_MARK, disk_mark, sizeof disk_mark);
    disk[VOLUME_PROTECTION] = ' ';
    disk[VOLUME_TRACKS] = TRACKS;
    disk[VOLUME_SIDES] = geometry->sides;
    disk[VOLUME_DENSITY] = geometry->density;
    allocate(disk, 0, FIRST_DESCRIPTOR);
    allocate(disk, sectors, (SECTOR - VOLUME_BITMAP) * 8 - sectors);
    return disk;
}

static unsigned count_file_sectors(const GwNamedFile *file)
{
    return (g_bytes_get_size(file->bytes) - GW_TIFILES_HEADER_SIZE) / SECTOR;
}

static void put_file(uint8_t *disk, const GwNamedFile *file, unsigned index, unsigned first)
{
    const uint8_t *tifiles = g_bytes_get_data(file->bytes, NULL);
    unsigned sectors = count_file_sectors(file);
    uint8_t *descriptor = disk + (FIRST_DESCRIPTOR + index) * SECTOR;
    memset(descriptor, 0, SECTOR);
    put_name(descriptor, file->name);
    memcpy(descriptor + FILE_FLAGS, tifiles + GW_TIFILES_FLAGS, 2);
    put_word(descriptor + FILE_SECTORS, sectors);
    memcpy(descriptor + FILE_LAST_SECTOR_USE, tifiles + GW_TIFILES_LAST_SECTOR_USE, 4);
    if (sectors > 0) {
        /* Twelve bits each, low end first: the first sector, and the file's last in this run. */
        unsigned cluster = first | (sectors - 1) << 12;
        for (unsigned i = 0; i < 3; i++)
            descriptor[FILE_CLUSTERS + i] = cluster >> 8 * i & 0xFF;
    }
    memcpy(disk + first * SECTOR, tifiles + GW_TIFILES_HEADER_SIZE, sectors * SECTOR);
    put_word(disk + SECTOR + 2 * index, FIRST_DESCRIPTOR + index);
    allocate(disk, FIRST_DESCRIPTOR + index, 1);
    allocate(disk, first, sectors);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp((*(GwNamedFile *const *)a)->name, (*(GwNamedFile *const *)b)->name);
}

GBytes *gw_disk_image_encode(const char *volume, GPtrArray *files, GError **error)
{
    unsigned next = MAX(FIRST_DATA, FIRST_DESCRIPTOR + files->len);
    unsigned needed = next;
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    for (unsigned i = 0; i < files->len; i++) {
        needed += count_file_sectors(files->pdata[i]);
        g_ptr_array_add(sorted, files->pdata[i]);
    }
    g_ptr_array_sort(sorted, compare_names);

    for (size_t i = 0; i < G_N_ELEMENTS(geometries) && files->len <= MAX_FILES; i++) {
        unsigned sectors = count_sectors(&geometries[i]);
        if (needed > sectors)
            continue;
        uint8_t *disk = format_disk(volume, &geometries[i]);
        for (unsigned index = 0; index < sorted->len; index++) {
            put_file(disk, sorted->pdata[index], index, next);
            next += count_file_sectors(sorted->pdata[index]);
        }
        return g_bytes_new_take(disk, (size_t)sectors * SECTOR);
    }
    gw_fail(error, GW_ERROR_TOO_LARGE, _("The files do not fit on a 360K disk"));
    return NULL;
}

bool gw_disk_image_detect(GBytes *bytes)
{
    size_t size;
    const uint8_t *disk = g_bytes_get_data(bytes, &size);
    return size >= FIRST_DESCRIPTOR * SECTOR &&
           memcmp(disk + VOLUME_MARK, disk_mark, sizeof disk_mark) == 0 &&
           disk[VOLUME_TRACK_SECTORS] % 9 == 0;
}

static GBytes *get_file(const uint8_t *disk, size_t sectors, const uint8_t *descriptor)
{
    uint8_t header[GW_TIFILES_HEADER_SIZE] = "\aTIFILES";
    memcpy(header + GW_TIFILES_SECTORS, descriptor + FILE_SECTORS, 2);
    memcpy(header + GW_TIFILES_FLAGS, descriptor + FILE_FLAGS, 2);
    memcpy(header + GW_TIFILES_LAST_SECTOR_USE, descriptor + FILE_LAST_SECTOR_USE, 4);
    memcpy(header + GW_TIFILES_NAME, descriptor, GW_TI_NAME_LENGTH);
    g_autoptr(GByteArray) file = g_byte_array_new();
    g_byte_array_append(file, header, sizeof header);

    unsigned done = 0;
    unsigned total = get_word(descriptor + FILE_SECTORS);
    for (unsigned at = FILE_CLUSTERS; done < total; at += 3) {
        if (at + 3 > SECTOR)
            return NULL;
        unsigned cluster = descriptor[at] | descriptor[at + 1] << 8 | descriptor[at + 2] << 16;
        unsigned first = cluster & 0xFFF;
        unsigned end = (cluster >> 12) + 1;
        if (first < FIRST_DESCRIPTOR || end <= done || first + (end - done) > sectors)
            return NULL;
        g_byte_array_append(file, disk + first * SECTOR, (end - done) * SECTOR);
        done = end;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&file));
}

GPtrArray *gw_disk_image_decode(const char *name, GBytes *bytes, GError **error)
{
    if (!gw_disk_image_detect(bytes)) {
        gw_fail(error, GW_ERROR_INVALID, _("%s: not a sector image of a TI disk"), name);
        return NULL;
    }
    const uint8_t *disk = g_bytes_get_data(bytes, NULL);
    size_t sectors = g_bytes_get_size(bytes) / SECTOR;
    g_autoptr(GPtrArray) files = gw_named_files_new();
    for (unsigned index = 0; index < MAX_FILES; index++) {
        unsigned sector = get_word(disk + SECTOR + 2 * index);
        if (sector == 0)
            break;
        GBytes *file = sector < sectors ? get_file(disk, sectors, disk + sector * SECTOR) : NULL;
        if (!file) {
            gw_fail(error, GW_ERROR_INVALID, _("%s: the file descriptor in sector %u is damaged"),
                    name, sector);
            return NULL;
        }
        g_autofree char *file_name =
            g_strndup((const char *)disk + sector * SECTOR, GW_TI_NAME_LENGTH);
        gw_named_files_add(files, file, "%s", g_strchomp(file_name));
    }
    return g_steal_pointer(&files);
}
