/* The assemblers for GPL and the TMS9900. They keep no state between calls, and any number may run
 * at once. A result is immutable, and may be shared between threads. */
#pragma once

#include <gio/gio.h>

#include "asm/debug-map.h"
#include "asm/diagnostic.h"
#include "asm/dialect.h"
#include "asm/object.h"

/* The limits, which the help states too. */
enum {
    GW_ASM_MAX_FILE_MIB = 256,
    GW_ASM_MAX_OUTPUT_MIB = 32,
    GW_ASM_MAX_LINE_LENGTH = 65535,
    GW_ASM_MAX_NESTING = 200, /* of COPY, macros and .rept together; of parentheses; of blocks */
    GW_ASM_MAX_EXPANSION = 2000000, /* lines from macros, .rept and files that are read again */
    GW_ASM_MAX_ARGUMENTS = 64,
    GW_ASM_MAX_BANKS = 4096,
    GW_ASM_MAX_PASSES = 64,
    GW_ASM_MAX_DIAGNOSTICS = 1000, /* errors, and as many warnings */
};

/* A name that comes with provided bytes. */
typedef struct {
    const char *name;
    guint16 value;
    gboolean is_offset; /* from where the bytes are placed; else a constant */
} GwProvidedSymbol;

typedef struct {
    GBytes *bytes;    /* the assembler takes this reference */
    gboolean is_data; /* an asset: COPY places the bytes, as BCOPY would, and defines the symbols */
    const GwProvidedSymbol *symbols; /* must last until gw_assemble() returns */
    gsize n_symbols;
} GwProvidedFile;

/* Is asked before the disk for every path that is tried, the main file included. Paths have no "."
 * or ".." inside them, and are absolute if the main path and the include folders are. Returns FALSE
 * to have the disk read, or FALSE with @error set to fail the COPY with that message. */
typedef gboolean (*GwProvideFunc)(const char *path, GwProvidedFile *file, gpointer user_data,
                                  GError **error);

typedef struct {
    GwLanguage language;
    GwDialect dialect;
    GwCpuModel cpu;
    int gpl_base;          /* where GPL without an origin starts */
    int cpu_base;          /* where relocatable 9900 code is placed */
    gboolean relocatable;  /* for an object file: refuse what a loader cannot relocate */
    GwOutputFormat format; /* only for the names that tell it to the source, such as _XAS99_BIN */
    const char *const *defines;         /* "NAME" or "NAME=VALUE"; NULL-terminated, or NULL */
    const char *const *include_folders; /* NULL-terminated, or NULL */
    GwWarningSet warnings;
    gboolean listing; /* keep what gw_assembly_write_listing() needs */
    GwProvideFunc provide;
    /* Is asked, once each, for the names that the unit uses and does not define, REFs included. */
    GwLookupFunc lookup;
    /* Is asked first where such a name is the whole operand of XML, for its number in a table. */
    GwLookupFunc lookup_xml;
    gpointer user_data; /* for all three */
    GCancellable *cancellable;
} GwAsmOptions;

/* Everything automatic, zero or NULL, with the default warnings. */
void gw_asm_options_init(GwAsmOptions *options);

typedef enum {
    GW_SYMBOL_CODE, /* a label on an instruction */
    GW_SYMBOL_DATA, /* a label on data or reserved space */
    GW_SYMBOL_CONSTANT,
    GW_SYMBOL_REGISTER,
    GW_SYMBOL_MACRO,      /* the name starts with its dot */
    GW_SYMBOL_PREDEFINED, /* by the dialect or by a define */
    GW_SYMBOL_EXTERNAL,   /* from the lookup, or an open REF */
    GW_SYMBOL_UNDEFINED,
} GwSymbolKind;

typedef struct {
    const char *file; /* NULL: nowhere in the source */
    guint32 line;     /* from 1 */
    guint32 column;   /* from 1 */
} GwSourcePlace;

typedef struct {
    const char *name;    /* in upper case; local labels start with "!" and may occur often */
    const char *comment; /* on its line, else the comment line just above; or NULL */
    GwSourcePlace definition;
    const GwSourcePlace *references;
    guint32 n_references;
    guint16 value;
    gint16 bank;
    guint8 kind;     /* GwSymbolKind */
    guint8 language; /* GwLanguage of its unit */
    /* Of the ti dialect's EQUs: it is used as a CPU address, which is then >8300 + value. */
    guint8 is_pad_offset;
    guint8 is_exported; /* by DEF */
} GwSymbol;

typedef struct GwAssembly GwAssembly;

/* Assembles a file. Every problem, an unreadable file too, is a diagnostic of the result.
 * Returns NULL only when it is cancelled. @options may be NULL. */
GwAssembly *gw_assemble(const char *path, const GwAsmOptions *options);

/* The same for contents at hand; @path names them, and is where COPY looks. -1: NUL-terminated. */
GwAssembly *gw_assemble_text(const char *path, const char *text, gssize length,
                             const GwAsmOptions *options);

GwAssembly *gw_assembly_ref(GwAssembly *assembly);
void gw_assembly_unref(GwAssembly *assembly);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwAssembly, gw_assembly_unref)

/* Whatever these return belongs to the assembly. After errors they give what could be made out. */
gboolean gw_assembly_succeeded(GwAssembly *assembly);
GwSyntax gw_assembly_get_syntax(GwAssembly *assembly);
/* Of GwDiagnostic, in the order in which they were found. */
GPtrArray *gw_assembly_get_diagnostics(GwAssembly *assembly);
/* The code: segments, entry and DEFs, and the writers of output files. */
GwObject *gw_assembly_get_object(GwAssembly *assembly);
GwDebugMap *gw_assembly_get_debug_map(GwAssembly *assembly);
const GwSymbol *gw_assembly_get_symbols(GwAssembly *assembly, gsize *count);
/* In either case; NULL if the unit neither defines nor uses the name. */
const GwSymbol *gw_assembly_find_symbol(GwAssembly *assembly, const char *name);
/* The main file, then what COPY and BCOPY read, each once; NULL-terminated. */
const char *const *gw_assembly_get_files(GwAssembly *assembly);

/* The file that a COPY or BCOPY line read, or NULL. */
const char *gw_assembly_find_include(GwAssembly *assembly, const char *file, guint line);
/* How many bytes from the base are taken by code without an origin of its own. */
guint gw_assembly_get_floating_size(GwAssembly *assembly);
/* The lines that .print wrote. */
const char *gw_assembly_get_printed(GwAssembly *assembly);

/* The bytes of an entry of this unit's debug map, or NULL for reserved space. */
const guint8 *gw_assembly_get_entry_bytes(GwAssembly *assembly, const GwDebugEntry *entry);

/* Estimates the CPU cycles of an entry from its bytes; 0 for data. */
guint gw_debug_entry_estimate_cycles(const GwDebugEntry *entry, const guint8 *bytes);

/* The same for an entry of this unit's debug map, and for FMT with all of its operations. */
guint gw_assembly_estimate_cycles(GwAssembly *assembly, const GwDebugEntry *entry);

/* The listing with symbol table and cross reference. It needs the option "listing". */
char *gw_assembly_write_listing(GwAssembly *assembly);
