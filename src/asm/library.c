#include "asm/files.h"

char *gw_asm_library_find(const char *stem G_GNUC_UNUSED)
{
    return NULL;
}
