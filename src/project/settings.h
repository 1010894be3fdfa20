/* The contents of NAME.gromwell. */
#pragma once

#include "base/header.h"

#define GW_PROJECT_EXTENSION ".gromwell"

enum {
    GW_PROJECT_FORMAT = 1,
    GW_DEFAULT_ROM_BANKS = 64,
};

/* A file that is assembled by itself. Other sources are reached through COPY. */
typedef struct {
    char *file;     /* relative to the project's folder */
    char *language; /* "gpl", "9900", or NULL to tell from the text */
    char *dialect;  /* as for --dialect, or NULL for auto */
    char *cpu;      /* as for --cpu, or NULL for the 9900 */
} GwUnitSettings;

typedef enum {
    GW_PROGRAM_AUTO, /* told from where the sources put their code */
    GW_PROGRAM_CARTRIDGE,
    GW_PROGRAM_EDITOR_ASSEMBLER,
    GW_PROGRAM_MINI_MEMORY,
} GwProgramKind;

typedef enum {
    GW_GROM_SIZE_AUTO, /* 6K, but a source that goes on to 8K only gets a warning */
    GW_GROM_SIZE_6K,
    GW_GROM_SIZE_8K,
} GwGromSize;

/* An entry of one of the header's lists. */
typedef struct {
    char *label; /* where it starts */
    char *name;  /* UTF-8; empty in the power-up list */
} GwHeaderItem;

typedef struct {
    gboolean makes_header; /* unless a source has its own */
    unsigned version;
    GPtrArray *lists[GW_HEADER_LISTS]; /* GwHeaderItem */
    unsigned groms;                    /* the most that the board has, */
    unsigned rom_banks;                /* and likewise; a build fills only what it needs */
    GwGromSize grom_size;
    GwCartridgeRam ram;
    gboolean has_gram;
} GwCartridgeSettings;

typedef struct {
    char *name;
    GPtrArray *units; /* GwUnitSettings */
    char **include_folders;
    char **defines;  /* NAME or NAME=VALUE */
    char **warnings; /* as after -W */
    GwProgramKind kind;
    gboolean has_expansion; /* whether the program may use the 32K memory expansion */
    GwCartridgeSettings cartridge;
} GwSettings;

GwSettings *gw_settings_new(const char *name);
GwSettings *gw_settings_copy(const GwSettings *settings);
void gw_settings_free(GwSettings *settings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSettings, gw_settings_free)

/* Errors start with `file_name`. */
GwSettings *gw_settings_parse(const char *file_name, const char *text, GError **error);

/* Keeps the comments of `old_text`, which may be NULL. */
char *gw_settings_format(const GwSettings *settings, const char *old_text);

GwUnitSettings *gw_settings_find_unit(const GwSettings *settings, const char *file);
GwUnitSettings *gw_settings_add_unit(GwSettings *settings, const char *file);
GwHeaderItem *gw_settings_add_header_item(GwSettings *settings, GwHeaderList list,
                                          const char *label, const char *name);
