#include "firmware/files/tape.h"

enum {
    IO_WRITE = 4,
    IO_READ = 5,
    CRU_MOTOR_1 = 22,
    CRU_MOTOR_2 = 23,
    RECORD_SIZE = 64,
    LONGEST_RECORD = 192,
};

/* As in rom/services.gpl. */
enum {
    PAD_STEPS = 0x8358,
    STEP_REWIND = 0x01,
    STEP_RECORD = 0x02,
    STEP_PLAY = 0x04,
    STEP_STOP = 0x08,
};

static size_t whole_records(size_t size)
{
    return (size + RECORD_SIZE - 1) / RECORD_SIZE * RECORD_SIZE;
}

static uint32_t *position_of(GwMachine *machine, unsigned unit)
{
    return &machine->services.files.tape_positions[unit];
}

static GwFileStatus stop(GwMachine *machine, unsigned unit)
{
    return gw_host_ask(machine, (GwHostRequest){.operation = GW_HOST_TAPE_STOP, .unit = unit})
        .status;
}

static GwFileStatus record(GwMachine *machine, unsigned unit, uint16_t buffer, size_t size)
{
    size = CLAMP(whole_records(size), RECORD_SIZE, GW_VDP_RAM_SIZE);
    g_autoptr(GBytes) data = gw_vdp_copy_out(machine, buffer, size);
    GwHostRequest request = {
        .operation = GW_HOST_TAPE_WRITE, .unit = unit, .index = *position_of(machine, unit)};
    GwFileStatus status = gw_host_send(machine, request, data).status;
    if (status == GW_FILE_OK)
        ++*position_of(machine, unit);
    return status;
}

static GwFileStatus record_and_stop(GwMachine *machine, unsigned unit, uint16_t buffer, size_t size)
{
    GwFileStatus status = record(machine, unit, buffer, size);
    return status == GW_FILE_OK ? stop(machine, unit) : status;
}

static GwHostReply play(GwMachine *machine, unsigned unit)
{
    GwHostRequest request = {
        .operation = GW_HOST_TAPE_READ, .unit = unit, .index = *position_of(machine, unit)};
    GwHostReply block = gw_host_ask(machine, request);
    if (block.status == GW_FILE_OK)
        ++*position_of(machine, unit);
    return block;
}

/* Rewinds at the end, as the user would. */
static GwHostReply play_round(GwMachine *machine, unsigned unit)
{
    GwHostReply block = play(machine, unit);
    if (block.status != GW_FILE_END_OF_FILE)
        return block;
    *position_of(machine, unit) = 0;
    return play(machine, unit);
}

/* A tape has no end mark: past its last block there is just no data to be found. */
static GwFileStatus deliver(GwMachine *machine, GwHostReply block, uint16_t buffer, size_t room)
{
    if (block.status != GW_FILE_OK || block.size > whole_records(room))
        return GW_FILE_DEVICE_ERROR;
    gw_vdp_copy_in(machine, buffer, block.data, block.size);
    return GW_FILE_OK;
}

static bool can_open(const GwPab *pab)
{
    return (pab->mode == GW_MODE_INPUT || pab->mode == GW_MODE_OUTPUT) && !pab->is_relative &&
           !(pab->type & GW_FILE_VARIABLE) && pab->record_length <= LONGEST_RECORD;
}

static GwFileStatus rewind_tape(GwMachine *machine, unsigned unit)
{
    *position_of(machine, unit) = 0;
    return stop(machine, unit);
}

static GwFileStatus open_tape(GwMachine *machine, GwPab *pab, unsigned unit)
{
    if (pab->record_length <= LONGEST_RECORD)
        pab->record_length = MAX(whole_records(pab->record_length), RECORD_SIZE);
    return can_open(pab) ? rewind_tape(machine, unit) : GW_FILE_ILLEGAL_OPERATION;
}

static GwFileStatus read_record(GwMachine *machine, GwPab *pab, unsigned unit)
{
    if (pab->mode != GW_MODE_INPUT)
        return GW_FILE_ILLEGAL_OPERATION;
    GwHostReply block = play(machine, unit);
    GwFileStatus status = deliver(machine, block, pab->buffer, pab->record_length);
    if (status == GW_FILE_OK)
        pab->count = MIN(block.size, pab->record_length);
    return status;
}

static GwFileStatus load(GwMachine *machine, const GwPab *pab, unsigned unit)
{
    GwFileStatus status = deliver(machine, play_round(machine, unit), pab->buffer, pab->record);
    stop(machine, unit);
    return status;
}

static uint8_t steps_for(const GwPab *pab)
{
    switch (pab->opcode) {
    case GW_PAB_OPEN:
        if (!can_open(pab))
            return 0;
        return STEP_REWIND | (pab->mode == GW_MODE_INPUT ? STEP_PLAY : STEP_RECORD);
    case GW_PAB_RESTORE:
        return STEP_REWIND;
    case GW_PAB_LOAD:
        return STEP_REWIND | STEP_PLAY | STEP_STOP;
    case GW_PAB_SAVE:
        return STEP_REWIND | STEP_RECORD | STEP_STOP;
    case GW_PAB_CLOSE:
    case GW_PAB_DELETE:
        return STEP_STOP;
    default:
        return 0;
    }
}

void gw_tape_plan_prompts(GwMachine *machine)
{
    GwPab pab;
    gw_pab_read(machine, &pab);
    gw_pad_set(machine, PAD_STEPS, steps_for(&pab));
}

/* Where the GPL guide and the console disagree, this follows the console. */
GwFileStatus gw_tape_serve(GwMachine *machine, GwPab *pab, unsigned unit)
{
    switch (pab->opcode) {
    case GW_PAB_OPEN:
        return open_tape(machine, pab, unit);
    case GW_PAB_CLOSE:
    case GW_PAB_DELETE:
        return stop(machine, unit);
    case GW_PAB_RESTORE:
        return rewind_tape(machine, unit);
    case GW_PAB_READ:
        return read_record(machine, pab, unit);
    case GW_PAB_WRITE:
        if (pab->mode == GW_MODE_INPUT)
            return GW_FILE_ILLEGAL_OPERATION;
        return record(machine, unit, pab->buffer, MAX(pab->count, pab->record_length));
    case GW_PAB_LOAD:
        return load(machine, pab, unit);
    case GW_PAB_SAVE:
        *position_of(machine, unit) = 0;
        return record_and_stop(machine, unit, pab->buffer, pab->record);
    case GW_PAB_STATUS:
        return GW_FILE_OK;
    default:
        return GW_FILE_ILLEGAL_OPERATION;
    }
}

static GwFileStatus verify(GwMachine *machine, GwHostReply block, uint16_t buffer, size_t size)
{
    if (block.status != GW_FILE_OK || block.size > whole_records(size))
        return GW_FILE_DEVICE_ERROR;
    g_autoptr(GBytes) memory = gw_vdp_copy_out(machine, buffer, block.size);
    bool is_same = memcmp(g_bytes_get_data(memory, NULL), block.data, block.size) == 0;
    return is_same ? GW_FILE_OK : GW_FILE_DEVICE_ERROR;
}

void gw_tape_transfer(GwMachine *machine, uint8_t operation, uint16_t list)
{
    uint16_t size = gw_pad_get_word(machine, list), buffer = gw_pad_get_word(machine, list + 2);
    unsigned unit = gw_console_read_cru(&machine->console, CRU_MOTOR_2) &&
                    !gw_console_read_cru(&machine->console, CRU_MOTOR_1);
    GwFileStatus status = operation == IO_WRITE ? record_and_stop(machine, unit, buffer, size)
                          : operation == IO_READ
                              ? deliver(machine, play_round(machine, unit), buffer, size)
                              : verify(machine, play_round(machine, unit), buffer, size);
    if (operation != IO_WRITE || status != GW_FILE_OK)
        gw_pad_set(machine, GW_PAD_STATUS, status == GW_FILE_OK ? 0 : GW_GPL_FLAG_CONDITION);
}
