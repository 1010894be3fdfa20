/* Shows the manual on a system that has neither Yelp nor a web browser. */
#pragma once

#include <gtk/gtk.h>

/* There is one such window. It belongs to no other, so the tutorial outlives the welcome page.
 * `folder` holds the Mallard pages. An unknown topic gives its page, or the contents. */
gboolean gw_help_window_show(const char *folder, const char *topic, GError **error);
