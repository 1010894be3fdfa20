/* Times whole runs of gromwell-cli asm, with the dialect left to auto, on generated sources of a
 * hundred thousand and a million lines. Each figure is from the quickest of five runs. */
#include "support/support.h"

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

enum {
    SMALL = 100000,
    LARGE = 10 * SMALL,
    RUNS = 5,
    BLOCKS_PER_ORIGIN = 80,
};

/* In the templates each "?" stands for the number of the block. No memory holds a million lines of
 * code, so each origin starts over. */
typedef struct {
    const char *title;
    const char *file;
    const char *origin;
    const char *block;
} Workload;

typedef struct {
    double seconds; /* of CPU time, user and system */
    double mebibytes;
} Cost;

static const Workload workloads[] = {
    {"GPL, xdt", "xdt.gpl", "       GROM 4\n",
     "* Moves one sprite.\n"
     "SUB?   ST   >20,@VAR?          ; the first column\n"
     "       MOVE 4,G@TAB?,V@>300(@>8302)\n"
     "LOOP?  DADD 2*16+1,@>8304\n"
     "       CEQ  'A',V*>8306\n"
     "       BS   END?\n"
     "       DEC  @VAR?\n"
     "       BR   LOOP?\n"
     "       CALL SUB?\n"
     "END?   RTN\n"
     "TAB?   BYTE >10,>20,>80,15\n"
     "VAR?   EQU  >8310\n"},
    {"GPL, ti", "ti.gpl", "       GROM 4\n",
     "* Moves one sprite.\n"
     "SUB?   ST   >20,@VAR?          THE FIRST COLUMN\n"
     "       MOVE 4 FROM ROM(#TAB?) TO SPRITE(3)\n"
     "       $WHILE @VAR? .NE. 0\n"
     "       DADD 33,@>04\n"
     "       DEC  @VAR?\n"
     "       $END\n"
     "       FMT  XPT=2,YPT=3,':SCORE:'\n"
     "       CALL SUB?\n"
     "       RTN\n"
     "TAB?   DATA >10,>20,>80,15\n"
     "VAR?   EQU  >10\n"},
    {"9900", "cpu.a99", "       AORG >A000\n",
     "* Copies one table.\n"
     "LEN?   EQU  4\n"
     "SUB?   LI   R1,TAB?            ; the source\n"
     "       LI   R2,LEN?*2\n"
     "LOOP?  MOVB *R1+,@>8C00\n"
     "       A    @TAB?+2(R2),R3\n"
     "       DEC  R2\n"
     "       JNE  LOOP?\n"
     "       BL   @SUB?\n"
     "       RT\n"
     "TAB?   DATA >1020,>800F,SUB?\n"
     "       TEXT 'OK'\n"},
};

/* Returns the number of lines. */
static guint write_numbered(FILE *file, const char *text, guint number)
{
    guint lines = 0;
    for (; *text; text++) {
        if (*text == '?')
            fprintf(file, "%u", number);
        else
            fputc(*text, file);
        lines += *text == '\n';
    }
    return lines;
}

static void generate(const char *path, const Workload *workload, guint lines)
{
    FILE *file = fopen(path, "w");
    g_assert_nonnull(file);
    for (guint written = 0, block = 0; written < lines; block++) {
        if (block % BLOCKS_PER_ORIGIN == 0)
            written += write_numbered(file, workload->origin, 0);
        written += write_numbered(file, workload->block, block);
    }
    g_assert_cmpint(fclose(file), ==, 0);
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / G_USEC_PER_SEC;
}

static Cost run(const char *folder, const char *source)
{
    const char *argv[] = {g_getenv("GROMWELL_CLI"), "asm", source, "-o", "out",
                          "-Wno-overlap",           NULL};
    g_autoptr(GError) error = NULL;
    GPid child;
    g_spawn_async(folder, (char **)argv, NULL, G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL, &child,
                  &error);
    g_assert_no_error(error);
    int status;
    struct rusage usage;
    g_assert_cmpint(wait4(child, &status, 0, &usage), ==, child);
    g_assert_cmpint(status, ==, 0);
    return (Cost){seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                  (double)usage.ru_maxrss / 1024};
}

static Cost measure(const Workload *workload, guint lines)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    g_autofree char *path = g_build_filename(folder, workload->file, NULL);
    generate(path, workload, lines);
    Cost best = {G_MAXDOUBLE};
    for (guint i = 0; i < RUNS; i++) {
        Cost cost = run(folder, workload->file);
        best = cost.seconds < best.seconds ? cost : best;
    }
    return best;
}

int main(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(workloads); i++) {
        Cost small = measure(&workloads[i], SMALL), large = measure(&workloads[i], LARGE);
        printf(
            "Assembler, %s: %.2f million lines a second (target 1); ten times the lines take %.1f "
            "times the time and %.1f times the memory (target 12), %.0f MiB\n",
            workloads[i].title, LARGE / large.seconds / 1e6, large.seconds / small.seconds,
            large.mebibytes / small.mebibytes, large.mebibytes);
    }
    return 0;
}
