/* A text file of a project: a source, a test script or notes.
 *
 * Signal: "edited" (const GwSourceEdit *), after each edit and before GwDocument's "changed". */
#pragma once

#include "project/document.h"

#define GW_TYPE_SOURCE (gw_source_get_type())
G_DECLARE_FINAL_TYPE(GwSource, gw_source, GW, SOURCE, GwDocument)

/* As in a GtkTextIter: both count from 0, and the index is in bytes. */
typedef struct {
    int line;
    int index;
} GwTextPosition;

typedef struct {
    GwTextPosition start, end; /* what was removed, in the text before the edit */
    const char *text;          /* what took its place */
    void *author;              /* lets a view tell its own edits from others' */
} GwSourceEdit;

GwSource *gw_source_new(void);

/* Valid until the next edit. */
const char *gw_source_get_text(GwSource *source);

/* Positions past the end of a line or of the text mean that end. */
void gw_source_edit(GwSource *source, const GwSourceEdit *edit);

/* Whether it is GPL or 9900 code, by its name. */
gboolean gw_source_is_code(GwSource *source);
