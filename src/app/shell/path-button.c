#include "app/shell/path-button.h"

#include "app/shell/dialogs.h"
#include "app/shell/workbench.h"

enum {
    PROP_PATH = 1,
    PROP_TITLE,
    PROP_PLACEHOLDER,
    PROP_ACTION
};

struct _GwPathButton {
    GtkBox parent_instance;
    char *texts[PROP_PLACEHOLDER + 1]; /* by property */
    GtkFileChooserAction action;

    GtkWidget *choose_button;
    GtkWidget *clear_button;
    GtkLabel *label;
};

G_DEFINE_FINAL_TYPE(GwPathButton, gw_path_button, GTK_TYPE_BOX)

const char *gw_path_button_get(GwPathButton *button)
{
    return button->texts[PROP_PATH] ? button->texts[PROP_PATH] : "";
}

static void show_path(GwPathButton *button)
{
    const char *placeholder = button->texts[PROP_PLACEHOLDER];
    g_autofree char *path = gw_path_for_display(gw_path_button_get(button));
    gtk_label_set_text(button->label, path[0] || !placeholder ? path : placeholder);
    gtk_widget_set_opacity(GTK_WIDGET(button->label), path[0] ? 1 : 0.6);
    gtk_widget_set_visible(button->clear_button, path[0] && placeholder);
    if (button->texts[PROP_TITLE])
        atk_object_set_name(gtk_widget_get_accessible(button->choose_button),
                            button->texts[PROP_TITLE]);
}

static void on_chosen(void *button, const char *path)
{
    g_object_set(button, "path", path, NULL);
}

static void on_choose_clicked(GwPathButton *button)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_toplevel(GTK_WIDGET(button)));
    GtkFileChooser *chooser =
        gw_dialog_choose_file(window, button->texts[PROP_TITLE], button->action, on_chosen, button);
    gtk_file_chooser_set_do_overwrite_confirmation(chooser, FALSE);
    if (g_file_test(gw_path_button_get(button), G_FILE_TEST_EXISTS))
        gtk_file_chooser_set_filename(chooser, gw_path_button_get(button));
}

static void on_clear_clicked(GwPathButton *button)
{
    on_chosen(button, "");
    gtk_widget_grab_focus(button->choose_button);
}

static gboolean activate_mnemonic(GtkWidget *widget, gboolean is_cycling)
{
    return gtk_widget_mnemonic_activate(GW_PATH_BUTTON(widget)->choose_button, is_cycling);
}

static void set_property(GObject *object, unsigned id, const GValue *value,
                         GParamSpec *spec G_GNUC_UNUSED)
{
    GwPathButton *button = GW_PATH_BUTTON(object);
    if (id == PROP_ACTION) {
        button->action = g_value_get_enum(value);
        return;
    }
    g_free(button->texts[id]);
    button->texts[id] = g_value_dup_string(value);
    show_path(button);
}

static void get_property(GObject *object, unsigned id, GValue *value,
                         GParamSpec *spec G_GNUC_UNUSED)
{
    GwPathButton *button = GW_PATH_BUTTON(object);
    if (id == PROP_ACTION)
        g_value_set_enum(value, button->action);
    else
        g_value_set_string(value, button->texts[id]);
}

static void gw_path_button_finalize(GObject *object)
{
    for (int id = PROP_PATH; id <= PROP_PLACEHOLDER; id++)
        g_free(GW_PATH_BUTTON(object)->texts[id]);
    G_OBJECT_CLASS(gw_path_button_parent_class)->finalize(object);
}

static void gw_path_button_class_init(GwPathButtonClass *class)
{
    static const char *const text_names[] = {NULL, "path", "title", "placeholder"};
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->set_property = set_property;
    object_class->get_property = get_property;
    object_class->finalize = gw_path_button_finalize;
    widget_class->mnemonic_activate = activate_mnemonic;
    for (int id = PROP_PATH; id <= PROP_PLACEHOLDER; id++)
        g_object_class_install_property(
            object_class, id,
            g_param_spec_string(text_names[id], NULL, NULL, NULL, G_PARAM_READWRITE));
    g_object_class_install_property(
        object_class, PROP_ACTION,
        g_param_spec_enum("action", NULL, NULL, GTK_TYPE_FILE_CHOOSER_ACTION,
                          GTK_FILE_CHOOSER_ACTION_OPEN, G_PARAM_READWRITE));
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("shell/path-button.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwPathButton, choose_button);
    gtk_widget_class_bind_template_child(widget_class, GwPathButton, clear_button);
    gtk_widget_class_bind_template_child(widget_class, GwPathButton, label);
    gtk_widget_class_bind_template_callback(widget_class, on_choose_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_clear_clicked);
}

static void gw_path_button_init(GwPathButton *button)
{
    gtk_widget_init_template(GTK_WIDGET(button));
}
