/* A run's past: checkpoints of the machine, and the inputs between them. */
#pragma once

#include "debug/trace.h"

typedef enum {
    GW_INPUT_KEYS,
    GW_INPUT_REGISTER,
    GW_INPUT_POKE,
    GW_INPUT_CARTRIDGE_ROM,
} GwInputKind;

/* The state at a clock includes the inputs at that clock. */
typedef struct {
    uint64_t clock;
    uint64_t value;
    GwInputKind kind;
    GwSpace space;
    size_t address;   /* or register, or offset */
    GBytes *bytes;    /* or NULL */
    GBytes *replaced; /* banked ROM is outside the machine's state, so it is undone from this */
} GwInput;

void gw_input_clear(GwInput *input);

typedef struct GwPages GwPages;

typedef struct {
    uint64_t clock;
    uint64_t frame;
    size_t next_input; /* the number of the first input that the state lacks */
    GwPages *state;
    GwPages *trace; /* NULL until a traced run has passed */
} GwCheckpoint;

typedef struct {
    GArray *checkpoints; /* GwCheckpoint, by clock */
    GArray *inputs;      /* GwInput, by clock */
    size_t first_input;  /* the number of inputs[0] */
    size_t bytes;
} GwHistory;

void gw_history_init(GwHistory *history);
void gw_history_clear(GwHistory *history);
void gw_history_forget(GwHistory *history);

/* Drops the oldest checkpoints once the history is too long or too large. */
void gw_history_add_checkpoint(GwHistory *history, const GwMachineState *state, size_t next_input);
void gw_history_add_trace(GwHistory *history, unsigned index, const GwTrace *trace);
/* Takes the input's bytes. */
void gw_history_add_input(GwHistory *history, const GwInput *input);
/* Drops the checkpoints after `clock`, and the inputs from `next_input` on. */
void gw_history_drop_future(GwHistory *history, uint64_t clock, size_t next_input);

/* The index of the last checkpoint at or before `clock`, or 0. */
unsigned gw_history_find(const GwHistory *history, uint64_t clock);
/* NULL past the last one. */
const GwCheckpoint *gw_history_checkpoint(const GwHistory *history, unsigned index);
const GwInput *gw_history_input(const GwHistory *history, size_t number);

void gw_pages_read(const GwPages *pages, void *data);
