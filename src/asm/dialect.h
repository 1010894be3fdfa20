/* The source dialects and their names on the command line and in project files. */
#pragma once

#include "isa/isa.h"
#include "isa/tms9900.h"

/* Only as a request; no result has it. */
#define GW_LANGUAGE_AUTO ((GwLanguage)(GW_LANGUAGE_9900 + 1))

typedef enum {
    GW_DIALECT_AUTO, /* only as a request; no result has it */
    GW_DIALECT_XDT,
    GW_DIALECT_STRICT,
    GW_DIALECT_RELAXED,
    GW_DIALECT_TI,          /* GPL only */
    GW_DIALECT_RAG,         /* GPL only */
    GW_DIALECT_TIIMAGETOOL, /* GPL only */
    GW_N_DIALECTS,
} GwDialect;

typedef struct {
    GwLanguage language;
    GwDialect dialect;
} GwSyntax;

const char *gw_language_name(GwLanguage language); /* "auto", "gpl", "9900" */
const char *gw_dialect_name(GwDialect dialect);
const char *gw_cpu_model_name(GwCpuModel cpu);
gboolean gw_language_from_name(const char *name, GwLanguage *language);
gboolean gw_dialect_from_name(const char *name, GwDialect *dialect);
gboolean gw_cpu_model_from_name(const char *name, GwCpuModel *cpu);
gboolean gw_language_has_dialect(GwLanguage language, GwDialect dialect);

/* Fills in what @wanted leaves to AUTO from the look of the text, without assembling it.
 * @path may be NULL. A build knows better, as it sees the including file and tries the dialects. */
GwSyntax gw_syntax_guess(GwSyntax wanted, const char *path, const char *text, gsize length);
