/* A project of one source, in a scratch folder. */
#pragma once

#include "project/build.h"
#include "project/project.h"
#include "support/support.h"

#define MAIN_TEXT "START  ALL  32\n       B    START\n"

static inline GwProject *open_project(const char *folder)
{
    g_autoptr(GError) error = NULL;
    GwProject *project = gw_project_open(folder, &error);
    g_assert_no_error(error);
    return project;
}

static inline GwProject *make_project(const char *folder)
{
    gw_test_write(folder, "p.gromwell", "[Project]\nFormat=1\n# Mine\nName=P\nSources=main.gpl;\n");
    gw_test_write(folder, "main.gpl", MAIN_TEXT);
    return open_project(folder);
}

static inline void type_at_start(GwDocument *document, const char *text)
{
    gw_source_edit(GW_SOURCE(document), &(GwSourceEdit){.text = text});
}

static inline const char *text_of(GwDocument *document)
{
    return gw_source_get_text(GW_SOURCE(document));
}
