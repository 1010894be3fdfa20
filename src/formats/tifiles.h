/* A file of a TI disk, and the TIFILES container that holds one on other systems. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* As in a disk's file descriptor. None of them set is DISPLAY, FIXED. */
enum {
    GW_TI_FILE_PROGRAM = 0x01,
    GW_TI_FILE_INTERNAL = 0x02,
    GW_TI_FILE_PROTECTED = 0x08,
    GW_TI_FILE_VARIABLE = 0x80,
};

/* Offsets in the header. The file's sectors follow it, exactly as they lie on a disk. */
enum {
    GW_TIFILES_SECTORS = 8, /* high byte first */
    GW_TIFILES_FLAGS = 10,
    GW_TIFILES_RECORDS_PER_SECTOR = 11,
    GW_TIFILES_LAST_SECTOR_USE = 12,
    GW_TIFILES_RECORD_LENGTH = 13,
    GW_TIFILES_RECORDS = 14, /* low byte first; sectors, if records vary in length */
    GW_TIFILES_NAME = 16,
    GW_TIFILES_HEADER_SIZE = 128,
};

enum {
    GW_TI_SECTOR_SIZE = 256,
    GW_TI_NAME_LENGTH = 10,
};

typedef struct {
    char name[GW_TI_NAME_LENGTH + 1]; /* may be empty */
    uint8_t flags;
    uint8_t record_length; /* 0 for a program, otherwise at least 1 */
    GPtrArray *records;    /* GBytes; a program has one, of any size */
} GwTiFile;

GwTiFile *gw_ti_file_new(const char *name, uint8_t flags, uint8_t record_length);
void gw_ti_file_free(GwTiFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTiFile, gw_ti_file_free)

/* Cuts the data to the record length, and fills a fixed record up with zeros. Records that are
 * missing before `index` are added empty. */
void gw_ti_file_set_record(GwTiFile *file, unsigned index, const void *data, size_t size);
void gw_ti_file_append(GwTiFile *file, const void *data, size_t size);

/* All records joined: a program's image, or the text of an object file. */
GBytes *gw_ti_file_join(const GwTiFile *file);
unsigned gw_ti_file_count_sectors(const GwTiFile *file);

bool gw_tifiles_detect(GBytes *bytes);
/* Errors start with `name`. */
GwTiFile *gw_tifiles_decode(const char *name, GBytes *bytes, GError **error);
/* The file must have fewer than 65,536 sectors and fixed records. */
GBytes *gw_tifiles_encode(const GwTiFile *file);
