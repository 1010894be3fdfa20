#include "app/sound/transfer.h"

#include "app/sound/room.h"
#include "base/error.h"
#include "debug/debugger.h"
#include "project/sound-import.h"

#include <glib/gi18n.h>

static void report_failure(GwWorkbench *workbench, const GError *error)
{
    gw_workbench_report(workbench, _("Could not import the sound"), error);
}

static void show_report(GwWorkbench *workbench, const char *label, const char *report)
{
    GtkWidget *dialog = gtk_message_dialog_new(
        GTK_WINDOW(workbench), GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT, GTK_MESSAGE_INFO,
        GTK_BUTTONS_CLOSE, _("%s was imported with changes"), label);
    g_autofree char *lines = g_strchomp(g_strdup(report));
    gtk_message_dialog_format_secondary_text(GTK_MESSAGE_DIALOG(dialog), "%s", lines);
    g_signal_connect(dialog, "response", G_CALLBACK(gtk_widget_destroy), NULL);
    gtk_widget_show(dialog);
}

void gw_sound_add_imported(GwWorkbench *workbench, const char *name, GwScore *score,
                           const char *report)
{
    g_autoptr(GwSound) sound = gw_sound_new_from_score(name, score);
    g_autoptr(GError) error = NULL;
    GwDocument *document =
        gw_project_add_asset(gw_workbench_get_project(workbench), GW_ASSET(sound), &error);
    if (!document) {
        report_failure(workbench, error);
        return;
    }
    gw_workbench_open(workbench, document);
    if (*report)
        show_report(workbench, gw_asset_get_label(GW_ASSET(sound)), report);
}

static gboolean import_file(GwWorkbench *workbench, const char *path)
{
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    GwScore *score = gw_sound_import_file(path, &(GwSoundImportOptions){0}, report, &error);
    if (score)
        gw_sound_add_imported(workbench, name, score, report->str);
    else
        report_failure(workbench, error);
    return TRUE;
}

void gw_sound_register_importers(GwWorkbench *workbench)
{
    static const char *const midi[] = {".mid", ".midi", ".rmi", ".kar", NULL};
    static const char *const vgm[] = {".vgm", ".vgz", NULL};
    static const char *const bytes[] = {".snd", NULL};
    gw_workbench_register_importer(workbench, _("MIDI music"), midi, gw_sound_import_midi);
    gw_workbench_register_importer(workbench, _("VGM music"), vgm, import_file);
    gw_workbench_register_importer(workbench, _("Sound lists as bytes"), bytes, import_file);
}

/* The list's label stays in the source until the user removes it, so the sound needs another. */
static char *name_after_label(const char *lines)
{
    g_autoptr(GRegex) label = g_regex_new("^(?!(?:DATA|BYTE)\\b)[A-Z]\\w*",
                                          G_REGEX_MULTILINE | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *found =
        g_regex_match(label, lines, 0, &match) ? g_match_info_fetch(match, 0) : NULL;
    return found ? g_strconcat(found, "_sound", NULL) : g_strdup("imported");
}

void gw_sound_import_selection(GwWorkbench *workbench)
{
    g_autofree char *lines = gw_workbench_get_selected_code(workbench);
    if (!lines || !*lines) {
        gw_workbench_inform(workbench, "%s",
                            _("First select the data lines of a sound list in a source."));
        return;
    }
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *name = name_after_label(lines);
    GwBuild *build = gw_project_get_build(gw_workbench_get_project(workbench));
    GwScore *score = gw_sound_import_lines(lines, build, report, &error);
    if (score)
        gw_sound_add_imported(workbench, name, score, report->str);
    else
        report_failure(workbench, error);
}

static int read_machine(bool in_vdp, uint16_t address, void *machine)
{
    return gw_machine_peek(machine, in_vdp ? GW_SPACE_VDP : GW_SPACE_GROM, address);
}

static GwTimeline *read_from_memory(GwEmulator *emulator, const char *place, bool in_vdp,
                                    GString *report, GError **error)
{
    GwBuild *build = gw_emulator_get_build(emulator);
    const GwSymbol *symbol = build ? gw_build_find_symbol(build, place) : NULL;
    int address = symbol ? symbol->value : gw_sound_parse_address(place);
    if (address == GW_NONE) {
        gw_fail(error, GW_ERROR_INVALID, _("“%s” is neither an address nor a symbol."), place);
        return NULL;
    }
    const GwMachine *machine = gw_debugger_machine(gw_emulator_get_debugger(emulator));
    return gw_sound_list_read(read_machine, (void *)machine, in_vdp, (uint16_t)address,
                              gw_machine_frame_rate(machine) < 55 ? 50 : 60, report, error);
}

static void on_memory_response(GtkDialog *dialog, int response, GtkBuilder *builder)
{
    GwWorkbench *workbench = GW_WORKBENCH(gtk_window_get_transient_for(GTK_WINDOW(dialog)));
    if (response != GTK_RESPONSE_ACCEPT) {
        gtk_widget_destroy(GTK_WIDGET(dialog));
        return;
    }
    g_autofree char *place = g_strstrip(
        g_strdup(gtk_entry_get_text(GTK_ENTRY(gtk_builder_get_object(builder, "address")))));
    bool in_vdp = gtk_combo_box_get_active(GTK_COMBO_BOX(gtk_builder_get_object(builder, "space")));
    g_autoptr(GString) report = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(GwTimeline) timeline =
        read_from_memory(gw_workbench_get_emulator(workbench), place, in_vdp, report, &error);
    if (!timeline) {
        GtkLabel *problem = GTK_LABEL(gtk_builder_get_object(builder, "problem"));
        gtk_label_set_text(problem, error->message);
        gtk_widget_show(GTK_WIDGET(problem));
        return;
    }
    gtk_widget_destroy(GTK_WIDGET(dialog));
    g_autofree char *name = g_strconcat("sound_", place + (*place == '>'), NULL);
    gw_sound_add_imported(workbench, name, gw_score_transcribe(timeline), report->str);
}

void gw_sound_import_from_memory(GwWorkbench *workbench)
{
    if (gw_emulator_get_state(gw_workbench_get_emulator(workbench)) == GW_EMULATOR_OFF) {
        gw_workbench_inform(workbench, "%s",
                            _("First run the program whose memory holds the list."));
        return;
    }
    GtkBuilder *builder = gtk_builder_new_from_resource(GW_RESOURCE("sound/memory-dialog.ui"));
    GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "dialog"));
    gtk_window_set_transient_for(dialog, GTK_WINDOW(workbench));
    g_signal_connect(dialog, "response", G_CALLBACK(on_memory_response), builder);
    g_signal_connect_swapped(dialog, "destroy", G_CALLBACK(g_object_unref), builder);
    gtk_widget_show(GTK_WIDGET(dialog));
}
