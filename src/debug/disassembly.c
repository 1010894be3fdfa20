#include "debug/disassembly.h"

#include "debug/values.h"
#include "isa/gpl.h"
#include "isa/tms9900.h"

typedef struct {
    const GwMachine *machine;
    const GwDebugInfo *info;
    GwPlace place;
    GwGplFmtDepth depth;
} Reader;

static const char *label_at(const GwDebugInfo *info, GwPlace place)
{
    const GwSymbol *label = gw_debug_info_label_at(info, place);
    return label ? label->name : NULL;
}

static const char *name_address(GwAddressKind kind, guint16 address, void *data)
{
    const Reader *reader = data;
    if (kind == GW_ADDRESS_GROM)
        return label_at(reader->info, gw_gpl_place(address));
    GwPlace place = {address, reader->place.bank, GW_LANGUAGE_9900};
    return kind == GW_ADDRESS_CPU ? label_at(reader->info, place) : NULL;
}

/* Returns false if it is no instruction. */
static bool read_line(Reader *reader, GwCodeLine *line)
{
    GwPlace place = reader->place;
    g_autoptr(GByteArray) bytes =
        gw_read_memory(reader->machine, gw_place_space(place), place.address, GW_GPL_MAX_LENGTH);
    *line = (GwCodeLine){place, .label = label_at(reader->info, place)};
    bool is_valid;
    if (place.language == GW_LANGUAGE_GPL) {
        GwGplDecoded decoded;
        is_valid = gw_gpl_decode(bytes->data, bytes->len, place.address, &reader->depth, &decoded);
        gw_gpl_format(&decoded, name_address, reader, &line->text);
        line->length = decoded.length;
    } else {
        Gw9900Decoded decoded;
        is_valid = gw_9900_decode(bytes->data, bytes->len, place.address, GW_CPU_9900, &decoded);
        gw_9900_format(&decoded, name_address, reader, &line->text);
        line->length = decoded.length;
    }
    reader->place.address += line->length;
    return is_valid;
}

GArray *gw_disassemble_memory(const GwMachine *machine, const GwDebugInfo *info, GwPlace start,
                              unsigned count)
{
    GArray *lines = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(GwCodeLine)), count);
    Reader reader = {machine, info, start};
    for (unsigned i = 0; i < count; i++)
        read_line(&reader, &g_array_index(lines, GwCodeLine, i));
    return lines;
}

GwPlace gw_find_code_before(const GwMachine *machine, const GwDebugInfo *info, GwPlace place,
                            unsigned reach)
{
    for (unsigned back = MIN(reach, place.address); back > 0; back--) {
        GwPlace start = {place.address - back, place.bank, place.language};
        Reader reader = {machine, info, start};
        GwCodeLine line;
        unsigned covered = 0;
        while (covered < back && read_line(&reader, &line))
            covered += line.length;
        if (covered == back && reader.depth == 0)
            return start;
    }
    return place;
}
