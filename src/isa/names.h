/* The console's well-known addresses. Summaries are marked with N_(). */
#pragma once

#include "isa/isa.h"

typedef enum {
    GW_KNOWN_SCRATCHPAD,   /* >8300 to >83FF */
    GW_KNOWN_PORT,         /* sound, VDP, speech and GROM ports */
    GW_KNOWN_GROM_ROUTINE, /* for CALL */
    GW_KNOWN_ROM_ROUTINE,  /* for B and BL */
    GW_KNOWN_XML,          /* the address is the operand of XML */
} GwKnownKind;

/* No two have the same name, so each can be an EQU. */
typedef struct {
    const char *name;
    GwKnownKind kind;
    guint16 address;
    guint8 size; /* bytes of a scratchpad variable, else 1 */
    const char *summary;
} GwKnownName;

const GwKnownName *gw_known_names(gsize *count);

/* Finds a name in either case, or returns NULL. */
const GwKnownName *gw_known_name_find(const char *name);

/* Finds the entry that starts at @address, else the one that covers it, or returns NULL. */
const GwKnownName *gw_known_name_at(GwKnownKind kind, guint16 address);
