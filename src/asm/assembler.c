/* Chooses the dialect, by trying those that could fit. */
#include "asm/assembly.h"

typedef struct {
    const GwAsmOptions *options;
    GwAsmFiles *files;
    GwAsmFile *main;
} Job;

void gw_asm_options_init(GwAsmOptions *options)
{
    *options =
        (GwAsmOptions){GW_LANGUAGE_AUTO, GW_DIALECT_AUTO, .warnings = gw_warning_set_default()};
}

static gboolean has_succeeded(const GwAsm *as)
{
    return !as->is_fatal && as->out.n_errors == 0;
}

/* A trial gives up at its first syntax error. */
static GwAsm *read_as(const Job *job, GwSyntax syntax, gboolean is_trial)
{
    GwAsm *as = gw_asm_new(job->options, syntax, job->files, job->main);
    as->is_trial = is_trial;
    gw_asm_run_passes(as);
    return as;
}

static gboolean is_allowed(const Job *job, GwSyntax syntax)
{
    const GwAsmOptions *options = job->options;
    return (options->language == GW_LANGUAGE_AUTO || options->language == syntax.language) &&
           (options->dialect == GW_DIALECT_AUTO || options->dialect == syntax.dialect) &&
           gw_language_has_dialect(syntax.language, syntax.dialect);
}

/* The first of the dialects in the order of preference that takes the source, or NULL. */
static GwAsm *find_other_reading(const Job *job, GwSyntax tried)
{
    static const GwDialect dialects[] = {GW_DIALECT_XDT,     GW_DIALECT_TI,
                                         GW_DIALECT_STRICT,  GW_DIALECT_RAG,
                                         GW_DIALECT_RELAXED, GW_DIALECT_TIIMAGETOOL};
    GwLanguage languages[] = {tried.language, tried.language == GW_LANGUAGE_GPL ? GW_LANGUAGE_9900
                                                                                : GW_LANGUAGE_GPL};
    for (gsize i = 0; i < G_N_ELEMENTS(languages) * G_N_ELEMENTS(dialects); i++) {
        GwSyntax syntax = {languages[i / G_N_ELEMENTS(dialects)],
                           dialects[i % G_N_ELEMENTS(dialects)]};
        if (!is_allowed(job, syntax) ||
            (syntax.language == tried.language && syntax.dialect == tried.dialect))
            continue;
        g_autoptr(GwAsm) other = read_as(job, syntax, TRUE);
        if (has_succeeded(other))
            return g_steal_pointer(&other);
    }
    return NULL;
}

/* The first line of `as` whose bytes `other` does not have too; NULL if there is none. */
static const GwDebugEntry *find_difference(const GwAsm *as, const GwAsm *other)
{
    const GByteArray *ours = as->out.object->bytes, *theirs = other->out.object->bytes;
    guint same = 0;
    while (same < MIN(ours->len, theirs->len) && ours->data[same] == theirs->data[same])
        same++;
    const GArray *entries = as->out.entries, *other_entries = other->out.entries;
    if ((same == ours->len && same == theirs->len) || entries->len == 0)
        return NULL;
    /* A line of another size is the cause, where a changed address above it is only an effect. */
    for (guint i = 0; i < MIN(entries->len, other_entries->len); i++) {
        if (g_array_index(entries, GwDebugEntry, i).size !=
            g_array_index(other_entries, GwDebugEntry, i).size)
            return &g_array_index(entries, GwDebugEntry, i);
    }
    guint index = 0;
    while (index + 1 < entries->len && g_array_index(as->out.offsets, guint32, index + 1) <= same)
        index++;
    return &g_array_index(entries, GwDebugEntry, index);
}

static gboolean could_differ(const GwAsm *as, GwDialect dialect)
{
    GwDialect own = as->syntax.dialect;
    if (dialect == own || !gw_language_has_dialect(as->syntax.language, dialect))
        return FALSE;
    if (own == GW_DIALECT_TI || dialect == GW_DIALECT_TI)
        return own == GW_DIALECT_XDT || dialect == GW_DIALECT_XDT || own == GW_DIALECT_STRICT;
    if (own == GW_DIALECT_RAG || own == GW_DIALECT_TIIMAGETOOL)
        return FALSE;
    /* Nobody who writes for strict marks comments with ";". */
    if (dialect == GW_DIALECT_STRICT && as->has_marked_comments)
        return FALSE;
    gboolean ends_operands_sooner = dialect == GW_DIALECT_STRICT || own == GW_DIALECT_RELAXED;
    return ends_operands_sooner ? as->has_spaced_operands : as->has_unmarked_comments;
}

/* Says so if another dialect takes the source too, with other bytes. Returns the likelier one. */
static GwAsm *weigh_other_readings(const Job *job, GwAsm *as)
{
    static const GwDialect rivals[] = {GW_DIALECT_XDT, GW_DIALECT_TI, GW_DIALECT_STRICT,
                                       GW_DIALECT_RELAXED};
    for (gsize i = 0; i < G_N_ELEMENTS(rivals); i++) {
        if (!could_differ(as, rivals[i]))
            continue;
        g_autoptr(GwAsm) other = read_as(job, (GwSyntax){as->syntax.language, rivals[i]}, TRUE);
        if (!has_succeeded(other) || !find_difference(as, other))
            continue;
        if (other->out.n_dialect_doubts < as->out.n_dialect_doubts && find_difference(other, as)) {
            GwAsm *likelier = other;
            other = as;
            as = likelier;
        }
        gw_asm_report_at(
            as, GW_WARN_AMBIGUOUS_DIALECT, gw_asm_place_of(as, find_difference(as, other)),
            _("This is read as the %s dialect, but %s would take it too and give other "
              "bytes; name the dialect that you mean"),
            gw_dialect_name(as->syntax.dialect), gw_dialect_name(other->syntax.dialect));
        break;
    }
    return as;
}

static GwAsm *read_source(const Job *job)
{
    const GwAsmOptions *options = job->options;
    GwSyntax wanted = {options->language, options->dialect};
    GwSyntax syntax = gw_syntax_guess(wanted, job->main->path, job->main->text, job->main->length);
    GwAsm *as = read_as(job, syntax, FALSE);
    if (!has_succeeded(as) && !as->is_fatal) {
        GwAsm *other = find_other_reading(job, syntax);
        if (other) {
            gw_asm_free(as);
            as = other;
        }
    }
    return has_succeeded(as) && options->dialect == GW_DIALECT_AUTO ? weigh_other_readings(job, as)
                                                                    : as;
}

/* A result with nothing in it but this error. */
static GwAsm *refuse(Job *job, const char *path, const char *message)
{
    GwSyntax wanted = {job->options->language, job->options->dialect};
    if (!gw_language_has_dialect(wanted.language, wanted.dialect))
        wanted.dialect = GW_DIALECT_AUTO;
    job->main = gw_asm_files_add(job->files, path, g_bytes_new(NULL, 0));
    GwAsm *as =
        gw_asm_new(job->options, gw_syntax_guess(wanted, path, "", 0), job->files, job->main);
    gw_asm_fatal(as, (GwRange){0}, "%s", message);
    return as;
}

static GwAssembly *assemble(const char *path, GBytes *contents, const GwAsmOptions *options)
{
    GwAsmOptions defaults;
    gw_asm_options_init(&defaults);
    options = options ? options : &defaults;
    g_autoptr(GwAsmFiles) files = gw_asm_files_new(options);
    g_autoptr(GError) error = NULL;
    Job job = {options, files,
               contents ? gw_asm_files_add(files, path, contents)
                        : gw_asm_files_open(files, path, &error)};

    g_autoptr(GwAsm) as = NULL;
    if (!job.main || !gw_asm_file_decode(job.main, &error))
        as = refuse(&job, path, error->message);
    else if (!gw_language_has_dialect(options->language, options->dialect))
        as = refuse(&job, path, _("The 9900 has only the dialects xdt, strict and relaxed"));
    else
        as = read_source(&job);
    return g_cancellable_is_cancelled(options->cancellable) ? NULL : gw_assembly_new(as);
}

GwAssembly *gw_assemble(const char *path, const GwAsmOptions *options)
{
    return assemble(path, NULL, options);
}

GwAssembly *gw_assemble_text(const char *path, const char *text, gssize length,
                             const GwAsmOptions *options)
{
    return assemble(path, g_bytes_new_static(text, length < 0 ? strlen(text) : (gsize)length),
                    options);
}
