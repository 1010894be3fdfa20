#include "app/console/television.h"

#include "app/console/host-keys.h"
#include "chips/tms9918a.h"

enum {
    PIXELS = GW_SCREEN_WIDTH * GW_SCREEN_HEIGHT,
    BLACK = 1,
    FOCUS_LINE = 2
};

struct _GwTelevision {
    GtkDrawingArea parent_instance;
    GwEmulator *emulator;
    GSettings *preferences;

    uint8_t shown[PIXELS];
    uint8_t backdrop;
    cairo_surface_t *surface;
};

G_DEFINE_FINAL_TYPE(GwTelevision, gw_television, GTK_TYPE_DRAWING_AREA)

/* In the display's own pixels, of which a high-resolution one has several to a point. */
typedef struct {
    int x, y, scale;
} Placement;

static Placement place_picture(GtkWidget *widget)
{
    int density = gtk_widget_get_scale_factor(widget);
    int width = gtk_widget_get_allocated_width(widget) * density;
    int height = gtk_widget_get_allocated_height(widget) * density;
    int scale = MAX(1, MIN(width / GW_SCREEN_WIDTH, height / GW_SCREEN_HEIGHT));
    return (Placement){(width - scale * GW_SCREEN_WIDTH) / 2,
                       (height - scale * GW_SCREEN_HEIGHT) / 2, scale};
}

static void take_picture(GwTelevision *television)
{
    const uint8_t *picture = gw_emulator_get_picture(television->emulator);
    uint8_t backdrop = gw_emulator_get_backdrop(television->emulator);
    if (backdrop == television->backdrop && memcmp(picture, television->shown, PIXELS) == 0)
        return;
    television->backdrop = backdrop;
    memcpy(television->shown, picture, PIXELS);

    uint32_t palette[16];
    for (unsigned color = 0; color < G_N_ELEMENTS(palette); color++)
        palette[color] = gw_tms9918a_color_rgb(color);
    cairo_surface_flush(television->surface);
    uint32_t *pixels = (uint32_t *)cairo_image_surface_get_data(television->surface);
    for (int i = 0; i < PIXELS; i++)
        pixels[i] = palette[picture[i] & 0x0F];
    cairo_surface_mark_dirty(television->surface);
    gtk_widget_queue_draw(GTK_WIDGET(television));
}

static void draw_focus(GtkWidget *widget, cairo_t *cr)
{
    GdkRGBA accent = {0.2, 0.5, 0.9, 1};
    gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), "theme_selected_bg_color",
                                   &accent);
    gdk_cairo_set_source_rgba(cr, &accent);
    cairo_set_line_width(cr, 2 * FOCUS_LINE);
    cairo_rectangle(cr, 0, 0, gtk_widget_get_allocated_width(widget),
                    gtk_widget_get_allocated_height(widget));
    cairo_stroke(cr);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    GwTelevision *television = GW_TELEVISION(widget);
    uint32_t rgb = gw_tms9918a_color_rgb(television->backdrop);
    cairo_set_source_rgb(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0);
    cairo_paint(cr);
    if (gtk_widget_has_focus(widget) && GTK_IS_APPLICATION_WINDOW(gtk_widget_get_toplevel(widget)))
        draw_focus(widget, cr);

    Placement place = place_picture(widget);
    double point = 1.0 / gtk_widget_get_scale_factor(widget);
    cairo_translate(cr, place.x * point, place.y * point);
    cairo_scale(cr, place.scale * point, place.scale * point);
    cairo_set_source_surface(cr, television->surface, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_rectangle(cr, 0, 0, GW_SCREEN_WIDTH, GW_SCREEN_HEIGHT);
    cairo_fill(cr);
    return GDK_EVENT_PROPAGATE;
}

static gboolean press_button(GtkWidget *widget, GdkEventButton *event)
{
    Placement place = place_picture(widget);
    int density = gtk_widget_get_scale_factor(widget);
    int x = (int)(event->x * density) - place.x, y = (int)(event->y * density) - place.y;
    gtk_widget_grab_focus(widget);
    if (event->type == GDK_BUTTON_PRESS && x >= 0 && x / place.scale < GW_SCREEN_WIDTH && y >= 0 &&
        y / place.scale < GW_SCREEN_HEIGHT)
        g_signal_emit_by_name(GW_TELEVISION(widget)->emulator, "picture-clicked", x / place.scale,
                              y / place.scale, event->button);
    return GDK_EVENT_STOP;
}

/* Few programs use CTRL, so Ctrl+S goes on saving. */
static gboolean is_shortcut(const GdkEventKey *event)
{
    if (!(event->state & GDK_CONTROL_MASK) || event->is_modifier)
        return FALSE;
    g_autofree char *name =
        gtk_accelerator_name(event->keyval, event->state & gtk_accelerator_get_default_mod_mask());
    g_auto(GStrv) actions =
        gtk_application_get_actions_for_accel(GTK_APPLICATION(g_application_get_default()), name);
    return actions[0] != NULL;
}

static gboolean press_key(GtkWidget *widget, GdkEventKey *event)
{
    GwTelevision *television = GW_TELEVISION(widget);
    if (event->keyval == GDK_KEY_Escape) {
        g_signal_emit_by_name(television, "escaped");
        return GDK_EVENT_STOP;
    }
    g_autofree char *arrows = g_settings_get_string(television->preferences, "arrow-keys");
    GwKeySet keys = gw_host_key_translate(event, arrows);
    if (!keys || is_shortcut(event) ||
        gw_emulator_get_state(television->emulator) == GW_EMULATOR_OFF)
        return GDK_EVENT_PROPAGATE;
    gw_typist_press(gw_emulator_get_typist(television->emulator), event->hardware_keycode, keys);
    return GDK_EVENT_STOP;
}

static gboolean release_key(GtkWidget *widget, GdkEventKey *event)
{
    gw_typist_release(gw_emulator_get_typist(GW_TELEVISION(widget)->emulator),
                      event->hardware_keycode);
    return GDK_EVENT_PROPAGATE;
}

static gboolean lose_focus(GtkWidget *widget, GdkEventFocus *event)
{
    gw_typist_release_all(gw_emulator_get_typist(GW_TELEVISION(widget)->emulator));
    return GTK_WIDGET_CLASS(gw_television_parent_class)->focus_out_event(widget, event);
}

static void gw_television_finalize(GObject *object)
{
    GwTelevision *television = GW_TELEVISION(object);
    cairo_surface_destroy(television->surface);
    g_clear_object(&television->emulator);
    g_clear_object(&television->preferences);
    G_OBJECT_CLASS(gw_television_parent_class)->finalize(object);
}

static void gw_television_class_init(GwTelevisionClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = gw_television_finalize;
    widget_class->draw = draw;
    widget_class->button_press_event = press_button;
    widget_class->key_press_event = press_key;
    widget_class->key_release_event = release_key;
    widget_class->focus_out_event = lose_focus;
    g_signal_new("escaped", GW_TYPE_TELEVISION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void gw_television_init(GwTelevision *television)
{
    GtkWidget *widget = GTK_WIDGET(television);
    television->surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, GW_SCREEN_WIDTH, GW_SCREEN_HEIGHT);
    television->backdrop = BLACK;
    gtk_widget_set_can_focus(widget, TRUE);
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK);
    gtk_widget_set_size_request(widget, GW_SCREEN_WIDTH, GW_SCREEN_HEIGHT);
}

void gw_television_connect(GwTelevision *television, GwEmulator *emulator, GSettings *preferences)
{
    television->emulator = g_object_ref(emulator);
    television->preferences = g_object_ref(preferences);
    g_signal_connect_object(emulator, "updated", G_CALLBACK(take_picture), television,
                            G_CONNECT_SWAPPED);
    take_picture(television);
}
