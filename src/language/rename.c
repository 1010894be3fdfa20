#include "language/rename.h"

#include "base/error.h"
#include "language/fields.h"
#include "language/syntax.h"
#include "language/units.h"

#include <glib/gi18n.h>

gboolean gw_rename_is_possible(const GwMeaning *meaning, GwProject *project, GError **error)
{
    if (!meaning)
        return gw_fail(error, GW_ERROR_NOT_FOUND, _("There is no symbol at the cursor."));
    if (!meaning->path)
        return gw_fail(error, GW_ERROR_NOT_FOUND, _("No source of this project defines “%s”."),
                       meaning->name);
    GwAsset *asset = gw_meaning_get_asset(meaning, project);
    if (asset && !g_str_equal(gw_asset_get_label(asset), meaning->name))
        return gw_fail(error, GW_ERROR_UNSUPPORTED,
                       _("“%s” is named after its asset. Rename “%s” instead."), meaning->name,
                       gw_asset_get_label(asset));
    return TRUE;
}

/* "!" and "." are no part of what is renamed. */
static guint count_marks(const char *name)
{
    return *name == '.' ? 1 : strspn(name, "!");
}

static gboolean check_name(GwCodeFile *file, const GwMeaning *meaning, const char *name,
                           GError **error)
{
    gboolean is_local = *meaning->name == '!';
    g_autofree char *written = g_strconcat(is_local ? "!" : "", name, NULL);
    GwSyntax syntax = gw_code_file_get_syntax(file);
    if (!*written || *name == '!' || !gw_syntax_allows_name(syntax, written))
        return gw_fail(error, GW_ERROR_INVALID, _("“%s” cannot be a name in this dialect."), name);

    g_autofree char *full = g_strconcat(*meaning->name == '.' ? "." : "", name, NULL);
    if (is_local || g_ascii_strcasecmp(full, meaning->name) == 0)
        return TRUE;
    g_autoptr(GwMeaning) other = gw_meaning_new_for_name(file, full);
    if (other->path) {
        g_autofree char *file_name = g_filename_display_basename(other->path);
        return gw_fail(error, GW_ERROR_EXISTS, _("“%s” is already defined in %s, line %u."),
                       other->name, file_name, other->line);
    }
    if (other->symbol)
        return gw_fail(error, GW_ERROR_EXISTS, _("“%s” is already in use."), other->name);
    return TRUE;
}

static GArray *edits_for(GwRename *rename, const char *path)
{
    rename->count++;
    for (guint i = 0; i < rename->files->len; i++) {
        GwFileEdits *file = rename->files->pdata[i];
        if (g_str_equal(file->path, path))
            return file->edits;
    }
    return gw_file_edits_for_path(rename->files, path);
}

/* A label takes or gives back blanks, so that the fields after it stay in their columns. */
static void rename_label(GArray *edits, const GwMatch *label, guint start, const char *name)
{
    const char *after = label->text + label->end;
    gsize colon = *after == ':', blanks = strspn(after + colon, " ");
    if (blanks < 2 && label->end + colon + blanks != GW_FIELD_LAYOUT_DEFAULT.mnemonic) {
        gw_text_edits_add(edits, label->line, start, label->end, name);
        return;
    }
    int width = (int)(label->end - start + blanks) - (int)g_utf8_strlen(name, -1);
    g_autofree char *text =
        g_strdup_printf("%s%s%*s", name, colon ? ":" : "", blanks ? MAX(width, 1) : 0, "");
    gw_text_edits_add(edits, label->line, start, label->end + colon + blanks, text);
}

static void rename_uses(GwRename *rename, const GArray *uses, const char *name)
{
    for (guint i = 0; i < uses->len; i++) {
        const GwMatch *use = &g_array_index(uses, GwMatch, i);
        guint start = MIN(use->start + count_marks(use->text + use->start), use->end);
        GArray *edits = edits_for(rename, use->path);
        if (use->is_label)
            rename_label(edits, use, start, name);
        else
            gw_text_edits_add(edits, use->line, start, use->end, name);
    }
}

static gboolean rename_header_items(GwSettings *settings, const char *old_name, const char *name)
{
    gboolean changed = FALSE;
    for (int list = 0; list < GW_HEADER_LISTS; list++) {
        GPtrArray *items = settings->cartridge.lists[list];
        for (guint i = 0; i < items->len; i++) {
            GwHeaderItem *item = items->pdata[i];
            if (g_ascii_strcasecmp(item->label, old_name) == 0) {
                g_free(item->label);
                item->label = g_strdup(name);
                changed = TRUE;
            }
        }
    }
    return changed;
}

static guint count_errors(GwBuild *build)
{
    const GPtrArray *diagnostics = gw_build_get_diagnostics(build);
    guint count = 0;
    for (guint i = 0; i < diagnostics->len; i++)
        count += ((GwDiagnostic *)diagnostics->pdata[i])->severity == GW_SEVERITY_ERROR;
    return count;
}

static GwBuild *build_with(const GwRename *rename, GwProject *project)
{
    g_autoptr(GwSnapshot) snapshot = gw_project_take_snapshot(project);
    for (guint i = 0; i < rename->files->len; i++) {
        const GwFileEdits *edits = rename->files->pdata[i];
        g_autoptr(GwCodeFile) file = gw_code_file_new_for_path(project, edits->path);
        if (!file)
            continue;
        g_autoptr(GwSource) copy = gw_source_new();
        gw_source_edit(copy,
                       &(GwSourceEdit){.text = gw_source_get_text(gw_code_file_get_source(file))});
        gw_text_edits_apply(edits->edits, copy);
        g_autoptr(GBytes) text = gw_document_get_text(GW_DOCUMENT(copy));
        gw_snapshot_add_text(snapshot, edits->path, text);
    }
    if (rename->settings) {
        gw_settings_free(snapshot->settings);
        snapshot->settings = gw_settings_copy(rename->settings);
    }
    return gw_build_new(snapshot, gw_project_get_build(project), NULL);
}

static gboolean try_build(const GwRename *rename, GwProject *project, GError **error)
{
    GwBuild *before = gw_project_get_build(project);
    g_autoptr(GwBuild) after = build_with(rename, project);
    if (count_errors(after) > count_errors(before))
        return gw_fail(error, GW_ERROR_INVALID, _("That name would cause an error: %s"),
                       gw_diagnostics_find_error(gw_build_get_diagnostics(after))->text);
    const GPtrArray *old_units = gw_build_get_assemblies(before);
    const GPtrArray *new_units = gw_build_get_assemblies(after);
    for (guint i = 0; gw_build_succeeded(before) && i < MIN(old_units->len, new_units->len); i++) {
        guint16 address;
        if (!gw_units_have_same_bytes(old_units->pdata[i], new_units->pdata[i], &address))
            return gw_fail(error, GW_ERROR_INVALID,
                           _("That name would change the program’s bytes at >%04X."), address);
    }
    return TRUE;
}

static void rename_in_copy_lines(GwRename *rename, GwCodeFile *file, const char *stem)
{
    GwCodeLine line;
    for (int n = 0; gw_code_file_get_line(file, n, &line); n++) {
        const GwKeyword *keyword = gw_code_file_find_keyword(file, &line);
        if (!keyword || !g_str_has_suffix(keyword->name, "COPY") ||
            g_strcmp0(gw_symbols_find_copied_file(file, n), gw_document_get_path(rename->asset)) !=
                0)
            continue;
        GwSpan quoted = gw_code_file_split(file, &line).operands;
        guint end = gw_span_end(quoted) - 1, start = end;
        while (start > quoted.start + 1 && !strchr("/\\", line.text[start - 1]))
            start--;
        g_autofree char *name = g_strconcat(stem, strrchr(rename->asset_name, '.'), NULL);
        gw_text_edits_add(edits_for(rename, gw_code_file_get_path(file)), n, start, end, name);
    }
}

static int compare_edits(const void *first, const void *second)
{
    const GwTextPosition *a = &((const GwTextEdit *)first)->start;
    const GwTextPosition *b = &((const GwTextEdit *)second)->start;
    return a->line != b->line ? a->line - b->line : a->index - b->index;
}

/* An asset's symbols all start with its label, which comes from the name of its file. */
static gboolean plan_asset(GwRename *rename, GwCodeFile *file, const GwMeaning *meaning,
                           const char *name, GError **error)
{
    GwProject *project = gw_code_file_get_project(file);
    g_autofree char *label = gw_asset_label_for(name);
    if (g_ascii_strcasecmp(label, name) != 0)
        return gw_fail(error, GW_ERROR_INVALID, _("“%s” cannot be the name of an asset."), name);
    rename->asset = g_object_ref(gw_project_find_document(project, meaning->path));
    const char *old_name = gw_document_get_name(rename->asset);
    const char *slash = strrchr(old_name, '/');
    g_autofree char *stem = g_ascii_strdown(name, -1);
    rename->asset_name = g_strdup_printf("%.*s%s%s", slash ? (int)(slash + 1 - old_name) : 0,
                                         old_name, stem, strrchr(old_name, '.'));

    const GPtrArray *symbols = gw_build_get_symbols(meaning->build);
    for (guint i = 0; i < symbols->len; i++) {
        const GwSymbol *symbol = symbols->pdata[i];
        if (!g_str_has_prefix(symbol->name, meaning->name) ||
            gw_build_find_symbol(meaning->build, symbol->name) != symbol)
            continue;
        g_autoptr(GwMeaning) part = gw_meaning_new_for_name(file, symbol->name);
        if (g_strcmp0(part->path, meaning->path) != 0)
            continue;
        g_autofree char *derived = g_strconcat(name, symbol->name + strlen(meaning->name), NULL);
        g_autoptr(GArray) uses = gw_meaning_find_uses(part, project);
        g_autoptr(GwMeaning) other = gw_meaning_new_for_name(file, derived);
        if (other->path && !g_str_equal(other->path, meaning->path))
            return gw_fail(error, GW_ERROR_EXISTS, _("“%s” is already in use."), other->name);
        rename_uses(rename, uses, derived);
    }
    const GPtrArray *documents = gw_project_get_documents(project);
    for (guint i = 0; i < documents->len; i++) {
        g_autoptr(GwCodeFile) other =
            gw_code_file_new_for_path(project, gw_document_get_path(documents->pdata[i]));
        if (other)
            rename_in_copy_lines(rename, other, stem);
    }
    for (guint i = 0; i < rename->files->len; i++)
        g_array_sort(((GwFileEdits *)rename->files->pdata[i])->edits, compare_edits);
    return TRUE;
}

GwRename *gw_rename_new(GwCodeFile *file, GwTextPosition position, const char *name, GError **error)
{
    GwProject *project = gw_code_file_get_project(file);
    g_autoptr(GwMeaning) meaning = gw_meaning_new(file, position);
    if (!gw_rename_is_possible(meaning, project, error))
        return NULL;
    if (*name == *meaning->name)
        name += count_marks(name);
    if (!check_name(file, meaning, name, error))
        return NULL;

    g_autoptr(GwRename) rename = g_new0(GwRename, 1);
    rename->files = gw_file_edits_new_list();
    if (gw_meaning_get_asset(meaning, project))
        return plan_asset(rename, file, meaning, name, error) ? g_steal_pointer(&rename) : NULL;

    g_autoptr(GArray) uses = gw_meaning_find_uses(meaning, project);
    rename_uses(rename, uses, name);
    g_autoptr(GwSettings) settings = gw_settings_copy(gw_project_get_settings(project));
    if (meaning->symbol && gw_build_find_symbol(meaning->build, meaning->name) == meaning->symbol &&
        rename_header_items(settings, meaning->name, name))
        rename->settings = g_steal_pointer(&settings);
    if (meaning->symbol && !try_build(rename, project, error))
        return NULL;
    return g_steal_pointer(&rename);
}

void gw_rename_free(GwRename *rename)
{
    if (!rename)
        return;
    g_ptr_array_unref(rename->files);
    g_clear_pointer(&rename->settings, gw_settings_free);
    g_clear_object(&rename->asset);
    g_free(rename->asset_name);
    g_free(rename);
}

gboolean gw_rename_change_project(const GwRename *rename, GwProject *project, GError **error)
{
    if (rename->settings && !gw_project_set_settings(project, rename->settings, error))
        return FALSE;
    if (!rename->asset || g_str_equal(gw_document_get_name(rename->asset), rename->asset_name))
        return TRUE;
    return gw_project_rename(project, rename->asset, rename->asset_name, error);
}
