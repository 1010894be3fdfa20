#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    gw_fuzz_source(data, size, GW_LANGUAGE_GPL, GW_DIALECT_TI);
    return 0;
}
