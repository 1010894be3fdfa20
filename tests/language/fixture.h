/* A project in a scratch folder, built once. */
#pragma once

#include "language/code-file.h"
#include "support/support.h"

typedef struct {
    GwTestFolder *folder;
    GwProject *project;
    GwCodeFile *file; /* the first */
} Fixture;

/* Takes pairs of name and text. `units` lists the files that are assembled, parted by blanks, each
 * perhaps with "=dialect". */
Fixture *fixture_new(const char *units, ...) G_GNUC_NULL_TERMINATED;
/* With one file, which is the unit. */
Fixture *fixture_new_single(const char *name, const char *dialect, const char *text);
void fixture_free(Fixture *fixture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fixture, fixture_free)

GwCodeFile *fixture_open(Fixture *fixture, const char *name);
const char *fixture_text(Fixture *fixture, const char *name);

/* The place of "^" in `marked`, whose other characters must occur in the file. */
GwTextPosition position_of(GwCodeFile *file, const char *marked);

/* The file of a new sprite asset. */
char *make_sprite_text(void);
