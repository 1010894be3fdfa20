/* The card that describes what is under the pointer, or at the cursor. */
#include "app/editor/source-editor-private.h"

#include "chips/tms9918a.h"
#include "language/hover.h"

#include <glib/gi18n.h>

enum {
    CARD_WIDTH_CHARS = 60,
    PICTURE_SIZE = 128,
};

static void add_label(GtkWidget *card, const char *text, const char *style_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                                    CARD_WIDTH_CHARS, "visible", TRUE, NULL);
    if (style_class)
        gtk_style_context_add_class(gtk_widget_get_style_context(label), style_class);
    gtk_container_add(GTK_CONTAINER(card), label);
}

/* Transparent pixels show a grey chequerboard, on which black and white both stand out. */
static GdkPixbuf *draw_picture(const GwThumbnail *thumbnail)
{
    int scale = CLAMP(PICTURE_SIZE / MAX(thumbnail->height, thumbnail->width / 2), 1, 8);
    int width = thumbnail->width * scale, height = thumbnail->height * scale;
    GdkPixbuf *picture = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, width, height);
    for (int y = 0; y < height; y++) {
        guchar *out = gdk_pixbuf_get_pixels(picture) + y * gdk_pixbuf_get_rowstride(picture);
        for (int x = 0; x < width; x++) {
            int colour = thumbnail->pixels[y / scale * thumbnail->width + x / scale] & 0xF;
            guint32 rgb = colour                ? gw_tms9918a_color_rgb(colour)
                          : (x / 8 + y / 8) % 2 ? 0x606060
                                                : 0x707070;
            *out++ = rgb >> 16;
            *out++ = rgb >> 8;
            *out++ = rgb;
        }
    }
    return picture;
}

static void add_picture(GtkWidget *card, GwAsset *asset)
{
    g_autofree GwThumbnail *thumbnail = gw_asset_draw_thumbnail(asset);
    if (!thumbnail || thumbnail->width <= 0 || thumbnail->height <= 0)
        return;
    g_autoptr(GdkPixbuf) picture = draw_picture(thumbnail);
    GtkWidget *image = g_object_new(GTK_TYPE_IMAGE, "pixbuf", picture, "halign", GTK_ALIGN_START,
                                    "name", "asset-picture", "visible", TRUE, NULL);
    atk_object_set_name(gtk_widget_get_accessible(image), gw_asset_get_label(asset));
    gtk_container_add(GTK_CONTAINER(card), image);
}

static void add_problems(GwSourceEditor *self, GtkWidget *card, GwTextPosition position)
{
    guint count;
    const GwProblem *problems = gw_problem_gutter_find(self->problems, position.line, &count);
    for (guint i = 0; i < count; i++) {
        if (problems[i].start <= (guint)position.index && (guint)position.index <= problems[i].end)
            add_label(card, problems[i].text, "hover-problem");
    }
}

static void add_hover(GwSourceEditor *self, GtkWidget *card, const GwHover *hover, int line)
{
    if (hover->title)
        add_label(card, hover->title, "hover-title");
    for (guint i = 0; i < hover->lines->len; i++)
        add_label(card, hover->lines->pdata[i], NULL);
    if (hover->asset)
        add_picture(card, hover->asset);
    for (guint i = 0; hover->is_operand && i < self->hover_sources->len; i++) {
        const GwHoverSource *source = &g_array_index(self->hover_sources, GwHoverSource, i);
        g_autofree char *text = source->func(self, hover->word, line + 1, source->data);
        if (text)
            add_label(card, text, "hover-title");
    }
}

/* A new reference, or NULL if there is nothing to say. */
static GtkWidget *make_card(GwSourceEditor *self, GwTextPosition position)
{
    GtkWidget *card = g_object_ref_sink(gtk_box_new(GTK_ORIENTATION_VERTICAL, 3));
    gtk_widget_set_name(card, "hover-card");
    gtk_widget_show(card);
    add_problems(self, card, position);
    g_autoptr(GwHover) hover = gw_hover_new(self->file, position);
    if (hover)
        add_hover(self, card, hover, position.line);
    g_autoptr(GList) parts = gtk_container_get_children(GTK_CONTAINER(card));
    if (!parts)
        g_clear_object(&card);
    return card;
}

static gboolean ends_name(gunichar character, void *unused G_GNUC_UNUSED)
{
    return !g_unichar_isalnum(character) && character != '_';
}

/* Without an area of its own, the next word's card would show where this one's was. */
static void tie_to_word(GtkTextView *view, GtkTooltip *tooltip, const GtkTextIter *iter)
{
    GtkTextIter start = *iter, end = *iter;
    if (!ends_name(gtk_text_iter_get_char(iter), NULL)) {
        if (gtk_text_iter_backward_find_char(&start, ends_name, NULL, NULL))
            gtk_text_iter_forward_char(&start);
        gtk_text_iter_forward_find_char(&end, ends_name, NULL, NULL);
        gtk_text_iter_backward_char(&end);
    }
    GdkRectangle area, last;
    gtk_text_view_get_iter_location(view, &start, &area);
    gtk_text_view_get_iter_location(view, &end, &last);
    gdk_rectangle_union(&area, &last, &area);
    gtk_text_view_buffer_to_window_coords(view, GTK_TEXT_WINDOW_WIDGET, area.x, area.y, &area.x,
                                          &area.y);
    gtk_tooltip_set_tip_area(tooltip, &area);
}

static gboolean on_query_tooltip(GwSourceEditor *self, int x, int y, gboolean is_keyboard,
                                 GtkTooltip *tooltip)
{
    GtkTextIter iter = gw_iter_at_cursor(GTK_TEXT_BUFFER(self->buffer));
    if (!is_keyboard) {
        if (x < gtk_text_view_get_border_window_size(self->view, GTK_TEXT_WINDOW_LEFT))
            return FALSE;
        gtk_text_view_window_to_buffer_coords(self->view, GTK_TEXT_WINDOW_WIDGET, x, y, &x, &y);
        if (!gtk_text_view_get_iter_at_position(self->view, &iter, NULL, x, y) ||
            gtk_text_iter_ends_line(&iter))
            return FALSE;
    }
    g_autoptr(GtkWidget) card = make_card(self, gw_position_from_iter(&iter));
    if (!card)
        return FALSE;
    gtk_tooltip_set_custom(tooltip, card);
    tie_to_word(self->view, tooltip, &iter);
    return TRUE;
}

void gw_source_editor_describe_cursor(GwSourceEditor *self)
{
    g_autoptr(GtkWidget) card = make_card(self, gw_source_editor_get_position(self));
    if (!card) {
        gw_source_editor_tell(self, _("Nothing is known about the text at the cursor."));
        return;
    }
    GtkWidget *popover = gtk_popover_new(NULL);
    gtk_container_set_border_width(GTK_CONTAINER(popover), 10);
    gtk_container_add(GTK_CONTAINER(popover), card);
    gw_source_editor_pop_up(self, GTK_POPOVER(popover));
}

void gw_source_editor_init_hover(GwSourceEditor *self)
{
    gtk_widget_set_has_tooltip(GTK_WIDGET(self->view), TRUE);
    g_signal_connect_swapped(self->view, "query-tooltip", G_CALLBACK(on_query_tooltip), self);
}
