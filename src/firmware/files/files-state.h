/* What a machine remembers of its files. Plain data, and untrusted after a restore. */
#pragma once

#include "firmware/files/host.h"

enum {
    GW_MOST_OPEN_FILES = 16
};

typedef enum {
    GW_SLOT_FREE,
    GW_SLOT_OPEN,
    GW_SLOT_SPENT, /* after an error: still usable, but the next OPEN may take its place */
} GwSlotState;

typedef struct {
    uint8_t state; /* GwSlotState */
    uint8_t drive;
    uint8_t type;
    uint8_t record_length;
    uint8_t mode;
    char name[GW_FILE_NAME_SIZE]; /* empty for the catalog */
    uint32_t position;            /* among records of variable length */
} GwOpenFile;

typedef struct {
    uint32_t requests;
    uint32_t file_limit; /* 0 until a program chooses one */
    uint32_t tape_positions[GW_TAPE_UNITS];
    GwOpenFile files[GW_MOST_OPEN_FILES];
} GwFilesState;
