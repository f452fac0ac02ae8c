package dev.weft.internal.verify;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.types.WovenClasses;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Writes the {@link TraceEntry marks} of one simulation to a file named after its number. Without a {@link TraceWindow} it marks the
 * whole state each time the count of events doubles, and when a run ends.
 *
 * <p>The counts belong to the thread that runs the simulation, on which commit effects run.
 */
public final class TraceRecorder {
    /** The property that names the folder for traces, and turns tracing on. */
    public static final String FOLDER = "dev.weft.trace";

    /** The property that names the model's main class. */
    public static final String MAIN = FOLDER + ".main";

    /** The property that holds a {@link TraceWindow}. */
    public static final String WINDOW = FOLDER + ".window";

    /** A constant, so that the JIT compiler drops the tracing from ordinary runs. */
    public static final boolean ON = System.getProperty(FOLDER) != null;

    private static final long FIRST_MARK = 256;
    private static final int RUNS_ALWAYS_MARKED = 64;
    private static final long MOST_READS = 60_000_000;
    private static final long MOST_BYTES = 64L << 20;
    private static final AtomicInteger SIMULATIONS = new AtomicInteger();

    /** Its statics are digested although no object of it may exist, as it is known to be initialised. */
    final @Nullable Class<?> mainClass = findMainClass();

    private final SimulationState simulation;
    private final File file;
    private final @Nullable TraceWindow window;

    private long events;
    private double time;
    private long order;
    private long nextMark;
    private long lastMark;
    private long runs;
    private long reads;
    private long bytes;

    /** Only to be called if tracing is {@link #ON}. */
    public TraceRecorder(SimulationState simulation) {
        int number = SIMULATIONS.getAndIncrement();
        String text = System.getProperty(WINDOW);
        TraceWindow asked = text == null ? null : TraceWindow.parse(text);
        this.simulation = simulation;
        file = new File(System.getProperty(FOLDER), Integer.toString(number));
        window = asked != null && asked.simulation() == number ? asked : null;
        nextMark = window == null ? FIRST_MARK : window.after() + window.step();
        append("");
    }

    private static @Nullable Class<?> findMainClass() {
        try {
            return Class.forName(System.getProperty(MAIN, ""), false, ClassLoader.getSystemClassLoader());
        } catch (ClassNotFoundException unnamed) {
            return null;
        }
    }

    /** Returns what to run in place of a process's start event. */
    public Runnable start(Object process, Runnable start) {
        return new TracedAction(this, start, details(0) ? process.getClass().getName() + ".start()" : null);
    }

    /** Returns what to run in place of an action that the caller schedules for {@code at}. */
    public Runnable scheduled(double at, Runnable action) {
        return new TracedAction(this, action, details(at) ? "scheduled at " + caller() : null);
    }

    /** A speculative event does not know its number, but it knows its time. */
    private boolean details(double at) {
        return window != null && window.step() == TraceWindow.EACH_EVENT && at >= window.afterTime();
    }

    private static String caller() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(frame -> !WovenClasses.isWefts(frame.getDeclaringClass())
                                && !frame.getMethodName().startsWith("weft$"))
                        .findFirst())
                .map(frame -> frame.getClassName() + "." + frame.getMethodName() + "(" + frame.getFileName() + ":"
                        + frame.getLineNumber() + ")")
                .orElse("an unknown line");
    }

    void committed(TracedAction.TracedCall entry) {
        ScheduledEvent event = entry.event;
        events++;
        time = event.time;
        order = Values.mix(
                Values.mix(Values.mix(order, Double.doubleToLongBits(time)), event.identity()), event.target.id);
        if (window != null && window.step() == TraceWindow.EACH_EVENT) {
            if (events > window.after()) {
                reads += entry.reads;
                append(new TraceEntry(events, time, order, event.target.toString(), entry.source(), entry.fields)
                        .format());
            }
        } else if (events == nextMark) {
            nextMark += window == null ? events : window.step();
            // This undoes every later event, which leaves exactly the committed state.
            ThreadContext.runAlone("is checked by weft verify");
            markWhole();
        }
        if (window != null && (events >= window.last() || reads > MOST_READS || bytes > MOST_BYTES)) {
            Runtime.getRuntime().halt(0);
        }
    }

    /** Marks the end of a run. Of very many short runs, only as many as keep the cost in proportion are marked. */
    public void runEnded() {
        boolean due = ++runs <= RUNS_ALWAYS_MARKED || events - lastMark > events / RUNS_ALWAYS_MARKED;
        if (due && (window == null || (window.step() != TraceWindow.EACH_EVENT && events > window.after()))) {
            markWhole();
        }
    }

    private void markWhole() {
        AccessTracker suspended = ThreadContext.swapTracker(null);
        try {
            StateDigest digest = new StateDigest(Long.MAX_VALUE);
            for (ProcessControlBlock process : simulation.processes) {
                digest.add(process.process);
            }
            digest.addStatics(mainClass);
            lastMark = events;
            append(new TraceEntry(events, time, order, "", "", digest.fields()).format());
        } finally {
            ThreadContext.swapTracker(suspended);
        }
    }

    /** Nothing is buffered, because the model may end the JVM at any moment. */
    private void append(String text) {
        bytes += text.length();
        try (OutputStream out = new FileOutputStream(file, true)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot write the trace " + file, failure);
        }
    }
}
