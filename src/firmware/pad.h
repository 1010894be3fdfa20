/* The scratchpad bytes that the system software and programs share. */
#pragma once

#include "isa/gpl.h" /* the bits of GW_PAD_STATUS */

enum {
    GW_PAD_FAC = 0x834A,
    GW_PAD_NAME_LENGTH = 0x8354, /* word; also the floating-point error byte */
    GW_PAD_NAME_POINTER = 0x8356,
    GW_PAD_ARG = 0x835C,
    GW_PAD_LIST_TYPE = 0x836D, /* offset in a header of the list that LINK searches */
    GW_PAD_VALUE_STACK = 0x836E,
    GW_PAD_VDP_TOP = 0x8370,
    GW_PAD_DATA_STACK = 0x8372,
    GW_PAD_CALL_STACK = 0x8373,
    GW_PAD_KEY_MODE = 0x8374,
    GW_PAD_KEY = 0x8375,
    GW_PAD_JOYSTICK_Y = 0x8376,
    GW_PAD_JOYSTICK_X = 0x8377,
    GW_PAD_RANDOM = 0x8378,
    GW_PAD_TIMER = 0x8379,
    GW_PAD_MOTION = 0x837A,
    GW_PAD_VDP_STATUS = 0x837B,
    GW_PAD_STATUS = 0x837C,
    GW_PAD_CHARACTER = 0x837D,
    GW_PAD_ROW = 0x837E,
    GW_PAD_COLUMN = 0x837F,

    GW_PAD_INTERRUPT_WORKSPACE = 0x83C0,
    GW_PAD_SEED = 0x83C0,
    GW_PAD_INTERRUPT_FLAGS = 0x83C2,
    GW_PAD_INTERRUPT_HOOK = 0x83C4,
    GW_PAD_KEY_UNIT = 0x83C6,
    GW_PAD_KEY_MODIFIERS = 0x83C7,
    GW_PAD_LAST_KEYS = 0x83C8, /* the whole keyboard's, then each half's */
    GW_PAD_SOUND_LIST = 0x83CC,
    GW_PAD_SOUND_COUNTDOWN = 0x83CE,
    GW_PAD_SEARCH_BASE = 0x83D0,
    GW_PAD_SEARCH_ENTRY = 0x83D2,
    GW_PAD_VDP_R1 = 0x83D4,
    GW_PAD_SCREEN_TIMEOUT = 0x83D6,
    GW_PAD_SCAN_RETURN = 0x83D8,

    GW_PAD_GPL_WORKSPACE = 0x83E0,
    GW_PAD_GROM_BASE = 0x83FA,
    GW_PAD_TIMER_STEP = 0x83FC,
    GW_PAD_FLAGS = 0x83FD,
};

/* GW_PAD_FLAGS */
enum {
    GW_FLAG_CASSETTE = 0x20,
    GW_FLAG_16K = 0x08,
    GW_FLAG_MULTICOLOR = 0x02,
    GW_FLAG_SOUND_IN_VDP = 0x01,
};

/* GW_PAD_INTERRUPT_FLAGS */
enum {
    GW_SKIP_ALL = 0x80,
    GW_SKIP_MOTION = 0x40,
    GW_SKIP_SOUND = 0x20,
    GW_SKIP_QUIT = 0x10,
};
