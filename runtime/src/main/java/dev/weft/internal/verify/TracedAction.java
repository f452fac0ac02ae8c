package dev.weft.internal.verify;

import dev.weft.hooks.Barriers;
import dev.weft.hooks.Calls;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.ThreadContext;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An action that tells the recorder when it is committed. */
final class TracedAction implements Runnable {
    private static final long READS_PER_EVENT = 10_000;

    private final TraceRecorder recorder;
    private final Runnable action;

    /** Where the action was scheduled, if its event is to digest its process. */
    private final @Nullable String source;

    /** One execution. The worker fills it in before the event ends, and the recorder reads it at the commit. */
    final class TracedCall implements Runnable {
        final ScheduledEvent event =
                Objects.requireNonNull(ThreadContext.runner()).event();
        Map<String, String> fields = Map.of();
        long reads;

        String source() {
            return Objects.requireNonNullElse(source, "");
        }

        @Override
        public void run() {
            recorder.committed(this);
        }
    }

    TracedAction(TraceRecorder recorder, Runnable action, @Nullable String source) {
        this.recorder = recorder;
        this.action = action;
        this.source = source;
    }

    @Override
    public void run() {
        // First, so that an event which throws is counted too.
        TracedCall entry = new TracedCall();
        Objects.requireNonNull(ThreadContext.runner()).onCommit(entry);
        // The engine's own check of the action saw only this wrapper.
        Calls.writes(action, Barriers.context());
        action.run();
        if (source != null) {
            StateDigest digest = new StateDigest(READS_PER_EVENT);
            digest.add(entry.event.target.process);
            digest.add(action);
            digest.addStatics(recorder.mainClass);
            entry.fields = digest.fields();
            entry.reads = digest.reads();
        }
    }
}
