#include "app/audio/audio-output.h"

#include "app/audio/jitter-buffer.h"

#include <SDL.h>

#define DEVICE_SAMPLES 256
#define IDLE_SECONDS 3

struct _GwAudioOutput {
    GObject parent_instance;

    GwJitterBuffer buffer; /* shared with SDL's thread, under the device's lock */
    SDL_AudioDeviceID device;
    gboolean tried_device; /* a missing device is sought again only after an idle spell */
    gboolean pushed_lately;
    guint idle_check;
};

G_DEFINE_FINAL_TYPE(GwAudioOutput, gw_audio_output, G_TYPE_OBJECT)

static void fill_device(void *buffer, Uint8 *stream, int size)
{
    gw_jitter_buffer_pull(buffer, (int16_t *)(void *)stream, (size_t)size / sizeof(int16_t));
}

static void open_device(GwAudioOutput *self)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_AUDIO_DEVICE_APP_NAME, "Gromwell");
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) != 0) {
        g_debug("No sound: %s", SDL_GetError());
        return;
    }
    SDL_AudioSpec wanted = {
        .freq = GW_AUDIO_SAMPLE_RATE,
        .format = AUDIO_S16SYS,
        .channels = 1,
        .samples = DEVICE_SAMPLES,
        .callback = fill_device,
        .userdata = &self->buffer,
    };
    self->device = SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    if (!self->device) {
        g_debug("No sound: %s", SDL_GetError());
        SDL_QuitSubSystem(SDL_INIT_AUDIO);
        return;
    }
    SDL_PauseAudioDevice(self->device, 0);
}

static void close_device(GwAudioOutput *self)
{
    self->tried_device = FALSE;
    if (!self->device)
        return;
    SDL_CloseAudioDevice(self->device);
    SDL_QuitSubSystem(SDL_INIT_AUDIO);
    self->device = 0;
}

/* A paused SDL device still wakes up to play silence, so an idle one is closed. */
static gboolean check_idle(gpointer data)
{
    GwAudioOutput *self = data;
    if (self->pushed_lately) {
        self->pushed_lately = FALSE;
        return G_SOURCE_CONTINUE;
    }
    close_device(self);
    self->idle_check = 0;
    return G_SOURCE_REMOVE;
}

static gboolean is_silent(const int16_t *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (samples[i] != 0)
            return FALSE;
    }
    return TRUE;
}

void gw_audio_output_push(GwAudioOutput *self, const int16_t *samples, size_t count)
{
    g_return_if_fail(GW_IS_AUDIO_OUTPUT(self));

    self->pushed_lately = TRUE;
    if (!self->tried_device && !is_silent(samples, count)) {
        self->tried_device = TRUE;
        open_device(self);
        self->idle_check = g_timeout_add_seconds(IDLE_SECONDS, check_idle, self);
    }
    if (!self->device)
        return;
    SDL_LockAudioDevice(self->device);
    gw_jitter_buffer_push(&self->buffer, samples, count);
    SDL_UnlockAudioDevice(self->device);
}

void gw_audio_output_set_volume(GwAudioOutput *self, double volume)
{
    g_return_if_fail(GW_IS_AUDIO_OUTPUT(self));

    if (self->device)
        SDL_LockAudioDevice(self->device);
    self->buffer.volume = (float)CLAMP(volume, 0, 1);
    if (self->device)
        SDL_UnlockAudioDevice(self->device);
}

static void gw_audio_output_dispose(GObject *object)
{
    GwAudioOutput *self = GW_AUDIO_OUTPUT(object);
    g_clear_handle_id(&self->idle_check, g_source_remove);
    close_device(self);
    G_OBJECT_CLASS(gw_audio_output_parent_class)->dispose(object);
}

static void gw_audio_output_class_init(GwAudioOutputClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = gw_audio_output_dispose;
}

static void gw_audio_output_init(GwAudioOutput *self)
{
    gw_jitter_buffer_init(&self->buffer);
}

GwAudioOutput *gw_audio_output_new(void)
{
    return g_object_new(GW_TYPE_AUDIO_OUTPUT, NULL);
}
