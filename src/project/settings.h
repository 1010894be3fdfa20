/* The contents of NAME.gromwell. */
#pragma once

#include <glib.h>

#define GW_PROJECT_EXTENSION ".gromwell"

enum {
    GW_PROJECT_FORMAT = 1
};

/* A file that is assembled by itself. Other sources are reached through COPY. */
typedef struct {
    char *file;     /* relative to the project's folder */
    char *language; /* "gpl", "9900", or NULL to tell from the text */
    char *dialect;  /* as for --dialect, or NULL for auto */
} GwUnitSettings;

typedef struct {
    char *name;
    GPtrArray *units; /* GwUnitSettings */
    char **include_folders;
    char **defines;  /* NAME or NAME=VALUE */
    char **warnings; /* as after -W */
} GwSettings;

GwSettings *gw_settings_new(const char *name);
GwSettings *gw_settings_copy(const GwSettings *settings);
void gw_settings_free(GwSettings *settings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSettings, gw_settings_free)

/* Errors start with `file_name`. */
GwSettings *gw_settings_parse(const char *file_name, const char *text, GError **error);

/* Keeps the comments of `old_text`, which may be NULL. */
char *gw_settings_format(const GwSettings *settings, const char *old_text);

GwUnitSettings *gw_settings_find_unit(const GwSettings *settings, const char *file);
GwUnitSettings *gw_settings_add_unit(GwSettings *settings, const char *file);
