/* The files of the GRAM Kracker: one program file for each GROM and ROM bank, chained by name. */
#pragma once

#include "formats/cartridge-image.h"

/* Whether a file, bare or TIFILES, starts like one of these. */
bool gw_gram_kracker_detect(GBytes *bytes);

/* Reads the chain that starts at `path`. `disk` is as for gw_program_file_read(). */
GwCartridge *gw_gram_kracker_read(const GPtrArray *disk, const char *path, GError **error);

/* GwNamedFile items in TIFILES form: `name`, then `name`1, `name`2 and so on. */
GPtrArray *gw_gram_kracker_encode(const GwCartridge *cartridge, const char *name, GError **error);
