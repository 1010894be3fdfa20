#include "app/shell/choice-button.h"

struct _GwChoiceButton {
    GtkToggleButton parent_instance;
};

G_DEFINE_FINAL_TYPE(GwChoiceButton, gw_choice_button, GTK_TYPE_TOGGLE_BUTTON)

static gboolean is_chosen(GtkActionable *button)
{
    g_auto(GStrv) parts = g_strsplit(gtk_actionable_get_action_name(button), ".", 2);
    GActionGroup *group = gtk_widget_get_action_group(GTK_WIDGET(button), parts[0]);
    g_autoptr(GVariant) state = group ? g_action_group_get_action_state(group, parts[1]) : NULL;

    return state && g_variant_equal(state, gtk_actionable_get_action_target_value(button));
}

/* Every change of a toggle button goes through here, those that follow the action too. */
static void gw_choice_button_clicked(GtkButton *button)
{
    if (!gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)) ||
        !is_chosen(GTK_ACTIONABLE(button)))
        GTK_BUTTON_CLASS(gw_choice_button_parent_class)->clicked(button);
}

static void gw_choice_button_class_init(GwChoiceButtonClass *class)
{
    GTK_BUTTON_CLASS(class)->clicked = gw_choice_button_clicked;
}

static void gw_choice_button_init(GwChoiceButton *button G_GNUC_UNUSED)
{
}
