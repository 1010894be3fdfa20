/* Results of the assembler as text, for comparing. */
#pragma once

#include "asm/assembler.h"
#include "support/support.h"

GwAsmOptions gw_test_options(GwLanguage language, GwDialect dialect);

/* Asserts that there are no diagnostics. */
GwAssembly *gw_test_assemble(const char *source, const GwAsmOptions *options);

char *gw_test_hex(const void *bytes, gsize size);

/* A line for each segment: "6000 AA01", "6000/1 AA01" in a bank, "A000 +4" if only reserved. */
char *gw_test_describe_segments(GwObject *object);

/* A line for each: "line:column-end: error: text", and the fix after "=>" in quotes. */
char *gw_test_describe_diagnostics(GwAssembly *assembly);

/* Compares a string that the caller would have to free. */
#define gw_assert_text(got, wanted)                                                                \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autofree char *got_text = (got);                                                         \
        g_assert_cmpstr(got_text, ==, (wanted));                                                   \
    }                                                                                              \
    G_STMT_END
