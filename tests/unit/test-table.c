/* Tables as people save them, and their way into a scenario. */
#include "io/scenario/reader.h"
#include "io/scenario/writer.h"
#include "io/table/csv.h"
#include "io/table/import.h"
#include "model/counts.h"
#include "model/edit/removal.h"
#include "model/edit/revision.h"
#include "support.h"

/* The names and then the rows, parted by |; or the error. */
static char *understand(const char *text, TrTableOptions options)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TrTable) table = tr_table_read(text, options, &error);
    g_autoptr(GString) result = g_string_new("t");
    guint columns[8];
    guint count = 0;
    for (guint i = 0; table && i < table->n_columns; i++)
        if (tr_table_has_values(table, i))
            g_string_append_printf(result, ",%s", table->columns[columns[count++] = i].name);
    g_autoptr(GBytes) bytes = table ? tr_table_extract(table, columns, count, FALSE, &error) : NULL;
    for (gsize i = 0; bytes && i < g_bytes_get_size(bytes) / sizeof(double); i++)
        tr_csv_append_number(g_string_append_c(result, i % (1 + count) ? ',' : '|'),
                             ((const double *)g_bytes_get_data(bytes, NULL))[i]);
    return g_strdup(error ? error->message : result->str);
}

static void test_same_table(void)
{
    static const char *const texts[] = {
        "year,hare,lynx\n1900,1470.5,4\n1901,30,6.1\n",
        "year;hare;lynx\n1901;30;6,1\n1900;1.470,5;4",
        "year\thare\tlynx\n1900\t1 470,5\t4\n1901\t30\t6,1\n",
        "year\thare\tlynx\n1900\t1\u202f470.5\t4\t\n\n1901\t3e1\t+6.1\t\n",
        "\"year\",\"hare\",\"lynx\"\n1900,\"1,470.5\",4\n1901,30,\"6.1\"\n",
        "  year     hare  lynx\n  1900  1 470.5     4\n  1901       30   6.1\n",
        "year hare lynx\n1900 1470,5 4\n1901 30 6,1\n",
        "sep=;\nyear;hare;lynx\n1900;1'470.5;4\n1901;30;6.1\n",
        "Pelts, 1900 to 1901\n\nyear,hare,lynx\n1900,1470.5,4\n1901,30,6.1\n\nSource: a ledger\n",
        "Site 3;1934;\n;;\nyear;hare;lynx\n(AD);(thousands);(thousands)\n1900;1470,5;4\n1901;30;6,1\n",
        "# Counted in 1902, by hand\n# year hare lynx\n1900 1470.5 4\n# a hard winter\n1901 30 6.1\n",
        "#year,hare,lynx\n1900,1470.5,4\n1901,30,6.1\n",
        "site,hare,year,lynx,remarks\nA,1470.5,1900,4,\nA,30,1901,6.1,\"cold,\nwet\"\n",
        ";year;hare;lynx\n;1900;1470,5;4\n;1901;30;6,1\n",
        "\"year\" \"hare\" \"lynx\"\n\"1\" 1900 1470.5 4\n\"2\" 1901 30 6.1\n",
        "\"year\"\t\"hare\"\t\"lynx\"\n\"1\"\t1900\t1470.5\t4\n\"2\"\t1901\t30\t6.1\n",
        "\"\",\"when\",\"hare\",\"lynx\"\n\"1\",1900,1470.5,4\n\"2\",1901,30,6.1\n",
        ",year,hare,lynx\n0,1900,1470.5,4\n1,1901,30,6.1\n",
        "   year    hare  lynx\n0  1900  1470.5   4.0\n1  1901    30.0   6.1\n",
        ("# A tibble: 2 x 3\n   year   hare  lynx\n  <dbl>  <dbl> <dbl>\n"
         "1  1900 1470.5   4.0\n2  1901   30.0   6.1\n"),
        "year,hare,lynx,sky\n1900,1470.5,4,\"\n1901,30,6.1,\"\n",
        "year,hare,lynx\n1900,1470.5,4\n\nyear,hare,lynx\n1901,30,6.1\n",
        "Year (AD) hare lynx\n1900 1470.5 4\n1901 30 6.1\n",
        "| year | hare | lynx |\n|---|---|---|\n| 1900 | 1470.5 | 4 |\n| 1901 | 30 | 6.1 |\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *result = understand(texts[i], TR_TABLE_AUTO);
        g_test_message("%s", texts[i]);
        g_assert_cmpstr(result, ==, "t,hare,lynx|1900,1470.5,4|1901,30,6.1");
    }
}

static void test_other_shapes(void)
{
    static const char *const cases[][2] = {
        {"0,1\n1,2\n", "t,Column 2|0,1|1,2"},
        {"0 1,5\n1 2,5\n", "t,Column 2|0,1.5|1,2.5"},
        {"day,a,b\n0,NA,-\n1,,4\n1,3,n/a\n", "t,a,b|0,,|1,,4|1,3,"},
        {"time,a,time,b\n0,1,0,5\n1,2,1.5,6\n", "t,a,b|0,1,5|1,2,|1.5,,6"},
        {"day,1,2\n0,5,6\n", "t,1,2|0,5,6"},
        {"t,a\n0,1.000\n1,2.500\n", "t,a|0,1|1,2.5"},
        {"t;a\n0,5;1.000\n", "t,a|0.5,1000"},
        {"t;a\n0;1.000\n1;1.200.300\n", "t,a|0,1000|1,1200300"},
        {"t;a\n0;0.125\n1;2.500\n", "t,a|0,0.125|1,2.5"},
        {"Time (days)   Wild cats\n0 1\n1 2\n", "t,Wild cats|0,1|1,2"},
        {"step,T,a\n0,20,1\n", "t,T,a|0,20,1"},
        {"t,a\n0,−1.5\n1,-2\n", "t,a|0,-1.5|1,-2"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *result = understand(cases[i][0], TR_TABLE_AUTO);
        g_assert_cmpstr(result, ==, cases[i][1]);
    }
}

static void test_nothing_is_guessed(void)
{
    static const char *const cases[][2] = {
        {"t;a\n0;1.000\n1;2.500\n", "“1.000” can be read two ways"},
        {"t,a\n0,\"1,200\"\n", "“1,200” can be read two ways"},
        {"t;a\n0;1,5\n1;1.5\n2;1.500\n", "“1.500” can be read two ways"},
        {"t,a\n\n0,3O\n1,2\n", "Row 3, column 2 (a): “3O”"},
        {"0,3O\n1,2\n2,3\n", "Row 1, column 2"},
        {"t,a,b\nl900,3,4\n1901,2,5\n1902,2,5\n", "Row 2, column 1"},
        {"t,a\n0,1\n1,2\nTotal,3\n", "Row 4, column 1"},
        {"t;a\n0;1\n1 2\n2;3\n", "Row 3, column 1"},
        {"t,a\n0,12%\n1,2\n", "“12%”"},
        {"t;a\n0;1.2.3\n1;2\n", "“1.2.3”"},
        {"t,a\n0,1e999\n1,2\n", "“1e999”"},
        {"date,a,b\n2020-01-05,1,3\n2020-01-06,2,4\n", "Give times as numbers"},
        {"t,a,b\n0,1,2\n1,47,2,6,1\n", "Line 3 has more cells"},
        {"t a b\n0 1 2\n1   3\n2 4 5\n", "write NA"},
        {"t,a\n0,1\n,2\n", "Row 3 has a count but no time"},
        {"t,N\nstart,5\n1,8\n2,13\n", "Row 2, column 1"},
        {"t,N\nO,5O\n1,8\n2,13\n", "Row 2, column 1"},
        {"t,N\n0,5\nday 1,8 cells\n2,13\n", "Row 3, column 1"},
        {"t,N\n0,5\n#REF!,6\n2,#N/A\n", "“#REF!”"},
        {"t,a,b\n0,30,4\n\nt,b,a\n2,9,70\n", "Line 4 begins another table"},
        {"Flask A\nt,N\n0,5\n1,8\n\nFlask B\nt,P\n0,50\n", "Line 7 begins another table"},
        {"t;N\n0;5\n1,8\n2;13\n", "Line 3 has a comma"},
        {"day,0,1,2\nhare,30,47,70\nlynx,4,6,9\n", "Transpose"},
        {"1\n2\n3\n", "No table"},
        {"\n\n", "empty"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *result = understand(cases[i][0], TR_TABLE_AUTO);
        if (!strstr(result, cases[i][1]))
            g_error("%s gave %s", cases[i][0], result);
    }
}

static void test_doubts_are_voiced(void)
{
    static const char *const cases[][2] = {
        {"date;N\n01.03;5\n15.03;8\n", "not as dates"},
        {",when,N\n0,10,5\n1,20,8\n", "number the rows"},
        {"t,species,count\n0,hare,30\n1,hare,47\n0,lynx,4\n", "whatever “species” says"},
        {"year,month,N\n1990,1,5\n1990,2,8\n", "whatever “month” says"},
        {"t,N\n0,5\n0,6\n", NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TrTable) table = tr_table_read(cases[i][0], TR_TABLE_AUTO, NULL);
        g_autofree char *doubt = tr_table_doubt(table);
        g_assert_true(cases[i][1] ? doubt && strstr(doubt, cases[i][1]) : !doubt);
    }
}

static void test_options(void)
{
    g_autofree char *grouped = understand("a;n\n1.000;0\n", (TrTableOptions){0, ',', 1});
    g_autofree char *contradicted = understand("t;a\n0;1.5\n", (TrTableOptions){';', ',', -1});
    g_assert_cmpstr(grouped, ==, "t,a|0,1000");
    g_assert_nonnull(strstr(contradicted, "“1.5” is not a number"));
}

static void test_limit(void)
{
    g_autoptr(GString) text = g_string_new("t,a\n");
    for (int row = 0; row <= TR_MAX_TABLE_ROWS; row++)
        g_string_append(text, "1,2\n");
    g_autofree char *result = understand(text->str, TR_TABLE_AUTO);
    g_assert_nonnull(strstr(result, "limit of 100000 rows"));
}

static void test_columns_find_their_species(void)
{
    g_autoptr(TrScenario) scenario =
        support_system("x = 1: 0; X = 1: 0; a = 1: 0 # Leões; b = 1: 0 # Wild cat; c = 1: 0 # Rats", NULL);
    g_autoptr(TrTable) table =
        tr_table_read("t,X,WILDCATS,leoes (mil),x,rat,rat\n0,1,2,3,4,5,6\n", TR_TABLE_AUTO, NULL);
    int columns[] = {-1, -1, -1, -1, -1};
    g_assert_cmpuint(tr_import_match(table, scenario, columns), ==, 4);
    g_assert_cmpmem(columns, sizeof columns, ((int[]){4, 1, 3, 2, -1}), sizeof columns);
}

static void test_span_covers_the_data(void)
{
    const double cases[][4] = {
        {2, 9, 0, 15}, {2, 30, 0, 30}, {-5, 9, -5, 9}, {1900, 1920, 1900, 1920}, {1900, 1900, 1900, 1915}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(TrScenario) scenario = support_system("x = 1: 0", NULL);
        tr_counts_set(&scenario->observations, 0, NULL, cases[i][1]);
        tr_counts_set(&scenario->observations, 1, NULL, cases[i][0]);
        g_autofree char *note = tr_counts_cover(scenario);
        g_assert_true(scenario->time.start == cases[i][2] && scenario->time.end == cases[i][3]);
        g_assert_cmpint(note != NULL, ==, cases[i][2] != 0);
    }
}

static void test_observations_follow_edits_and_saves(void)
{
    g_autoptr(TrScenario) scenario = support_system("x = 1: 0; y = 1: 0; z = 1: 0",
                                                    "'time': {'end': 1}, 'observations': {'columns': ['t', "
                                                    "'y', 'x'], 'rows': [[0, 1e-8, 2], [1, null, 4]]}");
    double state[2];
    tr_counts_set(&scenario->observations, 1, "z", 7);
    g_assert_true(tr_revision_rename(scenario, 1, "w", NULL) && tr_removal_apply(scenario, 0, NULL));
    g_autoptr(GBytes) bytes = tr_scenario_write(scenario);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(TrScenario) again = tr_scenario_read(bytes, warnings, NULL);
    tr_counts_read_state(&again->observations, again, 0, state);
    g_assert_true(state[0] == 1e-8 && isnan(state[1]));
    tr_counts_read_state(&again->observations, again, 1, state);
    g_assert_true(isnan(state[0]) && state[1] == 7);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/table/same-table", test_same_table);
    g_test_add_func("/table/other-shapes", test_other_shapes);
    g_test_add_func("/table/nothing-is-guessed", test_nothing_is_guessed);
    g_test_add_func("/table/doubts", test_doubts_are_voiced);
    g_test_add_func("/table/options", test_options);
    g_test_add_func("/table/limit", test_limit);
    g_test_add_func("/import/columns", test_columns_find_their_species);
    g_test_add_func("/import/span", test_span_covers_the_data);
    g_test_add_func("/import/edits-and-saves", test_observations_follow_edits_and_saves);
    return g_test_run();
}
