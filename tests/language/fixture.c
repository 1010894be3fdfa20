#include "fixture.h"

#include "assets/kinds.h"

static void write_settings(const char *folder, const char *units)
{
    g_autoptr(GwSettings) settings = gw_settings_new("test");
    g_auto(GStrv) names = g_strsplit(units, " ", -1);
    for (char **name = names; *name; name++) {
        g_auto(GStrv) parts = g_strsplit(*name, "=", 2);
        gw_settings_add_unit(settings, parts[0])->dialect = g_strdup(parts[1]);
    }
    g_autofree char *text = gw_settings_format(settings, NULL);
    gw_test_write(folder, "test" GW_PROJECT_EXTENSION, text);
}

Fixture *fixture_new(const char *units, ...)
{
    Fixture *fixture = g_new0(Fixture, 1);
    fixture->folder = gw_test_folder_new();
    write_settings(fixture->folder, units);
    const char *first = NULL;
    va_list arguments;
    va_start(arguments, units);
    for (const char *name; (name = va_arg(arguments, const char *));) {
        gw_test_write(fixture->folder, name, va_arg(arguments, const char *));
        first = first ? first : name;
    }
    va_end(arguments);

    g_autoptr(GError) error = NULL;
    fixture->project = gw_project_open(fixture->folder, &error);
    g_assert_no_error(error);
    gw_project_build(fixture->project);
    fixture->file = fixture_open(fixture, first);
    return fixture;
}

Fixture *fixture_new_single(const char *name, const char *dialect, const char *text)
{
    g_autofree char *unit = g_strjoin("=", name, dialect, NULL);
    return fixture_new(unit, name, text, NULL);
}

void fixture_free(Fixture *fixture)
{
    gw_code_file_free(fixture->file);
    g_object_unref(fixture->project);
    gw_test_folder_free(fixture->folder);
    g_free(fixture);
}

static GwSource *find_source(Fixture *fixture, const char *name)
{
    GwDocument *document = gw_project_find_document(fixture->project, name);
    g_assert_true(GW_IS_SOURCE(document));
    return GW_SOURCE(document);
}

GwCodeFile *fixture_open(Fixture *fixture, const char *name)
{
    return gw_code_file_new(fixture->project, find_source(fixture, name));
}

const char *fixture_text(Fixture *fixture, const char *name)
{
    return gw_source_get_text(find_source(fixture, name));
}

GwTextPosition position_of(GwCodeFile *file, const char *marked)
{
    g_autoptr(GString) plain = g_string_new(marked);
    g_assert_cmpuint(g_string_replace(plain, "^", "", 1), ==, 1);
    const char *text = gw_source_get_text(gw_code_file_get_source(file));
    gw_assert_contains(text, plain->str);
    const char *place = strstr(text, plain->str) + strcspn(marked, "^");
    GwTextPosition position = {0};
    for (; text < place; text++)
        position = *text == '\n' ? (GwTextPosition){position.line + 1, 0}
                                 : (GwTextPosition){position.line, position.index + 1};
    return position;
}

char *make_sprite_text(void)
{
    GType type = G_TYPE_FROM_CLASS(gw_asset_kind_for_path("ship.sprites"));
    g_autoptr(GwAsset) asset = gw_asset_new(type, "ship");
    return gw_asset_save(asset);
}
