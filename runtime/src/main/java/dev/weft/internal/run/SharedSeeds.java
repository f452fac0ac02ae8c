package dev.weft.internal.run;

import dev.weft.internal.event.SeedUse;
import java.util.HashSet;
import java.util.Set;

/**
 * Says once that simulations of this JVM have drawn from one seed. A seed that the model gave to the builder is taken to be shared on
 * purpose, as for common random numbers.
 */
final class SharedSeeds {
    private static final int MOST_REMEMBERED = 10_000;

    // Guarded by the class.
    private static final Set<Long> SEEN = new HashSet<>();
    private static boolean told;

    private SharedSeeds() {}

    /** Takes a simulation that has run and has used its streams, once. */
    static void compare(SeedUse use) {
        if (!use.chosenInCode && isFirstRepeat(use.seed)) {
            System.err.println("weft: several simulations share the seed " + use.seed
                    + ", so they draw the same numbers and are not independent replications."
                    + " Give each its seed with Simulation.builder().seed(n).build()");
        }
    }

    private static synchronized boolean isFirstRepeat(long seed) {
        boolean first = !told && SEEN.contains(seed);
        told |= first;
        if (SEEN.size() < MOST_REMEMBERED) {
            SEEN.add(seed);
        }
        return first;
    }
}
