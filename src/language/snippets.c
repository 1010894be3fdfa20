#include "language/snippets.h"

#include "isa/environment-symbols.h"
#include "isa/names.h"
#include "language/fields.h"
#include "language/outline.h"
#include "language/symbols.h"
#include "language/syntax.h"

#include <glib/gi18n.h>

/* In the texts, "|" parts the fields, and {NAME} is a label that must be new. Labels have at most
 * five letters, which leaves a strict dialect room for a digit. */
typedef struct {
    const char *xdt, *ti;
    const char *image_tool; /* NULL: as xdt */
    const char *tms9900;
} Texts;

static const GwSnippet snippets[] = {
    {"header", N_("A cartridge header with one menu entry")},
    {"keyloop", N_("Wait for a key")},
    {"delay", N_("Wait for a number of frames")},
    {"sprite", N_("Give a sprite a shape, a place and a colour")},
};

static const Texts texts[G_N_ELEMENTS(snippets)] = {
    {
        .xdt = "* The header: the console's menu lists the program from this.\n"
               "|GROM|>6000\n"
               "|BYTE|>AA,1,1,0\n"
               "|DATA|0,{MENU},0,0,0,0\n"
               "{MENU}|DATA|0,{START}\n"
               "|STRI|'MY PROGRAM'\n"
               "{START}|ALL|>20\n",
        .ti = "* The header: the console's menu lists the program from this.\n"
              "|GROM|3\n"
              "|DATA|>AA,1,1,0\n"
              "|DATA|#0,#{MENU},#0,#0,#0,#0\n"
              "{MENU}|DATA|#0,#{START}\n"
              "|DATA|10,:MY PROGRAM:\n"
              "{START}|ALL|>20\n",
        .tms9900 = "* The header: the console's menu lists the program from this.\n"
                   "|AORG|>6000\n"
                   "|BYTE|>AA,1,1,0\n"
                   "|DATA|0,{MENU},0,0,0,0\n"
                   "{MENU}|DATA|0,{START}\n"
                   "|STRI|'MY PROGRAM'\n"
                   "{START}|LIMI|0\n"
                   "|LWPI|>8300\n",
    },
    {
        .xdt = "* Wait for a new key. Its code is then in >8375.\n"
               "|CLR|@>8374\n"
               "{KEYLP}|SCAN\n"
               "|BR|{KEYLP}\n",
        .ti = "* Wait for a new key. Its code is then in >75.\n"
              "|CLR|@>74\n"
              "{KEYLP}|SCAN\n"
              "|BR|{KEYLP}\n",
        .tms9900 = "* Wait for a new key. Its code is then in >8375. The workspace is >8300.\n"
                   "|SB|@>8374,@>8374\n"
                   "{KEYLP}|LWPI|>83E0\n"
                   "|BL|@>000E\n"
                   "|LWPI|>8300\n"
                   "|MOVB|@>837C,R0\n"
                   "|ANDI|R0,>2000\n"
                   "|JEQ|{KEYLP}\n",
    },
    {
        .xdt = "* Wait for 60 frames, which the timer at >8379 counts.\n"
               "|CLR|@>8379\n"
               "{DELAY}|CHE|60,@>8379\n"
               "|BR|{DELAY}\n",
        .ti = "* Wait for 60 frames, which the timer at >79 counts.\n"
              "|CLR|@>79\n"
              "{DELAY}|CHE|60,@>79\n"
              "|BR|{DELAY}\n",
        .tms9900 = "* Wait for 60 frames, which the interrupt counts at >8379.\n"
                   "|SB|@>8379,@>8379\n"
                   "{DELAY}|LIMI|2\n"
                   "|LIMI|0\n"
                   "|MOVB|@>8379,R0\n"
                   "|CI|R0,60*256\n"
                   "|JL|{DELAY}\n",
    },
    {
        .xdt = "* Sprite 0: its shape is pattern >80.\n"
               "|MOVE|8,G@{SHAPE},V@>400\n"
               "|MOVE|5,G@{ATTRS},V@>300\n"
               "|B|{READY}\n"
               "{SHAPE}|BYTE|>3C,>7E,>FF,>FF,>FF,>FF,>7E,>3C\n"
               "* Row, column, pattern, colour. >D0 ends the list of sprites.\n"
               "{ATTRS}|BYTE|92,124,>80,6,>D0\n"
               "{READY}|EQU|$\n",
        .ti = "* Sprite 0: its shape is pattern >80.\n"
              "|MOVE|8 FROM ROM(#{SHAPE}) TO RAM(>400)\n"
              "|MOVE|5 FROM ROM(#{ATTRS}) TO RAM(>300)\n"
              "|B|{READY}\n"
              "{SHAPE}|DATA|>3C,>7E,>FF,>FF,>FF,>FF,>7E,>3C\n"
              "* Row, column, pattern, colour. >D0 ends the list of sprites.\n"
              "{ATTRS}|DATA|92,124,>80,6,>D0\n"
              "{READY}|EQU|$\n",
        .image_tool = "* Sprite 0: its shape is pattern >80.\n"
                      "|MOVE|8 BYTES FROM GROM@{SHAPE} TO VDP@>400\n"
                      "|MOVE|5 BYTES FROM GROM@{ATTRS} TO VDP@>300\n"
                      "|B|{READY}\n"
                      "{SHAPE}|BYTE|>3C,>7E,>FF,>FF,>FF,>FF,>7E,>3C\n"
                      "* Row, column, pattern, colour. >D0 ends the list of sprites.\n"
                      "{ATTRS}|BYTE|92,124,>80,6,>D0\n"
                      "{READY}|EQU|$\n",
        .tms9900 = "* Sprite 0: its shape is pattern >80. Interrupts must be off.\n"
                   "|LI|R0,>400\n"
                   "|LI|R1,{SHAPE}\n"
                   "|LI|R2,8\n"
                   "|BL|@{TOVDP}\n"
                   "|LI|R0,>300\n"
                   "|LI|R1,{ATTRS}\n"
                   "|LI|R2,5\n"
                   "|BL|@{TOVDP}\n"
                   "|JMP|{READY}\n"
                   "* Copies R2 bytes from R1 to the VDP address in R0.\n"
                   "{TOVDP}|ORI|R0,>4000\n"
                   "|SWPB|R0\n"
                   "|MOVB|R0,@>8C02\n"
                   "|SWPB|R0\n"
                   "|MOVB|R0,@>8C02\n"
                   "{VLOOP}|MOVB|*R1+,@>8C00\n"
                   "|DEC|R2\n"
                   "|JNE|{VLOOP}\n"
                   "|RT\n"
                   "{SHAPE}|BYTE|>3C,>7E,>FF,>FF,>FF,>FF,>7E,>3C\n"
                   "* Row, column, pattern, colour. >D0 ends the list of sprites.\n"
                   "{ATTRS}|BYTE|92,124,>80,6,>D0\n"
                   "{READY}|EVEN\n",
    },
};

const GwSnippet *gw_snippets(gsize *count)
{
    *count = G_N_ELEMENTS(snippets);
    return snippets;
}

typedef struct {
    GwCodeFile *file;
    GArray *outline;
    GwFieldLayout layout;
} Target;

static gboolean is_taken(const Target *target, const char *name)
{
    for (guint i = 0; i < target->outline->len; i++) {
        if (g_ascii_strcasecmp(g_array_index(target->outline, GwOutlineItem, i).name, name) == 0)
            return TRUE;
    }
    return gw_symbols_look_up(target->file, name) != NULL;
}

static char *make_label(const Target *target, const char *stem, gsize length)
{
    char *label = g_strndup(stem, length);
    for (int number = 2; is_taken(target, label); number++) {
        g_free(label);
        label = g_strdup_printf("%.*s%d", (int)length, stem, number);
    }
    return label;
}

static char *fill_in(const Target *target, const char *template)
{
    const GwFieldLayout *layout = &target->layout;
    GString *text = g_string_new(NULL);
    const guint columns[] = {layout->mnemonic, layout->operands, layout->comment};
    guint field = 0;
    for (const char *at = template; *at; at++) {
        if (*at == '|') {
            gw_fields_pad(text, layout, columns[MIN(field, 2)], 1);
            field++;
        } else if (*at == '{') {
            gsize length = strcspn(at + 1, "}");
            g_autofree char *label = make_label(target, at + 1, length);
            g_string_append(text, label);
            at += length + 1;
        } else {
            g_string_append_c(text,
                              field == 1 && layout->is_lower_case ? g_ascii_tolower(*at) : *at);
            field = *at == '\n' ? 0 : field;
        }
    }
    return g_string_free(text, FALSE);
}

static const char *choose_text(const Texts *choice, GwSyntax syntax)
{
    if (syntax.language == GW_LANGUAGE_9900)
        return choice->tms9900;
    if (syntax.dialect == GW_DIALECT_TIIMAGETOOL && choice->image_tool)
        return choice->image_tool;
    return syntax.dialect == GW_DIALECT_TI ? choice->ti : choice->xdt;
}

char *gw_snippet_write(const char *id, GwCodeFile *file)
{
    for (gsize i = 0; i < G_N_ELEMENTS(snippets); i++) {
        if (!g_str_equal(snippets[i].id, id))
            continue;
        g_autoptr(GArray) outline = gw_outline_read(file);
        Target target = {file, outline, gw_fields_detect_layout(file)};
        return fill_in(&target, choose_text(&texts[i], gw_code_file_get_syntax(file)));
    }
    return NULL;
}

GwEnvironment gw_snippet_get_environment(GwCodeFile *file)
{
    GwBuild *build = gw_project_get_build(gw_code_file_get_project(file));
    if (!build || gw_code_file_get_syntax(file).language != GW_LANGUAGE_9900)
        return GW_ENVIRONMENT_NONE;
    switch (gw_build_get_kind(build)) {
    case GW_PROGRAM_EDITOR_ASSEMBLER:
        return GW_ENVIRONMENT_EDITOR_ASSEMBLER;
    case GW_PROGRAM_MINI_MEMORY:
        return GW_ENVIRONMENT_MINI_MEMORY;
    default:
        return GW_ENVIRONMENT_NONE;
    }
}

/* After the declarations that open the file, if there are any, else before its first statement. */
static int find_declaration_line(GwCodeFile *file)
{
    static const char *const openers[] = {"EQU", "REF", "DEF", "IDT", "TITLE", "TITL", NULL};
    int after_openers = -1;
    int n = 0;
    for (GwCodeLine line; gw_code_file_get_line(file, n, &line); n++) {
        GwLineFields fields = gw_code_file_split(file, &line);
        if (fields.label.length == 0 && fields.mnemonic.length == 0)
            continue;
        const GwKeyword *keyword = gw_code_file_find_keyword(file, &line);
        if (!keyword || !g_strv_contains(openers, keyword->name))
            break;
        after_openers = n + 1;
    }
    return after_openers >= 0 ? after_openers : n;
}

/* The comment is plain ASCII, which every encoding of a source can hold. */
static char *write_equate(const char *name, const GwKnownName *known, GwSyntax syntax)
{
    gboolean is_offset = known->kind == GW_KNOWN_SCRATCHPAD && syntax.dialect == GW_DIALECT_TI;
    g_autofree char *comment = g_str_to_ascii(_(known->summary), NULL);
    return g_strdup_printf("%s|EQU|>%0*X|; %s\n", name,
                           is_offset || known->kind == GW_KNOWN_XML ? 2 : 4,
                           known->address - (is_offset ? GW_GPL_PAD : 0), comment);
}

char *gw_snippet_declare_name(const char *name, GwCodeFile *file, int *line)
{
    GwSyntax syntax = gw_code_file_get_syntax(file);
    const GwKnownName *known = gw_known_name_find(name);
    g_autofree char *upper = g_ascii_strup(name, -1);
    gboolean is_utility =
        gw_environment_find_symbol(gw_snippet_get_environment(file), upper) != NULL;
    if (!known && !is_utility)
        return NULL;
    g_autoptr(GArray) outline = gw_outline_read(file);
    Target target = {file, outline, gw_fields_detect_layout(file)};
    guint16 value;
    if (is_taken(&target, name) || !gw_syntax_allows_name(syntax, name) ||
        gw_syntax_evaluate(syntax, name, &value))
        return NULL;

    g_autofree char *template =
        is_utility ? g_strdup_printf("|REF|%s\n", name) : write_equate(name, known, syntax);
    *line = find_declaration_line(file);
    return fill_in(&target, template);
}
