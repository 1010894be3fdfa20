/* Rewrites GPL from the ti dialect to xdt, or from any other to ti. */
#pragma once

#include "language/code-file.h"

typedef struct {
    char *path;
    char *text;
} GwConvertedFile;

typedef struct {
    GwDialect dialect;    /* the new one */
    GPtrArray *files;     /* GwConvertedFile: all that the unit reads, as it has one dialect */
    GwSettings *settings; /* if the unit's dialect must be set there; else NULL */
} GwConversion;

/* Changes nothing yet. The project's build must be current. Fails, naming the line, unless a trial
 * build of the new text makes the very same bytes. */
GwConversion *gw_conversion_new(GwCodeFile *file, GError **error);
void gw_conversion_free(GwConversion *conversion);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwConversion, gw_conversion_free)
