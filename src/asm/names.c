/* The symbol table, and the values that one pass leaves for the next. */
#include "asm/core.h"

enum {
    FIRST_SLOTS = 1024
};

static const char mark_text[] = "! "; /* no source can spell it */

struct GwNameSlot {
    guint32 hash;
    guint32 number; /* the name's index plus 1, or 0 */
};

/* A name that was read before its definition, and what it was taken to be. */
typedef struct {
    GwName *name;
    GwValue value;
    gboolean was_defined;
} EarlyUse;

void gw_asm_names_init(GwAsm *as)
{
    as->slots = g_new0(struct GwNameSlot, FIRST_SLOTS);
    as->slot_mask = FIRST_SLOTS - 1;
    as->names = g_ptr_array_new();
    as->operand_names = g_ptr_array_new();
    as->early_uses = g_array_new(FALSE, FALSE, sizeof(EarlyUse));
    as->weak_values = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    as->labels = g_array_new(FALSE, FALSE, sizeof(GwMention));
}

void gw_asm_names_clear(GwAsm *as)
{
    for (guint i = 0; i < as->names->len; i++) {
        GwName *name = as->names->pdata[i];
        if (name->is_hidden && name->detail)
            g_ptr_array_unref(name->detail);
    }
    if (as->by_prefix)
        g_hash_table_unref(as->by_prefix);
    g_free(as->slots);
    g_ptr_array_unref(as->names);
    g_ptr_array_unref(as->operand_names);
    g_array_unref(as->early_uses);
    g_hash_table_unref(as->weak_values);
    g_array_unref(as->labels);
}

static void grow(GwAsm *as)
{
    gsize mask = as->slot_mask * 4 + 3;
    struct GwNameSlot *slots = g_new0(struct GwNameSlot, mask + 1);
    for (gsize i = 0; i <= as->slot_mask; i++) {
        gsize at = as->slots[i].hash & mask;
        while (as->slots[i].number && slots[at].number)
            at = (at + 1) & mask;
        if (as->slots[i].number)
            slots[at] = as->slots[i];
    }
    g_free(as->slots);
    as->slots = slots;
    as->slot_mask = mask;
}

static GwName *add_name(GwAsm *as, const char *text, gsize length)
{
    GwName *name = gw_arena_alloc(as->arena, sizeof *name);
    *name = (GwName){text, .length = length, .index = as->names->len, .kind = GW_SYMBOL_UNDEFINED,
                     .bank = GW_BANK_ALL};
    g_ptr_array_add(as->names, name);
    return name;
}

static gboolean is_spelled(const GwName *name, const char *text, gsize length)
{
    if (name->length != length)
        return FALSE;
    for (gsize i = 0; i < length; i++) {
        if (name->text[i] != gw_to_upper(text[i]))
            return FALSE;
    }
    return TRUE;
}

GwName *gw_asm_name(GwAsm *as, GwRange range, gboolean create)
{
    gsize length = range.end - range.at;
    guint32 hash = 2166136261U;
    for (gsize i = 0; i < length; i++)
        hash = (hash ^ (guint8)gw_to_upper(range.at[i])) * 16777619U;
    hash ^= hash >> 15;
    gsize at = hash & as->slot_mask;
    for (; as->slots[at].number; at = (at + 1) & as->slot_mask) {
        GwName *name =
            as->slots[at].hash == hash ? as->names->pdata[as->slots[at].number - 1] : NULL;
        if (name && is_spelled(name, range.at, length))
            return name;
    }
    if (!create)
        return NULL;
    char *text = gw_arena_alloc(as->strings, length + 1);
    for (gsize i = 0; i < length; i++)
        text[i] = gw_to_upper(range.at[i]);
    GwName *name = add_name(as, text, length);
    name->is_hidden = *text == '!';
    as->slots[at] = (struct GwNameSlot){hash, as->names->len};
    while (as->names->len > as->slot_mask / 2)
        grow(as);
    return name;
}

/* Passes nearly always meet the same names in the same order, which spares a large table's cache
 * misses. */
GwName *gw_asm_operand_name(GwAsm *as, GwRange range)
{
    GPtrArray *met = as->operand_names;
    guint index = as->n_operand_names++;
    if (index == met->len)
        g_ptr_array_add(met, gw_asm_name(as, range, TRUE));
    else if (!is_spelled(met->pdata[index], range.at, range.end - range.at))
        met->pdata[index] = gw_asm_name(as, range, TRUE);
    GwName *name = met->pdata[index];
    return name->is_alias ? name->detail : name;
}

void gw_asm_predefine(GwAsm *as, const char *text, guint16 value, GwSymbolKind kind)
{
    GwName *name = gw_asm_name(as, (GwRange){text, text + strlen(text)}, TRUE);
    name->value = (GwValue){value};
    name->kind = kind;
    name->is_fallback = TRUE;
}

void gw_asm_refer(GwAsm *as, GwName *name, const char *at)
{
    if (as->is_recording && (name->kind != GW_SYMBOL_REGISTER || !name->is_fallback)) {
        GwMention mention = {name, gw_asm_locate(as, at)};
        g_array_append_val(as->out.references, mention);
    }
}

/* Whether the last pass, or this one so far, gave the name a value. */
static gboolean has_value(const GwAsm *as, const GwName *name)
{
    return name->is_fallback || (name->pass > 0 && name->pass + 1U >= as->pass);
}

static GwValue read_early(GwAsm *as, GwName *name)
{
    const GwValue *last =
        gw_asm_is_defined(as, name) ? g_hash_table_lookup(as->weak_values, name) : NULL;
    GwValue value = last                  ? *last
                    : has_value(as, name) ? name->value
                                          : (GwValue){.is_unknown = TRUE};
    if (name->early_pass != as->pass) {
        EarlyUse use = {name, value, has_value(as, name)};
        name->early_pass = as->pass;
        g_array_append_val(as->early_uses, use);
    }
    return value;
}

static GwValue read_name(GwAsm *as, GwName *name, GwRange range)
{
    gboolean is_external = name->is_fallback && name->kind == GW_SYMBOL_EXTERNAL;
    if (as->order == GW_ZERO_UNLESS_ABOVE && !gw_asm_is_defined(as, name))
        return name->is_fallback && !is_external ? name->value : (GwValue){0};
    if (gw_asm_is_defined(as, name) && (!name->is_weak || as->order != GW_ANY_ORDER))
        return name->value;
    if (as->order == GW_DEFINED_ABOVE && has_value(as, name) && !name->is_fallback) {
        gw_asm_error(as, range, _("“%.*s” is needed here, so it must be defined above this line"),
                     GW_RANGE(range));
        return (GwValue){.is_unknown = TRUE};
    }
    if (!has_value(as, name))
        gw_asm_report_undefined(as, range);
    return read_early(as, name);
}

GwValue gw_asm_use(GwAsm *as, GwName *name, GwRange range)
{
    gw_asm_refer(as, name, range.at);
    GwValue value = read_name(as, name, range);
    value.name = name;
    return value;
}

/* The nth of the labels that share a name, made if need be. */
static GwName *member_of(GwAsm *as, GwName *group, guint index)
{
    if (!group->detail)
        group->detail = g_ptr_array_new();
    GPtrArray *members = group->detail;
    while (members->len <= index)
        g_ptr_array_add(members, add_name(as, group->text, group->length));
    return members->pdata[index];
}

static guint members_so_far(const GwAsm *as, const GwName *group)
{
    return group->pass == as->pass ? group->count : 0;
}

static GwName *next_member(GwAsm *as, GwName *group)
{
    group->count = members_so_far(as, group) + 1;
    group->pass = as->pass;
    return member_of(as, group, group->count - 1);
}

GwValue gw_asm_use_local(GwAsm *as, GwRange range, gboolean backwards)
{
    GwRange spelling = range;
    while (spelling.at + 1 < range.end && spelling.at[1] == '!')
        spelling.at++;
    guint distance = spelling.at - range.at + 1;
    GwName *group = gw_asm_name(as, spelling, TRUE);
    guint above = members_so_far(as, group);
    if (backwards && distance + (as->own_local == group) > above) {
        gw_asm_error(as, range, _("There is no such local label above this line"));
        return (GwValue){.is_unknown = TRUE};
    }
    GwName *name = member_of(
        as, group, backwards ? above - distance - (as->own_local == group) : above + distance - 1);
    if (!has_value(as, name)) {
        gw_asm_error(as, range,
                     _("There is no such local label below this line; for one above, "
                       "write “-%.*s”"),
                     GW_RANGE(range));
        return read_early(as, name);
    }
    return gw_asm_use(as, name, range);
}

GwName *gw_asm_new_mark(GwAsm *as)
{
    GwName *mark =
        next_member(as, gw_asm_name(as, (GwRange){mark_text, mark_text + strlen(mark_text)}, TRUE));
    mark->is_hidden = TRUE;
    return mark;
}

GwName *gw_asm_new_lasting_mark(GwAsm *as)
{
    GwName *mark = add_name(as, mark_text, strlen(mark_text));
    mark->is_hidden = TRUE;
    return mark;
}

GwValue gw_asm_use_mark(GwAsm *as, GwName *mark)
{
    return gw_asm_is_defined(as, mark) ? mark->value : read_early(as, mark);
}

static void report_second_definition(GwAsm *as, GwMention mention)
{
    const GwName *name = mention.name;

    if (name->place.source == as->defines || !name->place.source)
        gw_asm_report_at(as, GW_N_WARNINGS, mention.place,
                         _("“%s” is already defined outside the source"), name->text);
    else
        gw_asm_report_at(as, GW_N_WARNINGS, mention.place, _("“%s” is already defined, at %s:%u"),
                         name->text, name->place.source->path, name->place.line + 1);
}

void gw_asm_end_extent(GwAsm *as)
{
    GwName *label = g_steal_pointer(&as->last_label);
    if (!label)
        return;
    guint16 size = gw_asm_here(as).value - label->value.value;
    as->has_changed |= label->is_sized && label->size != size;
    label->size = size;
}

static gboolean is_same(GwValue a, GwValue b)
{
    return a.value == b.value && a.relocations == b.relocations && a.is_unknown == b.is_unknown &&
           a.addresses == b.addresses && a.is_external == b.is_external;
}

gboolean gw_asm_define(GwAsm *as, GwMention mention, GwValue value, GwSymbolKind kind)
{
    GwName *name = mention.name;
    if (name->is_hidden && mention.place.source) {
        as->own_local = name;
        name = next_member(as, name);
    }
    if (gw_asm_is_defined(as, name) && !name->is_weak && name->kind != GW_SYMBOL_EXTERNAL) {
        gboolean repeats_equ = gw_asm_is_9900(as) && kind == GW_SYMBOL_CONSTANT &&
                               name->kind != GW_SYMBOL_REGISTER &&
                               (name->value.value == value.value || value.is_unknown);
        if (!repeats_equ)
            report_second_definition(as, mention);
        return FALSE;
    }
    value.name = NULL;
    name->value = value;
    name->place = mention.place;
    name->kind = mention.place.source == as->defines && as->defines ? GW_SYMBOL_PREDEFINED : kind;
    name->bank = as->location.bank;
    name->pass = as->pass;
    name->is_alias = name->is_fallback = name->is_weak = name->is_open = FALSE;
    if (kind <= GW_SYMBOL_DATA && mention.place.source) {
        gw_asm_end_extent(as);
        as->last_label = name;
    }
    return TRUE;
}

void gw_asm_define_weakly(GwAsm *as, GwMention mention, GwValue value)
{
    GwName *name = mention.name;
    if (gw_asm_is_defined(as, name) && !name->is_weak)
        return;
    /* Instructions and data get the value that the name ends up with. */
    if (!gw_asm_is_defined(as, name) && has_value(as, name))
        g_hash_table_insert(as->weak_values, name, g_memdup2(&name->value, sizeof name->value));
    gw_asm_define(as, mention, value, GW_SYMBOL_CONSTANT);
    name->is_weak = !name->is_hidden;
}

void gw_asm_define_labels(GwAsm *as, GwValue value, GwSymbolKind kind)
{
    for (guint i = 0; i < as->labels->len; i++)
        gw_asm_define(as, g_array_index(as->labels, GwMention, i), value, kind);
    as->labels->len = 0;
}

void gw_asm_place_labels(GwAsm *as, GwSymbolKind kind)
{
    as->statement_address = gw_asm_here(as).value;
    if (as->labels->len > 0)
        gw_asm_define_labels(as, gw_asm_here(as), kind);
}

GwName *gw_asm_find_namesake(GwAsm *as, const GwName *name)
{
    if (!gw_asm_is_9900(as) || as->syntax.dialect != GW_DIALECT_STRICT || name->text[0] == '!')
        return NULL;
    if (!as->by_prefix) {
        as->by_prefix = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        for (guint i = as->names->len; i-- > 0;) {
            GwName *other = as->names->pdata[i];
            if (gw_asm_is_defined(as, other) && other->kind != GW_SYMBOL_MACRO)
                g_hash_table_insert(as->by_prefix, g_strndup(other->text, GW_OBJECT_NAME_LENGTH),
                                    other);
        }
    }
    g_autofree char *prefix = g_strndup(name->text, GW_OBJECT_NAME_LENGTH);
    GwName *namesake = g_hash_table_lookup(as->by_prefix, prefix);
    return namesake != name ? namesake : NULL;
}

static void look_up(GwAsm *as, GwName *name)
{
    const GwAsmOptions *options = as->options;
    guint16 value = 0;
    if (name->is_looked_up || name->text[0] == '!' || !options->lookup)
        return;
    name->is_looked_up = TRUE;
    if (options->lookup(name->text, &value, options->user_data)) {
        name->value = (GwValue){value, .is_external = TRUE};
        name->kind = GW_SYMBOL_EXTERNAL;
        name->is_fallback = TRUE;
    }
}

void gw_asm_settle_names(GwAsm *as)
{
    for (guint i = 0; i < as->early_uses->len; i++) {
        const EarlyUse *use = &g_array_index(as->early_uses, EarlyUse, i);
        GwName *name = use->name;
        if (!gw_asm_is_defined(as, name) && !name->is_fallback)
            look_up(as, name);
        gboolean is_defined = gw_asm_is_defined(as, name) || name->is_fallback;
        if (!is_defined && name->pass == 0 && !name->is_alias && !name->is_hidden) {
            name->detail = gw_asm_find_namesake(as, name);
            is_defined = name->is_alias = name->detail != NULL;
        }
        /* This spares a trial its second pass. */
        as->is_fatal |= as->is_trial && !is_defined && !name->is_hidden;
        if (is_defined != use->was_defined || (is_defined && !is_same(name->value, use->value))) {
            as->unsettled = as->has_changed && as->unsettled.source ? as->unsettled : name->place;
            as->has_changed = TRUE;
        }
    }
    g_array_set_size(as->early_uses, 0);
    as->n_operand_names = 0;
}
