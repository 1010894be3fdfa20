/* The lists of the settings page: a row for each item, to edit, move up or remove it. */
#pragma once

#include "project/settings.h"

#include <gtk/gtk.h>

typedef struct GwSettingsRows GwSettingsRows;

/* The rows change `items` itself. They fill `box`, and must not outlive this. */
struct GwSettingsRows {
    GtkContainer *box;
    GPtrArray *items;     /* GwUnitSettings, or with `labels` GwHeaderItem */
    GtkTreeModel *labels; /* offered while one is typed */
    bool has_names;
    void (*changed)(void *owner);
    void *owner;
};

/* Keeps the wheel, which scrolls the page, from changing the control that passes under it. */
void gw_settings_ignore_wheel(void *control);

void gw_settings_rows_show(GwSettingsRows *rows);
void gw_settings_rows_focus(GwSettingsRows *rows, unsigned index);
