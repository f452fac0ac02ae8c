package dev.weft.internal.timewarp.commit;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.StaticField;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.DeferredCall;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import java.io.PrintStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Releases the output of one event after another. That cannot be undone, and may throw or call the model back, as a logger calls its
 * handlers. If it throws, or a callback needs the event's state, an {@link EventRerun} brings the event to that very call. The
 * coordinator owns it.
 */
final class OutputReleaser extends DeferredCallHandler {
    static final String SHIFTS_HASHES = "has a deferred call that makes an object, and goes on to make others itself";

    private final Function<ScheduledEvent, EventRerun> rewinder;
    private List<Runnable> output = List.of();
    private int position;
    private boolean updated;
    private @Nullable AccessTracker tracker;
    private @Nullable EventRerun rerun;

    /** Why the last event ran again, or null if it did not or a call threw. */
    @Nullable
    Failure failure;

    /** @param rewinder undoes an event with its updates and all that is later, and commits the rest */
    OutputReleaser(LockDomain effectsDomain, Function<ScheduledEvent, EventRerun> rewinder) {
        super(effectsDomain);
        this.rewinder = rewinder;
    }

    /** Returns null if all went well, and otherwise the event's second run, which has yet to be finished. */
    @OutOfLine
    @Nullable
    EventRerun release(Effects effects, List<Runnable> calls) {
        output = calls;
        updated = effects.updates != null;
        rerun = null;
        failure = null;
        // An update that the event made after a line has been applied already.
        AccessTracker guard = begin(updated ? DeferredOwner.UPDATED : 0);
        committing(effects);
        tracker = guard;
        boolean drawn = false;
        for (position = 0; position < calls.size(); position++) {
            if (!(calls.get(position) instanceof DeferredCall call)) {
                calls.get(position).run();
                continue;
            } else if (!drawn) {
                guard.hashes.restart(call.hashPosition);
            }
            Throwable thrown = attempt(call);
            drawn |= guard.hashes.position() != call.hashPosition;
            boolean shifts = drawn && call.hashPosition != effects.lastHashPosition;
            if (shifts && rerun == null) {
                failure = new Failure(
                        call.site, new SlowPath(SlowPathKind.DEFERRED_CALL, SHIFTS_HASHES, SlowPath.NO_LINE), null);
            }
            if (thrown != null || shifts || rerun != null) {
                EventRerun again = rerun != null ? rerun : rewind();
                again.callEnded(thrown, guard.hashes.position());
                return again;
            }
        }
        return null;
    }

    private static @Nullable Throwable attempt(DeferredCall call) {
        try {
            call.run();
            return null;
        } catch (Throwable thrown) {
            return thrown;
        }
    }

    private EventRerun rewind() {
        EventRerun again = rewinder.apply(event());
        again.skip(List.copyOf(output.subList(0, position + 1)));
        return again;
    }

    @Override
    public void runAlone(SlowPathKind kind, String detail, @Nullable Tracked contested) {
        if (rerun == null) {
            failure = new Failure(
                    ((DeferredCall) output.get(position)).site, ModelFrames.slowPath(kind, detail), contested);
            rerun = rewind();
            AccessTracker guard = Objects.requireNonNull(tracker);
            guard.nonSpeculative = true;
            guard.unreadableStatics = 0;
            rerun.advanceToCall();
        }
    }

    @Override
    EventRunner withEvent(String detail) {
        runAlone(SlowPathKind.DEFERRED_CALL, "logs or writes through code that " + detail, null);
        return Objects.requireNonNull(rerun).engine;
    }

    @Override
    public void join(LockDomain owner, Tracked object) {
        if (owner != simulation.deferredOwner || updated) {
            runAlone(SlowPathKind.DEFERRED_CALL, "logs or writes through code that uses the model's state", object);
        }
        owner.joinedBy = Objects.requireNonNull(tracker).stamp();
    }

    @Override
    public void writesStatic(StaticField field, Class<?> type) {
        byte state = simulation.deferredOwner.statics[field.number];
        if (state == 0 || (state == DeferredOwner.UPDATED && updated)) {
            runAlone(SlowPathKind.STATIC_WRITE, field.name, null);
        }
        field.updates++;
    }

    @Override
    public void output(SlowPathKind kind, String detail) {
        // Only events that run alone use streams and logs, and they wait for the output before them.
    }

    @Override
    public PrintStream console(PrintStream stream) {
        return stream;
    }
}
