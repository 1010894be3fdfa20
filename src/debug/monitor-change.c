/* The monitor's commands that change the machine without running it. */
#include "debug/monitor-commands.h"

#include "debug/values.h"

#include <glib/gi18n.h>

enum {
    WORKSPACE_REGISTERS = 16
};

/* A symbol or an expression stands for a byte if it fits in one, else for a word. */
static GByteArray *take_bytes(GwCommand *command)
{
    const char *text = gw_command_rest(command);
    if (!text)
        return NULL;
    g_autoptr(GError) error = NULL;
    GByteArray *bytes = gw_parse_bytes(text, &error);
    uint16_t value;
    if (bytes)
        return bytes;
    bool is_hex = !text[strspn(text, "0123456789ABCDEFabcdef")] && text[1] &&
                  !gw_debug_info_find_symbol(command->scope.info, text);
    if (is_hex || !gw_evaluate_value(&command->scope, text, UINT16_MAX, &value, NULL)) {
        g_propagate_error(command->error, g_steal_pointer(&error));
        return NULL;
    }
    const uint8_t word[] = {value >> 8, value & 0xFF};
    return g_byte_array_append(g_byte_array_new(), word + !word[0], word[0] ? 2 : 1);
}

static gboolean poke(GwCommand *command, GwSpace space, uint16_t address, const uint8_t *bytes,
                     size_t size)
{
    if (!gw_command_fits(command, space, address, size))
        return FALSE;
    gw_debugger_poke(command->debugger, space, address, bytes, size);
    return TRUE;
}

static gboolean run_poke(GwCommand *command)
{
    GwSpace space;
    uint16_t address;
    if (!gw_command_space(command, &space) || !gw_command_address(command, space, &address))
        return FALSE;
    g_autoptr(GByteArray) bytes = take_bytes(command);
    return bytes && poke(command, space, address, bytes->data, bytes->len);
}

static gboolean run_fill(GwCommand *command)
{
    GwSpace space;
    uint16_t address, byte;
    uint64_t count;
    if (!gw_command_space(command, &space) || !gw_command_address(command, space, &address) ||
        !gw_command_count(command, 0, gw_space_size(space), &count) ||
        !gw_command_value(command, UINT8_MAX, &byte) || !gw_command_end(command))
        return FALSE;
    g_autofree uint8_t *bytes = memset(g_malloc(count + 1), byte, count);
    return poke(command, space, address, bytes, count);
}

static int register_of(const char *name)
{
    static const char *const names[] = {"wp", "st", "pc", "gpc"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        if (g_ascii_strcasecmp(name, names[i]) == 0)
            return GW_REGISTER_WP + (int)i;
    }
    return gw_numbered_name(name, "vr", GW_VDP_REGISTERS);
}

static gboolean run_set(GwCommand *command)
{
    const char *name = gw_command_word(command);
    if (!name)
        return FALSE;
    int which = register_of(name);
    int number = gw_numbered_name(name, "r", WORKSPACE_REGISTERS);
    if (which < 0 && number < 0)
        return gw_command_fail(command, _("“%s” is not vr0 to vr7, r0 to r15, wp, st, pc or gpc"),
                               name);
    uint16_t value;
    bool is_byte = which >= 0 && which < GW_VDP_REGISTERS;
    if (!gw_command_value(command, is_byte ? UINT8_MAX : UINT16_MAX, &value) ||
        !gw_command_end(command))
        return FALSE;
    if (which >= 0)
        gw_debugger_set_register(command->debugger, which, value);
    else
        gw_debugger_poke(command->debugger, GW_SPACE_CPU,
                         gw_machine_console(command->scope.machine)->cpu.wp + 2 * number,
                         (const uint8_t[]){value >> 8, value & 0xFF}, 2);
    return TRUE;
}

static gboolean run_key(GwCommand *command)
{
    const char *name = gw_command_word(command);
    if (!name)
        return FALSE;
    GwKey key = gw_key_from_name(name);
    if (key == GW_KEY_NONE)
        return gw_command_fail(command, _("There is no key “%s”"), name);
    bool down = gw_command_accept(command, "down");
    if (!down && !gw_command_accept(command, "up"))
        return gw_command_fail(command, _("Write “down” or “up” after the key’s name"));
    if (!gw_command_end(command))
        return FALSE;
    gw_debugger_set_key(command->debugger, key, down);
    return TRUE;
}

static char *take_path(GwCommand *command)
{
    const char *name = gw_command_rest(command);
    const char *folder = command->monitor->options.folder;
    return name && folder ? g_canonicalize_filename(name, folder) : g_strdup(name);
}

static gboolean run_save(GwCommand *command)
{
    g_autofree char *path = take_path(command);
    return path && gw_debugger_save_state(command->debugger, path, command->error);
}

static gboolean run_load(GwCommand *command)
{
    g_autofree char *path = take_path(command);
    return path && gw_debugger_load_state(command->debugger, path, command->error);
}

const GwCommandInfo gw_monitor_change_commands[] = {
    {"poke", run_poke, "SPACE ADDRESS BYTES", N_("Write cpu, vdp or grom memory")},
    {"fill", run_fill, "SPACE ADDRESS COUNT BYTE", N_("Write one byte many times")},
    {"set", run_set, "REGISTER VALUE", N_("Set a register")},
    {"key", run_key, "NAME down|up", N_("Press or release a key")},
    {"save", run_save, "FILE", N_("Save the machine’s state")},
    {"load", run_load, "FILE", N_("Load a saved state")},
    {NULL},
};
