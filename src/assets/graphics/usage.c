#include "assets/graphics/usage.h"

#include "assets/graphics/code-writer.h"
#include "assets/graphics/coinc-asset.h"
#include "assets/graphics/colors.h"
#include "assets/graphics/screen-vdp.h"
#include "base/error.h"

#include <glib/gi18n.h>

enum {
    ATTRIBUTE_SIZE = 4,
    NORMAL_REGISTER_1 = 0xE0,
    EXAMPLE_TOP = 88,
    EXAMPLE_LEFT = 64,
    EXAMPLE_DISTANCE = 80,
    EXAMPLE_VELOCITY = 16, /* a pixel a frame */
};

static const char *label_of(void *asset)
{
    return gw_asset_get_label(GW_ASSET(asset));
}

/* Copies LABEL`part` of LABEL`size` bytes. */
static void copy_part(GwCodeWriter *writer, void *asset, const char *part, const char *size,
                      const char *vdp_address)
{
    g_autofree char *source = g_strconcat(label_of(asset), part, NULL);
    g_autofree char *count = g_strconcat(label_of(asset), size, NULL);

    gw_code_copy(writer, source, vdp_address, count);
}

static void copy_part_to(GwCodeWriter *writer, void *asset, const char *part, const char *size,
                         guint vdp_address)
{
    g_autofree char *address = g_strdup_printf(">%04X", vdp_address);

    copy_part(writer, asset, part, size, address);
}

/* The part goes `offset` bytes past the address that its own _VDP symbol gives. */
static void copy_part_home(GwCodeWriter *writer, void *asset, const char *part, const char *size,
                           guint offset)
{
    g_autofree char *address =
        offset ? g_strdup_printf("%s%s_VDP+>%04X", label_of(asset), part, offset)
               : g_strdup_printf("%s%s_VDP", label_of(asset), part);

    copy_part(writer, asset, part, size, address);
}

/* Sprites */

static void load_sprites(GwCodeWriter *writer, GwSprites *sprites)
{
    gw_code_comment(writer, _("Load the sprites %s"), label_of(sprites));
    gw_code_set_register(writer, 1, NORMAL_REGISTER_1 | gw_sprites_register_bits(sprites));
    gw_code_set_register(writer, 6, GW_LAYOUT_SPRITE_PATTERNS >> 11);
    copy_part_home(writer, sprites, "", "_SIZE", 0);
}

/* Returns the number of the next free hardware sprite. */
static int show_figure(GwCodeWriter *writer, GwSprites *sprites, const GwFigure *figure, int frame,
                       int number, GwPoint position)
{
    int base = gw_sprites_pattern_number(sprites, figure, 0, 0);

    for (int layer = 0; layer < figure->layer_count; layer++, number++) {
        int offset = gw_sprites_pattern_number(sprites, figure, frame, layer) - base;
        g_autofree char *y = g_strdup_printf("%d", position.y - 1);
        g_autofree char *x = g_strdup_printf("%d", position.x);
        g_autofree char *color = g_strdup_printf("%d", figure->colors[layer]);
        g_autoptr(GString) pattern = g_string_new(NULL);

        g_string_printf(pattern, "%s_%s", label_of(sprites), figure->name);
        if (offset > 0)
            g_string_append_printf(pattern, "+%d", offset);
        gw_code_comment(writer, _("Sprite %d is %s: y, x, pattern, colour"), number, figure->name);
        gw_code_store(writer, GW_LAYOUT_SPRITES + number * ATTRIBUTE_SIZE,
                      (const char *const[]){y, x, pattern->str, color, NULL});
    }
    return number;
}

static void end_sprite_list(GwCodeWriter *writer, int number)
{
    if (number == GW_MAX_SPRITES)
        return;
    gw_code_comment(writer, _("No more sprites"));
    gw_code_store(writer, GW_LAYOUT_SPRITES + number * ATTRIBUTE_SIZE,
                  (const char *const[]){">D0", NULL});
}

/* The first few figures, each on lines of its own. */
static void show_sprites(GwCodeWriter *writer, GwSprites *sprites)
{
    int number = 0;

    load_sprites(writer, sprites);
    for (int i = 0; i < (int)MIN(sprites->figures->len, 4); i++)
        number = show_figure(writer, sprites, gw_sprites_figure(sprites, i), 0, number,
                             (GwPoint){64 + 32 * i, 32 + 32 * i});
    end_sprite_list(writer, number);
}

/* Patterns and screens */

static void load_patterns(GwCodeWriter *writer, GwPatterns *patterns, int third,
                          gboolean with_colors)
{
    guint offset = third * GW_PATTERN_TABLE_SIZE;

    if (patterns->row_colors && with_colors)
        gw_code_comment(writer, _("Load the patterns %s into third %d of the bitmap screen"),
                        label_of(patterns), third + 1);
    else
        gw_code_comment(writer, _("Load the patterns %s"), label_of(patterns));
    copy_part_home(writer, patterns, "", "_SHAPES_SIZE",
                   patterns->row_colors && !with_colors ? GW_LAYOUT_PATTERNS : offset);
    if (with_colors)
        copy_part_home(writer, patterns, "_COLORS", "_COLORS_SIZE", offset);
}

static void load_screen_patterns(GwCodeWriter *writer, GwScreenAsset *screen)
{
    int thirds = screen->mode == GW_MODE_BITMAP ? GW_BITMAP_THIRDS : 1;

    if (screen->mode == GW_MODE_GRAPHICS) {
        gw_code_comment(writer, _("The colour of text"));
        gw_code_fill(writer, GW_LAYOUT_COLORS, GW_PATTERN_COUNT / GW_COLOR_GROUP,
                     screen->colors & 0xF0);
    }
    for (int third = 0; screen->mode != GW_MODE_MULTICOLOR && third < thirds; third++) {
        GwPatterns *patterns = gw_screen_find_patterns(screen, third);

        if (patterns)
            load_patterns(writer, patterns, third, screen->mode != GW_MODE_TEXT);
    }
}

static guint name_table_of(const GwScreenAsset *screen)
{
    return screen->mode == GW_MODE_BITMAP ? GW_BITMAP_LAYOUT_NAMES : GW_LAYOUT_NAMES;
}

/* A row at a time, as the map's rows and the screen's differ in length. */
static void show_map_corner(GwCodeWriter *writer, GwScreenAsset *screen)
{
    GwPoint page = gw_mode_page_size(screen->mode);
    g_autofree char *count = g_strdup_printf("%d", MIN(page.x, screen->cells->width));

    gw_code_comment(writer, _("Show the top left of the map %s"), label_of(screen));
    gw_code_fill(writer, name_table_of(screen), page.x * page.y, ' ');
    for (int y = 0; y < MIN(page.y, screen->cells->height); y++) {
        g_autofree char *row = g_strdup_printf("%s+%d", label_of(screen), y * screen->cells->width);
        g_autofree char *address = g_strdup_printf(">%04X", name_table_of(screen) + y * page.x);

        gw_code_copy(writer, row, address, count);
    }
}

static void show_cells(GwCodeWriter *writer, GwScreenAsset *screen)
{
    if (!gw_screen_is_one_page(screen)) {
        show_map_corner(writer, screen);
        return;
    }
    gw_code_comment(writer, _("Show the screen %s"), label_of(screen));
    if (screen->mode == GW_MODE_MULTICOLOR) {
        g_autofree char *names = g_strconcat(label_of(screen), "_NAMES", NULL);

        copy_part_to(writer, screen, "", "_CELLS_SIZE", GW_LAYOUT_PATTERNS);
        gw_code_copy(writer, names, ">0000", "768");
    } else if (gw_screen_get_output(screen) == GW_OUTPUT_BYTES) {
        copy_part_to(writer, screen, "", "_CELLS_SIZE", name_table_of(screen));
    } else {
        gw_code_line(writer, "CALL", "%s", label_of(screen));
    }
}

static void show_placed_sprites(GwCodeWriter *writer, GwScreenAsset *screen)
{
    gboolean is_bitmap = screen->mode == GW_MODE_BITMAP;
    guint table = is_bitmap ? GW_BITMAP_LAYOUT_SPRITES : GW_LAYOUT_SPRITES;
    GwSprites *sprites = gw_screen_find_sprites(screen);
    g_autoptr(GArray) placed = gw_screen_list_sprites(screen);
    g_autofree char *count = g_strconcat(label_of(screen), "_SPRITE_COUNT", NULL);

    if (sprites) {
        gw_code_comment(writer, _("Load the sprites %s"), label_of(sprites));
        copy_part_home(writer, sprites, "", "_SIZE",
                       is_bitmap ? GW_BITMAP_LAYOUT_SPRITE_PATTERNS - GW_LAYOUT_SPRITE_PATTERNS
                                 : 0);
    }
    if (placed->len == 0 || !gw_screen_is_one_page(screen)) {
        gw_code_comment(writer, _("No sprites show yet"));
        gw_code_store(writer, table, (const char *const[]){">D0", NULL});
        return;
    }
    copy_part_to(writer, screen, "_SPRITES", "_SPRITES_SIZE", table);
    /* The console's motion table is at a fixed address, which bitmap mode needs for patterns. */
    if (!is_bitmap) {
        copy_part_to(writer, screen, "_MOTION", "_MOTION_SIZE", GW_LAYOUT_MOTION);
        gw_code_set_motion(writer, count);
    }
}

static gboolean check_screen(GwScreenAsset *screen, GwCodeSyntax syntax, GError **error)
{
    GwScreenOutput output = gw_screen_get_output(screen);

    if (output == GW_OUTPUT_NONE)
        return gw_fail(error, GW_ERROR_UNSUPPORTED, _("The screen is left out of the build."));
    if (output != GW_OUTPUT_BYTES && syntax == GW_SYNTAX_9900)
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("9900 code cannot run an FMT statement. Compile the screen to bytes."));
    if (screen->mode == GW_MODE_MULTICOLOR && !gw_screen_is_one_page(screen))
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("There is code only for a multicolor picture of 64 × 48 blocks."));
    if (screen->mode == GW_MODE_BITMAP && !gw_screen_find_patterns(screen, 0))
        return gw_fail(error, GW_ERROR_NOT_FOUND, _("A bitmap screen needs a set of patterns."));
    return TRUE;
}

static void show_screen(GwCodeWriter *writer, GwScreenAsset *screen)
{
    gboolean is_bitmap = screen->mode == GW_MODE_BITMAP;
    guint8 registers[8];

    gw_screen_get_registers(screen, registers);
    gw_code_comment(writer, _("Set the VDP up for %s"), label_of(screen));
    for (int number = 0; number < 8; number++)
        if (is_bitmap || number == 1 || number == 7 || (number == 6 && screen->sprites))
            gw_code_set_register(writer, number, registers[number]);
    load_screen_patterns(writer, screen);
    show_cells(writer, screen);
    if (screen->mode != GW_MODE_TEXT)
        show_placed_sprites(writer, screen);
}

/* Coincidence tables */

static const char *describe_object(const GwCoinc *coinc, GwCoincRole role)
{
    const GwCoincObject *object = &coinc->objects[role];

    return object->figure ? object->figure : object->label;
}

static void test_for_hit(GwCodeWriter *writer, GwCoinc *coinc, const char *miss)
{
    GwSprites *sprites;
    const GwFigure *source = gw_coinc_find_figure(coinc, GW_COINC_SOURCE, &sprites);
    int second = source ? source->layer_count : 1;

    gw_code_comment(writer, _("Does %s (sprite 0) hit %s (sprite %d)?"),
                    describe_object(coinc, GW_COINC_SOURCE),
                    describe_object(coinc, GW_COINC_DESTINATION), second);
    gw_code_test_coincidence(writer, GW_LAYOUT_SPRITES, GW_LAYOUT_SPRITES + second * ATTRIBUTE_SIZE,
                             label_of(coinc), miss);
}

static void branch_on_hit(GwCodeWriter *writer, GwCoinc *coinc)
{
    g_autofree char *miss = gw_code_new_label(writer, "MISS");

    test_for_hit(writer, coinc, miss);
    gw_code_comment(writer, _("A hit: put your own lines here"));
    gw_code_set_register(writer, 7, gw_color_pair(GW_COLOR_WHITE, GW_COLOR_DARK_RED));
    gw_code_label(writer, miss);
}

/* The vertical offset at which the objects meet most often, and of those the one that has them
 * most nearly level; FALSE if they never meet. */
static gboolean find_meeting_row(const GwCoincTable *table, int *best_row)
{
    int most = 0;

    for (int y = table->offsets.y; y < table->offsets.y + table->offsets.height; y++) {
        int hits = 0;

        for (int x = table->offsets.x; x < table->offsets.x + table->offsets.width; x++)
            hits += gw_coinc_table_answer(table, (GwPoint){x, y});
        if (hits > most || (hits == most && ABS(y) < ABS(*best_row))) {
            most = hits;
            *best_row = y;
        }
    }
    return most > 0;
}

static gboolean check_example(GwSprites *const sets[GW_COINC_ROLES], GError **error)
{
    const GwSprites *a = sets[GW_COINC_SOURCE], *b = sets[GW_COINC_DESTINATION];

    if (a == NULL || b == NULL || gw_sprites_register_bits(a) != gw_sprites_register_bits(b))
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("The example needs two sprites of the same size and magnification."));
    if (a != b && a->first < b->first + gw_sprites_count_patterns(b) &&
        b->first < a->first + gw_sprites_count_patterns(a))
        return gw_fail(
            error, GW_ERROR_UNSUPPORTED,
            _("%s and %s use the same pattern numbers. Give one a higher first pattern."),
            label_of(sets[GW_COINC_SOURCE]), label_of(sets[GW_COINC_DESTINATION]));
    return TRUE;
}

static void run_until_hit(GwCodeWriter *writer, GwCoinc *coinc, int moving_layers)
{
    g_autofree char *wait = gw_code_new_label(writer, "WAIT");
    g_autofree char *count = g_strdup_printf("%d", moving_layers);
    g_autofree char *velocity = g_strdup_printf("%d", EXAMPLE_VELOCITY);

    gw_code_comment(writer, _("Move %s to the right"), describe_object(coinc, GW_COINC_SOURCE));
    gw_code_fill(writer, GW_LAYOUT_MOTION, moving_layers * ATTRIBUTE_SIZE, 0);
    for (int layer = 0; layer < moving_layers; layer++)
        gw_code_store(writer, GW_LAYOUT_MOTION + layer * ATTRIBUTE_SIZE + 1,
                      (const char *const[]){velocity, NULL});
    gw_code_set_motion(writer, count);
    gw_code_label(writer, wait);
    if (writer->syntax == GW_SYNTAX_9900) {
        gw_code_line(writer, "LIMI", "2");
        gw_code_line(writer, "LIMI", "0");
    }
    test_for_hit(writer, coinc, wait);
    gw_code_comment(writer, _("A hit: stop, and turn the backdrop red"));
    gw_code_set_motion(writer, "0");
    gw_code_set_register(writer, 7, gw_color_pair(GW_COLOR_WHITE, GW_COLOR_DARK_RED));
}

static gboolean show_example(GwCodeWriter *writer, GwCoinc *coinc, GError **error)
{
    g_autoptr(GwCoincTable) table = gw_coinc_make_table(coinc, error);
    GwSprites *sets[GW_COINC_ROLES];
    const GwFigure *figures[GW_COINC_ROLES];
    int row = 0, number = 0;

    for (int role = 0; role < GW_COINC_ROLES; role++)
        figures[role] = gw_coinc_find_figure(coinc, role, &sets[role]);
    if (table == NULL || !check_example(sets, error))
        return FALSE;
    if (!find_meeting_row(table, &row))
        return gw_fail(error, GW_ERROR_INVALID,
                       _("The table has no hit in it. Draw both sprites."));

    const GwPoint positions[] = {{EXAMPLE_LEFT, EXAMPLE_TOP + row},
                                 {EXAMPLE_LEFT + EXAMPLE_DISTANCE, EXAMPLE_TOP}};
    load_sprites(writer, sets[GW_COINC_SOURCE]);
    if (sets[GW_COINC_DESTINATION] != sets[GW_COINC_SOURCE])
        copy_part_home(writer, sets[GW_COINC_DESTINATION], "", "_SIZE", 0);
    for (int role = 0; role < GW_COINC_ROLES; role++)
        number = show_figure(writer, sets[role], figures[role], MAX(coinc->objects[role].number, 0),
                             number, positions[role]);
    end_sprite_list(writer, number);
    run_until_hit(writer, coinc, figures[GW_COINC_SOURCE]->layer_count);
    return TRUE;
}

static gboolean write_coinc(GwCodeWriter *writer, GwCoinc *coinc, GwUsage usage, GError **error)
{
    if (!coinc->objects[GW_COINC_SOURCE].label || !coinc->objects[GW_COINC_DESTINATION].label)
        return gw_fail(error, GW_ERROR_NOT_FOUND, _("Choose the table’s two objects first."));
    if (usage == GW_USAGE_SHOW)
        return show_example(writer, coinc, error);
    branch_on_hit(writer, coinc);
    return TRUE;
}

static gboolean write_usage(GwCodeWriter *writer, GwAsset *asset, GwUsage usage, GError **error)
{
    if (GW_IS_COINC(asset))
        return write_coinc(writer, GW_COINC(asset), usage, error);
    if (GW_IS_SCREEN_ASSET(asset)) {
        if (!check_screen(GW_SCREEN_ASSET(asset), writer->syntax, error))
            return FALSE;
        show_screen(writer, GW_SCREEN_ASSET(asset));
    } else if (GW_IS_PATTERNS(asset)) {
        for (int third = 0; third < (GW_PATTERNS(asset)->row_colors ? GW_BITMAP_THIRDS : 1);
             third++)
            load_patterns(writer, GW_PATTERNS(asset), third, TRUE);
    } else if (usage == GW_USAGE_SHOW) {
        show_sprites(writer, GW_SPRITES(asset));
    } else {
        load_sprites(writer, GW_SPRITES(asset));
    }
    return TRUE;
}

char *gw_usage_write(GwAsset *asset, GwUsage usage, GwCodeSyntax syntax, const char *existing,
                     GError **error)
{
    g_autoptr(GwCompiledAsset) compiled = gw_asset_compile(asset, error);
    GwCodeWriter writer;

    if (compiled == NULL)
        return NULL;
    gw_code_writer_init(&writer, syntax, existing);
    if (syntax == GW_SYNTAX_9900) {
        gw_code_comment(&writer, _("These lines use R0 to R5 and R11, with interrupts off"));
        gw_code_line(&writer, "LIMI", "0");
    }

    gboolean ok = write_usage(&writer, asset, usage, error);
    g_autofree char *text = gw_code_writer_finish(&writer);
    return ok ? g_steal_pointer(&text) : NULL;
}

int gw_usage_find_end_of_start(const char *source)
{
    g_auto(GStrv) lines = g_strsplit(source, "\n", -1);
    int last_code = 0; /* from START on, the latest line with an instruction */
    gboolean has_started = FALSE;

    for (int i = 0; lines[i]; i++) {
        const char *line = lines[i];
        gsize label_length = strcspn(line, " \t:;*");
        const char *rest = line + label_length + strspn(line + label_length, " \t:");

        if (label_length > 0 && has_started)
            return last_code > 0 ? last_code + 1 : 0;
        has_started |= label_length == strlen("START") &&
                       g_ascii_strncasecmp(line, "START", label_length) == 0;
        if (has_started && *rest != '\0' && *rest != ';' && *rest != '*')
            last_code = i + 1;
    }
    return 0;
}
