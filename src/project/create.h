/* New projects. Each function returns the path of the project's file, and overwrites nothing. */
#pragma once

#include "project/settings.h"

typedef struct {
    const char *id;
    const char *title; /* both marked with N_() */
    const char *summary;
    gboolean is_example;
} GwTemplate;

/* Ends with a NULL id. The first is the default. */
const GwTemplate *gw_templates_list(void);
const GwTemplate *gw_templates_find(const char *id);
/* The path of a picture of an example as it runs, or NULL. */
char *gw_template_find_thumbnail(const GwTemplate *template);

/* `folder` must be empty or absent. The project takes its name. */
char *gw_project_create_from_template(const char *folder, const GwTemplate *template,
                                      GError **error);

/* The same, with the given settings and files (relative name to GBytes). */
char *gw_project_create(const char *folder, const GwSettings *settings, GHashTable *files,
                        GError **error);

/* Only the project's file, in a folder that has none. */
char *gw_project_write_file(const char *folder, const GwSettings *settings, GError **error);

/* Adds a project's file to a folder of sources, and works out which of them is the program. */
char *gw_project_create_around_sources(const char *folder, GError **error);
