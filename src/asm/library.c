/* The routines that COPY finds when no file has their name. They read in every 9900 dialect, and
 * define no name but their own. */
#include "asm/files.h"

#define SEND_ADDRESS                                                                               \
    "       SWPB R0\n"                                                                             \
    "       MOVB R0,@>8C02\n"                                                                      \
    "       SWPB R0\n"                                                                             \
    "       MOVB R0,@>8C02\n"

/* These leave R0 as it was, and give the VDP the time that it needs. */
#define START_READING SEND_ADDRESS "       NOP\n"
#define START_WRITING "       ORI  R0,>4000\n" SEND_ADDRESS "       ANDI R0,>3FFF\n"

#define REPEAT_R2_TIMES(instruction)                                                               \
    "       MOV  R2,R2\n"                                                                          \
    "       JEQ  !LIBEND\n"                                                                        \
    "!LIB   " instruction "\n"                                                                     \
    "       DEC  R2\n"                                                                             \
    "       JNE  -!LIB\n"                                                                          \
    "!LIBEND\n"

/* Writes the top R2 hex digits of R1. */
#define WRITE_HEX_DIGITS                                                                           \
    "!LIB   MOV  R1,R0\n"                                                                          \
    "       SRL  R0,12\n"                                                                          \
    "       CI   R0,10\n"                                                                          \
    "       JL   $+6\n"                                                                            \
    "       AI   R0,7\n"                                                                           \
    "       AI   R0,'0'\n"                                                                         \
    "       SWPB R0\n"                                                                             \
    "       MOVB R0,@>8C00\n"                                                                      \
    "       SLA  R1,4\n"                                                                           \
    "       DEC  R2\n"                                                                             \
    "       JNE  -!LIB\n"

typedef struct {
    const char *name;
    const char *summary;
    const char *body;
    const char *hand_back; /* in the BLWP form, if the routine has one: what the caller gets */
} Routine;

static const Routine routines[] = {
    {"vsbw", "Writes the high byte of R1 to VDP address R0",
     START_WRITING "       MOVB R1,@>8C00\n", ""},
    {"vsbr", "Reads VDP address R0 into the high byte of R1",
     START_READING "       MOVB @>8800,R1\n", "       MOVB R1,@2(R13)\n"},
    {"vmbw", "Writes R2 bytes from CPU address R1 to VDP address R0",
     START_WRITING REPEAT_R2_TIMES("MOVB *R1+,@>8C00"), ""},
    {"vmbr", "Reads R2 bytes from VDP address R0 to CPU address R1",
     START_READING REPEAT_R2_TIMES("MOVB @>8800,*R1+"), ""},
    {"vwtr", "Writes the low byte of R0 to the VDP register in its high byte",
     "       ORI  R0,>8000\n" SEND_ADDRESS "       ANDI R0,>7FFF\n", ""},
    {"vsbmw", "Writes the high byte of R1 to R2 bytes from VDP address R0",
     START_WRITING REPEAT_R2_TIMES("MOVB R1,@>8C00")},
    {"vmzw", "Writes from CPU address R1 to VDP address R0, up to a zero byte",
     START_WRITING "!LIB   MOVB *R1+,R2\n"
                   "       JEQ  !LIBEND\n"
                   "       MOVB R2,@>8C00\n"
                   "       JMP  -!LIB\n"
                   "!LIBEND\n"},
    {"vwbt", "Writes the high byte of R1 in hex to VDP address R0",
     START_WRITING "       LI   R2,2\n" WRITE_HEX_DIGITS},
    {"vwwt", "Writes R1 in hex to VDP address R0",
     START_WRITING "       LI   R2,4\n" WRITE_HEX_DIGITS},
    {"memset", "Fills R2 bytes, an even number, from CPU address R0 with the word R1",
     "       SRL  R2,1\n" REPEAT_R2_TIMES("MOV  R1,*R0+")},
    {"memcpy", "Copies R2 bytes, an even number, from CPU address R1 to R0",
     "       SRL  R2,1\n" REPEAT_R2_TIMES("MOV  *R1+,*R0+")},
    {"keycol", "Sets a bit in the high byte of R1 for each key that is down in column R0",
     "       LI   R12,>24\n"
     "       SWPB R0\n"
     "       LDCR R0,3\n"
     "       SWPB R0\n"
     "       LI   R12,6\n"
     "       SETO R1\n"
     "       STCR R1,8\n"
     "       INV  R1\n"},
};

/* The console's scan runs in the GPL workspace, whose R11 is the way back to GPL. */
static const Routine key_scan = {"kscan", "Scans the key unit at >8374, as GPL's SCAN does",
                                 "       MOV  @>83F6,R11\n"
                                 "       LWPI >83E0\n"
                                 "       BL   @>000E\n"
                                 "       LWPI UTILWS\n"
                                 "       MOV  R11,@>83F6\n",
                                 ""};

static char *write_for_bl(const Routine *routine)
{
    g_autofree char *label = g_ascii_strup(routine->name, -1);
    return g_strdup_printf("* %s.\n"
                           "* Call it with BL.\n"
                           "%s:\n"
                           "%s"
                           "       RT\n",
                           routine->summary, label, routine->body);
}

static char *write_for_blwp(const Routine *routine)
{
    g_autofree char *label = g_ascii_strup(routine->name, -1);
    return g_strdup_printf("* %s.\n"
                           "* Call it with BLWP. Define UTILWS to move its workspace.\n"
                           "UTILWS WEQU >2094\n"
                           "%-6s DATA UTILWS,!LIB\n"
                           "!LIB   MOV  *R13,R0\n"
                           "       MOV  @2(R13),R1\n"
                           "       MOV  @4(R13),R2\n"
                           "%s%s"
                           "       RTWP\n",
                           routine->summary, label, routine->body, routine->hand_back);
}

char *gw_asm_library_find(const char *stem)
{
    gboolean is_for_blwp = g_str_has_suffix(stem, "_ea");
    g_autofree char *name = g_strndup(stem, strlen(stem) - (is_for_blwp ? strlen("_ea") : 0));
    if (g_str_equal(name, key_scan.name))
        return write_for_blwp(&key_scan);
    for (const Routine *routine = routines; routine < routines + G_N_ELEMENTS(routines);
         routine++) {
        if (g_str_equal(name, routine->name) && (!is_for_blwp || routine->hand_back))
            return is_for_blwp ? write_for_blwp(routine) : write_for_bl(routine);
    }
    return NULL;
}
