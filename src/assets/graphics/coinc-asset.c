#include "assets/graphics/coinc-asset.h"

#include "assets/graphics/text-form.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <string.h>

G_DEFINE_TYPE(GwCoinc, gw_coinc, GW_TYPE_ASSET)

static const char *const role_words[] = {"source", "destination", NULL};
static const char *const verdict_words[] = {"miss", "hit", NULL};

void gw_coinc_set_object(GwCoinc *coinc, GwCoincRole role, const char *label, const char *figure,
                         int number)
{
    GwCoincObject old = coinc->objects[role];

    coinc->objects[role] = (GwCoincObject){g_strdup(label), g_strdup(figure), number};
    g_free(old.label);
    g_free(old.figure);
}

GwFigure *gw_coinc_find_figure(GwCoinc *coinc, GwCoincRole role, GwSprites **sprites)
{
    const GwCoincObject *object = &coinc->objects[role];
    GwAsset *asset = object->figure ? gw_asset_find(GW_ASSET(coinc), object->label) : NULL;

    *sprites = GW_IS_SPRITES(asset) ? GW_SPRITES(asset) : NULL;
    return *sprites ? gw_sprites_find(*sprites, object->figure) : NULL;
}

static GwRaster *get_sprite_shape(GwCoinc *coinc, GwCoincRole role, GError **error)
{
    const GwCoincObject *object = &coinc->objects[role];
    GwSprites *sprites;
    const GwFigure *figure = gw_coinc_find_figure(coinc, role, &sprites);

    if (figure == NULL)
        gw_fail(error, GW_ERROR_NOT_FOUND, _("The project has no sprite %s in a set %s"),
                object->figure, object->label);
    else if (object->number >= (int)figure->frames->len)
        gw_fail(error, GW_ERROR_NOT_FOUND, _("The sprite %s has no frame %d"), object->figure,
                object->number + 1);
    else
        return gw_sprites_silhouette(sprites, figure, object->number);
    return NULL;
}

GwRaster *gw_coinc_get_shape(GwCoinc *coinc, GwCoincRole role, GError **error)
{
    const GwCoincObject *object = &coinc->objects[role];

    if (object->label == NULL)
        return gw_raster_new(8, 8, 0);
    if (object->figure)
        return get_sprite_shape(coinc, role, error);

    GwAsset *asset = gw_asset_find(GW_ASSET(coinc), object->label);
    if (GW_IS_PATTERNS(asset))
        return gw_raster_from_patterns(GW_PATTERNS(asset)->shapes.rows[object->number], 8, 8);
    gw_fail(error, GW_ERROR_NOT_FOUND, _("The project has no patterns named %s"), object->label);
    return NULL;
}

static GwCoincOverride *override_at(const GwCoinc *coinc, guint index)
{
    return &g_array_index(coinc->overrides, GwCoincOverride, index);
}

static GwCoincTable *make_table(GwCoinc *coinc, gsize *largest_size, GError **error)
{
    g_autoptr(GwRaster) source = gw_coinc_get_shape(coinc, GW_COINC_SOURCE, error);
    g_autoptr(GwRaster) destination =
        source ? gw_coinc_get_shape(coinc, GW_COINC_DESTINATION, error) : NULL;

    if (destination == NULL)
        return NULL;

    GwCoincTable *table = gw_coinc_table_new(source, destination, &coinc->options);
    for (guint i = 0; i < coinc->overrides->len; i++)
        if (override_at(coinc, i)->mapping == table->mapping)
            gw_coinc_table_set_cell(table, override_at(coinc, i)->cell, override_at(coinc, i)->hit);
    *largest_size = gw_coinc_largest_size(source, destination, table->mapping);
    return table;
}

GwCoincTable *gw_coinc_make_table(GwCoinc *coinc, GError **error)
{
    gsize unused;

    return make_table(coinc, &unused, error);
}

static int index_of_override(const GwCoinc *coinc, int mapping, GwPoint cell)
{
    for (guint i = 0; i < coinc->overrides->len; i++) {
        const GwCoincOverride *override = override_at(coinc, i);

        if (override->mapping == mapping && override->cell.x == cell.x &&
            override->cell.y == cell.y)
            return i;
    }
    return -1;
}

const GwCoincOverride *gw_coinc_find_override(const GwCoinc *coinc, GwPoint cell)
{
    int index = index_of_override(coinc, coinc->options.mapping, cell);

    return index < 0 ? NULL : override_at(coinc, index);
}

static void add_override(GwCoinc *coinc, GwCoincOverride override)
{
    int index = index_of_override(coinc, override.mapping, override.cell);

    if (index < 0)
        g_array_append_val(coinc->overrides, override);
    else
        *override_at(coinc, index) = override;
}

void gw_coinc_set_override(GwCoinc *coinc, GwPoint cell, gboolean hit)
{
    int reach = GW_COINC_MAX_REACH >> coinc->options.mapping;

    if (ABS(cell.x) <= reach && ABS(cell.y) <= reach)
        add_override(coinc, (GwCoincOverride){coinc->options.mapping, cell, hit != FALSE});
}

void gw_coinc_remove_override(GwCoinc *coinc, GwPoint cell)
{
    int index = index_of_override(coinc, coinc->options.mapping, cell);

    if (index >= 0)
        g_array_remove_index(coinc->overrides, index);
}

/* The text form */

static gboolean read_object(GwCoincObject *object, const GwAssetReader *reader, GError **error)
{
    static const char *const kinds[] = {"sprite", "character", NULL};
    int is_character;

    g_clear_pointer(&object->figure, g_free);
    if (!gw_read_name(reader, 1, &object->label, error) ||
        !gw_asset_reader_choice(reader, 2, kinds, &is_character, error))
        return FALSE;
    if (is_character)
        return gw_asset_reader_number(reader, 3, 0, GW_PATTERN_COUNT - 1, &object->number, error) &&
               gw_read_line_end(reader, 4, error);

    int frame = GW_ALL_FRAMES + 1;
    if (!gw_read_name(reader, 3, &object->figure, error) ||
        (reader->word_count > 4 &&
         !gw_asset_reader_number(reader, 4, 1, GW_PATTERN_COUNT, &frame, error)))
        return FALSE;
    object->number = frame - 1;
    return gw_read_line_end(reader, 5, error);
}

static gboolean read_rule(GwCoincOptions *options, const GwAssetReader *reader, GError **error)
{
    int rule;

    if (!gw_asset_reader_choice(reader, 1, gw_coinc_rule_words, &rule, error))
        return FALSE;
    options->rule = rule;
    if (rule != GW_COINC_AT_LEAST)
        return gw_read_line_end(reader, 2, error);
    return gw_asset_reader_number(reader, 2, 1, GW_COINC_MAX_REACH * GW_COINC_MAX_REACH,
                                  &options->pixels, error) &&
           gw_read_line_end(reader, 3, error);
}

static gboolean read_override(GwCoinc *coinc, const GwAssetReader *reader, GError **error)
{
    GwCoincOverride override;

    if (!gw_asset_reader_number(reader, 1, 0, GW_COINC_MAX_MAPPING, &override.mapping, error))
        return FALSE;

    int reach = GW_COINC_MAX_REACH >> override.mapping;
    if (!gw_asset_reader_number(reader, 2, -reach, reach, &override.cell.x, error) ||
        !gw_asset_reader_number(reader, 3, -reach, reach, &override.cell.y, error) ||
        !gw_asset_reader_choice(reader, 4, verdict_words, &override.hit, error))
        return FALSE;
    add_override(coinc, override);
    return gw_read_line_end(reader, 5, error);
}

static gboolean read_line(GwCoinc *coinc, const GwAssetReader *reader, GError **error)
{
    int vote;

    for (int role = 0; role < GW_COINC_ROLES; role++)
        if (gw_asset_reader_is(reader, role_words[role]))
            return read_object(&coinc->objects[role], reader, error);
    if (gw_asset_reader_is(reader, "rule"))
        return read_rule(&coinc->options, reader, error);
    if (gw_asset_reader_is(reader, "mapping"))
        return gw_read_number_line(reader, 0, GW_COINC_MAX_MAPPING, &coinc->options.mapping, error);
    if (gw_asset_reader_is(reader, "reserve"))
        return gw_read_choice_line(reader, gw_no_yes_words, &coinc->reserve, error);
    if (gw_asset_reader_is(reader, "override"))
        return read_override(coinc, reader, error);
    if (!gw_asset_reader_is(reader, "vote"))
        return gw_asset_reader_fail_unexpected(reader, error);
    if (!gw_read_choice_line(reader, gw_coinc_vote_words, &vote, error))
        return FALSE;
    coinc->options.vote = vote;
    return TRUE;
}

static void reset(GwCoinc *coinc)
{
    for (int role = 0; role < GW_COINC_ROLES; role++)
        gw_coinc_set_object(coinc, role, NULL, NULL, 0);
    coinc->options = (GwCoincOptions){.pixels = 2};
    coinc->reserve = TRUE;
    g_array_set_size(coinc->overrides, 0);
}

static gboolean load(GwAsset *asset, GwAssetReader *reader, GError **error)
{
    reset(GW_COINC(asset));
    for (; reader->line; gw_asset_reader_next(reader))
        if (!read_line(GW_COINC(asset), reader, error))
            return FALSE;
    return TRUE;
}

static void write_object(GString *text, const char *role, const GwCoincObject *object)
{
    if (object->label == NULL)
        return;
    g_string_append_printf(text, "%s %s ", role, object->label);
    if (object->figure == NULL)
        g_string_append_printf(text, "character %d\n", object->number);
    else if (object->number == GW_ALL_FRAMES)
        g_string_append_printf(text, "sprite %s\n", object->figure);
    else
        g_string_append_printf(text, "sprite %s %d\n", object->figure, object->number + 1);
}

static void save(GwAsset *asset, GString *text)
{
    const GwCoinc *coinc = GW_COINC(asset);
    const GwCoincOptions *options = &coinc->options;

    for (int role = 0; role < GW_COINC_ROLES; role++)
        write_object(text, role_words[role], &coinc->objects[role]);
    g_string_append_printf(text, "rule %s", gw_coinc_rule_words[options->rule]);
    if (options->rule == GW_COINC_AT_LEAST)
        g_string_append_printf(text, " %d", options->pixels);
    g_string_append_printf(text, "\nmapping %d\nvote %s\nreserve %s\n", options->mapping,
                           gw_coinc_vote_words[options->vote], gw_no_yes_words[!!coinc->reserve]);
    for (guint i = 0; i < coinc->overrides->len; i++) {
        const GwCoincOverride *override = override_at(coinc, i);

        g_string_append_printf(text, "override %d %d %d %s\n", override->mapping, override->cell.x,
                               override->cell.y, verdict_words[override->hit]);
    }
}

static gboolean compile(GwAsset *asset, GwCompiledAsset *compiled, GError **error)
{
    GwCoinc *coinc = GW_COINC(asset);
    gsize largest_size;
    g_autoptr(GwCoincTable) table = make_table(coinc, &largest_size, error);

    if (table == NULL)
        return FALSE;

    g_autoptr(GByteArray) bytes = gw_coinc_table_encode(table);
    g_byte_array_append(compiled->bytes, bytes->data, bytes->len);
    while (coinc->reserve && compiled->bytes->len < largest_size)
        g_byte_array_append(compiled->bytes, (const guint8[]){0}, 1);
    gw_compiled_asset_add_number(compiled, "MAPPING", table->mapping);
    return TRUE;
}

static void follow_rename(GwAsset *asset, const char *old_label, const char *new_label)
{
    gboolean changed = FALSE;

    for (int role = 0; role < GW_COINC_ROLES; role++) {
        GwCoincObject *object = &GW_COINC(asset)->objects[role];

        changed |= gw_follow_name(&object->label, old_label, new_label);
        changed |= gw_follow_sprite_name(object->label, &object->figure, old_label, new_label);
    }
    if (changed)
        gw_asset_commit(asset);
}

static void gw_coinc_finalize(GObject *object)
{
    reset(GW_COINC(object));
    g_array_unref(GW_COINC(object)->overrides);
    G_OBJECT_CLASS(gw_coinc_parent_class)->finalize(object);
}

static void gw_coinc_class_init(GwCoincClass *class)
{
    GwAssetClass *asset_class = GW_ASSET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = gw_coinc_finalize;
    asset_class->kind = "coinc";
    asset_class->version = 1;
    asset_class->title = N_("Coincidence Table");
    asset_class->icon_name = "gw-onion-skin-symbolic";
    asset_class->load = load;
    asset_class->save = save;
    asset_class->compile = compile;
    asset_class->follow_rename = follow_rename;
}

static void gw_coinc_init(GwCoinc *coinc)
{
    coinc->overrides = g_array_new(FALSE, FALSE, sizeof(GwCoincOverride));
    reset(coinc);
}
