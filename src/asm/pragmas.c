/* Comments that switch warnings, in xdt99's form: ";: warnings = off" or ";: warn-NAME = on". */
#include "asm/core.h"

static const char *find_mark(const char *at, const char *end)
{
    while ((at = memchr(at, ':', end - at)) && at[-1] != ';')
        at++;
    return at;
}

static void read_setting(GwPragma *pragma, char *setting)
{
    char *value = strchr(setting, '=');
    if (!value)
        return;
    *value++ = '\0';
    const char *name = g_strstrip(setting);
    GwWarningSet warnings = 0;
    if (g_str_equal(name, "warnings"))
        gw_warning_set_apply(&warnings, "all");
    else if (g_str_has_prefix(name, "warn-"))
        gw_warning_set_apply(&warnings, name + strlen("warn-"));
    g_strstrip(value);
    pragma->off |= g_str_equal(value, "off") ? warnings : 0;
    pragma->on |= g_str_equal(value, "on") ? warnings : 0;
}

void gw_asm_read_pragmas(GwSourceFile *source, guint index)
{
    const GwLine *line = &source->lines[index];
    const char *end = line->text + line->length;
    const char *mark = find_mark(line->text + line->comment + 1, end);
    if (!mark)
        return;
    g_autofree char *text = g_ascii_strdown(mark + 1, end - mark - 1);
    text[strcspn(text, ";")] = '\0';
    g_auto(GStrv) settings = g_strsplit(text, ",", -1);
    GwPragma pragma = {index, line->label_length == 0 && line->operands_end == 0};
    for (char **setting = settings; *setting; setting++)
        read_setting(&pragma, *setting);
    if (!pragma.off && !pragma.on)
        return;
    if (!source->pragmas)
        source->pragmas = g_array_new(FALSE, FALSE, sizeof pragma);
    g_array_append_val(source->pragmas, pragma);
}

gboolean gw_asm_is_muted(GwPlace place, GwWarning warning)
{
    const GArray *pragmas = place.source ? place.source->pragmas : NULL;
    for (guint i = pragmas ? pragmas->len : 0; i-- > 0;) {
        const GwPragma *pragma = &g_array_index(pragmas, GwPragma, i);
        gboolean applies = pragma->lasts ? pragma->line <= place.line : pragma->line == place.line;
        if (applies && (pragma->off | pragma->on) & GW_WARNING_BIT(warning))
            return !(pragma->on & GW_WARNING_BIT(warning));
    }
    return FALSE;
}
