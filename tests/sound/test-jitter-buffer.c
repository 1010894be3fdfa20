#include "app/audio/jitter-buffer.h"

#include "listen.h"

#define RATE 48000
#define FRAME 800
#define DEVICE 256
#define AMPLITUDE 10000

/* A producer of a 100 Hz sine and a sound card, on a simulated clock. */
typedef struct {
    double drift;     /* how much faster the producer's clock runs */
    double lateness;  /* of a push, at most, in seconds */
    int stall_frames; /* left out, every two seconds */
    int seconds;
} Scene;

typedef struct {
    int largest_step;
    int silent_blocks;
    uint32_t largest_fill;
} Heard;

static void push_frame(GwJitterBuffer *buffer, int frame)
{
    int16_t samples[FRAME];
    for (int i = 0; i < FRAME; i++)
        samples[i] = (int16_t)(AMPLITUDE * cos(2 * G_PI * 100 * (frame * FRAME + i) / RATE));
    gw_jitter_buffer_push(buffer, samples, FRAME);
}

static Heard simulate(Scene scene)
{
    GwJitterBuffer buffer;
    gw_jitter_buffer_init(&buffer);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Heard heard = {0};
    double next_push = 0;
    int frame = 0, last = 0;

    for (int block = 0; block < scene.seconds * RATE / DEVICE; block++) {
        double now = (double)block * DEVICE / RATE;
        while (next_push <= now) {
            if (frame % 120 < 120 - scene.stall_frames)
                push_frame(&buffer, frame);
            heard.largest_fill = MAX(heard.largest_fill, gw_jitter_buffer_fill(&buffer));
            next_push = ++frame / 60.0 / (1 + scene.drift) + g_rand_double(random) * scene.lateness;
        }
        int16_t samples[DEVICE];
        gw_jitter_buffer_pull(&buffer, samples, DEVICE);
        for (int i = 0; i < DEVICE; last = samples[i++])
            heard.largest_step = MAX(heard.largest_step, ABS(samples[i] - last));
        heard.silent_blocks += now > 0.1 && samples[DEVICE - 2] == samples[DEVICE - 1] &&
                               ABS(samples[DEVICE - 1]) < AMPLITUDE / 2;
    }
    return heard;
}

static void assert_smooth_and_prompt(Heard heard)
{
    g_assert_cmpint(heard.largest_step, <, AMPLITUDE / 30); /* the sine's own is 1/76 */
    g_assert_cmpfloat((heard.largest_fill + DEVICE) * 1000.0 / RATE, <, 50);
}

static void test_drift(void)
{
    for (int permille = -2; permille <= 2; permille += 2) {
        Heard heard = simulate((Scene){.drift = permille / 1e3, .lateness = 0.005, .seconds = 30});
        assert_smooth_and_prompt(heard);
        g_assert_cmpint(heard.silent_blocks, ==, 0);
        g_assert_cmpint(heard.largest_step, <, AMPLITUDE / 45);
    }
}

static void test_gaps_fade(void)
{
    Heard heard = simulate((Scene){.stall_frames = 10, .seconds = 10});
    assert_smooth_and_prompt(heard);
    g_assert_cmpint(heard.silent_blocks, >, 0);
}

static void test_surplus_is_dropped(void)
{
    assert_smooth_and_prompt(simulate((Scene){.drift = 0.5, .seconds = 5}));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/jitter-buffer/drift", test_drift);
    g_test_add_func("/jitter-buffer/gaps-fade", test_gaps_fade);
    g_test_add_func("/jitter-buffer/surplus-is-dropped", test_surplus_is_dropped);
    return g_test_run();
}
