/* Breakpoints and the running build's lines, as the sources are edited and renamed. */
#include "app/debugger/view-private.h"

#include <glib/gi18n.h>

#include "debug/line-map.h"
#include "project/build.h"

unsigned gw_debug_view_editor_line(GwDebugView *view, const char *file, unsigned built_line)
{
    return gw_line_edits_forward(g_hash_table_lookup(view->edits, file), built_line);
}

unsigned gw_debug_view_built_line(GwDebugView *view, const char *file, unsigned editor_line)
{
    return gw_line_edits_backward(g_hash_table_lookup(view->edits, file), editor_line);
}

char *gw_debug_view_name_line(GwDebugView *view, const char *file, unsigned line)
{
    return g_strdup_printf("%s:%u", gw_debug_info_file_name(gw_debug_view_info(view), file),
                           gw_debug_view_editor_line(view, file, line));
}

const GwDebugEntry *gw_debug_view_entry_before(GwDebugView *view, GwPlace place)
{
    if (gw_debug_info_entry_at(gw_debug_view_info(view), place))
        return NULL;
    place.address--;
    return gw_debug_info_entry_at(gw_debug_view_info(view), place);
}

char *gw_debug_view_name_place(GwDebugView *view, GwPlace place)
{
    const GwDebugEntry *last = gw_debug_view_entry_before(view, place);
    if (last) {
        g_autofree char *line = gw_debug_view_name_line(view, last->file, last->line);
        /* Translators: a place past the end of the code, as in “after main.gpl:12”. */
        return g_strdup_printf(_("after %s"), line);
    }
    const GwDebugEntry *entry = gw_debug_info_entry_at(gw_debug_view_info(view), place);
    return entry ? gw_debug_view_name_line(view, entry->file, entry->line)
                 : gw_debug_info_describe_place(gw_debug_view_info(view), place);
}

static void store_breakpoints(GwDebugView *view)
{
    gw_breakpoints_save(gw_debug_view_breakpoints(view), gw_debug_view_state(view),
                        gw_project_get_folder(view->project));
    gw_debug_view_state_changed(view);
}

void gw_debug_view_breakpoints_changed(GwDebugView *view)
{
    store_breakpoints(view);
    g_signal_emit_by_name(view, "breakpoints-changed");
}

/* A mark on a comment would promise a stop that comes somewhere else. */
static unsigned next_code_line(GwDebugView *view, const char *file, unsigned line)
{
    GwBuild *build = gw_project_get_build(view->project);
    if (!build || !gw_build_succeeded(build) || !gw_project_is_build_current(view->project))
        return line;
    unsigned next = gw_debug_map_next_code_line(gw_build_get_debug_map(build), file, line);
    return next ? next : line;
}

GwBreakpoint *gw_debug_view_add_breakpoint(GwDebugView *view, const char *file, unsigned line)
{
    GwBreakpoints *set = gw_debug_view_breakpoints(view);
    GwBreakpoint *breakpoint = gw_breakpoints_find_line(set, file, line);
    line = next_code_line(view, file, line);
    if (breakpoint || (breakpoint = gw_breakpoints_find_line(set, file, line)))
        return breakpoint;
    breakpoint = gw_breakpoints_add(
        set, &(GwBreakpoint){GW_BREAK_LINE, .file = (char *)file,
                             .line = gw_debug_view_built_line(view, file, line)});
    breakpoint->line = line;
    gw_debug_view_breakpoints_changed(view);
    return breakpoint;
}

void gw_debug_view_toggle_breakpoint(GwDebugView *view, const char *file, unsigned line)
{
    GwBreakpoints *set = gw_debug_view_breakpoints(view);
    unsigned count = gw_breakpoints_list(set)->len;
    GwBreakpoint *breakpoint = gw_debug_view_add_breakpoint(view, file, line);
    if (gw_breakpoints_list(set)->len == count) {
        gw_breakpoints_remove(set, breakpoint);
        gw_debug_view_breakpoints_changed(view);
    }
}

static bool is_in_file(const GwBreakpoint *breakpoint, const char *file)
{
    return breakpoint->kind == GW_BREAK_LINE && g_str_equal(breakpoint->file, file);
}

static void move_breakpoints(GwDebugView *view, const char *file, const GwLineEdit *edit)
{
    GwBreakpoints *set = gw_debug_view_breakpoints(view);
    const GPtrArray *list = gw_breakpoints_list(set);
    bool has_moved = false;
    for (unsigned i = 0; i < list->len; i++) {
        GwBreakpoint *breakpoint = list->pdata[i];
        if (is_in_file(breakpoint, file) && breakpoint->line >= edit->first) {
            breakpoint->line = gw_line_edit_apply(edit, breakpoint->line);
            has_moved = true;
        }
    }
    for (unsigned i = list->len; has_moved && i-- > 0;) {
        GwBreakpoint *breakpoint = list->pdata[i];
        if (is_in_file(breakpoint, file) &&
            gw_breakpoints_find_line(set, file, breakpoint->line) != breakpoint)
            gw_breakpoints_remove(set, breakpoint);
    }
    if (has_moved)
        g_signal_emit_by_name(view, "breakpoints-changed");
}

static void on_edited(GwDebugView *view, const GwSourceEdit *change, GwSource *source)
{
    GwLineEdit edit = {change->start.line + 1, change->end.line + 1, 0, change->end.index == 0};
    for (const char *at = change->text; at && (at = strchr(at, '\n')); at++)
        edit.added++;
    if (view->is_closed || (edit.first == edit.last && edit.added == 0))
        return;
    const char *file = gw_document_get_path(GW_DOCUMENT(source));
    if (!g_hash_table_contains(view->edits, file))
        g_hash_table_insert(view->edits, g_strdup(file), g_array_new(FALSE, FALSE, sizeof edit));
    g_array_append_val(g_hash_table_lookup(view->edits, file), edit);
    move_breakpoints(view, file, &edit);
}

/* The lines are stored when their file is, so that discarded edits do not shift them. */
static void on_source_state_changed(GwDebugView *view, GwDocument *document)
{
    const char *old = g_hash_table_lookup(view->paths, document);
    const char *path = gw_document_get_path(document);
    const GPtrArray *list = gw_breakpoints_list(gw_debug_view_breakpoints(view));
    bool has_any = false;
    for (unsigned i = 0; i < list->len; i++) {
        GwBreakpoint *breakpoint = list->pdata[i];
        if (is_in_file(breakpoint, old)) {
            g_free(breakpoint->file);
            breakpoint->file = g_strdup(path);
            has_any = true;
        }
    }
    if (has_any && !view->is_closed &&
        (!gw_document_is_modified(document) || !g_str_equal(old, path)))
        gw_debug_view_breakpoints_changed(view);
    g_hash_table_insert(view->paths, g_object_ref(document), g_strdup(path));
}

void gw_debug_view_follow_source(GwDebugView *view, GwSource *source)
{
    if (g_hash_table_contains(view->paths, source))
        return;
    g_hash_table_insert(view->paths, g_object_ref(source),
                        g_strdup(gw_document_get_path(GW_DOCUMENT(source))));
    g_signal_connect_object(source, "edited", G_CALLBACK(on_edited), view, G_CONNECT_SWAPPED);
    g_signal_connect_object(source, "state-changed", G_CALLBACK(on_source_state_changed), view,
                            G_CONNECT_SWAPPED);
}

void gw_debug_view_follow_sources(GwDebugView *view)
{
    const GPtrArray *documents = gw_project_get_documents(view->project);
    for (unsigned i = 0; i < documents->len; i++) {
        if (GW_IS_SOURCE(documents->pdata[i]))
            gw_debug_view_follow_source(view, documents->pdata[i]);
    }
}
