#include "base/number.h"
#include "io/table/csv.h"
#include "support.h"

static void test_for_file(void)
{
    support_use_decimal_comma(TRUE);
    g_assert_cmpstr(tr_number_for_file(0.1).text, ==, "0.1");
    g_assert_cmpstr(tr_number_for_file(1e-8).text, ==, "1e-8");
    g_assert_cmpstr(tr_number_for_file(1e20).text, ==, "1e20");
    g_assert_cmpstr(tr_number_for_file(0.1 + 0.2).text, ==, "0.30000000000000004");
    g_assert_cmpstr(tr_number_for_file(5e-324).text, ==, "5e-324");
    g_assert_cmpstr(tr_number_exact(0.029999).text, ==, "0,029999");
    support_use_decimal_comma(FALSE);
}

static void test_round(void)
{
    g_assert_cmpstr(tr_number_round(2541.7, 3).text, ==, "2542");
    g_assert_cmpstr(tr_number_round(0.1 + 0.2, 4).text, ==, "0.3");
    g_assert_cmpstr(tr_number_round(-0.25, 3).text, ==, "−0.25");
    g_assert_cmpstr(tr_number_round(6.1e-68, 3).text, ==, "6.1×10⁻⁶⁸");
    g_assert_cmpstr(tr_number_round(1e9, 3).text, ==, "10⁹");
    g_assert_cmpstr(tr_number_round(-0.0, 3).text, ==, "0");
}

static void test_parse(void)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"0,5", 0.5}, {" 0.5 ", 0.5},         {"−2", -2}, {"1e-8", 1e-8}, {"0,125", 0.125},
                 {"1.000", 1}, {"6,1×10⁻⁶⁸", 6.1e-68}, {".5", 0.5}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        double value = NAN;
        g_assert_true(tr_number_parse(cases[i].text, '.', &value, NULL));
        g_assert_cmpfloat(value, ==, cases[i].value);
    }
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"", "needed"},          {"ten", "not a number"},  {"1,000", "two ways"},   {"1.2.3", "not a number"},
        {"10²", "not a number"}, {"0x10", "not a number"}, {"nan", "not a number"}, {"1e999", "too large"},
        {"1e-999", "too small"}};
    g_autoptr(GError) error = NULL;
    double value = 7;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_false(tr_number_parse(cases[i][0], '.', &value, &error));
        support_assert_error(&error, cases[i][1]);
    }
    g_assert_false(tr_number_parse("1.000", ',', &value, &error));
    support_assert_error(&error, "1000 if it groups thousands, or 1,000 if");
    g_assert_cmpfloat(value, ==, 7);
}

static void test_cells(void)
{
    static const double values[] = {0.1 + 0.2, 1 / 3.0, -2.5e-8, 1e15, -0.0, NAN, INFINITY};
    g_autoptr(GString) row = g_string_new(NULL);
    support_use_decimal_comma(TRUE);
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
        tr_csv_append_number(g_string_append_c(row, '|'), values[i]);
    support_use_decimal_comma(FALSE);
    g_assert_cmpstr(row->str, ==, "|0.3|0.333333333333333|-2.5e-08|1e+15|0||");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/number/for-file", test_for_file);
    g_test_add_func("/number/round", test_round);
    g_test_add_func("/number/parse", test_parse);
    g_test_add_func("/number/refusals", test_refusals);
    g_test_add_func("/number/cells", test_cells);
    return g_test_run();
}
