#include "formats/midi.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define CHANNELS 16
#define KEYS 128
#define DRUM_CHANNEL 9
#define MAX_EVENTS 1000000
#define MAX_TRACKS 1024
#define MAX_NAME_LENGTH 60
#define DEFAULT_BEAT_MICROSECONDS 500000
#define UNENDED (-1.0)

enum {
    NOTE_OFF = 0x80,
    NOTE_ON = 0x90,
    CONTROL = 0xB0,
    PROGRAM = 0xC0,
    PRESSURE = 0xD0,
    BEND = 0xE0,
    SYSEX = 0xF0,
    SYSEX_MORE = 0xF7,
    META = 0xFF,

    META_NAME = 0x03,
    META_END = 0x2F,
    META_TEMPO = 0x51,
    META_METRE = 0x58,

    CONTROL_VOLUME = 7,
    CONTROL_EXPRESSION = 11,
};

typedef struct {
    gint64 time;
    uint16_t track;
    uint8_t status; /* META stands for a tempo */
    uint8_t data[3];
} Event;

typedef struct {
    const uint8_t *data;
    size_t at, end;
    bool ran_out;

    int format;
    int division;
    int beats_per_bar;
    GArray *events;
    GPtrArray *names; /* of each track of the file */
    gint64 last_time;
} Reader;

static uint32_t take(Reader *reader, int bytes)
{
    uint32_t value = 0;
    for (; bytes > 0; bytes--) {
        reader->ran_out |= reader->at >= reader->end;
        value = value << 8 | (reader->ran_out ? 0 : reader->data[reader->at++]);
    }
    return value;
}

static uint32_t take_variable(Reader *reader)
{
    uint32_t value = 0, byte = 0x80;
    for (int i = 0; i < 4 && byte & 0x80; i++) {
        byte = take(reader, 1);
        value = value << 7 | (byte & 0x7F);
    }
    return value;
}

static const uint8_t *take_bytes(Reader *reader, size_t count)
{
    reader->ran_out |= count > reader->end - reader->at;
    if (reader->ran_out)
        return NULL;
    reader->at += count;
    return reader->data + reader->at - count;
}

/* The format names no encoding. What is not UTF-8 is mostly Latin-1. */
static char *decode_name(const uint8_t *bytes, size_t size)
{
    g_autofree char *raw = g_strndup((const char *)bytes, size);
    bool is_utf8 = g_utf8_validate(raw, -1, NULL);
    GString *name = g_string_new(NULL);
    const char *at = raw;
    for (int length = 0; *at && length < MAX_NAME_LENGTH; length++) {
        gunichar character = is_utf8 ? g_utf8_get_char(at) : (uint8_t)*at;
        g_string_append_unichar(name, g_unichar_isprint(character) ? character : ' ');
        at = is_utf8 ? g_utf8_next_char(at) : at + 1;
    }
    return g_strstrip(g_string_free(name, FALSE));
}

/* Returns whether it ends the track. */
static bool read_meta(Reader *reader, Event event)
{
    uint32_t type = take(reader, 1), size = take_variable(reader);
    const uint8_t *data = take_bytes(reader, size);
    if (!data)
        return false;

    gpointer *name = &g_ptr_array_index(reader->names, event.track);
    if (type == META_NAME && !*name) {
        *name = decode_name(data, size);
    } else if (type == META_TEMPO && size == 3) {
        memcpy(event.data, data, 3);
        g_array_append_val(reader->events, event);
    } else if (type == META_METRE && size >= 2 && data[1] < 8 && reader->beats_per_bar == 0) {
        int sixty_fourths = data[0] * 64 >> data[1];
        reader->beats_per_bar = sixty_fourths % 16 == 0 ? sixty_fourths / 16 : data[0];
    }
    return type == META_END;
}

static bool read_channel_event(Reader *reader, Event event)
{
    int kind = event.status & 0xF0;
    event.data[0] = (uint8_t)take(reader, 1);
    event.data[1] = kind == PROGRAM || kind == PRESSURE ? 0 : (uint8_t)take(reader, 1);
    if (kind == NOTE_OFF || kind == NOTE_ON || kind == CONTROL || kind == BEND)
        g_array_append_val(reader->events, event);
    return event.data[0] < KEYS && event.data[1] < KEYS;
}

/* Clock and transport messages have no place in a file, but recorders leave them there. */
static bool skip_system_message(Reader *reader, uint8_t status)
{
    static const int8_t sizes[16] = {-1, 1, 2, 1, -1, -1, 0, -1, 0, -1, 0, 0, 0, -1, 0, -1};
    return sizes[status & 0x0F] >= 0 && take_bytes(reader, sizes[status & 0x0F]);
}

static gboolean fail_damaged(const Reader *reader, GError **error)
{
    return gw_fail(error, GW_ERROR_INVALID, _("The file is damaged at byte %zu, in track %u"),
                   reader->at, reader->names->len);
}

static gboolean read_track(Reader *reader, GError **error)
{
    /* The tracks of format 2 are separate pieces, played one after another. */
    Event event = {.track = reader->names->len,
                   .time = reader->format == 2 ? reader->last_time : 0};
    g_ptr_array_add(reader->names, NULL);
    uint8_t running_status = 0;
    bool has_ended = false;

    while (!has_ended && reader->at < reader->end) {
        event.time += take_variable(reader);
        bool has_status = reader->at < reader->end && reader->data[reader->at] & 0x80;
        event.status = has_status ? (uint8_t)take(reader, 1) : running_status;

        bool is_valid = true;
        if (event.status == META)
            has_ended = read_meta(reader, event);
        else if (event.status == SYSEX || event.status == SYSEX_MORE)
            take_bytes(reader, take_variable(reader));
        else if (event.status > SYSEX)
            is_valid = skip_system_message(reader, event.status);
        else
            is_valid = event.status >= NOTE_OFF && read_channel_event(reader, event);

        if (event.status < SYSEX)
            running_status = event.status;
        if (!is_valid || reader->ran_out)
            return fail_damaged(reader, error);
        if (reader->events->len > MAX_EVENTS)
            return gw_fail(error, GW_ERROR_TOO_LARGE, _("The file has more than %d events"),
                           MAX_EVENTS);
    }
    reader->last_time = MAX(reader->last_time, event.time);
    return TRUE;
}

static gboolean read_chunks(Reader *reader, GError **error)
{
    enum {
        RIFF_HEADER = 20
    };
    size_t size = reader->end;
    if (size > RIFF_HEADER && memcmp(reader->data, "RIFF", 4) == 0)
        reader->at = RIFF_HEADER;
    const uint8_t *magic = take_bytes(reader, 4);
    if (!magic || memcmp(magic, "MThd", 4) != 0)
        return gw_fail(error, GW_ERROR_INVALID, _("This is not a MIDI file"));

    uint32_t header_size = take(reader, 4);
    reader->format = (int)take(reader, 2);
    uint32_t track_count = take(reader, 2);
    reader->division = (int)take(reader, 2);
    bool has_clock = reader->division & (reader->division & 0x8000 ? 0xFF : 0x7FFF);
    if (header_size < 6 || !take_bytes(reader, header_size - 6) || reader->format > 2 || !has_clock)
        return gw_fail(error, GW_ERROR_INVALID, _("The file's header is damaged"));
    if (track_count > MAX_TRACKS)
        return gw_fail(error, GW_ERROR_TOO_LARGE, _("The file has more than %d tracks"),
                       MAX_TRACKS);

    while (reader->names->len < track_count) {
        const uint8_t *type = take_bytes(reader, 4);
        size_t length = take(reader, 4);
        if (reader->ran_out || length > size - reader->at)
            return gw_fail(error, GW_ERROR_INVALID, _("The file is cut short in track %u of %u"),
                           reader->names->len + 1, track_count);
        reader->end = reader->at + length;
        if (memcmp(type, "MTrk", 4) == 0 && !read_track(reader, error))
            return FALSE;
        reader->at = reader->end;
        reader->end = size;
    }
    return TRUE;
}

/* The notes of one channel of one track, while the events are played through. */
typedef struct {
    GwMidiTrack *track;
    guint sounding[KEYS]; /* 1 + the index of the note that each key holds */
} Line;

typedef struct {
    const Reader *reader;
    Line **lines; /* by track, then channel */
    uint8_t volume[CHANNELS], expression[CHANNELS];
    bool bends[CHANNELS];

    gint64 time;
    double seconds;
    double last_note_seconds;
    guint beat_microseconds;
    GHashTable *tempo_use; /* microseconds a beat to the notes begun at that tempo */
} Player;

static void advance(Player *player, gint64 time)
{
    int division = player->reader->division;
    double step = division & 0x8000 ? 1.0 / ((256 - (division >> 8)) * (division & 0xFF))
                                    : player->beat_microseconds / 1e6 / division;
    player->seconds += (double)(time - player->time) * step;
    player->time = time;
}

static void end_note(Player *player, Line *line, int key)
{
    if (!line || !line->sounding[key])
        return;
    g_array_index(line->track->notes, GwMidiNote, line->sounding[key] - 1).end = player->seconds;
    line->sounding[key] = 0;
    player->last_note_seconds = player->seconds;
}

static Line *new_line(const char *name, int channel)
{
    Line *line = g_new0(Line, 1);
    line->track = g_new(GwMidiTrack, 1);
    *line->track = (GwMidiTrack){
        .name = g_strdup(name ? name : ""),
        .channel = channel + 1,
        .is_drums = channel == DRUM_CHANNEL,
        .notes = g_array_new(FALSE, FALSE, sizeof(GwMidiNote)),
    };
    return line;
}

static void begin_note(Player *player, Line *line, const Event *event)
{
    int channel = event->status & 0x0F;
    double gain = event->data[1] * MAX(player->volume[channel], 1) *
                  MAX(player->expression[channel], 1) / pow(127, 3);
    GwMidiNote note = {player->seconds, UNENDED, event->data[0], 40 * log10(gain)};
    g_array_append_val(line->track->notes, note);
    line->sounding[note.key] = line->track->notes->len;
    player->last_note_seconds = player->seconds;

    gpointer tempo = GUINT_TO_POINTER(player->beat_microseconds);
    guint use = GPOINTER_TO_UINT(g_hash_table_lookup(player->tempo_use, tempo));
    g_hash_table_insert(player->tempo_use, tempo, GUINT_TO_POINTER(use + 1));
}

/* Some files end a note just after they strike its key again; that end is the old note's. */
static bool was_just_struck_again(const Player *player, const Line *line, int key)
{
    if (!line || line->sounding[key] < 2)
        return false;
    const GwMidiNote *note =
        &g_array_index(line->track->notes, GwMidiNote, line->sounding[key] - 1);
    for (guint back = 1; back < MIN(line->sounding[key], KEYS); back++) {
        if ((note - back)->key == key)
            return note->start == player->seconds && (note - back)->end == player->seconds;
    }
    return false;
}

static void play_event(Player *player, const Event *event)
{
    int kind = event->status & 0xF0, channel = event->status & 0x0F;
    Line **line = &player->lines[event->track * CHANNELS + channel];
    if (event->status == META) {
        player->beat_microseconds =
            MAX(1, event->data[0] << 16 | event->data[1] << 8 | event->data[2]);
    } else if (kind == NOTE_ON && event->data[1] > 0) {
        if (!*line)
            *line = new_line(g_ptr_array_index(player->reader->names, event->track), channel);
        end_note(player, *line, event->data[0]);
        begin_note(player, *line, event);
    } else if (kind == NOTE_ON || kind == NOTE_OFF) {
        if (!was_just_struck_again(player, *line, event->data[0]))
            end_note(player, *line, event->data[0]);
    } else if (kind == BEND) {
        player->bends[channel] |= event->data[1] != 0x40;
    } else if (event->data[0] == CONTROL_VOLUME) {
        player->volume[channel] = event->data[1];
    } else if (event->data[0] == CONTROL_EXPRESSION) {
        player->expression[channel] = event->data[1];
    }
}

static int compare_times(gconstpointer a, gconstpointer b)
{
    gint64 first = ((const Event *)a)->time, second = ((const Event *)b)->time;
    return (first > second) - (first < second);
}

static void choose_tempo(GwMidi *midi, GHashTable *tempo_use)
{
    guint best = DEFAULT_BEAT_MICROSECONDS, most = 0;
    GHashTableIter iter;
    gpointer tempo, use;
    g_hash_table_iter_init(&iter, tempo_use);
    while (g_hash_table_iter_next(&iter, &tempo, &use)) {
        if (GPOINTER_TO_UINT(use) > most) {
            most = GPOINTER_TO_UINT(use);
            best = GPOINTER_TO_UINT(tempo);
        }
    }
    midi->tempo = 60e6 / best;
    midi->changes_tempo = g_hash_table_size(tempo_use) > 1;
}

/* Returns the time of the last note, in seconds. */
static double collect_notes(const Reader *reader, GwMidi *midi)
{
    guint line_count = reader->names->len * CHANNELS;
    g_autofree Line **lines = g_new0(Line *, line_count);
    g_autoptr(GHashTable) tempo_use = g_hash_table_new(NULL, NULL);
    Player player = {reader, lines, .beat_microseconds = DEFAULT_BEAT_MICROSECONDS,
                     .tempo_use = tempo_use};
    memset(player.volume, 100, sizeof player.volume);
    memset(player.expression, 127, sizeof player.expression);

    g_array_sort(reader->events, compare_times);
    for (guint i = 0; i < reader->events->len; i++) {
        const Event *event = &g_array_index(reader->events, Event, i);
        advance(&player, event->time);
        play_event(&player, event);
    }
    player.seconds = player.last_note_seconds + 1; /* for notes that are never released */
    for (guint i = 0; i < line_count; i++) {
        if (!lines[i])
            continue;
        for (int key = 0; key < KEYS; key++)
            end_note(&player, lines[i], key);
        lines[i]->track->has_bends = player.bends[i % CHANNELS];
        g_ptr_array_add(midi->tracks, lines[i]->track);
        g_free(lines[i]);
    }
    choose_tempo(midi, tempo_use);
    return player.seconds;
}

static void track_free(gpointer data)
{
    GwMidiTrack *track = data;
    g_free(track->name);
    g_array_unref(track->notes);
    g_free(track);
}

GwMidi *gw_midi_read(GBytes *file, GError **error)
{
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(Event));
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    Reader reader = {.events = events, .names = names};
    reader.data = g_bytes_get_data(file, &reader.end);
    if (!read_chunks(&reader, error))
        return NULL;

    g_autoptr(GwMidi) midi = g_new0(GwMidi, 1);
    midi->tracks = g_ptr_array_new_with_free_func(track_free);
    bool has_metre = reader.beats_per_bar > 0 && reader.beats_per_bar <= GW_MAX_BEATS_PER_BAR;
    midi->beats_per_bar = has_metre ? reader.beats_per_bar : 4;
    double seconds = collect_notes(&reader, midi);
    if (midi->tracks->len == 0) {
        gw_fail(error, GW_ERROR_INVALID, _("The file has no notes"));
        return NULL;
    }
    if (seconds > GW_MAX_MINUTES * 60) {
        gw_fail(error, GW_ERROR_TOO_LARGE, _("The file plays for more than %d minutes"),
                GW_MAX_MINUTES);
        return NULL;
    }
    return g_steal_pointer(&midi);
}

void gw_midi_free(GwMidi *midi)
{
    if (!midi)
        return;
    g_ptr_array_unref(midi->tracks);
    g_free(midi);
}

char *gw_midi_describe_track(const GwMidi *midi, guint index)
{
    const GwMidiTrack *track = g_ptr_array_index(midi->tracks, index);
    const char *name = *track->name ? track->name : track->is_drums ? _("Drums") : _("Unnamed");
    guint count = track->notes->len;
    return g_strdup_printf(
        ngettext("%u. %s (channel %d, %u note)", "%u. %s (channel %d, %u notes)", count), index + 1,
        name, track->channel, count);
}
