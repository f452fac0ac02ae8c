package dev.weft.internal.timewarp.commit;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.ArrayFields;
import dev.weft.internal.state.DeferralSite;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.SlowPathHandler;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.state.Tag;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What the model's code meets when a deferred call runs it at commit. It runs behind barriers, as part of an event whose process has moved
 * on, so whatever needs that event's state is a failure. The coordinator owns it.
 */
abstract class DeferredCallHandler implements SlowPathHandler, EventRunner {
    final SimulationState simulation;
    final LockDomain domain;
    final CommitTrackers trackers;
    private NewHolder current = new NewHolder();

    /** It is replaced often, as the collector makes stores into young objects cheap. */
    private static final class NewHolder {
        @Nullable
        Effects effects;
    }

    /** What a call could not do without its event. */
    record Failure(
            DeferralSite site, SlowPath path, @Nullable Tracked contested) {}

    DeferredCallHandler(LockDomain domain) {
        simulation = domain.simulation;
        this.domain = domain;
        trackers = new CommitTrackers(this, domain, null);
    }

    /** Makes this the runner of the current thread, and returns its new tracker. */
    final AccessTracker begin(int unreadableStatics) {
        current = new NewHolder();
        AccessTracker tracker = trackers.begin(0);
        tracker.unreadableStatics = unreadableStatics;
        ThreadContext.swapRunner(this);
        return tracker;
    }

    final void committing(Effects effects) {
        current.effects = effects;
    }

    final Effects effects() {
        return Objects.requireNonNull(current.effects);
    }

    /** Fails, and then returns what takes the calls of the event. */
    abstract EventRunner withEvent(String detail);

    @Override
    public void claims(Tracked object) {
        // A holder gets its tag when it is first used, so that says nothing about its maker.
        boolean settled = object.weft$stamp() == 0
                ? !(object instanceof Tag tag) || tag.isOfArray()
                : trackers.haveIssued(object.weft$stamp());
        if (!settled) {
            runAlone(
                    SlowPathKind.DEFERRED_CALL,
                    "has a deferred call that uses an object which events have made",
                    object);
        } else if (!Kinds.isTwin(object.getClass())) {
            // An event may read a target's field with no lock, so the target must not be an array's only guard.
            object.weft$arrays(new ArrayFields(array -> ArrayAliases.escapes(array, ThreadContext.tracker())));
        }
    }

    @Override
    public void makesHolder(Object holder) {
        // Most builders are gone when the call returns.
        if (!(holder instanceof StringBuilder)) {
            SideTable.intern(holder, domain, 0);
        }
    }

    @Override
    public void onPoll() {
        // A committed event is never doomed.
    }

    @Override
    public SimulationState simulation() {
        return simulation;
    }

    @Override
    public ScheduledEvent event() {
        return effects().event;
    }

    @Override
    public double now() {
        return effects().time;
    }

    @Override
    public RandomGenerator random() {
        return withEvent("draws a random number").random();
    }

    @Override
    public SplitMix chance() {
        return withEvent("draws a random number").chance();
    }

    @Override
    public ScheduledEvent schedule(ProcessControlBlock target, int id, double time, int priority, Runnable action) {
        return withEvent("schedules").schedule(target, id, time, priority, action);
    }

    @Override
    public SplitMix stream(long key, long seed) {
        return withEvent("draws a random number or an id").stream(key, seed);
    }

    @Override
    public ProcessControlBlock admit(Object process, @Nullable String name) {
        return withEvent("adds a process").admit(process, name);
    }

    @Override
    public boolean cancel(ScheduledEvent cancelled) {
        return withEvent("cancels an event").cancel(cancelled);
    }

    @Override
    public void onCommit(Runnable effect) {
        withEvent("calls Sim.onCommit").onCommit(effect);
    }

    @Override
    public void stop() {
        withEvent("calls Sim.stop").stop();
    }

    @Override
    public void done() {
        withEvent("calls Sim.done").done();
    }
}
