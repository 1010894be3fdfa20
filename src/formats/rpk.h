/* RPK, the cartridge format of MAME and JS99er: a zip of images, and a layout naming the board. */
#pragma once

#include "base/cartridge.h"

/* Errors start with `name`. */
GwCartridge *gw_rpk_decode(const char *name, GBytes *bytes, GError **error);

/* The type of board that holds the cartridge; an error if MAME has none. */
const char *gw_rpk_choose_board(const GwCartridge *cartridge, GError **error);

GBytes *gw_rpk_encode(const GwCartridge *cartridge, GError **error);
