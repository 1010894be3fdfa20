/* One reading of a source in one dialect, pass by pass. */
#include "asm/core.h"

/* The defines are read as a source of EQUs, so that their values may be any expression. */
static GwSourceFile *make_defines(GwAsm *as)
{
    const char *const *define = as->options->defines;
    if (!define || !*define)
        return NULL;
    GString *text = g_string_new(NULL);
    for (; *define; define++) {
        g_auto(GStrv) parts = g_strsplit(*define, "=", 2);
        const char *value = parts[0] && parts[1] ? g_strstrip(parts[1]) : "1";
        gboolean is_hex = g_ascii_strncasecmp(value, "0x", 2) == 0;
        g_string_append_printf(text, "%s EQU %s%s\n", parts[0] ? g_strstrip(parts[0]) : "",
                               is_hex ? ">" : "", value + (is_hex ? 2 : 0));
    }
    GwAsmFile *file = gw_asm_files_add(as->files, "<define>", g_string_free_to_bytes(text));
    gw_asm_file_decode(file, NULL);
    return gw_asm_source(as, file);
}

GwAsm *gw_asm_new(const GwAsmOptions *options, GwSyntax syntax, GwAsmFiles *files, GwAsmFile *main)
{
    GwAsm *as = g_new0(GwAsm, 1);
    gsize n_keywords;
    as->options = options;
    as->syntax = syntax;
    as->name_class = gw_asm_is_ti(as) ? GW_TI_NAME_CHAR : GW_NAME_CHAR;

    as->keywords = gw_keyword_table_get(syntax);
    as->keyword_rows = gw_keyword_table_get_rows(as->keywords, &n_keywords);
    as->ops = gw_asm_is_9900(as) ? &gw_9900_ops
              : gw_asm_is_ti(as) ? &gw_ti_gpl_ops
                                 : &gw_xdt_gpl_ops;
    as->files = files;
    as->sources = g_hash_table_new_full(NULL, NULL, NULL, gw_asm_source_free);
    as->searches = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    as->arena = gw_arena_new();
    as->strings = gw_arena_new();
    as->conditions = g_array_new(FALSE, FALSE, sizeof(GwCondition));
    as->text = g_byte_array_new();
    as->main = gw_asm_source(as, main);
    as->defines = make_defines(as);
    gw_asm_names_init(as);
    gw_asm_output_init(as);
    as->state = as->ops->new_state(as);
    return as;
}

void gw_asm_free(GwAsm *as)
{
    as->ops->free_state(as->state);
    gw_asm_output_clear(&as->out);
    gw_asm_names_clear(as);
    g_hash_table_unref(as->sources);
    g_hash_table_unref(as->searches);
    gw_arena_unref(as->arena);
    gw_arena_unref(as->strings);
    g_array_unref(as->conditions);
    g_byte_array_unref(as->text);
    g_free(as);
}

static void read_source(GwAsm *as, GwSourceFile *source)
{
    GwFrame frame = {.source = source, .end = source->n_lines};
    source->pass = as->pass;
    gw_asm_run(as, &frame);
}

static void run_pass(GwAsm *as)
{
    as->is_recording = ++as->pass > 1;
    as->is_stopped = as->has_changed = as->uses_banks = FALSE;
    as->expansion = as->placed = 0;
    gw_asm_output_reset(as);
    as->ops->begin_pass(as);
    if (as->defines) {
        read_source(as, as->defines);
        g_array_set_size(as->out.listed, 0);
    }
    read_source(as, as->main);
    gw_asm_place_labels(as, GW_SYMBOL_DATA);
    gw_asm_end_extent(as);
    gw_asm_check_conditions_closed(as);
    as->ops->end_pass(as);
    if (!as->is_fatal)
        gw_asm_settle_names(as);
}

void gw_asm_run_passes(GwAsm *as)
{
    enum {
        MAX_LINES_OF_ALL_PASSES = 16 * GW_ASM_MAX_EXPANSION
    };
    gsize expansion = 0;
    do {
        run_pass(as);
        expansion += as->expansion;
    } while (!as->is_fatal && (as->pass == 1 || as->has_changed) && as->pass < GW_ASM_MAX_PASSES &&
             expansion < MAX_LINES_OF_ALL_PASSES);

    if (as->has_changed && as->out.n_errors == 0)
        gw_asm_report_at(as, GW_N_WARNINGS, as->unsettled,
                         _("This value never settles: it depends on a size or a condition that "
                           "depends on it"));
    gw_object_finish(as->out.object);
    if (!as->is_fatal)
        gw_asm_check_result(as);
}
