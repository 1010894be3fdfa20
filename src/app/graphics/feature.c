#include "app/features.h"

#include "app/graphics/editors.h"
#include "app/graphics/import-dialog.h"
#include "app/graphics/live-editing.h"
#include "app/graphics/new-asset.h"
#include "assets/graphics/coinc-asset.h"
#include "project/graphics-import.h"

#include <glib/gi18n.h>

static GwEditor *make_editor(GwWorkbench *workbench, GwDocument *document)
{
    GwAsset *asset = gw_asset_document_get_asset(GW_ASSET_DOCUMENT(document));
    GType type = GW_IS_SPRITES(asset)    ? GW_TYPE_SPRITE_EDITOR
                 : GW_IS_PATTERNS(asset) ? GW_TYPE_PATTERN_EDITOR
                 : GW_IS_COINC(asset)    ? GW_TYPE_COINC_EDITOR
                                         : GW_TYPE_SCREEN_EDITOR;

    gw_new_asset_fit_in(asset);
    return gw_graphics_editor_new(type, workbench, document);
}

/* The main menu and the shortcuts reach the editor that is in front. */
static void follow_front_editor(GwWorkbench *workbench)
{
    GwEditor *editor = gw_workbench_get_editor(workbench);

    gtk_widget_insert_action_group(GTK_WIDGET(workbench), GW_GRAPHICS_ACTIONS,
                                   GW_IS_GRAPHICS_EDITOR(editor)
                                       ? G_ACTION_GROUP(gw_graphics_editor_get_actions(editor))
                                       : NULL);
}

static gboolean import_file(GwWorkbench *workbench, const char *path)
{
    if (!gw_graphics_import_accepts(path) ||
        gw_project_is_lone_file(gw_workbench_get_project(workbench)))
        return FALSE;
    gw_import_dialog_show_for_file(workbench, path);
    return TRUE;
}

static gboolean can_have_assets(GwWorkbench *workbench)
{
    if (!gw_project_is_lone_file(gw_workbench_get_project(workbench)))
        return TRUE;
    gw_workbench_inform(workbench,
                        _("Only a project can have assets. This file is open by itself."));
    return FALSE;
}

static void import_selection(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                             void *workbench)
{
    g_autofree char *text = gw_workbench_get_selected_code(workbench);

    if (!can_have_assets(workbench))
        return;
    if (text && *text)
        gw_import_dialog_show_for_text(workbench, text);
    else
        gw_workbench_inform(workbench, _("Select the lines of data in a source first."));
}

static void import_console(GSimpleAction *action G_GNUC_UNUSED, GVariant *unused G_GNUC_UNUSED,
                           void *workbench)
{
    if (!can_have_assets(workbench))
        return;
    if (gw_emulator_get_state(gw_workbench_get_emulator(workbench)) != GW_EMULATOR_OFF)
        gw_import_dialog_show_for_console(workbench);
    else
        gw_workbench_inform(workbench, _("Run a program first."));
}

void gw_graphics_feature_attach(GwWorkbench *workbench)
{
    static const char *const pictures[] = {".png", NULL};
    static const char *const magellan[] = {".mag", NULL};
    static const char *const dumps[] = {".bin", NULL};
    static const GActionEntry actions[] = {
        {"import-graphics-selection", import_selection},
        {"import-graphics-console", import_console},
    };
    const GType kinds[] = {GW_TYPE_SPRITES, GW_TYPE_PATTERNS, GW_TYPE_SCREEN_ASSET, GW_TYPE_COINC};

    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
        gw_workbench_register_editor(workbench, kinds[i], make_editor);
    gw_workbench_register_importer(workbench, _("PNG pictures"), pictures, import_file);
    gw_workbench_register_importer(workbench, _("Magellan projects"), magellan, import_file);
    gw_workbench_register_importer(workbench, _("VDP dumps"), dumps, import_file);
    g_action_map_add_action_entries(G_ACTION_MAP(workbench), actions, G_N_ELEMENTS(actions),
                                    workbench);
    gw_workbench_add_menus(workbench, GW_RESOURCE("graphics/menus.ui"));
    g_signal_connect(workbench, "editor-changed", G_CALLBACK(follow_front_editor), NULL);
    gw_live_editing_attach(workbench);
}
