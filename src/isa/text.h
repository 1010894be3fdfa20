/* Builds the operands of a GwInstructionText; private to isa/. */
#pragma once

#include "isa/isa.h"

typedef struct {
    GwInstructionText *text;
    GwNameFunc name;
    gpointer user_data;
} GwTextWriter;

void gw_text_writer_add(const GwTextWriter *writer, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds the address's name if it has one, else its hex digits. */
void gw_text_writer_add_address(const GwTextWriter *writer, GwAddressKind kind, guint16 address);
