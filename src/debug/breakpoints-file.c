/* Breakpoints as groups of a key file. */
#include "debug/breakpoints.h"

#define GROUP_PREFIX "Breakpoint "

static void save_string(GKeyFile *keys, const char *group, const char *key, const char *value)
{
    if (value)
        g_key_file_set_string(keys, group, key, value);
}

static void save_location(const GwBreakpoint *breakpoint, GKeyFile *keys, const char *group,
                          const char *folder)
{
    g_autofree char *prefix = g_strconcat(folder, G_DIR_SEPARATOR_S, NULL);
    switch (breakpoint->kind) {
    case GW_BREAK_LINE:
        save_string(keys, group, "File",
                    breakpoint->file +
                        (g_str_has_prefix(breakpoint->file, prefix) ? strlen(prefix) : 0));
        g_key_file_set_uint64(keys, group, "Line", breakpoint->line);
        break;
    case GW_BREAK_PLACE:
        save_string(keys, group, "Code", gw_space_name(gw_place_space(breakpoint->place)));
        g_key_file_set_uint64(keys, group, "Address", breakpoint->place.address);
        break;
    case GW_BREAK_MEMORY:
        save_string(keys, group, "Memory", gw_space_name(breakpoint->space));
        g_key_file_set_uint64(keys, group, "Address", breakpoint->address);
        g_key_file_set_uint64(keys, group, "Length", breakpoint->length);
        g_key_file_set_boolean(keys, group, "Read", breakpoint->on_read);
        g_key_file_set_boolean(keys, group, "Write", breakpoint->on_write);
        break;
    case GW_BREAK_VDP_REGISTER:
        g_key_file_set_uint64(keys, group, "VdpRegister", breakpoint->address);
        break;
    }
}

void gw_breakpoints_save(const GwBreakpoints *set, GKeyFile *keys, const char *folder)
{
    g_auto(GStrv) groups = g_key_file_get_groups(keys, NULL);
    for (char **group = groups; *group; group++) {
        if (g_str_has_prefix(*group, GROUP_PREFIX))
            g_key_file_remove_group(keys, *group, NULL);
    }
    const GPtrArray *list = gw_breakpoints_list(set);
    for (unsigned i = 0; i < list->len; i++) {
        const GwBreakpoint *breakpoint = list->pdata[i];
        g_autofree char *group = g_strdup_printf(GROUP_PREFIX "%u", i + 1);
        save_location(breakpoint, keys, group, folder);
        save_string(keys, group, "Symbol", breakpoint->symbol);
        save_string(keys, group, "Condition", breakpoint->condition);
        if (breakpoint->first_hit > 1)
            g_key_file_set_uint64(keys, group, "FirstHit", breakpoint->first_hit);
        if (breakpoint->disabled)
            g_key_file_set_boolean(keys, group, "Disabled", TRUE);
    }
}

static unsigned load_number(GKeyFile *keys, const char *group, const char *key, unsigned most)
{
    guint64 number = g_key_file_get_uint64(keys, group, key, NULL);
    return MIN(number, most);
}

static bool load_space(GKeyFile *keys, const char *group, const char *key, GwSpace *space)
{
    g_autofree char *name = g_key_file_get_string(keys, group, key, NULL);
    return name && gw_space_from_name(name, space);
}

static void load_one(GwBreakpoints *set, GKeyFile *keys, const char *group, const char *folder)
{
    g_autofree char *name = g_key_file_get_string(keys, group, "File", NULL);
    g_autofree char *file = name ? g_canonicalize_filename(name, folder) : NULL;
    g_autofree char *symbol = g_key_file_get_string(keys, group, "Symbol", NULL);
    g_autofree char *condition = g_key_file_get_string(keys, group, "Condition", NULL);
    GwBreakpoint loaded = {
        .disabled = g_key_file_get_boolean(keys, group, "Disabled", NULL),
        .condition = condition,
        .first_hit = load_number(keys, group, "FirstHit", G_MAXINT),
        .file = file,
        .line = load_number(keys, group, "Line", G_MAXINT),
        .address = load_number(keys, group, "Address", UINT16_MAX),
        .length = load_number(keys, group, "Length", 0x10000),
        .on_read = g_key_file_get_boolean(keys, group, "Read", NULL),
        .on_write = g_key_file_get_boolean(keys, group, "Write", NULL),
        .symbol = symbol,
    };
    if (file && loaded.line > 0) {
        loaded.kind = GW_BREAK_LINE;
    } else if (load_space(keys, group, "Code", &loaded.space)) {
        loaded.kind = GW_BREAK_PLACE;
        loaded.place =
            (GwPlace){loaded.address, GW_BANK_ALL,
                      loaded.space == GW_SPACE_GROM ? GW_LANGUAGE_GPL : GW_LANGUAGE_9900};
    } else if (load_space(keys, group, "Memory", &loaded.space)) {
        loaded.kind = GW_BREAK_MEMORY;
    } else if (g_key_file_has_key(keys, group, "VdpRegister", NULL)) {
        loaded.kind = GW_BREAK_VDP_REGISTER;
        loaded.address = load_number(keys, group, "VdpRegister", GW_VDP_REGISTERS - 1);
    } else {
        return;
    }
    gw_breakpoints_add(set, &loaded);
}

void gw_breakpoints_load(GwBreakpoints *set, GKeyFile *keys, const char *folder)
{
    g_auto(GStrv) groups = g_key_file_get_groups(keys, NULL);
    for (char **group = groups; *group; group++) {
        if (g_str_has_prefix(*group, GROUP_PREFIX))
            load_one(set, keys, *group, folder);
    }
}
