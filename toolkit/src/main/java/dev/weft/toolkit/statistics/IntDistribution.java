package dev.weft.toolkit.statistics;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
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
    private final double mean;

    private IntDistribution(Function<UniformRandomProvider, Sampler> samplers, double mean) {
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
        SharedStateDiscreteSampler table = Sampling.make(
                "weighted", () -> GuideTableDiscreteSampler.of(Sampling.runningProcess(), weights), weights);
        double total = 0;
        double moment = 0;
        for (int index = 0; index < weights.length; index++) {
            total += weights[index];
            moment += index * weights[index];
        }
        return new IntDistribution(source -> table.withUniformRandomProvider(source)::sample, moment / total);
    }

    /**
     * Draws from the running process's stream.
     *
     * @throws IllegalStateException outside an event
     */
    public int sample() {
        return sampler.sample();
    }

    /** Draws from another generator, as while a model is set up. */
    public int sample(RandomGenerator random) {
        return samplers.apply(random::nextLong).sample();
    }

    public double mean() {
        return mean;
    }

    private static IntDistribution of(String name, Supplier<DiscreteDistribution> maker, double... parameters) {
        DiscreteDistribution law = Sampling.make(name, maker, parameters);
        return new IntDistribution(law::createSampler, law.getMean());
    }
}
