#include "assets/asset.h"

#include "assets/asset-set.h"
#include "assets/history.h"
#include "base/error.h"
#include "base/files.h"

#include <glib/gi18n.h>

typedef struct {
    char *label;
    GwTextHistory *history;
    char *merge_key;
    GwAssetSet *set; /* which owns this asset */

    GwCompiledAsset *compiled;
    gboolean uses_others;
    unsigned set_revision;
} GwAssetPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(GwAsset, gw_asset, G_TYPE_OBJECT)

static void gw_asset_finalize(GObject *object)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(GW_ASSET(object));
    g_free(priv->label);
    g_free(priv->merge_key);
    g_clear_pointer(&priv->history, gw_text_history_free);
    g_clear_pointer(&priv->compiled, gw_compiled_asset_unref);
    G_OBJECT_CLASS(gw_asset_parent_class)->finalize(object);
}

static void gw_asset_constructed(GObject *object)
{
    G_OBJECT_CLASS(gw_asset_parent_class)->constructed(object);
    gw_asset_forget_history(GW_ASSET(object));
}

static void gw_asset_class_init(GwAssetClass *class)
{
    G_OBJECT_CLASS(class)->constructed = gw_asset_constructed;
    G_OBJECT_CLASS(class)->finalize = gw_asset_finalize;
    g_signal_new("changed", GW_TYPE_ASSET, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("reloaded", GW_TYPE_ASSET, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void gw_asset_init(GwAsset *asset)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(asset);
    priv->label = g_strdup("ASSET");
}

void *gw_asset_new(GType type, const char *name)
{
    GwAsset *asset = g_object_new(type, NULL);
    gw_asset_set_label(asset, name);
    return asset;
}

char *gw_asset_label_for(const char *name)
{
    g_autofree char *stem = gw_path_get_stem(name);
    g_autofree char *valid = g_utf8_make_valid(stem, -1);
    g_autofree char *ascii = g_str_to_ascii(valid, "C");
    g_autofree char *label = g_ascii_strup(ascii, -1);
    g_strcanon(label, G_CSET_A_2_Z G_CSET_DIGITS, '_');
    return g_strconcat(g_ascii_isalpha(label[0]) ? "" : "A", label, NULL);
}

const char *gw_asset_get_label(GwAsset *asset)
{
    return ((GwAssetPrivate *)gw_asset_get_instance_private(asset))->label;
}

void gw_asset_set_label(GwAsset *asset, const char *name)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(asset);
    g_autofree char *old_label = priv->label;
    priv->label = gw_asset_label_for(name);
    if (priv->set)
        gw_asset_set_announce_rename(priv->set, old_label, priv->label);
    gw_asset_touch(asset);
}

static gboolean read_first_line(GwAssetClass *class, GwAssetReader *reader, GError **error)
{
    if (!gw_asset_reader_is(reader, "gromwell") || reader->word_count != 3 ||
        g_ascii_strcasecmp(reader->words[1], class->kind) != 0)
        return gw_asset_reader_fail(reader, error, _("the file must start with “gromwell %s %d”"),
                                    class->kind, class->version);
    if (!gw_asset_reader_number(reader, 2, 1, G_MAXINT, &reader->version, error))
        return FALSE;
    if (reader->version > class->version)
        return gw_fail(
            error, GW_ERROR_NEWER_VERSION,
            _("%s has format version %d, from a newer Gromwell; this one reads up to %d"),
            reader->name, reader->version, class->version);
    gw_asset_reader_next(reader);
    return TRUE;
}

static gboolean read_model(GwAsset *asset, const char *name, const char *text, GError **error)
{
    GwAssetClass *class = GW_ASSET_GET_CLASS(asset);
    g_auto(GwAssetReader) reader;
    gw_asset_reader_init(&reader, name, text);
    return read_first_line(class, &reader, error) && class->load(asset, &reader, error);
}

static void restore_from_history(GwAsset *asset)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(asset);
    g_autoptr(GError) error = NULL;
    g_clear_pointer(&priv->merge_key, g_free);
    if (!read_model(asset, priv->label, gw_text_history_get_text(priv->history), &error))
        g_critical("An asset does not read what it wrote: %s", error->message);
    g_signal_emit_by_name(asset, "reloaded");
    gw_asset_touch(asset);
}

gboolean gw_asset_load(GwAsset *asset, const char *file_name, const char *text, GError **error)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(asset);
    g_autoptr(GwAsset) trial = g_object_new(G_OBJECT_TYPE(asset), NULL);
    if (!read_model(trial, file_name, text, error))
        return FALSE;
    g_autofree char *tidy = gw_asset_save(trial);
    gw_text_history_record(priv->history, tidy, FALSE);
    restore_from_history(asset);
    return TRUE;
}

char *gw_asset_save(GwAsset *asset)
{
    GwAssetClass *class = GW_ASSET_GET_CLASS(asset);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "gromwell %s %d\n", class->kind, class->version);
    class->save(asset, text);
    return g_string_free(text, FALSE);
}

void gw_asset_touch(GwAsset *asset)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(asset);
    g_clear_pointer(&priv->compiled, gw_compiled_asset_unref);
    g_signal_emit_by_name(asset, "changed");
}

void gw_asset_commit_merging(GwAsset *asset, const char *key)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(asset);
    g_autofree char *text = gw_asset_save(asset);
    if (gw_text_history_record(priv->history, text, key && g_strcmp0(key, priv->merge_key) == 0)) {
        g_free(priv->merge_key);
        priv->merge_key = g_strdup(key);
    }
    gw_asset_touch(asset);
}

void gw_asset_commit(GwAsset *asset)
{
    gw_asset_commit_merging(asset, NULL);
}

void gw_asset_cancel(GwAsset *asset)
{
    restore_from_history(asset);
}

void gw_asset_forget_history(GwAsset *asset)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(asset);
    g_autofree char *text = gw_asset_save(asset);
    g_clear_pointer(&priv->merge_key, g_free);
    g_clear_pointer(&priv->history, gw_text_history_free);
    priv->history = gw_text_history_new(text);
}

static GwTextHistory *history_of(GwAsset *asset)
{
    return ((GwAssetPrivate *)gw_asset_get_instance_private(asset))->history;
}

const char *gw_asset_get_committed_text(GwAsset *asset)
{
    return gw_text_history_get_text(history_of(asset));
}

gboolean gw_asset_can_undo(GwAsset *asset)
{
    return gw_text_history_can_undo(history_of(asset));
}

gboolean gw_asset_can_redo(GwAsset *asset)
{
    return gw_text_history_can_redo(history_of(asset));
}

void gw_asset_undo(GwAsset *asset)
{
    gw_text_history_undo(history_of(asset));
    restore_from_history(asset);
}

void gw_asset_redo(GwAsset *asset)
{
    gw_text_history_redo(history_of(asset));
    restore_from_history(asset);
}

GwCompiledAsset *gw_asset_compile(GwAsset *asset, GError **error)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(asset);
    unsigned revision = priv->set ? gw_asset_set_get_revision(priv->set) : 0;
    if (priv->compiled && (!priv->uses_others || revision == priv->set_revision))
        return gw_compiled_asset_ref(priv->compiled);

    g_clear_pointer(&priv->compiled, gw_compiled_asset_unref);
    g_autoptr(GwCompiledAsset) compiled = gw_compiled_asset_new(priv->label);
    gw_compiled_asset_add_offset(compiled, NULL, 0);
    if (!GW_ASSET_GET_CLASS(asset)->compile(asset, compiled, error))
        return NULL;
    gw_compiled_asset_add_number(compiled, "SIZE", compiled->bytes->len);
    priv->compiled = gw_compiled_asset_ref(compiled);
    priv->set_revision = revision;
    return g_steal_pointer(&compiled);
}

GwThumbnail *gw_thumbnail_new(int width, int height)
{
    GwThumbnail *thumbnail = g_malloc0(sizeof *thumbnail + (size_t)width * height);
    thumbnail->width = width;
    thumbnail->height = height;
    return thumbnail;
}

GwThumbnail *gw_asset_draw_thumbnail(GwAsset *asset)
{
    GwAssetClass *class = GW_ASSET_GET_CLASS(asset);
    return class->draw_thumbnail ? class->draw_thumbnail(asset) : NULL;
}

GwAssetSet *gw_asset_get_set(GwAsset *asset)
{
    return ((GwAssetPrivate *)gw_asset_get_instance_private(asset))->set;
}

GwAsset *gw_asset_find(GwAsset *asset, const char *label)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(asset);
    priv->uses_others = TRUE;
    return priv->set ? gw_asset_set_find(priv->set, label) : NULL;
}

void gw_asset_join(GwAsset *asset, GwAssetSet *set)
{
    GwAssetPrivate *priv = gw_asset_get_instance_private(asset);
    priv->set = set;
    g_clear_pointer(&priv->compiled, gw_compiled_asset_unref);
}
