package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.samples.datagrid.DataGrid;
import dev.weft.samples.robots.Robots;
import dev.weft.samples.traffic.Traffic;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The samples and the parts of the toolkit in which processes are joined by a network. */
class NetworkSamplesIT {
    @Test
    void datagridGivesOneResultInPlaceAndByMessages() {
        assertBothFormsAgree(
                DataGrid.class, "servers=8", "clients=2", "items=4000", "writes=30", "batch=10", "seconds=0.4");
    }

    @Test
    void robotsGiveOneResultInPlaceAndByMessages() {
        assertBothFormsAgree(Robots.class, "robots=12", "regions=64", "hours=1", "ignition=0.05");
    }

    @Test
    void traffic() {
        Stats stats = stressed(Fork.of(Traffic.class, "processes=150", "hours=1.5", "accidents=0.01"))
                .stats();
        assertThat(stats.count("rendezvous")).isZero();
        assertThat(stats.slowPaths()).isEmpty();
    }

    /** Its events hand each other new collections, which a rollback of the sender empties. */
    @Test
    void trafficCoastsForwardOnlyOnStateThatNoRollbackCanChange() {
        Fork model = Fork.of(Traffic.class, "processes=150", "hours=1.5", "accidents=0.01");
        assertThat(stressed(model.option("interval", 8)).stats().count("coastedEvents"))
                .isPositive();
    }

    private static void assertBothFormsAgree(Class<?> sample, String... arguments) {
        String[] withMessages =
                Stream.concat(Stream.of(arguments), Stream.of("messages=on")).toArray(String[]::new);
        Outcome inPlace = stressed(Fork.of(sample, arguments));
        Outcome messages = stressed(Fork.of(sample, withMessages));

        assertThat(messages.stdout()).isEqualTo(inPlace.stdout());
        assertThat(inPlace.stats().count("rendezvous")).isGreaterThan(1000);
        assertThat(messages.stats().count("rendezvous")).isZero();
        assertThat(messages.stats().slowPaths()).isEmpty();
        // Weft may try sharing what it sees read again and again, and learns from the next few writes.
        assertThat(inPlace.stats().slowPaths()).allMatch(path -> path.cause().endsWith("that several processes share"));
        assertThat(inPlace.stats().count("exclusiveEvents"))
                .isLessThan(inPlace.stats().count("committedEvents") / 100);
    }

    private static Outcome stressed(Fork model) {
        Outcome outcome = Oracle.of(model).assertSameUnderStress(3, 1);
        assertThat(outcome.stats().notes()).isEmpty();
        return outcome;
    }
}
