/* COPY and BCOPY. */
#include "asm/core.h"

enum {
    LINES_PER_SEARCH = 500, /* what looking through folders costs of the limit on expansion */
};

typedef struct {
    GwAsmFile *file;
    gboolean has_other_extension;
    char problem[]; /* if there is no file and it is not simply missing */
} Found;

static char *read_file_name(GwAsm *as)
{
    char quote = gw_asm_peek(as);
    if (quote != '"' && quote != '\'') {
        gw_asm_fail_expecting(as, _("a file name in quotes"));
        return NULL;
    }
    g_byte_array_set_size(as->text, 0);
    gw_asm_read_quoted(as, FALSE);
    gw_asm_expect_end(as);
    g_byte_array_append(as->text, (const guint8 *)"", 1);
    return as->has_failed ? NULL : g_strdup((const char *)as->text->data);
}

static const Found *search(GwAsm *as, const char *name, gboolean is_binary)
{
    const char *including = as->frame->source->path;
    g_autofree char *key = g_strconcat(including, is_binary ? "\nbytes " : "\nlines ", name, NULL);
    Found *found = g_hash_table_lookup(as->searches, key);
    if (found)
        return found;
    as->expansion += as->frame->is_repeated ? LINES_PER_SEARCH : 0;
    g_autoptr(GError) error = NULL;
    GwAsmSearch wanted = {name, including, as->main->path, as->syntax.language, is_binary};
    GwAsmFile *file = gw_asm_files_search(as->files, &wanted, &error);
    const char *problem = error ? error->message : "";
    found = gw_arena_alloc(as->arena, sizeof *found + strlen(problem) + 1);
    found->file = file;
    found->has_other_extension = wanted.has_other_extension;
    memcpy(found->problem, problem, strlen(problem) + 1);
    g_hash_table_insert(as->searches, g_steal_pointer(&key), found);
    return found;
}

static void place_file(GwAsm *as, const GwProvidedFile *contents)
{
    for (gsize i = 0; i < contents->n_symbols; i++) {
        const GwProvidedSymbol *symbol = &contents->symbols[i];
        GwRange spelling = {symbol->name, symbol->name + strlen(symbol->name)};
        GwMention mention = {gw_asm_name(as, spelling, TRUE), gw_asm_statement_place(as)};
        GwValue value = symbol->is_offset ? gw_asm_here(as) : (GwValue){0};
        value.value += symbol->value;
        gw_asm_define(as, mention, value, symbol->is_offset ? GW_SYMBOL_DATA : GW_SYMBOL_CONSTANT);
    }
    gsize size;
    const guint8 *bytes = g_bytes_get_data(contents->bytes, &size);
    gw_asm_emit(as, GW_DEBUG_DATA, bytes, size);
}

static void read_source(GwAsm *as, GwAsmFile *file, gboolean was_read)
{
    g_autoptr(GError) error = NULL;
    if (!gw_asm_file_decode(file, &error)) {
        gw_asm_fail(as, gw_asm_operands(as), _("%s; BCOPY places a file’s bytes"), error->message);
        return;
    }
    GwSourceFile *source = gw_asm_source(as, file);
    guint open_times = 0;
    for (const GwFrame *frame = as->frame; frame; frame = frame->parent)
        open_times += frame->source == source && !frame->caller;
    /* Once may be meant, behind a condition. */
    if (open_times > 1 && as->conditions->len == 0) {
        gw_asm_fatal(as, gw_asm_operands(as), _("%s includes itself"), source->path);
        return;
    }
    GwFrame frame = {.source = source,
                     .end = source->n_lines,
                     .origin = gw_asm_new_origin(as, NULL),
                     .is_repeated = was_read};
    as->own_local = NULL;
    gw_asm_run(as, &frame);
}

void gw_asm_include(GwAsm *as, gboolean is_binary)
{
    g_autofree char *name = read_file_name(as);
    const Found *found = name ? search(as, name, is_binary) : NULL;
    if (!found)
        return;
    GwRange operands = gw_asm_operands(as);
    if (!found->file) {
        if (found->problem[0])
            gw_asm_error(as, operands, "%s", found->problem);
        else
            gw_asm_error(as, operands,
                         _("Cannot find “%s”, neither beside this file nor in an include folder"),
                         name);
        return;
    }
    GwSourceFile *source = gw_asm_source(as, found->file);
    if (found->has_other_extension)
        gw_asm_warn(as, GW_WARN_INCLUDE_NAME, operands, _("There is no “%s”, so %s is read"), name,
                    source->path);
    gboolean was_read = source->pass == as->pass;
    source->pass = as->pass;
    if (!was_read)
        g_ptr_array_add(as->out.files, (gpointer)source->path);
    GwInclude include = {as->frame->source->path, as->frame->index + 1, source->path};
    g_array_append_val(as->out.includes, include);

    if (is_binary || found->file->contents.is_data)
        place_file(as, &found->file->contents);
    else
        read_source(as, found->file, was_read);
}
