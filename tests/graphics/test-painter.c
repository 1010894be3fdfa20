#include "graphics/rig.h"

#include "assets/graphics/painter.h"

static GwPainter *painter_on(const char *rows, GwTool tool)
{
    GwPainter *painter = gw_painter_new();

    gw_painter_take_raster(painter, gw_rig_raster(rows));
    gw_painter_options(painter)->tool = tool;
    return painter;
}

static void stroke(GwPainter *painter, GwPoint from, GwPoint to, GwStrokeFlags flags)
{
    gw_painter_press(painter, from, flags);
    /* A detour, which shapes must not leave behind. */
    if (gw_painter_options(painter)->tool > GW_TOOL_ERASER)
        gw_painter_drag(painter, (GwPoint){from.x + 1, from.y + 9}, flags);
    gw_painter_drag(painter, to, flags);
    gw_painter_release(painter);
}

#define assert_picture(painter, rows) gw_assert_raster(gw_painter_get_raster(painter), rows)

static void test_pencil(void)
{
    g_autoptr(GwPainter) painter = painter_on("....../....../......", GW_TOOL_PENCIL);

    stroke(painter, (GwPoint){0, 0}, (GwPoint){5, 2}, 0);
    assert_picture(painter, "##..../..##../....##");
    stroke(painter, (GwPoint){3, -4}, (GwPoint){3, 9}, GW_STROKE_ERASE);
    assert_picture(painter, "##..../..#.../....##");
    stroke(painter, (GwPoint){5, 0}, (GwPoint){5, 0}, 0);
    stroke(painter, (GwPoint){3, 0}, (GwPoint){3, 0}, GW_STROKE_CONSTRAIN);
    assert_picture(painter, "##.###/..#.../....##");
}

static void test_shapes(void)
{
    static const struct {
        GwTool tool;
        gboolean filled;
        GwStrokeFlags flags;
        GwPoint end;
        const char *rows;
    } cases[] = {
        {GW_TOOL_LINE, FALSE, 0, {4, 4}, "#..../.#.../..#../...#./....#"},
        {GW_TOOL_LINE, FALSE, GW_STROKE_CONSTRAIN, {4, 3}, "#..../.#.../..#../...#./....#"},
        {GW_TOOL_LINE, FALSE, GW_STROKE_CONSTRAIN, {3, 1}, "##.../..##./...../...../....."},
        {GW_TOOL_RECTANGLE, FALSE, 0, {3, 2}, "####./#..#./####./...../....."},
        {GW_TOOL_RECTANGLE, TRUE, GW_STROKE_CONSTRAIN, {2, 1}, "###../###../###../...../....."},
        {GW_TOOL_ELLIPSE, FALSE, 0, {4, 4}, ".###./#...#/#...#/#...#/.###."},
        {GW_TOOL_ELLIPSE, TRUE, 0, {3, 3}, ".##../####./####./.##../....."},
        {GW_TOOL_ELLIPSE, FALSE, 0, {4, 0}, "#####/...../...../...../....."},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GwPainter) painter = painter_on("...../...../...../...../.....", cases[i].tool);

        gw_painter_options(painter)->filled = cases[i].filled;
        stroke(painter, (GwPoint){0, 0}, cases[i].end, cases[i].flags);
        assert_picture(painter, cases[i].rows);
    }
}

static void test_fill(void)
{
    g_autoptr(GwPainter) painter = painter_on("..#../.#.../#....", GW_TOOL_FILL);

    gw_painter_options(painter)->ink = 3;
    stroke(painter, (GwPoint){0, 0}, (GwPoint){4, 2}, 0);
    assert_picture(painter, "33#../3#.../#....");
    gw_painter_select(painter, (GwRect){3, 1, 2, 2});
    stroke(painter, (GwPoint){4, 2}, (GwPoint){4, 2}, 0);
    assert_picture(painter, "33#../3#.33/#..33");
}

static void test_mirror(void)
{
    g_autoptr(GwPainter) painter = painter_on("..../..../....", GW_TOOL_PENCIL);

    gw_painter_options(painter)->mirror_horizontal = TRUE;
    gw_painter_options(painter)->mirror_vertical = TRUE;
    stroke(painter, (GwPoint){0, 0}, (GwPoint){0, 0}, 0);
    assert_picture(painter, "#..#/..../#..#");
}

static void test_stamps(void)
{
    g_autoptr(GwPainter) painter = painter_on("...../...../.....", GW_TOOL_PENCIL);

    gw_painter_take_stamp(painter, gw_rig_raster("23/45"));
    stroke(painter, (GwPoint){1, 0}, (GwPoint){3, 0}, 0);
    assert_picture(painter, ".2323/.4545/.....");
    gw_painter_options(painter)->tool = GW_TOOL_FILL;
    gw_painter_options(painter)->shape_mask = 0xFF;
    stroke(painter, (GwPoint){0, 0}, (GwPoint){0, 0}, 0);
    assert_picture(painter, "22323/44545/23232");
}

static void test_moved_selection_floats(void)
{
    g_autoptr(GwPainter) painter = painter_on("#.3../.#...", GW_TOOL_SELECT);

    stroke(painter, (GwPoint){0, 0}, (GwPoint){1, 1}, 0);
    stroke(painter, (GwPoint){0, 0}, (GwPoint){2, 0}, 0);
    assert_picture(painter, "..#../...#.");
    gw_painter_move_selection(painter, -1, 0);
    assert_picture(painter, ".#3../..#..");
    gw_painter_move_selection(painter, 9, 0);
    gw_painter_move_selection(painter, -10, 0);
    assert_picture(painter, "#.3../.#...");
    stroke(painter, (GwPoint){1, 1}, (GwPoint){4, 1}, GW_STROKE_DUPLICATE);
    assert_picture(painter, "#.3#./.#..#");
    gw_painter_transform(painter, GW_TRANSFORM_CLEAR);
    assert_picture(painter, "#.3../.#...");
}

static void test_cancel(void)
{
    g_autoptr(GwPainter) painter = painter_on("#..", GW_TOOL_PENCIL);

    gw_painter_press(painter, (GwPoint){1, 0}, 0);
    assert_picture(painter, "##.");
    gw_painter_cancel(painter);
    gw_painter_drag(painter, (GwPoint){2, 0}, 0);
    assert_picture(painter, "#..");
}

static void test_transforms(void)
{
    static const char *const results[] = {
        [GW_TRANSFORM_FLIP_HORIZONTAL] = ".##/.../...",
        [GW_TRANSFORM_FLIP_VERTICAL] = ".../.../##.",
        [GW_TRANSFORM_ROTATE_RIGHT] = "..#/..#/...",
        [GW_TRANSFORM_ROTATE_LEFT] = ".../#../#..",
        [GW_TRANSFORM_SHIFT_LEFT] = "#.#/.../...",
        [GW_TRANSFORM_SHIFT_RIGHT] = ".##/.../...",
        [GW_TRANSFORM_SHIFT_UP] = ".../.../##.",
        [GW_TRANSFORM_SHIFT_DOWN] = ".../##./...",
        [GW_TRANSFORM_INVERT] = "..#/###/###",
        [GW_TRANSFORM_CLEAR] = ".../.../...",
    };

    for (gsize transform = 0; transform < G_N_ELEMENTS(results); transform++) {
        g_autoptr(GwPainter) painter = painter_on("##./.../...", GW_TOOL_PENCIL);

        gw_painter_transform(painter, transform);
        assert_picture(painter, results[transform]);
        g_assert_true(gw_rect_is_empty(gw_painter_get_selection(painter)));
    }
}

static void test_oblong_turns_back_whole(void)
{
    g_autoptr(GwPainter) painter = painter_on("#..##/.#..#", GW_TOOL_PENCIL);

    for (int turn = 0; turn < 4; turn++)
        gw_painter_transform(painter, GW_TRANSFORM_ROTATE_RIGHT);
    assert_picture(painter, "#..##/.#..#");
}

static void test_paste(void)
{
    g_autoptr(GwPainter) painter = painter_on("#../...", GW_TOOL_SELECT);
    g_autoptr(GwRaster) part = gw_rig_raster("##");
    g_autoptr(GwRaster) whole = gw_rig_raster(".#./#..");

    gw_painter_paste(painter, part, (GwPoint){2, 1});
    assert_picture(painter, "#../.##");
    gw_painter_paste(painter, whole, (GwPoint){1, 1});
    assert_picture(painter, ".#./#..");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/painter/pencil", test_pencil);
    g_test_add_func("/painter/shapes", test_shapes);
    g_test_add_func("/painter/fill", test_fill);
    g_test_add_func("/painter/mirror", test_mirror);
    g_test_add_func("/painter/stamps", test_stamps);
    g_test_add_func("/painter/moved-selection-floats", test_moved_selection_floats);
    g_test_add_func("/painter/cancel", test_cancel);
    g_test_add_func("/painter/transforms", test_transforms);
    g_test_add_func("/painter/oblong-turns-back-whole", test_oblong_turns_back_whole);
    g_test_add_func("/painter/paste", test_paste);
    return g_test_run();
}
