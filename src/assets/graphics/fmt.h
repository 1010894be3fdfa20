/* Turns a 32x24 screen into one GPL FMT statement. */
#pragma once

#include "assets/compiled.h"
#include "assets/graphics/raster.h"

#define GW_FMT_COLUMNS 32
#define GW_FMT_ROWS 24

/* Appends the statement, from its opcode to its end. It starts at row 0 and column 0 wherever the
 * cursor is. Cells that hold `skipped` are left unwritten; GW_CELL_NONE writes every cell. */
void gw_fmt_compile(const GwRaster *cells, GwCell skipped, GwCompiledAsset *output);
