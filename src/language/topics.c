#include "language/topics.h"

typedef struct {
    guint16 bit;
    const char *name;
} FlagName;

static const FlagName gpl_flags[] = {
    {GW_GPL_FLAG_HIGH, "H"},      {GW_GPL_FLAG_GREATER, "GT"},   {GW_GPL_FLAG_CONDITION, "COND"},
    {GW_GPL_FLAG_CARRY, "CARRY"}, {GW_GPL_FLAG_OVERFLOW, "OVF"}, {0},
};

static const FlagName tms9900_flags[] = {
    {GW_9900_FLAG_HIGH, "L>"}, {GW_9900_FLAG_GREATER, "A>"},  {GW_9900_FLAG_EQUAL, "EQ"},
    {GW_9900_FLAG_CARRY, "C"}, {GW_9900_FLAG_OVERFLOW, "OV"}, {GW_9900_FLAG_PARITY, "OP"},
    {GW_9900_FLAG_XOP, "X"},   {GW_9900_FLAG_MASK, "I0–I3"},  {0},
};

char *gw_topic_make_section(const char *name)
{
    GString *id = g_string_new(NULL);
    for (; *name; name++) {
        if (g_ascii_isalnum(*name))
            g_string_append_c(id, g_ascii_tolower(*name));
        else
            g_string_append(id, *name == '$' ? "macro-" : *name == '.' ? "dot-" : "_");
    }
    return g_string_free(id, FALSE);
}

static char *make_topic(const char *page, const char *name)
{
    g_autofree char *section = gw_topic_make_section(name);
    return g_strconcat(page, "#", section, NULL);
}

char *gw_topic_for_keyword(const GwKeyword *keyword)
{
    if (keyword->gpl)
        return make_topic(GW_TOPIC_GPL, keyword->gpl->mnemonic);
    if (keyword->tms9900)
        return make_topic(GW_TOPIC_9900, keyword->tms9900->mnemonic);
    return make_topic(GW_TOPIC_DIRECTIVES, keyword->name);
}

char *gw_topic_for_known_name(const GwKnownName *known)
{
    gboolean is_memory = known->kind == GW_KNOWN_SCRATCHPAD || known->kind == GW_KNOWN_PORT;
    return make_topic(is_memory ? GW_TOPIC_SCRATCHPAD : GW_TOPIC_ROUTINES, known->name);
}

static char *name_flags(const FlagName *names, guint16 flags)
{
    GString *text = g_string_new(NULL);
    for (; names->name; names++) {
        if (flags & names->bit)
            g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", names->name);
    }
    return g_string_free(text, FALSE);
}

char *gw_topic_name_gpl_flags(guint8 flags)
{
    return name_flags(gpl_flags, flags);
}

char *gw_topic_name_9900_flags(guint16 flags)
{
    return name_flags(tms9900_flags, flags);
}
