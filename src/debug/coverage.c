#include "debug/coverage.h"

#include <glib/gi18n.h>

static bool has_run(const GwLineCost *line)
{
    return line->runs > 0 || line->cycles > 0;
}

static unsigned count_run(const GwLineCost *lines, unsigned count)
{
    unsigned run = 0;
    for (unsigned i = 0; i < count; i++)
        run += has_run(&lines[i]);
    return run;
}

typedef void WriteFile(GString *text, const GwLineCost *lines, unsigned count,
                       const GwDebugInfo *info);

static GString *write_files(const GArray *all, const GwDebugInfo *info, WriteFile *write_file)
{
    GString *text = g_string_new(NULL);
    const GwLineCost *lines = (const GwLineCost *)all->data;
    for (unsigned first = 0, end = 0; first < all->len; first = end) {
        while (end < all->len && g_str_equal(lines[end].file, lines[first].file))
            end++;
        write_file(text, lines + first, end - first, info);
    }
    return text;
}

static void append_share(GString *text, const char *name, const GwLineCost *lines, unsigned count)
{
    unsigned run = count_run(lines, count);
    g_string_append_printf(text,
                           ngettext("%s: %u of %u line (%u%%)", "%s: %u of %u lines (%u%%)", count),
                           name, run, count, count ? run * 100 / count : 100);
}

static void report_file(GString *text, const GwLineCost *lines, unsigned count,
                        const GwDebugInfo *info)
{
    append_share(text, gw_debug_info_file_name(info, lines->file), lines, count);
    g_autoptr(GString) missed = g_string_new(NULL);
    for (unsigned first = 0, last; first < count; first = last + 1) {
        last = first;
        if (has_run(&lines[first]))
            continue;
        while (last + 1 < count && !has_run(&lines[last + 1]))
            last++;
        g_string_append_printf(missed, "%s%u", missed->len ? ", " : "", lines[first].line);
        if (last > first)
            g_string_append_printf(missed, "-%u", lines[last].line);
    }
    if (missed->len)
        g_string_append_printf(text, _("; not run: %s"), missed->str);
    g_string_append_c(text, '\n');
}

char *gw_coverage_report(const GwProfile *profile, const GwDebugInfo *info)
{
    g_autoptr(GArray) lines = gw_profile_lines(profile, info);
    GString *text = write_files(lines, info, report_file);
    append_share(text, _("Coverage"), (const GwLineCost *)lines->data, lines->len);
    return g_string_free(g_string_append_c(text, '\n'), FALSE);
}

static void write_lcov_file(GString *text, const GwLineCost *lines, unsigned count,
                            const GwDebugInfo *info G_GNUC_UNUSED)
{
    g_string_append_printf(text, "SF:%s\n", lines->file);
    for (unsigned i = 0; i < count; i++)
        g_string_append_printf(text, "DA:%u,%" G_GUINT64_FORMAT "\n", lines[i].line,
                               (guint64)MAX(lines[i].runs, has_run(&lines[i])));
    g_string_append_printf(text, "LF:%u\nLH:%u\nend_of_record\n", count, count_run(lines, count));
}

char *gw_coverage_lcov(const GwProfile *profile, const GwDebugInfo *info)
{
    g_autoptr(GArray) lines = gw_profile_lines(profile, info);
    return g_string_free(write_files(lines, info, write_lcov_file), FALSE);
}
