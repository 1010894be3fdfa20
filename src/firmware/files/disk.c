#include "firmware/files/disk.h"

enum {
    DEFAULT_FILE_LIMIT = 3,
    DEFAULT_RECORD_LENGTH = 80,
    RECORD_TYPE = GW_FILE_PROGRAM | GW_FILE_INTERNAL | GW_FILE_VARIABLE,
};

/* The answer to STATUS. */
enum {
    STATUS_MISSING = 0x80,
    STATUS_PROTECTED = 0x40,
    STATUS_INTERNAL = 0x10,
    STATUS_PROGRAM = 0x08,
    STATUS_VARIABLE = 0x04,
    STATUS_AT_END = 0x01,
};

static GwHostRequest request_for(const GwOpenFile *file, GwHostOperation operation, unsigned index)
{
    GwHostRequest request = {.operation = operation,
                             .unit = file->drive,
                             .type = file->type,
                             .record_length = file->record_length,
                             .index = index};
    memcpy(request.name, file->name, sizeof request.name);
    return request;
}

static GwHostReply ask(GwMachine *machine, const GwOpenFile *file, GwHostOperation operation,
                       unsigned index)
{
    return gw_host_ask(machine, request_for(file, operation, index));
}

static bool is_catalog(const GwOpenFile *file)
{
    return file->name[0] == '\0';
}

static bool is_variable(const GwOpenFile *file)
{
    return file->type & GW_FILE_VARIABLE;
}

static bool can_read(const GwOpenFile *file)
{
    return file->mode == GW_MODE_INPUT || file->mode == GW_MODE_UPDATE;
}

/* Fixed records are always reached by the number in the PAB, in sequential files too. */
static unsigned position_of(const GwOpenFile *file, const GwPab *pab)
{
    return is_variable(file) ? file->position : pab->record;
}

static void advance(GwOpenFile *file, GwPab *pab)
{
    if (is_variable(file))
        file->position++;
    else
        pab->record++;
}

static GwOpenFile *find_open(GwMachine *machine, const GwOpenFile *named)
{
    for (unsigned i = 0; i < GW_MOST_OPEN_FILES; i++) {
        GwOpenFile *file = &machine->services.files.files[i];
        if (file->state != GW_SLOT_FREE && file->drive == named->drive &&
            g_ascii_strncasecmp(file->name, named->name, sizeof file->name) == 0)
            return file;
    }
    return NULL;
}

static GwFileStatus close_file(GwMachine *machine, GwOpenFile *file)
{
    GwFileStatus status = ask(machine, file, GW_HOST_CLOSE, 0).status;
    *file = (GwOpenFile){0};
    return status;
}

void gw_disk_close_all(GwMachine *machine)
{
    for (unsigned i = 0; i < GW_MOST_OPEN_FILES; i++) {
        if (machine->services.files.files[i].state != GW_SLOT_FREE)
            close_file(machine, &machine->services.files.files[i]);
    }
}

/* TI's controller closes a file at an error, so programs may leave one open after its end. */
static GwOpenFile *take_slot(GwMachine *machine)
{
    GwFilesState *state = &machine->services.files;
    unsigned limit = state->file_limit ? state->file_limit : DEFAULT_FILE_LIMIT;
    GwOpenFile *spent = NULL;
    for (unsigned i = 0; i < MIN(limit, GW_MOST_OPEN_FILES); i++) {
        if (state->files[i].state == GW_SLOT_FREE)
            return &state->files[i];
        if (state->files[i].state == GW_SLOT_SPENT)
            spent = &state->files[i];
    }
    if (spent)
        close_file(machine, spent);
    return spent;
}

static GwFileStatus open_catalog(GwMachine *machine, GwOpenFile *file)
{
    if (file->record_length == 0)
        file->record_length = GW_CATALOG_RECORD_LENGTH;
    if (file->mode != GW_MODE_INPUT || file->type != GW_FILE_INTERNAL ||
        file->record_length != GW_CATALOG_RECORD_LENGTH)
        return GW_FILE_BAD_ATTRIBUTE;
    return ask(machine, file, GW_HOST_VOLUME, 0).status;
}

static GwFileStatus open_records(GwMachine *machine, GwOpenFile *file)
{
    GwHostReply old = {.status = GW_FILE_ERROR};
    if (file->mode != GW_MODE_OUTPUT)
        old = ask(machine, file, GW_HOST_DESCRIBE, 0);
    if (old.is_missing ? file->mode != GW_MODE_INPUT : file->mode == GW_MODE_OUTPUT) {
        if (file->record_length == 0)
            file->record_length = DEFAULT_RECORD_LENGTH;
        return ask(machine, file, GW_HOST_CREATE, 0).status;
    }
    if (old.status != GW_FILE_OK)
        return old.status;
    if (file->record_length == 0)
        file->record_length = old.record_length;
    if ((old.type & RECORD_TYPE) != file->type || old.record_length != file->record_length)
        return GW_FILE_BAD_ATTRIBUTE;
    if ((old.type & GW_FILE_PROTECTED) && file->mode != GW_MODE_INPUT)
        return GW_FILE_WRITE_PROTECTED;
    if (file->mode == GW_MODE_APPEND)
        file->position = old.count;
    return GW_FILE_OK;
}

static GwFileStatus open_file(GwMachine *machine, GwPab *pab, GwOpenFile file)
{
    file.type = pab->type;
    file.mode = pab->mode;
    file.record_length = pab->record_length;
    if (is_variable(&file) ? pab->is_relative : pab->mode == GW_MODE_APPEND)
        return GW_FILE_BAD_ATTRIBUTE;
    GwOpenFile *slot = find_open(machine, &file);
    if (slot)
        close_file(machine, slot);
    else if (!(slot = take_slot(machine)))
        return GW_FILE_NO_SPACE;

    GwFileStatus status =
        is_catalog(&file) ? open_catalog(machine, &file) : open_records(machine, &file);
    if (status != GW_FILE_OK) {
        close_file(machine, &file);
        return status;
    }
    file.state = GW_SLOT_OPEN;
    *slot = file;
    pab->record_length = file.record_length;
    pab->record = 0;
    return GW_FILE_OK;
}

static GwFileStatus read_record(GwMachine *machine, GwPab *pab, GwOpenFile *file)
{
    if (!can_read(file))
        return GW_FILE_ILLEGAL_OPERATION;
    uint8_t entry[GW_CATALOG_RECORD_LENGTH];
    GwHostReply reply = {.data = entry, .size = sizeof entry};
    if (is_catalog(file))
        reply.status = gw_disk_read_catalog(machine, file->drive, pab->record, entry);
    else
        reply = ask(machine, file, GW_HOST_READ, position_of(file, pab));
    if (reply.status != GW_FILE_OK)
        return reply.status;
    pab->count = MIN(reply.size, file->record_length);
    gw_vdp_copy_in(machine, pab->buffer, reply.data, pab->count);
    advance(file, pab);
    return GW_FILE_OK;
}

static GwFileStatus write_record(GwMachine *machine, GwPab *pab, GwOpenFile *file)
{
    if (file->mode == GW_MODE_INPUT)
        return GW_FILE_ILLEGAL_OPERATION;
    if (is_variable(file) && file->mode == GW_MODE_UPDATE) /* the rest of the file is lost */
        ask(machine, file, GW_HOST_TRUNCATE, file->position);
    size_t size = is_variable(file) ? MIN(pab->count, file->record_length) : file->record_length;
    g_autoptr(GBytes) data = gw_vdp_copy_out(machine, pab->buffer, size);
    GwHostRequest request = request_for(file, GW_HOST_WRITE, position_of(file, pab));
    GwFileStatus status = gw_host_send(machine, request, data).status;
    if (status == GW_FILE_OK)
        advance(file, pab);
    return status;
}

static GwFileStatus restore(GwPab *pab, GwOpenFile *file)
{
    if (!can_read(file))
        return GW_FILE_ILLEGAL_OPERATION;
    file->position = 0;
    if (!pab->is_relative)
        pab->record = 0;
    return GW_FILE_OK;
}

static GwFileStatus scratch_record(GwMachine *machine, const GwPab *pab, const GwOpenFile *file)
{
    if (!pab->is_relative || is_variable(file) || file->mode == GW_MODE_INPUT)
        return GW_FILE_ILLEGAL_OPERATION;
    if (pab->record >= ask(machine, file, GW_HOST_DESCRIBE, 0).count)
        return GW_FILE_END_OF_FILE;
    return ask(machine, file, GW_HOST_WRITE, pab->record).status;
}

static GwFileStatus use_open_file(GwMachine *machine, GwPab *pab, GwOpenFile *file)
{
    if (!file)
        return GW_FILE_ERROR;
    if (pab->opcode == GW_PAB_CLOSE)
        return close_file(machine, file);
    GwFileStatus status = pab->opcode == GW_PAB_READ      ? read_record(machine, pab, file)
                          : pab->opcode == GW_PAB_WRITE   ? write_record(machine, pab, file)
                          : pab->opcode == GW_PAB_RESTORE ? restore(pab, file)
                                                          : scratch_record(machine, pab, file);
    file->state = status == GW_FILE_OK ? GW_SLOT_OPEN : GW_SLOT_SPENT;
    return status;
}

static GwFileStatus load(GwMachine *machine, const GwPab *pab, const GwOpenFile *file)
{
    GwHostReply reply = ask(machine, file, GW_HOST_DESCRIBE, 0);
    if (reply.status != GW_FILE_OK)
        return reply.status;
    if (!(reply.type & GW_FILE_PROGRAM))
        return GW_FILE_ERROR;
    reply = ask(machine, file, GW_HOST_READ, 0);
    if (reply.size > pab->record)
        return GW_FILE_NO_SPACE;
    gw_vdp_copy_in(machine, pab->buffer, reply.data, reply.size);
    return reply.status;
}

static GwFileStatus save(GwMachine *machine, const GwPab *pab, GwOpenFile file)
{
    file.type = GW_FILE_PROGRAM;
    GwFileStatus status = ask(machine, &file, GW_HOST_CREATE, 0).status;
    if (status != GW_FILE_OK)
        return status;
    g_autoptr(GBytes) data = gw_vdp_copy_out(machine, pab->buffer, pab->record);
    return gw_host_send(machine, request_for(&file, GW_HOST_WRITE, 0), data).status;
}

static GwFileStatus delete_file(GwMachine *machine, const GwOpenFile *file)
{
    GwHostReply reply = ask(machine, file, GW_HOST_DELETE, 0);
    return reply.is_missing ? GW_FILE_OK : reply.status;
}

/* LOAD, SAVE and DELETE need no OPEN, and end one. */
static GwFileStatus use_whole_file(GwMachine *machine, const GwPab *pab, GwOpenFile *named)
{
    if (is_catalog(named))
        return GW_FILE_ERROR;
    GwOpenFile *open = find_open(machine, named);
    if (open)
        close_file(machine, open);
    GwFileStatus status = pab->opcode == GW_PAB_LOAD   ? load(machine, pab, named)
                          : pab->opcode == GW_PAB_SAVE ? save(machine, pab, *named)
                                                       : delete_file(machine, named);
    GwFileStatus closing = close_file(machine, named);
    return status != GW_FILE_OK ? status : closing;
}

static GwFileStatus get_status(GwMachine *machine, GwPab *pab, GwOpenFile *named)
{
    if (is_catalog(named)) {
        pab->status = STATUS_INTERNAL;
        return GW_FILE_OK;
    }
    const GwOpenFile *open = find_open(machine, named);
    GwHostReply file = ask(machine, named, GW_HOST_DESCRIBE, 0);
    if (!open)
        close_file(machine, named);
    pab->status = (file.is_missing ? STATUS_MISSING : 0) |
                  (file.type & GW_FILE_PROTECTED ? STATUS_PROTECTED : 0) |
                  (file.type & GW_FILE_INTERNAL ? STATUS_INTERNAL : 0) |
                  (file.type & GW_FILE_PROGRAM ? STATUS_PROGRAM : 0) |
                  (file.type & GW_FILE_VARIABLE ? STATUS_VARIABLE : 0) |
                  (open && position_of(open, pab) >= file.count ? STATUS_AT_END : 0);
    return file.is_missing ? GW_FILE_OK : file.status;
}

/* Takes the disk's name off the front of `*path`. */
static bool find_volume(GwMachine *machine, const char **path, unsigned *drive)
{
    size_t length = strcspn(*path, ".");
    for (*drive = 0; *drive < GW_DISK_DRIVES; ++*drive) {
        GwHostReply volume =
            gw_host_ask(machine, (GwHostRequest){.operation = GW_HOST_VOLUME, .unit = *drive});
        if (volume.status == GW_FILE_OK && volume.size == length &&
            g_ascii_strncasecmp((const char *)volume.data, *path, length) == 0) {
            *path += length + ((*path)[length] == '.');
            return true;
        }
    }
    return false;
}

GwFileStatus gw_disk_serve(GwMachine *machine, GwPab *pab, unsigned drive)
{
    if (pab->opcode > GW_PAB_STATUS)
        return GW_FILE_ILLEGAL_OPERATION;
    if (pab->path[0] != '.')
        return GW_FILE_ERROR;
    const char *name = pab->path + 1;
    if (drive == GW_DRIVE_BY_NAME && !find_volume(machine, &name, &drive))
        return GW_FILE_DEVICE_ERROR;
    GwOpenFile named = {.drive = drive};
    if (g_strlcpy(named.name, name, sizeof named.name) >= sizeof named.name)
        return GW_FILE_ERROR;

    switch (pab->opcode) {
    case GW_PAB_OPEN:
        return open_file(machine, pab, named);
    case GW_PAB_LOAD:
    case GW_PAB_SAVE:
    case GW_PAB_DELETE:
        return use_whole_file(machine, pab, &named);
    case GW_PAB_STATUS:
        return get_status(machine, pab, &named);
    default:
        return use_open_file(machine, pab, find_open(machine, &named));
    }
}
