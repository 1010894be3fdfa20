#include "cli/commands.h"

#include "assets/graphics/coinc.h"
#include "assets/graphics/pasted-data.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

static GwRaster *parse_pattern(const char *text, gboolean magnified, GError **error)
{
    const char *digits = text + (*text == '>');
    gsize length = strlen(digits);
    guint8 bytes[32];

    if ((length != 16 && length != 64) || strspn(digits, "0123456789abcdefABCDEF") != length) {
        gw_fail(error, GW_ERROR_INVALID,
                _("“%s” is not a pattern: write 16 hex digits for 8x8, or 64 for 16x16"), text);
        return NULL;
    }
    for (gsize i = 0; i < length / 2; i++)
        bytes[i] = (guint8)(g_ascii_xdigit_value(digits[2 * i]) * 16 +
                            g_ascii_xdigit_value(digits[2 * i + 1]));

    int side = length == 16 ? 8 : 16;
    g_autoptr(GwRaster) shape = gw_raster_from_patterns(bytes, side, side);
    return gw_raster_magnify(shape, magnified ? 2 : 1);
}

/* -1 if the word is not in the list. */
static int find_word(const char *const *words, const char *word)
{
    for (int i = 0; words[i]; i++)
        if (strcmp(words[i], word) == 0)
            return i;
    return -1;
}

static GwExit print_table(const char *source_text, const char *destination_text, gboolean magnified,
                          const GwCoincOptions *options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwRaster) source = parse_pattern(source_text, magnified, &error);
    g_autoptr(GwRaster) destination =
        source ? parse_pattern(destination_text, magnified, &error) : NULL;

    if (destination == NULL)
        return gw_cli_fail(error);

    g_autoptr(GwCoincTable) table = gw_coinc_table_new(source, destination, options);
    g_autoptr(GByteArray) bytes = gw_coinc_table_encode(table);
    g_autofree char *hex = gw_format_hex(bytes->data, bytes->len);
    puts(hex);
    return GW_EXIT_SUCCESS;
}

GwExit gw_cli_coinc(int argc, char **argv)
{
    GwCoincOptions options = {.pixels = 1};
    gboolean magnified = FALSE;
    g_autofree char *rule_word = NULL;
    g_autofree char *vote_word = NULL;
    const GOptionEntry entries[] = {
        {"mapping", 0, 0, G_OPTION_ARG_INT, &options.mapping,
         N_("One cell for each offset (0), or for 2x2 (1) or 4x4 (2) of them"), "N"},
        {"rule", 0, 0, G_OPTION_ARG_STRING, &rule_word,
         N_("What counts as a hit: overlap (the default), touch or boxes"), N_("RULE")},
        {"pixels", 0, 0, G_OPTION_ARG_INT, &options.pixels,
         N_("A hit needs at least N overlapping pixels"), "N"},
        {"vote", 0, 0, G_OPTION_ARG_STRING, &vote_word,
         N_("A coarse cell is a hit if most (the default), any or all of its offsets are"),
         N_("VOTE")},
        {"magnified", 0, 0, G_OPTION_ARG_NONE, &magnified, N_("Both sprites are magnified"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context =
        g_option_context_new(_("SOURCE_PATTERN DESTINATION_PATTERN"));

    g_option_context_set_summary(
        context, _("Prints the COINC table of two patterns, each 16 or 64 hex digits."));
    g_option_context_add_main_entries(context, entries, NULL);
    if (!gw_cli_parse(context, &argc, &argv, 2, 2))
        return GW_EXIT_USAGE;

    int rule = find_word(gw_coinc_rule_words, rule_word ? rule_word : "at-least");
    int vote = find_word(gw_coinc_vote_words, vote_word ? vote_word : "most");
    if (options.mapping < 0 || options.mapping > GW_COINC_MAX_MAPPING)
        return gw_cli_usage_error(_("--mapping must be 0, 1 or 2"));
    if (rule < 0)
        return gw_cli_usage_error(_("--rule must be overlap, touch or boxes"));
    if (vote < 0)
        return gw_cli_usage_error(_("--vote must be most, any or all"));
    if (options.pixels < 1)
        return gw_cli_usage_error(_("--pixels must be at least 1"));
    if (options.pixels > 1 && (rule == GW_COINC_TOUCH || rule == GW_COINC_BOXES))
        return gw_cli_usage_error(_("--pixels does not go with --rule %s"), rule_word);
    options.rule = options.pixels > 1 ? GW_COINC_AT_LEAST : (GwCoincRule)rule;
    options.vote = (GwCoincVote)vote;
    return print_table(argv[1], argv[2], magnified, &options);
}
