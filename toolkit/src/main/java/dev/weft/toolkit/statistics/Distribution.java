package dev.weft.toolkit.statistics;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution.Sampler;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/**
 * A distribution of real numbers, from Apache Commons Statistics. It never changes and holds no random state, so all
 * processes may share one. Parameters out of range are an {@link IllegalArgumentException}.
 */
public final class Distribution {
    /** From so many deviations up, a cumulative probability is too near 1 to be inverted, and the lower tail stands in. */
    private static final double FAR_TAIL = 4;

    private final Function<UniformRandomProvider, Sampler> samplers;
    private final Sampler sampler;
    private final DoubleUnaryOperator cumulative;
    private final double mean;

    private Distribution(
            Function<UniformRandomProvider, Sampler> samplers, DoubleUnaryOperator cumulative, double mean) {
        this.samplers = samplers;
        this.cumulative = cumulative;
        this.mean = mean;
        sampler = samplers.apply(Sampling.runningProcess());
    }

    /** Always gives {@code value}, and draws nothing. */
    public static Distribution constant(double value) {
        return Sampling.make(
                "constant", () -> new Distribution(source -> () -> value, x -> x < value ? 0 : 1, value), value);
    }

    public static Distribution uniform(double low, double high) {
        return of("uniform", () -> UniformContinuousDistribution.of(low, high), low, high);
    }

    public static Distribution triangular(double low, double mode, double high) {
        return of("triangular", () -> TriangularDistribution.of(low, mode, high), low, mode, high);
    }

    public static Distribution exponential(double mean) {
        return of("exponential", () -> ExponentialDistribution.of(mean), mean);
    }

    /** The sum of {@code stages} exponential times, which has the given mean in all. */
    public static Distribution erlang(int stages, double mean) {
        return of("erlang", () -> GammaDistribution.of(stages, mean / stages), stages, mean);
    }

    public static Distribution gamma(double shape, double scale) {
        return of("gamma", () -> GammaDistribution.of(shape, scale), shape, scale);
    }

    public static Distribution weibull(double shape, double scale) {
        return of("weibull", () -> WeibullDistribution.of(shape, scale), shape, scale);
    }

    /** Gives {@code scale} or more. */
    public static Distribution pareto(double shape, double scale) {
        return of("pareto", () -> ParetoDistribution.of(scale, shape), shape, scale);
    }

    public static Distribution beta(double alpha, double beta) {
        return of("beta", () -> BetaDistribution.of(alpha, beta), alpha, beta);
    }

    public static Distribution normal(double mean, double deviation) {
        return of("normal", () -> NormalDistribution.of(mean, deviation), mean, deviation);
    }

    /** The part of a normal distribution from {@code low} to {@code high}, either of which may be infinite. */
    public static Distribution truncatedNormal(double mean, double deviation, double low, double high) {
        if (!(low < high)) {
            throw new IllegalArgumentException("truncatedNormal: nothing lies from " + low + " to " + high);
        }
        Distribution direct = of(
                "truncatedNormal", () -> TruncatedNormalDistribution.of(mean, deviation, low, high), mean, deviation);
        if (low - mean <= FAR_TAIL * deviation) {
            return direct;
        }
        ContinuousDistribution mirrored = TruncatedNormalDistribution.of(-mean, deviation, -high, -low);
        return new Distribution(source -> negated(mirrored.createSampler(source)), direct.cumulative, direct.mean);
    }

    private static Sampler negated(Sampler sampler) {
        return () -> -sampler.sample();
    }

    /** A number whose logarithm is normal, with mean {@code mu} and standard deviation {@code sigma}. */
    public static Distribution logNormal(double mu, double sigma) {
        return of("logNormal", () -> LogNormalDistribution.of(mu, sigma), mu, sigma);
    }

    /**
     * Draws from the running process's stream.
     *
     * @throws IllegalStateException outside an event
     */
    public double sample() {
        return sampler.sample();
    }

    /** Draws from another generator, as while a model is set up. */
    public double sample(RandomGenerator random) {
        return samplers.apply(random::nextLong).sample();
    }

    public double mean() {
        return mean;
    }

    /** Returns the chance of drawing {@code x} or less. */
    public double cumulativeProbability(double x) {
        return cumulative.applyAsDouble(x);
    }

    private static Distribution of(String name, Supplier<ContinuousDistribution> maker, double... parameters) {
        ContinuousDistribution law = Sampling.make(name, maker, parameters);
        return new Distribution(law::createSampler, law::cumulativeProbability, law.getMean());
    }
}
