/* Turns true-colour pictures into sprites, patterns and screens. */
#pragma once

#include "formats/import.h"
#include "formats/png.h"

/* What GW_IMPORT_AUTO takes a picture for. */
GwImportKind gw_picture_guess_kind(const GwRgbaImage *image);

/* Sprites: every cell that is drawn and new is a figure or, with `rows_are_animations`, every row
 * of cells. Patterns keep their order. A screen's equal tiles share a character. */
gboolean gw_picture_import(GwImport *import, const GwRgbaImage *image, GwImportKind kind,
                           gboolean rows_are_animations, GError **error);
