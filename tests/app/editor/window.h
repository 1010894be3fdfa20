/* A window with a small project: main.gpl, which copies score.gpl, and a sprite. */
#pragma once

#include "app/editor/source-editor.h"
#include "support/driver.h"

typedef struct {
    GwTestFolder *folder;
    GwWorkbench *workbench;
    GwProject *project;
} TestWindow;

extern const char main_text[];
extern const char score_text[];

TestWindow *window_open(void);
void window_close(TestWindow *window);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestWindow, window_close)

GwSourceEditor *window_get_editor(TestWindow *window);
const char *window_get_text(TestWindow *window, const char *name);

/* The place of "^" in `marked`, whose other characters must occur in the tab in front. */
GtkTextIter window_find(TestWindow *window, const char *marked);
/* The middle of the character there, relative to the text view. */
GdkPoint window_locate(TestWindow *window, const char *marked);
void window_click(TestWindow *window, const char *marked);

gboolean window_has_style(TestWindow *window, const char *marked, const char *style);
void window_assert_cursor(TestWindow *window, const char *name, int line, int column);
