#include "app/console/host-keys.h"

#define WITH_FCTN(key) (GW_KEY_BIT(GW_KEY_FCTN) | GW_KEY_BIT(key))

static const struct {
    unsigned keyval;
    GwKeySet keys;
    GwKeySet joystick;
} special_keys[] = {
    {GDK_KEY_Left, WITH_FCTN(GW_KEY_S), GW_KEY_BIT(GW_KEY_LEFT1)},
    {GDK_KEY_Right, WITH_FCTN(GW_KEY_D), GW_KEY_BIT(GW_KEY_RIGHT1)},
    {GDK_KEY_Up, WITH_FCTN(GW_KEY_E), GW_KEY_BIT(GW_KEY_UP1)},
    {GDK_KEY_Down, WITH_FCTN(GW_KEY_X), GW_KEY_BIT(GW_KEY_DOWN1)},
    {GDK_KEY_Tab, 0, GW_KEY_BIT(GW_KEY_FIRE1)},
    {GDK_KEY_BackSpace, WITH_FCTN(GW_KEY_S)},
    {GDK_KEY_Delete, WITH_FCTN(GW_KEY_1)},
    {GDK_KEY_Insert, WITH_FCTN(GW_KEY_2)},
    {GDK_KEY_Return, GW_KEY_BIT(GW_KEY_ENTER)},
    {GDK_KEY_KP_Enter, GW_KEY_BIT(GW_KEY_ENTER)},
    {GDK_KEY_Shift_L, GW_KEY_BIT(GW_KEY_SHIFT)},
    {GDK_KEY_Shift_R, GW_KEY_BIT(GW_KEY_SHIFT)},
    {GDK_KEY_Alt_L, GW_KEY_BIT(GW_KEY_FCTN)},
    {GDK_KEY_Alt_R, GW_KEY_BIT(GW_KEY_FCTN)},
    {GDK_KEY_Control_L, GW_KEY_BIT(GW_KEY_CTRL)},
    {GDK_KEY_Control_R, GW_KEY_BIT(GW_KEY_CTRL)},
};

GwKeySet gw_host_key_translate(const GdkEventKey *event, const char *arrows)
{
    for (size_t i = 0; i < G_N_ELEMENTS(special_keys); i++) {
        if (special_keys[i].keyval != event->keyval)
            continue;
        if (special_keys[i].joystick && g_str_equal(arrows, "joystick"))
            return special_keys[i].joystick;
        return special_keys[i].keys | (g_str_equal(arrows, "keys") ? 0 : special_keys[i].joystick);
    }
    GwKeySet keys = gw_keys_for_character(gdk_keyval_to_unicode(event->keyval));
    if (keys && event->state & GDK_MOD1_MASK)
        return (keys & ~GW_KEY_BIT(GW_KEY_SHIFT)) | GW_KEY_BIT(GW_KEY_FCTN);
    if (keys && event->state & GDK_CONTROL_MASK)
        return (keys & ~GW_KEY_BIT(GW_KEY_SHIFT)) | GW_KEY_BIT(GW_KEY_CTRL);
    return keys;
}
