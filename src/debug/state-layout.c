/* The order and the widths here are the file format: numbers are little-endian, gaps are zeros. */
#include "debug/state-layout.h"

/* Members may be moved freely. For a new one, raise the format's version in save-state.c, carry it
 * only from that version on, and add a sample to tests/debug/states. */
#if GLIB_SIZEOF_VOID_P == 8
_Static_assert(sizeof(GwMachineState) == GW_STORED_STATE_SIZE,
               "GwMachineState has changed, so save states need a new version");
#endif

/* One walk serves both directions. */
typedef struct {
    uint8_t *next;
    bool stores;
} Walk;

static void carry(Walk *walk, void *member, size_t size)
{
    memcpy(walk->stores ? walk->next : member, walk->stores ? member : walk->next, size);
    walk->next += size;
}

#define DEFINE_CARRY(bits)                                                                         \
    static void carry_##bits(Walk *walk, uint##bits##_t *member)                                   \
    {                                                                                              \
        uint##bits##_t stored = GUINT##bits##_TO_LE(*member);                                      \
        carry(walk, &stored, sizeof stored);                                                       \
        *member = GUINT##bits##_FROM_LE(stored);                                                   \
    }
DEFINE_CARRY(16)
DEFINE_CARRY(32)
DEFINE_CARRY(64)

static void carry_8(Walk *walk, uint8_t *member)
{
    carry(walk, member, 1);
}

static void gap(Walk *walk, size_t size)
{
    walk->next += size;
}

static void carry_processor(Walk *walk, GwTms9900 *cpu)
{
    carry_64(walk, &cpu->clock);
    carry_64(walk, &cpu->deaf_at);
    carry_16(walk, &cpu->pc);
    carry_16(walk, &cpu->wp);
    carry_16(walk, &cpu->st);
    carry_16(walk, &cpu->idle);
}

static void carry_interface(Walk *walk, GwTms9901 *io)
{
    carry_64(walk, &io->timer_start);
    carry_64(walk, &io->timer_due);
    carry_16(walk, &io->interval);
    carry_16(walk, &io->timer_reading);
    carry_16(walk, &io->enabled);
    carry_16(walk, &io->is_output);
    carry_16(walk, &io->outputs);
    carry_8(walk, &io->in_timer_mode);
    carry_8(walk, &io->timer_expired);
    gap(walk, 4);
}

static void carry_sound(Walk *walk, GwTms9919 *sound)
{
    for (int i = 0; i < GW_TMS9919_TONES; i++)
        carry_16(walk, &sound->tone[i]);
    carry_8(walk, &sound->noise);
    carry(walk, sound->attenuation, sizeof sound->attenuation);
    carry_8(walk, &sound->latch);
    gap(walk, 4);
}

static void carry_video(Walk *walk, GwTms9918a *vdp)
{
    carry(walk, vdp->ram, sizeof vdp->ram);
    carry(walk, vdp->registers, sizeof vdp->registers);
    carry_16(walk, &vdp->address);
    carry_8(walk, &vdp->read_ahead);
    carry_8(walk, &vdp->status);
    carry_8(walk, &vdp->last_sprite);
    carry_8(walk, &vdp->has_first_byte);
}

static void carry_grom(Walk *walk, GwGrom *grom)
{
    carry(walk, grom->memory, sizeof grom->memory);
    carry_16(walk, &grom->address);
    carry_8(walk, &grom->has_first_byte);
    carry_8(walk, &grom->wrapping);
    carry_8(walk, &grom->writable);
    gap(walk, 3);
}

static void carry_console(Walk *walk, GwConsoleState *console)
{
    carry_processor(walk, &console->cpu);
    carry_interface(walk, &console->io);
    carry_sound(walk, &console->sound);
    carry_64(walk, &console->keys);
    carry_64(walk, &console->frame);
    carry_32(walk, &console->rom_bank);
    carry_16(walk, &console->cards_on);
    carry_8(walk, &console->video);
    carry_8(walk, &console->sprite_line);
    carry_video(walk, &console->vdp);
    carry_grom(walk, &console->grom);
    carry(walk, console->memory, sizeof console->memory);
    gap(walk, 2);
}

static void carry_open_file(Walk *walk, GwOpenFile *file)
{
    carry_8(walk, &file->state);
    carry_8(walk, &file->drive);
    carry_8(walk, &file->type);
    carry_8(walk, &file->record_length);
    carry_8(walk, &file->mode);
    carry(walk, file->name, sizeof file->name);
    carry_32(walk, &file->position);
}

static void carry_state(Walk walk, GwMachineState *state)
{
    const uint8_t *end = walk.next + GW_STORED_STATE_SIZE;
    GwFilesState *files = &state->services.files;
    carry_console(&walk, &state->console);
    carry_32(&walk, &files->requests);
    carry_32(&walk, &files->file_limit);
    for (int i = 0; i < GW_TAPE_UNITS; i++)
        carry_32(&walk, &files->tape_positions[i]);
    for (int i = 0; i < GW_MOST_OPEN_FILES; i++)
        carry_open_file(&walk, &files->files[i]);
    g_assert(walk.next == end);
}

void gw_state_store(const GwMachineState *state, uint8_t bytes[GW_STORED_STATE_SIZE])
{
    g_autofree GwMachineState *copy = g_memdup2(state, sizeof *state);
    memset(bytes, 0, GW_STORED_STATE_SIZE);
    carry_state((Walk){bytes, true}, copy);
}

void gw_state_recall(GwMachineState *state, const uint8_t bytes[GW_STORED_STATE_SIZE])
{
    memset(state, 0, sizeof *state);
    carry_state((Walk){(uint8_t *)bytes, false}, state);
}
