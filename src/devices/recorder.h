/* A cassette recorder on a WAV file. */
#pragma once

#include "devices/answer.h"

typedef struct GwRecorder GwRecorder;

GwRecorder *gw_recorder_new(const char *path);
void gw_recorder_free(GwRecorder *recorder);

GwFileStatus gw_recorder_serve(GwRecorder *recorder, const GwHostRequest *request,
                               GwAnswer *answer);
/* Stores what was recorded. The file is read afresh when it is next needed. */
gboolean gw_recorder_stop(GwRecorder *recorder, GError **error);
