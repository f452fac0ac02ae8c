package models;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.toolkit.statistics.Arrivals;
import dev.weft.toolkit.statistics.BatchMeans;
import dev.weft.toolkit.statistics.Distribution;
import dev.weft.toolkit.statistics.IntDistribution;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Wards that share every kind of input model, and print a digest of all their draws. The argument is "set-up" or "event" for where
 * the input models are made, or "batches" if all wards also add to one {@link BatchMeans}, which is too short.
 */
public final class Wards extends LogicalProcess {
    private static final List<Wards> ALL = new ArrayList<>();
    private static final BatchMeans SHARED = new BatchMeans();
    private static boolean batches;

    private final BatchMeans own = new BatchMeans();
    private long digest;

    private record Inputs(List<Distribution> reals, List<IntDistribution> wholes, List<Arrivals> arrivals) {}

    private static Inputs inputs() {
        double[] values = {0, 3, 7};
        double[] weights = {2, 0, 1};
        Distribution quick = Distribution.exponential(1);
        return new Inputs(
                List.of(
                        Distribution.empirical(4, 1, 9, 2.5),
                        Distribution.discrete(4, 1, 9),
                        Distribution.discrete(values, weights),
                        Distribution.histogram(values, new double[] {1, 2}),
                        Distribution.logNormalWithMean(5, 2),
                        rounded(Distribution.gamma(0.5, 4)),
                        rounded(Distribution.beta(2, 6)),
                        rounded(Distribution.weibull(2, 3)),
                        rounded(Distribution.pareto(3, 1)),
                        rounded(Distribution.truncatedNormal(0, 1, 2, 3)),
                        Distribution.custom(random -> random.nextDouble() + quick.sample(random))),
                List.of(
                        IntDistribution.weighted(weights),
                        IntDistribution.poisson(70.5),
                        IntDistribution.binomial(20, 0.25),
                        IntDistribution.zipf(9, 2),
                        IntDistribution.geometric(0.25),
                        IntDistribution.discrete(1, 1, 2),
                        IntDistribution.discrete(new int[] {5, 6, 7}, weights),
                        IntDistribution.custom(random -> random.nextInt(6) + random.nextInt(6))),
                List.of(
                        Arrivals.periodic(2, weights),
                        Arrivals.piecewise(values, weights).until(150),
                        Arrivals.withRate(time -> 1 + StrictMath.sin(time), 2)));
    }

    /** The library calls {@code Math}, whose last bit may differ between processors. */
    private static Distribution rounded(Distribution standard) {
        return Distribution.custom(random -> Math.rint(1000 * standard.sample(random)));
    }

    private void open(Inputs inputs) {
        inputs.arrivals().forEach(arrivals -> arrivals.generate(this, () -> admit(inputs)));
        inputs.arrivals().get(0).generate(this, "transfers", this::transfer);
    }

    private void admit(Inputs inputs) {
        note(Sim.now());
        inputs.reals().forEach(real -> note(real.sample()));
        inputs.wholes().forEach(whole -> note(whole.sample()));
        draw(inputs, Sim.random("stays"));
        if (batches) {
            SHARED.add(Sim.now());
            own.add(Sim.now());
            if (id() == 3 && own.count() % 200 == 0) {
                note(own.confidenceInterval(0.95).mean());
            }
        }
    }

    private void draw(Inputs inputs, RandomGenerator random) {
        inputs.reals().forEach(real -> note(real.sample(random)));
        inputs.wholes().forEach(whole -> note(whole.sample(random)));
    }

    private void transfer() {
        Wards other = ALL.get(Sim.random().nextInt(ALL.size()));
        other.schedule(0.01, () -> other.note(Sim.random().nextDouble()));
    }

    private void note(double value) {
        digest = 31 * Long.rotateLeft(digest, 7) + Double.doubleToLongBits(value);
    }

    public static void main(String[] arguments) {
        batches = arguments[0].equals("batches");
        var simulation = new Simulation();
        var setUp = new SplittableRandom(1);
        Inputs early = inputs();
        for (int i = 0; i < 16; i++) {
            Wards ward = simulation.add(new Wards());
            ward.draw(early, setUp);
            ALL.add(ward);
        }
        boolean late = arguments[0].equals("event");
        ALL.get(0).schedule(0, () -> {
            Inputs inputs = late ? inputs() : early;
            ALL.forEach(ward -> ward.schedule(0, () -> ward.open(inputs)));
        });
        simulation.runUntil(200);
        System.out.println(ALL.stream().mapToLong(ward -> ward.digest).sum());
        if (batches) {
            System.out.println(SHARED.confidenceInterval(0.95).halfWidth());
            System.out.println(SHARED.confidenceInterval(0.9));
        }
    }
}
