package dev.weft.samples.traffic;

import dev.weft.Sim;
import dev.weft.toolkit.statistics.Distribution;
import dev.weft.toolkit.statistics.Tally;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A city or junction, where trips start and end. Cars that drive through take any exit with the same chance. */
final class Junction extends Road {
    private static final double KM = 2;

    final List<Stretch> exits = new ArrayList<>();
    final Tally tripMinutes = new Tally();
    final Tally tripKm = new Tally();
    long entered;

    private final Distribution gap;
    private final double leave;

    Junction(Driving driving, Atlas.Site site, int roads) {
        super(driving, KM, 2 * roads);
        gap = Distribution.erlang(2, site.arrival());
        leave = site.leave();
    }

    @Override
    protected void start() {
        awaitCar(gap.sample());
    }

    private void awaitCar(double firstTime) {
        scheduleAt(Math.max(Sim.now(), driving.endOfStep(firstTime)), () -> {
            Car first = null;
            double time = firstTime;
            do {
                first = new Car(time, 0, time, first);
                entered++;
                time += gap.sample();
            } while (time <= Sim.now());
            super.receive(first);
            awaitCar(time);
        });
    }

    @Override
    void receive(@Nullable Car first) {
        Car staying = null;
        for (Car car = first; car != null; car = car.behind()) {
            if (Sim.random().nextDouble() < leave) {
                tripMinutes.add((car.time() - car.startTime()) / 60);
                tripKm.add(car.km());
            } else {
                staying = car.before(staying);
            }
        }
        super.receive(staying);
    }

    @Override
    void handOn(@Nullable Car first) {
        Car[] byExit = new Car[exits.size()];
        for (Car car = first; car != null; car = car.behind()) {
            int exit = Sim.random().nextInt(byExit.length);
            byExit[exit] = car.before(byExit[exit]);
        }
        for (int exit = 0; exit < byExit.length; exit++) {
            Stretch next = exits.get(exit);
            Car taking = byExit[exit];
            if (taking != null) {
                next.schedule(0, () -> next.receive(taking));
            }
        }
    }
}
