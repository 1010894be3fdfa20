/* Prepares an export off the main thread, as its checks run the emulator. */
#pragma once

#include "export/export.h"

/* Copies the options. `owner` is kept until the callback. */
void gw_export_prepare_async(void *owner, GwBuild *build, const GwExportOptions *options,
                             GCancellable *cancellable, GAsyncReadyCallback callback);
GwExport *gw_export_prepare_finish(GAsyncResult *result, GError **error);
