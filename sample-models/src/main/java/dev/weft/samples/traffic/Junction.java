package dev.weft.samples.traffic;

import dev.weft.Sim;
import dev.weft.toolkit.statistics.Distribution;
import dev.weft.toolkit.statistics.Tally;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;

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
            Deque<Car> starting = new ArrayDeque<>();
            double time = firstTime;
            do {
                starting.push(new Car(time, 0, time));
                entered++;
                time += gap.sample();
            } while (time <= Sim.now());
            super.receive(starting);
            awaitCar(time);
        });
    }

    @Override
    void receive(Collection<Car> arriving) {
        Deque<Car> staying = new ArrayDeque<>();
        for (Car car : arriving) {
            if (Sim.random().nextDouble() < leave) {
                tripMinutes.add((car.time() - car.startTime()) / 60);
                tripKm.add(car.km());
            } else {
                staying.push(car);
            }
        }
        super.receive(staying);
    }

    @Override
    void handOn(Collection<Car> platoon) {
        List<Deque<Car>> byExit = new ArrayList<>();
        exits.forEach(exit -> byExit.add(new ArrayDeque<>()));
        for (Car car : platoon) {
            byExit.get(Sim.random().nextInt(exits.size())).push(car);
        }
        for (int exit = 0; exit < exits.size(); exit++) {
            Stretch next = exits.get(exit);
            Deque<Car> taking = byExit.get(exit);
            if (!taking.isEmpty()) {
                next.schedule(0, () -> next.receive(taking));
            }
        }
    }
}
