#include "isa/names.h"

#include <glib/gi18n.h>

static const GwKnownName names[] = {
    {"PAD", GW_KNOWN_SCRATCHPAD, 0x8300, 1, N_("The start of the scratchpad")},
    {"FAC", GW_KNOWN_SCRATCHPAD, 0x834A, 8,
     N_("The floating-point accumulator, and the argument of many console routines")},
    {"ERCODE", GW_KNOWN_SCRATCHPAD, 0x8354, 1, N_("The error code of a floating-point routine")},
    {"VPAB", GW_KNOWN_SCRATCHPAD, 0x8356, 2, N_("The VDP address of a device name, for LINK")},
    {"ARG", GW_KNOWN_SCRATCHPAD, 0x835C, 8, N_("The second floating-point operand")},
    {"FPERAD", GW_KNOWN_SCRATCHPAD, 0x836C, 2,
     N_("The GROM address to go to after a floating-point error")},
    {"VSPTR", GW_KNOWN_SCRATCHPAD, 0x836E, 2,
     N_("The top of the floating-point stack in VDP memory")},
    {"MAXMEM", GW_KNOWN_SCRATCHPAD, 0x8370, 2, N_("The highest free VDP address")},
    {"DATSTK", GW_KNOWN_SCRATCHPAD, 0x8372, 1, N_("The top of the data stack")},
    {"SUBSTK", GW_KNOWN_SCRATCHPAD, 0x8373, 1, N_("The top of the subroutine stack")},
    {"KEYBRD", GW_KNOWN_SCRATCHPAD, 0x8374, 1, N_("The key unit that SCAN reads")},
    {"KEY", GW_KNOWN_SCRATCHPAD, 0x8375, 1, N_("The key that SCAN found, or >FF")},
    {"JOYY", GW_KNOWN_SCRATCHPAD, 0x8376, 1, N_("The joystick: 4 up, 0, >FC down")},
    {"JOYX", GW_KNOWN_SCRATCHPAD, 0x8377, 1, N_("The joystick: 4 right, 0, >FC left")},
    {"RANDOM", GW_KNOWN_SCRATCHPAD, 0x8378, 1, N_("The result of RAND")},
    {"TIMER", GW_KNOWN_SCRATCHPAD, 0x8379, 1, N_("Counts frames")},
    {"MOTION", GW_KNOWN_SCRATCHPAD, 0x837A, 1, N_("How many sprites move by themselves")},
    {"VDPSTT", GW_KNOWN_SCRATCHPAD, 0x837B, 1, N_("The VDP status at the last interrupt")},
    {"STATUS", GW_KNOWN_SCRATCHPAD, 0x837C, 1, N_("The GPL status byte")},
    {"CB", GW_KNOWN_SCRATCHPAD, 0x837D, 1, N_("The character at the cursor, to read or write")},
    {"YPT", GW_KNOWN_SCRATCHPAD, 0x837E, 1, N_("The cursor’s row")},
    {"XPT", GW_KNOWN_SCRATCHPAD, 0x837F, 1, N_("The cursor’s column")},
    {"SUBBUF", GW_KNOWN_SCRATCHPAD, 0x8380, 32, N_("The usual place of the subroutine stack")},
    {"DATBUF", GW_KNOWN_SCRATCHPAD, 0x83A0, 32, N_("The usual place of the data stack")},
    {"SEED", GW_KNOWN_SCRATCHPAD, 0x83C0, 2,
     N_("The seed of RAND, and the start of the interrupt’s workspace")},
    {"ISRCTL", GW_KNOWN_SCRATCHPAD, 0x83C2, 1,
     N_("Turns off parts of the interrupt: >80 all, >40 motion, >20 sound, >10 QUIT")},
    {"ISRHOOK", GW_KNOWN_SCRATCHPAD, 0x83C4, 2,
     N_("The address of a routine to run on every interrupt, or 0")},
    {"KEYMOD", GW_KNOWN_SCRATCHPAD, 0x83C6, 1,
     N_("The keyboard layout that key unit 0 stands for")},
    {"SNDPTR", GW_KNOWN_SCRATCHPAD, 0x83CC, 2,
     N_("The address of the next step of the sound list")},
    {"SNDCNT", GW_KNOWN_SCRATCHPAD, 0x83CE, 1,
     N_("Frames until the next step of the sound list; 0 when none plays")},
    {"VDPR1", GW_KNOWN_SCRATCHPAD, 0x83D4, 1,
     N_("The copy of VDP register 1 that a key press restores")},
    {"TIMOUT", GW_KNOWN_SCRATCHPAD, 0x83D6, 2, N_("Counts towards blanking the screen")},
    {"GPLWS", GW_KNOWN_SCRATCHPAD, 0x83E0, 26, N_("The workspace of the GPL interpreter")},
    {"GRMBAS", GW_KNOWN_SCRATCHPAD, 0x83FA, 2, N_("The GROM port in use")},
    {"SPEED", GW_KNOWN_SCRATCHPAD, 0x83FC, 1, N_("What each frame adds to the timer")},
    {"SYSFLG", GW_KNOWN_SCRATCHPAD, 0x83FD, 1,
     N_("System flags: >01 sound list in VDP memory, >02 multicolor mode, >08 16K")},
    {"VDPPORT", GW_KNOWN_SCRATCHPAD, 0x83FE, 2, N_("The VDP address port, for the interpreter")},
    {"SOUND", GW_KNOWN_PORT, 0x8400, 1, N_("Writes to the sound chip")},
    {"VDPRD", GW_KNOWN_PORT, 0x8800, 1, N_("Reads VDP memory")},
    {"VDPSTA", GW_KNOWN_PORT, 0x8802, 1, N_("Reads the VDP status")},
    {"VDPWD", GW_KNOWN_PORT, 0x8C00, 1, N_("Writes VDP memory")},
    {"VDPWA", GW_KNOWN_PORT, 0x8C02, 1, N_("Sets the VDP address or a VDP register")},
    {"SPCHRD", GW_KNOWN_PORT, 0x9000, 1, N_("Reads the speech synthesiser")},
    {"SPCHWT", GW_KNOWN_PORT, 0x9400, 1, N_("Writes to the speech synthesiser")},
    {"GRMRD", GW_KNOWN_PORT, 0x9800, 1, N_("Reads GROM")},
    {"GRMRA", GW_KNOWN_PORT, 0x9802, 1, N_("Reads the GROM address")},
    {"GRMWD", GW_KNOWN_PORT, 0x9C00, 1, N_("Writes GRAM")},
    {"GRMWA", GW_KNOWN_PORT, 0x9C02, 1, N_("Sets the GROM address")},
    {"LINK", GW_KNOWN_GROM_ROUTINE, 0x0010, 1,
     N_("Call a device or subprogram by name; a data byte, 8 or 10, follows the CALL")},
    {"RETURN", GW_KNOWN_GROM_ROUTINE, 0x0012, 1, N_("Return from a device or subprogram in GROM")},
    {"CNS", GW_KNOWN_GROM_ROUTINE, 0x0014, 1, N_("Turn the number in FAC into text")},
    {"STCASE", GW_KNOWN_GROM_ROUTINE, 0x0016, 1,
     N_("Load the large capitals at the VDP address in FAC")},
    {"SMCASE", GW_KNOWN_GROM_ROUTINE, 0x0018, 1,
     N_("Load the small capitals at the VDP address in FAC")},
    {"PWRUP", GW_KNOWN_GROM_ROUTINE, 0x0020, 1, N_("Restart the console")},
    {"INT", GW_KNOWN_GROM_ROUTINE, 0x0022, 1, N_("Round FAC down to a whole number")},
    {"PWR", GW_KNOWN_GROM_ROUTINE, 0x0024, 1, N_("Raise the number on the stack to the power FAC")},
    {"SQR", GW_KNOWN_GROM_ROUTINE, 0x0026, 1, N_("Take the square root of FAC")},
    {"EXPF", GW_KNOWN_GROM_ROUTINE, 0x0028, 1, N_("Raise e to the power FAC")},
    {"LOG", GW_KNOWN_GROM_ROUTINE, 0x002A, 1, N_("Take the natural logarithm of FAC")},
    {"COS", GW_KNOWN_GROM_ROUTINE, 0x002C, 1, N_("Take the cosine of FAC")},
    {"SIN", GW_KNOWN_GROM_ROUTINE, 0x002E, 1, N_("Take the sine of FAC")},
    {"TAN", GW_KNOWN_GROM_ROUTINE, 0x0030, 1, N_("Take the tangent of FAC")},
    {"ATN", GW_KNOWN_GROM_ROUTINE, 0x0032, 1, N_("Take the arctangent of FAC")},
    {"ACCTON", GW_KNOWN_GROM_ROUTINE, 0x0034, 1, N_("Play the accept tone")},
    {"BADTON", GW_KNOWN_GROM_ROUTINE, 0x0036, 1, N_("Play the error tone")},
    {"GETSPACE", GW_KNOWN_GROM_ROUTINE, 0x0038, 1, N_("Get string space from TI BASIC")},
    {"BITREV", GW_KNOWN_GROM_ROUTINE, 0x003B, 1,
     N_("Mirror bytes in VDP memory: the address is in FAC, the count in FAC+2")},
    {"NAMLNK", GW_KNOWN_GROM_ROUTINE, 0x003D, 1,
     N_("Search only the GROMs for a name, as part of LINK")},
    {"LWCASE", GW_KNOWN_GROM_ROUTINE, 0x004A, 1,
     N_("Load the lower-case letters at the VDP address in FAC")},
    {"SCAN", GW_KNOWN_ROM_ROUTINE, 0x000E, 1,
     N_("Read the keyboard; call it with BL in the GPL workspace")},
    {"GPLRST", GW_KNOWN_ROM_ROUTINE, 0x006A, 1, N_("Clear COND and go back to GPL")},
    {"GPLNXT", GW_KNOWN_ROM_ROUTINE, 0x0070, 1, N_("Go back to GPL")},
    {"ROUND", GW_KNOWN_XML, 0x01, 1, N_("Round FAC to 14 digits")},
    {"ROUNU", GW_KNOWN_XML, 0x02, 1, N_("Round FAC at a chosen digit")},
    {"STST", GW_KNOWN_XML, 0x03, 1, N_("Set the status from FAC")},
    {"OVEXP", GW_KNOWN_XML, 0x04, 1, N_("Report an overflow or underflow")},
    {"OV", GW_KNOWN_XML, 0x05, 1, N_("Report an overflow")},
    {"FADD", GW_KNOWN_XML, 0x06, 1, N_("Add ARG to FAC")},
    {"FSUB", GW_KNOWN_XML, 0x07, 1, N_("Put ARG minus FAC in FAC")},
    {"FMUL", GW_KNOWN_XML, 0x08, 1, N_("Multiply FAC by ARG")},
    {"FDIV", GW_KNOWN_XML, 0x09, 1, N_("Put ARG divided by FAC in FAC")},
    {"FCOMP", GW_KNOWN_XML, 0x0A, 1, N_("Compare ARG with FAC")},
    {"SADD", GW_KNOWN_XML, 0x0B, 1, N_("Add the number on the stack to FAC")},
    {"SSUB", GW_KNOWN_XML, 0x0C, 1, N_("Put the number on the stack minus FAC in FAC")},
    {"SMUL", GW_KNOWN_XML, 0x0D, 1, N_("Multiply FAC by the number on the stack")},
    {"SDIV", GW_KNOWN_XML, 0x0E, 1, N_("Put the number on the stack divided by FAC in FAC")},
    {"SCOMP", GW_KNOWN_XML, 0x0F, 1, N_("Compare the number on the stack with FAC")},
    {"CSN", GW_KNOWN_XML, 0x10, 1, N_("Turn text in VDP memory into a number in FAC")},
    {"CFI", GW_KNOWN_XML, 0x12, 1, N_("Turn FAC into a 16-bit integer")},
};

const GwKnownName *gw_known_names(gsize *count)
{
    *count = G_N_ELEMENTS(names);
    return names;
}

const GwKnownName *gw_known_name_find(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        if (g_ascii_strcasecmp(names[i].name, name) == 0)
            return &names[i];
    }
    return NULL;
}

const GwKnownName *gw_known_name_at(GwKnownKind kind, guint16 address)
{
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const GwKnownName *known = &names[i];
        if (known->kind == kind && address >= known->address &&
            address < known->address + known->size)
            return known;
    }
    return NULL;
}
