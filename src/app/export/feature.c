#include "app/export/export-dialog.h"
#include "app/export/from-cartridge-dialog.h"
#include "app/export/gauges.h"
#include "app/export/map-pane.h"
#include "app/export/run-in.h"
#include "app/export/settings-page.h"
#include "app/features.h"

#include <glib/gi18n.h>

#define SETTINGS_PAGE "project-settings"

static void export(GSimpleAction *action G_GNUC_UNUSED, GVariant *target G_GNUC_UNUSED,
                   void *workbench)
{
    gw_workbench_build(workbench, gw_export_dialog_show);
}

static void show_settings(GSimpleAction *action G_GNUC_UNUSED, GVariant *target G_GNUC_UNUSED,
                          void *workbench)
{
    if (!gw_workbench_show_page(workbench, SETTINGS_PAGE))
        gw_workbench_add_page(workbench, SETTINGS_PAGE, _("Project Settings"),
                              gw_settings_page_new(workbench));
}

static void run_in(GSimpleAction *action G_GNUC_UNUSED, GVariant *target G_GNUC_UNUSED,
                   void *workbench)
{
    gw_run_in_dialog_show(workbench);
}

static void run_outside(GSimpleAction *action G_GNUC_UNUSED, GVariant *target G_GNUC_UNUSED,
                        void *workbench)
{
    gw_run_in_start(workbench);
}

void gw_export_feature_attach(GwWorkbench *workbench)
{
    static const GActionEntry actions[] = {
        {"export", export},
        {"project-settings", show_settings},
        {"run-in", run_in},
        {"run-outside", run_outside},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    workbench);
    gw_workbench_add_menus(workbench, GW_RESOURCE("export/menus.ui"));
    gw_workbench_add_pane(workbench, GW_DOCK_BOTTOM, "map", _("Map"), gw_map_pane_new(workbench));
    gw_workbench_fill_slot(workbench, GW_SLOT_SIDE_BAR_FOOT,
                           gw_gauges_new(gw_workbench_get_project(workbench)));

    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(GW_RESOURCE("export/export-button.ui"));
    gw_workbench_fill_slot(workbench, GW_SLOT_HEADER_END,
                           GTK_WIDGET(gtk_builder_get_object(builder, "export_button")));
}

void gw_export_feature_ask_for_cartridge(GtkWindow *parent)
{
    gw_from_cartridge_dialog_show(parent);
}
