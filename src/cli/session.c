#include "config.h"

#include "cli/session.h"

#include "base/error.h"
#include "cli/build-target.h"
#include "live/target.h"
#include "project/file-types.h"

#include <glib/gi18n.h>
#include <stdio.h>

void gw_session_clear(GwSession *session)
{
    g_clear_pointer(&session->debugger, gw_debugger_free);
    g_clear_pointer(&session->devices, gw_devices_free);
    g_free(session->console_rom);
    g_free(session->console_grom);
    for (int i = 0; i < GW_DISK_DRIVES; i++)
        g_free(session->disks[i]);
    for (int i = 0; i < GW_TAPE_UNITS; i++)
        g_free(session->tapes[i]);
    g_free(session->printer);
    g_strfreev(session->checks);
}

void gw_session_add_options(GwSession *session, GOptionContext *context)
{
    const GOptionEntry entries[] = {
        {"console-rom", 0, 0, G_OPTION_ARG_FILENAME, &session->console_rom,
         N_("Use this dump of the console’s ROM"), N_("FILE")},
        {"console-grom", 0, 0, G_OPTION_ARG_FILENAME, &session->console_grom,
         N_("Use this dump of the console’s GROMs"), N_("FILE")},
        {"pal", 0, 0, G_OPTION_ARG_NONE, &session->pal, N_("Run at 50 frames a second")},
        {"menu", 0, 0, G_OPTION_ARG_NONE, &session->menu, N_("Start at the title screen")},
        {"dsk1", 0, 0, G_OPTION_ARG_FILENAME, &session->disks[0],
         N_("The folder for DSK1, instead of “disk” beside the target"), N_("DIR")},
        {"dsk2", 0, 0, G_OPTION_ARG_FILENAME, &session->disks[1], N_("The folder for DSK2"),
         N_("DIR")},
        {"dsk3", 0, 0, G_OPTION_ARG_FILENAME, &session->disks[2], N_("The folder for DSK3"),
         N_("DIR")},
        {"cs1", 0, 0, G_OPTION_ARG_FILENAME, &session->tapes[0], N_("The WAV file for CS1"),
         N_("FILE")},
        {"cs2", 0, 0, G_OPTION_ARG_FILENAME, &session->tapes[1], N_("The WAV file for CS2"),
         N_("FILE")},
        {"printer", 0, 0, G_OPTION_ARG_FILENAME, &session->printer,
         N_("The file that PIO and RS232 append to"), N_("FILE")},
        {"check", 0, 0, G_OPTION_ARG_STRING_ARRAY, &session->checks,
         N_("Switch on a hardware check, or all"), N_("NAME")},
        {NULL},
    };
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
}

static GwExit switch_on_checks(GwSession *session)
{
    for (char **name = session->checks; name && *name; name++) {
        unsigned chosen = gw_checks_from_name(*name);
        if (!chosen) {
            g_autoptr(GString) names = g_string_new("all");
            for (GwCheck check = 0; check < GW_CHECK_COUNT; check++)
                g_string_append_printf(names, ", %s", gw_check_name(check));
            return gw_cli_usage_error(_("There is no check “%s”; there are: %s"), *name,
                                      names->str);
        }
        gw_debugger_checks(session->debugger)->enabled |= chosen;
    }
    return GW_EXIT_SUCCESS;
}

static void report_device(const char *message, void *data G_GNUC_UNUSED)
{
    fprintf(stderr, "gromwell-cli: warning: %s\n", message);
}

static gboolean connect_devices(GwSession *session, const char *folder, GError **error)
{
    GwDeviceOptions options = {.disks = {folder}, .printer = session->printer};
    for (int i = 0; i < GW_DISK_DRIVES; i++) {
        if (session->disks[i] && !g_file_test(session->disks[i], G_FILE_TEST_IS_DIR))
            return gw_fail(error, GW_ERROR_NOT_FOUND, _("%s is not a folder"), session->disks[i]);
        if (session->disks[i])
            options.disks[i] = session->disks[i];
    }
    for (int i = 0; i < GW_TAPE_UNITS; i++)
        options.tapes[i] = session->tapes[i];
    session->devices = gw_devices_new(&options);
    gw_devices_set_report(session->devices, report_device, NULL);
    gw_debugger_on_restart(session->debugger, gw_devices_restart, session->devices);
    return TRUE;
}

GwExit gw_session_start(GwSession *session, const char *target)
{
    if (!session->console_rom != !session->console_grom)
        return gw_cli_usage_error(_("--console-rom and --console-grom go together"));
    session->debugger = gw_debugger_new();
    if (switch_on_checks(session) != GW_EXIT_SUCCESS)
        return GW_EXIT_USAGE;

    g_autoptr(GError) error = NULL;
    g_autoptr(GwDumps) dumps =
        session->console_rom ? gw_dumps_load(session->console_rom, session->console_grom, &error)
                             : NULL;
    if (error)
        return gw_cli_fail(error);
    GwExit status = GW_EXIT_SUCCESS;
    g_autoptr(GwBuild) build = target ? gw_cli_build_target(target, &status) : NULL;
    if (status != GW_EXIT_SUCCESS)
        return status;
    g_autofree char *disk =
        build ? gw_folder_find_disk(gw_build_get_snapshot(build)->folder) : NULL;
    if (!connect_devices(session, disk, &error))
        return gw_cli_fail(error);

    GwDebugTarget setup = {.setup = {.dumps = dumps,
                                     .video = session->pal ? GW_VIDEO_PAL : GW_VIDEO_NTSC,
                                     .host = gw_devices_get_host(session->devices)},
                           .through_menu = session->menu};
    if (build)
        gw_debugger_start_build(session->debugger, build, &setup);
    else
        gw_debugger_start(session->debugger, &setup);
    return GW_EXIT_SUCCESS;
}
