/* What the recorded cases in tests/console leave out. */
#include "chips/tms9900.h"

#include <glib.h>
#include <string.h>

typedef struct {
    GwTms9900 cpu;
    GwTms9900Bus bus;
    uint8_t memory[0x10000];
    uint16_t cru;
} Board;

static uint16_t word_at(const Board *board, uint16_t address)
{
    return board->memory[address] << 8 | board->memory[address + 1];
}

static uint16_t read_word(void *board, uint16_t address)
{
    return word_at(board, address);
}

static void write_word(void *data, uint16_t address, uint16_t word)
{
    Board *board = data;
    board->memory[address] = word >> 8;
    board->memory[address + 1] = word & 0xFF;
}

static bool read_cru(void *board, uint16_t bit)
{
    return ((Board *)board)->cru >> bit % 16 & 1;
}

static void write_cru(void *data, uint16_t bit, bool value)
{
    Board *board = data;
    board->cru = (board->cru & ~(1U << bit % 16)) | (unsigned)value << bit % 16;
}

static Board *board_new(bool is_mapped)
{
    Board *board = g_new0(Board, 1);
    board->bus = (GwTms9900Bus){.read = read_word,
                                .write = write_word,
                                .read_cru = read_cru,
                                .write_cru = write_cru,
                                .board = board};
    for (size_t page = 0; page < GW_PAGES; page++) {
        board->bus.wait_states[page] = page / 32 % 2 * 4;
        if (is_mapped && page % 16 != 7)
            board->bus.read_page[page] = board->bus.write_page[page] =
                board->memory + page * GW_PAGE_SIZE;
    }
    board->cpu = (GwTms9900){.pc = 0x1000, .wp = 0x0200, .clock = 1};
    return board;
}

static Board *board_with(const uint16_t *code, size_t count)
{
    Board *board = board_new(true);
    for (size_t i = 0; i < count; i++)
        write_word(board, 0x1000 + 2 * i, code[i]);
    return board;
}

#define BOARD(...)                                                                                 \
    board_with((const uint16_t[]){__VA_ARGS__}, sizeof((uint16_t[]){__VA_ARGS__}) / 2)

static void test_xop(void)
{
    g_autofree Board *board = BOARD(0x2CA0, 0x1234); /* XOP @>1234,2 */
    write_word(board, 0x48, 0x0300);
    write_word(board, 0x4A, 0x1800);
    board->cpu.st = GW_ST_CARRY | 2;
    gw_tms9900_step(&board->cpu, &board->bus);
    g_assert_cmphex(board->cpu.wp, ==, 0x0300);
    g_assert_cmphex(board->cpu.pc, ==, 0x1800);
    g_assert_cmphex(board->cpu.st, ==, GW_ST_CARRY | GW_ST_XOP | 2);
    g_assert_cmphex(word_at(board, 0x0316), ==, 0x1234);
    g_assert_cmphex(word_at(board, 0x031A), ==, 0x0200);
    g_assert_cmphex(word_at(board, 0x031C), ==, 0x1004);
    g_assert_cmphex(word_at(board, 0x031E), ==, GW_ST_CARRY | 2);
    g_assert_cmpuint(board->cpu.clock - 1, ==, 36 + 8);
    g_assert_false(gw_tms9900_accepts_interrupt(&board->cpu));
}

static void test_interrupt_ends_idle(void)
{
    g_autofree Board *board = BOARD(0x0300, 0x0001, 0x0340); /* LIMI 1, IDLE */
    write_word(board, 4, 0x0300);
    write_word(board, 6, 0x1800);
    g_assert_false(gw_tms9900_accepts_interrupt(&board->cpu));
    board->bus.deadline = 1000;
    gw_tms9900_run(&board->cpu, &board->bus);
    g_assert_true(board->cpu.idle);
    g_assert_true(gw_tms9900_accepts_interrupt(&board->cpu));

    gw_tms9900_interrupt(&board->cpu, &board->bus);
    g_assert_false(board->cpu.idle);
    g_assert_cmphex(board->cpu.pc, ==, 0x1800);
    g_assert_cmphex(board->cpu.st & GW_ST_MASK, ==, 0);
    g_assert_cmphex(word_at(board, 0x031C), ==, 0x1006);
    g_assert_cmpuint(board->cpu.clock - 1, ==, 16 + 12 + 22);
}

static void test_cru(void)
{
    /* LI R1,>A5C3; LDCR R1,0; SBZ 0; STCR R2,12; STCR R3,4 */
    g_autofree Board *board = BOARD(0x0201, 0xA5C3, 0x3001, 0x1E00, 0x3702, 0x3503);
    for (int i = 0; i < 5; i++)
        gw_tms9900_step(&board->cpu, &board->bus);
    g_assert_cmphex(board->cru, ==, 0xA5C2);
    g_assert_cmphex(word_at(board, 0x0204), ==, 0x05C2);
    g_assert_cmphex(word_at(board, 0x0206), ==, 0x0200);
}

static void test_illegal_opcodes(void)
{
    static const uint16_t opcodes[] = {0x0000, 0x01FF, 0x0320, 0x0780, 0x07FF, 0x0C00, 0x0FFF};
    for (size_t i = 0; i < G_N_ELEMENTS(opcodes); i++) {
        g_autofree Board *board = BOARD(opcodes[i]);
        g_assert_cmpint(gw_tms9900_run(&board->cpu, &board->bus), ==, GW_TMS9900_ILLEGAL);
        g_assert_cmphex(board->cpu.pc, ==, 0x1002);
        g_assert_cmpuint(board->cpu.clock - 1, ==, 6);
    }
}

static void test_x_of_itself_ends(void)
{
    g_autofree Board *board = BOARD(0x0480); /* X R0 */
    write_word(board, 0x0200, 0x0480);
    gw_tms9900_run(&board->cpu, &board->bus);
    g_assert_cmphex(board->cpu.pc, ==, 0x1000);
}

/* The threaded loop with its pointers, and single steps over callbacks, are one processor. */
static void test_fast_and_slow_agree(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9900);
    g_autofree Board *fast = board_new(true);
    g_autofree Board *slow = board_new(false);
    for (int round = 0; round < 3000; round++) {
        if (round % 100 == 0)
            for (size_t i = 0; i < sizeof fast->memory; i++)
                fast->memory[i] = slow->memory[i] = g_rand_int(random);
        fast->cpu.pc = (g_rand_int(random) | (round % 2 ? 0xF0 : 0)) & 0xFFFE;
        fast->cpu.wp = g_rand_int(random) & 0xFFFE;
        fast->cpu.st = g_rand_int(random) & 0xFE0F;
        slow->cpu = fast->cpu;

        fast->bus.deadline = fast->cpu.clock + 1500;
        while (fast->cpu.clock < fast->bus.deadline)
            gw_tms9900_run(&fast->cpu, &fast->bus);
        while (slow->cpu.clock < fast->bus.deadline)
            gw_tms9900_step(&slow->cpu, &slow->bus);
        g_assert_cmpmem(&fast->cpu, sizeof fast->cpu, &slow->cpu, sizeof slow->cpu);
        g_assert_cmpmem(fast->memory, sizeof fast->memory, slow->memory, sizeof slow->memory);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tms9900/xop", test_xop);
    g_test_add_func("/tms9900/interrupt-ends-idle", test_interrupt_ends_idle);
    g_test_add_func("/tms9900/cru", test_cru);
    g_test_add_func("/tms9900/illegal-opcodes", test_illegal_opcodes);
    g_test_add_func("/tms9900/x-of-itself-ends", test_x_of_itself_ends);
    g_test_add_func("/tms9900/fast-and-slow-agree", test_fast_and_slow_agree);
    return g_test_run();
}
