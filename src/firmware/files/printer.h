/* PIO and RS232, with a printer on the line: all ports write to the one file. */
#pragma once

#include "firmware/files/pab.h"

GwFileStatus gw_printer_serve(GwMachine *machine, GwPab *pab);
