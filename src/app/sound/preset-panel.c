#include "app/sound/preset-panel.h"

#include "app/shell/workbench.h"
#include "assets/sound/presets.h"

#include <glib/gi18n.h>

struct _GwPresetPanel {
    GtkGrid parent_instance;

    GwSoundSession *session;
    bool is_updating;

    GtkComboBoxText *presets;
    GtkRange *sliders[GW_SLIDERS];
};

G_DEFINE_FINAL_TYPE(GwPresetPanel, gw_preset_panel, GTK_TYPE_GRID)

static const char *const slider_ids[GW_SLIDERS] = {"pitch", "sweep", "length", "decay", "wobble"};

/* Once the curves have been drawn on, a slider would wipe that out, so it no longer moves. */
static void update(GwPresetPanel *panel)
{
    const GwScore *score = gw_sound_session_score(panel->session);
    bool follows_recipe = score->is_effect && gw_score_matches_recipe(score);
    panel->is_updating = true;
    gtk_combo_box_set_active(GTK_COMBO_BOX(panel->presets),
                             follows_recipe ? score->recipe.preset + 1 : 0);
    for (int slider = 0; slider < GW_SLIDERS; slider++) {
        gtk_range_set_value(panel->sliders[slider], score->recipe.sliders[slider]);
        gtk_widget_set_sensitive(GTK_WIDGET(panel->sliders[slider]), follows_recipe);
    }
    panel->is_updating = false;
}

static void follow(GwPresetPanel *panel, const GwRecipe *recipe, const char *undo_key)
{
    GwSoundSession *session = panel->session;
    GwScore *score = gw_sound_session_score(session);
    gw_score_follow_recipe(score, recipe);
    session->voice = score->notes[2]->len > 0 ? 2 : GW_NOISE;
    session->cursor = 0;
    gw_sound_session_commit(session, undo_key);
    g_signal_emit_by_name(session, "replaced");
    gw_sound_session_play(session, 0);
}

static void on_preset_chosen(GwPresetPanel *panel)
{
    int preset = gtk_combo_box_get_active(GTK_COMBO_BOX(panel->presets)) - 1;
    if (panel->is_updating || preset < 0)
        return;
    GwRecipe recipe = gw_preset_get_recipe(preset);
    follow(panel, &recipe, NULL);
}

static void on_slider_moved(GwPresetPanel *panel, GtkRange *range)
{
    if (panel->is_updating)
        return;
    GwRecipe recipe = gw_sound_session_score(panel->session)->recipe;
    for (int slider = 0; slider < GW_SLIDERS; slider++) {
        if (panel->sliders[slider] != range)
            continue;
        recipe.sliders[slider] = (int)gtk_range_get_value(range);
        follow(panel, &recipe, slider_ids[slider]);
    }
}

static void gw_preset_panel_dispose(GObject *object)
{
    GwPresetPanel *panel = GW_PRESET_PANEL(object);
    panel->is_updating = true;
    if (panel->session)
        g_signal_handlers_disconnect_by_data(panel->session, panel);
    g_clear_object(&panel->session);
    G_OBJECT_CLASS(gw_preset_panel_parent_class)->dispose(object);
}

static void gw_preset_panel_class_init(GwPresetPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = gw_preset_panel_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("sound/preset-panel.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwPresetPanel, presets);
    for (int slider = 0; slider < GW_SLIDERS; slider++)
        gtk_widget_class_bind_template_child_full(widget_class, slider_ids[slider], FALSE,
                                                  G_STRUCT_OFFSET(GwPresetPanel, sliders) +
                                                      slider * (gssize)sizeof(GtkRange *));
    gtk_widget_class_bind_template_callback(widget_class, on_preset_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_slider_moved);
}

static void gw_preset_panel_init(GwPresetPanel *panel)
{
    gtk_widget_init_template(GTK_WIDGET(panel));
    gtk_combo_box_text_append_text(panel->presets, _("Freehand"));
    for (int preset = 0; preset < gw_preset_count(); preset++)
        gtk_combo_box_text_append(panel->presets, gw_preset_get_id(preset),
                                  gw_preset_get_title(preset));
}

void gw_preset_panel_attach(GwPresetPanel *panel, GwSoundSession *session)
{
    panel->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(update), panel, G_CONNECT_SWAPPED);
    update(panel);
}
