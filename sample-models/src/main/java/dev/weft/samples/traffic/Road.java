package dev.weft.samples.traffic;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A piece of road. Each car has its own speed and keeps its own exact time, but those that reach the end within one step
 * are handed on in one event.
 */
abstract class Road extends LogicalProcess {
    final Driving driving;
    final double capacity;
    int cars;
    long jams;
    long accidents;
    double clearTime;

    private final Driving.Risk risk;
    private final double km;
    private @Nullable Platoon earliest;

    /** The cars that are handed on at one time. */
    private static final class Platoon {
        final double time;

        @Nullable
        Car first;

        int size;

        @Nullable
        Platoon later;

        Platoon(double time, @Nullable Platoon later) {
            this.time = time;
            this.later = later;
        }
    }

    Road(Driving driving, double km, int carriageways) {
        this.driving = driving;
        this.km = km;
        capacity = km * carriageways * driving.density;
        risk = driving.risk(capacity);
    }

    /** Takes cars from the road before. */
    void receive(@Nullable Car first) {
        RandomGenerator random = Sim.random();
        cars += Car.count(first);
        double jamChance = cars / capacity;
        double accidentChance = risk.chance(cars);
        for (Car car = first; car != null; car = car.behind()) {
            double seconds = 3600 * km / driving.speed.sample();
            if (random.nextDouble() < jamChance) {
                jams++;
                seconds *= driving.slowdown.sample();
            }
            if (random.nextDouble() < accidentChance && Sim.now() >= clearTime) {
                accidents++;
                clearTime = Sim.now() + driving.clearingSeconds.sample();
            }
            enqueue(car.startTime(), car.km() + km, car.time() + seconds);
        }
    }

    abstract void handOn(@Nullable Car first);

    private void enqueue(double startTime, double tripKm, double time) {
        double due = Math.max(Sim.now(), driving.endOfStep(time));
        Platoon previous = null;
        Platoon platoon = earliest;
        while (platoon != null && platoon.time < due) {
            previous = platoon;
            platoon = platoon.later;
        }
        if (platoon == null || platoon.time > due) {
            Platoon made = new Platoon(due, platoon);
            if (previous == null) {
                earliest = made;
            } else {
                previous.later = made;
            }
            scheduleAt(due, () -> leave(made));
            platoon = made;
        }
        platoon.first = new Car(startTime, tripKm, time, platoon.first);
        platoon.size++;
    }

    private void leave(Platoon platoon) {
        earliest = platoon.later;
        if (Sim.now() < clearTime) {
            for (Car car = platoon.first; car != null; car = car.behind()) {
                enqueue(car.startTime(), car.km(), clearTime);
            }
        } else {
            cars -= platoon.size;
            handOn(platoon.first);
        }
    }
}
