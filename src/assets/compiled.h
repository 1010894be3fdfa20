/* An asset as a program sees it: a label, a size, bytes. Immutable once it is shared. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct {
    char *name;
    uint16_t value;
    gboolean is_offset; /* from the asset's address; otherwise a plain number */
} GwAssetSymbol;

typedef struct {
    char *label;
    GByteArray *bytes;
    GArray *symbols;     /* GwAssetSymbol: LABEL, LABEL_SIZE, and the kind's own */
    GArray *relocations; /* unsigned: offsets of words to which the asset's address is added */
    gboolean needs_grom; /* only of use in GROM, as GPL code is */
} GwCompiledAsset;

GwCompiledAsset *gw_compiled_asset_new(const char *label);
GwCompiledAsset *gw_compiled_asset_ref(GwCompiledAsset *compiled);
void gw_compiled_asset_unref(GwCompiledAsset *compiled);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwCompiledAsset, gw_compiled_asset_unref)

/* These define LABEL_SUFFIX, or LABEL itself for a NULL suffix. */
void gw_compiled_asset_add_offset(GwCompiledAsset *compiled, const char *suffix, uint16_t offset);
void gw_compiled_asset_add_number(GwCompiledAsset *compiled, const char *suffix, uint16_t number);

/* Appends a word that holds the address of the byte at `offset`. */
void gw_compiled_asset_append_address(GwCompiledAsset *compiled, uint16_t offset);

/* The bytes as they must be at `address`. */
GBytes *gw_compiled_asset_locate(const GwCompiledAsset *compiled, uint16_t address);

/* The families of syntax in which Gromwell writes source for people. */
typedef enum {
    GW_SYNTAX_GPL_TI,
    GW_SYNTAX_GPL_XDT, /* also strict, relaxed and rag: so no ";" comments and no stray blanks */
    GW_SYNTAX_GPL_IMAGE_TOOL,
    GW_SYNTAX_9900,
} GwCodeSyntax;

/* Data lines and equates that assemble to the same bytes and symbols. */
char *gw_compiled_asset_to_source(const GwCompiledAsset *compiled, GwCodeSyntax syntax);
