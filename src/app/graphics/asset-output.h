/* The ways out of a graphics editor: inserted code, and exported files. */
#pragma once

#include "app/graphics/graphics-editor.h"

void gw_asset_output_add_actions(GwGraphicsEditor *editor);

/* The syntax of the source that code would be inserted into. */
GwCodeSyntax gw_asset_output_get_syntax(GwWorkbench *workbench);
