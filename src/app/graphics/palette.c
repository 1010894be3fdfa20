#include "app/graphics/palette.h"

#include "app/graphics/drawing.h"
#include "app/shell/workbench.h"
#include "assets/graphics/colors.h"
#include "chips/tms9918a.h"

#include <glib/gi18n.h>

#define COLUMNS 8
#define WORST_RANK 4
#define DOT_SIDE 3

struct _GwPalette {
    GtkBox parent_instance;

    GtkLabel *title;
    GtkLabel *name;
    GtkGrid *grid;
    GtkWidget *swatches[GW_N_COLORS];
    int ranks[GW_N_COLORS];
    int color;
    int partner;
};

G_DEFINE_TYPE(GwPalette, gw_palette, GTK_TYPE_BOX)

enum {
    PROP_TITLE = 1
};

static int color_of(GwPalette *palette, GtkWidget *swatch)
{
    int color = 0;

    while (palette->swatches[color] != swatch)
        color++;
    return color;
}

/* The better the pair, the more dots, which are in the other colour of the pair. */
static gboolean draw_swatch(GtkWidget *swatch, cairo_t *cr, GwPalette *palette)
{
    int color = color_of(palette, swatch);
    GwRect area = {0, 0, gtk_widget_get_allocated_width(swatch),
                   gtk_widget_get_allocated_height(swatch)};
    int dots = palette->ranks[color] ? WORST_RANK + 1 - palette->ranks[color] : 0;

    gw_draw_swatch(cr, area, color);
    gw_draw_set_color(cr, palette->partner, 1);
    for (int dot = 0; dot < dots; dot++) {
        int x = area.width / 2 - DOT_SIDE - 1 + dot % 2 * (DOT_SIDE + 2);
        int y = area.height / 2 - DOT_SIDE - 1 + dot / 2 * (DOT_SIDE + 2);

        cairo_rectangle(cr, x, y, DOT_SIDE, DOT_SIDE);
    }
    cairo_fill(cr);
    if (color == palette->color)
        gw_draw_outline(cr, area, FALSE);
    if (gtk_widget_has_visible_focus(swatch))
        gw_draw_outline(cr, (GwRect){3, 3, area.width - 6, area.height - 6}, TRUE);
    return TRUE;
}

static void on_toggled(GtkToggleButton *swatch, GwPalette *palette)
{
    int color = color_of(palette, GTK_WIDGET(swatch));

    if (!gtk_toggle_button_get_active(swatch) || color == palette->color)
        return;
    gw_palette_set_color(palette, color);
    g_signal_emit_by_name(palette, "changed");
}

int gw_palette_get_color(GwPalette *palette)
{
    return palette->color;
}

void gw_palette_set_color(GwPalette *palette, int color)
{
    palette->color = color;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(palette->swatches[color]), TRUE);
    gtk_label_set_text(palette->name, gw_tms9918a_color_name(color));
    gtk_widget_queue_draw(GTK_WIDGET(palette));
}

static char *describe(int color, int rank)
{
    static const char *const formats[] = {
        N_("%s: one of the most legible pairs"),
        N_("%s: a second-best pair"),
        N_("%s: a third-best pair"),
        N_("%s: a fourth-best pair"),
    };
    const char *name = gw_tms9918a_color_name(color);

    return rank == 0 ? g_strdup(name) : g_strdup_printf(_(formats[rank - 1]), name);
}

void gw_palette_mark_pairs(GwPalette *palette, int partner, gboolean partner_is_background)
{
    if (partner == palette->partner)
        return;
    palette->partner = partner;
    for (int color = 0; color < GW_N_COLORS; color++) {
        palette->ranks[color] = gw_color_pair_rank(
            partner_is_background ? gw_color_pair(color, partner) : gw_color_pair(partner, color));

        g_autofree char *tip = describe(color, palette->ranks[color]);
        gtk_widget_set_tooltip_text(palette->swatches[color], tip);
    }
    gtk_widget_queue_draw(GTK_WIDGET(palette));
}

static void gw_palette_set_property(GObject *object, guint id G_GNUC_UNUSED, const GValue *value,
                                    GParamSpec *spec G_GNUC_UNUSED)
{
    gtk_label_set_text(GW_PALETTE(object)->title, g_value_get_string(value));
    atk_object_set_name(gtk_widget_get_accessible(GTK_WIDGET(object)), g_value_get_string(value));
}

static void gw_palette_class_init(GwPaletteClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->set_property = gw_palette_set_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_TITLE,
        g_param_spec_string("title", NULL, NULL, "", G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
    g_signal_new("changed", GW_TYPE_PALETTE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    gtk_widget_class_set_template_from_resource(widget_class, GW_RESOURCE("graphics/palette.ui"));
    gtk_widget_class_bind_template_child(widget_class, GwPalette, title);
    gtk_widget_class_bind_template_child(widget_class, GwPalette, name);
    gtk_widget_class_bind_template_child(widget_class, GwPalette, grid);
}

static void gw_palette_init(GwPalette *palette)
{
    gtk_widget_init_template(GTK_WIDGET(palette));
    for (int color = 0; color < GW_N_COLORS; color++) {
        GtkWidget *swatch =
            g_object_new(GTK_TYPE_RADIO_BUTTON, "group", palette->swatches[0], "draw-indicator",
                         FALSE, "visible", TRUE, "focus-on-click", FALSE, "tooltip-text",
                         gw_tms9918a_color_name(color), NULL);

        palette->swatches[color] = swatch;
        atk_object_set_name(gtk_widget_get_accessible(swatch), gw_tms9918a_color_name(color));
        g_signal_connect(swatch, "draw", G_CALLBACK(draw_swatch), palette);
        g_signal_connect(swatch, "toggled", G_CALLBACK(on_toggled), palette);
        gtk_grid_attach(palette->grid, swatch, color % COLUMNS, color / COLUMNS, 1, 1);
    }
    gw_palette_set_color(palette, GW_COLOR_TRANSPARENT);
}
