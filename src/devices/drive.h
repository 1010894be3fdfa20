/* A disk drive on a host folder. An open file is held in memory, and stored when it is closed. */
#pragma once

#include "devices/answer.h"

typedef struct GwDrive GwDrive;

GwDrive *gw_drive_new(const char *folder);
void gw_drive_free(GwDrive *drive);

GwFileStatus gw_drive_serve(GwDrive *drive, const GwHostRequest *request, GwAnswer *answer);
/* Closes every file. The error is that of the first one that could not be stored. */
gboolean gw_drive_close_all(GwDrive *drive, GError **error);
