#include "language/problems.h"

#include "language/snippets.h"
#include "language/units.h"

#include <glib/gi18n.h>

static void clear_problem(void *data)
{
    GwProblem *problem = data;
    g_free(problem->text);
    g_free(problem->fix_title);
    g_clear_pointer(&problem->fix, g_array_unref);
}

static void cover_statement(GwProblem *problem, const GwCodeLine *line)
{
    problem->start = 0;
    problem->end = line->length;
    while (problem->start + 1 < problem->end && g_ascii_isspace(line->text[problem->start]))
        problem->start++;
}

static char *title_fix(const char *old_text, const char *new_text)
{
    g_autofree char *before = g_strstrip(g_strdup(old_text));
    g_autofree char *after = g_strstrip(g_strdup(new_text));
    if (g_str_equal(before, after))
        return g_strdup(_("Correct the Spacing"));
    if (!*after)
        return g_strdup_printf(_("Remove “%s”"), before);
    return g_strdup_printf(*before ? _("Change to “%s”") : _("Insert “%s”"), after);
}

/* A name of the console's is what the user meant, rather than a symbol that is spelt like it. */
static gboolean offer_declaration(GwProblem *problem, GwCodeFile *file, const char *name)
{
    GwAssembly *unit = gw_units_find(gw_code_file_get_project(file), gw_code_file_get_path(file));
    const GwSymbol *symbol = unit ? gw_assembly_find_symbol(unit, name) : NULL;
    if (!symbol || symbol->kind != GW_SYMBOL_UNDEFINED)
        return FALSE;
    int line;
    g_autofree char *declaration = gw_snippet_declare_name(name, file, &line);
    if (!declaration)
        return FALSE;
    problem->fix_title = g_strdup_printf(_("Define the Console’s “%s”"), name);
    problem->fix = gw_text_edits_new();
    gw_text_edits_add(problem->fix, line, 0, 0, declaration);
    return TRUE;
}

static void add_at_place(GArray *problems, GwCodeFile *file, const GwDiagnostic *diagnostic)
{
    GwCodeLine line;
    if (!gw_code_file_get_line(file, (int)MAX(diagnostic->line, 1) - 1, &line))
        return;
    GwProblem problem = {diagnostic->severity, line.number};
    problem.text = g_strdup(diagnostic->text);
    problem.start = gw_code_line_get_index(&line, diagnostic->column);
    problem.end = gw_code_line_get_index(&line, MAX(diagnostic->end_column, diagnostic->column));

    /* Inside a macro the columns count in the expanded line. */
    g_autofree char *meant = g_strndup(line.text + problem.start, problem.end - problem.start);
    if (!diagnostic->call_file && !offer_declaration(&problem, file, meant) && diagnostic->fix) {
        problem.fix_title = title_fix(meant, diagnostic->fix);
        problem.fix = gw_text_edits_new();
        gw_text_edits_add(problem.fix, line.number, problem.start, problem.end, diagnostic->fix);
    }
    if (problem.start == problem.end)
        cover_statement(&problem, &line);
    g_array_append_val(problems, problem);
}

static void add_at_call(GArray *problems, GwCodeFile *file, const GwDiagnostic *diagnostic)
{
    GwCodeLine line;
    if (!gw_code_file_get_line(file, (int)diagnostic->call_line - 1, &line))
        return;
    GwProblem problem = {diagnostic->severity, line.number};
    problem.text = g_strdup_printf(_("In this macro: %s"), diagnostic->text);
    cover_statement(&problem, &line);
    g_array_append_val(problems, problem);
}

static int compare_problems(const void *first, const void *second)
{
    const GwProblem *a = first, *b = second;
    return a->line != b->line ? a->line - b->line : (int)a->severity - (int)b->severity;
}

GArray *gw_problems_list(GwCodeFile *file)
{
    GArray *problems = g_array_new(FALSE, FALSE, sizeof(GwProblem));
    g_array_set_clear_func(problems, clear_problem);
    GwBuild *build = gw_project_get_build(gw_code_file_get_project(file));
    const GPtrArray *diagnostics = build ? gw_build_get_diagnostics(build) : NULL;
    const char *path = gw_code_file_get_path(file);
    for (guint i = 0; diagnostics && i < diagnostics->len; i++) {
        const GwDiagnostic *diagnostic = diagnostics->pdata[i];
        if (g_strcmp0(diagnostic->file, path) == 0)
            add_at_place(problems, file, diagnostic);
        if (g_strcmp0(diagnostic->call_file, path) == 0)
            add_at_call(problems, file, diagnostic);
    }
    g_array_sort(problems, compare_problems);
    return problems;
}

const GwProblem *gw_problems_find_line(const GArray *problems, int line, guint *count)
{
    const GwProblem *first = NULL;
    *count = 0;
    for (guint i = 0; i < problems->len; i++) {
        const GwProblem *problem = &g_array_index(problems, GwProblem, i);
        if (problem->line == line && (*count)++ == 0)
            first = problem;
    }
    return first;
}
