#include "firmware/files/pab.h"

enum {
    OPCODE = 0,
    FLAGS = 1,
    BUFFER = 2,
    RECORD_LENGTH = 4,
    COUNT = 5,
    RECORD = 6,
    STATUS = 8,
    NAME_LENGTH = 9,
    NAME = 10,
};

enum {
    FLAG_RELATIVE = 0x01,
    FLAG_INTERNAL = 0x08,
    FLAG_VARIABLE = 0x10,
    MODE_SHIFT = 1,
    ERROR_SHIFT = 5,
};

/* About what a RAM disk takes: nobody wants to wait for an emulated motor. */
enum {
    CYCLES_PER_REQUEST = 6000,
    CYCLES_PER_BYTE = 60,
};

static uint8_t get(GwMachine *machine, unsigned address)
{
    return gw_trap_read(machine, GW_SPACE_VDP, address & GW_VDP_ADDRESS_MASK);
}

static void put(GwMachine *machine, unsigned address, uint8_t byte)
{
    gw_trap_write(machine, GW_SPACE_VDP, address & GW_VDP_ADDRESS_MASK, byte);
}

void gw_pab_read(GwMachine *machine, GwPab *pab)
{
    unsigned device_length = gw_pad_get(machine, GW_PAD_NAME_LENGTH + 1);
    uint16_t at = gw_pad_get_word(machine, GW_PAD_NAME_POINTER) - device_length - NAME;
    uint8_t flags = get(machine, at + FLAGS);
    *pab = (GwPab){
        .address = at,
        .opcode = get(machine, at + OPCODE),
        .mode = flags >> MODE_SHIFT & 3,
        .type = (flags & FLAG_INTERNAL ? GW_FILE_INTERNAL : 0) |
                (flags & FLAG_VARIABLE ? GW_FILE_VARIABLE : 0),
        .is_relative = flags & FLAG_RELATIVE,
        .buffer = get(machine, at + BUFFER) << 8 | get(machine, at + BUFFER + 1),
        .record_length = get(machine, at + RECORD_LENGTH),
        .count = get(machine, at + COUNT),
        .record = get(machine, at + RECORD) << 8 | get(machine, at + RECORD + 1),
        .status = get(machine, at + STATUS),
    };
    unsigned length = get(machine, at + NAME_LENGTH);
    for (unsigned i = device_length; i < length; i++) {
        /* A zero byte must not cut the name short; DEL is as wrong in a name. */
        uint8_t byte = get(machine, at + NAME + i);
        pab->path[i - device_length] = (char)(byte ? byte : 0x7F);
    }
}

/* Leaves alone what has not changed, for the sake of watchpoints. */
static void update(GwMachine *machine, unsigned address, uint8_t byte)
{
    if (gw_machine_peek(machine, GW_SPACE_VDP, address & GW_VDP_ADDRESS_MASK) != byte)
        put(machine, address, byte);
}

void gw_pab_finish(GwMachine *machine, const GwPab *pab, GwFileStatus status)
{
    uint8_t flags = get(machine, pab->address + FLAGS) & ((1 << ERROR_SHIFT) - 1);
    update(machine, pab->address + FLAGS, flags | status << ERROR_SHIFT);
    update(machine, pab->address + RECORD_LENGTH, pab->record_length);
    update(machine, pab->address + COUNT, pab->count);
    update(machine, pab->address + RECORD, pab->record >> 8);
    update(machine, pab->address + RECORD + 1, pab->record & 0xFF);
    update(machine, pab->address + STATUS, pab->status);
}

GBytes *gw_vdp_copy_out(GwMachine *machine, uint16_t address, size_t size)
{
    uint8_t *data = g_malloc(size);
    for (size_t i = 0; i < size; i++)
        data[i] = get(machine, address + i);
    gw_trap_charge(machine, size * CYCLES_PER_BYTE);
    return g_bytes_new_take(data, size);
}

void gw_vdp_copy_in(GwMachine *machine, uint16_t address, const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        put(machine, address + i, data[i]);
    gw_trap_charge(machine, size * CYCLES_PER_BYTE);
}

GwHostReply gw_host_ask(GwMachine *machine, GwHostRequest request)
{
    GwHost *host = machine->setup.host;
    request.serial = machine->services.files.requests++;
    request.name[GW_FILE_NAME_SIZE - 1] = '\0';
    gw_trap_charge(machine, CYCLES_PER_REQUEST);
    return host ? host->serve(host, &request) : (GwHostReply){.status = GW_FILE_DEVICE_ERROR};
}

GwHostReply gw_host_send(GwMachine *machine, GwHostRequest request, GBytes *data)
{
    request.data = g_bytes_get_data(data, &request.size);
    return gw_host_ask(machine, request);
}
