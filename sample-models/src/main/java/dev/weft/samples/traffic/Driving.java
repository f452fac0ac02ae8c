package dev.weft.samples.traffic;

import dev.weft.toolkit.statistics.Distribution;

/** The laws of chance that all roads share. */
final class Driving {
    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    final double density;
    final Distribution speed;

    /** How many times longer a road takes in a jam. */
    final Distribution slowdown = Distribution.truncatedNormal(1.5, 0.5, 1, ENDLESS);

    final Distribution clearingSeconds;

    private final double accidents;
    private final double step;

    Driving(Traffic.Settings settings) {
        density = settings.density();
        step = settings.step();
        accidents = settings.accidents();
        speed = Distribution.truncatedNormal(settings.speed(), 20, settings.speed() / 4, ENDLESS);
        clearingSeconds = Distribution.truncatedNormal(60 * settings.clearing(), 30 * settings.clearing(), 0, ENDLESS);
    }

    double endOfStep(double time) {
        return step == 0 ? time : Math.max(time, step * Math.ceil(time / step));
    }

    /** Accidents are likeliest on a half-full road: with few cars they are rare, and many cars are slow. */
    Risk risk(double capacity) {
        Distribution bell = Distribution.normal(capacity / 2, capacity / 6);
        return new Risk(bell, accidents / Risk.mass(bell, capacity / 2));
    }

    record Risk(Distribution bell, double scale) {
        double chance(int cars) {
            return scale * mass(bell, cars);
        }

        private static double mass(Distribution bell, double cars) {
            return bell.cumulativeProbability(cars + 0.5) - bell.cumulativeProbability(cars - 0.5);
        }
    }
}
