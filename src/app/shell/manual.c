#include "app/shell/manual.h"

#include <string.h>

struct GwManual {
    GPtrArray *pages; /* in the order to list them */
};

static void free_node(void *data)
{
    GwManualNode *node = data;
    g_ptr_array_unref(node->children);
    g_free(node->name);
    g_free(node->text);
    g_free(node->id);
    g_free(node->xref);
    g_free(node->type);
    g_free(node->group);
    g_free(node);
}

static GwManualNode *add_node(GwManualNode *parent)
{
    GwManualNode *node = g_new0(GwManualNode, 1);
    node->children = g_ptr_array_new_with_free_func(free_node);
    node->parent = parent;
    if (parent)
        g_ptr_array_add(parent->children, node);
    return node;
}

gboolean gw_manual_node_is(const GwManualNode *node, const char *name)
{
    return g_strcmp0(node->name, name) == 0;
}

const GwManualNode *gw_manual_node_get_child(const GwManualNode *node, const char *name)
{
    for (unsigned i = 0; node && i < node->children->len; i++) {
        if (gw_manual_node_is(node->children->pdata[i], name))
            return node->children->pdata[i];
    }
    return NULL;
}

const GwManualNode *gw_manual_node_get_page(const GwManualNode *node)
{
    while (node && node->parent)
        node = node->parent;
    return node;
}

static void append_text(GString *text, const GwManualNode *node, gboolean with_sections)
{
    if (node->text)
        g_string_append(text, node->text);
    for (unsigned i = 0; i < node->children->len; i++) {
        if (with_sections || !gw_manual_node_is(node->children->pdata[i], "section"))
            append_text(text, node->children->pdata[i], with_sections);
    }
}

char *gw_manual_node_get_text(const GwManualNode *node)
{
    GString *text = g_string_new(NULL);
    if (node)
        append_text(text, node, TRUE);
    return g_string_free(text, FALSE);
}

static char *get_title(const GwManualNode *node)
{
    return gw_manual_node_get_text(gw_manual_node_get_child(node, "title"));
}

/* Reading */

typedef struct {
    GwManual *manual;
    GwManualNode *open;
} Reader;

static char *copy_attribute(const char **names, const char **values, const char *name)
{
    for (size_t i = 0; names[i]; i++) {
        if (g_str_equal(names[i], name))
            return g_strdup(values[i]);
    }
    return NULL;
}

static void open_element(GMarkupParseContext *context G_GNUC_UNUSED, const char *name,
                         const char **names, const char **values, void *data,
                         GError **error G_GNUC_UNUSED)
{
    Reader *reader = data;
    GwManualNode *node = add_node(reader->open);
    node->name = g_strdup(name);
    node->id = copy_attribute(names, values, "id");
    node->xref = copy_attribute(names, values, "xref");
    node->type = copy_attribute(names, values, "type");
    node->group = copy_attribute(names, values, "group");
    if (!reader->open)
        g_ptr_array_add(reader->manual->pages, node);
    reader->open = node;
}

static void close_element(GMarkupParseContext *context G_GNUC_UNUSED,
                          const char *name G_GNUC_UNUSED, void *data, GError **error G_GNUC_UNUSED)
{
    Reader *reader = data;
    reader->open = reader->open->parent;
}

static void add_text(GMarkupParseContext *context G_GNUC_UNUSED, const char *text, gsize length,
                     void *data, GError **error G_GNUC_UNUSED)
{
    Reader *reader = data;
    if (reader->open && length > 0)
        add_node(reader->open)->text = g_strndup(text, length);
}

static gboolean read_page(GwManual *manual, const char *path, GError **error)
{
    static const GMarkupParser parser = {open_element, close_element, add_text};
    Reader reader = {manual};
    g_autofree char *text = NULL;
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, &reader, NULL);
    if (g_file_get_contents(path, &text, NULL, error) &&
        g_markup_parse_context_parse(context, text, -1, error) &&
        g_markup_parse_context_end_parse(context, error))
        return TRUE;
    g_prefix_error(error, "%s: ", path);
    return FALSE;
}

/* The page's link to a guide; with a NULL topic, to any. */
static const GwManualNode *find_guide_link(const GwManualNode *page, const char *topic)
{
    const GwManualNode *info = gw_manual_node_get_child(page, "info");
    for (unsigned i = 0; info && i < info->children->len; i++) {
        const GwManualNode *link = info->children->pdata[i];
        if (g_strcmp0(link->type, "guide") == 0 && (!topic || g_strcmp0(link->xref, topic) == 0))
            return link;
    }
    return NULL;
}

static gboolean comes_first(const GwManualNode *page)
{
    const GwManualNode *link = find_guide_link(page, NULL);
    return link && g_strcmp0(link->group, "#first") == 0;
}

static int compare_pages(const void *first, const void *second)
{
    const GwManualNode *a = *(GwManualNode *const *)first, *b = *(GwManualNode *const *)second;
    g_autofree char *title_a = get_title(a);
    g_autofree char *title_b = get_title(b);
    int order = comes_first(b) - comes_first(a);
    return order ? order : g_ascii_strcasecmp(title_a, title_b);
}

GwManual *gw_manual_load(const char *folder, GError **error)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, error);
    if (!listing)
        return NULL;
    g_autoptr(GwManual) manual = g_new(GwManual, 1);
    manual->pages = g_ptr_array_new_with_free_func(free_node);
    for (const char *name; (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_str_has_suffix(name, ".page") && !read_page(manual, path, error))
            return NULL;
    }
    g_ptr_array_sort(manual->pages, compare_pages);
    return g_steal_pointer(&manual);
}

void gw_manual_free(GwManual *manual)
{
    g_ptr_array_unref(manual->pages);
    g_free(manual);
}

/* Finding */

static const GwManualNode *find_id(const GPtrArray *nodes, const char *id, gboolean at_any_depth)
{
    for (unsigned i = 0; i < nodes->len; i++) {
        const GwManualNode *node = nodes->pdata[i];
        if (g_strcmp0(node->id, id) == 0 ||
            (at_any_depth && (node = find_id(node->children, id, TRUE))))
            return node;
    }
    return NULL;
}

const GwManualNode *gw_manual_find(const GwManual *manual, const char *topic)
{
    g_auto(GStrv) parts = g_strsplit(topic, "#", 2);
    const GwManualNode *page = parts[0] ? find_id(manual->pages, parts[0], FALSE) : NULL;
    return page && parts[1] ? find_id(page->children, parts[1], TRUE) : page;
}

char *gw_manual_get_topic(const GwManualNode *page_or_section)
{
    const GwManualNode *page = gw_manual_node_get_page(page_or_section);
    return g_strjoin("#", page->id, page == page_or_section ? NULL : page_or_section->id, NULL);
}

GPtrArray *gw_manual_list_guided(const GwManual *manual, const GwManualNode *guide)
{
    g_autofree char *topic = gw_manual_get_topic(guide);
    GPtrArray *pages = g_ptr_array_new();
    for (unsigned i = 0; i < manual->pages->len; i++) {
        if (find_guide_link(manual->pages->pdata[i], topic))
            g_ptr_array_add(pages, manual->pages->pdata[i]);
    }
    return pages;
}

/* As in XML's paragraphs, any run of blanks and line ends is one blank. */
static char *squeeze(const char *text)
{
    GString *squeezed = g_string_new(NULL);
    for (const char *at = text; *at; at++) {
        if (!g_ascii_isspace(*at))
            g_string_append_c(squeezed, *at);
        else if (!g_ascii_isspace(at[1]))
            g_string_append_c(squeezed, ' ');
    }
    return g_string_free(squeezed, FALSE);
}

static gboolean holds(const char *text, const char *folded_part)
{
    g_autofree char *squeezed = squeeze(text);
    g_autofree char *folded = g_utf8_casefold(squeezed, -1);
    return strstr(folded, folded_part) != NULL;
}

static void search(const GPtrArray *nodes, const char *part, GPtrArray *by_title, GPtrArray *others)
{
    for (unsigned i = 0; i < nodes->len; i++) {
        GwManualNode *node = nodes->pdata[i];
        if (!node->id)
            continue;
        g_autofree char *title = get_title(node);
        g_autoptr(GString) text = g_string_new(NULL);
        append_text(text, node, FALSE);
        if (holds(text->str, part))
            g_ptr_array_add(holds(title, part) ? by_title : others, node);
        search(node->children, part, by_title, others);
    }
}

GPtrArray *gw_manual_search(const GwManual *manual, const char *text)
{
    g_autofree char *part = g_utf8_casefold(text, -1);
    GPtrArray *found = g_ptr_array_new(), *others = g_ptr_array_new();
    search(manual->pages, part, found, others);
    g_ptr_array_extend_and_steal(found, others);
    return found;
}

/* Markup */

static const char *tag_of(const GwManualNode *node)
{
    static const char *const tags[][2] = {
        {"code", "tt"}, {"cmd", "tt"}, {"file", "tt"}, {"input", "tt"},
        {"gui", "b"},   {"key", "b"},  {"em", "i"},    {"var", "i"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(tags); i++) {
        if (gw_manual_node_is(node, tags[i][0]))
            return tags[i][1];
    }
    return "span";
}

static void append_markup(GString *markup, const GwManual *manual, const GwManualNode *node);

static void append_contents(GString *markup, const GwManual *manual, const GwManualNode *node)
{
    const char *joint = gw_manual_node_is(node, "keyseq")   ? "+"
                        : gw_manual_node_is(node, "guiseq") ? " ▸ "
                                                            : "";
    for (unsigned i = 0; i < node->children->len; i++) {
        g_string_append(markup, i > 0 ? joint : "");
        append_markup(markup, manual, node->children->pdata[i]);
    }
}

static void append_link(GString *markup, const GwManual *manual, const GwManualNode *link)
{
    g_autofree char *topic = g_strconcat(
        link->xref[0] == '#' ? gw_manual_node_get_page(link)->id : "", link->xref, NULL);
    g_autofree char *own_words = gw_manual_node_get_text(link);
    g_autofree char *start = g_markup_printf_escaped("<a href=\"%s\">", topic);
    const GwManualNode *words =
        *own_words ? link : gw_manual_node_get_child(gw_manual_find(manual, topic), "title");
    g_string_append(markup, start);
    if (words)
        append_contents(markup, manual, words);
    g_string_append(markup, "</a>");
}

static void append_markup(GString *markup, const GwManual *manual, const GwManualNode *node)
{
    if (node->text) {
        g_autofree char *text = squeeze(node->text);
        g_autofree char *escaped = g_markup_escape_text(text, -1);
        g_string_append(markup, escaped);
    } else if (node->xref) {
        append_link(markup, manual, node);
    } else {
        g_string_append_printf(markup, "<%s>", tag_of(node));
        append_contents(markup, manual, node);
        g_string_append_printf(markup, "</%s>", tag_of(node));
    }
}

char *gw_manual_get_markup(const GwManual *manual, const GwManualNode *node)
{
    GString *markup = g_string_new(NULL);
    if (node)
        append_markup(markup, manual, node);
    return g_string_free(markup, FALSE);
}
