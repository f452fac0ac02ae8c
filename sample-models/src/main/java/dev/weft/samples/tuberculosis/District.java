package dev.weft.samples.tuberculosis;

import dev.weft.Sim;
import dev.weft.toolkit.agents.Region;
import dev.weft.toolkit.agents.Site;
import java.util.random.RandomGenerator;

/**
 * A square of the city. At each step the disease takes its course here, and then some people walk on. No event refers to
 * a person who is here, so the people could be drawn anew from the {@link Census} between any two events.
 */
final class District extends Region<District, Person> {
    /** The share of a step that a walk takes. */
    static final double WALK = 0.05;

    private static final double TREATMENT_DAYS = 180;
    private static final double IMMIGRANT_DELAY = 1.5;

    final Census census = new Census();
    long infections;
    private final Tuberculosis.Settings settings;

    District(Site<District> site, Tuberculosis.Settings settings) {
        super(site);
        this.settings = settings;
    }

    @Override
    protected void start() {
        int districts = space().topology().size();
        int people = settings.people() / districts + (place() < settings.people() % districts ? 1 : 0);
        RandomGenerator random = Sim.random();
        populate(people, () -> Person.draw(Status.initial(random.nextDouble()), random));
        // Each district has its own moment in a step, early enough for all walks to end within that step.
        schedule(random.nextDouble(1 - 2 * WALK) / settings.steps(), this::step);
    }

    @Override
    protected void entered(Person person) {
        census.add(person, 1);
    }

    @Override
    protected void left(Person person) {
        census.add(person, -1);
    }

    private void step() {
        // The sick spread their contacts over all who are here, and cavitation doubles their effect.
        int sources = census.count(Status.SICK) + census.count(Status.SICK, true);
        double exposure = settings.contagion() * sources / Math.max(1, count());
        // Changes are rare, so only a sample at the highest chance of any is looked at, and thinned to each one's own.
        double highest = chance(Math.max(
                Math.max(exposure, settings.sickening()) * Person.FRAILEST,
                1 / Math.min(settings.diagnosis(), TREATMENT_DAYS)));
        for (Person person : sample(highest)) {
            if (Sim.random().nextDouble(highest) < chance(rate(person, exposure))) {
                advance(person);
            }
        }
        scatter(settings.moving());
        schedule(1.0 / settings.steps(), this::step);
    }

    /** Returns the rate a day at which a person goes on to the next status. */
    private double rate(Person person, double exposure) {
        return switch (person.status()) {
            case HEALTHY, RECOVERED -> exposure * person.frailty();
            case INFECTED -> settings.sickening() * person.frailty();
            case SICK -> 1 / (settings.diagnosis() * (person.immigrant() ? IMMIGRANT_DELAY : 1));
            case TREATED -> 1 / TREATMENT_DAYS;
        };
    }

    /** Returns the chance that something with this rate a day happens in one step. */
    private double chance(double rate) {
        return -Math.expm1(-rate / settings.steps());
    }

    private void advance(Person person) {
        Person changed = person.become(person.status().next(), Sim.random());
        replace(person, changed);
        census.add(person, -1);
        census.add(changed, 1);
        infections += changed.status() == Status.INFECTED ? 1 : 0;
    }
}
