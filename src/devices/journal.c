#include "devices/journal.h"

#include "base/files.h"

#define MEMORY_LIMIT (8 * GW_MIB)

enum {
    DIGEST_SIZE = 16
};

typedef struct {
    uint8_t request_digest[DIGEST_SIZE];
    GwHostReply reply;
    GBytes *data;
} Entry;

struct GwJournal {
    GArray *entries;
    uint32_t first_serial;
    size_t memory;
};

GwJournal *gw_journal_new(void)
{
    GwJournal *journal = g_new0(GwJournal, 1);
    journal->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    return journal;
}

static void drop(GwJournal *journal, unsigned first, unsigned end)
{
    for (unsigned i = first; i < end; i++) {
        Entry *entry = &g_array_index(journal->entries, Entry, i);
        journal->memory -= sizeof *entry + entry->reply.size;
        g_bytes_unref(entry->data);
    }
    if (end > first)
        g_array_remove_range(journal->entries, first, end - first);
}

void gw_journal_clear(GwJournal *journal)
{
    drop(journal, 0, journal->entries->len);
}

void gw_journal_free(GwJournal *journal)
{
    gw_journal_clear(journal);
    g_array_unref(journal->entries);
    g_free(journal);
}

static void digest_request(const GwHostRequest *request, uint8_t digest[DIGEST_SIZE])
{
    const unsigned numbers[] = {request->operation, request->unit, request->type,
                                request->record_length, request->index};
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_MD5);
    g_checksum_update(checksum, (const guchar *)numbers, sizeof numbers);
    g_checksum_update(checksum, (const guchar *)request->name, (gssize)strlen(request->name) + 1);
    g_checksum_update(checksum, request->data, (gssize)request->size);
    g_checksum_get_digest(checksum, digest, &(gsize){DIGEST_SIZE});
}

const GwHostReply *gw_journal_find(const GwJournal *journal, const GwHostRequest *request)
{
    uint32_t index = request->serial - journal->first_serial;
    if (index >= journal->entries->len)
        return NULL;
    const Entry *entry = &g_array_index(journal->entries, Entry, index);
    uint8_t digest[DIGEST_SIZE];
    digest_request(request, digest);
    return memcmp(digest, entry->request_digest, DIGEST_SIZE) == 0 ? &entry->reply : NULL;
}

const GwHostReply *gw_journal_add(GwJournal *journal, const GwHostRequest *request,
                                  const GwAnswer *answer)
{
    uint32_t index = request->serial - journal->first_serial;
    drop(journal, index <= journal->entries->len ? index : 0, journal->entries->len);
    if (journal->memory > MEMORY_LIMIT)
        drop(journal, 0, journal->entries->len / 4 + 1);
    journal->first_serial = request->serial - journal->entries->len;

    Entry entry = {.reply = answer->reply};
    digest_request(request, entry.request_digest);
    if (answer->data) {
        entry.data = g_bytes_ref(answer->data);
        entry.reply.data = g_bytes_get_data(entry.data, &entry.reply.size);
    }
    journal->memory += sizeof entry + entry.reply.size;
    g_array_append_val(journal->entries, entry);
    return &g_array_index(journal->entries, Entry, journal->entries->len - 1).reply;
}
