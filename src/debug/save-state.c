/* A save state is four lines of text, then the machine's state, deflated:
 *
 *     Gromwell save state VERSION
 *     program SHA-256   of the cartridge and of what is loaded into RAM
 *     console SHA-256   of the firmware and the video standard
 *     data SHA-256      of what follows
 *
 * The state holds the console's ROM and GROMs, so one from an earlier release runs on with the
 * built-in firmware of that release, until the next reset.
 */
#include "debug/engine.h"

#include "base/error.h"
#include "base/files.h"
#include "debug/state-layout.h"

#include <glib/gi18n.h>
#include <zlib.h>

#define MAGIC "Gromwell save state "

enum {
    FORMAT_VERSION = 1,
    HEADER_LINES = 4,
    LAYOUT_VERSION = 1,
};

static void add_number(GChecksum *sum, guint32 number)
{
    number = GUINT32_TO_BE(number);
    g_checksum_update(sum, (const guchar *)&number, sizeof number);
}

static char *program_line(const GwProgram *program)
{
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    if (program) {
        const GwCartridge *cartridge = program->cartridge;
        g_checksum_update(sum, cartridge->grom, sizeof cartridge->grom);
        if (cartridge->rom_banks)
            g_checksum_update(sum, cartridge->rom, (gssize)cartridge->rom_banks * GW_ROM_BANK_SIZE);
        add_number(sum, cartridge->ram);
        add_number(sum, program->environment);
        for (unsigned i = 0; i < program->loads->len; i++) {
            const GwLoad *load = &g_array_index(program->loads, GwLoad, i);
            add_number(sum, load->address);
            g_checksum_update(sum, g_bytes_get_data(load->bytes, NULL),
                              (gssize)g_bytes_get_size(load->bytes));
        }
    }
    return g_strconcat("program ", g_checksum_get_string(sum), NULL);
}

static char *console_line(const GwDebugger *debugger, const GwMachineState *state)
{
    GwMachineSetup setup = *gw_machine_setup(debugger->machine);
    setup.program = NULL;
    setup.host = NULL;
    g_autoptr(GwMachine) bare = setup.dumps ? gw_machine_new(&setup) : NULL;
    const GwConsoleState *firmware = bare ? gw_machine_console(bare) : &state->console;
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    add_number(sum, LAYOUT_VERSION);
    add_number(sum, GW_STORED_STATE_SIZE);
    add_number(sum, G_LITTLE_ENDIAN);
    add_number(sum, setup.video);
    g_checksum_update(sum, firmware->memory, GW_CONSOLE_ROM_SIZE);
    g_checksum_update(sum, firmware->grom.memory, GW_CONSOLE_GROM_SIZE);
    return g_strconcat("console ", g_checksum_get_string(sum), NULL);
}

static char *data_line(const void *data, size_t size)
{
    g_autofree char *digest = g_compute_checksum_for_data(G_CHECKSUM_SHA256, data, size);
    return g_strconcat("data ", digest, NULL);
}

gboolean gw_debugger_save_state(GwDebugger *debugger, const char *path, GError **error)
{
    gw_machine_save(debugger->machine, &debugger->buffer);
    g_autofree uint8_t *stored = g_malloc(GW_STORED_STATE_SIZE);
    gw_state_store(&debugger->buffer, stored);
    uLongf size = compressBound(GW_STORED_STATE_SIZE);
    g_autofree Bytef *packed = g_malloc(size);
    if (compress(packed, &size, stored, GW_STORED_STATE_SIZE) != Z_OK)
        return gw_fail(error, GW_ERROR_FAILED, _("Could not compress the state for %s"), path);

    g_autofree char *program = program_line(gw_machine_setup(debugger->machine)->program);
    g_autofree char *console = console_line(debugger, &debugger->buffer);
    g_autofree char *data = data_line(packed, size);
    g_autoptr(GString) file = g_string_new(NULL);
    g_string_printf(file, MAGIC "%d\n%s\n%s\n%s\n", FORMAT_VERSION, program, console, data);
    g_string_append_len(file, (const char *)packed, (gssize)size);
    return gw_file_write(path, file->str, file->len, error);
}

static gboolean fail_as_damaged(const char *path, GError **error)
{
    return gw_fail(error, GW_ERROR_INVALID, _("The save state %s is damaged"), path);
}

static gboolean check_version(const char *path, const char *line, GError **error)
{
    guint64 version;
    if (!line || !g_str_has_prefix(line, MAGIC))
        return gw_fail(error, GW_ERROR_INVALID, _("%s is not a save state"), path);
    if (!g_ascii_string_to_unsigned(line + strlen(MAGIC), 10, 1, G_MAXINT, &version, NULL))
        return fail_as_damaged(path, error);
    if (version > FORMAT_VERSION)
        return gw_fail(error, GW_ERROR_NEWER_VERSION,
                       _("%s is a save state of format %d, which needs a newer Gromwell"), path,
                       (int)version);
    return TRUE;
}

static gboolean check_origin(const GwDebugger *debugger, const char *path, char **lines,
                             GError **error)
{
    g_autofree char *program = program_line(gw_machine_setup(debugger->machine)->program);
    g_autofree char *console = console_line(debugger, &debugger->buffer);
    bool is_built_in = !gw_machine_setup(debugger->machine)->dumps;
    if (!g_str_equal(lines[1], program))
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("%s was saved from another program, or another build of this one"), path);
    if (!g_str_equal(lines[2], console) ||
        is_built_in != gw_machine_state_is_built_in(&debugger->buffer))
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("%s was saved with other firmware or another video standard"), path);
    return TRUE;
}

static gboolean read_state(GwDebugger *debugger, const char *path, GError **error)
{
    g_autoptr(GBytes) file = gw_file_read(path, 4 * GW_MIB, error);
    if (!file)
        return FALSE;
    size_t size;
    const char *text = g_bytes_get_data(file, &size);
    g_auto(GStrv) lines = g_strsplit(size ? text : "", "\n", HEADER_LINES + 1);
    if (!check_version(path, lines[0], error))
        return FALSE;
    if (g_strv_length(lines) <= HEADER_LINES)
        return fail_as_damaged(path, error);
    size_t header = 0;
    for (int i = 0; i < HEADER_LINES; i++)
        header += strlen(lines[i]) + 1;
    g_autofree char *data = data_line(text + header, size - header);
    if (!g_str_equal(lines[3], data))
        return fail_as_damaged(path, error);
    g_autofree uint8_t *stored = g_malloc(GW_STORED_STATE_SIZE);
    uLongf unpacked = GW_STORED_STATE_SIZE;
    if (uncompress(stored, &unpacked, (const Bytef *)text + header, size - header) != Z_OK ||
        unpacked != GW_STORED_STATE_SIZE)
        return fail_as_damaged(path, error);
    gw_state_recall(&debugger->buffer, stored);
    return check_origin(debugger, path, lines, error);
}

gboolean gw_debugger_load_state(GwDebugger *debugger, const char *path, GError **error)
{
    if (!read_state(debugger, path, error))
        return FALSE;
    gw_machine_restore(debugger->machine, &debugger->buffer);
    /* The state may be from the title screen, before the frame at which a program starts. */
    debugger->scope.start_frame =
        MIN(debugger->scope.start_frame, gw_engine_console(debugger)->frame);
    gw_trace_guess(&debugger->trace, debugger->machine, debugger->info);
    debugger->has_trace = true;
    gw_engine_start_afresh(debugger);
    return TRUE;
}
