#include "app/export/settings-rows.h"

#include "app/shell/workbench.h"
#include "asm/dialect.h"

#include <glib/gi18n.h>

#define ROW_KEY "gw-row"

typedef struct {
    GwSettingsRows *rows;
    unsigned index;
    GtkWidget *first;  /* the language, or the name */
    GtkWidget *second; /* the dialect, or the label */
    bool is_filling;
} Row;

static gboolean pass_wheel_on(GtkWidget *control)
{
    g_signal_stop_emission_by_name(control, "scroll-event");
    return GDK_EVENT_PROPAGATE;
}

void gw_settings_ignore_wheel(void *control)
{
    g_signal_connect(control, "scroll-event", G_CALLBACK(pass_wheel_on), NULL);
}

static void replace(char **text, const char *value)
{
    g_free(*text);
    *text = g_strdup(value);
}

/* The language's list also names the 9900's relatives. */
static void fill_dialects(Row *row, const GwUnitSettings *unit)
{
    GtkComboBoxText *dialects = GTK_COMBO_BOX_TEXT(row->second);
    GwLanguage language = GW_LANGUAGE_AUTO;
    if (unit->language)
        gw_language_from_name(unit->language, &language);
    row->is_filling = true;
    gtk_combo_box_text_remove_all(dialects);
    gtk_combo_box_text_append(dialects, gw_dialect_name(GW_DIALECT_AUTO), _("Detect dialect"));
    for (GwDialect dialect = GW_DIALECT_AUTO + 1; dialect < GW_N_DIALECTS; dialect++)
        if (language == GW_LANGUAGE_AUTO || gw_language_has_dialect(language, dialect))
            gtk_combo_box_text_append(dialects, gw_dialect_name(dialect), gw_dialect_name(dialect));
    if (!unit->dialect || !gtk_combo_box_set_active_id(GTK_COMBO_BOX(dialects), unit->dialect))
        gtk_combo_box_set_active(GTK_COMBO_BOX(dialects), 0);
    row->is_filling = false;
}

static const char *get_choice(GtkWidget *combo)
{
    return gtk_combo_box_get_active(GTK_COMBO_BOX(combo)) > 0
               ? gtk_combo_box_get_active_id(GTK_COMBO_BOX(combo))
               : NULL;
}

static void on_dialect_changed(Row *row)
{
    if (row->is_filling)
        return;
    GwUnitSettings *unit = row->rows->items->pdata[row->index];
    replace(&unit->dialect, get_choice(row->second));
    row->rows->changed(row->rows->owner);
}

static void on_language_changed(Row *row)
{
    GwUnitSettings *unit = row->rows->items->pdata[row->index];
    const char *choice = get_choice(row->first);
    GwLanguage language;
    bool is_relative = choice && !gw_language_from_name(choice, &language);
    replace(&unit->language, is_relative ? gw_language_name(GW_LANGUAGE_9900) : choice);
    replace(&unit->cpu, is_relative ? choice : NULL);
    fill_dialects(row, unit);
    on_dialect_changed(row);
}

static void set_up_unit(Row *row, GtkBuilder *builder)
{
    const GwUnitSettings *unit = row->rows->items->pdata[row->index];
    const char *choice = unit->cpu ? unit->cpu : unit->language;
    row->first = GTK_WIDGET(gtk_builder_get_object(builder, "language"));
    row->second = GTK_WIDGET(gtk_builder_get_object(builder, "dialect"));
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "file")), unit->file);
    if (!choice || !gtk_combo_box_set_active_id(GTK_COMBO_BOX(row->first), choice))
        gtk_combo_box_set_active(GTK_COMBO_BOX(row->first), 0);
    fill_dialects(row, unit);
    gw_settings_ignore_wheel(row->first);
    gw_settings_ignore_wheel(row->second);
    g_signal_connect_swapped(row->first, "changed", G_CALLBACK(on_language_changed), row);
    g_signal_connect_swapped(row->second, "changed", G_CALLBACK(on_dialect_changed), row);
}

static void on_entry_changed(Row *row)
{
    GwHeaderItem *item = row->rows->items->pdata[row->index];
    replace(&item->name, gtk_entry_get_text(GTK_ENTRY(row->first)));
    replace(&item->label, gtk_entry_get_text(GTK_ENTRY(row->second)));
    row->rows->changed(row->rows->owner);
}

static void set_up_header_item(Row *row, GtkBuilder *builder)
{
    const GwHeaderItem *item = row->rows->items->pdata[row->index];
    row->first = GTK_WIDGET(gtk_builder_get_object(builder, "name"));
    row->second = GTK_WIDGET(gtk_builder_get_object(builder, "label"));
    gtk_widget_set_visible(row->first, row->rows->has_names);
    gtk_entry_set_text(GTK_ENTRY(row->first), item->name);
    gtk_entry_set_text(GTK_ENTRY(row->second), item->label);
    g_autoptr(GtkEntryCompletion) completion = gtk_entry_completion_new();
    gtk_entry_completion_set_model(completion, row->rows->labels);
    gtk_entry_completion_set_text_column(completion, 0);
    /* A pop-up would take all keys, F5 too. */
    gtk_entry_completion_set_popup_completion(completion, FALSE);
    gtk_entry_completion_set_inline_completion(completion, TRUE);
    gtk_entry_set_completion(GTK_ENTRY(row->second), completion);
    g_signal_connect_swapped(row->first, "changed", G_CALLBACK(on_entry_changed), row);
    g_signal_connect_swapped(row->second, "changed", G_CALLBACK(on_entry_changed), row);
}

static void finish_rearranging(GwSettingsRows *rows, unsigned focus)
{
    gw_settings_rows_show(rows);
    gw_settings_rows_focus(rows, focus);
    rows->changed(rows->owner);
}

static void on_up_clicked(Row *row)
{
    GPtrArray *items = row->rows->items;
    g_ptr_array_insert(items, row->index - 1, g_ptr_array_steal_index(items, row->index));
    finish_rearranging(row->rows, row->index - 1);
}

static void on_remove_clicked(Row *row)
{
    g_ptr_array_remove_index(row->rows->items, row->index);
    finish_rearranging(row->rows, row->index > 0 ? row->index - 1 : 0);
}

static void add_row(GwSettingsRows *rows, unsigned index)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(
        rows->labels ? GW_RESOURCE("export/header-row.ui") : GW_RESOURCE("export/unit-row.ui"));
    GObject *widget = gtk_builder_get_object(builder, "row");
    GObject *up = gtk_builder_get_object(builder, "up");
    Row *row = g_new(Row, 1);
    *row = (Row){rows, index};
    g_object_set_data_full(widget, ROW_KEY, row, g_free);
    (rows->labels ? set_up_header_item : set_up_unit)(row, builder);
    gtk_widget_set_sensitive(GTK_WIDGET(up), index > 0);
    g_signal_connect_swapped(up, "clicked", G_CALLBACK(on_up_clicked), row);
    g_signal_connect_swapped(gtk_builder_get_object(builder, "remove"), "clicked",
                             G_CALLBACK(on_remove_clicked), row);
    gtk_container_add(rows->box, GTK_WIDGET(widget));
}

void gw_settings_rows_show(GwSettingsRows *rows)
{
    g_autoptr(GList) old = gtk_container_get_children(rows->box);
    for (GList *row = old; row; row = row->next)
        gtk_widget_destroy(row->data);
    for (unsigned i = 0; i < rows->items->len; i++)
        add_row(rows, i);
}

void gw_settings_rows_focus(GwSettingsRows *rows, unsigned index)
{
    g_autoptr(GList) widgets = gtk_container_get_children(rows->box);
    GtkWidget *row = g_list_nth_data(widgets, index);
    gtk_widget_child_focus(row ? row : gtk_widget_get_parent(GTK_WIDGET(rows->box)),
                           GTK_DIR_TAB_FORWARD);
}
