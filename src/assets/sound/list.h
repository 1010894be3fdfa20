/* Sound lists as the console plays them: blocks of a count, that many bytes for the chip, and a
 * wait in ticks. A wait of 0 ends the list. A count of 0 or >FF is a jump, which takes one tick. */
#pragma once

#include "assets/sound/timeline.h"

#define GW_SOUND_JUMP 0x00
#define GW_SOUND_JUMP_TO_OTHER_MEMORY 0xFF
#define GW_SOUND_JUMP_SIZE 3

typedef struct {
    guint offset;
    guint size;
    int tick;         /* when it is first played */
    GwTms9919 before; /* the chip just then, if it was reset before the list began */
} GwSoundBlock;

typedef struct {
    GByteArray *bytes;
    GArray *blocks;  /* GwSoundBlock; the jump of a loop is the last */
    int loop_offset; /* or GW_NONE. The last two bytes hold it too, as for a list at address 0. */
    int length;      /* in ticks, up to the end or once through the loop */
} GwSoundList;

/* Writes only the registers that change and can be heard. The timeline must be a rendered one. */
GwSoundList *gw_sound_list_compile(const GwTimeline *timeline);
GwSoundList *gw_score_compile(const GwScore *score);
void gw_sound_list_free(GwSoundList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSoundList, gw_sound_list_free)

/* The bytes for a list that stands at `address`. */
GBytes *gw_sound_list_place(const GwSoundList *list, uint16_t address);

/* The index of the block that is in force at a tick. */
guint gw_sound_list_find_block(const GwSoundList *list, int tick);

/* Says what the chip bytes of a block do, as "1: A4, vol 15; noise: off". `chip` is the state
 * before them, and is updated. */
char *gw_sound_describe_bytes(const uint8_t *bytes, size_t count, GwTms9919 *chip);

/* "White, high" and so on, for a value of the noise register. */
const char *gw_sound_get_noise_name(int noise);

/* The byte at an address of GROM or VDP RAM, or GW_NONE if it is not known. */
typedef int (*GwSoundListReader)(bool in_vdp, uint16_t address, gpointer data);

/* Follows a list to its end or around its loop. Remarks are added to `report`, a line each. */
GwTimeline *gw_sound_list_read(GwSoundListReader reader, gpointer data, bool in_vdp,
                               uint16_t address, int rate, GString *report, GError **error);

/* The same for the list at offset `start` of bytes that stand at `base`. With GW_NONE as the base,
 * a jump is taken to lead to the start, unless it names a block of a list at address 0. */
GwTimeline *gw_sound_list_read_bytes(const uint8_t *bytes, size_t size, int base, size_t start,
                                     int rate, GString *report, GError **error);
