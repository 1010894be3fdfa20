/* The inside of a build.
 *
 * A build goes in rounds. A layout, which says where everything goes, is worked out from the units
 * as they were last assembled. Each unit remembers what it was told: its base, the files that it
 * read and the values of others' names. Those that would now be told something else are assembled
 * again, until none is left. The units of the previous build only give the first round its start.
 */
#pragma once

#include "asm/warnings.h"
#include "project/build.h"
#include "project/build/spaces.h"

enum {
    GW_LANGUAGES = 2,
    GW_FIRST_XML = 0x70,
};

typedef struct {
    char *name;
    bool is_xml; /* it was asked for as the operand of XML */
    bool is_found;
    uint16_t value;
} GwAnswer;

/* One assembling of a unit. Immutable and shared between builds. */
typedef struct {
    GwAssembly *assembly;
    uint16_t bases[GW_LANGUAGES];
    GArray *fixed;   /* GwSegment: those with an origin of their own */
    GArray *answers; /* GwAnswer */
    GArray *reads;   /* private to unit.c */
} GwUnitRun;

typedef struct {
    char *path;
    const char *name;
    unsigned index;
    GwAsmOptions options;
    GwSyntax syntax; /* as last seen */
    GwUnitRun *run;  /* NULL before the first */
    bool is_inherited;
} GwUnit;

/* An asset in the memory of one language. */
typedef struct {
    bool is_used;
    bool is_copied;
    bool is_placed;
    int bank;
    uint16_t address;
} GwAssetSpot;

typedef struct {
    GwAssetSpot spots[GW_LANGUAGES];
} GwAssetSpots;

/* Bytes that the build makes. They go into every bank. */
typedef struct {
    const char *name;
    GwSpace space;
    uint16_t address;
    GBytes *bytes;
} GwPiece;

/* Where a program starts. */
typedef struct {
    GwLanguage language;
    int bank;
    uint16_t address;
} GwEntryPoint;

typedef struct {
    GwProgramKind kind;
    unsigned rom_banks; /* 1 or more for a cartridge, even if it stays empty */
    GwSpaces *spaces;
    uint16_t *bases;      /* by unit: of its code without an origin */
    GwAssetSpots *assets; /* in the order of the snapshot's */
    GHashTable *xml;      /* a routine's name -> the operand of XML */
    GArray *pieces;       /* GwPiece */
    GPtrArray *diagnostics;
    bool has_loads; /* a cartridge's sources put bytes in RAM */
    bool has_entry; /* the program does not start with the first entry of a header */
    GwEntryPoint entry;
} GwLayout;

typedef struct {
    unsigned asset;
    const GwAssetSymbol *symbol;
    GwLanguage memory; /* whose memory is meant; GW_LANGUAGE_AUTO for the asker's own */
} GwAssetName;

struct GwBuild {
    GwSnapshot *snapshot;
    const GwSettings *settings;
    char *settings_text;
    char **include_folders;
    GwWarningSet warnings;
    GwUnit *units;
    unsigned n_units;
    GHashTable *asset_names; /* name -> GwAssetName */
    GwLayout *layout;

    GPtrArray *diagnostics;
    GwProgram *program;
    GwProgramKind kind;
    GwDebugMap *debug_map;
    GPtrArray *assemblies;
    GPtrArray *symbols;
    GArray *own_symbols; /* GwSymbol, of assets and object files */
    GArray *placements;
    GPtrArray *map;
};

static inline GwSpace gw_space_of(GwLanguage language)
{
    return language == GW_LANGUAGE_GPL ? GW_SPACE_GROM : GW_SPACE_CPU;
}

/* diagnostics.c */

/* Adds an error. */
void gw_report(GPtrArray *diagnostics, GwSourcePlace place, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
void gw_layout_warn(const GwBuild *build, GwLayout *layout, GwWarning warning, GwSourcePlace place,
                    const char *format, ...) G_GNUC_PRINTF(5, 6);
/* The project's file, or else the lone file. */
GwSourcePlace gw_place_of_settings(const GwBuild *build);
GwSourcePlace gw_place_of_address(const GwUnit *unit, int bank, unsigned address);
GwSourcePlace gw_place_of_use(const GwUnit *unit, const char *name);
/* Gives the build's own diagnostics their source line, as the assemblers' have. */
void gw_build_quote_lines(GwBuild *build);
/* Relative to the project's folder where it is inside it. */
const char *gw_build_shorten_path(const GwBuild *build, const char *path);

/* unit.c */

void gw_units_prepare(GwBuild *build, GwBuild *previous);
void gw_units_free(GwBuild *build);
bool gw_unit_is_current(const GwBuild *build, const GwUnit *unit);
/* False if it is cancelled. */
bool gw_unit_assemble(const GwBuild *build, GwUnit *unit, GCancellable *cancellable);
GwAssembly *gw_unit_assemble_variant(const GwBuild *build, const GwUnit *unit,
                                     const GwBuildVariant *variant);
/* None before it is assembled. */
const GwSegment *gw_unit_get_segments(const GwUnit *unit, size_t *count);
const GwSegment *gw_unit_get_fixed_segments(const GwUnit *unit, size_t *count);
/* The label under which the unit holds the asset by COPY, or NULL. */
const GwSymbol *gw_unit_find_copy(const GwUnit *unit, const GwSnapshotAsset *asset);

/* names.c */

void gw_names_index_assets(GwBuild *build);
/* What a unit other than `asker`, which may be NULL, defines. */
const GwSymbol *gw_names_find(const GwBuild *build, const GwUnit *asker, const char *name);
/* Fills in whether the name is found, and its value. */
void gw_names_answer(const GwBuild *build, const GwUnit *asker, GwAnswer *answer);
/* In whose memory a name of an asset is to be an address. */
GwLanguage gw_names_choose_memory(const GwBuild *build, const GwAssetName *name, GwLanguage asker);
/* Reports the names that are ambiguous or left open. */
void gw_names_check(GwBuild *build);
void gw_names_collect(GwBuild *build);
/* Where the program starts if the settings do not say; false if it has no instructions. */
bool gw_names_find_start(const GwBuild *build, GwEntryPoint *start);

/* layout.c */

GwLayout *gw_layout_new(const GwBuild *build);
void gw_layout_free(GwLayout *layout);
GwEnvironment gw_environment_of(GwProgramKind kind);
uint16_t gw_layout_default_base(GwProgramKind kind, GwLanguage language);

/* room.c */

typedef struct {
    GwLanguage language; /* whose memory */
    int bank;
    unsigned size;
    bool from_top;
    bool starts_like_header; /* so that it must not start a GROM */
    bool is_optional;        /* takes no further chip */
} GwRequest;

unsigned gw_room_grom_limit(const GwBuild *build);
bool gw_room_find(const GwBuild *build, const GwLayout *layout, const GwRequest *request,
                  uint16_t *address);
/* The first free start of a GROM, or the start of the ROM. */
bool gw_room_find_chip_start(const GwBuild *build, const GwLayout *layout, GwLanguage language,
                             unsigned size, uint16_t *address);
/* Says by how much `what` misses the largest gap, and what would help. */
void gw_room_report(const GwBuild *build, GwLayout *layout, const GwRequest *request,
                    const char *what, GwSourcePlace place);
/* Says which part of a unit to move, when its bytes run on to `end`, past `limit`. */
void gw_room_report_overflow(const GwBuild *build, GwLayout *layout, const GwUnit *unit, int bank,
                             unsigned limit, unsigned end);
char *gw_room_name(GwSpace space, int bank, unsigned address);

/* place-assets.c */

void gw_layout_place_assets(const GwBuild *build, GwLayout *layout);
void gw_build_collect_placements(GwBuild *build);

/* tables.c */

void gw_layout_add_header(const GwBuild *build, GwLayout *layout);
void gw_layout_add_xml_table(const GwBuild *build, GwLayout *layout);

/* program.c */

GwProgram *gw_build_make_program(const GwBuild *build);
void gw_program_add_definitions(GwProgram *program, GwObject *object);

/* map.c */

void gw_build_map_layout(GwBuild *build);
void gw_build_map_program(GwBuild *build);
void gw_region_free(void *data);

/* binary.c */

/* Sets the program, the kind and the symbols, or reports why not. */
void gw_build_load_binary(GwBuild *build);
