/* Works the graphics editors with the pointer, in cells of a canvas. */
#pragma once

#include "app/graphics/graphics-editor.h"
#include "graphics/rig.h"
#include "support/driver.h"

#define GW_MAIN_CANVAS "Drawing area"

void gw_pointer_click(const char *canvas, int x, int y, int button);
void gw_pointer_drag(const char *canvas, GwPoint from, GwPoint to);
void gw_pointer_push(const char *button);

/* Brings the file's tab to the front, and returns its asset, if it has one. */
void *gw_pointer_open(GwWorkbench *window, const char *name);
