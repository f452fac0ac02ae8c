package dev.weft.toolkit.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** M/M/1 queues at a load of 0.8, whose mean wait is 0.8 / (1 - 0.8) service times. */
class QueueTheoryTest {
    private static final Distribution ARRIVAL = Distribution.exponential(1.25);
    private static final Distribution SERVICE = Distribution.exponential(1);
    private static final double WARM_UP = 1000;

    private final Simulation simulation = new Simulation();

    @Test
    void independentQueuesAgreeWithTheory() {
        List<Server> servers =
                Stream.generate(() -> simulation.add(new Server())).limit(50).toList();
        double end = simulation.runUntil(50_000).endTime();

        assertHolds(interval(servers, server -> server.waits.mean()), 4);
        assertHolds(interval(servers, server -> server.present.mean(end)), 0.8 / (1 - 0.8));
        // A share of 0.8 exp(-0.2 t) waits longer than t.
        assertHolds(interval(servers, server -> server.spread.quantile(0.9)), 5 * Math.log(8));
    }

    @Test
    void oneLongRunAgreesWithTheory() {
        Server server = simulation.add(new Server());
        simulation.runUntil(3_000_000);

        assertHolds(server.batches.confidenceInterval(0.99), 4);
    }

    private static Interval interval(List<Server> servers, ToDoubleFunction<Server> figure) {
        Tally tally = new Tally();
        servers.stream().mapToDouble(figure).forEach(tally::add);
        return tally.confidenceInterval(0.99);
    }

    private static void assertHolds(Interval interval, double expected) {
        assertThat(expected).isBetween(interval.low(), interval.high());
        assertThat(interval.halfWidth()).isLessThan(0.04 * expected);
    }

    private static final class Server extends LogicalProcess {
        final Queue<Double> arrivalTimes = new ArrayDeque<>();
        final TimeWeighted present = new TimeWeighted();
        final Tally waits = new Tally();
        final BatchMeans batches = new BatchMeans();
        final Histogram spread = new Histogram(0, 40, 400);

        @Override
        protected void start() {
            schedule(ARRIVAL.sample(), this::arrive);
            schedule(WARM_UP, () -> {
                present.reset();
                waits.reset();
                batches.reset();
                spread.reset();
            });
        }

        void arrive() {
            arrivalTimes.add(Sim.now());
            present.add(1);
            if (present.value() == 1) {
                serve();
            }
            schedule(ARRIVAL.sample(), this::arrive);
        }

        void serve() {
            double wait = Sim.now() - arrivalTimes.remove();
            waits.add(wait);
            batches.add(wait);
            spread.add(wait);
            schedule(SERVICE.sample(), () -> {
                present.add(-1);
                if (!arrivalTimes.isEmpty()) {
                    serve();
                }
            });
        }
    }
}
