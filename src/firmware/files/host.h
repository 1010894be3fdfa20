/* The one door from the machine to the files outside it. The machine keeps which files are open
 * and where it stands in them; the host only stores. So a machine can be copied and wound back. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The codes of a PAB. Its code 0, for an unknown device, is the link routine's business. */
typedef enum {
    GW_FILE_OK,
    GW_FILE_WRITE_PROTECTED,
    GW_FILE_BAD_ATTRIBUTE,
    GW_FILE_ILLEGAL_OPERATION,
    GW_FILE_NO_SPACE,
    GW_FILE_END_OF_FILE,
    GW_FILE_DEVICE_ERROR,
    GW_FILE_ERROR, /* mostly: no such file */
} GwFileStatus;

/* The bits of a file's type, as in a disk's file descriptor. */
enum {
    GW_FILE_PROGRAM = 0x01,
    GW_FILE_INTERNAL = 0x02,
    GW_FILE_PROTECTED = 0x08,
    GW_FILE_VARIABLE = 0x80,
};

enum {
    GW_DISK_DRIVES = 3,
    GW_TAPE_UNITS = 2,
    GW_FILE_NAME_SIZE = 11,
    GW_SECTOR_SIZE = 256,
    GW_SECTOR_INFO_SIZE = 8, /* sectors, type, records a sector, last use, length, records */
};

typedef enum {
    GW_HOST_DESCRIBE,      /* name -> type, record_length, count of records */
    GW_HOST_CREATE,        /* name, type, record_length: an empty file in the place of any other */
    GW_HOST_READ,          /* name, index -> data; a program is one record */
    GW_HOST_WRITE,         /* name, index, data */
    GW_HOST_TRUNCATE,      /* name: keeps `index` records */
    GW_HOST_CLOSE,         /* name: what was written becomes lasting */
    GW_HOST_DELETE,        /* name */
    GW_HOST_RENAME,        /* name, the new name as data */
    GW_HOST_PROTECT,       /* name, type */
    GW_HOST_READ_SECTORS,  /* name -> data: the sector info, then all sectors */
    GW_HOST_ALLOCATE,      /* name, the sector info as data: a new file of blank sectors */
    GW_HOST_WRITE_SECTORS, /* name, the first one's index, data */
    GW_HOST_VOLUME,        /* -> the name as data, sectors in all, count of free ones */
    GW_HOST_LIST,          /* index -> the name as data, type, record_length, sectors */
    GW_HOST_TAPE_READ,     /* index -> data, count of blocks on the tape */
    GW_HOST_TAPE_WRITE,    /* index, data: the tape ends after this block */
    GW_HOST_TAPE_STOP,     /* what was recorded becomes lasting */
    GW_HOST_PRINT,         /* data */
} GwHostOperation;

typedef struct {
    uint32_t serial; /* counts the machine's requests from 0 at power-on */
    GwHostOperation operation;
    unsigned unit; /* drive or recorder, from 0 */
    char name[GW_FILE_NAME_SIZE];
    uint8_t type, record_length;
    unsigned index;
    const uint8_t *data;
    size_t size;
} GwHostRequest;

typedef struct {
    GwFileStatus status;
    bool is_missing; /* the cause of GW_FILE_ERROR */
    uint8_t type, record_length;
    unsigned count, sectors;
    const uint8_t *data; /* valid until the next request */
    size_t size;
} GwHostReply;

typedef struct GwHost GwHost;
struct GwHost {
    GwHostReply (*serve)(GwHost *host, const GwHostRequest *request);
};
