/* The names of the help's generated reference pages and of their sections. */
#pragma once

#include "asm/lexer.h"
#include "isa/names.h"

#define GW_TOPIC_GPL "reference-gpl"
#define GW_TOPIC_9900 "reference-9900"
#define GW_TOPIC_DIRECTIVES "reference-directives"
#define GW_TOPIC_SCRATCHPAD "reference-scratchpad"
#define GW_TOPIC_ROUTINES "reference-routines"

/* A section's id for a name that may hold marks, as I/O and $IF do. */
char *gw_topic_make_section(const char *name);

/* As "page#section". */
char *gw_topic_for_keyword(const GwKeyword *keyword);
char *gw_topic_for_known_name(const GwKnownName *known);

/* The status bits that an instruction changes, as "H, GT, COND". Empty if there are none. */
char *gw_topic_name_gpl_flags(guint8 flags);
char *gw_topic_name_9900_flags(guint16 flags);
