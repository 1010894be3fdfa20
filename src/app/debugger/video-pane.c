/* The VDP's tables and registers, live, and what was last picked from them or from the picture. */
#include "app/debugger/origins.h"
#include "app/debugger/sheet-view.h"
#include "app/debugger/widgets.h"
#include "firmware/pad.h"

#include <glib/gi18n.h>

enum {
    MOTION_TABLE = 0x0780,
    EARLY_CLOCK = 0x80,
    SPRITE_PICTURE_COLUMN = 6,
};

/* As in the list of views. The first four are the sheets, in their order. */
typedef enum {
    PAGE_SPRITES = GW_SHEET_SPRITE_PATTERNS + 1,
    PAGE_REGISTERS,
    PAGE_PICKED,
} Page;

typedef struct {
    GwDebugView *view;
    GtkComboBox *pages;
    GtkStack *stack;
    GtkLabel *caption;
    GwSheetView *sheet;
    GtkListStore *sprites, *registers;
    GtkGrid *origins;
    GtkWidget *hint;
    char *picked;
} Pane;

static void free_pane(void *data)
{
    g_free(((Pane *)data)->picked);
    g_free(data);
}

static const GwTms9918a *vdp_of(const Pane *pane)
{
    return &gw_machine_console(gw_debug_view_machine(pane->view))->vdp;
}

static void describe_cell(Pane *pane)
{
    GwVideoItem item = gw_sheet_view_get_item(pane->sheet, vdp_of(pane));
    g_autofree char *text = gw_video_item_describe(vdp_of(pane), &item);
    gw_label_update(pane->caption, text);
}

static void show_sprite(Pane *pane, int number, bool moves)
{
    const GwTms9918a *vdp = vdp_of(pane);
    const uint8_t *sprite = vdp->ram + gw_video_sprite(vdp, number).position_address;
    const int8_t *motion = (const int8_t *)vdp->ram + MOTION_TABLE + 4 * number;
    g_autofree char *name = g_strdup_printf("%d", number);
    g_autofree char *y = g_strdup_printf("%d", sprite[0]);
    g_autofree char *x = g_strdup_printf(sprite[3] & EARLY_CLOCK ? "%d-32" : "%d", sprite[1]);
    g_autofree char *pattern = g_strdup_printf(">%02X", sprite[2]);
    g_autofree char *speed = moves ? g_strdup_printf("%+d, %+d", motion[0], motion[1]) : NULL;
    g_autoptr(GdkPixbuf) picture = gw_draw_sprite(vdp, number);
    GtkTreeIter iter =
        gw_table_set_row(pane->sprites, number, name, y, x, pattern,
                         gw_tms9918a_color_name(sprite[3] & 0xF), speed ? speed : "–", NULL);
    gtk_list_store_set(pane->sprites, &iter, SPRITE_PICTURE_COLUMN, picture, -1);
}

static void show_sprites(Pane *pane)
{
    const GwTms9918a *vdp = vdp_of(pane);
    int moving = gw_machine_peek(gw_debug_view_machine(pane->view), GW_SPACE_CPU, GW_PAD_MOTION);
    int count = 0;
    for (; count < GW_VDP_SPRITES &&
           vdp->ram[gw_video_sprite(vdp, count).position_address] != GW_VDP_LAST_SPRITE;
         count++)
        show_sprite(pane, count, count < moving);
    gw_table_set_length(pane->sprites, count);
    g_autofree char *text =
        g_strdup_printf(_("In the list: %d; in motion: %d"), count, MIN(moving, count));
    gw_label_update(pane->caption, text);
}

static void show_registers(Pane *pane)
{
    const GwTms9918a *vdp = vdp_of(pane);
    for (unsigned number = 0; number < GW_VDP_REGISTERS; number++) {
        g_autofree char *value = g_strdup_printf("VR%u >%02X", number, vdp->registers[number]);
        g_autofree char *meaning = gw_video_describe_register(vdp, number);
        gw_table_set_row(pane->registers, number, value, meaning, NULL);
    }
    g_autofree char *status = gw_video_describe_status(vdp);
    gw_label_update(pane->caption, status);
}

static void update(void *data)
{
    Pane *pane = data;
    int page = gtk_combo_box_get_active(pane->pages);
    if (page == PAGE_PICKED) {
        gtk_stack_set_visible_child_name(pane->stack, "picked");
        gw_label_update(pane->caption, pane->picked ? pane->picked : "");
    } else if (page == PAGE_SPRITES) {
        gtk_stack_set_visible_child_name(pane->stack, "sprites");
        show_sprites(pane);
    } else if (page == PAGE_REGISTERS) {
        gtk_stack_set_visible_child_name(pane->stack, "registers");
        show_registers(pane);
    } else {
        gtk_stack_set_visible_child_name(pane->stack, "sheet");
        gw_sheet_view_show(pane->sheet, vdp_of(pane), page);
        describe_cell(pane);
    }
}

static void set_picked(Pane *pane, const GwVideoItem *item)
{
    g_free(pane->picked);
    pane->picked = item ? gw_video_item_describe(vdp_of(pane), item) : NULL;
    gw_origins_show(pane->origins, pane->view, item);
    gtk_widget_set_visible(pane->hint, !item);
}

static void pick(Pane *pane, GwVideoItem item)
{
    if (!gw_debug_view_is_on(pane->view))
        return;
    set_picked(pane, &item);
    gtk_combo_box_set_active(pane->pages, PAGE_PICKED);
    gw_workbench_show_pane(gw_debug_view_workbench(pane->view), "video");
    update(pane);
}

static void on_cell_picked(Pane *pane)
{
    pick(pane, gw_sheet_view_get_item(pane->sheet, vdp_of(pane)));
}

static void on_sprite_activated(Pane *pane, GtkTreePath *path)
{
    pick(pane, gw_video_sprite(vdp_of(pane), gtk_tree_path_get_indices(path)[0]));
}

/* Showing a pane may move the focus, but the click was also meant to give the console the keys. */
static void on_picture_clicked(Pane *pane, int x, int y)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(gw_debug_view_workbench(pane->view)));
    GwVideoItem item;
    if (gw_video_item_at(vdp_of(pane), x, y, &item))
        pick(pane, item);
    if (focus)
        gtk_widget_grab_focus(focus);
}

static void on_started(Pane *pane)
{
    set_picked(pane, NULL);
}

void gw_video_pane_attach(GwDebugView *view)
{
    g_type_ensure(GW_TYPE_SHEET_VIEW);
    g_autoptr(GtkBuilder) builder = gw_debug_layout("video");
    Pane *pane = gw_debug_pane_data(builder, sizeof *pane, free_pane);
    *pane = (Pane){
        .view = view,
        .pages = gw_debug_part(builder, "video_pages"),
        .stack = gw_debug_part(builder, "stack"),
        .caption = gw_debug_part(builder, "video_caption"),
        .sheet = gw_debug_part(builder, "sheet"),
        .sprites = gw_debug_part(builder, "sprites"),
        .registers = gw_debug_part(builder, "registers"),
        .origins = gw_debug_part(builder, "origins"),
        .hint = gw_debug_part(builder, "hint"),
    };
    GwEmulator *emulator = gw_debug_view_emulator(view);
    g_signal_connect_swapped(pane->pages, "changed", G_CALLBACK(update), pane);
    g_signal_connect_swapped(pane->sheet, "pointed", G_CALLBACK(describe_cell), pane);
    g_signal_connect_swapped(pane->sheet, "picked", G_CALLBACK(on_cell_picked), pane);
    g_signal_connect_swapped(gw_debug_part(builder, "sprite_table"), "row-activated",
                             G_CALLBACK(on_sprite_activated), pane);
    g_signal_connect_swapped(emulator, "picture-clicked", G_CALLBACK(on_picture_clicked), pane);
    g_signal_connect_swapped(emulator, "started", G_CALLBACK(on_started), pane);
    GtkWidget *root = gw_debug_part(builder, "root");
    gw_debug_view_follow(view, root, update, pane);
    gw_workbench_add_pane(gw_debug_view_workbench(view), GW_DOCK_RIGHT, "video", _("Video"), root);
}
