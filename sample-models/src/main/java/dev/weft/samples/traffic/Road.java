package dev.weft.samples.traffic;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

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

    /** The cars on this road, by the time at which they are handed on. */
    private final Map<Double, Deque<Car>> platoons = new TreeMap<>();

    Road(Driving driving, double km, int carriageways) {
        this.driving = driving;
        this.km = km;
        capacity = km * carriageways * driving.density;
        risk = driving.risk(capacity);
    }

    /** Takes cars from the road before. */
    void receive(Collection<Car> arriving) {
        RandomGenerator random = Sim.random();
        cars += arriving.size();
        double jamChance = cars / capacity;
        double accidentChance = risk.chance(cars);
        for (Car car : arriving) {
            double seconds = 3600 * km / driving.speed.sample();
            if (random.nextDouble() < jamChance) {
                jams++;
                seconds *= driving.slowdown.sample();
            }
            if (random.nextDouble() < accidentChance && Sim.now() >= clearTime) {
                accidents++;
                clearTime = Sim.now() + driving.clearingSeconds.sample();
            }
            enqueue(new Car(car.startTime(), car.km() + km, car.time() + seconds));
        }
    }

    abstract void handOn(Collection<Car> platoon);

    private void enqueue(Car car) {
        double due = Math.max(Sim.now(), driving.endOfStep(car.time()));
        Deque<Car> platoon = platoons.get(due);
        if (platoon == null) {
            platoon = form(due);
        }
        platoon.push(car);
    }

    private Deque<Car> form(double due) {
        Deque<Car> platoon = new ArrayDeque<>();
        platoons.put(due, platoon);
        scheduleAt(due, () -> {
            platoons.remove(due);
            leave(platoon);
        });
        return platoon;
    }

    private void leave(Collection<Car> platoon) {
        if (Sim.now() < clearTime) {
            for (Car car : platoon) {
                enqueue(new Car(car.startTime(), car.km(), clearTime));
            }
        } else {
            cars -= platoon.size();
            handOn(platoon);
        }
    }
}
