#include "app/search/search-options.h"

#include "app/shell/workbench.h"

struct _GwSearchOptions {
    GtkBox parent_instance;
    GtkToggleButton *match_case, *whole_words, *regex;
};

G_DEFINE_FINAL_TYPE(GwSearchOptions, gw_search_options, GTK_TYPE_BOX)

GwSearchFlags gw_search_options_get_flags(GwSearchOptions *self)
{
    return (gtk_toggle_button_get_active(self->match_case) ? GW_SEARCH_MATCH_CASE : 0) |
           (gtk_toggle_button_get_active(self->whole_words) ? GW_SEARCH_WHOLE_WORDS : 0) |
           (gtk_toggle_button_get_active(self->regex) ? GW_SEARCH_REGEX : 0);
}

char *gw_search_options_quote(GwSearchOptions *self, const char *selection)
{
    if (!selection || !*selection || strchr(selection, '\n'))
        return NULL;
    return gtk_toggle_button_get_active(self->regex) ? g_regex_escape_string(selection, -1)
                                                     : g_strdup(selection);
}

void gw_search_mark_entry(GtkWidget *entry, const char *problem)
{
    GtkStyleContext *style = gtk_widget_get_style_context(entry);
    (problem ? gtk_style_context_add_class : gtk_style_context_remove_class)(style, "error");
    gtk_widget_set_tooltip_text(entry, problem);
}

static void on_toggled(GwSearchOptions *self)
{
    g_signal_emit_by_name(self, "changed");
}

static void gw_search_options_class_init(GwSearchOptionsClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget, GW_RESOURCE("editor/search-options.ui"));
    gtk_widget_class_bind_template_child(widget, GwSearchOptions, match_case);
    gtk_widget_class_bind_template_child(widget, GwSearchOptions, whole_words);
    gtk_widget_class_bind_template_child(widget, GwSearchOptions, regex);
    gtk_widget_class_bind_template_callback(widget, on_toggled);
    g_signal_new("changed", GW_TYPE_SEARCH_OPTIONS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void gw_search_options_init(GwSearchOptions *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
