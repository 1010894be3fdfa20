/* The answers that a machine has had, so that a replay of its history touches no file. */
#pragma once

#include "devices/answer.h"

typedef struct GwJournal GwJournal;

GwJournal *gw_journal_new(void);
void gw_journal_free(GwJournal *journal);
void gw_journal_clear(GwJournal *journal);

/* NULL unless the same request has been made at the same place in the run. */
const GwHostReply *gw_journal_find(const GwJournal *journal, const GwHostRequest *request);

/* Drops the answers from the request's place on, and the oldest when they take too much memory.
 * The reply is valid until the next change. */
const GwHostReply *gw_journal_add(GwJournal *journal, const GwHostRequest *request,
                                  const GwAnswer *answer);
