/* The disk controller: DSK1 to DSK3, and DSK with a disk's name. */
#pragma once

#include "firmware/files/pab.h"

enum {
    GW_DISK_CRU_BASE = 0x1100,
    GW_DRIVE_BY_NAME = GW_DISK_DRIVES,
};

GwFileStatus gw_disk_serve(GwMachine *machine, GwPab *pab, unsigned drive);
void gw_disk_close_all(GwMachine *machine);

/* Subprograms >10 to >16, with their arguments from >834C and their error code at >8350. */
void gw_disk_subprogram(GwMachine *machine, uint8_t number);

/* Record `index` of the catalog, as a file of INTERNAL, FIXED 38 records has it. */
enum {
    GW_CATALOG_RECORD_LENGTH = 38
};
GwFileStatus gw_disk_read_catalog(GwMachine *machine, unsigned drive, unsigned index,
                                  uint8_t record[GW_CATALOG_RECORD_LENGTH]);
