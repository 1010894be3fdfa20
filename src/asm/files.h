/* Finds and reads the files of one call of the assembler, each only once; private to asm/. */
#pragma once

#include "asm/assembler.h"

typedef struct {
    char *path;
    GwProvidedFile contents;
    char *text; /* decoded on demand */
    gsize length;
    guint n_lines;
} GwAsmFile;

typedef struct GwAsmFiles GwAsmFiles;

GwAsmFiles *gw_asm_files_new(const GwAsmOptions *options);
void gw_asm_files_free(GwAsmFiles *files);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwAsmFiles, gw_asm_files_free)

/* Takes `bytes` as the contents of `path`. */
GwAsmFile *gw_asm_files_add(GwAsmFiles *files, const char *path, GBytes *bytes);
GwAsmFile *gw_asm_files_open(GwAsmFiles *files, const char *path, GError **error);
gboolean gw_asm_file_decode(GwAsmFile *file, GError **error);

typedef struct {
    const char *name; /* as COPY has it */
    const char *including_path;
    const char *main_path;
    GwLanguage language;
    gboolean is_binary;
    gboolean has_other_extension; /* set by the search */
} GwAsmSearch;

/* Returns NULL, with no error, if there is no such file. */
GwAsmFile *gw_asm_files_search(GwAsmFiles *files, GwAsmSearch *wanted, GError **error);

/* The source of a routine of the built-in library, by its file name without extension; or NULL. */
char *gw_asm_library_find(const char *stem);
