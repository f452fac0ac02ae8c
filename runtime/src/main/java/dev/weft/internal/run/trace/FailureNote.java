package dev.weft.internal.run.trace;

import dev.weft.LogicalProcess;
import dev.weft.internal.event.ActionWrapper;
import dev.weft.internal.event.EventFailure;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.state.ClusterMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says on standard error which event an exception came from. The exception is only read. */
public final class FailureNote {
    private FailureNote() {}

    public static void tell(EventFailure failure) {
        try {
            ScheduledEvent event = failure.event();
            // An effect reaches node 0 without its process.
            String process = failure.action() == null && ClusterMode.ON ? "" : " in " + event.target;
            System.err.println("weft: " + failure.thrown().getClass().getName() + " at time " + event.time + process
                    + ", from " + origin(failure));
        } catch (RuntimeException | LinkageError | StackOverflowError untold) {
            // The model's exception is on its way, and must not give way to this one.
        }
    }

    private static String origin(EventFailure failure) {
        Object action = failure.action();
        if (action == null) {
            return "an onCommit effect";
        }
        String source = "";
        while (action instanceof ActionWrapper wrapper) {
            source = wrapper instanceof SourcedAction traced ? traced.source() : source;
            action = wrapper.action();
        }
        if (action.getClass().getNestHost() == LogicalProcess.class) {
            return "its start()";
        }
        ScheduledEvent event = failure.event();
        ProcessControlBlock sender = senderOf(event);
        String by = event.sender < 0
                ? "that was scheduled outside events"
                : event.sender == event.target.id
                        ? "that it scheduled"
                        : "that process " + (sender == null ? Integer.toString(event.sender) : sender.label())
                                + " scheduled";
        if (!source.isEmpty()) {
            return "an event " + by + " at " + source;
        }
        List<Class<?>> suspects = new ArrayList<>(List.of(event.target.process.getClass()));
        if (sender != null) {
            suspects.add(sender.process.getClass());
        }
        return "an event " + by + SchedulingLines.describe(action.getClass(), suspects, failure.thrown());
    }

    /** A process that was added late is not listed. */
    private static @Nullable ProcessControlBlock senderOf(ScheduledEvent event) {
        List<ProcessControlBlock> listed = event.target.simulation.processes;
        return event.sender >= 0 && event.sender < listed.size() ? listed.get(event.sender) : null;
    }
}
