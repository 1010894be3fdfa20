#include "debug/history.h"

enum {
    PAGE_BYTES = 1024,
    BYTE_LIMIT = 58 << 20,
    SECONDS_KEPT = 600,
};

/* A copy of a block of memory. It shares each page that did not change with the copy before. */
typedef struct {
    size_t users;
    uint8_t bytes[PAGE_BYTES];
} Page;

struct GwPages {
    size_t size;
    Page *pages[];
};

static size_t page_count(size_t size)
{
    return (size + PAGE_BYTES - 1) / PAGE_BYTES;
}

static size_t table_bytes(size_t size)
{
    return sizeof(GwPages) + page_count(size) * sizeof(Page *);
}

static GwPages *copy_pages(GwHistory *history, const void *data, size_t size, const GwPages *before)
{
    GwPages *copy = g_malloc(table_bytes(size));
    history->bytes += table_bytes(size);
    copy->size = size;
    for (size_t i = 0; i < page_count(size); i++) {
        const uint8_t *bytes = (const uint8_t *)data + i * PAGE_BYTES;
        size_t length = MIN(PAGE_BYTES, size - i * PAGE_BYTES);
        Page *page = before ? before->pages[i] : NULL;
        if (!page || memcmp(page->bytes, bytes, length) != 0) {
            page = g_new(Page, 1);
            page->users = 0;
            memcpy(page->bytes, bytes, length);
            history->bytes += sizeof *page;
        }
        page->users++;
        copy->pages[i] = page;
    }
    return copy;
}

static void free_pages(GwHistory *history, GwPages *copy)
{
    if (!copy)
        return;
    for (size_t i = 0; i < page_count(copy->size); i++) {
        if (--copy->pages[i]->users == 0) {
            g_free(copy->pages[i]);
            history->bytes -= sizeof(Page);
        }
    }
    history->bytes -= table_bytes(copy->size);
    g_free(copy);
}

void gw_pages_read(const GwPages *pages, void *data)
{
    for (size_t i = 0; i < page_count(pages->size); i++)
        memcpy((uint8_t *)data + i * PAGE_BYTES, pages->pages[i]->bytes,
               MIN(PAGE_BYTES, pages->size - i * PAGE_BYTES));
}

void gw_input_clear(GwInput *input)
{
    g_clear_pointer(&input->bytes, g_bytes_unref);
    g_clear_pointer(&input->replaced, g_bytes_unref);
}

static size_t input_bytes(const GwInput *input)
{
    return sizeof *input + (input->bytes ? g_bytes_get_size(input->bytes) : 0) +
           (input->replaced ? g_bytes_get_size(input->replaced) : 0);
}

static GwCheckpoint *checkpoint_at(const GwHistory *history, unsigned index)
{
    return &g_array_index(history->checkpoints, GwCheckpoint, index);
}

static void remove_checkpoints(GwHistory *history, unsigned first, unsigned end)
{
    for (unsigned i = first; i < end; i++) {
        free_pages(history, checkpoint_at(history, i)->state);
        free_pages(history, checkpoint_at(history, i)->trace);
    }
    if (first < end)
        g_array_remove_range(history->checkpoints, first, end - first);
}

static void remove_inputs(GwHistory *history, unsigned first, unsigned end)
{
    for (unsigned i = first; i < end; i++) {
        GwInput *input = &g_array_index(history->inputs, GwInput, i);
        history->bytes -= input_bytes(input);
        gw_input_clear(input);
    }
    if (first < end)
        g_array_remove_range(history->inputs, first, end - first);
}

void gw_history_init(GwHistory *history)
{
    *history = (GwHistory){.checkpoints = g_array_new(FALSE, FALSE, sizeof(GwCheckpoint)),
                           .inputs = g_array_new(FALSE, FALSE, sizeof(GwInput))};
}

void gw_history_forget(GwHistory *history)
{
    remove_checkpoints(history, 0, history->checkpoints->len);
    remove_inputs(history, 0, history->inputs->len);
    history->first_input = 0;
}

void gw_history_clear(GwHistory *history)
{
    gw_history_forget(history);
    g_array_unref(history->checkpoints);
    g_array_unref(history->inputs);
}

static void drop_oldest(GwHistory *history)
{
    remove_checkpoints(history, 0, 1);
    size_t first_needed = checkpoint_at(history, 0)->next_input;
    remove_inputs(history, 0, first_needed - history->first_input);
    history->first_input = first_needed;
}

void gw_history_add_checkpoint(GwHistory *history, const GwMachineState *state, size_t next_input)
{
    unsigned count = history->checkpoints->len;
    const GwPages *before = count ? checkpoint_at(history, count - 1)->state : NULL;
    GwCheckpoint checkpoint = {state->console.cpu.clock, state->console.frame, next_input,
                               copy_pages(history, state, sizeof *state, before)};
    g_array_append_val(history->checkpoints, checkpoint);

    while (history->checkpoints->len > 1 &&
           (history->bytes > BYTE_LIMIT || checkpoint.clock - checkpoint_at(history, 1)->clock >
                                               (uint64_t)SECONDS_KEPT * GW_CPU_HZ))
        drop_oldest(history);
}

void gw_history_add_trace(GwHistory *history, unsigned index, const GwTrace *trace)
{
    const GwPages *before = index ? checkpoint_at(history, index - 1)->trace : NULL;
    if (!checkpoint_at(history, index)->trace)
        checkpoint_at(history, index)->trace = copy_pages(history, trace, sizeof *trace, before);
}

void gw_history_add_input(GwHistory *history, const GwInput *input)
{
    g_array_append_vals(history->inputs, input, 1);
    history->bytes += input_bytes(input);
}

void gw_history_drop_future(GwHistory *history, uint64_t clock, size_t next_input)
{
    remove_checkpoints(history, gw_history_find(history, clock) + 1, history->checkpoints->len);
    remove_inputs(history, next_input - history->first_input, history->inputs->len);
}

unsigned gw_history_find(const GwHistory *history, uint64_t clock)
{
    unsigned low = 0, high = history->checkpoints->len;
    while (high - low > 1) {
        unsigned middle = (low + high) / 2;
        if (checkpoint_at(history, middle)->clock <= clock)
            low = middle;
        else
            high = middle;
    }
    return low;
}

const GwCheckpoint *gw_history_checkpoint(const GwHistory *history, unsigned index)
{
    return index < history->checkpoints->len ? checkpoint_at(history, index) : NULL;
}

const GwInput *gw_history_input(const GwHistory *history, size_t number)
{
    size_t index = number - history->first_input;
    return index < history->inputs->len ? &g_array_index(history->inputs, GwInput, index) : NULL;
}
