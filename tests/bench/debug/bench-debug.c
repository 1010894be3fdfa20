/* What debugging costs on one program. Times are the process's CPU time. */
#include "debug/sample.h"

#include <stdio.h>
#include <time.h>

enum {
    FIVE_MINUTES = 5 * 3600,
    SPEED_FRAMES = 7200,
    SPEED_ROUNDS = 7,
    MOVES = 100,
};

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* The three take turns, and each has its best round counted. */
static void measure_speed(GwDebugger *debugger)
{
    g_autoptr(GwMachine) bare = gw_machine_new(gw_machine_setup(gw_debugger_machine(debugger)));
    double best[3] = {G_MAXDOUBLE, G_MAXDOUBLE, G_MAXDOUBLE};
    for (int turn = 0; turn < 3 * SPEED_ROUNDS; turn++) {
        gw_machine_reset(bare);
        gw_debugger_keep_history(debugger, turn % 3 == 2);
        gw_debugger_reset(debugger);
        double start = seconds();
        if (turn % 3 == 0)
            gw_machine_run_until(bare, gw_machine_clock_after_frames(bare, SPEED_FRAMES));
        else
            gw_debugger_continue(debugger, SPEED_FRAMES);
        double taken = seconds() - start;
        best[turn % 3] = MIN(best[turn % 3], taken);
    }
    printf("nothing armed: %+.1f%% time over the bare machine, %+.1f%% with history\n",
           100 * (best[1] / best[0] - 1), 100 * (best[2] / best[0] - 1));
}

/* As in the window: every check on, and a key going down or up ten times a second. */
static void play(GwDebugger *debugger)
{
    gw_debugger_checks(debugger)->enabled = GW_CHECKS_ALL;
    gw_debugger_reset(debugger);
    double start = seconds();
    for (int frame = 0; frame < FIVE_MINUTES; frame++) {
        gw_debugger_set_keys(debugger, frame / 6 % 2 ? GW_KEY_BIT(GW_KEY_A) : 0);
        gw_debugger_run_frame(debugger);
    }
    GwHistoryExtent extent = gw_debugger_history_extent(debugger);
    printf("all checks on: %.0f times real time\n", 300 / (seconds() - start));
    printf("history of %.0f s: %.1f MB\n", (double)(extent.last_frame - extent.first_frame) / 60,
           (double)extent.bytes / 1e6);
}

static void jump(GwDebugger *debugger, GRand *random)
{
    gw_debugger_seek_frame(debugger, g_rand_int_range(random, 100, FIVE_MINUTES));
    gw_debugger_settle(debugger);
}

static void step_back(GwDebugger *debugger, GRand *random G_GNUC_UNUSED)
{
    gw_debugger_step_back(debugger);
}

static void find_writer(GwDebugger *debugger, GRand *random)
{
    gw_debugger_last_writer(debugger, GW_SPACE_VDP, g_rand_int_range(random, 0, 0x1000));
}

/* Each move starts at a random frame, and includes the call stack that the window then shows. */
static void measure_move(GwDebugger *debugger, const char *name,
                         void (*move)(GwDebugger *debugger, GRand *random))
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double longest = 0, sum = 0;
    for (int i = 0; i < MOVES; i++) {
        jump(debugger, random);
        g_array_unref(gw_debugger_call_stack(debugger));
        double start = seconds();
        move(debugger, random);
        g_array_unref(gw_debugger_call_stack(debugger));
        double taken = seconds() - start;
        longest = MAX(longest, taken);
        sum += taken;
    }
    printf("%s: %.1f ms on average, %.1f ms at most\n", name, 1000 * sum / MOVES, 1000 * longest);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: bench-debug SOURCE\n", stderr);
        return 2;
    }
    g_autoptr(GwDebugger) debugger = gw_sample_open(argv[1]);
    measure_speed(debugger);
    play(debugger);
    measure_move(debugger, "jump on the timeline", jump);
    measure_move(debugger, "step back", step_back);
    measure_move(debugger, "last writer", find_writer);
    return 0;
}
