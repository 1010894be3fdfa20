/* The cheapest statement is found by dynamic programming over the cells in reading order. Rows
 * that repeat go into a loop where that is shorter. */
#include "assets/graphics/fmt.h"

#include <string.h>

enum {
    OP_FMT = 0x08,
    OP_TEXT = 0x00,
    OP_REPEAT = 0x40,
    OP_SKIP_COLUMNS = 0x80,
    OP_SKIP_ROWS = 0xA0,
    OP_LOOP = 0xC0,
    OP_END = 0xFB,
    OP_ROW = 0xFE,
    OP_COLUMN = 0xFF,
};

#define MAX_COUNT 32
#define LOOP_OVERHEAD 4
#define MAX_LOOP_ROWS 4

typedef struct {
    guint8 op;
    guint8 count;
    int cost; /* from this cell to the end */
} Step;

typedef struct {
    const GwCell *cells;
    GwCell skipped;
    GwCompiledAsset *output;
} Compiler;

static int cells_covered(Step step)
{
    return step.op == OP_SKIP_ROWS ? step.count * GW_FMT_COLUMNS : step.count;
}

static void consider(Step *steps, int at, guint8 op, int count, int size)
{
    Step step = {op, (guint8)count, 0};

    step.cost = size + steps[at + cells_covered(step)].cost;
    if (step.cost < steps[at].cost)
        steps[at] = step;
}

static Step *plan(const GwCell *cells, int length, GwCell skipped)
{
    Step *steps = g_new0(Step, length + 1);
    int run = 0;
    int writable = 0;

    for (int at = length - 1; at >= 0; at--) {
        run = at + 1 < length && cells[at + 1] == cells[at] ? run + 1 : 1;
        writable = cells[at] == skipped ? 0 : writable + 1;
        steps[at].cost = G_MAXINT;
        for (int count = MIN(MAX_COUNT, length - at); count >= 1; count--) {
            if (cells[at] == skipped && count * GW_FMT_COLUMNS <= run)
                consider(steps, at, OP_SKIP_ROWS, count, 1);
            if (cells[at] == skipped && count <= run)
                consider(steps, at, OP_SKIP_COLUMNS, count, 1);
            if (count <= MIN(run, writable))
                consider(steps, at, OP_REPEAT, count, 2);
            if (count <= writable)
                consider(steps, at, OP_TEXT, count, 1 + count);
        }
    }
    return steps;
}

static void emit(Compiler *compiler, guint value)
{
    guint8 byte = (guint8)value;

    g_byte_array_append(compiler->output->bytes, &byte, 1);
}

static void emit_cells(Compiler *compiler, int start, int length)
{
    const GwCell *cells = compiler->cells + start;
    g_autofree Step *steps = plan(cells, length, compiler->skipped);

    for (int at = 0; at < length; at += cells_covered(steps[at])) {
        Step step = steps[at];
        int operands = step.op == OP_TEXT ? step.count : step.op == OP_REPEAT;

        emit(compiler, step.op + step.count - 1);
        for (int i = 0; i < operands; i++)
            emit(compiler, cells[at + i]);
    }
}

static int cost_of_rows(const Compiler *compiler, int row, int rows)
{
    g_autofree Step *steps =
        plan(compiler->cells + row * GW_FMT_COLUMNS, rows * GW_FMT_COLUMNS, compiler->skipped);

    return steps[0].cost;
}

typedef struct {
    int rows;
    int times;
} Loop;

/* The loop that starts at `row` and saves most, or one of no times. */
static Loop best_loop(const Compiler *compiler, int row)
{
    const GwCell *first = compiler->cells + row * GW_FMT_COLUMNS;
    Loop best = {0};
    int best_saving = 0;

    for (int rows = 1; rows <= MAX_LOOP_ROWS; rows++) {
        int length = rows * GW_FMT_COLUMNS;
        int times = 1;

        while (row + (times + 1) * rows <= GW_FMT_ROWS &&
               memcmp(first, first + times * length, length * sizeof *first) == 0)
            times++;
        if (times == 1)
            continue;

        int saving = cost_of_rows(compiler, row, rows * times) - cost_of_rows(compiler, row, rows) -
                     LOOP_OVERHEAD;
        if (saving > best_saving) {
            best = (Loop){rows, times};
            best_saving = saving;
        }
    }
    return best;
}

static void emit_loop(Compiler *compiler, int row, Loop loop)
{
    emit(compiler, OP_LOOP + loop.times - 1);
    guint body = compiler->output->bytes->len;
    emit_cells(compiler, row * GW_FMT_COLUMNS, loop.rows * GW_FMT_COLUMNS);
    emit(compiler, OP_END);
    gw_compiled_asset_append_address(compiler->output, body);
}

void gw_fmt_compile(const GwRaster *cells, GwCell skipped, GwCompiledAsset *output)
{
    g_return_if_fail(cells->width == GW_FMT_COLUMNS && cells->height == GW_FMT_ROWS);

    static const guint8 start[] = {OP_FMT, OP_ROW, 0, OP_COLUMN, 0};
    Compiler compiler = {cells->cells, skipped, output};
    int done = 0;
    int end = GW_FMT_COLUMNS * GW_FMT_ROWS;

    g_byte_array_append(output->bytes, start, sizeof start);
    for (int row = 0; row < GW_FMT_ROWS;) {
        Loop loop = best_loop(&compiler, row);

        if (loop.times == 0) {
            row++;
            continue;
        }
        emit_cells(&compiler, done, row * GW_FMT_COLUMNS - done);
        emit_loop(&compiler, row, loop);
        row += loop.rows * loop.times;
        done = row * GW_FMT_COLUMNS;
    }
    while (end > done && cells->cells[end - 1] == skipped)
        end--;
    emit_cells(&compiler, done, end - done);
    emit(&compiler, OP_END);
}
