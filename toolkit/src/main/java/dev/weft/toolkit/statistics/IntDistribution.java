package dev.weft.toolkit.statistics;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution.Sampler;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;
import org.apache.commons.statistics.distribution.ZipfDistribution;

/** A distribution of whole numbers, which all processes may share as they may a {@link Distribution}. */
public final class IntDistribution {
    private final Function<UniformRandomProvider, Sampler> samplers;
    private final Sampler sampler;
    private final DoubleSupplier mean;

    private IntDistribution(Function<UniformRandomProvider, Sampler> samplers, double mean) {
        this(samplers, () -> mean);
    }

    private IntDistribution(Function<UniformRandomProvider, Sampler> samplers, DoubleSupplier mean) {
        this.samplers = samplers;
        this.mean = mean;
        sampler = samplers.apply(Sampling.runningProcess());
    }

    /** Gives {@code low} to {@code high}, with both ends. */
    public static IntDistribution uniform(int low, int high) {
        return of("uniform", () -> UniformDiscreteDistribution.of(low, high), low, high);
    }

    public static IntDistribution poisson(double mean) {
        return of("poisson", () -> PoissonDistribution.of(mean), mean);
    }

    public static IntDistribution binomial(int trials, double chance) {
        return of("binomial", () -> BinomialDistribution.of(trials, chance), trials, chance);
    }

    /** The number of failures before the first success. */
    public static IntDistribution geometric(double chance) {
        return of("geometric", () -> GeometricDistribution.of(chance), chance);
    }

    /** Gives a rank from 1 to {@code ranks}, with a chance that falls as the rank's power of {@code exponent}. */
    public static IntDistribution zipf(int ranks, double exponent) {
        return of("zipf", () -> ZipfDistribution.of(ranks, exponent), ranks, exponent);
    }

    /** Gives an index into {@code weights}, with a chance in proportion to the weight there. */
    public static IntDistribution weighted(double... weights) {
        // The library checks the weights. Its sampler holds arrays, for which the processes that share it would take
        // turns.
        Sampling.make("weighted", () -> GuideTableDiscreteSampler.of(Sampling.runningProcess(), weights), weights);
        BinTable table = BinTable.points(
                "weighted", IntStream.range(0, weights.length).asDoubleStream().toArray(), weights);
        double total = 0;
        double moment = 0;
        for (int index = 0; index < weights.length; index++) {
            total += weights[index];
            moment += index * weights[index];
        }
        // As in that sampler, a number on the border of two indices gives the lower.
        return new IntDistribution(
                source -> () -> (int) table.quantile(Math.max(0, Math.nextDown(source.nextDouble()))), moment / total);
    }

    /** Gives one of the observations, each with the same chance. */
    public static IntDistribution discrete(int... observations) {
        return of(BinTable.points("discrete", widened(observations)));
    }

    /** Gives one of the values, with a chance in proportion to its weight. */
    public static IntDistribution discrete(int[] values, double[] weights) {
        return of(BinTable.points("discrete", widened(values), weights));
    }

    private static double[] widened(int[] values) {
        return Arrays.stream(Objects.requireNonNull(values, "discrete: the values are null"))
                .asDoubleStream()
                .toArray();
    }

    /**
     * A distribution of the model's own, whose {@link #mean} is unknown.
     *
     * @param draw takes all its randomness from the generator that it is given, and changes nothing else
     */
    public static IntDistribution custom(ToIntFunction<? super RandomGenerator> draw) {
        return new IntDistribution(samplersOf(draw), Sampling.unknownMean());
    }

    /** Like {@link #custom(ToIntFunction)}, with the mean that it is to report. */
    public static IntDistribution custom(ToIntFunction<? super RandomGenerator> draw, double mean) {
        return Sampling.make("custom", () -> new IntDistribution(samplersOf(draw), mean), mean);
    }

    private static Function<UniformRandomProvider, Sampler> samplersOf(ToIntFunction<? super RandomGenerator> draw) {
        Objects.requireNonNull(draw, "custom: the function that draws is null");
        return source -> () -> draw.applyAsInt(Sampling.generatorOf(source));
    }

    /**
     * Draws from the running process's stream.
     *
     * @throws IllegalStateException outside an event
     */
    public int sample() {
        return sampler.sample();
    }

    /** Draws from another generator, such as a named stream, or one for setting a model up. */
    public int sample(RandomGenerator random) {
        return samplers.apply(Sampling.sourceOf(random)).sample();
    }

    /**
     * Returns the mean.
     *
     * @throws UnsupportedOperationException if this is a custom distribution that was given none
     */
    public double mean() {
        return mean.getAsDouble();
    }

    private static IntDistribution of(BinTable table) {
        return new IntDistribution(source -> () -> (int) table.quantile(source.nextDouble()), table.mean());
    }

    private static IntDistribution of(String name, Supplier<DiscreteDistribution> maker, double... parameters) {
        DiscreteDistribution law = Sampling.make(name, maker, parameters);
        return new IntDistribution(law::createSampler, law.getMean());
    }
}
