#include "app/graphics/pointer.h"

void gw_pointer_click(const char *canvas, int x, int y, int button)
{
    GwCanvas *widget = gw_driver_find(canvas);
    GwPoint place = gw_canvas_locate(widget, (GwPoint){x, y});

    gw_driver_click_at(widget, place.x, place.y, button);
}

void gw_pointer_drag(const char *canvas, GwPoint from, GwPoint to)
{
    GwCanvas *widget = gw_driver_find(canvas);
    GwPoint start = gw_canvas_locate(widget, from), end = gw_canvas_locate(widget, to);

    gw_driver_drag(widget, start.x, start.y, end.x, end.y, 1);
}

void gw_pointer_push(const char *button)
{
    gw_driver_click(gw_driver_find(button));
}

void *gw_pointer_open(GwWorkbench *window, const char *name)
{
    GwDocument *document = gw_project_find_document(gw_workbench_get_project(window), name);

    g_assert_nonnull(gw_workbench_open(window, document));
    gw_driver_settle();
    return GW_IS_ASSET_DOCUMENT(document) ? gw_asset_document_get_asset(GW_ASSET_DOCUMENT(document))
                                          : NULL;
}
