#include "app/editor/completion-provider.h"

#include "language/completion.h"
#include "language/fields.h"
#include "language/fuzzy.h"
#include "language/snippets.h"

#include <glib/gi18n.h>

#define INDEX_KEY "gw-index"

enum {
    NAME_WIDTH_LIMIT = 24,
    DETAIL_WIDTH_LIMIT = 20,
    SUMMARY_WIDTH_LIMIT = 52,
    DELAY_MS = 150,
    ROWS_SHOWN = 8,
};

struct _GwCompletionProvider {
    GObject parent_instance;
    GwCompletion *completion; /* what the list shows, or NULL */
};

static void provider_init(GtkSourceCompletionProviderIface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(GwCompletionProvider, gw_completion_provider, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(GTK_SOURCE_TYPE_COMPLETION_PROVIDER,
                                                    provider_init))

static GwCodeFile *file_of(const GtkTextIter *iter)
{
    return gw_source_buffer_get_file(GW_SOURCE_BUFFER(gtk_text_iter_get_buffer(iter)));
}

static char *shorten(const char *text, int limit)
{
    if (g_utf8_strlen(text, -1) <= limit)
        return g_strdup(text);
    g_autofree char *head = g_utf8_substring(text, 0, limit - 1);
    return g_strconcat(head, "…", NULL);
}

static char *format_row(const GwProposal *proposal, const char *word, int name_width,
                        int detail_width)
{
    g_autofree char *name = gw_fuzzy_markup(word, proposal->name);
    g_autofree char *detail = shorten(proposal->detail, DETAIL_WIDTH_LIMIT);
    g_autofree char *summary = shorten(proposal->summary, SUMMARY_WIDTH_LIMIT);
    int name_gap = MAX(name_width - (int)g_utf8_strlen(proposal->name, -1), 0);
    int detail_gap = detail_width - (int)g_utf8_strlen(detail, -1);
    g_autofree char *rest = g_markup_printf_escaped(
        "<span alpha='75%%'>%s%*s <span font_family='sans' size='small'>%s</span></span>", detail,
        detail_gap, "", summary);
    return g_strdup_printf("%s%*s %s", name, name_gap, "", rest);
}

static GList *make_items(const GwCompletion *completion)
{
    const GwProposal *proposals = (const GwProposal *)completion->proposals->data;
    int name_width = 0, detail_width = 0;
    for (guint i = 0; i < completion->proposals->len; i++) {
        name_width = MAX(name_width, g_utf8_strlen(proposals[i].name, -1));
        detail_width = MAX(detail_width, g_utf8_strlen(proposals[i].detail, -1));
    }
    GList *items = NULL;
    for (guint i = completion->proposals->len; i-- > 0;) {
        g_autofree char *markup =
            format_row(&proposals[i], completion->word, MIN(name_width, NAME_WIDTH_LIMIT),
                       MIN(detail_width, DETAIL_WIDTH_LIMIT));
        GtkSourceCompletionItem *item = gtk_source_completion_item_new();
        gtk_source_completion_item_set_markup(item, markup);
        gtk_source_completion_item_set_text(item, proposals[i].name);
        g_object_set_data(G_OBJECT(item), INDEX_KEY, GUINT_TO_POINTER(i));
        items = g_list_prepend(items, item);
    }
    return items;
}

static void populate(GtkSourceCompletionProvider *provider, GtkSourceCompletionContext *context)
{
    GwCompletionProvider *self = GW_COMPLETION_PROVIDER(provider);
    g_clear_pointer(&self->completion, gw_completion_free);
    GtkTextIter cursor;
    if (gtk_source_completion_context_get_iter(context, &cursor)) {
        gboolean was_asked = gtk_source_completion_context_get_activation(context) ==
                             GTK_SOURCE_COMPLETION_ACTIVATION_USER_REQUESTED;
        self->completion =
            gw_completion_new(file_of(&cursor), gw_position_from_iter(&cursor), was_asked);
    }
    GList *items = self->completion ? make_items(self->completion) : NULL;
    gtk_source_completion_context_add_proposals(context, provider, items, TRUE);
    g_list_free_full(items, g_object_unref);
}

/* The list may be a few keys behind the text, so the word is found anew. */
static gboolean find_word_start(const GtkTextIter *cursor, GtkTextIter *start)
{
    GwTextPosition position = gw_position_from_iter(cursor);
    guint index;
    if (!gw_completion_find_word(file_of(cursor), position, &index))
        return FALSE;
    *start = gw_iter_at(gtk_text_iter_get_buffer(cursor), position.line, index);
    return TRUE;
}

static gboolean get_start_iter(GtkSourceCompletionProvider *provider G_GNUC_UNUSED,
                               GtkSourceCompletionContext *context,
                               GtkSourceCompletionProposal *item G_GNUC_UNUSED, GtkTextIter *start)
{
    GtkTextIter cursor;
    return gtk_source_completion_context_get_iter(context, &cursor) &&
           find_word_start(&cursor, start);
}

static void insert_snippet(GtkTextBuffer *buffer, GtkTextIter *iter, const char *id)
{
    g_autofree char *lines = gw_snippet_write(id, file_of(iter));
    GtkTextIter start = gw_iter_at(buffer, gtk_text_iter_get_line(iter), 0);
    g_autofree char *before = gtk_text_iter_get_text(&start, iter);
    g_strchomp(before);
    start = gw_iter_at(buffer, gtk_text_iter_get_line(iter), strlen(before));
    gtk_text_buffer_delete(buffer, &start, iter);
    if (*before)
        gtk_text_buffer_insert(buffer, iter, "\n", -1);
    gtk_text_buffer_insert(buffer, iter, lines, -1);
}

static void insert_name(GtkTextBuffer *buffer, GtkTextIter *iter, const GwProposal *proposal)
{
    GwCodeFile *file = file_of(iter);
    gtk_text_buffer_insert(buffer, iter, proposal->name, -1);
    if (proposal->takes_operands && gtk_text_iter_ends_line(iter)) {
        GwTabMove move = gw_fields_tab_forward(file, gw_position_from_iter(iter));
        gtk_text_buffer_insert(buffer, iter, move.padding, -1);
        g_free(move.padding);
    }
    int line;
    g_autofree char *declaration = proposal->kind == GW_PROPOSAL_CONSOLE
                                       ? gw_snippet_declare_name(proposal->name, file, &line)
                                       : NULL;
    if (declaration) {
        GtkTextIter above = gw_iter_at(buffer, line, 0);
        gtk_text_buffer_insert(buffer, &above, declaration, -1);
    }
}

static gboolean activate_proposal(GtkSourceCompletionProvider *provider,
                                  GtkSourceCompletionProposal *item, GtkTextIter *cursor)
{
    GwCompletionProvider *self = GW_COMPLETION_PROVIDER(provider);
    guint index = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(item), INDEX_KEY));
    GtkTextIter start;
    if (!self->completion || index >= self->completion->proposals->len ||
        !find_word_start(cursor, &start))
        return TRUE;
    g_autoptr(GwCompletion) completion = g_steal_pointer(&self->completion);
    const GwProposal *proposal = &g_array_index(completion->proposals, GwProposal, index);
    GtkTextBuffer *buffer = gtk_text_iter_get_buffer(cursor);
    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_delete(buffer, &start, cursor);
    if (proposal->kind == GW_PROPOSAL_SNIPPET)
        insert_snippet(buffer, &start, proposal->name);
    else
        insert_name(buffer, &start, proposal);
    gtk_text_buffer_end_user_action(buffer);
    return TRUE;
}

static char *get_name(GtkSourceCompletionProvider *provider G_GNUC_UNUSED)
{
    return g_strdup(_("Names"));
}

static void provider_init(GtkSourceCompletionProviderIface *interface)
{
    interface->get_name = get_name;
    interface->populate = populate;
    interface->get_start_iter = get_start_iter;
    interface->activate_proposal = activate_proposal;
}

static void gw_completion_provider_finalize(GObject *object)
{
    gw_completion_free(GW_COMPLETION_PROVIDER(object)->completion);
    G_OBJECT_CLASS(gw_completion_provider_parent_class)->finalize(object);
}

static void gw_completion_provider_class_init(GwCompletionProviderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_completion_provider_finalize;
}

static void gw_completion_provider_init(GwCompletionProvider *self G_GNUC_UNUSED)
{
}

void gw_completion_provider_attach(GtkSourceView *view)
{
    GtkSourceCompletion *completion = gtk_source_view_get_completion(view);
    g_object_set(completion, "show-headers", FALSE, "show-icons", FALSE, "accelerators", 0,
                 "auto-complete-delay", DELAY_MS, "proposal-page-size", ROWS_SHOWN, NULL);
    g_autoptr(GwCompletionProvider) provider = g_object_new(GW_TYPE_COMPLETION_PROVIDER, NULL);
    gtk_source_completion_add_provider(completion, GTK_SOURCE_COMPLETION_PROVIDER(provider), NULL);
}
