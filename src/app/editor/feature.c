#include "app/features.h"

#include "app/editor/commands.h"
#include "app/editor/history.h"
#include "app/editor/listing-pane.h"
#include "app/editor/outline-pane.h"
#include "app/editor/project-edits.h"
#include "app/editor/source-editor-private.h"
#include "app/search/quick-open.h"
#include "app/search/search-pane.h"

#include <glib/gi18n.h>

static GwEditor *make_editor(GwWorkbench *workbench, GwDocument *document)
{
    g_autoptr(GwSourceBuffer) buffer = gw_project_edits_take_buffer(workbench, GW_SOURCE(document));
    return GW_EDITOR(gw_source_editor_new(workbench, buffer));
}

void gw_editor_feature_attach(GwWorkbench *workbench)
{
    gtk_source_init();
    gw_project_edits_attach(workbench);
    gw_history_attach(workbench);
    gw_editor_commands_attach(workbench);
    gw_quick_open_attach(workbench);
    gw_workbench_register_editor(workbench, GW_TYPE_SOURCE, make_editor);
    gw_workbench_add_menus(workbench, GW_RESOURCE("editor/menus.ui"));

    gw_workbench_add_pane(workbench, GW_DOCK_LEFT, "outline", _("Outline"),
                          gw_outline_pane_new(workbench));
    gw_workbench_add_pane(workbench, GW_DOCK_BOTTOM, "listing", _("Listing"),
                          gw_listing_pane_new(workbench));
    gw_search_pane_attach(workbench);
}
