#include "app/editor/rename-popover.h"

#include "app/editor/project-edits.h"
#include "app/editor/source-editor-private.h"
#include "language/rename.h"

#include <glib/gi18n.h>

struct _GwRenamePopover {
    GtkPopover parent_instance;
    GwSourceEditor *editor;
    GtkLabel *title_label, *rename_problem;
    GtkEntry *name_entry;
};

G_DEFINE_FINAL_TYPE(GwRenamePopover, gw_rename_popover, GTK_TYPE_POPOVER)

static void on_name_changed(GwRenamePopover *self)
{
    gtk_widget_hide(GTK_WIDGET(self->rename_problem));
}

static void on_accepted(GwRenamePopover *self)
{
    GwSourceEditor *editor = self->editor;
    GwProject *project = gw_workbench_get_project(editor->workbench);
    g_autofree char *name = g_strstrip(g_strdup(gtk_entry_get_text(self->name_entry)));
    g_autoptr(GError) error = NULL;
    gw_project_build(project);
    g_autoptr(GwRename) rename =
        gw_rename_new(editor->file, gw_source_editor_get_position(editor), name, &error);
    if (!rename || !gw_rename_change_project(rename, project, &error) ||
        !gw_project_edits_apply(editor->workbench, rename->files, &error)) {
        gtk_label_set_text(self->rename_problem, error->message);
        gtk_widget_show(GTK_WIDGET(self->rename_problem));
        return;
    }
    gtk_widget_hide(GTK_WIDGET(self));
    gw_project_build(project);
    guint files = rename->files->len;
    g_autofree char *where = g_strdup_printf(ngettext("%u file", "%u files", files), files);
    gw_source_editor_tell(
        editor, ngettext("Renamed %u place in %s.", "Renamed %u places in %s.", rename->count),
        rename->count, where);
}

static void gw_rename_popover_class_init(GwRenamePopoverClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, GW_RESOURCE("editor/rename-popover.ui"));
    gtk_widget_class_bind_template_child(widget, GwRenamePopover, title_label);
    gtk_widget_class_bind_template_child(widget, GwRenamePopover, rename_problem);
    gtk_widget_class_bind_template_child(widget, GwRenamePopover, name_entry);
    gtk_widget_class_bind_template_callback(widget, on_name_changed);
    gtk_widget_class_bind_template_callback(widget, on_accepted);
}

static void gw_rename_popover_init(GwRenamePopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void gw_rename_popover_show(GwSourceEditor *editor)
{
    GwProject *project = gw_workbench_get_project(editor->workbench);
    GwTextPosition position = gw_source_editor_get_position(editor);
    gw_project_build(project);
    g_autoptr(GwMeaning) meaning = gw_meaning_new(editor->file, position);
    g_autoptr(GError) error = NULL;
    GwCodeLine line;
    GwToken token;
    if (!gw_rename_is_possible(meaning, project, &error)) {
        gw_source_editor_tell(editor, "%s", error->message);
        return;
    }
    gw_code_file_find_token(editor->file, position, &line, &token);
    g_autofree char *written = gw_code_line_copy_span(&line, token.span);
    g_autofree char *title = g_strdup_printf(_("Rename “%s” in the whole project"), written);

    GwRenamePopover *self = g_object_new(GW_TYPE_RENAME_POPOVER, NULL);
    self->editor = editor;
    gtk_label_set_text(self->title_label, title);
    gtk_entry_set_text(self->name_entry, written + strspn(written, ".!"));
    gw_source_editor_pop_up(editor, GTK_POPOVER(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->name_entry));
}
