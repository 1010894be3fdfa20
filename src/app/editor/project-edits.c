#include "app/editor/project-edits.h"

#include "app/editor/source-editor-private.h"
#include "base/error.h"

#include <glib/gi18n.h>

#define WAITING_KEY "gw-waiting-buffers"

/* From GwSource to the GwSourceBuffer that holds its undo steps while it has no tab. */
static GHashTable *waiting_buffers(GwWorkbench *workbench)
{
    return g_object_get_data(G_OBJECT(workbench), WAITING_KEY);
}

static void on_document_removed(GwWorkbench *workbench, GwDocument *document)
{
    g_hash_table_remove(waiting_buffers(workbench), document);
}

void gw_project_edits_attach(GwWorkbench *workbench)
{
    g_object_set_data_full(G_OBJECT(workbench), WAITING_KEY,
                           g_hash_table_new_full(NULL, NULL, NULL, g_object_unref),
                           (GDestroyNotify)g_hash_table_unref);
    g_signal_connect_object(gw_workbench_get_project(workbench), "document-removed",
                            G_CALLBACK(on_document_removed), workbench, G_CONNECT_SWAPPED);
}

GwSourceBuffer *gw_project_edits_take_buffer(GwWorkbench *workbench, GwSource *source)
{
    void *buffer;
    if (g_hash_table_steal_extended(waiting_buffers(workbench), source, NULL, &buffer))
        return buffer;
    return gw_source_buffer_new(gw_workbench_get_project(workbench), source);
}

static GwSourceBuffer *find_buffer(GwWorkbench *workbench, GwSource *source)
{
    GwEditor *editor = gw_workbench_find_editor(workbench, GW_DOCUMENT(source));
    if (editor)
        return GW_SOURCE_EDITOR(editor)->buffer;
    GwSourceBuffer *buffer = gw_project_edits_take_buffer(workbench, source);
    g_hash_table_insert(waiting_buffers(workbench), source, buffer);
    return buffer;
}

gboolean gw_project_edits_apply(GwWorkbench *workbench, const GPtrArray *files, GError **error)
{
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    for (guint i = 0; i < files->len; i++) {
        const char *path = ((GwFileEdits *)files->pdata[i])->path;
        GwDocument *document =
            gw_project_open_document(gw_workbench_get_project(workbench), path, error);
        if (!document)
            return FALSE;
        if (!GW_IS_SOURCE(document))
            return gw_fail(error, GW_ERROR_UNSUPPORTED, _("%s is not a text file."), path);
        g_ptr_array_add(sources, document);
    }
    for (guint i = 0; i < files->len; i++)
        gw_source_buffer_apply(find_buffer(workbench, sources->pdata[i]),
                               ((GwFileEdits *)files->pdata[i])->edits);
    return TRUE;
}
