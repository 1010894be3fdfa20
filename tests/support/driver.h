/* Drives the real application with real X events, from inside its own process, so that a test can
 * find widgets by name and look at the model. Every wait has a generous limit, and fails the test
 * when that passes. GTK criticals are fatal. */
#pragma once

#include "app/shell/workbench.h"
#include "support/support.h"

/* Call this instead of g_test_init(). */
void gw_driver_init(int *argc, char ***argv);

/* Opens a project or file in a window of the screen's size, and waits for its first build.
 * Declare it with g_autoptr, which closes the window without saving. */
typedef GwWorkbench GwDrivenWindow;
GwDrivenWindow *gw_driver_open(const char *path);
void gw_driver_close(GwDrivenWindow *window);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDrivenWindow, gw_driver_close)

/* Runs the main loop until the condition holds. */
#define gw_driver_wait_for(condition)                                                              \
    for (gint64 gw_start = g_get_monotonic_time(); !(condition);)                                  \
    gw_driver_spin(gw_start, #condition, G_STRLOC)
void gw_driver_spin(gint64 start, const char *condition, const char *place);

/* Waits until all input so far has been handled, and windows are laid out and drawn. */
void gw_driver_settle(void);

/* Waits for a widget that can be seen, in any window, dialogs first. `name` is its GtkBuilder id,
 * widget name, type name, accessible name, tooltip or label. gw_driver_look_for() does not wait. */
void *gw_driver_find(const char *name);
void *gw_driver_look_for(const char *name);

/* Each settles afterwards. Positions are relative to the widget. */
void gw_driver_click(void *widget);
void gw_driver_click_at(void *widget, int x, int y, int button);
void gw_driver_double_click_at(void *widget, int x, int y);
void gw_driver_move_to(void *widget, int x, int y);
void gw_driver_drag(void *widget, int from_x, int from_y, int to_x, int to_y, int button);
/* In xdotool's words, as "ctrl+s" or "F5 Return". Keys go to the topmost dialog, or the window. */
void gw_driver_press(const char *keys);
void gw_driver_hold(const char *key, gboolean down);
void gw_driver_type(const char *text);

/* Whether the console's name table holds the text. */
gboolean gw_driver_screen_shows(GwWorkbench *workbench, const char *text);

/* Saves the whole screen as NAME.png if GROMWELL_SCREENSHOTS names a folder. */
void gw_driver_screenshot(const char *name);
