package dev.weft.samples.phold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.samples.parameters.Parameters;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PholdTest {
    @Test
    void populationIsConserved() {
        // With a lookahead of 1 every event hops at times 1, 2, 3...
        assertThat(hops(run("processes=8 population=3 lookahead=1 end=10.5"))).isEqualTo(8 * 3 * 10);
    }

    @Test
    void meanDelayAndRemoteShareAreAsSet() {
        Phold model = run("processes=50 population=4 lookahead=0.3 remote=0.4 work=0 end=1000");

        assertThat(hops(model)).isCloseTo(50 * 4 * 1000, withinPercentage(1));
        assertThat((double) sentAway(model) / hops(model)).isCloseTo(0.4 * 49 / 50, withinPercentage(1));
    }

    @Test
    void nothingLeavesWithoutRemoteEvents() {
        Phold model = run("processes=8 remote=0 end=10");

        assertThat(hops(model)).isPositive();
        assertThat(sentAway(model)).isZero();
    }

    private static Phold run(String arguments) {
        var model = new Phold(Parameters.parse(Phold.Settings.class, arguments.split(" ")));
        model.run();
        return model;
    }

    private static long hops(Phold model) {
        return Arrays.stream(model.nodes).mapToLong(node -> node.hops).sum();
    }

    private static long sentAway(Phold model) {
        return Arrays.stream(model.nodes).mapToLong(node -> node.sentAway).sum();
    }
}
