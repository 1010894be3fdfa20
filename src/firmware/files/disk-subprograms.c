/* The controller's lower level, which file managers and copiers use. A folder has no sectors of
 * its own, so reading one and formatting give the device error. */
#include "firmware/files/disk.h"

enum {
    PROTECT = 0x12,
    RENAME = 0x13,
    READ_SECTORS = 0x14,
    WRITE_SECTORS = 0x15,
    SET_FILE_LIMIT = 0x16,
};

enum {
    PAD_DRIVE = 0x834C, /* or the number of files */
    PAD_COUNT = 0x834D, /* of sectors; or the protection */
    PAD_NAME = 0x834E,
    PAD_EXTRA = 0x8350, /* the old name, or the place of the block below; then the error */
};

/* A block in the scratchpad. For the file's own description, the sector is the count of all. */
enum {
    BLOCK_BUFFER = 0,
    BLOCK_SECTOR = 2,
};

enum {
    VDP_TOP_WITHOUT_BUFFERS = 0x3DE9,
    FILE_BUFFER_SIZE = 518,
};

static GwHostRequest name_file(GwMachine *machine, GwHostOperation operation, uint16_t pointer)
{
    GwHostRequest request = {.operation = operation, .unit = gw_pad_get(machine, PAD_DRIVE) - 1};
    uint16_t name = gw_pad_get_word(machine, pointer);
    for (unsigned i = 0; i < GW_FILE_NAME_SIZE - 1; i++) {
        char character =
            (char)gw_trap_read(machine, GW_SPACE_VDP, (name + i) & GW_VDP_ADDRESS_MASK);
        if (character == ' ' || character == '\0')
            break;
        request.name[i] = character;
    }
    return request;
}

static GwFileStatus ask_and_close(GwMachine *machine, GwHostRequest request)
{
    GwFileStatus status = gw_host_ask(machine, request).status;
    request.operation = GW_HOST_CLOSE;
    gw_host_ask(machine, request);
    return status;
}

static GwFileStatus protect(GwMachine *machine)
{
    GwHostRequest request = name_file(machine, GW_HOST_PROTECT, PAD_NAME);
    request.type = gw_pad_get(machine, PAD_COUNT) ? GW_FILE_PROTECTED : 0;
    return ask_and_close(machine, request);
}

static GwFileStatus rename_file(GwMachine *machine)
{
    GwHostRequest renamed = name_file(machine, GW_HOST_RENAME, PAD_NAME);
    GwHostRequest request = name_file(machine, GW_HOST_RENAME, PAD_EXTRA);
    request.data = (const uint8_t *)renamed.name;
    request.size = strlen(renamed.name);
    return ask_and_close(machine, request);
}

static uint16_t find_block(GwMachine *machine)
{
    return GW_PAD + gw_pad_get(machine, PAD_EXTRA);
}

static void deliver_sectors(GwMachine *machine, GwHostReply file)
{
    uint16_t block = find_block(machine);
    unsigned count = gw_pad_get(machine, PAD_COUNT);
    if (count == 0) {
        for (unsigned i = 0; i < GW_SECTOR_INFO_SIZE; i++)
            gw_pad_set(machine, block + BLOCK_SECTOR + i, file.data[i]);
        return;
    }
    unsigned sectors = (file.size - GW_SECTOR_INFO_SIZE) / GW_SECTOR_SIZE;
    unsigned first = MIN(gw_pad_get_word(machine, block + BLOCK_SECTOR), sectors);
    count = MIN(count, sectors - first);
    gw_vdp_copy_in(machine, gw_pad_get_word(machine, block + BLOCK_BUFFER),
                   file.data + GW_SECTOR_INFO_SIZE + first * GW_SECTOR_SIZE,
                   count * GW_SECTOR_SIZE);
    gw_pad_set(machine, PAD_COUNT, count);
}

static GwFileStatus read_sectors(GwMachine *machine)
{
    GwHostRequest request = name_file(machine, GW_HOST_READ_SECTORS, PAD_NAME);
    GwHostReply file = gw_host_ask(machine, request);
    if (file.status != GW_FILE_OK)
        return file.status;
    deliver_sectors(machine, file);
    request.operation = GW_HOST_CLOSE;
    return gw_host_ask(machine, request).status;
}

static GwFileStatus write_sectors(GwMachine *machine)
{
    GwHostRequest request = name_file(machine, GW_HOST_WRITE_SECTORS, PAD_NAME);
    uint16_t block = find_block(machine);
    unsigned count = gw_pad_get(machine, PAD_COUNT);
    if (count == 0) {
        uint8_t info[GW_SECTOR_INFO_SIZE];
        for (unsigned i = 0; i < sizeof info; i++)
            info[i] = gw_pad_get(machine, block + BLOCK_SECTOR + i);
        request.operation = GW_HOST_ALLOCATE;
        request.data = info;
        request.size = sizeof info;
        return gw_host_ask(machine, request).status;
    }
    request.index = gw_pad_get_word(machine, block + BLOCK_SECTOR);
    g_autoptr(GBytes) data = gw_vdp_copy_out(
        machine, gw_pad_get_word(machine, block + BLOCK_BUFFER), count * GW_SECTOR_SIZE);
    return gw_host_send(machine, request, data).status;
}

static GwFileStatus set_file_limit(GwMachine *machine)
{
    unsigned limit = gw_pad_get(machine, PAD_DRIVE);
    if (limit == 0 || limit > GW_MOST_OPEN_FILES)
        return GW_FILE_NO_SPACE;
    machine->services.files.file_limit = limit;
    gw_pad_set_word(machine, GW_PAD_VDP_TOP, VDP_TOP_WITHOUT_BUFFERS - limit * FILE_BUFFER_SIZE);
    return GW_FILE_OK;
}

static GwFileStatus run(GwMachine *machine, uint8_t number)
{
    switch (number) {
    case PROTECT:
        return protect(machine);
    case RENAME:
        return rename_file(machine);
    case READ_SECTORS:
        return read_sectors(machine);
    case WRITE_SECTORS:
        return write_sectors(machine);
    case SET_FILE_LIMIT:
        return set_file_limit(machine);
    default:
        return GW_FILE_DEVICE_ERROR;
    }
}

void gw_disk_subprogram(GwMachine *machine, uint8_t number)
{
    /* Link routines look for the code in the top three bits, as in a PAB. */
    gw_pad_set(machine, PAD_EXTRA, run(machine, number) << 5);
}
