/* Writes the few operations that graphics code needs, in any of the syntaxes. Addresses, counts and
 * values are expressions. */
#pragma once

#include "assets/compiled.h"

typedef struct {
    GString *text;
    GwCodeSyntax syntax;
    const char *existing; /* the program so far, whose labels are taken */
    guint routines;       /* the 9900 routines that the text calls */
} GwCodeWriter;

void gw_code_writer_init(GwCodeWriter *writer, GwCodeSyntax syntax, const char *existing);
/* Adds the routines that the program does not have yet, and returns the text. */
char *gw_code_writer_finish(GwCodeWriter *writer);

/* `stem` and the first number that makes a new label. */
char *gw_code_new_label(const GwCodeWriter *writer, const char *stem);

void gw_code_comment(GwCodeWriter *writer, const char *format, ...) G_GNUC_PRINTF(2, 3);
void gw_code_label(GwCodeWriter *writer, const char *label);
void gw_code_line(GwCodeWriter *writer, const char *mnemonic, const char *operands, ...)
    G_GNUC_PRINTF(3, 4);

void gw_code_set_register(GwCodeWriter *writer, int number, guint8 value);
/* `values` is a NULL-terminated list of bytes. */
void gw_code_store(GwCodeWriter *writer, guint vdp_address, const char *const *values);
void gw_code_fill(GwCodeWriter *writer, guint vdp_address, guint count, guint8 value);
void gw_code_copy(GwCodeWriter *writer, const char *source, const char *vdp_address,
                  const char *count);
/* Sets how many sprites move by themselves. */
void gw_code_set_motion(GwCodeWriter *writer, const char *count);

/* Goes to `miss` unless the objects at two VDP addresses coincide. */
void gw_code_test_coincidence(GwCodeWriter *writer, guint source, guint destination,
                              const char *table, const char *miss);
