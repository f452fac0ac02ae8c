package dev.weft.toolkit.statistics;

import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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
 * A distribution of real numbers: one from Apache Commons Statistics, one made from data, or the model's own. It never changes
 * and holds no random state, so all processes may share one. Parameters out of range are an {@link IllegalArgumentException}.
 * Arrays are copied.
 */
public final class Distribution {
    /** From so many deviations up, a cumulative probability is too near 1 to be inverted, and the lower tail stands in. */
    private static final double FAR_TAIL = 4;

    private final Function<UniformRandomProvider, Sampler> samplers;
    private final Sampler sampler;
    private final DoubleUnaryOperator cumulative;
    private final DoubleSupplier mean;

    private Distribution(
            Function<UniformRandomProvider, Sampler> samplers, DoubleUnaryOperator cumulative, double mean) {
        this(samplers, cumulative, () -> mean);
    }

    private Distribution(
            Function<UniformRandomProvider, Sampler> samplers, DoubleUnaryOperator cumulative, DoubleSupplier mean) {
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

    /**
     * A number whose logarithm is normal, with mean {@code mu} and standard deviation {@code sigma}. For the figures of the number
     * itself there is {@link #logNormalWithMean}.
     */
    public static Distribution logNormal(double mu, double sigma) {
        return of("logNormal", () -> LogNormalDistribution.of(mu, sigma), mu, sigma);
    }

    /** The log-normal distribution whose own mean and standard deviation are those given. */
    public static Distribution logNormalWithMean(double mean, double deviation) {
        return Sampling.make("logNormalWithMean", () -> fitLogNormal(mean, deviation), mean, deviation);
    }

    private static Distribution fitLogNormal(double mean, double deviation) {
        double logVariance = StrictMath.log1p((deviation / mean) * (deviation / mean));
        if (!(mean > 0 && deviation > 0)) {
            throw new IllegalArgumentException("the mean and the deviation must be above 0");
        } else if (!(logVariance > 0 && Double.isFinite(logVariance))) {
            throw new IllegalArgumentException("the mean and the deviation are too far apart");
        }
        ContinuousDistribution logarithm =
                NormalDistribution.of(StrictMath.log(mean) - logVariance / 2, Math.sqrt(logVariance));
        return new Distribution(
                source -> exponentiated(logarithm.createSampler(source)),
                x -> x <= 0 ? 0 : logarithm.cumulativeProbability(StrictMath.log(x)),
                mean);
    }

    private static Sampler exponentiated(Sampler sampler) {
        return () -> StrictMath.exp(sampler.sample());
    }

    /**
     * The continuous distribution of two or more observations: each gap between neighbours in size has the same chance, spread evenly.
     * It stays within their range. Its mean gives the least and the greatest half the weight of the others, so it falls short of
     * theirs if they are few and have a long upper tail; {@link #discrete(double...)} has exactly their mean.
     */
    public static Distribution empirical(double... observations) {
        return of(BinTable.between("empirical", observations));
    }

    /** Grouped data: bin {@code i} has a chance in proportion to {@code weights[i]}, spread evenly from {@code edges[i]} to {@code edges[i + 1]}. */
    public static Distribution histogram(double[] edges, double[] weights) {
        return of(BinTable.bins("histogram", edges, weights));
    }

    /** Gives one of the observations, each with the same chance. */
    public static Distribution discrete(double... observations) {
        return of(BinTable.points("discrete", observations));
    }

    /** Gives one of the values, with a chance in proportion to its weight. */
    public static Distribution discrete(double[] values, double[] weights) {
        return of(BinTable.points("discrete", values, weights));
    }

    /**
     * A distribution of the model's own, whose {@link #mean} and {@link #cumulativeProbability} are unknown.
     *
     * @param draw takes all its randomness from the generator that it is given, and changes nothing else
     */
    public static Distribution custom(ToDoubleFunction<? super RandomGenerator> draw) {
        return new Distribution(samplersOf(draw), Distribution::unknownProbability, Sampling.unknownMean());
    }

    /** Like {@link #custom(ToDoubleFunction)}, with the mean and the cumulative distribution function that it is to report. */
    public static Distribution custom(
            ToDoubleFunction<? super RandomGenerator> draw, double mean, DoubleUnaryOperator cumulative) {
        Objects.requireNonNull(cumulative, "custom: the cumulative distribution function is null");
        return Sampling.make("custom", () -> new Distribution(samplersOf(draw), cumulative, mean), mean);
    }

    private static Function<UniformRandomProvider, Sampler> samplersOf(ToDoubleFunction<? super RandomGenerator> draw) {
        Objects.requireNonNull(draw, "custom: the function that draws is null");
        return source -> () -> {
            double value = draw.applyAsDouble(Sampling.generatorOf(source));
            if (!Double.isFinite(value)) {
                throw new IllegalStateException("a custom distribution drew " + value);
            }
            return value;
        };
    }

    private static double unknownProbability(double x) {
        throw new UnsupportedOperationException(
                "this custom distribution was given no cumulative distribution function to evaluate at " + x);
    }

    /**
     * Draws from the running process's stream.
     *
     * @throws IllegalStateException outside an event
     */
    public double sample() {
        return sampler.sample();
    }

    /** Draws from another generator, such as a named stream, or one for setting a model up. */
    public double sample(RandomGenerator random) {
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

    /** Returns the chance of drawing {@code x} or less. */
    public double cumulativeProbability(double x) {
        return cumulative.applyAsDouble(x);
    }

    private static Distribution of(BinTable table) {
        return new Distribution(
                source -> () -> table.quantile(source.nextDouble()), table::cumulativeProbability, table.mean());
    }

    private static Distribution of(String name, Supplier<ContinuousDistribution> maker, double... parameters) {
        ContinuousDistribution law = Sampling.make(name, maker, parameters);
        return new Distribution(law::createSampler, law::cumulativeProbability, law.getMean());
    }
}
