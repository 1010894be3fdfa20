/* What the console's own files share. */
#pragma once

#include "console/console.h"

/* bus.c */
void gw_board_connect_bus(GwConsole *console);
void gw_board_map_memory(GwConsole *console);
void gw_board_map_cards(GwConsole *console);

/* cru.c */
void gw_board_update_interrupt(GwConsole *console);

/* console.c */
void gw_board_schedule(GwConsole *console);

/* video.c */
void gw_board_start_frame(GwConsole *console);
void gw_board_finish_frame(GwConsole *console);
/* The state has been replaced: what was captured no longer belongs to it. */
void gw_board_forget_picture(GwConsole *console);
void gw_board_scan_sprites(GwConsole *console);
void gw_board_draw_to_beam(GwConsole *console);

/* Sprite patterns count as they are at the next scan, which is in the same frame. */
static inline void gw_board_before_vdp_write(GwConsole *console, uint16_t address)
{
    if (console->screen)
        gw_board_draw_to_beam(console);
    if ((address & 0x3F80) == gw_tms9918a_sprite_table(&console->state.vdp))
        gw_board_scan_sprites(console);
}

static inline void gw_board_report(GwConsole *console, GwAccessKind kind, GwSpace space,
                                   uint16_t address, uint8_t value)
{
    if (G_UNLIKELY(console->watcher))
        console->watcher(&(GwAccess){kind, space, address, value}, console->watcher_data);
}
