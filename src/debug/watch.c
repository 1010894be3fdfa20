#include "debug/watch.h"

#include "base/error.h"
#include "debug/expression.h"
#include "isa/names.h"

#include <glib/gi18n.h>

typedef struct {
    bool is_memory;
    GwSpace space;
    uint16_t address;
    int64_t value; /* if it is not memory */
} Watched;

static int register_number(const GwScope *scope, const char *name)
{
    const GwSymbol *symbol = gw_debug_info_find_symbol(scope->info, name);
    return symbol && symbol->kind == GW_SYMBOL_REGISTER ? symbol->value
                                                        : gw_numbered_name(name, "r", 16);
}

static gboolean locate(const GwScope *scope, const char *watch, Watched *watched, GError **error)
{
    g_autofree char *first = g_strndup(watch, strcspn(watch, " +-"));
    const GwSymbol *symbol = gw_debug_info_find_symbol(scope->info, first);
    int number = register_number(scope, watch), digits;
    unsigned content;
    *watched = (Watched){true, symbol ? gw_symbol_space(symbol) : GW_SPACE_CPU};
    if (number >= 0) {
        watched->address = gw_machine_console(scope->machine)->cpu.wp + 2 * number;
        return TRUE;
    }
    if (watch[strlen(first)] == ' ' && gw_space_from_name(first, &watched->space))
        watch += strlen(first) + 1;
    else if (strpbrk(watch, "[@=<") ||
             (!symbol && gw_read_register(scope->machine, watch, &content, &digits)))
        watched->is_memory = false;
    return watched->is_memory
               ? gw_evaluate_address(scope, watch, watched->space, &watched->address, error)
               : gw_evaluate(scope, watch, &watched->value, error);
}

char *gw_watch_read(const GwDebugger *debugger, const char *watch, GwValueFormat format,
                    GError **error)
{
    GwScope scope = *gw_debugger_scope(debugger);
    Watched watched;
    if (!locate(&scope, watch, &watched, error))
        return NULL;
    if (watched.is_memory)
        return gw_format_memory(scope.machine, watched.space, watched.address, format);
    bool is_byte = format == GW_FORMAT_BYTE && watched.value >= 0 && watched.value <= UINT8_MAX;
    return gw_format_number(watched.value & UINT16_MAX, is_byte ? GW_FORMAT_BYTE : GW_FORMAT_WORD);
}

static GByteArray *bytes_for(const GwScope *scope, GwValueFormat format, const char *text,
                             GError **error)
{
    if (format == GW_FORMAT_TEXT) {
        g_autofree char *quoted = *text == '"' ? g_strdup(text) : g_strdup_printf("\"%s\"", text);
        return gw_parse_bytes(quoted, error);
    }
    /* The value is shown with its decimal readings after it, which an edit may have left there. */
    const char *readings = strstr(text, "  ");
    g_autofree char *number = readings ? g_strndup(text, readings - text) : g_strdup(text);
    bool is_byte = format == GW_FORMAT_BYTE;
    uint16_t value;
    if (!gw_evaluate_value(scope, number, is_byte ? UINT8_MAX : UINT16_MAX, &value, error))
        return NULL;
    const uint8_t word[] = {value >> 8, value & 0xFF};
    return g_byte_array_append(g_byte_array_new(), word + is_byte, 2 - is_byte);
}

gboolean gw_watch_write(GwDebugger *debugger, const char *watch, GwValueFormat format,
                        const char *text, GError **error)
{
    GwScope scope = *gw_debugger_scope(debugger);
    Watched watched;
    if (!locate(&scope, watch, &watched, error))
        return FALSE;
    if (!watched.is_memory || format == GW_FORMAT_REAL)
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("Only bytes, words and texts in memory can be changed here"));
    g_autoptr(GByteArray) bytes = bytes_for(&scope, format, text, error);
    if (bytes)
        gw_debugger_poke(debugger, watched.space, watched.address, bytes->data, bytes->len);
    return bytes != NULL;
}

static bool is_used_in_vdp(const char *word, const char *line)
{
    static const char *const prefixes[] = {"V@", "RAM(", "VDP@"};
    g_autofree char *upper = g_ascii_strup(line, -1);
    g_autofree char *name = g_ascii_strup(word, -1);
    for (size_t i = 0; i < G_N_ELEMENTS(prefixes); i++) {
        g_autofree char *use = g_strconcat(prefixes[i], name, NULL);
        if (strstr(upper, use))
            return true;
    }
    return false;
}

static bool is_ram(uint16_t address)
{
    return (address & 0xFF00) == GW_PAD || address >= 0xA000 ||
           (address >= GW_CONSOLE_ROM_SIZE && address < GW_CARD_BASE);
}

/* Code and plain numbers hold nothing worth showing. */
static bool locate_word(const GwScope *scope, const char *word, const char *line, Watched *watched)
{
    const GwSymbol *symbol = gw_debug_info_find_symbol(scope->info, word);
    const GwKnownName *known = symbol ? NULL : gw_known_name_find(word);
    if ((symbol && symbol->kind == GW_SYMBOL_CODE) ||
        (!symbol && word[0] != '>' && (!known || known->kind != GW_KNOWN_SCRATCHPAD)))
        return false;
    watched->space = is_used_in_vdp(word, line) ? GW_SPACE_VDP
                     : symbol                   ? gw_symbol_space(symbol)
                                                : GW_SPACE_CPU;
    if (known)
        watched->address = known->address;
    else if (!gw_evaluate_address(scope, word, watched->space, &watched->address, NULL))
        return false;
    return watched->space != GW_SPACE_CPU || is_ram(watched->address) ||
           (symbol && symbol->kind == GW_SYMBOL_DATA);
}

char *gw_watch_describe_word(const GwDebugger *debugger, const char *word, const char *line)
{
    GwScope scope = *gw_debugger_scope(debugger);
    if (register_number(&scope, word) >= 0) {
        g_autofree char *value = gw_watch_read(debugger, word, GW_FORMAT_WORD, NULL);
        return g_strdup_printf("%s = %s", word, value);
    }
    Watched watched;
    if (!locate_word(&scope, word, line, &watched))
        return NULL;
    g_autofree char *byte =
        gw_format_memory(scope.machine, watched.space, watched.address, GW_FORMAT_BYTE);
    g_autofree char *both =
        gw_format_memory(scope.machine, watched.space, watched.address, GW_FORMAT_WORD);
    return g_strdup_printf(_("Now at %s >%04X\nByte: %s\nWord: %s"), gw_space_name(watched.space),
                           watched.address, byte, both);
}
