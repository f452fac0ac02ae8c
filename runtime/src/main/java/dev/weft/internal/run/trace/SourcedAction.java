package dev.weft.internal.run.trace;

import dev.weft.hooks.Calls;
import dev.weft.internal.event.ActionWrapper;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.results.TraceFile;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.types.WovenClasses;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An action that enters its event in the trace, if that is committed.
 *
 * @param source the line that scheduled it, or empty if no code of the model did
 */
public record SourcedAction(Runnable action, String source) implements ActionWrapper {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    /** A class and no lambda, so that it can cross to node 0 of a cluster. */
    private record CommittedEvent(int process, @Nullable String name, String type, int sender, String source)
            implements Runnable {
        @Override
        public void run() {
            ThreadContext.Clock clock =
                    Objects.requireNonNull(ThreadContext.current().clock());
            TraceFile trace = Objects.requireNonNull(clock.simulation().trace);
            trace.add(clock.time(), process, name, type, sender, source);
        }
    }

    /** Returns what to run in place of an action that the caller schedules. */
    public static Runnable of(Runnable action) {
        return new SourcedAction(action, STACK.walk(SourcedAction::innermostLine));
    }

    /** Likewise for the start event of the process that the caller adds. On a node without {@code main} the line has been sent ahead. */
    public static Runnable ofStart(Runnable start, SimulationState simulation) {
        String line = STACK.walk(SourcedAction::innermostLine);
        if (ClusterMode.ON && !simulation.hasBegun()) {
            line = simulation.startSources.merge(
                    simulation.nextProcessId, line, (sent, own) -> own.isEmpty() ? sent : own);
        }
        return new SourcedAction(start, line);
    }

    /** Prefers the modeller's code to the toolkit's. What lies beyond the running event depends on the engine, and is not looked at. */
    private static String innermostLine(Stream<StackFrame> stack) {
        StackFrame inToolkit = null;
        for (Iterator<StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
            StackFrame frame = frames.next();
            Class<?> type = frame.getDeclaringClass();
            if (type == SourcedAction.class && frame.getMethodName().equals("run")) {
                break;
            } else if (WovenClasses.isJdk(type)
                    || Kinds.isTwin(type)
                    || WovenClasses.isWefts(type)
                    || frame.getMethodName().startsWith("weft$")) {
                continue;
            } else if (!ModelFrames.isToolkits(frame)) {
                return ModelFrames.describe(frame);
            }
            inToolkit = inToolkit == null ? frame : inToolkit;
        }
        return inToolkit == null ? "" : ModelFrames.describe(inToolkit);
    }

    @Override
    public void run() {
        EventRunner runner = Objects.requireNonNull(ThreadContext.runner());
        ScheduledEvent event = runner.event();
        ProcessControlBlock home = runner.process();
        // First, so that an event which throws is traced too.
        runner.onCommit(new CommittedEvent(
                home.id,
                home.name,
                home.process.getClass().getName(),
                event.isFirstStart() ? -1 : event.sender,
                source));
        // The engine's own check of the action saw only this wrapper.
        Calls.writes(action, ThreadContext.tracker());
        action.run();
    }
}
