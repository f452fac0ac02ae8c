package dev.weft.toolkit.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.toolkit.statistics.BatchMeans;
import dev.weft.toolkit.statistics.Distribution;
import dev.weft.toolkit.statistics.Interval;
import dev.weft.toolkit.statistics.Tally;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Long runs against the formulas of queueing theory. The {@code seed} option is at its fixed default. */
class FormulasTest {
    private static final double WARM_UP = 2000;
    private static final double LEVEL = 0.99;
    private static final Distribution SERVICE = Distribution.exponential(1);

    private final Simulation simulation = new Simulation();
    private final LogicalProcess station = simulation.add(new LogicalProcess() {});

    @ParameterizedTest
    @CsvSource({"1, 0.7", "3, 2.4", "10, 8"})
    void manyServersAgreeWithErlangC(int servers, double rate) {
        Resource resource = new Resource(station, servers).warmUpUntil(WARM_UP);
        Tally delayed = new Tally();
        arrivals(
                rate, () -> delayed.add(resource.use(SERVICE.sample(), () -> {}).isWaiting() ? 1 : 0));
        simulation.runUntil(3_000_000 / rate);

        double erlangC = erlangC(servers, rate);
        assertThat(delayed.mean()).isCloseTo(erlangC, withinPercentage(2));
        assertQueue(resource, rate, erlangC / (servers - rate), rate / servers);
    }

    @Test
    void deterministicServiceAgreesWithPollaczekKhinchine() {
        assertPollaczekKhinchine(0.8, Distribution.constant(1), 1);
    }

    /** The variance is four times that of exponential service with the same mean. */
    @Test
    void highlyVariableServiceAgreesWithPollaczekKhinchine() {
        assertPollaczekKhinchine(0.6, Distribution.gamma(0.25, 4), 5);
    }

    @Test
    void prioritiesAgreeWithCobham() {
        Resource server = new Resource(station, 1).warmUpUntil(WARM_UP);
        double[] rates = {0.2, 0.5, 0.1};
        double[] means = {1, 0.5, 3};
        List<BatchMeans> waits = List.of(new BatchMeans(), new BatchMeans(), new BatchMeans());
        double residualWork = 0;
        for (int i = 0; i < rates.length; i++) {
            int rank = i;
            Distribution service = Distribution.exponential(means[i]);
            arrivals(
                    rates[i],
                    () -> server.request(-rank, request -> {
                        if (Sim.now() >= WARM_UP) {
                            waits.get(rank).add(request.waitingTime());
                        }
                        station.schedule(service.sample(), () -> server.release(request));
                    }));
            residualWork += rates[i] * means[i] * means[i];
        }
        simulation.runUntil(6_000_000);

        double loadAbove = 0;
        for (int i = 0; i < rates.length; i++) {
            double load = loadAbove + rates[i] * means[i];
            assertHolds(waits.get(i).confidenceInterval(LEVEL), residualWork / ((1 - loadAbove) * (1 - load)));
            loadAbove = load;
        }
    }

    /** With patience and service equally long, all who are present leave at one rate, and their number is Poisson (Erlang A). */
    @Test
    void renegingAgreesWithErlangA() {
        Resource server = new Resource(station, 1).warmUpUntil(WARM_UP);
        arrivals(2, () -> station.schedule(SERVICE.sample(), server.use(SERVICE.sample(), () -> {})::cancel));
        simulation.runUntil(WARM_UP + 300_000);

        double busy = 1 - Math.exp(-2);
        assertThat(server.utilisation()).isCloseTo(busy, withinPercentage(1));
        assertThat(server.queue().meanLength()).isCloseTo(2 - busy, withinPercentage(1));
        assertThat(server.queue().reneged() / 300_000.0).isCloseTo(2 - busy, withinPercentage(1));
    }

    @Test
    void aStoreWithOneConsumerIsASingleServerQueue() {
        Store<String> store = new Store<String>(station).warmUpUntil(WARM_UP);
        arrivals(0.5, () -> store.put("job"));
        consume(store);
        simulation.runUntil(2_000_000);

        assertHolds(store.items().waitingTimeInterval(LEVEL), erlangC(1, 0.5) / (1 - 0.5));
        assertThat(store.gets().meanLength()).as("the share of idle time").isCloseTo(0.5, withinPercentage(1));
    }

    private void consume(Store<String> store) {
        store.get(job -> station.schedule(SERVICE.sample(), () -> consume(store)));
    }

    private void assertPollaczekKhinchine(double rate, Distribution service, double secondMoment) {
        Resource server = new Resource(station, 1).warmUpUntil(WARM_UP);
        arrivals(rate, () -> server.use(service.sample(), () -> {}));
        simulation.runUntil(3_000_000 / rate);

        double load = rate * service.mean();
        assertQueue(server, rate, rate * secondMoment / (2 * (1 - load)), load);
    }

    /** Poisson arrivals. */
    private void arrivals(double rate, Runnable arrive) {
        station.schedule(0, () -> nextArrival(rate, arrive));
    }

    private void nextArrival(double rate, Runnable arrive) {
        station.schedule(Sim.random().nextExponential() / rate, () -> {
            arrive.run();
            nextArrival(rate, arrive);
        });
    }

    /** Returns the probability of waiting, from the recurrence for Erlang B. */
    private static double erlangC(int servers, double offeredLoad) {
        double blocking = 1;
        for (int n = 1; n <= servers; n++) {
            blocking = offeredLoad * blocking / (n + offeredLoad * blocking);
        }
        return blocking / (1 - offeredLoad / servers * (1 - blocking));
    }

    private static void assertQueue(Resource resource, double rate, double wait, double utilisation) {
        QueueStatistics queue = resource.queue();
        assertHolds(queue.waitingTimeInterval(LEVEL), wait);
        assertThat(queue.waitingTime().mean()).isCloseTo(wait, withinPercentage(3));
        assertThat(queue.meanLength()).as("by Little's law").isCloseTo(rate * wait, withinPercentage(3));
        assertThat(resource.utilisation()).isCloseTo(utilisation, withinPercentage(0.5));
    }

    private static void assertHolds(Interval interval, double expected) {
        assertThat(expected).isBetween(interval.low(), interval.high());
        assertThat(interval.halfWidth()).isLessThan(0.04 * expected);
    }
}
