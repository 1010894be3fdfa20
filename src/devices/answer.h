/* A device's reply to one request, with what it owns. Private to this folder. */
#pragma once

#include "firmware/files/host.h"

#include <glib.h>

typedef struct {
    GwHostReply reply; /* without its data */
    GBytes *data;
    GError *error; /* set where the user should hear why */
} GwAnswer;
