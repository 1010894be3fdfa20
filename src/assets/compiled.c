#include "assets/compiled.h"

enum {
    BYTES_PER_LINE = 8
};

static void clear_symbol(void *symbol)
{
    g_free(((GwAssetSymbol *)symbol)->name);
}

static void clear_compiled(void *data)
{
    GwCompiledAsset *compiled = data;
    g_free(compiled->label);
    g_byte_array_unref(compiled->bytes);
    g_array_unref(compiled->symbols);
    g_array_unref(compiled->relocations);
}

GwCompiledAsset *gw_compiled_asset_new(const char *label)
{
    GwCompiledAsset *compiled = g_atomic_rc_box_new0(GwCompiledAsset);
    compiled->label = g_strdup(label);
    compiled->bytes = g_byte_array_sized_new(BYTES_PER_LINE);
    compiled->symbols = g_array_new(FALSE, FALSE, sizeof(GwAssetSymbol));
    g_array_set_clear_func(compiled->symbols, clear_symbol);
    compiled->relocations = g_array_new(FALSE, FALSE, sizeof(unsigned));
    return compiled;
}

GwCompiledAsset *gw_compiled_asset_ref(GwCompiledAsset *compiled)
{
    return g_atomic_rc_box_acquire(compiled);
}

void gw_compiled_asset_unref(GwCompiledAsset *compiled)
{
    g_atomic_rc_box_release_full(compiled, clear_compiled);
}

void gw_compiled_asset_add_offset(GwCompiledAsset *compiled, const char *suffix, uint16_t offset)
{
    GwAssetSymbol symbol = {g_strjoin("_", compiled->label, suffix, NULL), offset, TRUE};
    g_array_append_val(compiled->symbols, symbol);
}

void gw_compiled_asset_add_number(GwCompiledAsset *compiled, const char *suffix, uint16_t number)
{
    GwAssetSymbol symbol = {g_strjoin("_", compiled->label, suffix, NULL), number, FALSE};
    g_array_append_val(compiled->symbols, symbol);
}

void gw_compiled_asset_append_address(GwCompiledAsset *compiled, uint16_t offset)
{
    g_array_append_val(compiled->relocations, compiled->bytes->len);
    g_byte_array_append(compiled->bytes, (const uint8_t[]){offset >> 8, offset & 0xFF}, 2);
}

static uint16_t word_at(const GwCompiledAsset *compiled, unsigned offset)
{
    return compiled->bytes->data[offset] << 8 | compiled->bytes->data[offset + 1];
}

GBytes *gw_compiled_asset_locate(const GwCompiledAsset *compiled, uint16_t address)
{
    uint8_t *bytes = g_memdup2(compiled->bytes->data, compiled->bytes->len);
    for (unsigned i = 0; i < compiled->relocations->len; i++) {
        unsigned at = g_array_index(compiled->relocations, unsigned, i);
        uint16_t word = word_at(compiled, at) + address;
        bytes[at] = word >> 8;
        bytes[at + 1] = word & 0xFF;
    }
    return g_bytes_new_take(bytes, compiled->bytes->len);
}

static gboolean is_relocated(const GwCompiledAsset *compiled, unsigned offset)
{
    for (unsigned i = 0; i < compiled->relocations->len; i++) {
        if (g_array_index(compiled->relocations, unsigned, i) == offset)
            return TRUE;
    }
    return FALSE;
}

/* Returns how many bytes the line holds. */
static unsigned append_data_line(GString *source, const GwCompiledAsset *compiled, unsigned at,
                                 GwCodeSyntax syntax)
{
    g_string_append_printf(source, "%-6s ", at == 0 ? compiled->label : "");
    if (is_relocated(compiled, at)) {
        const char *label = compiled->label;
        unsigned target = word_at(compiled, at);
        /* The 9900's DATA would move to an even address. */
        if (syntax == GW_SYNTAX_9900 && at % 2)
            g_string_append_printf(source, "BYTE %s+%u//256,%s+%u&255\n", label, target, label,
                                   target);
        else
            g_string_append_printf(source, "DATA %s%s+%u\n", syntax == GW_SYNTAX_GPL_TI ? "#" : "",
                                   label, target);
        return 2;
    }
    g_string_append(source, syntax == GW_SYNTAX_GPL_TI ? "DATA " : "BYTE ");
    unsigned count = 0;
    do {
        g_string_append_printf(source, "%s>%02X", count ? "," : "",
                               compiled->bytes->data[at + count]);
        count++;
    } while (count < BYTES_PER_LINE && at + count < compiled->bytes->len &&
             !is_relocated(compiled, at + count));
    g_string_append_c(source, '\n');
    return count;
}

char *gw_compiled_asset_to_source(const GwCompiledAsset *compiled, GwCodeSyntax syntax)
{
    GString *source = g_string_new(syntax == GW_SYNTAX_9900 ? "       EVEN\n" : "");
    if (compiled->bytes->len == 0)
        g_string_append_printf(source, "%-6s EQU  $\n", compiled->label);
    for (unsigned at = 0; at < compiled->bytes->len;)
        at += append_data_line(source, compiled, at, syntax);
    for (unsigned i = 0; i < compiled->symbols->len; i++) {
        const GwAssetSymbol *symbol = &g_array_index(compiled->symbols, GwAssetSymbol, i);
        if (!symbol->is_offset)
            g_string_append_printf(source, "%-6s EQU  %u\n", symbol->name, symbol->value);
        else if (!g_str_equal(symbol->name, compiled->label))
            g_string_append_printf(source, "%-6s EQU  %s+%u\n", symbol->name, compiled->label,
                                   symbol->value);
    }
    return g_string_free(source, FALSE);
}
