/* The file of an asset. */
#pragma once

#include "assets/asset.h"
#include "project/document.h"

#define GW_TYPE_ASSET_DOCUMENT (gw_asset_document_get_type())
G_DECLARE_FINAL_TYPE(GwAssetDocument, gw_asset_document, GW, ASSET_DOCUMENT, GwDocument)

GwAssetDocument *gw_asset_document_new(GwAsset *asset);

/* The same object for as long as the document lives. */
GwAsset *gw_asset_document_get_asset(GwAssetDocument *document);
/* The same for any document: NULL unless it is an asset's. */
GwAsset *gw_document_get_asset(GwDocument *document);
