/* Where the running program's own files are, installed under any prefix or in a build folder. */
#pragma once

/* `installed` is relative to PREFIX/share, `built` to the build folder. Returns the path of the
 * one that exists, or NULL. */
char *gw_install_find(const char *installed, const char *built);

/* Takes the user's locale and binds the translations. Numbers keep their decimal point. */
void gw_install_start_translation(void);
