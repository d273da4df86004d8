#include "formats/report/report.h"

#include "agents/repeats.h"
#include "analysis/findings.h"
#include "formats/report/pages.h"
#include "model/declaration.h"
#include "model/edit/perturbations.h"
#include "model/pins.h"
#include "model/rules.h"
#include "plot/text/symbol.h"

#include <glib/gi18n.h>

enum {
    MOST_PAGES = 2,
};

static void add_line(TrPages *pages, const char *text)
{
    if (text && *text)
        tr_pages_add_text(pages, text, 1, FALSE);
}

static char *lead_of(TrDeclaration declaration)
{
    if (declaration.role == TR_ROLE_INVARIANT)
        return g_markup_printf_escaped("%s = ", _("Invariant"));
    g_autofree char *symbol = tr_symbol_markup(declaration.name);
    return g_strdup_printf(declaration.role == TR_ROLE_SPECIES ? "d%s/d<i>t</i> = " : "%s = ", symbol);
}

static void add_equations(TrPages *pages, const TrScenario *scenario)
{
    g_autoptr(TrScope) scope = tr_declaration_scope(scenario, NULL);
    tr_pages_begin_section(pages, _("Equations"));
    for (guint i = 0; i < tr_declaration_count(scenario) && !tr_pages_is_full(pages); i++) {
        TrDeclaration declaration = tr_declaration_at(scenario, i);
        if (!declaration.formula || !declaration.formula[0])
            continue;
        g_autoptr(TrFormula) formula = tr_formula_parse(declaration.formula, scope, NULL, NULL);
        g_autofree char *lead = lead_of(declaration);
        tr_pages_add_formula(pages, tr_typeset_new(lead, formula, scope, tr_pages_get_theme(pages)));
    }
}

static void add_values(TrPages *pages, const char *heading, const GArray *quantities)
{
    tr_pages_begin_section(pages, heading);
    for (guint first = 0; first < quantities->len && !tr_pages_is_full(pages); first += 2) {
        g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
        for (guint i = first; i < MIN(first + 2, quantities->len); i++) {
            const TrQuantity *quantity = &g_array_index(quantities, TrQuantity, i);
            g_autofree char *label = tr_symbol_label_markup(tr_quantity_label(quantity), quantity->name);
            g_autofree char *symbol = tr_symbol_markup(quantity->name);
            g_autofree char *value =
                g_strdup_printf("%s = %s", symbol, tr_number_round(quantity->value, 10).text);
            g_strv_builder_add_many(builder, g_str_equal(label, symbol) ? "" : label, value, NULL);
        }
        g_auto(GStrv) cells = g_strv_builder_end(builder);
        tr_pages_add_cells(pages, (const char *const *)cells);
    }
}

static void add_perturbations(TrPages *pages, const TrScenario *scenario)
{
    tr_pages_begin_section(pages, _("Perturbations"));
    for (guint i = 0; i < scenario->perturbations->len && !tr_pages_is_full(pages); i++) {
        g_autofree char *sentence =
            tr_perturbations_describe_fully(scenario, tr_perturbations_get(scenario, i));
        add_line(pages, sentence);
    }
}

static void add_run(TrPages *pages, const TrRun *run)
{
    const TrScenario *scenario = run->scenario;
    g_auto(GStrv) incidents = tr_outcome_describe(&run->outcome, scenario);
    g_autofree char *method = tr_method_describe(scenario->solver.method, scenario->solver.step);
    TrNumberText start = tr_number_exact(scenario->time.start);
    TrNumberText end = tr_number_exact(scenario->time.end);
    g_autofree char *sentence =
        scenario->solver.method->is_accurate
            ? g_strdup_printf(_("Solved from t = %s to %s by the automatic method."), start.text, end.text)
            : g_strdup_printf(_("Solved from t = %s to %s. Method: %s."), start.text, end.text, method);
    tr_pages_begin_section(pages, _("The run"));
    add_line(pages, sentence);
    for (guint i = 0; incidents[i]; i++)
        add_line(pages, incidents[i]);
}

static void add_individuals(TrPages *pages, const TrScene *scene)
{
    if (scene->scenario->view.page != TR_PAGE_AGENTS || !tr_rules_exist(scene->scenario))
        return;
    g_autofree char *seed = g_strdup_printf(_("The individuals use the seed %u, and are drawn at the end of "
                                              "the run. Their rules are in the scenario file."),
                                            tr_scenario_seed(scene->scenario));
    g_autofree char *extinctions = scene->ensemble ? tr_repeats_describe(scene->ensemble) : NULL;
    add_line(pages, seed);
    add_line(pages, extinctions);
}

/* A view that cannot be drawn, such as individuals without rules, gives way to the phase plane. */
static void add_figure(TrPages *pages, TrScene scene, TrPicture picture, TrInterrupt interrupt)
{
    scene.picture = picture;
    TrStill *still = tr_still_new(&scene, interrupt, NULL);
    if (still) {
        tr_pages_begin_section(pages, tr_picture_title(picture));
        tr_pages_add_figure(pages, still);
    } else if (picture == TR_PICTURE_AGENTS) {
        add_figure(pages, scene, TR_PICTURE_PHASE, interrupt);
    }
}

static void add_findings(TrPages *pages, const TrAnalysis *analysis)
{
    g_auto(TrFindings) findings = tr_findings_describe(analysis);
    tr_pages_begin_section(pages, _("Equilibria"));
    tr_pages_add_text(pages, findings.headline, 1, TRUE);
    add_line(pages, findings.detail);
    add_line(pages, tr_findings_describe_search(analysis->search));
    for (int feasible = TRUE; feasible >= FALSE; feasible--) {
        for (guint i = 0; i < analysis->equilibria->len && !tr_pages_is_full(pages); i++) {
            const TrEquilibrium *equilibrium = analysis->equilibria->pdata[i];
            if (equilibrium->feasible != feasible || (!feasible && equilibrium->n > 2))
                continue;
            g_autofree char *place = tr_findings_describe_equilibrium(equilibrium, analysis->scenario);
            const char *kind = tr_equilibrium_kind_name(equilibrium->kind);
            g_autofree char *line = feasible ? g_strdup_printf("• %s: %s", place, kind)
                                             : g_strdup_printf(_("• %s: %s, not feasible"), place, kind);
            add_line(pages, line);
        }
    }
}

GBytes *tr_export_report(const TrStill *still, TrInterrupt interrupt, GError **error)
{
    const TrScenario *scenario = still->scene.scenario;
    TrScene scene = {
        TR_PICTURE_TIME,       still->scene.scenario,      NAN, still->scene.run, still->scene.census,
        still->scene.ensemble, .sweep = still->scene.sweep};
    g_autoptr(TrAnalysis) brief = tr_analysis_begin(scene.run, scenario->time.end, interrupt);
    g_autoptr(TrAnalysis) analysis = brief ? tr_analysis_complete(brief, interrupt) : NULL;
    g_autoptr(TrPages) pages = tr_pages_new();
    if (!analysis)
        return NULL;

    tr_pages_begin_section(pages, NULL);
    tr_pages_add_text(pages, scenario->title && *scenario->title ? scenario->title : _("Untitled"), 1.8,
                      TRUE);
    add_line(pages, scenario->notes);
    add_equations(pages, scenario);
    add_values(pages, _("Starting populations"), scenario->species);
    add_values(pages, _("Parameters"), scenario->parameters);
    add_perturbations(pages, scenario);
    add_run(pages, scene.run);
    add_individuals(pages, &scene);
    add_figure(pages, scene, TR_PICTURE_TIME, interrupt);
    add_figure(pages, scene, tr_picture_of_page(&scenario->view), interrupt);
    add_findings(pages, analysis);
    return tr_interrupted(interrupt) ? NULL : tr_pages_write(pages, MOST_PAGES, scenario->title, error);
}
