/* Shared by the files that each hold one side of the workbench. */
#pragma once

#include "app/shell/workbench.h"
#include "project/recovery.h"
#include "project/watcher.h"

#define GW_N_DOCKS (GW_DOCK_RIGHT + 1)
#define GW_N_SLOTS (GW_SLOT_HEADER_END + 1)

struct _GwWorkbench {
    GtkApplicationWindow parent_instance;

    GwProject *project;
    GwEmulator *emulator;
    GSettings *preferences;
    GwRecovery *recovery;
    GwWatcher *watcher;
    GCancellable *lifetime; /* cancelled when the window closes */

    GHashTable *editor_factories; /* by GType */
    GwSource *current_source;     /* weak */
    GArray *importers;

    GMenu *menu;
    GHashTable *submenus; /* GMenu by id */
    GMenu *panes_menu;
    GMenu *new_file_menu;

    GtkLabel *title_label, *folder_label;
    GtkMenuButton *menu_button;
    GtkNotebook *tabs;
    GtkStack *tabs_stack;
    GtkNotebook *docks[GW_N_DOCKS];
    GtkBox *slots[GW_N_SLOTS];
    GtkWidget *left_side, *right_side, *console_box;
    GtkWidget *project_tree;

    GtkInfoBar *error_bar;
    GtkLabel *error_title, *error_detail;
    GtkRevealer *notice;
    GtkLabel *notice_label;
    unsigned notice_timer;
};

/* Each sets up the side of the workbench that its file holds. */
void gw_workbench_init_menus(GwWorkbench *workbench);
void gw_workbench_init_docks(GwWorkbench *workbench);
void gw_workbench_init_tabs(GwWorkbench *workbench);
void gw_workbench_init_editing(GwWorkbench *workbench);
void gw_workbench_init_saving(GwWorkbench *workbench);
void gw_workbench_init_files(GwWorkbench *workbench);

void gw_workbench_remember_docks(GwWorkbench *workbench);
void gw_workbench_remember_tabs(GwWorkbench *workbench);
void gw_workbench_restore_tabs(GwWorkbench *workbench);

/* Closes a tab, after asking if its document has edits. */
void gw_workbench_close_tab(GwWorkbench *workbench, GtkWidget *tab);
