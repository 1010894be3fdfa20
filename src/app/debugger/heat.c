#include "app/debugger/heat.h"

#include <glib/gi18n.h>
#include <math.h>

struct _GwHeatRenderer {
    GtkSourceGutterRendererText parent_instance;
    GHashTable *costs; /* the editor's line -> GwLineCost */
    uint64_t total, hottest;
    gint64 updated;
};

G_DEFINE_FINAL_TYPE(GwHeatRenderer, gw_heat_renderer, GTK_SOURCE_TYPE_GUTTER_RENDERER_TEXT)

static const GwLineCost *cost_at(GtkSourceGutterRenderer *renderer, const GtkTextIter *iter)
{
    return g_hash_table_lookup(GW_HEAT_RENDERER(renderer)->costs,
                               GINT_TO_POINTER(gtk_text_iter_get_line(iter) + 1));
}

static double share_of(GtkSourceGutterRenderer *renderer, const GwLineCost *cost)
{
    return 100.0 * (double)cost->cycles / (double)GW_HEAT_RENDERER(renderer)->total;
}

static void query_data(GtkSourceGutterRenderer *renderer, GtkTextIter *start,
                       GtkTextIter *end G_GNUC_UNUSED,
                       GtkSourceGutterRendererState state G_GNUC_UNUSED)
{
    const GwLineCost *cost = cost_at(renderer, start);
    GdkRGBA ink;
    GtkStyleContext *style =
        gtk_widget_get_style_context(GTK_WIDGET(gtk_source_gutter_renderer_get_view(renderer)));
    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &ink);
    g_autofree char *text =
        cost ? g_strdup_printf("<span color='%s'>%.1f%%</span>",
                               ink.green > 0.5 ? "white" : "black", share_of(renderer, cost))
             : NULL;
    double heat =
        cost ? sqrt((double)cost->cycles / (double)GW_HEAT_RENDERER(renderer)->hottest) : 0;
    GdkRGBA color = {1, 0.65 - 0.45 * heat, 0.1, 0.10 + 0.50 * heat};
    gtk_source_gutter_renderer_text_set_markup(GTK_SOURCE_GUTTER_RENDERER_TEXT(renderer),
                                               text ? text : "", -1);
    gtk_source_gutter_renderer_set_background(renderer, cost ? &color : NULL);
}

static gboolean query_tooltip(GtkSourceGutterRenderer *renderer, GtkTextIter *iter,
                              GdkRectangle *area G_GNUC_UNUSED, int x G_GNUC_UNUSED,
                              int y G_GNUC_UNUSED, GtkTooltip *tooltip)
{
    const GwLineCost *cost = cost_at(renderer, iter);
    if (!cost)
        return FALSE;
    g_autofree char *text = g_strdup_printf(
        _("Cycles: %llu\nRuns: %llu\nShare of a frame: %.1f%%"), (unsigned long long)cost->cycles,
        (unsigned long long)cost->runs, share_of(renderer, cost));
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void read_costs(GwHeatRenderer *heat, GwDebugView *view, const char *file)
{
    g_autoptr(GArray) lines = gw_profile_lines(gw_debugger_profile(gw_debug_view_debugger(view)),
                                               gw_debug_view_info(view));
    g_hash_table_remove_all(heat->costs);
    heat->hottest = 1;
    for (unsigned i = 0; i < lines->len; i++) {
        const GwLineCost *cost = &g_array_index(lines, GwLineCost, i);
        heat->hottest = MAX(heat->hottest, cost->cycles);
        if (cost->cycles > 0 && g_str_equal(cost->file, file))
            g_hash_table_insert(heat->costs,
                                GUINT_TO_POINTER(gw_debug_view_editor_line(view, file, cost->line)),
                                g_memdup2(cost, sizeof *cost));
    }
}

void gw_heat_renderer_update(GwHeatRenderer *renderer, GwDebugView *view, const char *file)
{
    GtkSourceGutterRenderer *column = GTK_SOURCE_GUTTER_RENDERER(renderer);
    GwDebugger *debugger = gw_debug_view_debugger(view);
    uint64_t total = gw_profile_total_cycles(gw_debugger_profile(debugger));
    gboolean shows = total > 0 && gw_debugger_is_profiling(debugger);
    gtk_source_gutter_renderer_set_visible(column, shows);
    gint64 now = g_get_monotonic_time();
    if (!shows || (!gw_debug_view_is_paused(view) && now - renderer->updated < G_USEC_PER_SEC))
        return;
    renderer->updated = now;
    renderer->total = total;
    read_costs(renderer, view, file);
    int width;
    gtk_source_gutter_renderer_text_measure(GTK_SOURCE_GUTTER_RENDERER_TEXT(renderer), "100.0%",
                                            &width, NULL);
    gtk_source_gutter_renderer_set_size(column, width);
    gtk_source_gutter_renderer_queue_draw(column);
}

static void gw_heat_renderer_finalize(GObject *object)
{
    g_hash_table_unref(GW_HEAT_RENDERER(object)->costs);
    G_OBJECT_CLASS(gw_heat_renderer_parent_class)->finalize(object);
}

static void gw_heat_renderer_class_init(GwHeatRendererClass *class)
{
    G_OBJECT_CLASS(class)->finalize = gw_heat_renderer_finalize;
    GTK_SOURCE_GUTTER_RENDERER_CLASS(class)->query_data = query_data;
    GTK_SOURCE_GUTTER_RENDERER_CLASS(class)->query_tooltip = query_tooltip;
}

static void gw_heat_renderer_init(GwHeatRenderer *renderer)
{
    renderer->costs = g_hash_table_new_full(NULL, NULL, NULL, g_free);
}

GtkSourceGutterRenderer *gw_heat_renderer_new(void)
{
    return g_object_new(GW_TYPE_HEAT_RENDERER, "visible", FALSE, "xalign", 1.0, "yalign", 0.5,
                        "xpad", 3, NULL);
}
