/* The lines of "Insert Code". */
#include "assets/sound/sound.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    GString *text;
    const char *name;
    bool from_vdp;
    bool waits;
    char *copy_label;
    char *wait_label;
} Code;

/* Six characters at most, as the strict dialects demand. */
static char *unused_label(const char *stem, const char *source)
{
    g_autofree char *upper = g_ascii_strup(source ? source : "", -1);
    for (int number = 1;; number++) {
        g_autofree char *label = g_strdup_printf("%s%d", stem, number);
        if (!strstr(upper, label))
            return g_steal_pointer(&label);
    }
}

G_GNUC_PRINTF(4, 5)
static void add_line(Code *code, const char *label, const char *operation, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append_printf(code->text, "%-6s %-4s ", label, operation);
    g_string_append_vprintf(code->text, format, arguments);
    g_string_append_c(code->text, '\n');
    va_end(arguments);
}

static void add_comment(Code *code, const char *comment)
{
    /* The source may be in an encoding that holds nothing else. */
    g_autofree char *ascii = g_str_to_ascii(comment, NULL);
    g_string_append_printf(code->text, "* %s\n", ascii);
}

static void write_ti_gpl(Code *code)
{
    const char *name = code->name;
    if (code->from_vdp)
        add_line(code, "", "MOVE", "%s_SIZE FROM ROM(#%s) TO RAM(%s_VDP)", name, name, name);
    add_line(code, "", "DST", "#%s%s,@>4A", name, code->from_vdp ? "_VDP" : "");
    add_line(code, "", "I/O", "@>4A,%d", code->from_vdp);
    if (!code->waits)
        return;
    add_comment(code, _("Wait until it has ended"));
    add_line(code, code->wait_label, "CZ", "@>CE");
    add_line(code, "", "BR", "%s", code->wait_label);
}

static void write_xdt_gpl(Code *code, bool for_image_tool)
{
    const char *name = code->name;
    if (code->from_vdp && for_image_tool)
        add_line(code, "", "MOVE", "%s_SIZE BYTES FROM GROM@%s TO VDP@%s_VDP", name, name, name);
    else if (code->from_vdp)
        add_line(code, "", "MOVE", "%s_SIZE,G@%s,V@%s_VDP", name, name, name);
    add_line(code, "", "DST", "%s%s,@>834A", name, code->from_vdp ? "_VDP" : "");
    add_line(code, "", "I/O", "%d,@>834A", code->from_vdp);
    if (!code->waits)
        return;
    add_comment(code, _("Wait until it has ended"));
    add_line(code, code->wait_label, "CZ", "@>83CE");
    add_line(code, "", "BR", "%s", code->wait_label);
}

static void write_9900_copy(Code *code)
{
    add_line(code, "", "LI", "R0,%s_VDP+>4000", code->name);
    for (int half = 0; half < 2; half++) {
        add_line(code, "", "SWPB", "R0");
        add_line(code, "", "MOVB", "R0,@>8C02");
    }
    add_line(code, "", "LI", "R0,%s", code->name);
    add_line(code, "", "LI", "R1,%s_SIZE", code->name);
    add_line(code, code->copy_label, "MOVB", "*R0+,@>8C00");
    add_line(code, "", "DEC", "R1");
    add_line(code, "", "JNE", "%s", code->copy_label);
}

static void write_9900(Code *code)
{
    add_line(code, "", "LIMI", "0");
    if (code->from_vdp)
        write_9900_copy(code);
    add_line(code, "", "LI", "R0,%s_%s", code->name, code->from_vdp ? "VDP" : "GROM");
    add_line(code, "", "MOV", "R0,@>83CC");
    add_line(code, "", "LI", "R0,>0100");
    add_line(code, "", code->from_vdp ? "SOCB" : "SZCB", "R0,@>83FD");
    add_line(code, "", "MOVB", "R0,@>83CE");
    add_comment(code, code->waits ? _("Let the interrupt play it, until it has ended")
                                  : _("It plays as long as these two lines run in every frame"));
    add_line(code, code->waits ? code->wait_label : "", "LIMI", "2");
    add_line(code, "", "LIMI", "0");
    if (!code->waits)
        return;
    add_line(code, "", "MOVB", "@>83CE,R0");
    add_line(code, "", "JNE", "%s", code->wait_label);
}

char *gw_sound_write_code(GwSound *sound, GwCodeSyntax syntax, const char *source)
{
    const GwScore *score = gw_sound_get_score(sound);
    g_autofree char *copy_label = unused_label("COPY", source);
    g_autofree char *wait_label = unused_label("WAIT", source);
    Code code = {
        .text = g_string_new(NULL),
        .name = gw_asset_get_label(GW_ASSET(sound)),
        .from_vdp = score->vdp_address != GW_NONE,
        .waits = score->loop == GW_NONE,
        .copy_label = copy_label,
        .wait_label = wait_label,
    };
    g_autofree char *title = g_strdup_printf(
        syntax == GW_SYNTAX_9900 ? _("Play %s, using R0 and R1") : _("Play %s"), code.name);
    add_comment(&code, title);

    if (syntax == GW_SYNTAX_9900)
        write_9900(&code);
    else if (syntax == GW_SYNTAX_GPL_TI)
        write_ti_gpl(&code);
    else
        write_xdt_gpl(&code, syntax == GW_SYNTAX_GPL_IMAGE_TOOL);
    return g_string_free(code.text, FALSE);
}
