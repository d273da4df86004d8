/* Discs in a box, against the laws of mechanics and the kinetic theory. */
#include "agents/world.h"
#include "support.h"

#define BOX 20.0

static GArray *scatter(guint count, double radius, double speed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    GArray *agents = g_array_new(FALSE, FALSE, sizeof(TrAgent));
    guint side = (guint)ceil(sqrt(count));
    for (guint i = 0; i < count; i++) {
        guint row = i / side;
        TrAgent agent = {BOX * (i % side + 0.5) / side, BOX * (row + 0.5) / side,
                         .radius = (float)(radius * (1 + i % 3) / 3), .mass = (float)(1 + i % 4)};
        agent.vx = g_rand_double_range(random, -speed, speed);
        agent.vy = g_rand_double_range(random, -speed, speed);
        g_array_append_val(agents, agent);
    }
    return agents;
}

static double energy(const GArray *agents)
{
    double sum = 0;
    for (guint i = 0; i < agents->len; i++) {
        const TrAgent *agent = &g_array_index(agents, TrAgent, i);
        sum += agent->mass * (agent->vx * agent->vx + agent->vy * agent->vy) / 2;
    }
    return sum;
}

static void momentum(const GArray *agents, double *sum)
{
    sum[0] = sum[1] = 0;
    for (guint i = 0; i < agents->len; i++) {
        sum[0] += g_array_index(agents, TrAgent, i).mass * g_array_index(agents, TrAgent, i).vx;
        sum[1] += g_array_index(agents, TrAgent, i).mass * g_array_index(agents, TrAgent, i).vy;
    }
}

static gboolean count_contact(gpointer count, TrAgent *a, TrAgent *b)
{
    assert_close(hypot(a->x - b->x, a->y - b->y), (double)a->radius + b->radius, 1e-6);
    ++*(guint *)count;
    return TRUE;
}

static void assert_apart_and_inside(const GArray *agents)
{
    for (guint i = 0; i < agents->len; i++) {
        const TrAgent *a = &g_array_index(agents, TrAgent, i);
        g_assert_cmpfloat(fmax(fabs(a->x - BOX / 2), fabs(a->y - BOX / 2)) + a->radius, <, BOX / 2 + 1e-9);
        for (const TrAgent *b = &g_array_index(agents, TrAgent, 0); b < a; b++)
            g_assert_cmpfloat(hypot(a->x - b->x, a->y - b->y), >, a->radius + b->radius - 1e-6);
    }
}

static void test_energy_is_conserved(void)
{
    guint contacts = 0;
    g_autoptr(GArray) agents = scatter(300, 0.4, 20);
    g_autoptr(TrMotion) motion = tr_motion_new(BOX, BOX, count_contact, &contacts);
    double before = energy(agents);
    for (int step = 0; step < 40; step++) {
        tr_motion_advance(motion, agents, step % 2 ? 0.3 : 0.003);
        assert_apart_and_inside(agents);
    }
    g_assert_cmpuint(contacts, >, 5000);
    assert_close(energy(agents), before, 1e-11);
}

/* The walls are too far to be reached. */
static void test_momentum_is_conserved(void)
{
    guint contacts = 0;
    double before[2];
    double after[2];
    g_autoptr(GArray) agents = scatter(300, 0.5, 20);
    g_autoptr(TrMotion) motion = tr_motion_new(11 * BOX, 11 * BOX, count_contact, &contacts);
    for (guint i = 0; i < agents->len; i++) {
        g_array_index(agents, TrAgent, i).x += 5 * BOX;
        g_array_index(agents, TrAgent, i).y += 5 * BOX;
    }
    momentum(agents, before);
    tr_motion_advance(motion, agents, 1);
    momentum(agents, after);
    g_assert_cmpuint(contacts, >, 300);
    assert_close(after[0], before[0], 1e-10);
    assert_close(after[1], before[1], 1e-10);
}

/* Head on, a mass of 1 rebounds from a resting mass of 3 at half its speed, and gives it as much. */
static void test_fast_small_discs_meet(void)
{
    g_autoptr(GArray) agents = g_array_new(FALSE, FALSE, sizeof(TrAgent));
    g_autoptr(TrMotion) motion = tr_motion_new(BOX, BOX, NULL, NULL);
    g_array_append_vals(
        agents, (TrAgent[]){{1, 10, 1e6, .radius = 1e-5F, .mass = 1}, {10, 10, .radius = 1e-5F, .mass = 3}},
        2);
    tr_motion_advance(motion, agents, 15e-6);
    for (guint i = 0; i < 2; i++) {
        const TrAgent *agent = &g_array_index(agents, TrAgent, i);
        assert_close(agent->vx, agent->mass == 1 ? -5e5 : 5e5, 1e-9);
        assert_close(agent->x, agent->mass == 1 ? 7 : 13, 1e-5);
    }
}

/* A pair meets at 2 (r1 + r2) <relative speed> / area. The speeds are measured here. */
static void test_contact_rate(void)
{
    g_autoptr(TrScenario) scenario =
        support_system("x = 300: 0; y = 200: 0",
                       "'time': {'end': 20}, 'agents': {'groups': [{'species': 'x', 'radius': 0.03},"
                       "{'species': 'y', 'radius': 0.06, 'mass': 3}]}");
    g_autoptr(TrWorld) world = tr_world_new(scenario, 1, NULL);
    while (tr_world_step_until(world, 20))
        continue;
    const TrHerd *herd = tr_world_get_herd(world);
    double expected = 0;
    double by_laws = 0;
    for (guint i = 0; i < herd->agents->len; i++) {
        const TrAgent *a = &g_array_index(herd->agents, TrAgent, i);
        for (const TrAgent *b = &g_array_index(herd->agents, TrAgent, 0); b < a; b++) {
            expected += 2 * (a->radius + b->radius) * hypot(a->vx - b->vx, a->vy - b->vy) / (BOX * BOX);
            by_laws += tr_laws_contact_rate(tr_world_get_laws(world), a->group, b->group);
        }
    }
    assert_close((double)herd->n_contacts / 20, expected, 0.03);
    assert_close(by_laws, expected, 0.07);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/motion/energy", test_energy_is_conserved);
    g_test_add_func("/motion/momentum", test_momentum_is_conserved);
    g_test_add_func("/motion/fast-and-small", test_fast_small_discs_meet);
    g_test_add_func("/motion/contact-rate", test_contact_rate);
    return g_test_run();
}
