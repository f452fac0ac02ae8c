package dev.weft.toolkit.statistics;

import dev.weft.Sim;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.TDistribution;

/** The way into the library, which is made ready as a whole when it is first used. */
final class Sampling {
    /** The library's classes that fill tables. One that a rare branch first met in mid-run would make its event run alone. */
    private static final String WITH_INITIALISERS = """
            numbers.core.DD numbers.gamma.BoostErf numbers.gamma.BoostGamma numbers.gamma.BoostGamma$Lanczos
            numbers.gamma.LogBeta numbers.gamma.Policy rng.sampling.distribution.ChengBetaSampler
            rng.sampling.distribution.ChengBetaSampler$ChengBBBetaSampler
            rng.sampling.distribution.GeometricSampler$GeometricP1Sampler rng.sampling.distribution.InternalGamma
            rng.sampling.distribution.InternalUtils rng.sampling.distribution.LargeMeanPoissonSampler
            rng.sampling.distribution.ZigguratSampler$Exponential rng.sampling.distribution.ZigguratSampler$NormalizedGaussian
            statistics.distribution.ExtendedPrecision statistics.distribution.LogNormalDistribution
            statistics.distribution.SaddlePointExpansionUtils statistics.distribution.TDistribution$NormalTDistribution""";

    static {
        // The package's name changes when the jar is shaded.
        String commons = UniformRandomProvider.class.getPackageName().replaceFirst("rng$", "");
        for (String name : WITH_INITIALISERS.split("\\s", -1)) {
            try {
                Class.forName(commons + name);
            } catch (ClassNotFoundException removed) {
                // A tool that shrinks a model's jar drops only what the model cannot reach.
            }
        }
    }

    private record GeneratorSource(RandomGenerator random) implements UniformRandomProvider {
        @Override
        public long nextLong() {
            return random.nextLong();
        }
    }

    private Sampling() {}

    /** Returns the value that Student's t exceeds with the given chance. */
    static double studentQuantile(long degreesOfFreedom, double chance) {
        return TDistribution.of((double) degreesOfFreedom).inverseSurvivalProbability(chance);
    }

    /** Returns a source with no state, which asks for the running process's stream at each draw. */
    static UniformRandomProvider runningProcess() {
        return () -> Sim.random().nextLong();
    }

    /** Returns a source that takes only longs from the generator, so that the draws do not depend on the JDK's own algorithms. */
    static UniformRandomProvider sourceOf(RandomGenerator random) {
        return new GeneratorSource(Objects.requireNonNull(random, "the generator is null"));
    }

    /** Returns the generator behind either kind of source. */
    static RandomGenerator generatorOf(UniformRandomProvider source) {
        return source instanceof GeneratorSource given ? given.random() : Sim.random();
    }

    static DoubleSupplier unknownMean() {
        return () -> {
            throw new UnsupportedOperationException("this custom distribution was given no mean");
        };
    }

    /** Makes a distribution. The library lets NaN through, and its messages do not say which call was wrong. */
    static <T> T make(String name, Supplier<T> maker, double... parameters) {
        for (double parameter : parameters) {
            if (!Double.isFinite(parameter)) {
                throw new IllegalArgumentException(
                        call(name, parameters) + ": " + parameter + " is not a finite number");
            }
        }
        try {
            return maker.get();
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(call(name, parameters) + ": " + refused.getMessage(), refused);
        }
    }

    private static String call(String name, double... parameters) {
        return Arrays.stream(parameters).mapToObj(Double::toString).collect(Collectors.joining(", ", name + "(", ")"));
    }
}
