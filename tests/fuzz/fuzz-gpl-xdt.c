#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const GwDialect dialects[] = {GW_DIALECT_XDT, GW_DIALECT_STRICT,      GW_DIALECT_RELAXED,
                                         GW_DIALECT_RAG, GW_DIALECT_TIIMAGETOOL, GW_DIALECT_AUTO};
    gw_fuzz_source(data, size, GW_LANGUAGE_GPL, dialects[size % G_N_ELEMENTS(dialects)]);
    return 0;
}
