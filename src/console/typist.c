#include "console/typist.h"

#define MODIFIERS (GW_KEY_BIT(GW_KEY_SHIFT) | GW_KEY_BIT(GW_KEY_FCTN) | GW_KEY_BIT(GW_KEY_CTRL))
#define JOYSTICKS (~(GW_KEY_BIT(GW_KEY_FIRE1) - 1))

enum {
    SHORTEST_STROKE = 3, /* frames */
    SHORTEST_GAP = 2,
    MOST_WAITING = 256,
};

typedef struct {
    unsigned id;
    GwKeySet keys; /* none for a release */
    unsigned frames;
} Stroke;

struct GwTypist {
    GArray *waiting; /* presses and releases, oldest first */
    GArray *down;
    unsigned frames_since_release;
};

GwTypist *gw_typist_new(void)
{
    GwTypist *typist = g_new(GwTypist, 1);
    *typist = (GwTypist){g_array_new(FALSE, FALSE, sizeof(Stroke)),
                         g_array_new(FALSE, FALSE, sizeof(Stroke)), SHORTEST_GAP};
    return typist;
}

void gw_typist_free(GwTypist *typist)
{
    g_array_unref(typist->waiting);
    g_array_unref(typist->down);
    g_free(typist);
}

static int find_last(const GArray *strokes, unsigned id)
{
    int index = (int)strokes->len - 1;
    while (index >= 0 && g_array_index(strokes, Stroke, index).id != id)
        index--;
    return index;
}

static bool will_be_down(const GwTypist *typist, unsigned id)
{
    int index = find_last(typist->waiting, id);
    return index >= 0 ? g_array_index(typist->waiting, Stroke, index).keys != 0
                      : find_last(typist->down, id) >= 0;
}

void gw_typist_press(GwTypist *typist, unsigned id, GwKeySet keys)
{
    Stroke press = {id, keys};
    if (keys && typist->waiting->len < MOST_WAITING && !will_be_down(typist, id))
        g_array_append_val(typist->waiting, press);
}

void gw_typist_release(GwTypist *typist, unsigned id)
{
    Stroke release = {id};
    if (will_be_down(typist, id))
        g_array_append_val(typist->waiting, release);
}

void gw_typist_release_all(GwTypist *typist)
{
    g_array_set_size(typist->waiting, 0);
    g_array_set_size(typist->down, 0);
}

static bool types_a_character(GwKeySet keys)
{
    return keys & ~(MODIFIERS | JOYSTICKS);
}

static bool is_young(const Stroke *stroke)
{
    return stroke->keys & ~MODIFIERS && stroke->frames < SHORTEST_STROKE;
}

/* A joystick never waits. */
static bool may_press(const GwTypist *typist, GwKeySet keys)
{
    if (keys & JOYSTICKS || !types_a_character(keys))
        return true;
    for (unsigned i = 0; i < typist->down->len; i++) {
        const Stroke *stroke = &g_array_index(typist->down, Stroke, i);
        if (types_a_character(stroke->keys) && is_young(stroke))
            return false;
    }
    return typist->frames_since_release >= SHORTEST_GAP;
}

static bool take(GwTypist *typist, const Stroke *event)
{
    if (event->keys) {
        if (!may_press(typist, event->keys))
            return false;
        g_array_append_vals(typist->down, event, 1);
        return true;
    }
    int index = find_last(typist->down, event->id);
    const Stroke *stroke = &g_array_index(typist->down, Stroke, index);
    if (is_young(stroke))
        return false;
    bool ends_frame = stroke->keys & ~MODIFIERS;
    g_array_remove_index(typist->down, index);
    if (ends_frame)
        typist->frames_since_release = 0;
    return true;
}

GwKeySet gw_typist_next_frame(GwTypist *typist)
{
    GwKeySet released = 0;
    while (typist->waiting->len > 0) {
        const Stroke *event = &g_array_index(typist->waiting, Stroke, 0);
        int index = find_last(typist->down, event->id);
        if (event->keys & released & ~MODIFIERS)
            break; /* a key that comes straight back must be seen up first */
        GwKeySet held = index >= 0 ? g_array_index(typist->down, Stroke, index).keys : 0;
        if (!take(typist, event))
            break;
        released |= held;
        g_array_remove_index(typist->waiting, 0);
    }

    GwKeySet keys = 0, newest_character = 0;
    for (unsigned i = 0; i < typist->down->len; i++) {
        Stroke *stroke = &g_array_index(typist->down, Stroke, i);
        keys |= stroke->keys;
        if (types_a_character(stroke->keys))
            newest_character = stroke->keys;
        stroke->frames = MIN(stroke->frames + 1, SHORTEST_STROKE);
    }
    typist->frames_since_release = MIN(typist->frames_since_release + 1, SHORTEST_GAP);
    return newest_character ? (keys & ~MODIFIERS) | newest_character : keys;
}
