#include "config.h"

#include "base/error.h"
#include "base/files.h"
#include "cli/session.h"
#include "formats/png.h"
#include "formats/wav.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>

enum {
    SAMPLE_RATE = 44100,
    SAMPLE_CHUNK = 4096,
    FRAMES_PER_CHUNK = 30,
    WAV_FRAME_LIMIT = 50 * 60 * 60 * 6, /* six hours stay under the format's 2 GB */
    PICTURE_LEAD_FRAMES = 600,          /* longer than the longest instruction, a MOVE of 32K */
};

/* The sound goes to a file beside its own, which takes its place only at the end. */
typedef struct {
    const char *path;
    char *partial_path;
    FILE *file;
    size_t samples;
} Recording;

static void clear_recording(Recording *recording)
{
    if (recording->file)
        fclose(recording->file);
    if (recording->partial_path)
        g_unlink(recording->partial_path);
    g_free(recording->partial_path);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Recording, clear_recording)

static gboolean fail_to_write(const Recording *recording, GError **error)
{
    return gw_fail(error, GW_ERROR_FAILED, _("Could not write %s: %s"), recording->path,
                   g_strerror(errno));
}

static gboolean begin_recording(Recording *recording, GError **error)
{
    if (g_file_test(recording->path, G_FILE_TEST_EXISTS) &&
        !g_file_test(recording->path, G_FILE_TEST_IS_REGULAR))
        return gw_fail(error, GW_ERROR_INVALID, _("%s is not a regular file"), recording->path);
    g_autofree char *partial = g_strconcat(recording->path, ".XXXXXX", NULL);
    int descriptor = g_mkstemp_full(partial, O_WRONLY, 0666);
    if (descriptor < 0)
        return fail_to_write(recording, error);
    recording->partial_path = g_steal_pointer(&partial);
    recording->file = fdopen(descriptor, "wb");
    return (recording->file && fseek(recording->file, GW_WAV_HEADER_SIZE, SEEK_SET) == 0) ||
           fail_to_write(recording, error);
}

static gboolean record(Recording *recording, GwDebugger *debugger, GError **error)
{
    int16_t samples[SAMPLE_CHUNK];
    for (size_t count; (count = gw_debugger_pull_audio(debugger, samples, SAMPLE_CHUNK)) > 0;) {
        for (size_t i = 0; i < count; i++)
            samples[i] = GINT16_TO_LE(samples[i]);
        if (fwrite(samples, sizeof *samples, count, recording->file) != count)
            return fail_to_write(recording, error);
        recording->samples += count;
    }
    return TRUE;
}

static gboolean close_recording(Recording *recording, GError **error)
{
    uint8_t header[GW_WAV_HEADER_SIZE];
    gw_wav_make_header(header, recording->samples, SAMPLE_RATE);
    return (fseek(recording->file, 0, SEEK_SET) == 0 &&
            fwrite(header, sizeof header, 1, recording->file) == 1 &&
            fclose(g_steal_pointer(&recording->file)) == 0) ||
           fail_to_write(recording, error);
}

static gboolean keep_recording(Recording *recording, GError **error)
{
    if (g_rename(recording->partial_path, recording->path) != 0)
        return fail_to_write(recording, error);
    g_clear_pointer(&recording->partial_path, g_free);
    return TRUE;
}

static gboolean write_screenshot(GwDebugger *debugger, const char *path, GError **error)
{
    guint32 palette[GW_VDP_COLORS];
    for (unsigned color = 0; color < GW_VDP_COLORS; color++)
        palette[color] = gw_tms9918a_color_rgb(color);
    g_autoptr(GBytes) png = gw_png_encode_indexed(
        (const guint8 *)gw_debugger_picture(debugger)->pixels, GW_SCREEN_WIDTH, GW_SCREEN_HEIGHT,
        palette, GW_VDP_COLORS, FALSE, error);
    return png &&
           gw_file_write_output(path, g_bytes_get_data(png, NULL), g_bytes_get_size(png), error);
}

static gboolean run_to_frame(GwDebugger *debugger, uint64_t last, Recording *recording,
                             GError **error)
{
    const GwConsoleState *console = gw_machine_console(gw_debugger_machine(debugger));
    while (console->frame < last) {
        uint64_t frames = MIN(last - console->frame, recording->file ? FRAMES_PER_CHUNK : G_MAXINT);
        if (gw_debugger_run_frames(debugger, frames) == GW_HALT_FAULT)
            return gw_fail(error, GW_ERROR_FAILED, "%s", gw_debugger_halt_message(debugger));
        if (recording->file && !record(recording, debugger, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean run(GwDebugger *debugger, unsigned frames, const char *screenshot, const char *wav,
                    GError **error)
{
    g_auto(Recording) recording = {wav};
    uint64_t first = gw_machine_console(gw_debugger_machine(debugger))->frame;
    unsigned rate = wav ? SAMPLE_RATE : 0;
    gw_debugger_capture(debugger, false, rate);
    if ((wav && !begin_recording(&recording, error)) ||
        !run_to_frame(debugger, first + frames - MIN(frames, PICTURE_LEAD_FRAMES), &recording,
                      error))
        return FALSE;
    /* The last frame is drawn afterwards, from the history. */
    gw_debugger_keep_history(debugger, screenshot != NULL);
    return run_to_frame(debugger, first + frames, &recording, error) &&
           (!wav || close_recording(&recording, error)) &&
           (!screenshot || write_screenshot(debugger, screenshot, error)) &&
           (!wav || keep_recording(&recording, error));
}

static void print_findings(GwDebugger *debugger)
{
    const GPtrArray *findings = gw_debugger_checks(debugger)->findings;
    for (unsigned i = 0; i < findings->len; i++) {
        g_autofree char *line = gw_finding_format(findings->pdata[i], gw_debugger_info(debugger));
        fprintf(stderr, "%s\n", line);
    }
}

GwExit gw_cli_run(int argc, char **argv)
{
    g_auto(GwSession) session = {0};
    g_autofree char *count = NULL, *screenshot = NULL, *wav = NULL;
    const GOptionEntry entries[] = {
        {"frames", 0, 0, G_OPTION_ARG_STRING, &count, N_("How many video frames to run"), "N"},
        {"screenshot", 0, 0, G_OPTION_ARG_FILENAME, &screenshot, N_("Write the last frame"), "PNG"},
        {"wav", 0, 0, G_OPTION_ARG_FILENAME, &wav, N_("Write the sound"), N_("FILE")},
        {NULL},
    };
    g_autoptr(GOptionContext) context = g_option_context_new(_("TARGET --frames N"));
    g_option_context_set_summary(
        context, _("Runs a project, a source or a cartridge as fast as it can, without a window."));
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    gw_session_add_options(&session, context);
    if (!gw_cli_parse(context, &argc, &argv, 1, 1))
        return GW_EXIT_USAGE;
    guint64 frames;
    int most = wav ? WAV_FRAME_LIMIT : G_MAXINT;
    if (!count || !g_ascii_string_to_unsigned(count, 10, 0, most, &frames, NULL))
        return gw_cli_usage_error(_("--frames needs a decimal number from 0 to %d"), most);
    if ((screenshot && gw_cli_would_overwrite(screenshot, argv[1])) ||
        (wav && gw_cli_would_overwrite(wav, argv[1])))
        return GW_EXIT_FAILURE;
    GwExit status = gw_session_start(&session, argv[1]);
    if (status != GW_EXIT_SUCCESS)
        return status;

    g_autoptr(GError) error = NULL;
    run(session.debugger, frames, screenshot, wav, &error);
    print_findings(session.debugger);
    return error ? gw_cli_fail(error) : GW_EXIT_SUCCESS;
}
