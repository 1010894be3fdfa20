#include "base/error.h"
#include "export/job.h"
#include "export/loader.h"
#include "formats/program-file.h"

#include <glib/gi18n.h>

static const struct {
    GwExportFormatInfo info;
    gboolean (*make)(GwExportJob *job, GError **error);
} formats[GW_EXPORT_FORMATS] = {
    {{"rpk", N_("RPK"), N_("One file for MAME and JS99er"), ".rpk"}, gw_export_make_rpk},
    {{"classic99", N_("Classic99"), N_("G, C and 8 files for the Classic99 emulator")},
     gw_export_make_classic99},
    {{"finalgrom", N_("FinalGROM 99"), N_("G and C files for the cartridge’s SD card")},
     gw_export_make_finalgrom},
    {{"chips", N_("GROM chips"), N_("An image for each GROM, and the ROM’s")},
     gw_export_make_chips},
    {{"eprom", N_("EPROM, banks in order"), N_("For boards with a 74LS378 or 74LS377")},
     gw_export_make_eprom},
    {{"eprom-inverted", N_("EPROM, banks reversed"), N_("For boards with a 74LS379")},
     gw_export_make_eprom},
    {{"gram-kracker", N_("GRAM Kracker"), N_("A TIFILES file for each GROM and ROM bank")},
     gw_export_make_gram_kracker},
    {{"object", N_("Tagged object code"), N_("A TIFILES file for Editor/Assembler option 3"), "",
      TRUE},
     gw_export_make_object},
    {{"ea5", N_("Memory image"), N_("TIFILES files for Editor/Assembler option 5"), NULL, TRUE},
     gw_export_make_ea5},
    {{"disk", N_("Disk image"), N_("The program’s files on a TI floppy disk"), ".dsk"},
     gw_export_make_disk},
    {{"cassette", N_("Cassette"), N_("A WAV file to play into the console"), ".wav", TRUE},
     gw_export_make_cassette},
};

const GwExportFormatInfo *gw_export_format_get_info(GwExportFormat format)
{
    return &formats[format].info;
}

gboolean gw_export_format_from_id(const char *id, GwExportFormat *format)
{
    for (GwExportFormat candidate = 0; candidate < GW_EXPORT_FORMATS; candidate++) {
        if (g_ascii_strcasecmp(formats[candidate].info.id, id) == 0) {
            *format = candidate;
            return TRUE;
        }
    }
    return FALSE;
}

void gw_export_warn(GwExportJob *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(job->result->warnings, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void gw_export_note(GwExportJob *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(job->result->notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void gw_export_free(GwExport *export)
{
    g_free(export->folder);
    g_ptr_array_unref(export->files);
    g_ptr_array_unref(export->warnings);
    g_ptr_array_unref(export->notes);
    g_free(export);
}

static void job_clear(GwExportJob *job)
{
    gw_cartridge_free(job->cartridge);
    g_free(job->stem);
    g_free(job->extension);
    g_clear_pointer(&job->result, gw_export_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwExportJob, job_clear)

/* The files travel, so this leaves out what Windows and SD cards refuse. */
static char *stem_from_title(const char *title)
{
    char *stem = g_strstrip(g_strdelimit(g_strdup(title), "/\\:*?\"<>|.\t\n", ' '));
    if (*stem)
        return stem;
    g_free(stem);
    return g_strdup("program");
}

static void choose_names(GwExportJob *job)
{
    const char *path = job->options->path;
    const char *extension = gw_export_format_get_info(job->options->format)->extension;
    const char *title = job->options->name;
    job->is_named = !title && !g_str_has_suffix(path, G_DIR_SEPARATOR_S) &&
                    !g_file_test(path, G_FILE_TEST_IS_DIR);
    if (!job->is_named) {
        job->result->folder = g_strdup(path);
        job->stem =
            stem_from_title(title ? title : gw_build_get_snapshot(job->build)->settings->name);
        job->extension = g_strdup(extension ? extension : "");
        return;
    }
    g_autofree char *name = g_path_get_basename(path);
    extension = gw_program_file_find_extension(name);
    job->result->folder = g_path_get_dirname(path);
    job->stem = g_strndup(name, extension - name);
    job->extension = g_strdup(extension);
}

static gboolean choose_cartridge(GwExportJob *job, GError **error)
{
    const GwExportFormatInfo *format = gw_export_format_get_info(job->options->format);
    bool is_cartridge = gw_build_get_kind(job->build) == GW_PROGRAM_CARTRIDGE;
    if (is_cartridge && format->needs_ram_program)
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("The format “%s” is for 9900 programs in RAM, but this is a cartridge"),
                       format->id);
    if (!is_cartridge && !job->program->has_entry)
        return gw_fail(error, GW_ERROR_INVALID, _("The program has no instructions"));
    if (!is_cartridge && (format->needs_ram_program || job->options->format == GW_EXPORT_DISK))
        return TRUE;

    const char *title = gw_build_get_snapshot(job->build)->settings->name;
    job->cartridge = is_cartridge ? gw_cartridge_copy(job->program->cartridge)
                                  : gw_loader_cartridge_new(job->program, title, error);
    if (!job->cartridge)
        return FALSE;
    if (job->cartridge->rom_banks == 0 && gw_cartridge_get_grom_extent(job->cartridge) == 0)
        return gw_fail(error, GW_ERROR_INVALID, _("The cartridge is empty"));
    if (!job->cartridge->title)
        job->cartridge->title = g_strdup(title);
    if (!is_cartridge)
        gw_export_note(job, _("The cartridge copies the program into the 32K memory expansion "
                              "and starts it."));
    else if (job->program->loads->len > 0)
        gw_export_warn(job, _("The sources put bytes in RAM at >%04X, which the cartridge lacks."),
                       g_array_index(job->program->loads, GwLoad, 0).address);
    return TRUE;
}

GwExport *gw_export_prepare(GwBuild *build, const GwExportOptions *options, GError **error)
{
    g_return_val_if_fail(gw_build_succeeded(build), NULL);
    g_auto(GwExportJob) job = {build, gw_build_get_program(build), options};
    job.result = g_new0(GwExport, 1);
    job.result->files = gw_named_files_new();
    job.result->warnings = g_ptr_array_new_with_free_func(g_free);
    job.result->notes = g_ptr_array_new_with_free_func(g_free);
    choose_names(&job);
    if (!choose_cartridge(&job, error))
        return NULL;

    bool checks = !options->skips_check;
    if ((checks && job.cartridge && !gw_export_check_headers(&job, error)) ||
        !formats[options->format].make(&job, error) ||
        (checks && !gw_export_check_start(&job, error)))
        return NULL;
    return g_steal_pointer(&job.result);
}
