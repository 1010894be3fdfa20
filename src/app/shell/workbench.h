/* The window of one project, and all that a feature may ask of it. Features add their actions to
 * it with g_action_map_add_action_entries(), as "win.NAME", and tie their own objects to its life.
 * Keys other than function keys go to the focused widget first, then to the shortcuts.
 *
 * Signals: "editor-opened" (GwEditor *); "editor-changed" when another tab, or none, is in front;
 * "closing" while project, emulator and widgets are all still there. */
#pragma once

#include "app/console/emulator.h"
#include "app/shell/editor.h"
#include "project/project.h"

#define GW_RESOURCE(path) "/org/gromwell/Gromwell/" path

#define GW_TYPE_WORKBENCH (gw_workbench_get_type())
G_DECLARE_FINAL_TYPE(GwWorkbench, gw_workbench, GW, WORKBENCH, GtkApplicationWindow)

GwWorkbench *gw_workbench_new(GtkApplication *application, GwProject *project);

GwProject *gw_workbench_get_project(GwWorkbench *workbench);
GwEmulator *gw_workbench_get_emulator(GwWorkbench *workbench);
GSettings *gw_workbench_get_preferences(GwWorkbench *workbench);

/* Tabs */

typedef GwEditor *GwEditorFactory(GwWorkbench *workbench, GwDocument *document);

/* `type` is GW_TYPE_SOURCE or a kind of asset. */
void gw_workbench_register_editor(GwWorkbench *workbench, GType type, GwEditorFactory *factory);

/* These bring the tab to the front. They report a failure themselves, and return NULL. */
GwEditor *gw_workbench_open(GwWorkbench *workbench, GwDocument *document);
GwEditor *gw_workbench_open_at(GwWorkbench *workbench, const char *path, int line, int column);

/* A tab without a document. Showing returns FALSE if there is none of that id yet. */
gboolean gw_workbench_show_page(GwWorkbench *workbench, const char *id);
void gw_workbench_add_page(GwWorkbench *workbench, const char *id, const char *title,
                           GwEditor *page);

void gw_workbench_focus_editor(GwWorkbench *workbench);

/* Each may give NULL. */
GwEditor *gw_workbench_get_editor(GwWorkbench *workbench);
GwEditor *gw_workbench_find_editor(GwWorkbench *workbench, GwDocument *document);
GwDocument *gw_workbench_get_document(GwWorkbench *workbench, GwEditor *editor);
/* Free it with g_list_free(). */
GList *gw_workbench_list_editors(GwWorkbench *workbench);

/* The code that was last in front, or else the project's first; NULL if there is none. */
GwSource *gw_workbench_get_current_source(GwWorkbench *workbench);
char *gw_workbench_get_selected_code(GwWorkbench *workbench);
/* Shows the current source, with the lines put in at its cursor; or, while that is at the very top,
 * after the start-up lines. */
void gw_workbench_insert_code(GwWorkbench *workbench, const char *lines);

/* Panes and commands */

typedef enum {
    GW_DOCK_LEFT,
    GW_DOCK_BOTTOM,
    GW_DOCK_RIGHT,
} GwDock;

/* A pane is mapped only while it can be seen. It gets an entry in the View menu. */
void gw_workbench_add_pane(GwWorkbench *workbench, GwDock dock, const char *id, const char *title,
                           GtkWidget *pane);
void gw_workbench_show_pane(GwWorkbench *workbench, const char *id);

void gw_workbench_set_pane_title(GwWorkbench *workbench, const char *id, const char *title);
void gw_workbench_show_dock(GwWorkbench *workbench, GwDock dock);

typedef enum {
    GW_SLOT_SIDE_BAR_FOOT, /* gauges */
    GW_SLOT_UNDER_PICTURE, /* the timeline */
    GW_SLOT_HEADER_START,  /* after Run and Pause */
    GW_SLOT_HEADER_END,    /* before the menu */
} GwSlot;

void gw_workbench_fill_slot(GwWorkbench *workbench, GwSlot slot, GtkWidget *widget);

/* Adds the sections of each <menu> in a GtkBuilder file to the menu of the same id: project, edit,
 * search, code, asset, run, debug, view or help. An item's "accel" attribute becomes its shortcut,
 * and is listed in the shortcuts window. */
void gw_workbench_add_menus(GwWorkbench *workbench, const char *resource);
GMenuModel *gw_workbench_get_menu(GwWorkbench *workbench);

void gw_workbench_enable(GwWorkbench *workbench, const char *action, gboolean is_enabled);

/* Messages, in a bar above the tabs. `what` is a short sentence such as "Could not export". */
void gw_workbench_report(GwWorkbench *workbench, const char *what, const GError *error);
/* Takes that report away, if it still shows, when it has stopped being true. */
void gw_workbench_withdraw(GwWorkbench *workbench, const char *what);
void gw_workbench_inform(GwWorkbench *workbench, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Offers the files dropped on the window, or chosen with "Import". Returns TRUE to take one. */
typedef gboolean GwImporter(GwWorkbench *workbench, const char *path);
void gw_workbench_register_importer(GwWorkbench *workbench, const char *title,
                                    const char *const *extensions, GwImporter *importer);

/* Opens, adds or imports a file, as its kind suggests. */
void gw_workbench_take_file(GwWorkbench *workbench, const char *path);

/* Builds what is in the editors, then calls back if that succeeded and the window is still open.
 * Otherwise it shows the problems. */
typedef void GwBuildReady(GwWorkbench *workbench, GwBuild *build);
void gw_workbench_build(GwWorkbench *workbench, GwBuildReady *ready);

/* Opens a project, or a lone file, in a window of its own. Failures are shown over `parent`. */
gboolean gw_workbench_open_project(GtkWindow *parent, const char *path);

void gw_workbench_show_help(GwWorkbench *workbench, const char *topic);
