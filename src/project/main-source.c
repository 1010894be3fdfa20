#include "project/main-source.h"

#include "base/files.h"
#include "base/text.h"
#include "project/build.h"
#include "project/file-types.h"

#define SOURCE_LIMIT (32 * GW_MIB)

/* Each trial is a whole build. */
enum {
    MOST_TRIALS = 40
};

typedef struct {
    char *path;
    char *key;         /* what a COPY of it would end in: the name in lower case */
    GPtrArray *copied; /* the keys of the files that it copies */
    size_t weight;
} Candidate;

static void free_candidate(void *data)
{
    Candidate *candidate = data;
    g_free(candidate->path);
    g_free(candidate->key);
    g_ptr_array_unref(candidate->copied);
    g_free(candidate);
}

static Candidate *read_candidate(const char *path, GRegex *copy)
{
    g_autofree char *text = gw_text_read(path, SOURCE_LIMIT, NULL, NULL);
    if (!text)
        return NULL;
    g_autofree char *name = g_path_get_basename(path);
    Candidate *candidate = g_new(Candidate, 1);
    *candidate = (Candidate){g_strdup(path), g_ascii_strdown(name, -1),
                             g_ptr_array_new_with_free_func(g_free), strlen(text)};
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(copy, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *copied = g_match_info_fetch(match, 1);
        g_ptr_array_add(candidate->copied, g_ascii_strdown(copied, -1));
    }
    return candidate;
}

static int compare_weights(const void *a, const void *b)
{
    const Candidate *first = *(Candidate *const *)a, *second = *(Candidate *const *)b;
    if (first->copied->len != second->copied->len)
        return first->copied->len > second->copied->len ? -1 : 1;
    return (second->weight > first->weight) - (second->weight < first->weight);
}

/* The likeliest come first: those that copy the most, then the longest. */
static GPtrArray *read_candidates(const char *folder)
{
    g_autoptr(GRegex) copy =
        g_regex_new("^[^*;\\n]*\\sCOPY\\s+[\"'](?:[^\"'\\n]*[/\\\\])?([^\"'\\n]+)",
                    G_REGEX_CASELESS | G_REGEX_MULTILINE | G_REGEX_OPTIMIZE, 0, NULL);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    GPtrArray *candidates = g_ptr_array_new_with_free_func(free_candidate);
    gw_folder_scan(folder, paths, NULL);
    for (unsigned i = 0; i < paths->len; i++) {
        Candidate *candidate = gw_file_type_of(paths->pdata[i]) == GW_FILE_CODE
                                   ? read_candidate(paths->pdata[i], copy)
                                   : NULL;
        if (candidate)
            g_ptr_array_add(candidates, candidate);
    }
    g_ptr_array_sort(candidates, compare_weights);
    return candidates;
}

static GHashTable *collect_copied(const GPtrArray *candidates)
{
    GHashTable *copied = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < candidates->len; i++) {
        const Candidate *candidate = candidates->pdata[i];
        for (unsigned j = 0; j < candidate->copied->len; j++)
            g_hash_table_add(copied, candidate->copied->pdata[j]);
    }
    return copied;
}

static const char *relative_to(const char *folder, const char *path)
{
    const char *rest = path + strlen(folder);
    return rest + strspn(rest, "/");
}

static char **list_include_folders(const char *folder, const GPtrArray *candidates,
                                   GHashTable *copied)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GStrvBuilder) folders = g_strv_builder_new();
    for (unsigned i = 0; i < candidates->len; i++) {
        const Candidate *candidate = candidates->pdata[i];
        g_autofree char *parent = g_path_get_dirname(relative_to(folder, candidate->path));
        if (g_hash_table_contains(copied, candidate->key) &&
            g_hash_table_add(seen, g_strdup(parent)))
            g_strv_builder_add(folders, parent);
    }
    return g_strv_builder_end(folders);
}

typedef struct {
    const char *file;
    gboolean needs_includes;
    unsigned errors;
} Trial;

static void apply(GwSettings *settings, const Trial *trial, char **includes)
{
    gw_settings_add_unit(settings, trial->file);
    if (trial->needs_includes) {
        g_strfreev(settings->include_folders);
        settings->include_folders = g_strdupv(includes);
    }
}

static unsigned count_errors(const char *folder, const Trial *trial, char **includes)
{
    g_autoptr(GwSettings) settings = gw_settings_new("trial");
    apply(settings, trial, includes);
    g_autoptr(GwSnapshot) snapshot = gw_snapshot_new(folder, settings);
    g_autoptr(GwBuild) build = gw_build_new(snapshot, NULL, NULL);
    const GPtrArray *diagnostics = gw_build_get_diagnostics(build);
    unsigned errors = 0;
    for (unsigned i = 0; i < diagnostics->len; i++)
        errors += ((GwDiagnostic *)diagnostics->pdata[i])->severity == GW_SEVERITY_ERROR;
    return errors;
}

gboolean gw_settings_find_main_source(GwSettings *settings, const char *folder)
{
    g_autofree char *root = g_canonicalize_filename(folder, NULL);
    g_autoptr(GPtrArray) candidates = read_candidates(root);
    if (candidates->len == 0)
        return FALSE;
    g_autoptr(GHashTable) copied = collect_copied(candidates);
    g_auto(GStrv) includes = list_include_folders(root, candidates, copied);

    Trial best = {relative_to(root, ((Candidate *)candidates->pdata[0])->path), FALSE, G_MAXUINT};
    for (unsigned i = 0, tried = 0; i < candidates->len && best.errors && tried < MOST_TRIALS;
         i++) {
        const Candidate *candidate = candidates->pdata[i];
        if (g_hash_table_contains(copied, candidate->key))
            continue;
        for (int with_includes = 0; with_includes <= (includes[0] && best.errors);
             with_includes++) {
            Trial trial = {relative_to(root, candidate->path), with_includes};
            trial.errors = count_errors(root, &trial, includes);
            tried++;
            if (trial.errors < best.errors)
                best = trial;
        }
    }
    apply(settings, &best, includes);
    return TRUE;
}
