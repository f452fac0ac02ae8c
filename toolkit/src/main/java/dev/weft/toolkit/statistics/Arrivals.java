package dev.weft.toolkit.statistics;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Poisson arrivals whose rate varies in time. A rate is the mean number of arrivals in one unit of simulated time. Like a
 * {@link Distribution} it never changes and holds no random state, so all processes may share one, and each gets arrivals of its own.
 * Parameters out of range are an {@link IllegalArgumentException}.
 *
 * <pre>{@code
 * static final Arrivals PATIENTS = Arrivals.periodic(8, 2, 9, 5);    // three shifts of 8 hours
 * ...
 * PATIENTS.generate(this, this::admit);
 * }</pre>
 */
public final class Arrivals {
    private final RateFunction rate;
    private final double endTime;

    private Arrivals(RateFunction rate, double endTime) {
        this.rate = rate;
        this.endTime = endTime;
    }

    private static Arrivals endless(RateFunction rate) {
        return new Arrivals(rate, Double.POSITIVE_INFINITY);
    }

    /** Each rate holds from its start time to the next, and the last for ever. Before the first there are no arrivals. */
    public static Arrivals piecewise(double[] startTimes, double[] rates) {
        return endless(new PiecewiseRate("piecewise", startTimes, rates, Double.POSITIVE_INFINITY));
    }

    /** Like {@link #piecewise(double[], double[])}, but all of it begins again at each multiple of {@code period}. */
    public static Arrivals piecewise(double[] startTimes, double[] rates, double period) {
        return endless(new PiecewiseRate("piecewise", startTimes, rates, period));
    }

    /** From time 0 each rate in turn holds for the time {@code step}, and after the last comes the first again. */
    public static Arrivals periodic(double step, double... rates) {
        Inputs.requireNotNegative("periodic", "rates", rates);
        if (!(step > 0 && Double.isFinite(step * rates.length))) {
            throw new IllegalArgumentException("periodic: the step must be finite and above 0, not " + step);
        }
        double[] startTimes = IntStream.range(0, rates.length)
                .mapToDouble(piece -> piece * step)
                .toArray();
        return endless(new PiecewiseRate("periodic", startTimes, rates, step * rates.length));
    }

    /**
     * Takes the rate from a function of time, which must depend on nothing that changes. A draw throws {@link IllegalStateException} if
     * it meets a rate that is not from 0 to {@code maxRate}, or finds no arrival in the time that 10,000,000 would take at that rate.
     * So give a rate that falls to 0 for good an end, with {@link #until}.
     */
    public static Arrivals withRate(DoubleUnaryOperator rate, double maxRate) {
        Objects.requireNonNull(rate, "withRate: the rate is null");
        if (!(maxRate > 0 && Double.isFinite(maxRate))) {
            throw new IllegalArgumentException("withRate: the maximum rate must be finite and above 0, not " + maxRate);
        }
        return endless(new ThinnedRate(rate, maxRate));
    }

    /** Returns the same arrivals, but only those before {@code time}. */
    public Arrivals until(double time) {
        if (!(time >= 0)) {
            throw new IllegalArgumentException("until: arrivals cannot end at time " + time);
        }
        return new Arrivals(rate, Math.min(endTime, time));
    }

    public double rate(double time) {
        return checked(time) < endTime ? rate.at(time) : 0;
    }

    /**
     * Draws the time of the first arrival after {@code time} from the running process's stream.
     *
     * @return infinity if there is none
     * @throws IllegalStateException outside an event
     */
    public double nextAfter(double time) {
        return nextAfter(time, Sim.random());
    }

    /** Like {@link #nextAfter(double)}, from another generator, such as one for setting a model up. */
    public double nextAfter(double time, RandomGenerator random) {
        Objects.requireNonNull(random, "the generator is null");
        double next = Math.max(Math.nextUp(time), rate.nextAfter(checked(time), endTime, random));
        return next < endTime ? next : Double.POSITIVE_INFINITY;
    }

    /**
     * Runs {@code arrival} as an event of {@code process} at each arrival from now on, drawn from that process's stream. It can be
     * called wherever {@link LogicalProcess#schedule} can, and takes one event to begin.
     */
    public void generate(LogicalProcess process, Runnable arrival) {
        begin(process, () -> Sim.random(), arrival);
    }

    /** Like {@link #generate(LogicalProcess, Runnable)}, from a {@linkplain Sim#random(String) named stream}, which other draws do not move. */
    public void generate(LogicalProcess process, String stream, Runnable arrival) {
        Objects.requireNonNull(stream, "the name of the stream is null");
        begin(process, () -> Sim.random(stream), arrival);
    }

    private void begin(LogicalProcess process, Supplier<RandomGenerator> stream, Runnable arrival) {
        Objects.requireNonNull(process, "the process is null");
        Objects.requireNonNull(arrival, "the arrival's action is null");
        process.schedule(0, () -> scheduleNext(process, stream, arrival));
    }

    private void scheduleNext(LogicalProcess process, Supplier<RandomGenerator> stream, Runnable arrival) {
        double next = nextAfter(Sim.now(), stream.get());
        if (Double.isFinite(next)) {
            process.scheduleAt(next, () -> {
                scheduleNext(process, stream, arrival);
                arrival.run();
            });
        }
    }

    private static double checked(double time) {
        if (!(time >= 0 && Double.isFinite(time))) {
            throw new IllegalArgumentException("a time must be finite and not negative, not " + time);
        }
        return time;
    }
}
