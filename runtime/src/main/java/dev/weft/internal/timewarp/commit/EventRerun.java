package dev.weft.internal.timewarp.commit;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.Ending;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.sequential.SequentialEngine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.DeferralSite;
import dev.weft.internal.state.DeferredCall;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.state.NonSpeculativeHandler;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.SlowPathKind;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Runs for good an event that has been undone after some of its output was released. Those calls are not made again, and the last of them
 * throws what it threw. If that call is still under way, the event runs on a thread of its own and waits there for the call's end,
 * as the two need a stack each. Only one of the threads runs at a time.
 */
final class EventRerun extends NonSpeculativeHandler {
    private static final long STACK_BYTES = 64L << 20;

    final SequentialEngine engine;
    private final SimulationState simulation;
    private final DeferredConsoles consoles;
    private final Semaphore arrived = new Semaphore(0);
    private final Semaphore ended = new Semaphore(0);
    private final Set<@Nullable Object> receivers = Collections.newSetFromMap(new IdentityHashMap<>());
    private @Nullable Thread thread;
    private @Nullable AccessTracker tracker;
    private int callsLeft;
    private long hashPosition;
    private @Nullable Throwable thrownByCall;
    private @Nullable Throwable thrownByEvent;

    EventRerun(SimulationState simulation, DeferredConsoles consoles) {
        this.simulation = simulation;
        this.consoles = consoles;
        engine = new SequentialEngine(simulation, null);
    }

    /** Takes the calls that have been made or begun. */
    void skip(List<Runnable> released) {
        callsLeft = released.size();
        for (Runnable call : released) {
            receivers.add(call instanceof DeferredCall deferred ? deferred.receiver() : null);
        }
    }

    /** Returns when the model's state is what it was at the last of those calls. */
    void advanceToCall() {
        thread = new Thread(null, this::runAction, Thread.currentThread().getName(), STACK_BYTES);
        thread.setDaemon(Thread.currentThread().isDaemon());
        thread.start();
        arrived.acquireUninterruptibly();
    }

    void callEnded(@Nullable Throwable thrown, long hashes) {
        thrownByCall = thrown;
        hashPosition = hashes;
    }

    /** Runs the rest of the event and its effects, and throws what they throw. Returns why the run ends there, if it does. */
    @Nullable
    Ending finish() {
        ended.release();
        if (thread == null) {
            runAction();
        } else {
            arrived.acquireUninterruptibly();
        }
        Ending ending = engine.runEffectsOfLast();
        if (thrownByEvent != null) {
            throw DeferredCall.<RuntimeException>unchecked(thrownByEvent);
        } else if (callsLeft > 0) {
            throw new IllegalStateException("the " + engine.event()
                    + " wrote less when it was run again from the same state, so the model is not repeatable");
        }
        return ending;
    }

    private void runAction() {
        AccessTracker guard = AccessTracker.forGood(this, simulation);
        tracker = guard;
        AccessTracker outer = ThreadContext.swapTracker(guard);
        try {
            engine.runActionOfNext();
        } catch (Throwable thrown) {
            thrownByEvent = thrown;
        } finally {
            ThreadContext.swapTracker(outer);
            arrived.release(2);
        }
    }

    @Override
    public boolean mayHold(Object receiver) {
        return callsLeft > 0 && receivers.contains(receiver);
    }

    @Override
    public void hold(Runnable call) {
        if (callsLeft == 0) {
            call.run();
        } else if (--callsLeft == 0) {
            if (thread != null) {
                arrived.release();
            }
            ended.acquireUninterruptibly();
            Objects.requireNonNull(tracker).hashes.restart(hashPosition);
            if (thrownByCall != null) {
                throw DeferredCall.<RuntimeException>unchecked(fromHere(thrownByCall));
            }
        }
    }

    /** Puts the event's frames in place of those of the commit. */
    private static Throwable fromHere(Throwable thrown) {
        List<StackTraceElement> frames = new ArrayList<>();
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (frame.getClassName().equals(DeferralSite.class.getName())) {
                // The last is that of the method which stood in for the event's.
                frames.remove(frames.size() - 1);
                frames.addAll(framesOfEvent());
                thrown.setStackTrace(frames.toArray(new StackTraceElement[0]));
                break;
            }
            frames.add(frame);
        }
        return thrown;
    }

    /** Leaves out those that weaving has added: the recorder's, and that of a method which only passes its call to a second body. */
    private static List<StackTraceElement> framesOfEvent() {
        List<StackTraceElement> frames = new ArrayList<>();
        StackTraceElement inner = null;
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            boolean passesOn = inner != null
                    && frame.getLineNumber() < 0
                    && inner.getLineNumber() > 0
                    && frame.getMethodName().equals(inner.getMethodName())
                    && frame.getClassName().equals(inner.getClassName());
            if (inner != null && !passesOn) {
                frames.add(frame);
            }
            inner = inner != null || frame.getMethodName().startsWith("weft$") ? frame : null;
        }
        return frames;
    }

    @Override
    public void runAlone(SlowPathKind kind, String detail, @Nullable Tracked contested) {
        if (thread != null && kind != SlowPathKind.STATIC_WRITE && kind != SlowPathKind.CLASS_INITIALISER) {
            simulation.diagnostics.note(
                    "an event had to run on a thread of its own, because a log handler or a stream used its state."
                            + " There it " + detail + ", at " + ModelFrames.line()
                            + ", which differs if it depends on the thread");
        }
    }

    @Override
    public PrintStream console(PrintStream stream) {
        return callsLeft > 0 ? consoles.standInFor(stream, this) : stream;
    }
}
