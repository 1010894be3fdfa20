#include "project/source.h"

#include "project/file-types.h"

struct _GwSource {
    GwDocument parent_instance;
    GString *text;
    GBytes *frozen; /* a copy of the text, shared by builds until the next edit */

    /* The line of the last edit, since the next one is seldom far. */
    int bookmark_line;
    size_t bookmark_offset;
};

G_DEFINE_FINAL_TYPE(GwSource, gw_source, GW_TYPE_DOCUMENT)

static GBytes *get_text(GwDocument *document)
{
    GwSource *source = GW_SOURCE(document);
    const GString *text = source->text;
    if (!source->frozen)
        source->frozen = g_bytes_new_take(g_memdup2(text->str, text->len + 1), text->len);
    return g_bytes_ref(source->frozen);
}

static gboolean has_text(GwDocument *document, GBytes *other)
{
    const GString *text = GW_SOURCE(document)->text;
    return g_bytes_get_size(other) == text->len &&
           memcmp(g_bytes_get_data(other, NULL), text->str, text->len) == 0;
}

static GwTextPosition position_at(const char *text, size_t offset)
{
    GwTextPosition position = {0};
    for (size_t i = 0; i < offset; i++)
        position = text[i] == '\n' ? (GwTextPosition){position.line + 1, 0}
                                   : (GwTextPosition){position.line, position.index + 1};
    return position;
}

static gboolean is_line_start(const char *text, size_t offset)
{
    return offset == 0 || text[offset - 1] == '\n';
}

/* Only the lines that differ are replaced, so that cursors and breakpoints elsewhere stay. */
static gboolean set_text(GwDocument *document, const char *new, GError **error G_GNUC_UNUSED)
{
    GwSource *source = GW_SOURCE(document);
    const char *old = source->text->str;
    size_t start = 0, old_end = source->text->len, new_end = strlen(new);
    while (old[start] && old[start] == new[start])
        start++;
    if (start == old_end && start == new_end)
        return TRUE;
    while (!is_line_start(old, start))
        start--;
    while (old_end > start && new_end > start && old[old_end - 1] == new[new_end - 1]) {
        old_end--;
        new_end--;
    }
    while (old[old_end] && !is_line_start(old, old_end)) {
        old_end++;
        new_end++;
    }
    g_autofree char *middle = g_strndup(new + start, new_end - start);
    gw_source_edit(source,
                   &(GwSourceEdit){position_at(old, start), position_at(old, old_end), middle});
    return TRUE;
}

static void gw_source_finalize(GObject *object)
{
    g_string_free(GW_SOURCE(object)->text, TRUE);
    g_bytes_unref(GW_SOURCE(object)->frozen);
    G_OBJECT_CLASS(gw_source_parent_class)->finalize(object);
}

static void gw_source_class_init(GwSourceClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_source_finalize;
    GW_DOCUMENT_CLASS(class)->get_text = get_text;
    GW_DOCUMENT_CLASS(class)->set_text = set_text;
    GW_DOCUMENT_CLASS(class)->has_text = has_text;
    g_signal_new("edited", GW_TYPE_SOURCE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
}

static void gw_source_init(GwSource *source)
{
    source->text = g_string_new(NULL);
}

GwSource *gw_source_new(void)
{
    return g_object_new(GW_TYPE_SOURCE, NULL);
}

const char *gw_source_get_text(GwSource *source)
{
    return source->text->str;
}

/* Moves the bookmark to the position's line, and brings the position within the text. */
static size_t seek(GwSource *source, GwTextPosition *position)
{
    const char *text = source->text->str, *end;
    size_t *start = &source->bookmark_offset;
    for (; source->bookmark_line > MAX(position->line, 0); source->bookmark_line--) {
        do
            --*start;
        while (!is_line_start(text, *start));
    }
    for (; source->bookmark_line < position->line; source->bookmark_line++) {
        if (!(end = strchr(text + *start, '\n'))) {
            *position = (GwTextPosition){source->bookmark_line, G_MAXINT};
            break;
        }
        *start = end + 1 - text;
    }
    position->index = MIN((size_t)position->index, strcspn(text + *start, "\n"));
    return *start + position->index;
}

void gw_source_edit(GwSource *source, const GwSourceEdit *edit)
{
    GwSourceEdit exact = *edit;
    size_t end = seek(source, &exact.end);
    size_t start = seek(source, &exact.start);
    g_return_if_fail(start <= end);
    exact.text = edit->text ? edit->text : "";
    g_string_erase(source->text, start, end - start);
    g_string_insert(source->text, start, exact.text);
    g_clear_pointer(&source->frozen, g_bytes_unref);
    g_signal_emit_by_name(source, "edited", &exact);
    gw_document_announce_change(GW_DOCUMENT(source));
}

gboolean gw_source_is_code(GwSource *source)
{
    GwFileType type = gw_file_type_of(gw_document_get_path(GW_DOCUMENT(source)));
    return type == GW_FILE_CODE || type == GW_FILE_UNKNOWN;
}
