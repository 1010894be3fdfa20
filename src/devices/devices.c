#include "devices/devices.h"

#include "base/error.h"
#include "devices/drive.h"
#include "devices/journal.h"
#include "devices/recorder.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

struct GwDevices {
    GwHost host; /* first, so that a request finds its way back here */
    GwDrive *drives[GW_DISK_DRIVES];
    GwRecorder *recorders[GW_TAPE_UNITS];
    char *printer;
    GwJournal *journal;
    GwDeviceReport report;
    void *report_data;
    char *last_message;
};

/* A program may try the same thing for ever; the user hears of it once. */
static void report_error(GwDevices *devices, GError **error)
{
    if (*error && g_strcmp0((*error)->message, devices->last_message) != 0) {
        g_free(devices->last_message);
        devices->last_message = g_strdup((*error)->message);
        if (devices->report)
            devices->report(devices->last_message, devices->report_data);
    }
    g_clear_error(error);
}

static GwFileStatus print(GwDevices *devices, const GwHostRequest *request, GwAnswer *answer)
{
    if (!devices->printer) {
        gw_fail(&answer->error, GW_ERROR_NOT_FOUND,
                _("The program uses the printer, but no file has been chosen for it"));
        return GW_FILE_DEVICE_ERROR;
    }
    FILE *file = g_fopen(devices->printer, "abe");
    if (file) {
        bool is_written = request->size == 0 || fwrite(request->data, request->size, 1, file) == 1;
        if (fclose(file) == 0 && is_written)
            return GW_FILE_OK;
    }
    const char *cause = g_strerror(errno);
    g_autofree char *shown = g_filename_display_name(devices->printer);
    gw_fail(&answer->error, GW_ERROR_FAILED, _("Cannot write %s: %s"), shown, cause);
    return GW_FILE_DEVICE_ERROR;
}

static GwFileStatus use_tape(GwDevices *devices, const GwHostRequest *request, GwAnswer *answer)
{
    if (request->unit < GW_TAPE_UNITS && devices->recorders[request->unit])
        return gw_recorder_serve(devices->recorders[request->unit], request, answer);
    gw_fail(&answer->error, GW_ERROR_NOT_FOUND,
            _("The program uses CS%u, but no WAV file has been chosen for it"), request->unit + 1);
    return GW_FILE_DEVICE_ERROR;
}

static GwFileStatus use_disk(GwDevices *devices, const GwHostRequest *request, GwAnswer *answer)
{
    if (request->unit < GW_DISK_DRIVES && devices->drives[request->unit])
        return gw_drive_serve(devices->drives[request->unit], request, answer);
    if (request->operation != GW_HOST_VOLUME) /* a search by name tries every drive */
        gw_fail(&answer->error, GW_ERROR_NOT_FOUND,
                _("The program uses DSK%u, but no folder has been chosen for it"),
                request->unit + 1);
    return GW_FILE_DEVICE_ERROR;
}

static GwFileStatus dispatch(GwDevices *devices, const GwHostRequest *request, GwAnswer *answer)
{
    switch (request->operation) {
    case GW_HOST_PRINT:
        return print(devices, request, answer);
    case GW_HOST_TAPE_READ:
    case GW_HOST_TAPE_WRITE:
    case GW_HOST_TAPE_STOP:
        return use_tape(devices, request, answer);
    default:
        return use_disk(devices, request, answer);
    }
}

static GwHostReply serve(GwHost *host, const GwHostRequest *request)
{
    GwDevices *devices = (GwDevices *)host;
    const GwHostReply *reply = gw_journal_find(devices->journal, request);
    if (reply)
        return *reply;

    GwAnswer answer = {0};
    answer.reply.status = dispatch(devices, request, &answer);
    report_error(devices, &answer.error);
    reply = gw_journal_add(devices->journal, request, &answer);
    g_bytes_unref(answer.data);
    return *reply;
}

static void store_open_files(GwDevices *devices)
{
    GError *error = NULL;
    for (unsigned i = 0; i < GW_DISK_DRIVES; i++) {
        if (devices->drives[i] && !gw_drive_close_all(devices->drives[i], &error))
            report_error(devices, &error);
    }
    for (unsigned i = 0; i < GW_TAPE_UNITS; i++) {
        if (devices->recorders[i] && !gw_recorder_stop(devices->recorders[i], &error))
            report_error(devices, &error);
    }
}

static bool is_chosen(const char *path)
{
    return path && *path;
}

void gw_devices_set_options(GwDevices *devices, const GwDeviceOptions *options)
{
    const GwDeviceOptions chosen = options ? *options : (GwDeviceOptions){0};
    store_open_files(devices);
    for (unsigned i = 0; i < GW_DISK_DRIVES; i++) {
        g_clear_pointer(&devices->drives[i], gw_drive_free);
        if (is_chosen(chosen.disks[i]))
            devices->drives[i] = gw_drive_new(chosen.disks[i]);
    }
    for (unsigned i = 0; i < GW_TAPE_UNITS; i++) {
        g_clear_pointer(&devices->recorders[i], gw_recorder_free);
        if (is_chosen(chosen.tapes[i]))
            devices->recorders[i] = gw_recorder_new(chosen.tapes[i]);
    }
    g_free(devices->printer);
    devices->printer = is_chosen(chosen.printer) ? g_strdup(chosen.printer) : NULL;
}

GwDevices *gw_devices_new(const GwDeviceOptions *options)
{
    GwDevices *devices = g_new0(GwDevices, 1);
    devices->host.serve = serve;
    devices->journal = gw_journal_new();
    gw_devices_set_options(devices, options);
    return devices;
}

void gw_devices_free(GwDevices *devices)
{
    gw_devices_set_options(devices, NULL);
    gw_journal_free(devices->journal);
    g_free(devices->last_message);
    g_free(devices);
}

GwHost *gw_devices_get_host(GwDevices *devices)
{
    return &devices->host;
}

void gw_devices_restart(GwDevices *devices)
{
    store_open_files(devices);
    gw_journal_clear(devices->journal);
    g_clear_pointer(&devices->last_message, g_free);
}

void gw_devices_set_report(GwDevices *devices, GwDeviceReport report, void *data)
{
    devices->report = report;
    devices->report_data = data;
}
