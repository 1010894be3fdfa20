/* As a new user would: draw two sprites, make their table, insert the code, run, and redraw. */
#include "app/graphics/pointer.h"

#include "assets/graphics/colors.h"

static const GwTms9918a *vdp_of(GwWorkbench *window)
{
    GwDebugger *debugger = gw_emulator_get_debugger(gw_workbench_get_emulator(window));

    return &gw_machine_console(gw_debugger_machine(debugger))->vdp;
}

static guint64 frame_of(GwWorkbench *window)
{
    GwDebugger *debugger = gw_emulator_get_debugger(gw_workbench_get_emulator(window));

    return gw_machine_console(gw_debugger_machine(debugger))->frame;
}

/* What the console's picture has at a pixel of the second sprite. */
static int pixel_of_target(GwWorkbench *window, int x, int y)
{
    const guint8 *attributes = vdp_of(window)->ram + GW_LAYOUT_SPRITES + 4;
    const guint8 *picture = gw_emulator_get_picture(gw_workbench_get_emulator(window));

    return picture[(attributes[0] + 1 + y) * GW_SCREEN_WIDTH + attributes[1] + x];
}

static void add_asset(const char *kind, const char *editor)
{
    gw_pointer_push("New file");
    gw_pointer_push(kind);
    gw_driver_find("GwNameDialog");
    gw_driver_press("Return");
    gw_driver_find(editor);
    gw_driver_settle();
}

static void test_first_game(void)
{
    g_autoptr(GwTestFolder) folder = gw_test_folder_new();

    gw_test_write(folder, "game.gromwell", "[Project]\nFormat=1\nName=Game\nSources=main.gpl;\n");
    gw_test_write(folder, "main.gpl", "* A game.\nSTART  ALL  ' '\n\nWAIT   B    WAIT\n");

    g_autoptr(GwDrivenWindow) window = gw_driver_open(folder);
    add_asset("Sprites…", "GwSpriteEditor");
    gw_pointer_push("Filled shapes");
    gw_pointer_push("Ellipse");
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){3, 3}, (GwPoint){12, 12});
    gw_pointer_push("New sprite");
    gw_pointer_push("Dark blue");
    gw_pointer_push("Rectangle");
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){4, 0}, (GwPoint){9, 15});
    GwDocument *sprites = gw_workbench_get_document(window, gw_workbench_get_editor(window));

    add_asset("Coincidence Table…", "GwCoincEditor");
    gw_pointer_push("Insert Code");
    gw_pointer_push("Whole Example");
    gw_driver_press("F5");
    gw_driver_wait_for(gw_tms9918a_backdrop(vdp_of(window)) == GW_COLOR_DARK_RED);

    /* The ball's right edge, column 12, has reached the bar's left one, column 4. */
    const guint8 *attributes = vdp_of(window)->ram + GW_LAYOUT_SPRITES;
    g_assert_cmpint(attributes[1] + 12, ==, attributes[5] + 4);
    gw_driver_screenshot("first-game-hit");

    gw_pointer_open(window, gw_document_get_name(sprites));
    gw_driver_wait_for(pixel_of_target(window, 14, 2) == GW_COLOR_CYAN);
    gw_pointer_drag(GW_MAIN_CANVAS, (GwPoint){10, 0}, (GwPoint){15, 4});

    guint64 frame = frame_of(window);
    gw_driver_wait_for(frame_of(window) >= frame + 2);
    g_assert_cmpint(pixel_of_target(window, 14, 2), ==, GW_COLOR_DARK_BLUE);
    g_assert_cmpint(gw_tms9918a_backdrop(vdp_of(window)), ==, GW_COLOR_DARK_RED);
    gw_driver_screenshot("first-game-redrawn");

    gw_driver_press("ctrl+z");
    gw_driver_wait_for(pixel_of_target(window, 14, 2) == GW_COLOR_CYAN);
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);
    g_test_add_func("/graphics/first-game", test_first_game);
    return g_test_run();
}
