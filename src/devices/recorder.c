#include "devices/recorder.h"

#include "base/error.h"
#include "base/files.h"
#include "formats/cassette.h"

#include <glib/gi18n.h>

#define FILE_LIMIT (512 * GW_MIB)

/* One side of a C60 cassette, in the time of one byte; a block's leader and pause take 860. */
enum {
    TAPE_LENGTH = 310000,
    BLOCK_LENGTH = 860,
    RECORD_LENGTH = 148,
};

struct GwRecorder {
    char *path;
    GPtrArray *blocks; /* GBytes; NULL until they are needed */
    bool is_changed;
};

GwRecorder *gw_recorder_new(const char *path)
{
    GwRecorder *recorder = g_new0(GwRecorder, 1);
    recorder->path = g_strdup(path);
    return recorder;
}

void gw_recorder_free(GwRecorder *recorder)
{
    g_clear_pointer(&recorder->blocks, g_ptr_array_unref);
    g_free(recorder->path);
    g_free(recorder);
}

static bool load(GwRecorder *recorder, GError **error)
{
    if (recorder->blocks)
        return true;
    g_autofree char *shown = g_filename_display_name(recorder->path);
    g_autoptr(GBytes) wav = gw_file_read(recorder->path, FILE_LIMIT, error);
    recorder->blocks = wav ? gw_cassette_decode(shown, wav, error) : NULL;
    return recorder->blocks != NULL;
}

static GwFileStatus play(GwRecorder *recorder, unsigned index, GwAnswer *answer)
{
    if (!load(recorder, &answer->error))
        return GW_FILE_DEVICE_ERROR;
    if (recorder->blocks->len == 0) {
        g_autofree char *shown = g_filename_display_name(recorder->path);
        gw_fail(&answer->error, GW_ERROR_NOT_FOUND, _("No recording was found in %s"), shown);
        g_clear_pointer(&recorder->blocks, g_ptr_array_unref);
        return GW_FILE_DEVICE_ERROR;
    }
    answer->reply.count = recorder->blocks->len;
    if (index >= recorder->blocks->len)
        return GW_FILE_END_OF_FILE;
    answer->data = g_bytes_ref(recorder->blocks->pdata[index]);
    return GW_FILE_OK;
}

static size_t length_on_tape(size_t size)
{
    return BLOCK_LENGTH + size / GW_CASSETTE_RECORD_SIZE * RECORD_LENGTH;
}

static GwFileStatus record(GwRecorder *recorder, const GwHostRequest *request, GwAnswer *answer)
{
    if (request->index == 0 && !recorder->blocks)
        recorder->blocks = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    if (!load(recorder, &answer->error))
        return GW_FILE_DEVICE_ERROR;
    GPtrArray *blocks = recorder->blocks;
    g_ptr_array_set_size(blocks, (int)MIN(request->index, blocks->len));

    size_t length = length_on_tape(request->size);
    for (unsigned i = 0; i < blocks->len; i++)
        length += length_on_tape(g_bytes_get_size(blocks->pdata[i]));
    if (length > TAPE_LENGTH) {
        g_autofree char *shown = g_filename_display_name(recorder->path);
        gw_fail(&answer->error, GW_ERROR_TOO_LARGE, _("%s is full: a tape runs for 30 minutes"),
                shown);
        return GW_FILE_DEVICE_ERROR;
    }
    g_ptr_array_add(blocks, g_bytes_new(request->data, request->size));
    recorder->is_changed = true;
    return GW_FILE_OK;
}

gboolean gw_recorder_stop(GwRecorder *recorder, GError **error)
{
    g_autoptr(GPtrArray) blocks = g_steal_pointer(&recorder->blocks);
    if (!recorder->is_changed)
        return TRUE;
    recorder->is_changed = false;
    g_autoptr(GBytes) wav = gw_cassette_encode((GBytes **)blocks->pdata, blocks->len);
    return gw_file_write_output(recorder->path, g_bytes_get_data(wav, NULL), g_bytes_get_size(wav),
                                error);
}

GwFileStatus gw_recorder_serve(GwRecorder *recorder, const GwHostRequest *request, GwAnswer *answer)
{
    if (request->operation == GW_HOST_TAPE_READ)
        return play(recorder, request->index, answer);
    if (request->operation == GW_HOST_TAPE_WRITE)
        return record(recorder, request, answer);
    return gw_recorder_stop(recorder, &answer->error) ? GW_FILE_OK : GW_FILE_DEVICE_ERROR;
}
