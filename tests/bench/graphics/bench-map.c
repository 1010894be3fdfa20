/* The processor time of one frame while drawing on a map of 256x192 cells: a pointer event that
 * paints, the edit of the model, and a repaint of the whole canvas. 16.7 ms is 60 frames a second.
 */
#include "app/graphics/graphics-editor.h"
#include "graphics/rig.h"
#include "support/driver.h"

#include <time.h>

#define FRAMES 300

static double thread_milliseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static void send_pointer(GtkWidget *canvas, GdkEventType type, int x, int y)
{
    g_autoptr(GdkEvent) event = gdk_event_new(type);

    event->any.window = g_object_ref(gtk_widget_get_window(canvas));
    if (type == GDK_MOTION_NOTIFY) {
        event->motion.x = x;
        event->motion.y = y;
    } else {
        event->button.x = x;
        event->button.y = y;
        event->button.button = GDK_BUTTON_PRIMARY;
    }
    gtk_widget_event(canvas, event);
}

static void measure(GtkWidget *canvas, double zoom)
{
    int width = gtk_widget_get_allocated_width(canvas);
    int height = gtk_widget_get_allocated_height(canvas);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(surface);
    double start = thread_milliseconds();

    gw_canvas_set_zoom(GW_CANVAS(canvas), zoom);
    send_pointer(canvas, GDK_BUTTON_PRESS, width / 2, height / 2);
    for (int frame = 0; frame < FRAMES; frame++) {
        send_pointer(canvas, GDK_MOTION_NOTIFY, frame * 37 % width, frame * 23 % height);
        gtk_widget_draw(canvas, cr);
    }

    double dragged = thread_milliseconds();
    send_pointer(canvas, GDK_BUTTON_RELEASE, 0, 0);
    gtk_widget_draw(canvas, cr);
    g_print("map of 256x192 cells on %dx%d pixels at zoom %g: %.1f ms a frame, %.1f ms to end a "
            "stroke\n",
            width, height, zoom, (dragged - start) / FRAMES, thread_milliseconds() - dragged);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

int main(int argc, char **argv)
{
    gw_driver_init(&argc, &argv);

    g_autoptr(GwTestFolder) folder = gw_test_folder_new();
    gw_rig_write_project(folder, "main.gpl");
    gw_test_write(folder, "main.gpl", "START  B    START\n");

    g_autoptr(GwDrivenWindow) window = gw_driver_open(folder);
    GwDocument *document =
        gw_project_find_document(gw_workbench_get_project(window), "title.screen");
    GwScreenAsset *map = GW_SCREEN_ASSET(gw_asset_document_get_asset(GW_ASSET_DOCUMENT(document)));
    gw_screen_resize(map, 256, 192, NULL);
    for (int i = 0; i < 256 * 192; i++)
        map->cells->cells[i] = ' ' + i * 7 % 61;
    gw_asset_commit(GW_ASSET(map));

    GwCanvas *canvas = gw_graphics_editor_get_canvas(gw_workbench_open(window, document));
    gw_driver_settle();
    for (int zoom = 1; zoom <= 16; zoom *= 2)
        measure(GTK_WIDGET(canvas), zoom / 4.0);
    return 0;
}
