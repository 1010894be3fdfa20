/* A file's errors and warnings: underlined in the text, and as signs in the gutter. A bulb stands
 * for a problem with a fix, which a click makes. */
#pragma once

#include "app/editor/source-buffer.h"
#include "language/problems.h"

#define GW_TYPE_PROBLEM_GUTTER (gw_problem_gutter_get_type())
G_DECLARE_FINAL_TYPE(GwProblemGutter, gw_problem_gutter, GW, PROBLEM_GUTTER,
                     GtkSourceGutterRenderer)

/* Adds itself to the view, which owns it. */
GwProblemGutter *gw_problem_gutter_new(GtkSourceView *view);

/* Shows the latest build's problems, unless the text has changed since. */
void gw_problem_gutter_update(GwProblemGutter *self);

const GwProblem *gw_problem_gutter_find(GwProblemGutter *self, int line, guint *count);
/* The line's first problem that has a fix, else its first; or NULL. */
const GwProblem *gw_problem_gutter_find_foremost(GwProblemGutter *self, int line);

/* FALSE if the line, as it is now, has no problem with a fix. */
gboolean gw_problem_gutter_fix(GwProblemGutter *self, int line);
