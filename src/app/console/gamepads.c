#include "app/console/gamepads.h"

#include <SDL.h>

enum {
    JOYSTICKS = 2,
    DEAD_ZONE = 12000,
};

struct GwGamepads {
    bool is_started;
    int device_count;
    SDL_GameController *controllers[JOYSTICKS];
};

GwGamepads *gw_gamepads_new(void)
{
    GwGamepads *gamepads = g_new0(GwGamepads, 1);
    /* SDL has no window here, and must leave Ctrl+C to the program. */
    SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    gamepads->is_started = SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) == 0;
    if (gamepads->is_started) {
        SDL_JoystickEventState(SDL_IGNORE);
        SDL_GameControllerEventState(SDL_IGNORE);
    }
    return gamepads;
}

static void close_all(GwGamepads *gamepads)
{
    for (int i = 0; i < JOYSTICKS; i++)
        g_clear_pointer(&gamepads->controllers[i], SDL_GameControllerClose);
}

void gw_gamepads_free(GwGamepads *gamepads)
{
    close_all(gamepads);
    if (gamepads->is_started)
        SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER);
    g_free(gamepads);
}

static void open_all(GwGamepads *gamepads)
{
    close_all(gamepads);
    gamepads->device_count = SDL_NumJoysticks();
    for (int device = 0, count = 0; device < gamepads->device_count && count < JOYSTICKS;
         device++) {
        if (SDL_IsGameController(device))
            gamepads->controllers[count++] = SDL_GameControllerOpen(device);
    }
}

static GwKeySet read_as_first_joystick(SDL_GameController *controller)
{
    static const struct {
        SDL_GameControllerButton button;
        GwKey key;
    } buttons[] = {
        {SDL_CONTROLLER_BUTTON_DPAD_LEFT, GW_KEY_LEFT1},
        {SDL_CONTROLLER_BUTTON_DPAD_RIGHT, GW_KEY_RIGHT1},
        {SDL_CONTROLLER_BUTTON_DPAD_UP, GW_KEY_UP1},
        {SDL_CONTROLLER_BUTTON_DPAD_DOWN, GW_KEY_DOWN1},
        {SDL_CONTROLLER_BUTTON_A, GW_KEY_FIRE1},
        {SDL_CONTROLLER_BUTTON_B, GW_KEY_FIRE1},
        {SDL_CONTROLLER_BUTTON_X, GW_KEY_FIRE1},
        {SDL_CONTROLLER_BUTTON_Y, GW_KEY_FIRE1},
    };
    GwKeySet keys = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++) {
        if (SDL_GameControllerGetButton(controller, buttons[i].button))
            keys |= GW_KEY_BIT(buttons[i].key);
    }
    int x = SDL_GameControllerGetAxis(controller, SDL_CONTROLLER_AXIS_LEFTX);
    int y = SDL_GameControllerGetAxis(controller, SDL_CONTROLLER_AXIS_LEFTY);
    if (ABS(x) > DEAD_ZONE)
        keys |= GW_KEY_BIT(x < 0 ? GW_KEY_LEFT1 : GW_KEY_RIGHT1);
    if (ABS(y) > DEAD_ZONE)
        keys |= GW_KEY_BIT(y < 0 ? GW_KEY_UP1 : GW_KEY_DOWN1);
    return keys;
}

GwKeySet gw_gamepads_read(GwGamepads *gamepads)
{
    if (!gamepads->is_started)
        return 0;
    SDL_GameControllerUpdate();
    if (SDL_NumJoysticks() != gamepads->device_count)
        open_all(gamepads);
    GwKeySet keys = 0;
    for (int i = 0; i < JOYSTICKS; i++) {
        if (gamepads->controllers[i])
            keys |= read_as_first_joystick(gamepads->controllers[i])
                    << i * (GW_KEY_FIRE2 - GW_KEY_FIRE1);
    }
    return keys;
}
