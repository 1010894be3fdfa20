#include "app/export/settings-page.h"

#include "app/export/settings-rows.h"
#include "project/build.h"

#include <glib/gi18n.h>

#define LIST_KEY "gw-list"

struct _GwSettingsPage {
    GtkScrolledWindow parent_instance;
    GwWorkbench *workbench;
    GwProject *project;
    GwSettings *settings; /* as the form has them */
    bool is_syncing;      /* form and project, in either direction */
    GwSettingsRows unit_rows;
    GwSettingsRows header_rows[GW_HEADER_LISTS];
    GtkListStore *labels;

    GtkWidget *form, *lone_notice, *header_section, *header_form, *menu_hint, *board_section;
    GtkEntry *project_name, *include_folders, *defines, *warnings;
    GtkComboBox *kind, *grom_size, *ram;
    GtkSpinButton *version, *groms, *rom_banks;
    GtkToggleButton *has_expansion, *makes_header, *has_gram;
    GtkContainer *units;
    GtkMenuButton *add_unit;
};

static const char *const list_ids[GW_HEADER_LISTS] = {"power_up", "menu", "dsrs", "subprograms"};

static void implement_editor(GwEditorInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(GwSettingsPage, gw_settings_page, GTK_TYPE_SCROLLED_WINDOW,
                              G_IMPLEMENT_INTERFACE(GW_TYPE_EDITOR, implement_editor))

static void read_list(GtkEntry *entry, char ***list)
{
    g_auto(GStrv) items = g_strsplit(gtk_entry_get_text(entry), ";", -1);
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    for (char **item = items; *item; item++)
        if (*g_strstrip(*item))
            g_strv_builder_add(kept, *item);
    g_strfreev(*list);
    *list = g_strv_builder_end(kept);
}

static void show_list(GtkEntry *entry, char **list)
{
    g_autofree char *text = g_strjoinv("; ", list);
    gtk_entry_set_text(entry, text);
}

static void read_fields(GwSettingsPage *page)
{
    GwSettings *settings = page->settings;
    g_autofree char *name = g_strdup(gtk_entry_get_text(page->project_name));
    if (*g_strstrip(name)) {
        g_free(settings->name);
        settings->name = g_steal_pointer(&name);
    }
    settings->kind = gtk_combo_box_get_active(page->kind);
    settings->has_expansion = gtk_toggle_button_get_active(page->has_expansion);
    read_list(page->include_folders, &settings->include_folders);
    read_list(page->defines, &settings->defines);
    read_list(page->warnings, &settings->warnings);

    GwCartridgeSettings *cartridge = &settings->cartridge;
    cartridge->makes_header = gtk_toggle_button_get_active(page->makes_header);
    cartridge->version = gtk_spin_button_get_value_as_int(page->version);
    cartridge->groms = gtk_spin_button_get_value_as_int(page->groms);
    cartridge->grom_size = gtk_combo_box_get_active(page->grom_size);
    cartridge->rom_banks = gtk_spin_button_get_value_as_int(page->rom_banks);
    cartridge->ram = gtk_combo_box_get_active(page->ram);
    cartridge->has_gram = gtk_toggle_button_get_active(page->has_gram);
}

static void show_fields(GwSettingsPage *page)
{
    const GwSettings *settings = page->settings;
    gtk_entry_set_text(page->project_name, settings->name);
    gtk_combo_box_set_active(page->kind, settings->kind);
    gtk_toggle_button_set_active(page->has_expansion, settings->has_expansion);
    show_list(page->include_folders, settings->include_folders);
    show_list(page->defines, settings->defines);
    show_list(page->warnings, settings->warnings);

    const GwCartridgeSettings *cartridge = &settings->cartridge;
    gtk_toggle_button_set_active(page->makes_header, cartridge->makes_header);
    gtk_spin_button_set_value(page->version, cartridge->version);
    gtk_spin_button_set_value(page->groms, cartridge->groms);
    gtk_combo_box_set_active(page->grom_size, cartridge->grom_size);
    gtk_spin_button_set_value(page->rom_banks, cartridge->rom_banks);
    gtk_combo_box_set_active(page->ram, cartridge->ram);
    gtk_toggle_button_set_active(page->has_gram, cartridge->has_gram);
}

static void offer_sources(GwSettingsPage *page)
{
    if (!page->settings)
        return;
    g_autoptr(GMenu) menu = g_menu_new();
    const GPtrArray *documents = gw_project_get_documents(page->project);
    for (unsigned i = 0; i < documents->len; i++) {
        GwDocument *document = documents->pdata[i];
        const char *name = gw_document_get_name(document);
        if (!GW_IS_SOURCE(document) || !gw_source_is_code(GW_SOURCE(document)) ||
            gw_settings_find_unit(page->settings, name))
            continue;
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "_", "__", 0);
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "settings.add-unit", "s", name);
        g_menu_append_item(menu, item);
    }
    gtk_menu_button_set_menu_model(page->add_unit, G_MENU_MODEL(menu));
    gtk_widget_set_sensitive(GTK_WIDGET(page->add_unit),
                             g_menu_model_get_n_items(G_MENU_MODEL(menu)) > 0);
}

static void show_what_applies(GwSettingsPage *page)
{
    const GwSettings *settings = page->settings;
    bool may_be_cartridge = settings->kind <= GW_PROGRAM_CARTRIDGE;
    gtk_widget_set_visible(page->lone_notice, gw_project_is_lone_file(page->project));
    gtk_widget_set_visible(page->header_section, may_be_cartridge);
    gtk_widget_set_visible(page->board_section, may_be_cartridge);
    gtk_widget_set_sensitive(page->header_form, settings->cartridge.makes_header);
    gtk_widget_set_visible(page->menu_hint, settings->cartridge.lists[GW_HEADER_PROGRAM]->len == 0);
}

static void save(void *data)
{
    GwSettingsPage *page = data;
    if (page->is_syncing || !page->settings)
        return;
    read_fields(page);
    show_what_applies(page);
    g_autoptr(GError) error = NULL;
    page->is_syncing = true;
    if (!gw_project_set_settings(page->project, page->settings, &error))
        gw_workbench_report(page->workbench, _("Could not save the project’s settings"), error);
    page->is_syncing = false;
}

static void save_units(void *page)
{
    save(page);
    offer_sources(page);
}

static void load(GwSettingsPage *page)
{
    if (page->is_syncing)
        return;
    page->is_syncing = true;
    g_autoptr(GwSettings) old G_GNUC_UNUSED = page->settings;
    page->settings = gw_settings_copy(gw_project_get_settings(page->project));
    show_fields(page);
    page->unit_rows.items = page->settings->units;
    gw_settings_rows_show(&page->unit_rows);
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++) {
        page->header_rows[list].items = page->settings->cartridge.lists[list];
        gw_settings_rows_show(&page->header_rows[list]);
    }
    show_what_applies(page);
    offer_sources(page);
    page->is_syncing = false;
}

static void offer_labels(GwSettingsPage *page)
{
    GwBuild *build = gw_project_get_build(page->project);
    const GPtrArray *symbols = build ? gw_build_get_symbols(build) : NULL;
    gtk_list_store_clear(page->labels);
    for (unsigned i = 0; symbols && i < symbols->len; i++) {
        const GwSymbol *symbol = symbols->pdata[i];
        if (symbol->kind == GW_SYMBOL_CODE && symbol->name[0] != '!')
            gtk_list_store_insert_with_values(page->labels, NULL, 0, 0, symbol->name, -1);
    }
}

static void add_unit(GSimpleAction *action G_GNUC_UNUSED, GVariant *name, void *data)
{
    GwSettingsPage *page = data;
    gw_settings_add_unit(page->settings, g_variant_get_string(name, NULL));
    gw_settings_rows_show(&page->unit_rows);
    save_units(page);
}

/* An entry without a label would be an error, so it is saved only once something is typed. */
static void on_add_item_clicked(GwSettingsPage *page, GObject *button)
{
    GwHeaderList list = GPOINTER_TO_UINT(g_object_get_data(button, LIST_KEY));
    GwSettingsRows *rows = &page->header_rows[list];
    gw_settings_add_header_item(page->settings, list, "", "");
    gw_settings_rows_show(rows);
    gw_settings_rows_focus(rows, rows->items->len - 1);
    show_what_applies(page);
}

static char *get_help_topic(GwEditor *editor G_GNUC_UNUSED)
{
    return g_strdup("project-settings");
}

static void implement_editor(GwEditorInterface *interface)
{
    interface->get_help_topic = get_help_topic;
}

static void destroy(GtkWidget *widget)
{
    GwSettingsPage *page = GW_SETTINGS_PAGE(widget);
    page->is_syncing = true;
    if (page->project)
        g_signal_handlers_disconnect_by_data(page->project, page);
    GTK_WIDGET_CLASS(gw_settings_page_parent_class)->destroy(widget);
    g_clear_pointer(&page->settings, gw_settings_free);
    g_clear_object(&page->labels);
    g_clear_object(&page->project);
}

#define BIND(child) gtk_widget_class_bind_template_child(widget_class, GwSettingsPage, child)

/* From the scrolled window itself, Tab would pass over the whole form. */
static void grab_focus(GtkWidget *widget)
{
    gtk_entry_grab_focus_without_selecting(GW_SETTINGS_PAGE(widget)->project_name);
}

static void gw_settings_page_class_init(GwSettingsPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->destroy = destroy;
    widget_class->grab_focus = grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                GW_RESOURCE("export/settings-page.ui"));
    BIND(form);
    BIND(lone_notice);
    BIND(project_name);
    BIND(kind);
    BIND(has_expansion);
    BIND(units);
    BIND(add_unit);
    BIND(include_folders);
    BIND(defines);
    BIND(warnings);
    BIND(header_section);
    BIND(makes_header);
    BIND(header_form);
    BIND(version);
    BIND(menu_hint);
    BIND(board_section);
    BIND(groms);
    BIND(grom_size);
    BIND(rom_banks);
    BIND(ram);
    BIND(has_gram);
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++) {
        g_autofree char *button = g_strconcat("add_", list_ids[list], NULL);
        gtk_widget_class_bind_template_child_full(widget_class, list_ids[list], FALSE, 0);
        gtk_widget_class_bind_template_child_full(widget_class, button, FALSE, 0);
    }
    gtk_widget_class_bind_template_callback(widget_class, save);
}

static void set_up_header_list(GwSettingsPage *page, GwHeaderList list)
{
    g_autofree char *id = g_strconcat("add_", list_ids[list], NULL);
    GObject *box =
        gtk_widget_get_template_child(GTK_WIDGET(page), GW_TYPE_SETTINGS_PAGE, list_ids[list]);
    GObject *button = gtk_widget_get_template_child(GTK_WIDGET(page), GW_TYPE_SETTINGS_PAGE, id);
    page->header_rows[list] =
        (GwSettingsRows){GTK_CONTAINER(box),         NULL, GTK_TREE_MODEL(page->labels),
                         list != GW_HEADER_POWER_UP, save, page};
    g_object_set_data(button, LIST_KEY, GUINT_TO_POINTER(list));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_add_item_clicked), page);
}

static void gw_settings_page_init(GwSettingsPage *page)
{
    static const GActionEntry entries[] = {{"add-unit", add_unit, "s"}};
    gtk_widget_init_template(GTK_WIDGET(page));
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), page);
    gtk_widget_insert_action_group(GTK_WIDGET(page), "settings", G_ACTION_GROUP(actions));

    void *controls[] = {page->kind,      page->version,   page->groms,
                        page->grom_size, page->rom_banks, page->ram};
    for (size_t i = 0; i < G_N_ELEMENTS(controls); i++)
        gw_settings_ignore_wheel(controls[i]);

    page->labels = gtk_list_store_new(1, G_TYPE_STRING);
    page->unit_rows = (GwSettingsRows){page->units, .changed = save_units, .owner = page};
    for (GwHeaderList list = 0; list < GW_HEADER_LISTS; list++)
        set_up_header_list(page, list);
}

GwEditor *gw_settings_page_new(GwWorkbench *workbench)
{
    GwSettingsPage *page = g_object_new(GW_TYPE_SETTINGS_PAGE, "visible", TRUE, NULL);
    page->workbench = workbench;
    page->project = g_object_ref(gw_workbench_get_project(workbench));
    gtk_container_set_focus_vadjustment(
        GTK_CONTAINER(page->form), gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(page)));
    load(page);
    g_signal_connect_swapped(page->project, "settings-changed", G_CALLBACK(load), page);
    g_signal_connect_swapped(page->project, "documents-changed", G_CALLBACK(offer_sources), page);
    g_signal_connect(page, "map", G_CALLBACK(offer_labels), NULL);
    return GW_EDITOR(page);
}
