/* Questions about the assemblies of a build. */
#pragma once

#include "project/build.h"
#include "project/project.h"

gboolean gw_unit_reads_file(GwAssembly *unit, const char *path);

/* The first assembly of the latest build that reads the file, or NULL. */
GwAssembly *gw_units_find(GwProject *project, const char *path);

/* FALSE unless the latest build reads the file as source. */
gboolean gw_units_find_syntax(GwProject *project, const char *path, GwSyntax *syntax);

/* Whether both put the same bytes in the same places. If not, `address` is the first that differs;
 * it may be NULL. */
gboolean gw_units_have_same_bytes(GwAssembly *a, GwAssembly *b, guint16 *address);

/* The first error among GwDiagnostics, or NULL. */
const GwDiagnostic *gw_diagnostics_find_error(const GPtrArray *diagnostics);
