/* Asks for a cartridge and a place, and opens the project that is disassembled from it. */
#pragma once

#include <gtk/gtk.h>

#define GW_TYPE_FROM_CARTRIDGE_DIALOG (gw_from_cartridge_dialog_get_type())
G_DECLARE_FINAL_TYPE(GwFromCartridgeDialog, gw_from_cartridge_dialog, GW, FROM_CARTRIDGE_DIALOG,
                     GtkDialog)

/* Over a window that has a cartridge open, that one is chosen already. */
void gw_from_cartridge_dialog_show(GtkWindow *parent);
