#include "project/sound-import.h"

#include "assets/sound/edit.h"
#include "base/cartridge.h"
#include "base/error.h"
#include "base/files.h"
#include "formats/vgm.h"

#include <glib/gi18n.h>

#define MAX_FILE_SIZE (16 * GW_MIB)
#define MAX_LIST_SIZE 0x10000

static const char *const midi_extensions[] = {".mid", ".midi", ".rmi", ".kar", NULL};
static const char *const vgm_extensions[] = {".vgm", ".vgz", NULL};
static const char *const list_extensions[] = {".bin", ".snd", NULL};
static const char *const source_extensions[] = {".gpl", ".a99", ".asm", ".s", ".src", ".inc", NULL};

static gboolean has_extension(const char *path, const char *const *extensions)
{
    for (; *extensions; extensions++) {
        if (gw_path_has_extension(path, *extensions))
            return TRUE;
    }
    return FALSE;
}

gboolean gw_sound_import_is_midi(const char *path)
{
    return has_extension(path, midi_extensions);
}

gboolean gw_sound_import_accepts(const char *path)
{
    return gw_sound_import_is_midi(path) || has_extension(path, vgm_extensions) ||
           has_extension(path, list_extensions) || has_extension(path, source_extensions);
}

void gw_sound_import_options_clear(GwSoundImportOptions *options)
{
    g_clear_pointer(&options->tracks, g_free);
    g_clear_pointer(&options->label, g_free);
}

GOptionGroup *gw_sound_import_option_group(GwSoundImportOptions *options)
{
    const GOptionEntry entries[] = {
        {"list-tracks", 0, 0, G_OPTION_ARG_NONE, &options->list_tracks,
         _("List a MIDI file's tracks, and import nothing"), NULL},
        {"tracks", 0, 0, G_OPTION_ARG_STRING, &options->tracks,
         _("Import only these MIDI tracks, such as 1,3-4"), _("LIST")},
        {"noise-bass", 0, 0, G_OPTION_ARG_NONE, &options->noise_bass,
         _("Play MIDI notes below 110 Hz as periodic noise"), NULL},
        {"label", 0, 0, G_OPTION_ARG_STRING, &options->label,
         _("Import the sound list at this label of a source"), _("NAME")},
        {"pal", 0, 0, G_OPTION_ARG_NONE, &options->pal, _("Use 50 ticks a second, not 60"), NULL},
        {"max-bytes", 0, 0, G_OPTION_ARG_INT, &options->max_bytes,
         _("Shorten the sound to this size (default: 6144, one GROM; -1: no limit)"), "N"},
        G_OPTION_ENTRY_NULL,
    };
    GOptionGroup *group = g_option_group_new("sound", _("Options for sounds:"),
                                             _("Show the options for sounds"), NULL, NULL);
    g_option_group_add_entries(group, entries);
    return group;
}

static void name_file(GError **error, const char *path)
{
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
}

GwMidi *gw_sound_import_read_midi(const char *path, GError **error)
{
    g_autoptr(GBytes) file = gw_file_read(path, MAX_FILE_SIZE, error);
    GwMidi *midi = file ? gw_midi_read(file, error) : NULL;
    if (file && !midi)
        name_file(error, path);
    return midi;
}

static gboolean parse_tracks(const char *text, bool *chosen, guint count, GError **error)
{
    g_auto(GStrv) items = g_strsplit(*text ? text : " ", ",", -1);
    for (char **item = items; *item; item++) {
        g_auto(GStrv) ends = g_strsplit(*item, "-", 2);
        guint64 first, last;
        if (!ends[0] ||
            !g_ascii_string_to_unsigned(g_strstrip(ends[0]), 10, 1, count, &first, NULL) ||
            !g_ascii_string_to_unsigned(g_strstrip(ends[ends[1] != NULL]), 10, first, count, &last,
                                        NULL))
            return gw_fail(error, GW_ERROR_NOT_FOUND,
                           _("There is no track “%s”; the file has tracks 1 to %u"), *item, count);
        while (first <= last)
            chosen[first++ - 1] = true;
    }
    return TRUE;
}

static int chosen_rate(const GwSoundImportOptions *options)
{
    return options->pal ? 50 : 60;
}

static GwScore *import_midi(const char *path, const GwSoundImportOptions *options, GString *report,
                            GError **error)
{
    g_autoptr(GwMidi) midi = gw_sound_import_read_midi(path, error);
    if (!midi)
        return NULL;
    if (options->list_tracks) {
        for (guint i = 0; i < midi->tracks->len; i++) {
            g_autofree char *line = gw_midi_describe_track(midi, i);
            g_string_append_printf(report, "%s\n", line);
        }
        return NULL;
    }
    g_autofree bool *chosen = options->tracks ? g_new0(bool, midi->tracks->len) : NULL;
    if (chosen && !parse_tracks(options->tracks, chosen, midi->tracks->len, error)) {
        name_file(error, path);
        return NULL;
    }
    return gw_midi_arrange(midi, chosen, chosen_rate(options), options->noise_bass, report);
}

static GwScore *transcribe(GwTimeline *timeline)
{
    GwScore *score = timeline ? gw_score_transcribe(timeline) : NULL;
    gw_timeline_free(timeline);
    return score;
}

static GwScore *import_binary(const char *path, const GwSoundImportOptions *options,
                              GString *report, GError **error)
{
    bool is_vgm = has_extension(path, vgm_extensions);
    g_autoptr(GBytes) file = gw_file_read(path, is_vgm ? MAX_FILE_SIZE : MAX_LIST_SIZE, error);
    if (!file)
        return NULL;
    GwScore *score = transcribe(
        is_vgm ? gw_vgm_read(file, report, error)
               : gw_sound_list_read_bytes(g_bytes_get_data(file, NULL), g_bytes_get_size(file),
                                          GW_NONE, 0, chosen_rate(options), report, error));
    if (!score)
        name_file(error, path);
    return score;
}

typedef struct {
    GwObject *object;
    int bank;
} Memory;

/* A list is copied to the memory that its jumps name, so here there is only one. */
static int read_object(bool in_vdp G_GNUC_UNUSED, uint16_t address, gpointer data)
{
    const Memory *memory = data;
    gsize count;
    const GwSegment *segments = gw_object_get_segments(memory->object, &count);
    for (const GwSegment *segment = segments; segment < segments + count; segment++) {
        bool is_visible = segment->bank == GW_BANK_ALL || segment->bank == memory->bank;
        if (is_visible && segment->bytes && address >= segment->address &&
            (guint32)(address - segment->address) < segment->size)
            return segment->bytes[address - segment->address];
    }
    return GW_NONE;
}

static GwTimeline *read_list_at(GwAssembly *assembly, int bank, uint16_t address, int rate,
                                GString *report, GError **error)
{
    Memory memory = {gw_assembly_get_object(assembly), bank};
    return gw_sound_list_read(read_object, &memory, false, address, rate, report, error);
}

/* A file of sounds is often part of a program, and its code does not assemble alone. Given a
 * `report`, errors outside the data are only mentioned there. */
static gboolean check_assembly(GwAssembly *assembly, GString *report, GError **error)
{
    const GwDiagnostic *passed = NULL;
    GPtrArray *diagnostics = gw_assembly_get_diagnostics(assembly);
    for (guint i = 0; i < diagnostics->len; i++) {
        const GwDiagnostic *diagnostic = g_ptr_array_index(diagnostics, i);
        if (diagnostic->severity != GW_SEVERITY_ERROR)
            continue;
        if (!report || !diagnostic->source_line ||
            g_regex_match_simple("\\s(DATA|BYTE)\\s", diagnostic->source_line, G_REGEX_CASELESS, 0))
            return gw_fail(error, GW_ERROR_INVALID, "%s:%u: %s", diagnostic->file, diagnostic->line,
                           diagnostic->text);
        passed = passed ? passed : diagnostic;
    }
    if (passed) {
        g_string_append_printf(report, _("Lines with errors were passed over, first %s:%u: %s"),
                               passed->file, passed->line, passed->text);
        g_string_append_c(report, '\n');
    }
    return TRUE;
}

/* Whether the bytes start as sound lists do, and other data seldom: a count, then a command. */
static bool may_start_list(GwAssembly *assembly, const GwDebugEntry *entry)
{
    Memory memory = {gw_assembly_get_object(assembly), entry->bank};
    int count = read_object(false, entry->load_address, &memory);
    return entry->kind == GW_DEBUG_DATA && count > 0 && count <= 16 &&
           read_object(false, entry->load_address + 1, &memory) >= 0x80;
}

static GwTimeline *read_first_list(GwAssembly *assembly, int rate, GString *report, GError **error)
{
    gsize count;
    const GwDebugEntry *entries =
        gw_debug_map_get_entries(gw_assembly_get_debug_map(assembly), &count);
    for (const GwDebugEntry *entry = entries; entry < entries + count; entry++) {
        if (may_start_list(assembly, entry))
            return read_list_at(assembly, entry->bank, entry->load_address, rate, report, error);
    }
    gw_fail(error, GW_ERROR_NOT_FOUND,
            _("No data starts like a sound list, with a count and then a byte from >80 up"));
    return NULL;
}

static gboolean look_up(const char *name, guint16 *value, gpointer build)
{
    const GwSymbol *symbol = build ? gw_build_find_symbol(build, name) : NULL;
    if (symbol)
        *value = symbol->value;
    return symbol != NULL;
}

typedef struct {
    const char *path;
    const char *text; /* or NULL to read the file */
    const char *label;
    GwBuild *build;
    int rate;
} Source;

static GwTimeline *read_source_as(const Source *source, GwSyntax syntax, GString *report,
                                  GError **error)
{
    GwAsmOptions options;
    gw_asm_options_init(&options);
    options.language = syntax.language;
    options.dialect = syntax.dialect;
    options.lookup = look_up;
    options.user_data = source->build;
    g_autoptr(GwAssembly) assembly =
        source->text ? gw_assemble_text(source->path, source->text, -1, &options)
                     : gw_assemble(source->path, &options);
    if (!check_assembly(assembly, source->text ? NULL : report, error))
        return NULL;

    GwTimeline *timeline = NULL;
    const GwSymbol *symbol =
        source->label ? gw_assembly_find_symbol(assembly, source->label) : NULL;
    if (symbol)
        timeline = read_list_at(assembly, symbol->bank, symbol->value, source->rate, report, error);
    else if (source->label)
        gw_fail(error, GW_ERROR_NOT_FOUND, _("There is no label %s"), source->label);
    else
        timeline = read_first_list(assembly, source->rate, report, error);
    if (!timeline)
        name_file(error, source->path);
    return timeline;
}

/* A few lines of data do not show their dialect: DATA is bytes in TI's GPL, and words elsewhere. */
static GwScore *import_source(const Source *source, GString *report, GError **error)
{
    static const GwSyntax syntaxes[] = {
        {GW_LANGUAGE_AUTO, GW_DIALECT_AUTO},
        {GW_LANGUAGE_GPL, GW_DIALECT_TI},
        {GW_LANGUAGE_GPL, GW_DIALECT_XDT},
        {GW_LANGUAGE_9900, GW_DIALECT_XDT},
    };
    g_autoptr(GError) first_error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(syntaxes); i++) {
        size_t report_length = report->len;
        GwTimeline *timeline = read_source_as(source, syntaxes[i], report, i ? NULL : &first_error);
        if (timeline)
            return transcribe(timeline);
        g_string_truncate(report, report_length);
    }
    g_propagate_error(error, g_steal_pointer(&first_error));
    return NULL;
}

GwScore *gw_sound_import_lines(const char *lines, GwBuild *build, GString *report, GError **error)
{
    /* A selection that starts at the first mnemonic has lost the blanks before it. */
    bool starts_bare = g_regex_match_simple("^(DATA|BYTE)\\s", lines, G_REGEX_CASELESS, 0);
    g_autofree char *text = g_strconcat(starts_bare ? " " : "", lines, "\n", NULL);
    return import_source(&(Source){_("Selection"), text, .build = build, .rate = 60}, report,
                         error);
}

static GwScore *import_any(const char *path, const GwSoundImportOptions *options, GString *report,
                           GError **error)
{
    if (gw_sound_import_is_midi(path))
        return import_midi(path, options, report, error);
    if (options->list_tracks || options->tracks) {
        gw_fail(error, GW_ERROR_UNSUPPORTED, _("Only MIDI files have tracks"));
        name_file(error, path);
        return NULL;
    }
    if (has_extension(path, vgm_extensions) || has_extension(path, list_extensions))
        return import_binary(path, options, report, error);
    return import_source(&(Source){path, .label = options->label, .rate = chosen_rate(options)},
                         report, error);
}

static int seconds(const GwScore *score)
{
    return gw_score_pulse_to_tick(score, gw_score_get_length(score)) / score->rate;
}

void gw_sound_import_shorten(GwScore *score, int max_bytes, GString *report)
{
    int whole = seconds(score);
    if (!gw_score_cut_to_size(score, max_bytes))
        return;
    g_string_append_printf(report, _("Only the first %d:%02d of %d:%02d fit in %d bytes."),
                           seconds(score) / 60, seconds(score) % 60, whole / 60, whole % 60,
                           max_bytes);
    g_string_append_c(report, '\n');
}

GwScore *gw_sound_import_file(const char *path, const GwSoundImportOptions *options,
                              GString *report, GError **error)
{
    GwScore *score = import_any(path, options, report, error);
    if (score && options->max_bytes >= 0)
        gw_sound_import_shorten(score, options->max_bytes ? options->max_bytes : GW_GROM_CHIP_SIZE,
                                report);
    return score;
}
