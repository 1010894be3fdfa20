/* Sector images of TI floppy disks, also known as V9T9 or DOAD images. */
#pragma once

#include "formats/cartridge-image.h"

/* Puts GwNamedFile items, which are in TIFILES form and have TI names, on the smallest of the usual
 * 90K, 180K and 360K disks that holds them. */
GBytes *gw_disk_image_encode(const char *volume, GPtrArray *files, GError **error);

bool gw_disk_image_detect(GBytes *bytes);

/* The files of a disk, as gw_disk_image_encode takes them. Errors start with `name`. */
GPtrArray *gw_disk_image_decode(const char *name, GBytes *bytes, GError **error);
