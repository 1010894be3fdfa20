/* The error domain for users' input. Failures of the host's files keep GLib's own domains. */
#pragma once

#include <glib.h>

#define GW_ERROR (gw_error_quark())
GQuark gw_error_quark(void);

typedef enum {
    GW_ERROR_INVALID,       /* damaged, or not what it claims to be */
    GW_ERROR_TOO_LARGE,     /* past a stated limit */
    GW_ERROR_NEWER_VERSION, /* written by a later Gromwell */
    GW_ERROR_NOT_FOUND,
    GW_ERROR_EXISTS,
    GW_ERROR_UNSUPPORTED,
    GW_ERROR_FAILED,
} GwError;

/* Sets a GW_ERROR and returns FALSE, for `return gw_fail(error, ...)`. */
gboolean gw_fail(GError **error, GwError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
