#pragma once

#include "asm/assembler.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Assembles the data, and checks all that can be had from the result. No file is read. */
void gw_fuzz_source(const uint8_t *data, size_t size, GwLanguage language, GwDialect dialect);

/* Writes and links an object, and checks that its object files load as the same bytes. */
void gw_fuzz_object(GwObject *object);
