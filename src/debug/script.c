#include "debug/script.h"

#include "debug/monitor.h"

#include <glib/gi18n.h>

/* Lines `first` to before `end`, counted from 0. */
typedef struct {
    const char *name;
    unsigned first, end;
} Block;

typedef struct {
    const GwScriptReporter *reporter;
    char **lines; /* stripped */
    Block setup;
    GArray *cases;

    const char *running; /* the case's name */
    unsigned line;
    bool has_failed;
} Script;

static bool refuse(const Script *script, unsigned index, const char *text)
{
    script->reporter->fail(NULL, index + 1, text, script->reporter->data);
    return false;
}

/* What follows the keyword, or NULL if the line does not start with it. */
static const char *after_keyword(const char *line, const char *keyword)
{
    size_t length = strcspn(line, " \t");
    if (length != strlen(keyword) || g_ascii_strncasecmp(line, keyword, length) != 0)
        return NULL;
    return line + length + strspn(line + length, " \t");
}

static bool read_setup(Script *script, unsigned *index)
{
    unsigned start = *index;
    if (script->setup.end || script->cases->len)
        return refuse(script, start, _("A script has one “setup”, before its first case"));
    for (const char *line; (line = script->lines[++*index]) && !after_keyword(line, "case");) {
        if (after_keyword(line, "end")) {
            script->setup = (Block){NULL, start + 1, *index};
            return true;
        }
    }
    return refuse(script, start, _("This “setup” has no “end”"));
}

static bool read_structure(Script *script, const char *own_name)
{
    Block loose = {own_name};
    for (unsigned i = 0; script->lines[i]; i++) {
        const char *line = script->lines[i];
        const char *name = after_keyword(line, "case");
        bool is_setup = after_keyword(line, "setup");
        if ((name || is_setup) && loose.end)
            return refuse(script, loose.first, _("This line is in no case, and not in “setup”"));
        if (name && !*name)
            return refuse(script, i, _("A case needs a name"));
        if (after_keyword(line, "end"))
            return refuse(script, i, _("This “end” has no “setup”"));
        if (is_setup && !read_setup(script, &i))
            return false;
        if (name) {
            g_array_append_vals(script->cases, &(Block){name, i + 1, i + 1}, 1);
        } else if (script->cases->len) {
            g_array_index(script->cases, Block, script->cases->len - 1).end = i + 1;
        } else if (*line && !is_setup) {
            loose.first = loose.end ? loose.first : i;
            loose.end = i + 1;
        }
    }
    if (loose.end)
        g_array_append_val(script->cases, loose);
    return script->cases->len > 0 || refuse(script, 0, _("The script has no cases"));
}

static void fail_case(Script *script, const char *text)
{
    script->has_failed = true;
    script->reporter->fail(script->running, script->line, text, script->reporter->data);
}

static void hear(GwSayKind kind, const char *line, void *data)
{
    Script *script = data;
    if (kind == GW_SAY_FINDING)
        fail_case(script, line);
    else
        script->reporter->print(line, script->reporter->data);
}

static void run_block(Script *script, GwMonitor *monitor, const Block *block)
{
    for (unsigned i = block->first; i < block->end; i++) {
        g_autoptr(GError) error = NULL;
        script->line = i + 1;
        if (!gw_monitor_execute(monitor, script->lines[i], &error))
            fail_case(script, error->message);
    }
}

static void run_case(Script *script, GwDebugger *debugger, const Block *block)
{
    GwChecks *checks = gw_debugger_checks(debugger);
    GwChecks before = *checks;
    g_autoptr(GwMonitor) monitor = gw_monitor_new(debugger, &(GwMonitorOptions){hear, script});
    script->running = block->name;
    script->has_failed = false;
    gw_breakpoints_clear(gw_debugger_breakpoints(debugger));
    gw_debugger_reset(debugger);
    run_block(script, monitor, &script->setup);
    run_block(script, monitor, block);
    *checks = before;
    script->reporter->finish_case(block->name, !script->has_failed, script->reporter->data);
}

bool gw_script_run(GwDebugger *debugger, const char *name, const char *text,
                   const GwScriptReporter *reporter)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    for (const char *at = text; *at; at += *at == '\n') {
        g_autofree char *line = g_strndup(at, strcspn(at, "\n"));
        g_ptr_array_add(lines, gw_monitor_strip_line(line));
        at += strlen(line);
    }
    g_ptr_array_add(lines, NULL);
    g_autoptr(GArray) cases = g_array_new(FALSE, FALSE, sizeof(Block));
    Script script = {reporter, (char **)lines->pdata, .cases = cases};
    if (!read_structure(&script, name))
        return false;
    for (unsigned i = 0; i < cases->len; i++)
        run_case(&script, debugger, &g_array_index(cases, Block, i));
    return true;
}
