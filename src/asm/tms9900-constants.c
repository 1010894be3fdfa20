/* B#, W# and AUTO. A pass places the constants that the pass before asked for. */
#include "asm/tms9900.h"

enum {
    WORD_BIT = 1 << 16,
    BANK_SHIFT = 17,
    VALUE_BITS = (1 << BANK_SHIFT) - 1,
};

/* Sorts as AUTO places them: bytes before words, each ascending. */
static guint key_of(int bank, gboolean is_word, guint16 value)
{
    return (bank + 1) << BANK_SHIFT | (is_word ? WORD_BIT : 0) | value;
}

static int bank_of(guint key)
{
    return (int)(key >> BANK_SHIFT) - 1;
}

GwValue gw_9900_use_constant(GwAsm *as, gboolean is_word, GwValue value, GwRange range)
{
    Gw9900State *state = as->state;
    if ((value.relocations && as->options->relocatable) || (value.name && value.name->is_open))
        gw_asm_error(as, range,
                     _("AUTO cannot place a value that only the loader knows; use DATA"));
    guint16 number = is_word ? value.value : gw_asm_to_byte(as, value, range);
    gpointer key = GUINT_TO_POINTER(key_of(as->location.bank, is_word, number));
    g_hash_table_add(state->wanted, key);
    GwName *mark = g_hash_table_lookup(state->constants, key);
    GwValue address = mark ? gw_asm_use_mark(as, mark) : (GwValue){.is_unknown = TRUE};
    if (address.is_unknown)
        gw_asm_error(as, range, _("Nothing places the constant “%.*s”; add the directive AUTO"),
                     GW_RANGE(range));
    return address;
}

static int compare_values(gconstpointer a, gconstpointer b)
{
    return (int)(GPOINTER_TO_UINT(*(const gpointer *)a) & VALUE_BITS) -
           (int)(GPOINTER_TO_UINT(*(const gpointer *)b) & VALUE_BITS);
}

/* The constants for this bank that no AUTO above has placed. Shared code can hold any bank's. */
static GPtrArray *list_unplaced(GwAsm *as)
{
    Gw9900State *state = as->state;
    GPtrArray *keys = g_ptr_array_new();
    GHashTableIter constants;
    gpointer key, mark;
    g_hash_table_iter_init(&constants, state->constants);
    while (g_hash_table_iter_next(&constants, &key, &mark)) {
        int bank = as->location.bank;
        if ((bank == GW_BANK_ALL || bank == bank_of(GPOINTER_TO_UINT(key))) &&
            g_hash_table_contains(state->wanted_before, key) && !gw_asm_is_defined(as, mark))
            g_ptr_array_add(keys, key);
    }
    as->expansion += g_hash_table_size(state->constants);
    g_ptr_array_sort(keys, compare_values);
    return keys;
}

void gw_9900_place_constants(GwAsm *as)
{
    Gw9900State *state = as->state;
    g_autoptr(GPtrArray) keys = list_unplaced(as);
    GwValue address = {0};
    for (guint i = 0; i < keys->len; i++) {
        guint key = GPOINTER_TO_UINT(keys->pdata[i]);
        if (i == 0 || compare_values(&keys->pdata[i - 1], &keys->pdata[i]) != 0) {
            if (key & WORD_BIT && as->location.address % 2)
                gw_asm_emit_byte(as, GW_DEBUG_DATA, 0);
            address = gw_asm_here(as);
            if (key & WORD_BIT)
                gw_asm_emit_word(as, GW_DEBUG_DATA, (GwValue){key});
            else
                gw_asm_emit_byte(as, GW_DEBUG_DATA, key);
        }
        gw_asm_define(as, (GwMention){g_hash_table_lookup(state->constants, keys->pdata[i])},
                      address, GW_SYMBOL_DATA);
    }
}

void gw_9900_settle_constants(GwAsm *as)
{
    Gw9900State *state = as->state;
    gboolean has_changed =
        g_hash_table_size(state->wanted) != g_hash_table_size(state->wanted_before);
    GHashTableIter wanted;
    gpointer key;
    for (g_hash_table_iter_init(&wanted, state->wanted);
         g_hash_table_iter_next(&wanted, &key, NULL);) {
        has_changed |= !g_hash_table_contains(state->wanted_before, key);
        if (!g_hash_table_contains(state->constants, key))
            g_hash_table_insert(state->constants, key, gw_asm_new_lasting_mark(as));
    }
    as->has_changed |= has_changed;
    GHashTable *spare = state->wanted_before;
    state->wanted_before = state->wanted;
    state->wanted = spare;
    g_hash_table_remove_all(spare);
}
