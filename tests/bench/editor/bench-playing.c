/* What the whole IDE takes of a core while the example game is played, and while it is paused. */
#include "project/create.h"
#include "support/driver.h"

#include <stdio.h>
#include <time.h>

enum {
    SECONDS = 10,
};

static void count(unsigned *frames)
{
    ++*frames;
}

static void wait_seconds(unsigned seconds)
{
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    g_timeout_add_once(1000 * seconds, (GSourceOnceFunc)g_main_loop_quit, loop);
    g_main_loop_run(loop);
}

static void measure(GwEmulator *emulator, const char *what, int target_percent)
{
    unsigned frames = 0;
    gulong handler = g_signal_connect_swapped(emulator, "updated", G_CALLBACK(count), &frames);
    clock_t start = clock();
    wait_seconds(SECONDS);
    double share = 100.0 * (clock() - start) / CLOCKS_PER_SEC / SECONDS;
    g_signal_handler_disconnect(emulator, handler);
    printf("%-8s %5.2f%% of a core (target %d%%), %.1f frames a second\n", what, share,
           target_percent, (double)frames / SECONDS);
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *path =
        gw_project_create_from_template(folder, gw_templates_find("arcade"), NULL);
    g_autoptr(GwDrivenWindow) window = gw_driver_open(path);
    GwEmulator *emulator = gw_workbench_get_emulator(window);

    gw_driver_press("F5");
    wait_seconds(2);
    gw_driver_hold("Tab", TRUE); /* fires, which starts a game */
    wait_seconds(1);
    gw_driver_hold("Tab", FALSE);
    measure(emulator, "Playing", 10);
    gw_driver_screenshot("playing");
    gw_driver_press("F6");
    wait_seconds(SECONDS); /* until the sound device is closed and the cursor stops blinking */
    measure(emulator, "Paused", 0);
    return 0;
}
