#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwObject) object = gw_object_read("input", data, size, &error);
    g_assert_true(!object != !error);
    if (object)
        gw_fuzz_object(object);
    return 0;
}
