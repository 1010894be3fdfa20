/* Zip archives in memory. */
#pragma once

#include <glib.h>

typedef struct zip GwZip;

/* The bytes must outlive the archive. Errors start with `name`, here and in gw_zip_read. */
GwZip *gw_zip_open(const char *name, GBytes *bytes, GError **error);
void gw_zip_close(GwZip *zip);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwZip, gw_zip_close)

/* Finds the member in any letter case and folder. */
GBytes *gw_zip_read(GwZip *zip, const char *name, const char *member, size_t limit, GError **error);

/* Packs GwNamedFile items. The same files always give the same bytes. */
GBytes *gw_zip_pack(GPtrArray *files, GError **error);
