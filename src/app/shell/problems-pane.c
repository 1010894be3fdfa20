#include "app/shell/problems-pane.h"

#include "base/files.h"
#include "project/build.h"

#include <glib/gi18n.h>

enum {
    COLUMN_ICON,
    COLUMN_TEXT,
    COLUMN_PLACE,
    COLUMN_TOOLTIP,
    COLUMN_DIAGNOSTIC
};

struct _GwProblemsPane {
    GtkStack parent_instance;
    GwWorkbench *workbench;
    GwBuild *build; /* owns the rows' diagnostics */

    GtkTreeView *problem_list;
    GtkListStore *store;
};

G_DEFINE_FINAL_TYPE(GwProblemsPane, gw_problems_pane, GTK_TYPE_STACK)

static void add_row(GwProblemsPane *pane, const GwDiagnostic *diagnostic)
{
    g_autofree char *file = g_filename_display_basename(diagnostic->file);
    g_autofree char *place =
        diagnostic->line ? g_strdup_printf("%s:%u", file, diagnostic->line) : g_strdup(file);
    g_autofree char *tooltip = g_markup_escape_text(diagnostic->text, -1);
    gtk_list_store_insert_with_values(pane->store, NULL, -1, COLUMN_ICON,
                                      diagnostic->severity == GW_SEVERITY_ERROR ? "dialog-error"
                                                                                : "dialog-warning",
                                      COLUMN_TEXT, diagnostic->text, COLUMN_PLACE, place,
                                      COLUMN_TOOLTIP, tooltip, COLUMN_DIAGNOSTIC, diagnostic, -1);
}

static void fill(GwProblemsPane *pane, GwProject *project)
{
    gtk_list_store_clear(pane->store);
    g_clear_pointer(&pane->build, gw_build_unref);
    pane->build = gw_build_ref(gw_project_get_build(project));
    const GPtrArray *diagnostics = gw_build_get_diagnostics(pane->build);
    for (GwSeverity severity = GW_SEVERITY_ERROR; severity <= GW_SEVERITY_WARNING; severity++) {
        for (unsigned i = 0; i < diagnostics->len; i++) {
            if (((GwDiagnostic *)diagnostics->pdata[i])->severity == severity)
                add_row(pane, diagnostics->pdata[i]);
        }
    }
    g_autofree char *title = g_strdup_printf(_("Problems (%u)"), diagnostics->len);
    gw_workbench_set_pane_title(pane->workbench, "problems",
                                diagnostics->len ? title : _("Problems"));
    gtk_stack_set_visible_child_name(GTK_STACK(pane), diagnostics->len ? "list" : "empty");
}

static void on_row_activated(GwProblemsPane *pane, GtkTreePath *path)
{
    GtkTreeIter row;
    const GwDiagnostic *diagnostic;
    gtk_tree_model_get_iter(GTK_TREE_MODEL(pane->store), &row, path);
    gtk_tree_model_get(GTK_TREE_MODEL(pane->store), &row, COLUMN_DIAGNOSTIC, &diagnostic, -1);
    if (gw_path_has_extension(diagnostic->file, GW_PROJECT_EXTENSION))
        g_action_group_activate_action(G_ACTION_GROUP(pane->workbench), "project-settings", NULL);
    else
        gw_workbench_open_at(pane->workbench, diagnostic->file, diagnostic->line,
                             diagnostic->column);
}

static void step(GSimpleAction *action G_GNUC_UNUSED, GVariant *direction, void *data)
{
    GwProblemsPane *pane = data;
    int count = gtk_tree_model_iter_n_children(GTK_TREE_MODEL(pane->store), NULL);
    int change = g_variant_get_int32(direction);
    if (count == 0)
        return;
    g_autoptr(GtkTreePath) old = NULL;
    gtk_tree_view_get_cursor(pane->problem_list, &old, NULL);
    int index = old ? gtk_tree_path_get_indices(old)[0] + change : MIN(change, 0);
    g_autoptr(GtkTreePath) path = gtk_tree_path_new_from_indices((index + count) % count, -1);
    gw_workbench_show_pane(pane->workbench, "problems");
    gtk_tree_view_set_cursor(pane->problem_list, path, NULL, FALSE);
    on_row_activated(pane, path);
}

static void gw_problems_pane_finalize(GObject *object)
{
    g_clear_pointer(&GW_PROBLEMS_PANE(object)->build, gw_build_unref);
    G_OBJECT_CLASS(gw_problems_pane_parent_class)->finalize(object);
}

static void gw_problems_pane_class_init(GwProblemsPaneClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = gw_problems_pane_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("shell/problems.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwProblemsPane, problem_list);
    gtk_widget_class_bind_template_child(widget_class, GwProblemsPane, store);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void gw_problems_pane_init(GwProblemsPane *pane)
{
    gtk_widget_init_template(GTK_WIDGET(pane));
}

void gw_problems_pane_attach(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {{"step-problems", step, "i"}};
    GwProblemsPane *pane = g_object_new(GW_TYPE_PROBLEMS_PANE, NULL);
    pane->workbench = workbench;
    gw_workbench_add_pane(workbench, GW_DOCK_BOTTOM, "problems", _("Problems"), GTK_WIDGET(pane));
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions), pane);
    g_signal_connect_object(gw_workbench_get_project(workbench), "built", G_CALLBACK(fill), pane,
                            G_CONNECT_SWAPPED);
}
