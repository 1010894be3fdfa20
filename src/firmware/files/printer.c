#include "firmware/files/printer.h"

enum {
    DEFAULT_RECORD_LENGTH = 80,
    PADDING_NULS = 6,
};

typedef struct {
    bool omits_line_end, omits_line_feed, pads;
} Switches;

static bool has_value(const char *option, const char *const *values)
{
    const char *equals = strchr(option, '=');
    if (!equals)
        return false;
    g_autofree char *value = g_strstrip(g_strdup(equals + 1));
    if (g_ascii_isalpha(value[0])) /* ODD is as good as O */
        value[1] = '\0';
    return g_strv_contains(values, value);
}

/* Only the first two letters of an option count. Those for the line's format change nothing in a
 * file, but wrong ones are refused as the card would. */
static bool take_option(const char *option, Switches *switches)
{
    static const char *const rates[] = {"110", "300", "600", "1200", "2400", "4800", "9600", NULL};
    static const char *const data_bits[] = {"7", "8", NULL};
    static const char *const parities[] = {"O", "E", "N", NULL};
    static const char *const plain[] = {"", "CR", "LF", "NU", "EC", "CH", "TW", NULL};

    g_autofree char *name = g_strndup(option, 2);
    switches->omits_line_end |= g_str_equal(name, "CR");
    switches->omits_line_feed |= g_str_equal(name, "LF");
    switches->pads |= g_str_equal(name, "NU");
    if (g_str_equal(name, "BA"))
        return has_value(option, rates);
    if (g_str_equal(name, "DA"))
        return has_value(option, data_bits);
    if (g_str_equal(name, "PA"))
        return has_value(option, parities);
    return g_strv_contains(plain, name);
}

static bool read_switches(const char *path, Switches *switches)
{
    g_auto(GStrv) options = g_strsplit(path, ".", -1);
    for (char **option = options; *option; option++) {
        if (!take_option(g_strstrip(*option), switches))
            return false;
    }
    return true;
}

static GwFileStatus print(GwMachine *machine, const uint8_t *data, size_t size)
{
    GwHostRequest request = {.operation = GW_HOST_PRINT, .data = data, .size = size};
    return gw_host_ask(machine, request).status;
}

static GwFileStatus write_record(GwMachine *machine, const GwPab *pab, const Switches *switches)
{
    uint8_t line[1 + G_MAXUINT8 + PADDING_NULS + 2] = {0};
    size_t length = 0;
    if (pab->type & GW_FILE_INTERNAL)
        line[length++] = pab->count;
    g_autoptr(GBytes) record = gw_vdp_copy_out(machine, pab->buffer, pab->count);
    if (pab->count > 0)
        memcpy(line + length, g_bytes_get_data(record, NULL), pab->count);
    length += pab->count;

    if (pab->type == GW_FILE_VARIABLE && !switches->omits_line_end) {
        line[length++] = '\r';
        length += switches->pads ? PADDING_NULS : 0;
        if (!switches->omits_line_feed)
            line[length++] = '\n';
    }
    return print(machine, line, length);
}

GwFileStatus gw_printer_serve(GwMachine *machine, GwPab *pab)
{
    Switches switches = {0};
    if (!read_switches(pab->path, &switches))
        return GW_FILE_BAD_ATTRIBUTE;
    switch (pab->opcode) {
    case GW_PAB_OPEN:
        if (pab->is_relative)
            return GW_FILE_BAD_ATTRIBUTE;
        if (pab->record_length == 0)
            pab->record_length = DEFAULT_RECORD_LENGTH;
        return print(machine, NULL, 0);
    case GW_PAB_CLOSE:
        return GW_FILE_OK;
    case GW_PAB_WRITE:
        if (pab->mode == GW_MODE_INPUT)
            return GW_FILE_ILLEGAL_OPERATION;
        return write_record(machine, pab, &switches);
    case GW_PAB_SAVE: {
        g_autoptr(GBytes) image = gw_vdp_copy_out(machine, pab->buffer, pab->record);
        return print(machine, g_bytes_get_data(image, NULL), pab->record);
    }
    case GW_PAB_READ:
    case GW_PAB_LOAD:
        return GW_FILE_DEVICE_ERROR; /* nothing ever answers */
    default:
        return GW_FILE_ILLEGAL_OPERATION;
    }
}
