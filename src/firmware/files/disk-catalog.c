/* A record holds a name and three numbers, each behind its length. The first is the disk's:
 * name, 0, sectors, free sectors. A file's has its name, kind, sectors and record length. Those
 * after the last file are empty. */
#include "firmware/files/disk.h"

#include "firmware/float/real.h"

enum {
    LEAST_RECORDS = 128
};

static int kind_of(uint8_t type)
{
    int kind = type & GW_FILE_PROGRAM
                   ? 5
                   : 1 + (type & GW_FILE_VARIABLE ? 1 : 0) + (type & GW_FILE_INTERNAL ? 2 : 0);
    return type & GW_FILE_PROTECTED ? -kind : kind;
}

static void fill_record(uint8_t *record, const GwHostReply *named, const int numbers[3])
{
    memset(record, 0, GW_CATALOG_RECORD_LENGTH);
    size_t length = MIN(named->size, GW_FILE_NAME_SIZE - 1);
    *record++ = length;
    for (size_t i = 0; i < length; i++)
        *record++ = named->data[i];
    for (int i = 0; i < 3; i++) {
        *record++ = GW_REAL_SIZE;
        gw_real_pack(gw_real_from_integer(numbers[i]), record);
        record += GW_REAL_SIZE;
    }
}

GwFileStatus gw_disk_read_catalog(GwMachine *machine, unsigned drive, unsigned index,
                                  uint8_t record[GW_CATALOG_RECORD_LENGTH])
{
    GwHostRequest request = {.operation = index == 0 ? GW_HOST_VOLUME : GW_HOST_LIST,
                             .unit = drive};
    request.index = index == 0 ? 0 : index - 1;
    GwHostReply entry = gw_host_ask(machine, request);
    if (entry.status == GW_FILE_END_OF_FILE && index < MAX(LEAST_RECORDS, entry.count + 2))
        fill_record(record, &entry, (int[]){0, 0, 0});
    else if (entry.status != GW_FILE_OK)
        return entry.status;
    else if (index == 0)
        fill_record(record, &entry, (int[]){0, entry.sectors, entry.count});
    else /* a file's descriptor takes a sector too */
        fill_record(record, &entry,
                    (int[]){kind_of(entry.type), entry.sectors + 1, entry.record_length});
    return GW_FILE_OK;
}
