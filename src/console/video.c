/* The beam's timing. Sprite flags and the captured picture each catch up with it when they must;
 * only the flags are state, so capturing never changes a run. */
#include "console/board.h"

/* A line is 342 pixels at 5.369 MHz, which is 191.086 CPU cycles. */
enum {
    TICKS_PER_CYCLE = 256,
    TICKS_PER_LINE = 48918,
};

struct GwScreen {
    GwPicture pictures[2];
    int drawing; /* the index of the one in work */
    int line;    /* the next to draw */
    bool has_frame;
};

static unsigned lines_per_frame(GwVideoStandard video)
{
    return video == GW_VIDEO_PAL ? 313 : 262;
}

static uint64_t clock_at_line(uint64_t line)
{
    return line * TICKS_PER_LINE / TICKS_PER_CYCLE;
}

uint64_t gw_console_frame_end(GwVideoStandard video, uint64_t frame)
{
    return clock_at_line((frame + 1) * lines_per_frame(video));
}

uint64_t gw_console_frames_before(GwVideoStandard video, uint64_t clock)
{
    return ((clock + 1) * TICKS_PER_CYCLE - 1) / TICKS_PER_LINE / lines_per_frame(video);
}

double gw_console_frame_rate(GwVideoStandard video)
{
    return (double)GW_CPU_HZ * TICKS_PER_CYCLE / TICKS_PER_LINE / lines_per_frame(video);
}

int gw_console_beam_line(const GwConsole *console)
{
    uint64_t clock = MIN(console->state.cpu.clock, console->frame_end - 1);
    int64_t ticks_left = (int64_t)(console->frame_end - clock) * TICKS_PER_CYCLE;
    return GW_SCREEN_HEIGHT - (int)((ticks_left + TICKS_PER_LINE - 1) / TICKS_PER_LINE);
}

static int finished_lines(const GwConsole *console)
{
    if (console->state.cpu.clock <= console->picture_start)
        return 0;
    if (console->state.cpu.clock >= console->frame_end)
        return GW_SCREEN_HEIGHT;
    return MAX(gw_console_beam_line(console), 0);
}

void gw_board_scan_sprites(GwConsole *console)
{
    GwConsoleState *state = &console->state;
    int end = finished_lines(console);
    if (end > state->sprite_line) {
        gw_tms9918a_scan_sprites(&state->vdp, state->sprite_line, end);
        state->sprite_line = end;
    }
}

void gw_board_draw_to_beam(GwConsole *console)
{
    GwScreen *screen = console->screen;
    GwPicture *picture = &screen->pictures[screen->drawing];
    for (int end = finished_lines(console); screen->line < end; screen->line++)
        gw_tms9918a_draw_line(&console->state.vdp, screen->line, picture->pixels[screen->line]);
}

void gw_console_sync_video(GwConsole *console)
{
    if (console->screen)
        gw_board_draw_to_beam(console);
    gw_board_scan_sprites(console);
}

void gw_board_start_frame(GwConsole *console)
{
    console->frame_end = gw_console_frame_end(console->state.video, console->state.frame);
    console->picture_start = console->frame_end - clock_at_line(GW_SCREEN_HEIGHT);
}

void gw_board_finish_frame(GwConsole *console)
{
    gw_console_sync_video(console);
    GwScreen *screen = console->screen;
    if (screen) {
        screen->drawing = !screen->drawing;
        screen->line = 0;
        screen->has_frame = true;
    }

    GwConsoleState *state = &console->state;
    state->vdp.status |= GW_VDP_STATUS_FRAME;
    state->sprite_line = 0;
    state->frame++;
    gw_board_start_frame(console);
}

void gw_board_forget_picture(GwConsole *console)
{
    if (console->screen) {
        console->screen->line = 0;
        console->screen->has_frame = false;
    }
}

void gw_console_capture_picture(GwConsole *console, bool capture)
{
    if (!capture)
        g_clear_pointer(&console->screen, g_free);
    else if (!console->screen)
        console->screen = g_new0(GwScreen, 1);
}

const GwPicture *gw_console_picture(GwConsole *console)
{
    GwScreen *screen = console->screen;
    if (screen && screen->has_frame)
        return &screen->pictures[!screen->drawing];
    if (!console->still)
        console->still = g_new(GwPicture, 1);
    gw_tms9918a_draw(&console->state.vdp, console->still);
    return console->still;
}
