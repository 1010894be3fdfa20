/* The TI's PROGRAM files, bare or in TIFILES form, and the Editor/Assembler's memory images. */
#pragma once

#include "base/program.h"
#include "formats/tifiles.h"

enum {
    GW_MEMORY_IMAGE_CAPACITY = 0x2000 - 6,
};

/* The contents without a TIFILES header. Errors start with `name`. */
GBytes *gw_program_file_unwrap(const char *name, GBytes *bytes, GError **error);
/* `disk` has the GwNamedFile items of a disk image, or is NULL for the host's files. */
GBytes *gw_program_file_read(const GPtrArray *disk, const char *path, GError **error);
/* Adds a TIFILES header. */
GBytes *gw_program_file_wrap(const char *name, GBytes *image);

/* Where the host's extension of a TI file starts, or the end of the path. */
const char *gw_program_file_find_extension(const char *path);

/* A name that a TI disk accepts, of at most `length` characters, made from any UTF-8 text. */
char *gw_ti_name_from_text(const char *text, unsigned length);

/* A bit for each 4K of CPU memory that a program puts bytes in. */
typedef uint16_t GwPageSet;
enum {
    GW_PAGES_EXPANSION = 0xFC0C,
    GW_PAGE_6000 = 1 << 6,
    GW_PAGE_7000 = 1 << 7,
};
GwPageSet gw_pages_of(unsigned address, unsigned size);

/* Mini Memory for a program that lies wholly in its RAM. One that has bytes elsewhere too is for an
 * Editor/Assembler with RAM in its cartridge. */
GwEnvironment gw_environment_for_pages(GwPageSet pages);

/* Whether a file, bare or TIFILES, starts like an E/A 5 memory image. */
bool gw_memory_image_detect(GBytes *bytes);

/* Reads the image at `path` and those that follow it into a program that starts at the first. */
GwProgram *gw_memory_image_read(const GPtrArray *disk, const char *path, GError **error);

/* GBytes items, bare. The first load must start with the program's first instruction. */
GPtrArray *gw_memory_image_encode(const GwLoad *loads, size_t count);
