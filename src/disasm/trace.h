/* What each byte of a stretch of memory is, as far as following the code can tell. */
#pragma once

#include "base/header.h"
#include "isa/isa.h"

typedef enum {
    GW_BYTE_UNKNOWN,
    GW_BYTE_INSTRUCTION,
    GW_BYTE_ADDRESS, /* the first of a word that holds one */
    GW_BYTE_HEADER,  /* the first of a header's four leading bytes */
    GW_BYTE_NAME,    /* the length of a name in a header's list */
    GW_BYTE_INLINE,  /* data that a subroutine fetches from behind its call */
    GW_BYTE_INSIDE,  /* a later byte of any of these */
    GW_BYTE_ABSENT,  /* in a hole of the memory */
} GwByteRole;

typedef struct {
    uint8_t role; /* GwByteRole */
    bool is_target;
    bool is_data; /* something reads or writes it */
    bool starts_routine;
    uint8_t list; /* for the target of a header's entry: its GwHeaderList + 1 */
} GwByteInfo;

typedef struct {
    GwLanguage language;
    GwMemory memory;
    GwByteInfo *bytes;
    GArray *certain;  /* uint16_t: addresses that control reaches, still to be followed */
    GArray *possible; /* likewise, but only code if they look like it */
    bool xml_used[256];
    GArray *xml_targets; /* uint16_t: what GPL put at >8300 for XML >F0 */
} GwTrace;

/* Starts with the headers that the memory has. `exists` is NULL, or tells it for each byte. */
GwTrace *gw_trace_new(GwLanguage language, GwMemory memory, const bool *exists);
void gw_trace_free(GwTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTrace, gw_trace_free)

void gw_trace_add_entry(GwTrace *trace, unsigned address);
/* Follows all entries; with none at all, the start of the memory. */
void gw_trace_run(GwTrace *trace);

/* NULL outside the memory. */
GwByteInfo *gw_trace_at(const GwTrace *trace, unsigned address);

/* For the two languages' parts. */

/* Gives the bytes a role, unless one of them has one or is outside. */
bool gw_trace_claim(GwTrace *trace, unsigned address, unsigned size, GwByteRole role);
bool gw_trace_is_unknown(const GwTrace *trace, unsigned address, unsigned size);
void gw_trace_add_target(GwTrace *trace, unsigned address);
void gw_trace_add_data(GwTrace *trace, unsigned address);

void gw_trace_follow_gpl(GwTrace *trace, unsigned address);
bool gw_trace_looks_like_gpl(const GwTrace *trace, unsigned address);
void gw_trace_follow_9900(GwTrace *trace, unsigned address);
bool gw_trace_looks_like_9900(const GwTrace *trace, unsigned address);
