#include "cli/commands.h"

#include "base/error.h"
#include "chips/tms9918a.h"
#include "project/graphics-import.h"
#include "project/sound-import.h"

#include <glib/gi18n.h>

static void print_added(GwDocument *document)
{
    g_print(_("Added %s\n"), gw_document_get_name(document));
}

static gboolean import_graphics(GwProject *project, const char *path,
                                const GwGraphicsImportOptions *options, GError **error)
{
    g_autoptr(GwImport) import =
        gw_import_new(path, gw_project_get_assets(project), gw_tms9918a_color_rgb);

    if (!gw_graphics_import_file(import, path, options, error))
        return FALSE;

    g_autoptr(GPtrArray) documents = gw_graphics_import_add(project, import, error);
    if (documents == NULL)
        return FALSE;
    for (guint i = 0; i < import->notes->len; i++)
        g_print("%s\n", (const char *)import->notes->pdata[i]);
    for (guint i = 0; i < documents->len; i++)
        print_added(documents->pdata[i]);
    return TRUE;
}

/* `project` is NULL when the tracks are only listed. */
static gboolean import_sound(GwProject *project, const char *path,
                             const GwSoundImportOptions *options, GError **error)
{
    g_autoptr(GString) report = g_string_new(NULL);
    GwScore *score = gw_sound_import_file(path, options, report, error);

    if (*error)
        return FALSE;
    g_print("%s", report->str);
    if (score == NULL)
        return TRUE;

    g_autoptr(GwAsset) sound = GW_ASSET(gw_sound_new_from_score(path, score));
    GwDocument *document = gw_project_add_asset(project, sound, error);
    if (document)
        print_added(document);
    return document != NULL;
}

static gboolean parse_kind(const char *word, GwImportKind *kind)
{
    for (*kind = 0; gw_import_kind_words[*kind]; (*kind)++)
        if (g_str_equal(gw_import_kind_words[*kind], word))
            return TRUE;
    return FALSE;
}

static gboolean parse_lines(const char *range, GwGraphicsImportOptions *options)
{
    g_auto(GStrv) ends = g_strsplit(range, "-", 2);
    gint64 first, last;

    if (ends[0] == NULL || !g_ascii_string_to_signed(ends[0], 10, 1, G_MAXINT, &first, NULL) ||
        !g_ascii_string_to_signed(ends[1] ? ends[1] : ends[0], 10, first, G_MAXINT, &last, NULL))
        return FALSE;
    options->first_line = first;
    options->last_line = last;
    return TRUE;
}

static GwProject *open_project(const char *path, GError **error)
{
    g_autoptr(GwProject) project = gw_project_open(path, error);

    if (project && gw_project_is_lone_file(project)) {
        gw_fail(error, GW_ERROR_UNSUPPORTED, _("%s is not a project, so it cannot have assets"),
                path);
        return NULL;
    }
    return g_steal_pointer(&project);
}

static GwExit import(const char *path, const char *into, const GwGraphicsImportOptions *graphics,
                     const GwSoundImportOptions *sound)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwProject) project = sound->list_tracks ? NULL : open_project(into, &error);

    if (error)
        return gw_cli_fail(error);
    if (graphics->kind != GW_IMPORT_AUTO || gw_graphics_import_accepts(path))
        import_graphics(project, path, graphics, &error);
    else if (gw_sound_import_accepts(path))
        import_sound(project, path, sound, &error);
    else
        gw_fail(&error, GW_ERROR_UNSUPPORTED,
                _("%s is not a PNG, Magellan, MIDI or VGM file. For graphics data in it, say with "
                  "--as what they are."),
                path);
    return error ? gw_cli_fail(error) : GW_EXIT_SUCCESS;
}

GwExit gw_cli_import(int argc, char **argv)
{
    GwGraphicsImportOptions graphics = {0};
    g_auto(GwSoundImportOptions) sound = {0};
    g_autofree char *into = NULL;
    g_autofree char *kind = NULL;
    g_autofree char *lines = NULL;
    const GOptionEntry entries[] = {
        {"into", 0, 0, G_OPTION_ARG_FILENAME, &into, N_("The project that gets the assets"),
         N_("PROJECT")},
        {"as", 0, 0, G_OPTION_ARG_STRING, &kind,
         N_("What a picture or data is: sprites, sprites8, patterns, screen or multicolor"),
         N_("KIND")},
        {"animations", 0, 0, G_OPTION_ARG_NONE, &graphics.rows_are_animations,
         N_("Each row of a sheet of sprites is one animation"), NULL},
        {"first", 0, 0, G_OPTION_ARG_INT, &graphics.first_character,
         N_("The character at which patterns from data start"), N_("CODE")},
        {"lines", 0, 0, G_OPTION_ARG_STRING, &lines,
         N_("The lines of a source that hold the graphics"), N_("FIRST-LAST")},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(_("FILE --into PROJECT"));

    g_option_context_set_summary(
        context, _("Adds a PNG, Magellan, MIDI or VGM file, or data, to a project as assets."));
    g_option_context_add_main_entries(context, entries, NULL);
    g_option_context_add_group(context, gw_sound_import_option_group(&sound));
    if (!gw_cli_parse(context, &argc, &argv, 1, 1))
        return GW_EXIT_USAGE;
    if (into == NULL && !sound.list_tracks)
        return gw_cli_usage_error(_("Name the project with --into"));
    if (sound.list_tracks && (kind || !gw_sound_import_is_midi(argv[1])))
        return gw_cli_usage_error(_("--list-tracks is for MIDI files"));
    if (kind && !parse_kind(kind, &graphics.kind))
        return gw_cli_usage_error(
            _("--as must be sprites, sprites8, patterns, screen or multicolor"));
    if (lines && (kind == NULL || !parse_lines(lines, &graphics)))
        return gw_cli_usage_error(_("--lines takes a range such as 10-25, and goes with --as"));
    if (graphics.first_character < 0 || graphics.first_character >= GW_PATTERN_COUNT)
        return gw_cli_usage_error(_("--first must be from 0 to 255"));
    return import(argv[1], into, &graphics, &sound);
}
