/* The window's speed with 20,000 lines of GPL in one file, which is the worst case: every key makes
 * all of them assemble again. Times are wall-clock, so run it on an idle machine. */
#include "app/editor/source-editor.h"
#include "app/shell/application.h"
#include "project/build.h"
#include "support/driver.h"

#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

#define READY "ready at "

enum {
    ROUTINES = 1000,
    ROUTINES_PER_GROM = 200,
    ROUNDS = 21,
    STARTS = 7,
    KEYS = 200,
    KEY_INTERVAL_MS = 40,
};

/* Each routine has 20 lines. */
static void write_project(const char *folder)
{
    g_autoptr(GString) text =
        g_string_new("       GROM 3\n       BYTE >AA,1,1,0\n"
                     "       DATA 0,MENU,0,0,0,0\nMENU   DATA 0,START\n"
                     "       STRI 'BENCH'\nSTART  CALL R0\n       B    START\n");
    for (int i = 0; i < ROUTINES; i++) {
        if (i > 0 && i % ROUTINES_PER_GROM == 0)
            g_string_append_printf(text, "       GROM %d\n", 3 + i / ROUTINES_PER_GROM);
        g_string_append_printf(text,
                               "\n*\n* Routine %d counts its variable down.\n*\n"
                               "V%d EQU  >8300+%d\nN%d EQU  %d\n\n"
                               "R%d ST   N%d,@V%d          ; the count\n"
                               "L%d DEC  @V%d\n       CZ   @V%d\n       BR   L%d\n"
                               "       SCAN\n       BS   E%d             ; a key\n"
                               "       INC  @V%d\n       SLL  1,@V%d\n       ABS  @V%d\n"
                               "       CARRY\n       BACK 4\nE%d RTN\n       BYTE N%d,0\n",
                               i, i, i % 64, i, i % 9 + 1, i, i, i, i, i, i, i, i, i, i, i, i, i);
    }
    g_autoptr(GwSettings) settings = gw_settings_new("bench");
    gw_settings_add_unit(settings, "main.gpl");
    g_autofree char *project_text = gw_settings_format(settings, NULL);
    gw_test_write(folder, "bench.gromwell", project_text);
    gw_test_write(folder, "main.gpl", text->str);
}

static int compare_times(const void *a, const void *b)
{
    return (*(const gint64 *)a > *(const gint64 *)b) - (*(const gint64 *)a < *(const gint64 *)b);
}

static void report(const char *what, gint64 *times, size_t count, int target_ms)
{
    qsort(times, count, sizeof *times, compare_times);
    size_t middle = count / 2;
    printf("%-42s best %6.1f, median %6.1f, worst %6.1f ms (target %d ms)\n", what,
           times[0] / 1000.0, times[middle] / 1000.0, times[count - 1] / 1000.0, target_ms);
}

static void report_cpu(clock_t total, int count)
{
    printf("%-42s %.1f ms\n", "  CPU time of all threads, mean",
           1000.0 * total / CLOCKS_PER_SEC / count);
}

static void note_time(gint64 *time)
{
    if (!*time)
        *time = g_get_monotonic_time();
}

static gboolean note_drawn(gint64 *time)
{
    note_time(time);
    return GDK_EVENT_PROPAGATE;
}

/* Unlike the driver's waits, this one never naps. */
#define RUN_UNTIL(condition)                                                                       \
    while (!(condition))                                                                           \
    g_main_context_iteration(NULL, TRUE)

static void pause_for(int milliseconds)
{
    gint64 over = 0;
    g_timeout_add_once(milliseconds, (GSourceOnceFunc)note_time, &over);
    RUN_UNTIL(over);
}

static GtkTextBuffer *get_buffer(GwWorkbench *workbench)
{
    GwSourceEditor *editor = GW_SOURCE_EDITOR(gw_workbench_get_editor(workbench));
    return GTK_TEXT_BUFFER(gw_source_editor_get_buffer(editor));
}

static void type(GwWorkbench *workbench, const char *text)
{
    gtk_text_buffer_insert_interactive_at_cursor(get_buffer(workbench), text, -1, TRUE);
}

/* In a process of its own: prints the time when the text is drawn and the first build is done. */
static int start_window(const char *folder)
{
    GwWorkbench *workbench = gw_application_open_project(NULL, folder);
    gint64 drawn = 0;
    GwSourceEditor *editor = GW_SOURCE_EDITOR(gw_workbench_get_editor(workbench));
    g_signal_connect_data(gw_source_editor_get_view(editor), "draw", G_CALLBACK(note_drawn), &drawn,
                          NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    RUN_UNTIL(drawn && gw_project_is_build_current(gw_workbench_get_project(workbench)));
    gdk_display_sync(gdk_display_get_default());
    printf(READY "%" G_GINT64_FORMAT " %ld\n", g_get_monotonic_time(), (long)clock());
    return 0;
}

static void measure_start(char *program, char *folder)
{
    gint64 times[STARTS];
    clock_t cpu = 0;
    for (int i = 0; i < STARTS; i++) {
        g_autofree char *output = NULL;
        gint64 start = g_get_monotonic_time();
        g_assert_true(g_spawn_sync(NULL, (char *[]){program, folder, NULL}, NULL, G_SPAWN_DEFAULT,
                                   NULL, NULL, &output, NULL, NULL, NULL));
        gw_assert_contains(output, READY);
        char *rest;
        times[i] = g_ascii_strtoll(strstr(output, READY) + strlen(READY), &rest, 10) - start;
        cpu += g_ascii_strtoll(rest, NULL, 10);
    }
    report("Start to a drawn window with its build", times, STARTS, 500);
    report_cpu(cpu, STARTS);
}

static void measure_diagnostics(GwWorkbench *workbench)
{
    GtkTextBuffer *buffer = get_buffer(workbench);
    GtkTextTag *error =
        gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), "def:error");
    gint64 times[ROUNDS];
    for (int i = 0; i < ROUNDS; i++) {
        gint64 start = g_get_monotonic_time();
        type(workbench, " WRONG\n");
        GtkTextIter iter;
        RUN_UNTIL((gtk_text_buffer_get_start_iter(buffer, &iter),
                   gtk_text_iter_forward_to_tag_toggle(&iter, error)));
        times[i] = g_get_monotonic_time() - start;
        gtk_source_buffer_undo(GTK_SOURCE_BUFFER(buffer));
        RUN_UNTIL(gw_project_is_build_current(gw_workbench_get_project(workbench)));
        pause_for(KEY_INTERVAL_MS);
    }
    report("Last key to underlined error", times, ROUNDS, 100);
}

/* From when each key is due, so that a main loop that is busy with a build counts. */
static void measure_typing(GwWorkbench *workbench)
{
    gint64 times[KEYS];
    for (int i = 0; i < KEYS; i++) {
        gint64 due = g_get_monotonic_time() + KEY_INTERVAL_MS * 1000;
        pause_for(KEY_INTERVAL_MS);
        type(workbench, i % 40 == 0 ? "\n*" : "x");
        times[i] = g_get_monotonic_time() - due;
    }
    type(workbench, "\n");
    report("Key to changed text, while builds run", times, KEYS, 16);
}

static void measure_run(GwWorkbench *workbench)
{
    GwEmulator *emulator = gw_workbench_get_emulator(workbench);
    gint64 times[ROUNDS], frame = 0;
    clock_t cpu = 0;
    gulong handler = g_signal_connect_swapped(emulator, "updated", G_CALLBACK(note_time), &frame);
    for (int i = 0; i < ROUNDS; i++) {
        type(workbench, "* an edit that has not been built\n");
        gint64 start = g_get_monotonic_time();
        cpu -= clock();
        g_action_group_activate_action(G_ACTION_GROUP(workbench), "run", NULL);
        GwProject *project = gw_workbench_get_project(workbench);
        RUN_UNTIL(gw_project_is_build_current(project) &&
                  gw_emulator_get_build(emulator) == gw_project_get_build(project));
        frame = 0;
        RUN_UNTIL(frame);
        times[i] = frame - start;
        cpu += clock();
        pause_for(5 * KEY_INTERVAL_MS);
    }
    g_signal_handler_disconnect(emulator, handler);
    report("F5 after an edit to the first frame", times, ROUNDS, 50);
    report_cpu(cpu, ROUNDS);
}

static void report_memory(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%-42s %.0f MB (target 150 MB)\n", "Peak resident memory",
           usage.ru_maxrss * 1024.0 / 1e6);
}

int main(int argc, char **argv)
{
    char *program = argv[0];
    gw_driver_init(&argc, &argv);
    if (argc == 2)
        return start_window(argv[1]);
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    write_project(folder);
    measure_start(program, folder);

    g_autoptr(GwDrivenWindow) workbench = gw_driver_open(folder);
    g_assert_true(gw_build_succeeded(gw_project_get_build(gw_workbench_get_project(workbench))));
    printf("%d lines in the editor\n", gtk_text_buffer_get_line_count(get_buffer(workbench)));
    gw_editor_go_to(gw_workbench_get_editor(workbench), 10010, 1);
    gw_driver_settle();
    measure_diagnostics(workbench);
    measure_typing(workbench);
    measure_run(workbench);
    report_memory();
    return 0;
}
