/* The manual's Mallard pages as trees, for the built-in help window. */
#pragma once

#include <glib.h>

typedef struct GwManualNode GwManualNode;
struct GwManualNode {
    char *name; /* the element's, or NULL for text */
    char *text;
    char *id, *xref, *type, *group; /* attributes; each may be NULL */
    GwManualNode *parent;
    GPtrArray *children;
};

typedef struct GwManual GwManual;

GwManual *gw_manual_load(const char *folder, GError **error);
void gw_manual_free(GwManual *manual);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwManual, gw_manual_free)

/* A topic is "page" or "page#section". Returns NULL if there is none such. */
const GwManualNode *gw_manual_find(const GwManual *manual, const char *topic);
char *gw_manual_get_topic(const GwManualNode *page_or_section);

/* The pages that name this page or section as their guide, in the order to list them. */
GPtrArray *gw_manual_list_guided(const GwManual *manual, const GwManualNode *guide);
/* The pages and sections that hold the text in any case, those with it in their title first. */
GPtrArray *gw_manual_search(const GwManual *manual, const char *text);

gboolean gw_manual_node_is(const GwManualNode *node, const char *name);
/* These take and may give NULL. */
const GwManualNode *gw_manual_node_get_child(const GwManualNode *node, const char *name);
const GwManualNode *gw_manual_node_get_page(const GwManualNode *node);
/* All the text within a node, as it is written. */
char *gw_manual_node_get_text(const GwManualNode *node);

/* A paragraph's or title's contents for a GtkLabel. A link's address is its topic. */
char *gw_manual_get_markup(const GwManual *manual, const GwManualNode *node);
