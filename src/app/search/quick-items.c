#include "app/search/quick-items.h"

#include "app/editor/history.h"
#include "language/fuzzy.h"
#include "language/spelling.h"
#include "project/build.h"

/* Among names that match alike, files come before symbols, and those before commands. */
enum {
    KIND_PENALTY = 25
};

static void free_item(void *data)
{
    GwQuickItem *item = data;
    g_free(item->name);
    g_free(item->detail);
    g_free(item->path);
    g_free(item->action);
    g_clear_pointer(&item->target, g_variant_unref);
    g_free(item);
}

static GwQuickItem *add_item(GPtrArray *items, GwQuickKind kind, const char *name)
{
    GwQuickItem *item = g_new0(GwQuickItem, 1);
    item->kind = kind;
    item->name = g_strdup(name);
    g_ptr_array_add(items, item);
    return item;
}

static void collect_files(GPtrArray *items, GwProject *project)
{
    const GPtrArray *documents = gw_project_get_documents(project);
    for (guint i = 0; i < documents->len; i++) {
        GwQuickItem *item =
            add_item(items, GW_QUICK_FILE, gw_document_get_name(documents->pdata[i]));
        item->path = g_strdup(gw_document_get_path(documents->pdata[i]));
    }
}

static void collect_symbols(GPtrArray *items, GwProject *project)
{
    g_autoptr(GwSpelling) spelling = gw_spelling_new(project, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const GPtrArray *symbols = gw_build_get_symbols(gw_project_build(project));
    for (guint i = 0; i < symbols->len; i++) {
        const GwSymbol *symbol = symbols->pdata[i];
        const GwSourcePlace *place = &symbol->definition;
        if (!place->file || symbol->name[0] == '!' ||
            !g_hash_table_add(seen, g_strconcat(symbol->name, " ", place->file, NULL)))
            continue;
        g_autofree char *name = gw_spelling_find(spelling, symbol);
        GwQuickItem *item = add_item(items, GW_QUICK_SYMBOL, name ? name : symbol->name);
        g_autofree char *file_name = g_filename_display_basename(place->file);
        item->detail = g_strdup_printf("%s:%u", file_name, place->line);
        item->path = g_strdup(place->file);
        item->line = (int)place->line;
        item->column = (int)place->column;
    }
}

static GActionGroup *find_group(GwWorkbench *workbench, const char *action, const char **name)
{
    const char *dot = strchr(action, '.');
    g_autofree char *prefix = g_strndup(action, dot ? dot - action : 0);
    *name = dot ? dot + 1 : action;
    return gtk_widget_get_action_group(GTK_WIDGET(workbench), prefix);
}

static char *read_label(GMenuModel *menu, int index)
{
    g_autofree char *label = NULL;
    char *plain = NULL;
    gunichar mnemonic;
    if (g_menu_model_get_item_attribute(menu, index, G_MENU_ATTRIBUTE_LABEL, "s", &label)) {
        g_autofree char *escaped = g_markup_escape_text(label, -1);
        pango_parse_markup(escaped, -1, '_', NULL, &plain, &mnemonic, NULL);
    }
    return plain;
}

static char *read_shortcut(GMenuModel *menu, int index)
{
    g_autofree char *accel = NULL;
    guint key;
    GdkModifierType modifiers;
    if (!g_menu_model_get_item_attribute(menu, index, "accel", "s", &accel))
        return NULL;
    gtk_accelerator_parse(accel, &key, &modifiers);
    return gtk_accelerator_get_label(key, modifiers);
}

static void collect_commands(GPtrArray *items, GwWorkbench *workbench, GMenuModel *menu,
                             const char *heading)
{
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autofree char *label = read_label(menu, i);
        g_autoptr(GMenuModel) section = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SECTION);
        g_autoptr(GMenuModel) submenu = g_menu_model_get_item_link(menu, i, G_MENU_LINK_SUBMENU);
        if (section || submenu)
            collect_commands(items, workbench, section ? section : submenu,
                             section ? heading : label);

        g_autofree char *action = NULL;
        if (!label ||
            !g_menu_model_get_item_attribute(menu, i, G_MENU_ATTRIBUTE_ACTION, "s", &action))
            continue;
        const char *name;
        GActionGroup *group = find_group(workbench, action, &name);
        if (!group || !g_action_group_has_action(group, name) ||
            !g_action_group_get_action_enabled(group, name))
            continue;
        g_autofree char *title = heading ? g_strdup_printf("%s ▸ %s", heading, label) : NULL;
        GwQuickItem *item = add_item(items, GW_QUICK_COMMAND, title ? title : label);
        item->detail = read_shortcut(menu, i);
        item->action = g_steal_pointer(&action);
        item->target =
            g_menu_model_get_item_attribute_value(menu, i, G_MENU_ATTRIBUTE_TARGET, NULL);
    }
}

GPtrArray *gw_quick_items_collect(GwWorkbench *workbench)
{
    GPtrArray *items = g_ptr_array_new_with_free_func(free_item);
    GwProject *project = gw_workbench_get_project(workbench);
    collect_files(items, project);
    collect_symbols(items, project);
    collect_commands(items, workbench, gw_workbench_get_menu(workbench), NULL);
    return items;
}

/* A file's folder and a command's menu count for less than its own name. */
static int rate(const GwQuickItem *item, const char *query)
{
    const char *separator = item->kind == GW_QUICK_COMMAND ? "▸ " : "/";
    const char *last = g_strrstr(item->name, separator);
    int whole = gw_fuzzy_score(query, item->name);
    return last ? MAX(whole, gw_fuzzy_score(query, last + strlen(separator))) : whole;
}

static int compare_items(const void *a, const void *b)
{
    return (*(GwQuickItem *const *)b)->score - (*(GwQuickItem *const *)a)->score;
}

GPtrArray *gw_quick_items_filter(GPtrArray *items, const char **query, guint limit)
{
    char mark = **query;
    gboolean has_mark = mark == '@' || mark == '>';
    *query += has_mark;
    *query += strspn(*query, " ");
    GPtrArray *matches = g_ptr_array_new();
    for (guint i = 0; i < items->len; i++) {
        GwQuickItem *item = items->pdata[i];
        if (has_mark && item->kind != (mark == '@' ? GW_QUICK_SYMBOL : GW_QUICK_COMMAND))
            continue;
        item->score = rate(item, *query);
        if (item->score == GW_FUZZY_NO_MATCH)
            continue;
        item->score -= KIND_PENALTY * (int)item->kind;
        g_ptr_array_add(matches, item);
    }
    g_ptr_array_sort(matches, compare_items);
    g_ptr_array_set_size(matches, (int)MIN(matches->len, limit));
    return matches;
}

void gw_quick_item_run(const GwQuickItem *item, GwWorkbench *workbench)
{
    if (item->kind != GW_QUICK_COMMAND) {
        gw_history_jump(workbench, item->path, item->line, item->column);
        return;
    }
    const char *name;
    GActionGroup *group = find_group(workbench, item->action, &name);
    g_action_group_activate_action(group, name, item->target);
}
