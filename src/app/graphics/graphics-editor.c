#include "app/graphics/graphics-editor.h"

#include "app/graphics/asset-output.h"
#include "app/graphics/palette.h"
#include "app/shell/choice-button.h"

#include <glib/gi18n.h>

#define CALLBACK_KEY "gw-callback"
#define ITEMS_KEY "gw-items"
#define SIDE_WIDTH 208
#define WIDE_SIDE_WIDTH 272
#define WIDE_MONITOR 1600

typedef struct {
    GwWorkbench *workbench;
    GwAsset *asset;
    GtkBuilder *builder;
    GSimpleActionGroup *actions;
    GwPoint major_grid;
    gboolean is_refreshing;
    gboolean is_touching;
    gboolean is_stale;

    GwCanvas *canvas;
    GtkContainer *tools_slot, *toolbar_slot, *options_slot, *side_slot, *beside_slot, *below_slot;
    GtkWidget *options_button;
    GtkLabel *status_label, *size_label;
    GtkMenuButton *code_button, *export_button;
} GwGraphicsEditorPrivate;

static void editor_interface_init(GwEditorInterface *interface);

G_DEFINE_ABSTRACT_TYPE_WITH_CODE(GwGraphicsEditor, gw_graphics_editor, GTK_TYPE_BOX,
                                 G_ADD_PRIVATE(GwGraphicsEditor)
                                     G_IMPLEMENT_INTERFACE(GW_TYPE_EDITOR, editor_interface_init))

static GwGraphicsEditorPrivate *private_of(void *editor)
{
    return gw_graphics_editor_get_instance_private(GW_GRAPHICS_EDITOR(editor));
}

GwWorkbench *gw_graphics_editor_get_workbench(void *editor)
{
    return private_of(editor)->workbench;
}

void *gw_graphics_editor_get_asset(void *editor)
{
    return private_of(editor)->asset;
}

GwCanvas *gw_graphics_editor_get_canvas(void *editor)
{
    return private_of(editor)->canvas;
}

GActionMap *gw_graphics_editor_get_actions(void *editor)
{
    return G_ACTION_MAP(private_of(editor)->actions);
}

/* Controls */

void gw_graphics_editor_load(void *editor, const char *resource)
{
    GwGraphicsEditorPrivate *priv = private_of(editor);
    const struct {
        const char *id;
        GtkContainer *slot;
    } places[] = {
        {"tools", priv->tools_slot},     {"toolbar", priv->toolbar_slot},
        {"options", priv->options_slot}, {"side", priv->side_slot},
        {"beside", priv->beside_slot},   {"below", priv->below_slot},
    };
    g_autoptr(GError) error = NULL;

    if (!gtk_builder_add_from_resource(priv->builder, resource, &error))
        g_error("%s", error->message);
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        GtkWidget *widget = gw_graphics_editor_find(editor, places[i].id);

        if (widget == NULL || gtk_widget_get_parent(widget))
            continue;
        gtk_container_add(places[i].slot, widget);
        gtk_widget_show_all(widget);
        gtk_widget_show(places[i].slot == priv->options_slot ? priv->options_button
                                                             : GTK_WIDGET(places[i].slot));
    }
}

void gw_graphics_editor_set_first_option(void *editor, const char *id)
{
    g_signal_connect_object(
        gtk_menu_button_get_popover(GTK_MENU_BUTTON(private_of(editor)->options_button)), "show",
        G_CALLBACK(gtk_widget_grab_focus), gw_graphics_editor_find(editor, id),
        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

void *gw_graphics_editor_find(void *editor, const char *id)
{
    return gtk_builder_get_object(private_of(editor)->builder, id);
}

static int value_of(void *control)
{
    if (GTK_IS_COMBO_BOX(control))
        return gtk_combo_box_get_active(control);
    if (GTK_IS_SPIN_BUTTON(control))
        return gtk_spin_button_get_value_as_int(control);
    return GW_IS_PALETTE(control) ? gw_palette_get_color(control)
                                  : gtk_toggle_button_get_active(control);
}

static void on_control_changed(GObject *control, void *editor)
{
    GwControlChanged *changed = (GwControlChanged *)g_object_get_data(control, CALLBACK_KEY);
    GwGraphicsEditorPrivate *priv = private_of(editor);

    if (!priv->is_refreshing && priv->workbench)
        changed(editor, value_of(control));
}

void gw_graphics_editor_watch(void *editor, const char *id, GwControlChanged *changed)
{
    GObject *control = gw_graphics_editor_find(editor, id);
    const char *signal = GTK_IS_SPIN_BUTTON(control)     ? "value-changed"
                         : GTK_IS_TOGGLE_BUTTON(control) ? "toggled"
                                                         : "changed";

    g_object_set_data(control, CALLBACK_KEY, (void *)changed);
    g_signal_connect_object(control, signal, G_CALLBACK(on_control_changed), editor, 0);
}

void gw_graphics_editor_show(void *editor, const char *id, int value)
{
    void *control = gw_graphics_editor_find(editor, id);

    if (value == value_of(control))
        return;
    if (GTK_IS_COMBO_BOX(control))
        gtk_combo_box_set_active(control, value);
    else if (GTK_IS_SPIN_BUTTON(control))
        gtk_spin_button_set_value(control, value);
    else if (GW_IS_PALETTE(control))
        gw_palette_set_color(control, value);
    else
        gtk_toggle_button_set_active(control, value);
}

void gw_graphics_editor_offer(void *editor, const char *id, const GPtrArray *items)
{
    GtkComboBoxText *combo = gw_graphics_editor_find(editor, id);
    g_autoptr(GString) joined = g_string_new(NULL);
    g_autoptr(GList) cells = gtk_cell_layout_get_cells(GTK_CELL_LAYOUT(combo));

    for (guint i = 0; i < items->len; i++)
        g_string_append_printf(joined, "%s\n", (const char *)items->pdata[i]);
    if (g_strcmp0(joined->str, g_object_get_data(G_OBJECT(combo), ITEMS_KEY)) == 0)
        return;
    g_object_set_data_full(G_OBJECT(combo), ITEMS_KEY, g_strdup(joined->str), g_free);
    /* Long names must not widen the editor. */
    g_object_set(cells->data, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
    gtk_combo_box_set_popup_fixed_width(GTK_COMBO_BOX(combo), FALSE);
    gtk_combo_box_text_remove_all(combo);
    for (guint i = 0; i < items->len; i++)
        gtk_combo_box_text_append_text(combo, items->pdata[i]);
}

/* Commands */

static void on_command(GSimpleAction *action, GVariant *unused G_GNUC_UNUSED, void *editor)
{
    const GwGraphicsCommand *command = g_object_get_data(G_OBJECT(action), CALLBACK_KEY);

    /* An entry gives up what was typed into it when it loses the focus. */
    if (GTK_IS_ENTRY(gtk_window_get_focus(GTK_WINDOW(private_of(editor)->workbench))))
        gtk_widget_grab_focus(editor);
    if (command->is_toggle)
        gw_graphics_editor_switch(editor, command->name,
                                  !gw_graphics_editor_is_on(editor, command->name));
    if (command->run)
        command->run(editor);
    gtk_widget_queue_draw(editor);
}

void gw_graphics_editor_add_commands(void *editor, const GwGraphicsCommand *commands, gsize count)
{
    for (const GwGraphicsCommand *command = commands; command < commands + count; command++) {
        g_autoptr(GSimpleAction) action =
            command->is_toggle
                ? g_simple_action_new_stateful(command->name, NULL, g_variant_new_boolean(FALSE))
                : g_simple_action_new(command->name, NULL);

        g_object_set_data(G_OBJECT(action), CALLBACK_KEY, (void *)command);
        g_signal_connect_object(action, "activate", G_CALLBACK(on_command), editor, 0);
        g_action_map_add_action(gw_graphics_editor_get_actions(editor), G_ACTION(action));
    }
}

static GSimpleAction *action_named(void *editor, const char *name)
{
    return G_SIMPLE_ACTION(
        g_action_map_lookup_action(gw_graphics_editor_get_actions(editor), name));
}

static void forward_state(GSimpleAction *alias G_GNUC_UNUSED, GVariant *state, void *action)
{
    g_action_change_state(action, state);
}

void gw_graphics_editor_add_alias(void *editor, const char *name, const char *choice)
{
    GAction *action = G_ACTION(action_named(editor, choice));
    g_autoptr(GVariant) state = g_action_get_state(action);
    g_autoptr(GSimpleAction) alias =
        g_simple_action_new_stateful(name, g_action_get_parameter_type(action), state);

    g_simple_action_set_enabled(alias, FALSE);
    g_object_bind_property(action, "state", alias, "state", G_BINDING_DEFAULT);
    g_signal_connect_object(alias, "change-state", G_CALLBACK(forward_state), action, 0);
    g_action_map_add_action(gw_graphics_editor_get_actions(editor), G_ACTION(alias));
}

void gw_graphics_editor_enable(void *editor, const char *action, gboolean enabled)
{
    g_simple_action_set_enabled(action_named(editor, action), enabled);
}

gboolean gw_graphics_editor_is_on(void *editor, const char *toggle)
{
    g_autoptr(GVariant) state = g_action_get_state(G_ACTION(action_named(editor, toggle)));

    return g_variant_get_boolean(state);
}

void gw_graphics_editor_switch(void *editor, const char *toggle, gboolean on)
{
    g_simple_action_set_state(action_named(editor, toggle), g_variant_new_boolean(on));
}

static void update_grid(void *editor)
{
    GwGraphicsEditorPrivate *priv = private_of(editor);

    gw_canvas_set_grid(priv->canvas, gw_graphics_editor_is_on(editor, "grid"), priv->major_grid);
}

void gw_graphics_editor_set_major_grid(void *editor, GwPoint cells)
{
    private_of(editor)->major_grid = cells;
    update_grid(editor);
}

static void zoom_in(void *editor)
{
    gw_canvas_step_zoom(private_of(editor)->canvas, 1);
}

static void zoom_out(void *editor)
{
    gw_canvas_step_zoom(private_of(editor)->canvas, -1);
}

static void zoom_to_fit(void *editor)
{
    gw_canvas_fit(private_of(editor)->canvas);
}

/* Following the model */

static void show_size(GwGraphicsEditor *editor)
{
    GwGraphicsEditorPrivate *priv = private_of(editor);
    GwGraphicsEditorClass *class = GW_GRAPHICS_EDITOR_GET_CLASS(editor);
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(priv->size_label));
    g_autoptr(GError) error = NULL;
    g_autoptr(GwCompiledAsset) compiled = gw_asset_compile(priv->asset, &error);
    guint size = compiled ? compiled->bytes->len : 0;
    g_autofree char *text = NULL;

    if (error)
        text = g_strdup(error->message);
    else if (class->describe_size)
        text = class->describe_size(editor, size);
    else
        text = g_strdup_printf(ngettext("%u byte", "%u bytes", size), size);
    gtk_label_set_text(priv->size_label, text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(priv->size_label), text);
    (error ? gtk_style_context_add_class : gtk_style_context_remove_class)(style, "gw-problem");
}

void gw_graphics_editor_refresh(void *editor)
{
    GwGraphicsEditorPrivate *priv = private_of(editor);

    if (priv->is_refreshing || priv->workbench == NULL)
        return;
    priv->is_refreshing = TRUE;
    priv->is_stale = FALSE;
    GW_GRAPHICS_EDITOR_GET_CLASS(editor)->refresh(editor);
    show_size(editor);
    priv->is_refreshing = FALSE;
    gtk_widget_queue_draw(editor);
}

static void on_assets_changed(GwGraphicsEditor *editor, GwAsset *changed)
{
    GwGraphicsEditorPrivate *priv = private_of(editor);

    if (priv->is_touching)
        gtk_widget_queue_draw(GTK_WIDGET(priv->canvas));
    else if (changed == priv->asset || gtk_widget_get_mapped(GTK_WIDGET(editor)))
        gw_graphics_editor_refresh(editor);
    else
        priv->is_stale = TRUE;
}

void gw_graphics_editor_touch(void *editor)
{
    GwGraphicsEditorPrivate *priv = private_of(editor);

    priv->is_touching = TRUE;
    gw_asset_touch(priv->asset);
    priv->is_touching = FALSE;
}

void gw_graphics_editor_finish(void *editor, const GError *error)
{
    GwGraphicsEditorPrivate *priv = private_of(editor);

    if (error == NULL) {
        gw_asset_commit(priv->asset);
        return;
    }
    gw_workbench_report(priv->workbench, _("Nothing was changed"), error);
    gw_asset_cancel(priv->asset);
}

void gw_graphics_editor_set_status(void *editor, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (!g_str_equal(text, gtk_label_get_text(private_of(editor)->status_label)))
        gtk_label_set_text(private_of(editor)->status_label, text);
}

/* The widget */

static int side_width(GwWorkbench *workbench)
{
    GdkWindow *window = gtk_widget_get_window(GTK_WIDGET(workbench));
    GdkDisplay *display = gtk_widget_get_display(GTK_WIDGET(workbench));
    GdkMonitor *monitor = window ? gdk_display_get_monitor_at_window(display, window)
                                 : gdk_display_get_monitor(display, 0);
    GdkRectangle area = {0};

    if (monitor)
        gdk_monitor_get_geometry(monitor, &area);
    return area.width >= WIDE_MONITOR ? WIDE_SIDE_WIDTH : SIDE_WIDTH;
}

GwEditor *gw_graphics_editor_new(GType type, GwWorkbench *workbench, GwDocument *document)
{
    static const GwGraphicsCommand commands[] = {
        {"zoom-in", zoom_in},
        {"zoom-out", zoom_out},
        {"zoom-to-fit", zoom_to_fit},
        {"grid", update_grid, TRUE},
    };
    GwGraphicsEditor *editor = g_object_new(type, NULL);
    GwGraphicsEditorPrivate *priv = private_of(editor);
    g_autoptr(GtkBuilder) menus = gtk_builder_new_from_resource(GW_RESOURCE("graphics/menus.ui"));

    priv->workbench = workbench;
    priv->asset = g_object_ref(gw_asset_document_get_asset(GW_ASSET_DOCUMENT(document)));
    gtk_widget_set_size_request(GTK_WIDGET(priv->side_slot), side_width(workbench), -1);
    gtk_menu_button_set_menu_model(priv->code_button,
                                   G_MENU_MODEL(gtk_builder_get_object(menus, "insert-code")));
    gtk_menu_button_set_menu_model(priv->export_button,
                                   G_MENU_MODEL(gtk_builder_get_object(menus, "export")));
    gw_graphics_editor_add_commands(editor, commands, G_N_ELEMENTS(commands));
    gw_graphics_editor_switch(editor, "grid", TRUE);
    gw_asset_output_add_actions(editor);
    GW_GRAPHICS_EDITOR_GET_CLASS(editor)->set_up(editor);
    gtk_widget_insert_action_group(GTK_WIDGET(editor), GW_GRAPHICS_ACTIONS,
                                   G_ACTION_GROUP(priv->actions));
    g_signal_connect_object(gw_project_get_assets(gw_workbench_get_project(workbench)), "changed",
                            G_CALLBACK(on_assets_changed), editor, G_CONNECT_SWAPPED);
    update_grid(editor);
    gw_graphics_editor_refresh(editor);
    return GW_EDITOR(editor);
}

static void run_command(GwEditor *editor, GwEditCommand command)
{
    GwGraphicsEditorClass *class = GW_GRAPHICS_EDITOR_GET_CLASS(editor);

    if (class->run_command)
        class->run_command(GW_GRAPHICS_EDITOR(editor), command);
}

static char *get_help_topic(GwEditor *editor)
{
    return g_strdup(GW_GRAPHICS_EDITOR_GET_CLASS(editor)->help_topic);
}

static void editor_interface_init(GwEditorInterface *interface)
{
    interface->run_command = run_command;
    interface->get_help_topic = get_help_topic;
}

static void gw_graphics_editor_map(GtkWidget *widget)
{
    if (private_of(widget)->is_stale)
        gw_graphics_editor_refresh(widget);
    GTK_WIDGET_CLASS(gw_graphics_editor_parent_class)->map(widget);
}

static void gw_graphics_editor_grab_focus(GtkWidget *widget)
{
    gtk_widget_grab_focus(GTK_WIDGET(private_of(widget)->canvas));
}

static void gw_graphics_editor_destroy(GtkWidget *widget)
{
    GwGraphicsEditorPrivate *priv = private_of(widget);

    priv->workbench = NULL;
    GTK_WIDGET_CLASS(gw_graphics_editor_parent_class)->destroy(widget);
}

static void gw_graphics_editor_finalize(GObject *object)
{
    GwGraphicsEditorPrivate *priv = private_of(object);

    g_clear_object(&priv->builder);
    g_clear_object(&priv->actions);
    g_clear_object(&priv->asset);
    G_OBJECT_CLASS(gw_graphics_editor_parent_class)->finalize(object);
}

#define BIND(name)                                                                                 \
    gtk_widget_class_bind_template_child_private(widget_class, GwGraphicsEditor, name)

static void gw_graphics_editor_class_init(GwGraphicsEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = gw_graphics_editor_finalize;
    widget_class->map = gw_graphics_editor_map;
    widget_class->grab_focus = gw_graphics_editor_grab_focus;
    widget_class->destroy = gw_graphics_editor_destroy;
    g_type_ensure(GW_TYPE_CANVAS);
    g_type_ensure(GW_TYPE_CHOICE_BUTTON);
    g_type_ensure(GW_TYPE_PALETTE);
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("graphics/editor.ui"));
    BIND(canvas);
    BIND(tools_slot);
    BIND(toolbar_slot);
    BIND(options_slot);
    BIND(side_slot);
    BIND(beside_slot);
    BIND(below_slot);
    BIND(options_button);
    BIND(status_label);
    BIND(size_label);
    BIND(code_button);
    BIND(export_button);
}

static void gw_graphics_editor_init(GwGraphicsEditor *editor)
{
    GwGraphicsEditorPrivate *priv = gw_graphics_editor_get_instance_private(editor);

    priv->builder = gtk_builder_new();
    priv->actions = g_simple_action_group_new();
    gtk_widget_init_template(GTK_WIDGET(editor));
}
