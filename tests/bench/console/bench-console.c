/* Runs a workload and prints its speed as a multiple of real time.
 *
 *     bench-console SOURCE FRAMES [output]
 *
 * With "output", every frame is drawn and its audio is made. */
#include "rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    ROUNDS = 7,
    SAMPLE_RATE = 48000,
};

static double cpu_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The workloads are silent, and silence costs the synthesiser nothing: three tones and noise. */
static void start_sound(GwMachine *machine)
{
    g_autofree GwMachineState *state = gw_rig_save(machine);
    state->console.sound = (GwTms9919){.tone = {254, 202, 170}, .noise = GW_TMS9919_NOISE_WHITE};
    gw_machine_restore(machine, state);
}

static double time_round(GwMachine *machine, unsigned frames, bool with_output)
{
    int16_t samples[SAMPLE_RATE / 25];
    gw_machine_reset(machine);
    if (with_output)
        start_sound(machine);
    double start = cpu_seconds();
    for (unsigned frame = 0; frame < frames; frame++) {
        gw_rig_run(machine, 1);
        if (with_output) {
            gw_machine_picture(machine);
            gw_machine_pull_audio(machine, samples, G_N_ELEMENTS(samples));
        }
    }
    return cpu_seconds() - start;
}

int main(int argc, char **argv)
{
    g_autofree char *source = NULL;
    if (argc < 3 || !g_file_get_contents(argv[1], &source, NULL, NULL)) {
        g_printerr("usage: bench-console SOURCE FRAMES [output]\n");
        return 2;
    }
    unsigned frames = strtoul(argv[2], NULL, 10);
    bool with_output = argc > 3;

    GwProgram *program = gw_program_new(NULL);
    gw_rig_assemble(program, g_str_has_suffix(argv[1], ".gpl") ? GW_LANGUAGE_GPL : GW_LANGUAGE_9900,
                    source);
    g_autoptr(GwMachine) machine = gw_rig_machine(program);
    gw_machine_capture_picture(machine, with_output);
    gw_machine_capture_audio(machine, with_output ? SAMPLE_RATE : 0);

    double best = G_MAXDOUBLE;
    for (int round = 0; round < ROUNDS; round++) {
        double seconds = time_round(machine, frames, with_output);
        best = MIN(best, seconds);
    }
    g_autofree char *name = g_path_get_basename(argv[1]);
    printf("%s, %s: %.0f times real time\n", name,
           with_output ? "with picture and audio" : "headless",
           frames / gw_machine_frame_rate(machine) / best);
    return 0;
}
