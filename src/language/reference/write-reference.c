/* Writes the help's reference pages from the tables that the assemblers use.
 * Usage: write-reference FOLDER */
#include "base/files.h"
#include "language/syntax.h"
#include "language/topics.h"

static const GwSyntax syntaxes[] = {
    {GW_LANGUAGE_GPL, GW_DIALECT_XDT},
    {GW_LANGUAGE_GPL, GW_DIALECT_TI},
    {GW_LANGUAGE_GPL, GW_DIALECT_TIIMAGETOOL},
    {GW_LANGUAGE_9900, GW_DIALECT_XDT},
};

/* The arguments are escaped. */
G_GNUC_PRINTF(2, 3) static void add(GString *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    g_string_append(page, text);
}

static void open_section(GString *page, const char *name)
{
    g_autofree char *id = gw_topic_make_section(name);
    add(page, "  <section id=\"%s\">\n    <title>%s</title>\n", id, name);
}

static void add_form(GString *page, const char *name, const char *operands)
{
    add(page, "<code>%s%s%s</code>", name, *operands ? " " : "", operands);
}

static void add_flags(GString *page, const char *flags)
{
    if (*flags)
        add(page, " Changes %s.", flags);
    else
        add(page, " Changes no status bits.");
}

static gboolean is_plain_spelling(const GwKeyword *keyword)
{
    return g_str_equal(keyword->name, keyword->gpl->mnemonic) &&
           g_str_equal(keyword->syntax, keyword->gpl->syntax);
}

static void add_other_spellings(GString *page, const GwGplInstruction *instruction)
{
    for (gsize i = 0; i < G_N_ELEMENTS(syntaxes); i++) {
        g_autoptr(GPtrArray) keywords = gw_asm_list_keywords(syntaxes[i]);
        for (guint k = 0; k < keywords->len; k++) {
            const GwKeyword *keyword = keywords->pdata[k];
            if (keyword->gpl != instruction || is_plain_spelling(keyword))
                continue;
            add(page, "    <p>In the %s dialect: ", gw_dialect_name(syntaxes[i].dialect));
            add_form(page, keyword->name, keyword->syntax);
            add(page, "</p>\n");
        }
    }
}

static int compare_gpl(const void *first, const void *second)
{
    const GwGplInstruction *a = *(const GwGplInstruction *const *)first;
    const GwGplInstruction *b = *(const GwGplInstruction *const *)second;
    int group = gw_gpl_is_fmt_operation(a) - gw_gpl_is_fmt_operation(b);
    return group != 0 ? group : strcmp(a->mnemonic, b->mnemonic);
}

static void write_gpl(GString *page)
{
    add(page, "  <p>The operands are those of the xdt dialect. The operations of an FMT block come "
              "last. The status bits are H, GT, COND, CARRY and OVF.</p>\n");
    gsize count;
    const GwGplInstruction *table = gw_gpl_instructions(&count);
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    for (gsize i = 0; i < count; i++)
        g_ptr_array_add(sorted, (void *)&table[i]);
    g_ptr_array_sort(sorted, compare_gpl);
    for (guint i = 0; i < sorted->len; i++) {
        const GwGplInstruction *instruction = sorted->pdata[i];
        open_section(page, instruction->mnemonic);
        add(page, "    <p>");
        add_form(page, instruction->mnemonic, instruction->syntax);
        add(page, "</p>\n    <p>%s. Opcode &gt;%02X", instruction->summary, instruction->opcode);
        g_autofree char *flags = gw_topic_name_gpl_flags(instruction->flags);
        add(page, "%s", gw_gpl_is_fmt_operation(instruction) ? ", inside FMT." : ".");
        if (!gw_gpl_is_fmt_operation(instruction))
            add_flags(page, flags);
        add(page, "</p>\n");
        add_other_spellings(page, instruction);
        add(page, "  </section>\n");
    }
}

static int compare_9900(const void *a, const void *b)
{
    return strcmp((*(const Gw9900Instruction *const *)a)->mnemonic,
                  (*(const Gw9900Instruction *const *)b)->mnemonic);
}

static void write_9900(GString *page)
{
    add(page, "  <p>Cycles and memory accesses are for operands in registers. Each access outside "
              "the scratchpad and the console ROM takes four more cycles.</p>\n");
    gsize count;
    const Gw9900Instruction *table = gw_9900_instructions(&count);
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    for (gsize i = 0; i < count; i++)
        g_ptr_array_add(sorted, (void *)&table[i]);
    g_ptr_array_sort(sorted, compare_9900);
    for (guint i = 0; i < sorted->len; i++) {
        const Gw9900Instruction *instruction = sorted->pdata[i];
        open_section(page, instruction->mnemonic);
        add(page, "    <p>");
        add_form(page, instruction->mnemonic, instruction->syntax);
        add(page, "</p>\n    <p>%s. Opcode &gt;%04X.", instruction->summary, instruction->opcode);
        g_autofree char *flags = gw_topic_name_9900_flags(instruction->flags);
        add_flags(page, flags);
        if (instruction->cpu == GW_CPU_9900)
            add(page, " Cycles: %u. Memory accesses: %u.", instruction->cycles,
                instruction->accesses);
        else
            add(page, " Needs <cmd>--cpu %s</cmd>.", gw_cpu_model_name(instruction->cpu));
        add(page, "</p>\n  </section>\n");
    }
}

/* One paragraph for each meaning of the name, with the dialects that share it. */
static void add_directive(GString *page, const char *name)
{
    open_section(page, name);
    gboolean is_written[G_N_ELEMENTS(syntaxes)] = {FALSE};
    for (gsize i = 0; i < G_N_ELEMENTS(syntaxes); i++) {
        const GwKeyword *keyword = gw_asm_find_keyword(syntaxes[i], 0, name, -1);
        if (!keyword || keyword->gpl || keyword->tms9900 || is_written[i])
            continue;
        add(page, "    <p>");
        add_form(page, name, keyword->syntax);
        add(page, " %s. <em>", keyword->summary);
        for (gsize k = i; k < G_N_ELEMENTS(syntaxes); k++) {
            const GwKeyword *other = gw_asm_find_keyword(syntaxes[k], 0, name, -1);
            if (!other || !g_str_equal(other->summary, keyword->summary) ||
                !g_str_equal(other->syntax, keyword->syntax))
                continue;
            g_autofree char *dialect = gw_syntax_describe(syntaxes[k]);
            add(page, "%s%s", k > i ? ", " : "", dialect);
            is_written[k] = TRUE;
        }
        add(page, "</em></p>\n");
    }
    add(page, "  </section>\n");
}

static void write_directives(GString *page)
{
    add(page, "  <p>The dialects strict, relaxed and rag have the directives of xdt.</p>\n");
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (gsize i = 0; i < G_N_ELEMENTS(syntaxes); i++) {
        g_autoptr(GPtrArray) keywords = gw_asm_list_keywords(syntaxes[i]);
        for (guint k = 0; k < keywords->len; k++) {
            const GwKeyword *keyword = keywords->pdata[k];
            if (!keyword->gpl && !keyword->tms9900)
                g_hash_table_add(seen, (char *)keyword->name);
        }
    }
    g_autoptr(GList) names = g_list_sort(g_hash_table_get_keys(seen), (GCompareFunc)strcmp);
    for (const GList *name = names; name; name = name->next)
        add_directive(page, name->data);
}

static void add_known_names(GString *page, GwKnownKind kind, const char *use)
{
    gsize count;
    const GwKnownName *names = gw_known_names(&count);
    for (const GwKnownName *known = names; known < names + count; known++) {
        if (known->kind != kind)
            continue;
        open_section(page, known->name);
        add(page, "    <p><code>%s&gt;%0*X", use, kind == GW_KNOWN_XML ? 2 : 4, known->address);
        if (known->size > 1)
            add(page, "–&gt;%04X", known->address + known->size - 1);
        add(page, "</code> %s.</p>\n  </section>\n", known->summary);
    }
}

static void write_scratchpad(GString *page)
{
    add(page, "  <p>The ti dialect writes a scratchpad address as its last two digits. Completion "
              "offers these names, and adds the EQU where the dialect has none.</p>\n");
    add_known_names(page, GW_KNOWN_SCRATCHPAD, "");
    add_known_names(page, GW_KNOWN_PORT, "");
}

static void write_routines(GString *page)
{
    add(page, "  <p>GPL reaches the routines in GROM with CALL and those in ROM with XML. The "
              "addresses in ROM are for TMS9900 code.</p>\n");
    add_known_names(page, GW_KNOWN_GROM_ROUTINE, "CALL ");
    add_known_names(page, GW_KNOWN_XML, "XML ");
    add_known_names(page, GW_KNOWN_ROM_ROUTINE, "@");
}

static const struct {
    const char *id, *title, *description;
    void (*write)(GString *page);
} pages[] = {
    {GW_TOPIC_GPL, "GPL instructions", "Operands, opcodes and status bits.", write_gpl},
    {GW_TOPIC_9900, "TMS9900 instructions", "Operands, opcodes, status bits and cycles.",
     write_9900},
    {GW_TOPIC_DIRECTIVES, "Directives and macros", "What each dialect has besides instructions.",
     write_directives},
    {GW_TOPIC_SCRATCHPAD, "Scratchpad and ports", "The console’s variables and devices.",
     write_scratchpad},
    {GW_TOPIC_ROUTINES, "Console routines", "What a program can call.", write_routines},
};

int main(int argc, char **argv)
{
    if (argc != 2) {
        g_printerr("Usage: write-reference FOLDER\n");
        return 2;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
        g_autoptr(GString) page = g_string_new(NULL);
        add(page,
            "<page xmlns=\"http://projectmallard.org/1.0/\" type=\"topic\" id=\"%s\">\n"
            "  <info>\n    <link type=\"guide\" xref=\"index#reference\"/>\n"
            "    <desc>%s</desc>\n  </info>\n  <title>%s</title>\n",
            pages[i].id, pages[i].description, pages[i].title);
        pages[i].write(page);
        add(page, "</page>\n");

        g_autofree char *path = g_strdup_printf("%s/%s.page", argv[1], pages[i].id);
        g_autoptr(GError) error = NULL;
        if (!gw_file_write_output(path, page->str, page->len, &error)) {
            g_printerr("%s\n", error->message);
            return 1;
        }
    }
    return 0;
}
