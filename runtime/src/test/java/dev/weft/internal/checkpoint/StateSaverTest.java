package dev.weft.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.history.ExecutionIndex;
import dev.weft.internal.history.History;
import dev.weft.internal.history.HistoryPage;
import dev.weft.internal.options.Options;
import dev.weft.internal.placement.LoadSamples;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.timewarp.TwoProcesses;
import dev.weft.internal.undo.UndoLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StateSaverTest {
    private final TwoProcesses model = new TwoProcesses();
    private final ProcessControlBlock process = model.first;
    private final History history = new History(0, new ExecutionIndex(1), new LoadSamples());
    private final List<CheckpointPlan> plans = new ArrayList<>();
    private final AccessTracker tracker = new AccessTracker(null, process, 0, new UndoLog());
    private StateSaver saver = saver(Map.of());
    private double now;

    private StateSaver saver(Map<String, String> options) {
        return new StateSaver(0, Options.parse(options), history, new Counters(), (home, plan) -> plans.add(plan));
    }

    /** Runs an event that takes so long and saves so many words, and returns whether it shared a checkpoint. */
    private boolean execute(long nanos, int words, boolean replayable) {
        history.page();
        boolean continues = saver.begin(tracker, process, 0) == HistoryPage.CONTINUES;
        int saved = continues ? 0 : words;
        for (int word = 0; word < saved; word++) {
            tracker.log.putBits(word);
        }
        tracker.notReplayable = !replayable;
        process.latest = history.add(0);
        process.latestTime = ++now;
        if (process.checkpointing != null) {
            saver.end(tracker, model.event(now), process.latest, now);
        }
        saver.sample(process, nanos, saved);
        return continues;
    }

    private List<Boolean> sharing(int events) {
        return IntStream.range(0, events)
                .mapToObj(event -> execute(1000, 1, true))
                .toList();
    }

    @Test
    void eventsShareACheckpointForAnInterval() {
        saver = saver(Map.of("interval", "3", "saving", "incremental"));

        assertThat(sharing(7)).containsExactly(false, true, true, false, true, true, false);
    }

    @Test
    void anEventThatCannotBeReplayedEndsIt() {
        saver = saver(Map.of("interval", "3", "saving", "incremental"));
        execute(1000, 1, false);

        assertThat(sharing(2)).containsExactly(false, true);
    }

    @Test
    void cheapSavingGetsNoPlan() {
        IntStream.range(0, 1000).forEach(event -> execute(10_000, 60, true));

        assertThat(process.checkpointing).isNull();
    }

    @Test
    void costlySavingGetsALongerInterval() {
        saver = saver(Map.of("saving", "incremental"));

        IntStream.range(0, 1000).forEach(event -> execute(1000, 400, true));

        assertThat(plans).isNotEmpty();
        assertThat(StateSaver.planOf(process).interval()).isGreaterThan(1);
    }
}
