package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.samples.pcs.Pcs;
import dev.weft.samples.phold.Phold;
import dev.weft.samples.robots.Robots;
import org.junit.jupiter.api.Test;

class SamplesIT {
    @Test
    void phold() {
        assertSameEverywhere(Fork.of(Phold.class, "processes=64", "population=4", "work=50", "end=100"));
    }

    @Test
    void pcsWithDailyLoad() {
        assertSameEverywhere(Fork.of(Pcs.class, "cells=16", "minutes=10", "day=10"));
    }

    @Test
    void pcsWithWeatherAndFullCells() {
        assertSameEverywhere(Fork.of(
                Pcs.class,
                "cells=20",
                "channels=40",
                "arrival=2",
                "daily=off",
                "weather=on",
                "spell=60",
                "minutes=15"));
    }

    @Test
    void robots() {
        Stats stressed =
                assertSameEverywhere(Fork.of(Robots.class, "robots=12", "regions=64", "hours=2", "ignition=0.05"));

        assertThat(stressed.count("rendezvous")).isPositive();
    }

    /** The run makes over 500,000 calls, whose records alone would not fit in the heap. */
    @Test
    void pcsForgetsFinishedCalls() {
        Fork pcs = Fork.of(Pcs.class, "cells=16", "arrival=0.5", "duration=10", "daily=off", "minutes=300");

        Stats stats = pcs.jvmFlags("-Xmx16m").run().assertSuccess().stats();

        assertThat(stats.count("committedEvents")).isGreaterThan(1_000_000);
    }

    @Test
    void outputIsTheSameInEveryLocale() {
        Fork pcs = Fork.of(Pcs.class, "cells=4", "minutes=10.5");

        Oracle.of(pcs).assertSame(pcs.jvmFlags("-Duser.language=de", "-Duser.country=DE"));
    }

    /** Also asserts that no event had to run alone: a sample uses only what Weft tracks. */
    private static Stats assertSameEverywhere(Fork sample) {
        Stats stressed = Oracle.of(sample).assertSameEverywhere().stats();
        assertThat(stressed.slowPaths()).isEmpty();
        assertThat(stressed.notes()).isEmpty();
        return stressed;
    }
}
