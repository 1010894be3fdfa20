#include "assets/sound/edit.h"
#include "assets/sound/presets.h"
#include "assets/sound/score-text.h"
#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define NOISE GW_TMS9919_NOISE_VOICE
#define MAX_NAMED_ENVELOPES 1000
/* Bounds the memory that counts such as "15*200000" can claim. */
#define MAX_ENVELOPE_VALUES (16 * GW_MAX_TICKS)

typedef struct {
    GwAssetReader *reader;
    GwScore *score;
    int voice;
    int cursor[GW_TMS9919_VOICES]; /* where the voice's last note or rest ended */
    bool has_read_time;
    guint named_envelopes;
    guint envelope_values;
} Parser;

static bool parse_integer(const char *text, int least, int most, int *value)
{
    gint64 number;
    if (!g_ascii_string_to_signed(text, 10, least, most, &number, NULL))
        return false;
    *value = (int)number;
    return true;
}

static gboolean read_run(const char *word, GwEnvelopeKind kind, GArray *values, GError **error)
{
    int least = kind == GW_ENVELOPE_VOLUME ? 0 : -GW_MAX_BEND;
    int most = kind == GW_ENVELOPE_VOLUME ? GW_MAX_VOLUME : GW_MAX_BEND;
    g_auto(GStrv) parts = g_strsplit(word, "*", 2);
    int value, count = 1;
    if (!parse_integer(parts[0], least, most, &value) ||
        (parts[1] && !parse_integer(parts[1], 1, GW_MAX_TICKS, &count)))
        return gw_fail(error, GW_ERROR_INVALID, _("expected a value from %d to %d, not “%s”"),
                       least, most, word);
    if (values->len + count > GW_MAX_TICKS)
        return gw_fail(error, GW_ERROR_TOO_LARGE, _("the envelope is too long"));
    while (count-- > 0)
        g_array_append_val(values, value);
    return TRUE;
}

gboolean gw_envelope_read_values(GwEnvelope *envelope, const char *text, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(text, " \t,", -1);
    g_autoptr(GArray) values = g_array_new(FALSE, TRUE, sizeof(int));
    int loop = GW_NONE;
    for (char **each = words; *each; each++) {
        const char *word = *each;
        if (*word == '|' && loop == GW_NONE) {
            loop = (int)values->len;
            word++;
        }
        if (*word && !read_run(word, envelope->kind, values, error))
            return FALSE;
    }
    if (values->len == 0 || loop == (int)values->len)
        return gw_fail(error, GW_ERROR_INVALID, _("the envelope must end with a value"));
    g_array_unref(envelope->values);
    envelope->values = g_steal_pointer(&values);
    envelope->loop = loop;
    return TRUE;
}

static const char *word_at(const Parser *parser, int index)
{
    return index < parser->reader->word_count ? parser->reader->words[index] : "";
}

/* Returns the new envelope's index, or GW_NONE. */
static int read_envelope(Parser *parser, const char *name, GwEnvelopeKind kind, const char *values,
                         GError **error)
{
    int index = gw_score_add_envelope(parser->score, name, kind, (int[]){0}, 1, GW_NONE);
    GwEnvelope *envelope = gw_score_get_envelope(parser->score, index);
    g_autoptr(GError) cause = NULL;
    if (!gw_envelope_read_values(envelope, values, &cause)) {
        gw_asset_reader_fail(parser->reader, error, "%s", cause->message);
        return GW_NONE;
    }
    parser->envelope_values += envelope->values->len;
    parser->named_envelopes += name != NULL;
    if (parser->envelope_values > MAX_ENVELOPE_VALUES ||
        parser->named_envelopes > MAX_NAMED_ENVELOPES) {
        gw_asset_reader_fail(parser->reader, error, _("there are too many envelopes"));
        return GW_NONE;
    }
    return index;
}

static gboolean read_named_envelope(Parser *parser, GwEnvelopeKind kind, GError **error)
{
    const char *name = word_at(parser, 1);
    if (!gw_envelope_name_is_valid(name))
        return gw_asset_reader_fail(parser->reader, error, _("“%s” cannot name an envelope"), name);
    if (gw_score_find_envelope(parser->score, name, kind) != GW_NONE)
        return gw_asset_reader_fail(parser->reader, error, _("there are two envelopes “%s”"), name);
    return read_envelope(parser, name, kind, gw_asset_reader_text(parser->reader, 2), error) !=
           GW_NONE;
}

static double parse_decimal(const char **text)
{
    size_t length = strspn(*text, "0123456789.");
    char *end;
    double value = g_ascii_strtod(*text, &end);
    if (length == 0 || end != *text + length)
        return NAN;
    *text = end;
    return value;
}

/* "2", "0.5", "1/3" or "2+1/3". NAN if it is none of them. */
static double parse_beats(const char *text)
{
    double whole = 0, part = parse_decimal(&text);
    if (*text == '+') {
        text++;
        whole = part;
        part = parse_decimal(&text);
    }
    if (*text == '/') {
        text++;
        double divisor = parse_decimal(&text);
        part = divisor > 0 ? part / divisor : NAN;
    }
    return *text ? NAN : whole + part;
}

/* Reads word `index` as a time in beats or ticks, and gives the pulse that long after `from`. */
static gboolean read_time(Parser *parser, int index, int from, int *pulse, GError **error)
{
    const GwScore *score = parser->score;
    const char *word = word_at(parser, index), *unit = word;
    double ticks = parse_decimal(&unit), beats = parse_beats(word), time;
    if (g_ascii_strcasecmp(unit, "t") == 0 && ticks == floor(ticks))
        time = gw_score_tick_to_pulse(score, gw_score_pulse_to_tick(score, from) +
                                                 (int)fmin(ticks, GW_MAX_TICKS + 1));
    else if (!isnan(beats))
        time = from + round(beats * GW_PULSES_PER_BEAT);
    else
        return gw_asset_reader_fail(
            parser->reader, error, _("expected a time such as 2, 0.5, 1/3 or 12t, not “%s”"), word);
    if (time > gw_score_get_last_pulse(score))
        return gw_asset_reader_fail(parser->reader, error, _("a sound can last %d minutes at most"),
                                    GW_MAX_MINUTES);
    parser->has_read_time = true;
    *pulse = (int)time;
    return TRUE;
}

static gboolean read_sound(Parser *parser, GwNote *note, GError **error)
{
    int key, noise;
    if (gw_key_parse(word_at(parser, 2), &key)) {
        note->pitch = key * GW_SEMITONE;
        if (parser->voice == NOISE)
            *note = gw_note_as_bass(*note);
        return TRUE;
    }
    if (parser->voice != NOISE)
        return gw_asset_reader_fail(parser->reader, error,
                                    _("expected a note such as A4 or C#5, not “%s”"),
                                    word_at(parser, 2));
    if (!gw_asset_reader_choice(parser->reader, 2, gw_score_noise_words, &noise, error))
        return FALSE;
    note->noise = (uint8_t)noise;
    return TRUE;
}

static const char *value_of(const char *word, const char *name)
{
    size_t length = strlen(name);
    return g_ascii_strncasecmp(word, name, length) == 0 && word[length] == '=' ? word + length + 1
                                                                               : NULL;
}

static gboolean read_curve(Parser *parser, const char *value, GwEnvelopeKind kind, GwNote *note,
                           GError **error)
{
    if (!gw_envelope_name_is_valid(value)) {
        note->envelope[kind] = read_envelope(parser, NULL, kind, value, error);
        return note->envelope[kind] != GW_NONE;
    }
    note->envelope[kind] = gw_score_find_envelope(parser->score, value, kind);
    return note->envelope[kind] != GW_NONE ||
           gw_asset_reader_fail(parser->reader, error, _("no line above defines “%s %s”"),
                                gw_score_envelope_words[kind], value);
}

static gboolean read_attribute(Parser *parser, const char *word, GwNote *note, GError **error)
{
    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++) {
        const char *curve = value_of(word, gw_score_curve_words[kind]);
        if (curve)
            return read_curve(parser, curve, kind, note, error);
    }
    const char *volume = value_of(word, "volume"), *detune = value_of(word, "detune");
    int cents;
    if (volume)
        return parse_integer(volume, 0, GW_MAX_VOLUME, &note->volume) ||
               gw_asset_reader_fail(parser->reader, error,
                                    _("expected a volume from 0 to 15, not “%s”"), volume);
    if (detune && gw_note_has_pitch(note, parser->voice)) {
        if (!parse_integer(detune, -GW_SEMITONE, GW_SEMITONE, &cents))
            return gw_asset_reader_fail(parser->reader, error,
                                        _("expected cents from -100 to 100, not “%s”"), detune);
        note->pitch += cents;
    } else if (note->tuned && g_ascii_strcasecmp(word, "white") == 0) {
        note->noise |= GW_TMS9919_NOISE_WHITE;
    } else if (parser->voice == NOISE && g_ascii_strcasecmp(word, "restart") == 0) {
        note->restart = true;
    } else {
        return gw_asset_reader_fail(parser->reader, error, _("this note cannot have “%s”"), word);
    }
    return TRUE;
}

static gboolean add_note(Parser *parser, const GwNote *note, GError **error)
{
    const char *name = word_at(parser, 2);
    GwScoreEdit result = gw_score_put_note(parser->score, parser->voice, note);
    if (result == GW_SCORE_EDIT_TOO_LOW && parser->voice != NOISE)
        return gw_asset_reader_fail(
            parser->reader, error,
            _("%s is below 110 Hz; under “voice noise” it can play as periodic-noise bass"), name);
    return result == GW_SCORE_EDIT_DONE ||
           gw_asset_reader_fail(parser->reader, error, _("%s is outside this voice's range"), name);
}

static gboolean read_note(Parser *parser, GError **error)
{
    int *cursor = &parser->cursor[parser->voice];
    int start = *cursor, end = 0;
    if (!g_str_equal(word_at(parser, 0), "+") && !read_time(parser, 0, 0, &start, error))
        return FALSE;
    if (!read_time(parser, 1, start, &end, error))
        return FALSE;
    if (start < *cursor)
        return gw_asset_reader_fail(parser->reader, error,
                                    _("this note starts before the one above it ends"));
    if (end <= start)
        return gw_asset_reader_fail(parser->reader, error, _("this note has no length"));
    *cursor = end;
    if (parser->reader->word_count == 3 && g_ascii_strcasecmp(word_at(parser, 2), "rest") == 0)
        return TRUE;

    GwNote note = gw_note_make(start, end - start, 0);
    if (!read_sound(parser, &note, error))
        return FALSE;
    for (int i = 3; i < parser->reader->word_count; i++) {
        if (!read_attribute(parser, word_at(parser, i), &note, error))
            return FALSE;
    }
    return add_note(parser, &note, error);
}

static gboolean read_clock(Parser *parser, GError **error)
{
    GwAssetReader *reader = parser->reader;
    if (parser->has_read_time)
        return gw_asset_reader_fail(reader, error, _("“%s” must come before any time or note"),
                                    word_at(parser, 0));
    if (gw_asset_reader_is(reader, "rate")) {
        int is_pal;
        if (!gw_asset_reader_choice(reader, 1, (const char *[]){"60", "50", NULL}, &is_pal, error))
            return FALSE;
        parser->score->rate = is_pal ? 50 : 60;
        return TRUE;
    }
    const char *rest = word_at(parser, 1);
    double tempo = parse_decimal(&rest);
    if (*rest || !(tempo >= GW_MIN_TEMPO && tempo <= GW_MAX_TEMPO))
        return gw_asset_reader_fail(reader, error, _("expected a tempo from %d to %d, not “%s”"),
                                    GW_MIN_TEMPO, GW_MAX_TEMPO, word_at(parser, 1));
    parser->score->tempo = round(tempo * 100) / 100;
    return TRUE;
}

static gboolean read_recipe(Parser *parser, GError **error)
{
    GwRecipe *recipe = &parser->score->recipe;
    recipe->preset = gw_preset_find(word_at(parser, 1));
    if (recipe->preset == GW_NONE)
        return gw_asset_reader_fail(parser->reader, error, _("there is no preset “%s”"),
                                    word_at(parser, 1));
    for (int slider = 0; slider < GW_SLIDERS; slider++) {
        if (!gw_asset_reader_number(parser->reader, 2 + slider, 0, GW_SLIDER_MAX,
                                    &recipe->sliders[slider], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_flag(Parser *parser, const char *no, const char *yes, bool *flag,
                          GError **error)
{
    int choice;
    if (!gw_asset_reader_choice(parser->reader, 1, (const char *[]){no, yes, NULL}, &choice, error))
        return FALSE;
    *flag = choice;
    return TRUE;
}

static gboolean read_setting(Parser *parser, GError **error)
{
    GwAssetReader *reader = parser->reader;
    GwScore *score = parser->score;
    if (gw_asset_reader_is(reader, "voice"))
        return gw_asset_reader_choice(reader, 1, gw_score_voice_words, &parser->voice, error);
    if (gw_asset_reader_is(reader, "rate") || gw_asset_reader_is(reader, "tempo"))
        return read_clock(parser, error);
    if (gw_asset_reader_is(reader, "view"))
        return read_flag(parser, "tune", "effect", &score->is_effect, error);
    if (gw_asset_reader_is(reader, "other-voices"))
        return read_flag(parser, "leave", "silence", &score->exclusive, error);
    if (gw_asset_reader_is(reader, "beats-per-bar"))
        return gw_asset_reader_number(reader, 1, 1, GW_MAX_BEATS_PER_BAR, &score->beats_per_bar,
                                      error);
    if (gw_asset_reader_is(reader, "vdp-address"))
        return gw_asset_reader_number(reader, 1, 0, GW_VDP_RAM_SIZE - 1, &score->vdp_address,
                                      error);
    if (gw_asset_reader_is(reader, "loop"))
        return read_time(parser, 1, 0, &score->loop, error);
    if (gw_asset_reader_is(reader, "end"))
        return read_time(parser, 1, 0, &score->end, error);
    if (gw_asset_reader_is(reader, "preset"))
        return read_recipe(parser, error);
    return gw_asset_reader_fail_unexpected(reader, error);
}

static gboolean read_line(Parser *parser, GError **error)
{
    GwAssetReader *reader = parser->reader;
    if (parser->voice != GW_NONE && strchr("0123456789.+", reader->line[0]))
        return read_note(parser, error);
    for (int kind = 0; kind < GW_ENVELOPE_KINDS; kind++) {
        if (gw_asset_reader_is(reader, gw_score_envelope_words[kind]))
            return read_named_envelope(parser, kind, error);
    }
    int words = gw_asset_reader_is(reader, "preset") ? 2 + GW_SLIDERS : 2;
    if (!read_setting(parser, error))
        return FALSE;
    return reader->word_count <= words ||
           gw_asset_reader_fail(reader, error, _("“%s” is not expected here"),
                                word_at(parser, words));
}

GwScore *gw_score_read(GwAssetReader *reader, GError **error)
{
    g_autoptr(GwScore) score = gw_score_new();
    Parser parser = {.reader = reader, .score = score, .voice = GW_NONE};
    for (; reader->line; gw_asset_reader_next(reader)) {
        if (!read_line(&parser, error))
            return NULL;
    }
    return g_steal_pointer(&score);
}
