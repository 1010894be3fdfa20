/* The base of every kind of asset. A kind says how to load, save and compile its model; undo and
 * the file's first line, "gromwell KIND VERSION", come from here.
 *
 * To edit, change the model, call gw_asset_touch() to show the change (as often as needed during a
 * drag), and gw_asset_commit() to end the undo step.
 *
 * Signals: "changed" after any change; "reloaded" just before it when undo, redo or a load has
 * replaced the whole model, so that pointers into it are void. */
#pragma once

#include "assets/compiled.h"
#include "assets/reader.h"

#include <glib-object.h>

#define GW_TYPE_ASSET (gw_asset_get_type())
G_DECLARE_DERIVABLE_TYPE(GwAsset, gw_asset, GW, ASSET, GObject)

typedef struct _GwAssetSet GwAssetSet;

typedef struct {
    int width, height;
    uint8_t pixels[]; /* VDP colours, 0 for transparent */
} GwThumbnail;

struct _GwAssetClass {
    GObjectClass parent_class;

    const char *kind; /* in the first line, and after the dot of the file's name */
    int version;
    const char *title; /* marked with N_(), as in "Sprites" */
    const char *icon_name;
    gboolean is_sound;

    /* The reader is at the line after the first. Replaces the whole model. It is tried on a new
     * instance first, so after an error it may leave the model half-filled. */
    gboolean (*load)(GwAsset *asset, GwAssetReader *reader, GError **error);
    void (*save)(GwAsset *asset, GString *text);
    /* Appends the bytes and any symbols beyond LABEL and LABEL_SIZE. */
    gboolean (*compile)(GwAsset *asset, GwCompiledAsset *compiled, GError **error);

    /* Optional. */
    GwThumbnail *(*draw_thumbnail)(GwAsset *asset);
    void (*follow_rename)(GwAsset *asset, const char *old_label, const char *new_label);
};

/* A new instance is a usable, empty asset. `name` is a file's name or stem, or a label. */
void *gw_asset_new(GType type, const char *name);

/* The symbol for a file's name: "big ship.sprites" gives BIG_SHIP. */
char *gw_asset_label_for(const char *name);
const char *gw_asset_get_label(GwAsset *asset);
void gw_asset_set_label(GwAsset *asset, const char *name);

/* Replaces the model as one undo step. After an error, which starts with `file_name`, the asset is
 * as it was. */
gboolean gw_asset_load(GwAsset *asset, const char *file_name, const char *text, GError **error);
char *gw_asset_save(GwAsset *asset);
const char *gw_asset_get_committed_text(GwAsset *asset);

void gw_asset_touch(GwAsset *asset);
/* Adds no step if nothing has changed. */
void gw_asset_commit(GwAsset *asset);
/* Joins the last step if that had the same key: for sliders, spin buttons and typing. */
void gw_asset_commit_merging(GwAsset *asset, const char *key);
/* Goes back to the last commit. */
void gw_asset_cancel(GwAsset *asset);
/* Makes the present model the start of the history. */
void gw_asset_forget_history(GwAsset *asset);

gboolean gw_asset_can_undo(GwAsset *asset);
gboolean gw_asset_can_redo(GwAsset *asset);
void gw_asset_undo(GwAsset *asset);
void gw_asset_redo(GwAsset *asset);

/* Returns a new reference, cached until this asset or one that it looked up changes. */
GwCompiledAsset *gw_asset_compile(GwAsset *asset, GError **error);

/* Free it with g_free(). NULL if the kind has no picture. */
GwThumbnail *gw_asset_draw_thumbnail(GwAsset *asset);
GwThumbnail *gw_thumbnail_new(int width, int height);

/* The set that holds the asset, or NULL; and another asset of that set by label, or NULL. */
GwAssetSet *gw_asset_get_set(GwAsset *asset);
GwAsset *gw_asset_find(GwAsset *asset, const char *label);

/* For GwAssetSet. */
void gw_asset_join(GwAsset *asset, GwAssetSet *set);
