/* What features remember about a project between runs. */
#include "project/project-private.h"

#include "base/files.h"

#define STATE_GROUP "State"

enum {
    STATE_FORMAT = 1,
    SAVE_DELAY_MS = 500,
};

char *gw_project_get_private_folder(GwProject *project)
{
    g_autofree char *key = g_compute_checksum_for_string(G_CHECKSUM_SHA1, project->path, -1);
    return g_build_filename(g_get_user_state_dir(), "gromwell", key, NULL);
}

/* Nothing is written beside a lone file, whose folder may be anybody's. */
static char *state_path(GwProject *project)
{
    g_autofree char *private = gw_project_get_private_folder(project);
    return project->is_lone_file ? g_build_filename(private, "state", NULL)
                                 : g_build_filename(project->folder, ".gromwell-state", NULL);
}

GKeyFile *gw_project_get_state(GwProject *project)
{
    if (!project->state) {
        g_autofree char *path = state_path(project);
        g_autoptr(GBytes) file = gw_file_read(path, GW_MIB, NULL);
        project->state = g_key_file_new();
        if (file && g_bytes_get_size(file) > 0)
            g_key_file_load_from_bytes(project->state, file, G_KEY_FILE_NONE, NULL);
    }
    return project->state;
}

/* A folder that cannot be written only loses conveniences, so failure is not reported. */
static gboolean save_state(void *data)
{
    GwProject *project = data;
    GKeyFile *state = gw_project_get_state(project);
    project->state_timer = 0;
    if (g_key_file_get_integer(state, STATE_GROUP, "Format", NULL) > STATE_FORMAT)
        return G_SOURCE_REMOVE;
    g_key_file_set_integer(state, STATE_GROUP, "Format", STATE_FORMAT);

    g_autofree char *path = state_path(project);
    g_autofree char *folder = g_path_get_dirname(path);
    if (project->is_lone_file)
        g_mkdir_with_parents(folder, 0700);
    /* This replaces a link instead of following it: a stranger's project could aim one anywhere. */
    g_autofree char *text = g_key_file_to_data(state, NULL, NULL);
    g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0666, NULL);
    return G_SOURCE_REMOVE;
}

void gw_project_state_changed(GwProject *project)
{
    if (!project->state_timer)
        project->state_timer = g_timeout_add(SAVE_DELAY_MS, save_state, project);
}

void gw_project_flush_state(GwProject *project)
{
    if (project->state_timer) {
        g_source_remove(project->state_timer);
        save_state(project);
    }
}

void gw_project_clear_state(GwProject *project)
{
    gw_project_flush_state(project);
    g_clear_pointer(&project->state, g_key_file_unref);
}
