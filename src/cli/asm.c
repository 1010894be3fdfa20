#include "cli/commands.h"

#include "asm/assembler.h"
#include "base/error.h"
#include "base/files.h"

#include <glib/gi18n.h>
#include <stdio.h>

enum {
    IMAGE_BASE = 0xA000
}; /* where the Editor/Assembler loads relocatable code */

/* The options as they were typed. */
typedef struct {
    char *output, *language, *dialect, *format, *base, *cpu, *listing;
    GStrv include_folders, defines, warnings;
} Words;

typedef struct {
    GwAsmOptions options;
    GwOutputFormat format;
    guint16 link_base;
    GPtrArray *objects;
    GPtrArray *inputs; /* the paths of all that was read */
    GString *listing;
} Job;

static void words_clear(Words *words)
{
    char *strings[] = {words->output, words->language, words->dialect, words->format,
                       words->base,   words->cpu,      words->listing};
    for (gsize i = 0; i < G_N_ELEMENTS(strings); i++)
        g_free(strings[i]);
    g_strfreev(words->include_folders);
    g_strfreev(words->defines);
    g_strfreev(words->warnings);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Words, words_clear)

/* GOption wants a blank after a short option; compilers have taught everyone -Wall and -Ilib. */
static GPtrArray *part_short_options(int argc, char **argv)
{
    GPtrArray *parted = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; i < argc; i++) {
        const char *word = argv[i];
        gboolean is_joined = word[0] == '-' && word[1] && strchr("WIDLo", word[1]) && word[2];
        if (is_joined)
            g_ptr_array_add(parted, g_strndup(word, 2));
        g_ptr_array_add(parted, g_strdup(word + (is_joined ? 2 : 0)));
    }
    return parted;
}

static GOptionContext *new_context(Words *words)
{
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &words->output, _("Write to this file"),
         _("OUT")},
        {"lang", 0, 0, G_OPTION_ARG_STRING, &words->language, "auto, gpl, 9900", _("LANGUAGE")},
        {"dialect", 0, 0, G_OPTION_ARG_STRING, &words->dialect,
         "auto, xdt, strict, relaxed, ti, rag, tiimagetool", _("NAME")},
        {"format", 0, 0, G_OPTION_ARG_STRING, &words->format, "bin, obj, compressed, image",
         _("FORMAT")},
        {"base", 0, 0, G_OPTION_ARG_STRING, &words->base, _("Where code without an origin starts"),
         _("ADDRESS")},
        {"cpu", 0, 0, G_OPTION_ARG_STRING, &words->cpu, "9900, 9995, f18a", _("CPU")},
        {"include", 'I', 0, G_OPTION_ARG_FILENAME_ARRAY, &words->include_folders,
         _("Let COPY search this folder"), _("DIR")},
        {"define", 'D', 0, G_OPTION_ARG_FILENAME_ARRAY, &words->defines,
         _("Define a name, as 1 by default"), _("NAME[=VALUE]")},
        {"listing", 'L', 0, G_OPTION_ARG_FILENAME, &words->listing,
         _("Write a listing; - is standard output"), _("FILE")},
        {"warn", 'W', 0, G_OPTION_ARG_STRING_ARRAY, &words->warnings,
         _("Turn a warning on, or with no- off; also all, none and error"), _("NAME")},
        {NULL},
    };
    GOptionContext *context = g_option_context_new(_("SOURCE… -o OUT"));
    g_option_context_set_summary(context,
                                 _("Assembles a GPL or TMS9900 source. Several 9900 sources and "
                                   "object files are linked."));
    g_option_context_add_main_entries(context, entries, NULL);
    gsize count;
    const GwWarningInfo *warnings = gw_warnings(&count);
    g_autoptr(GString) description = g_string_new(_("Warnings (* is off by default):"));
    for (gsize i = 0; i < count; i++)
        g_string_append_printf(description, "\n %c%-19s %s", warnings[i].is_default ? ' ' : '*',
                               warnings[i].name, _(warnings[i].summary));
    g_option_context_set_description(context, description->str);
    return context;
}

static gboolean parse_format(const char *name, GwOutputFormat *format)
{
    static const char *const names[] = {"bin", "obj", "compressed", "image"};
    for (*format = 0; *format < G_N_ELEMENTS(names); ++*format) {
        if (g_ascii_strcasecmp(name, names[*format]) == 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean refuse_value(const char *option, const char *value)
{
    gw_cli_usage_error(_("%s has no “%s”"), option, value);
    return FALSE;
}

static gboolean read_words(const Words *words, gboolean links, Job *job)
{
    GwAsmOptions *options = &job->options;
    if (words->language && !gw_language_from_name(words->language, &options->language))
        return refuse_value("--lang", words->language);
    if (words->dialect && !gw_dialect_from_name(words->dialect, &options->dialect))
        return refuse_value("--dialect", words->dialect);
    if (!gw_language_has_dialect(options->language, options->dialect))
        return refuse_value("--lang 9900 --dialect", words->dialect);
    if (words->cpu && !gw_cpu_model_from_name(words->cpu, &options->cpu))
        return refuse_value("--cpu", words->cpu);
    if (words->format && !parse_format(words->format, &job->format))
        return refuse_value("--format", words->format);
    for (char **warning = words->warnings; warning && *warning; warning++) {
        if (!gw_warning_set_apply(&options->warnings, *warning))
            return refuse_value("-W", *warning);
    }
    job->link_base = job->format == GW_OUTPUT_IMAGE ? IMAGE_BASE : 0;
    if (words->base && !gw_cli_parse_address(words->base, &job->link_base))
        return FALSE;
    options->gpl_base = words->base ? job->link_base : 0;
    options->cpu_base = links ? 0 : job->link_base;
    options->relocatable =
        links || job->format == GW_OUTPUT_OBJECT || job->format == GW_OUTPUT_COMPRESSED;
    options->format = job->format;
    options->include_folders = (const char *const *)words->include_folders;
    options->defines = (const char *const *)words->defines;
    options->listing = words->listing != NULL;
    return TRUE;
}

static gboolean is_object_file(const char *path)
{
    guint8 start[256];
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? fopen(path, "rb") : NULL;
    if (!file)
        return FALSE;
    gsize size = fread(start, 1, sizeof start, file);
    fclose(file);
    return gw_object_is_tagged(start, size);
}

static gboolean add_object_file(Job *job, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = gw_file_read(path, GW_ASM_MAX_OUTPUT_MIB * GW_MIB, &error);
    GwObject *object =
        bytes ? gw_object_read(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &error)
              : NULL;
    g_ptr_array_add(job->inputs, g_strdup(path));
    if (object)
        g_ptr_array_add(job->objects, object);
    else
        gw_cli_fail(error);
    return object != NULL;
}

static gboolean add_source(Job *job, const char *path)
{
    g_autoptr(GwAssembly) assembly = gw_assemble(path, &job->options);
    fputs(gw_assembly_get_printed(assembly), stdout);
    const GPtrArray *diagnostics = gw_assembly_get_diagnostics(assembly);
    for (guint i = 0; i < diagnostics->len; i++) {
        g_autofree char *text = gw_diagnostic_format(diagnostics->pdata[i]);
        fputs(text, stderr);
    }
    for (const char *const *file = gw_assembly_get_files(assembly); *file; file++)
        g_ptr_array_add(job->inputs, g_strdup(*file));
    if (job->options.listing) {
        g_autofree char *listing = gw_assembly_write_listing(assembly);
        g_string_append(job->listing, job->listing->len ? "\f\n" : "");
        g_string_append(job->listing, listing);
    }
    g_ptr_array_add(job->objects, gw_object_ref(gw_assembly_get_object(assembly)));
    return gw_assembly_succeeded(assembly);
}

static GwObject *link_objects(const Job *job, GError **error)
{
    GwObject *linked = gw_object_link((GwObject *const *)job->objects->pdata, job->objects->len,
                                      job->link_base, NULL, NULL, error);
    if (!linked || job->format == GW_OUTPUT_OBJECT || job->format == GW_OUTPUT_COMPRESSED)
        return linked;
    g_autofree const char **open = gw_object_list_open_references(linked);
    if (!open[0])
        return linked;
    g_autofree char *names = g_strjoinv(", ", (char **)open);
    gw_fail(error, GW_ERROR_NOT_FOUND, _("No program defines these names of REF: %s"), names);
    gw_object_unref(linked);
    return NULL;
}

static gboolean lists_to_file(const Words *words)
{
    return words->listing && !g_str_equal(words->listing, "-");
}

static gboolean may_write(const Job *job, const char *path)
{
    for (guint i = 0; i < job->inputs->len; i++) {
        if (gw_cli_would_overwrite(path, job->inputs->pdata[i]))
            return FALSE;
    }
    g_autoptr(GError) error = NULL;
    if (!gw_file_check_writable(path, &error))
        gw_cli_fail(error);
    return error == NULL;
}

/* All are checked before any is written, so that a failure leaves the old ones. */
static gboolean may_write_all(const Job *job, const Words *words, const GPtrArray *files)
{
    for (guint i = 0; i < files->len; i++) {
        if (!may_write(job, ((const GwOutputFile *)files->pdata[i])->path))
            return FALSE;
    }
    return !lists_to_file(words) || may_write(job, words->listing);
}

static GwExit write_outputs(const Job *job, const Words *words, gboolean links)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwObject) object =
        links ? link_objects(job, &error) : gw_object_ref(job->objects->pdata[0]);
    g_autoptr(GPtrArray) files =
        object ? gw_object_write(object, job->format, words->output, &error) : NULL;
    if (!files)
        return gw_cli_fail(error);
    if (!may_write_all(job, words, files))
        return GW_EXIT_FAILURE;
    if (!lists_to_file(words))
        fputs(job->listing->str, stdout);
    else if (!gw_file_write_output(words->listing, job->listing->str, job->listing->len, &error))
        return gw_cli_fail(error);
    for (guint i = 0; i < files->len; i++) {
        const GwOutputFile *file = files->pdata[i];
        gsize size;
        const void *data = g_bytes_get_data(file->bytes, &size);
        if (!gw_file_write_output(file->path, data ? data : "", size, &error))
            return gw_cli_fail(error);
    }
    return GW_EXIT_SUCCESS;
}

GwExit gw_cli_asm(int argc, char **argv)
{
    g_auto(Words) words = {0};
    g_autoptr(GOptionContext) context = new_context(&words);
    g_autoptr(GPtrArray) parted = part_short_options(argc, argv);
    g_autofree char **kept = g_memdup2(parted->pdata, parted->len * sizeof *kept);
    argc = parted->len;
    argv = kept;
    if (!gw_cli_parse(context, &argc, &argv, 1, G_MAXINT))
        return GW_EXIT_USAGE;
    if (!words.output)
        return gw_cli_usage_error(_("Name the output with -o"));
    if (lists_to_file(&words) && gw_cli_is_same_file(words.listing, words.output))
        return gw_cli_usage_error(_("-o and -L name the same file"));

    g_autoptr(GPtrArray) objects = g_ptr_array_new_with_free_func((GDestroyNotify)gw_object_unref);
    g_autoptr(GString) listing = g_string_new(NULL);
    g_autoptr(GPtrArray) inputs = g_ptr_array_new_with_free_func(g_free);
    Job job = {.objects = objects, .inputs = inputs, .listing = listing};
    gboolean links = argc > 2 || is_object_file(argv[1]), succeeded = TRUE;
    gw_asm_options_init(&job.options);
    if (!read_words(&words, links, &job))
        return GW_EXIT_USAGE;
    for (int i = 1; i < argc; i++)
        succeeded &= (is_object_file(argv[i]) ? add_object_file : add_source)(&job, argv[i]);
    return succeeded ? write_outputs(&job, &words, links) : GW_EXIT_FAILURE;
}
