package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import models.contract.Contract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The API's promises, on each engine. A whole run of the tickers has 4 start events and 2,000 ticks. */
@ParameterizedClass
@EnumSource(ContractIT.Engine.class)
class ContractIT {
    enum Engine {
        UNWOVEN(fork -> fork),
        WOVEN_SEQUENTIAL(fork -> fork.woven().option("engine", "sequential")),
        PARALLEL(fork -> fork.parallel(2).option("stress", 1)),
        MORE_WORKERS_THAN_PROCESSES(fork -> fork.parallel(7).option("stress", 2));

        private final UnaryOperator<Fork> flags;

        Engine(UnaryOperator<Fork> flags) {
            this.flags = flags;
        }
    }

    /** The one that ends the JVM comes last. */
    static final String[] SCENARIOS = {
        "starts",
        "order",
        "cancel",
        "stop",
        "stopForGood",
        "done",
        "runUntil",
        "onCommit",
        "exception",
        "badCalls",
        "exit"
    };

    private static final Map<Engine, ScenarioRun> RUNS = new EnumMap<>(Engine.class);

    @TempDir
    static Path folder;

    private final Engine engine;

    ContractIT(Engine engine) {
        this.engine = engine;
    }

    private ScenarioRun run() {
        return RUNS.computeIfAbsent(engine, key -> ScenarioRun.of(folder, key.flags, Contract.class, SCENARIOS));
    }

    /** Returns a scenario's output, once its stats show that the engine under test ran it. */
    private List<String> lines(String scenario) {
        Stats stats = run().stats(scenario);
        boolean parallel = engine.compareTo(Engine.PARALLEL) >= 0;
        assertThat(stats.text("engine")).isEqualTo(parallel ? "parallel" : "sequential");
        assertThat(stats.count("rollbacks") > 0).as("whether it rolled back").isEqualTo(parallel);
        return run().lines(scenario);
    }

    @Test
    void startEventsComeFirstById() {
        assertThat(String.join(", ", run().lines("starts")))
                .isEqualTo("start 0 at 0.0, start 1 at 0.0, start 2 at 0.0, "
                        + "outside 0, outside 1, outside 2, child 0, child 1, child 2");
    }

    @Test
    void eventsRunByTimeDepthSenderAndSequence() {
        assertThat(lines("order"))
                .containsExactly(
                        "outside",
                        "sender 1",
                        "sender 3, first call",
                        "sender 3, second call",
                        "depth 1, sender 0",
                        "depth 1, sender 2",
                        "depth 2",
                        "later");
    }

    @Test
    void onlyAnEventThatHasNotStartedCanBeCancelled() {
        assertThat(lines("cancel"))
                .containsExactly(
                        "ran",
                        "itself false",
                        "pending true, again false, past false",
                        "1603 events, end 400.0, [399, 399, 399, 399]",
                        "between runs true",
                        "2007 events, end 500.0, [500, 500, 500, 500]");
    }

    @Test
    void stopEndsTheRunAfterItsEventEvenAmongTies() {
        assertThat(lines("stop"))
                .containsExactly(
                        "the event goes on",
                        "804 events, end 200.0, [199, 200, 200, 199]",
                        "2006 events, end 500.0, [500, 500, 500, 500]");
    }

    @Test
    void doneEndsTheRunWhenTheLastProcessSaysSo() {
        assertThat(lines("done")).containsExactly("1009 events, end 250.5, [250, 250, 250, 250]");
    }

    @Test
    void runUntilStopsStrictlyBeforeItsTimeAndSeesChangesBetweenRuns() {
        assertThat(lines("runUntil"))
                .containsExactly(
                        "400 events, end 100.0, [99, 99, 99, 99]",
                        "400 events, end 100.0, [99, 99, 99, 99]",
                        "now 100.5",
                        "805 events, end 200.5, [200, 200, 1101, 200]",
                        "2005 events, end 900.0, [500, 500, 1401, 500]");
    }

    @Test
    void effectsRunOnceInEventOrder() {
        assertThat(lines("onCommit"))
                .containsExactly(
                        "event on 3",
                        "effect sees [50, 50, 50, 50]",
                        "event on 2",
                        "effect sees [150, 150, 150, 150]",
                        "event on 1",
                        "effect sees [250, 250, 250, 250]");
    }

    @Test
    void anExceptionComesOutUnwrappedWithTheStateAtTheThrow() {
        assertThat(lines("exception")).containsExactly("before the throw", "same exception true, [250, 250, -1, 250]");
    }

    @Test
    void exitSeesTheStateAtItsEvent() {
        assertThat(run().lines("exit")).containsExactly("[250, 250, 250, 250]");
    }

    @Test
    void badCallsSayWhatIsWrongAndChangeNothing() {
        List<String> anywhere = List.of(
                "IllegalArgumentException: delay is NaN",
                "IllegalArgumentException: delay is infinite.*",
                "IllegalArgumentException: delay -1.0 is negative.*",
                "IllegalArgumentException: time is NaN",
                "IllegalArgumentException: time is infinite.*",
                "IllegalArgumentException: time 99.0 is in the past.*",
                "NullPointerException: .*action.* is null",
                "IllegalStateException: .*Ticker was never added.*",
                "IllegalStateException: .*Ticker was already added.*");
        List<String> expected = new ArrayList<>(anywhere);
        expected.addAll(anywhere);
        expected.add("IllegalArgumentException: time 199.0 is in the past: it is now 200.0");
        expected.add("IllegalArgumentException: time is NaN");
        expected.add("IllegalStateException: Sim.now.. can only be called inside an event, .*");
        for (String method : List.of("random", "onCommit", "stop", "done")) {
            expected.add("IllegalStateException: Sim." + method + "() can only be called inside an event");
        }
        expected.add("2005 events, end 500.0, [500, 500, 500, 500]");
        assertLinesMatch(expected, lines("badCalls"));
    }

    @Test
    void statsAreWrittenHoweverTheRunEnds() {
        assertStats("stop", 2006, "no events left");
        assertStats("stopForGood", 1005, "Sim.stop() was called");
        assertStats("done", 1009, "every process called Sim.done()");
        assertStats("exception", 1005, "an exception was thrown");
        assertStats("exit", 1005, "the JVM was shut down");
    }

    private void assertStats(String scenario, long events, String ended) {
        Stats stats = run().stats(scenario);
        assertThat(stats.json().keySet()).contains("engine", "workers", "rollbacks", "rendezvous");
        assertThat(stats.text("ended")).isEqualTo(ended);
        assertThat(stats.count("committedEvents")).isEqualTo(events);
        assertThat(stats.count("processedEvents")).isGreaterThanOrEqualTo(events);
        assertThat(stats.number("wallSeconds")).isPositive();
    }
}
