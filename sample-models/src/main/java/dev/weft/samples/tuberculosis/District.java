package dev.weft.samples.tuberculosis;

import dev.weft.Approximation;
import dev.weft.Sim;
import dev.weft.toolkit.agents.Region;
import dev.weft.toolkit.agents.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A square of the city. At each step the disease takes its course here, and then some people walk on. The healthy and the
 * recovered are the region's agents, and all others are in a {@link Ward}.
 */
final class District extends Region<District, Person> {
    /** The share of a step that a walk takes. */
    static final double WALK = 0.05;

    private static final double TREATMENT_DAYS = 180;
    private static final double IMMIGRANT_DELAY = 1.5;

    long infections;

    private final Tuberculosis.Settings settings;
    private final Ward infected;
    private final Ward sick;
    private final Ward treated;

    District(Site<District> site, Tuberculosis.Settings settings) {
        super(site);
        this.settings = settings;
        infected = new Ward(Status.INFECTED, settings.approximate());
        sick = new Ward(Status.SICK, settings.approximate());
        treated = new Ward(Status.TREATED, settings.approximate());
    }

    @Override
    protected void start() {
        int districts = space().topology().size();
        int people = settings.people() / districts + (place() < settings.people() % districts ? 1 : 0);
        RandomGenerator random = Sim.random();
        for (int i = 0; i < people; i++) {
            admit(Person.draw(Status.initial(random.nextDouble()), random));
        }
        if (settings.approximate()) {
            Approximation.begin(() -> List.of(infected, sick, treated).forEach(Ward::redraw));
        }
        // Each district has its own moment in a step, early enough for all walks to end within that step.
        schedule(random.nextDouble(1 - 2 * WALK) / settings.steps(), this::step);
    }

    int count(Status status) {
        Ward ward = ward(status);
        return ward != null ? ward.size() : count(person -> person.status() == status);
    }

    private @Nullable Ward ward(Status status) {
        return status == Status.INFECTED
                ? infected
                : status == Status.SICK ? sick : status == Status.TREATED ? treated : null;
    }

    private void admit(Person person) {
        Ward ward = ward(person.status());
        if (ward != null) {
            ward.add(person);
        } else {
            populate(1, () -> person);
        }
    }

    private void step() {
        double exposure = exposure();
        List<List<Person>> walkers = new ArrayList<>();
        neighbours().forEach(neighbour -> walkers.add(new ArrayList<>()));
        // From the last status back, so that nobody advances twice.
        step(treated, walkers);
        step(sick, walkers);
        step(infected, walkers);
        infect(exposure);
        scatter(settings.moving());
        for (int side = 0; side < walkers.size(); side++) {
            District next = neighbours().get(side);
            List<Person> party = List.copyOf(walkers.get(side));
            if (!party.isEmpty()) {
                next.schedule(space().delay(), () -> party.forEach(next::admit));
            }
        }
        schedule(1.0 / settings.steps(), this::step);
    }

    /** The sick spread their contacts over all who are here, and cavitation doubles their effect. */
    private double exposure() {
        int sources = 0;
        for (int index = 0; index < sick.size(); index++) {
            sources += sick.get(index).cavitation() ? 2 : 1;
        }
        return settings.contagion() * sources / Math.max(1, count() + infected.size() + sick.size() + treated.size());
    }

    private void step(Ward ward, List<List<Person>> walkers) {
        RandomGenerator random = Sim.random();
        for (int index = ward.size() - 1; index >= 0; index--) {
            if (random.nextExponential() < rate(ward.get(index)) / settings.steps()) {
                admit(ward.remove(index).advance(random));
            } else if (!walkers.isEmpty() && random.nextDouble() < settings.moving()) {
                walkers.get(random.nextInt(walkers.size())).add(ward.remove(index));
            }
        }
    }

    /** Returns the rate a day at which a carrier goes on to the next status. */
    private double rate(Person carrier) {
        if (carrier.status() == Status.INFECTED) {
            return settings.sickening() * carrier.frailty();
        }
        return carrier.status() == Status.SICK
                ? 1 / (settings.diagnosis() * (carrier.immigrant() ? IMMIGRANT_DELAY : 1))
                : 1 / TREATMENT_DAYS;
    }

    /** Infections are rare, so only a sample at the highest chance of any is looked at, and thinned to each one's own. */
    private void infect(double exposure) {
        double highest = chance(exposure * Person.FRAILEST);
        for (Person person : sample(highest)) {
            if (Sim.random().nextDouble(highest) < chance(exposure * person.frailty())) {
                remove(person);
                infected.add(person.advance(Sim.random()));
                infections++;
            }
        }
    }

    /** Returns the chance that something with this rate a day happens in one step. */
    private double chance(double rate) {
        return -StrictMath.expm1(-rate / settings.steps());
    }
}
