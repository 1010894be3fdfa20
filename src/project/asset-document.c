#include "project/asset-document.h"

struct _GwAssetDocument {
    GwDocument parent_instance;
    GwAsset *asset;
};

G_DEFINE_FINAL_TYPE(GwAssetDocument, gw_asset_document, GW_TYPE_DOCUMENT)

static GBytes *get_text(GwDocument *document)
{
    char *text = gw_asset_save(GW_ASSET_DOCUMENT(document)->asset);
    return g_bytes_new_take(text, strlen(text));
}

static gboolean set_text(GwDocument *document, const char *text, GError **error)
{
    return gw_asset_load(GW_ASSET_DOCUMENT(document)->asset, gw_document_get_name(document), text,
                         error);
}

/* A stroke that is still being drawn does not count. */
static gboolean has_text(GwDocument *document, GBytes *text)
{
    return g_str_equal(gw_asset_get_committed_text(GW_ASSET_DOCUMENT(document)->asset),
                       g_bytes_get_data(text, NULL));
}

static void gw_asset_document_finalize(GObject *object)
{
    g_object_unref(GW_ASSET_DOCUMENT(object)->asset);
    G_OBJECT_CLASS(gw_asset_document_parent_class)->finalize(object);
}

static void gw_asset_document_class_init(GwAssetDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_asset_document_finalize;
    GW_DOCUMENT_CLASS(class)->get_text = get_text;
    GW_DOCUMENT_CLASS(class)->set_text = set_text;
    GW_DOCUMENT_CLASS(class)->has_text = has_text;
}

static void gw_asset_document_init(GwAssetDocument *document G_GNUC_UNUSED)
{
}

GwAssetDocument *gw_asset_document_new(GwAsset *asset)
{
    GwAssetDocument *document = g_object_new(GW_TYPE_ASSET_DOCUMENT, NULL);
    document->asset = g_object_ref(asset);
    g_signal_connect_object(asset, "changed", G_CALLBACK(gw_document_announce_change), document,
                            G_CONNECT_SWAPPED);
    return document;
}

GwAsset *gw_asset_document_get_asset(GwAssetDocument *document)
{
    return document->asset;
}

GwAsset *gw_document_get_asset(GwDocument *document)
{
    return GW_IS_ASSET_DOCUMENT(document) ? GW_ASSET_DOCUMENT(document)->asset : NULL;
}
