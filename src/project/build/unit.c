#include "base/error.h"
#include "project/build/private.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

typedef struct {
    gint64 size; /* -1 if there is no such file */
    gint64 changed;
    guint64 inode;
} Stamp;

/* A path that the assembler asked for. */
typedef struct {
    char *path;
    GBytes *bytes;          /* NULL if it was left to the disk, */
    Stamp stamp;            /* which then looked like this */
    GwCompiledAsset *asset; /* or NULL */
} Read;

/* What the assembler's callbacks work with. */
typedef struct {
    const GwBuild *build;
    const GwUnit *unit;
    const GwBuildVariant *variant;
    GwUnitRun *run;
    GPtrArray *symbol_lists;
    GHashTable *asked;
} Session;

static void clear_answer(void *answer)
{
    g_free(((GwAnswer *)answer)->name);
}

static void clear_read(void *data)
{
    Read *read = data;
    g_free(read->path);
    g_clear_pointer(&read->bytes, g_bytes_unref);
    g_clear_pointer(&read->asset, gw_compiled_asset_unref);
}

static void clear_run(void *data)
{
    GwUnitRun *run = data;
    g_clear_pointer(&run->assembly, gw_assembly_unref);
    g_array_unref(run->fixed);
    g_array_unref(run->answers);
    g_array_unref(run->reads);
}

static void unref_run(GwUnitRun *run)
{
    g_atomic_rc_box_release_full(run, clear_run);
}

static Stamp stamp_of(const char *path)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0)
        return (Stamp){-1};
    return (Stamp){status.st_size, status.st_ctim.tv_sec * 1000000000LL + status.st_ctim.tv_nsec,
                   status.st_ino};
}

static const GwSnapshotAsset *find_asset(const GwBuild *build, const char *path)
{
    for (unsigned i = 0; i < build->snapshot->assets->len; i++) {
        const GwSnapshotAsset *asset = build->snapshot->assets->pdata[i];
        if (g_str_equal(asset->path, path))
            return asset;
    }
    return NULL;
}

const GwSymbol *gw_unit_find_copy(const GwUnit *unit, const GwSnapshotAsset *asset)
{
    if (!unit->run || !asset->compiled)
        return NULL;
    const GwSymbol *label = gw_assembly_find_symbol(unit->run->assembly, asset->compiled->label);
    if (!label || label->kind > GW_SYMBOL_CONSTANT)
        return NULL;
    return g_strv_contains(gw_assembly_get_files(unit->run->assembly), asset->path) ? label : NULL;
}

static Read look_at(const GwBuild *build, const GwUnit *unit, const char *path)
{
    Read read = {g_strdup(path)};
    const GwSnapshotAsset *asset = find_asset(build, path);
    GBytes *text = g_hash_table_lookup(build->snapshot->texts, path);
    if (asset && asset->compiled) {
        const GwSymbol *label = gw_unit_find_copy(unit, asset);
        read.asset = gw_compiled_asset_ref(asset->compiled);
        read.bytes = gw_compiled_asset_locate(asset->compiled, label ? label->value : 0);
    } else if (text && !asset) {
        read.bytes = g_bytes_ref(text);
    } else {
        read.stamp = stamp_of(path);
    }
    return read;
}

static void provide_symbols(Session *session, const GwCompiledAsset *asset, GwProvidedFile *file)
{
    GwProvidedSymbol *symbols = g_new(GwProvidedSymbol, asset->symbols->len);
    for (unsigned i = 0; i < asset->symbols->len; i++) {
        const GwAssetSymbol *symbol = &g_array_index(asset->symbols, GwAssetSymbol, i);
        symbols[i] = (GwProvidedSymbol){symbol->name, symbol->value, symbol->is_offset};
    }
    g_ptr_array_add(session->symbol_lists, symbols);
    file->is_data = TRUE;
    file->symbols = symbols;
    file->n_symbols = asset->symbols->len;
}

static gboolean provide(const char *path, GwProvidedFile *file, void *data, GError **error)
{
    Session *session = data;
    if (g_strcmp0(path, session->variant->path) == 0) {
        const char *text = session->variant->text;
        *file = (GwProvidedFile){g_bytes_new_take(g_strdup(text), strlen(text))};
        return TRUE;
    }
    Read read = look_at(session->build, session->unit, path);
    g_array_append_val(session->run->reads, read);
    if (!read.bytes) {
        if (find_asset(session->build, path))
            gw_fail(error, GW_ERROR_INVALID, _("The asset “%s” has errors"),
                    gw_build_shorten_path(session->build, path));
        return FALSE;
    }
    *file = (GwProvidedFile){g_bytes_ref(read.bytes)};
    if (read.asset)
        provide_symbols(session, read.asset, file);
    return TRUE;
}

static gboolean ask(Session *session, const char *name, bool is_xml, uint16_t *value)
{
    GwAnswer answer = {g_strdup(name), is_xml};
    gw_names_answer(session->build, session->unit, &answer);
    /* It asks again for each dialect that it tries. */
    if (g_hash_table_add(session->asked, g_strdup_printf("%d%s", is_xml, name)))
        g_array_append_val(session->run->answers, answer);
    else
        g_free(answer.name);
    *value = answer.value;
    return answer.is_found;
}

static gboolean look_up(const char *name, uint16_t *value, void *session)
{
    return ask(session, name, false, value);
}

static gboolean look_up_xml(const char *name, uint16_t *value, void *session)
{
    return ask(session, name, true, value);
}

static void add_part(GArray *parts, GwSegment segment, unsigned start, unsigned end)
{
    start = MAX(start, segment.address);
    end = MIN(end, segment.address + segment.size);
    if (start >= end)
        return;
    if (segment.bytes)
        segment.bytes += start - segment.address;
    segment.address = start;
    segment.size = end - start;
    g_array_append_val(parts, segment);
}

static void find_fixed_segments(GwUnitRun *run)
{
    unsigned base = run->bases[gw_assembly_get_syntax(run->assembly).language];
    unsigned end = base + gw_assembly_get_floating_size(run->assembly);
    size_t count;
    const GwSegment *all = gw_object_get_segments(gw_assembly_get_object(run->assembly), &count);
    for (size_t i = 0; i < count; i++) {
        add_part(run->fixed, all[i], 0, end > base ? base : UINT_MAX);
        if (end > base)
            add_part(run->fixed, all[i], end, UINT_MAX);
    }
}

static uint16_t base_for(const GwBuild *build, const GwUnit *unit, GwLanguage language)
{
    if (language == unit->syntax.language)
        return build->layout->bases[unit->index];
    return gw_layout_default_base(build->layout->kind, language);
}

static GwUnitRun *run_unit(const GwBuild *build, const GwUnit *unit, const GwBuildVariant *variant,
                           GCancellable *cancellable)
{
    GwUnitRun *run = g_atomic_rc_box_new0(GwUnitRun);
    run->fixed = g_array_new(FALSE, FALSE, sizeof(GwSegment));
    run->answers = g_array_new(FALSE, FALSE, sizeof(GwAnswer));
    g_array_set_clear_func(run->answers, clear_answer);
    run->reads = g_array_new(FALSE, FALSE, sizeof(Read));
    g_array_set_clear_func(run->reads, clear_read);
    for (GwLanguage language = 0; language < (GwLanguage)GW_LANGUAGES; language++)
        run->bases[language] = base_for(build, unit, language);

    g_autoptr(GPtrArray) symbol_lists = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) asked = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Session session = {build, unit, variant, run, symbol_lists, asked};
    GwAsmOptions options = unit->options;
    options.gpl_base = run->bases[GW_LANGUAGE_GPL];
    options.cpu_base = variant->relocatable ? 0 : run->bases[GW_LANGUAGE_9900];
    options.relocatable = variant->relocatable;
    if (variant->relocatable)
        options.format = GW_OUTPUT_OBJECT;
    options.listing = variant->listing;
    options.provide = provide;
    options.lookup = variant->relocatable ? NULL : look_up;
    options.lookup_xml = look_up_xml;
    options.user_data = &session;
    options.cancellable = cancellable;
    if (variant->dialect != GW_DIALECT_AUTO)
        options.dialect = variant->dialect;
    run->assembly = gw_assemble(unit->path, &options);
    return run;
}

bool gw_unit_assemble(const GwBuild *build, GwUnit *unit, GCancellable *cancellable)
{
    GwUnitRun *run = run_unit(build, unit, &(GwBuildVariant){0}, cancellable);
    if (!run->assembly) {
        unref_run(run);
        return false;
    }
    find_fixed_segments(run);
    g_clear_pointer(&unit->run, unref_run);
    unit->run = run;
    unit->syntax = gw_assembly_get_syntax(run->assembly);
    unit->is_inherited = false;
    return true;
}

GwAssembly *gw_unit_assemble_variant(const GwBuild *build, const GwUnit *unit,
                                     const GwBuildVariant *variant)
{
    GwUnit changed = *unit;
    if (variant->dialect != GW_DIALECT_AUTO)
        changed.syntax.dialect = variant->dialect;
    GwUnitRun *run = run_unit(build, &changed, variant, NULL);
    GwAssembly *assembly = g_steal_pointer(&run->assembly);
    unref_run(run);
    return assembly;
}

const GwSegment *gw_unit_get_segments(const GwUnit *unit, size_t *count)
{
    *count = 0;
    if (!unit->run)
        return NULL;
    return gw_object_get_segments(gw_assembly_get_object(unit->run->assembly), count);
}

const GwSegment *gw_unit_get_fixed_segments(const GwUnit *unit, size_t *count)
{
    *count = unit->run ? unit->run->fixed->len : 0;
    return *count > 0 ? &g_array_index(unit->run->fixed, GwSegment, 0) : NULL;
}

static bool is_read_current(const GwBuild *build, const GwUnit *unit, const Read *then)
{
    Read now = look_at(build, unit, then->path);
    bool is_same =
        now.asset == then->asset &&
        (now.bytes && then->bytes
             ? now.bytes == then->bytes || g_bytes_equal(now.bytes, then->bytes)
             : now.bytes == then->bytes && memcmp(&now.stamp, &then->stamp, sizeof now.stamp) == 0);
    clear_read(&now);
    return is_same;
}

static bool depends_on_base(const GwUnit *unit)
{
    /* GPL's AORG counts from the start of the base's GROM. */
    return gw_assembly_get_floating_size(unit->run->assembly) > 0 ||
           unit->syntax.language == GW_LANGUAGE_GPL;
}

bool gw_unit_is_current(const GwBuild *build, const GwUnit *unit)
{
    const GwUnitRun *run = unit->run;
    /* An error may stem from a file that was missing under a name that nobody recorded. */
    if (!run || (unit->is_inherited && !gw_assembly_succeeded(run->assembly)))
        return false;
    GwLanguage language = unit->syntax.language;
    if (run->bases[language] != base_for(build, unit, language) && depends_on_base(unit))
        return false;
    for (unsigned i = 0; i < run->answers->len; i++) {
        const GwAnswer *answer = &g_array_index(run->answers, GwAnswer, i);
        GwAnswer now = *answer;
        gw_names_answer(build, unit, &now);
        if (now.is_found != answer->is_found || now.value != answer->value)
            return false;
    }
    for (unsigned i = 0; i < run->reads->len; i++) {
        const Read *read = &g_array_index(run->reads, Read, i);
        if ((unit->is_inherited || read->asset) && !is_read_current(build, unit, read))
            return false;
    }
    return true;
}

static void read_warning_switches(GwBuild *build)
{
    build->warnings = gw_warning_set_default();
    for (char **option = build->settings->warnings; *option; option++)
        if (!gw_warning_set_apply(&build->warnings, *option))
            gw_report(build->diagnostics, gw_place_of_settings(build),
                      _("There is no warning switch “%s”"), *option);
}

/* Without those that the build itself sees to. */
static GwWarningSet warnings_of_units(const GwBuild *build)
{
    GwWarningSet own =
        GW_WARNING_BIT(GW_WARN_MISSING_HEADER) | GW_WARNING_BIT(GW_WARN_OPEN_REFERENCE);
    if (build->settings->cartridge.grom_size != GW_GROM_SIZE_AUTO)
        own |= GW_WARNING_BIT(GW_WARN_GROM_SIZE);
    return build->warnings & ~own;
}

static void choose_syntax(GwBuild *build, GwUnit *unit, const GwUnitSettings *settings)
{
    GwAsmOptions *options = &unit->options;
    GwSourcePlace place = gw_place_of_settings(build);
    if (settings->language && !gw_language_from_name(settings->language, &options->language))
        gw_report(build->diagnostics, place, _("“%s” has the unknown language “%s”"), unit->name,
                  settings->language);
    if (settings->dialect && !gw_dialect_from_name(settings->dialect, &options->dialect))
        gw_report(build->diagnostics, place, _("“%s” has the unknown dialect “%s”"), unit->name,
                  settings->dialect);
    if (settings->cpu && !gw_cpu_model_from_name(settings->cpu, &options->cpu))
        gw_report(build->diagnostics, place, _("“%s” has the unknown processor “%s”"), unit->name,
                  settings->cpu);
}

static void start_unit(const GwBuild *build, GwUnit *unit, const GwUnit *earlier)
{
    if (earlier) {
        unit->run = g_atomic_rc_box_acquire(earlier->run);
        unit->syntax = earlier->syntax;
        unit->is_inherited = true;
        return;
    }
    GBytes *text = g_hash_table_lookup(build->snapshot->texts, unit->path);
    size_t length = text ? g_bytes_get_size(text) : 0;
    unit->syntax = gw_syntax_guess((GwSyntax){unit->options.language, unit->options.dialect},
                                   unit->path, length ? g_bytes_get_data(text, NULL) : "", length);
}

void gw_units_prepare(GwBuild *build, GwBuild *previous)
{
    const GwSettings *settings = build->settings;
    const char *folder = build->snapshot->folder;
    build->include_folders = g_new0(char *, g_strv_length(settings->include_folders) + 1);
    for (unsigned i = 0; settings->include_folders[i]; i++)
        build->include_folders[i] = g_canonicalize_filename(settings->include_folders[i], folder);

    build->n_units = settings->units->len;
    build->units = g_new0(GwUnit, build->n_units);
    for (unsigned i = 0; i < build->n_units; i++) {
        const GwUnitSettings *unit = settings->units->pdata[i];
        build->units[i].index = i;
        build->units[i].name = unit->file;
        build->units[i].path = g_canonicalize_filename(unit->file, folder);
    }

    bool inherits = previous && previous->n_units == build->n_units &&
                    g_str_equal(previous->snapshot->folder, folder) &&
                    g_str_equal(previous->settings_text, build->settings_text);
    read_warning_switches(build);
    for (unsigned i = 0; i < build->n_units; i++) {
        GwUnit *unit = &build->units[i];
        gw_asm_options_init(&unit->options);
        unit->options.defines = (const char *const *)settings->defines;
        unit->options.include_folders = (const char *const *)build->include_folders;
        unit->options.warnings = warnings_of_units(build);
        choose_syntax(build, unit, settings->units->pdata[i]);
        start_unit(build, unit, inherits ? &previous->units[i] : NULL);
    }
}

void gw_units_free(GwBuild *build)
{
    for (unsigned i = 0; i < build->n_units; i++) {
        g_free(build->units[i].path);
        g_clear_pointer(&build->units[i].run, unref_run);
    }
    g_free(build->units);
    g_strfreev(build->include_folders);
}
