package dev.weft.internal.timewarp.execution;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.ownership.DeferralPolicy;
import dev.weft.internal.ownership.Migration;
import dev.weft.internal.ownership.PayloadPathLearner;
import dev.weft.internal.ownership.ReadMostly;
import dev.weft.internal.ownership.UpdateCandidates;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.state.Ownership;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SlowPathHandler;
import dev.weft.internal.state.UpdateLog;
import dev.weft.internal.state.UpdateLogs;
import dev.weft.internal.stats.RendezvousSites;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.timewarp.abort.AbortController;
import dev.weft.internal.timewarp.abort.RunningExecution;
import dev.weft.internal.timewarp.commit.DeferredConsoles;
import dev.weft.internal.timewarp.rendezvous.RendezvousProtocol;
import dev.weft.internal.timewarp.spi.PoolControl;
import java.io.PrintStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The slow paths of one worker's barriers. It also learns from each rendezvous which objects should change their owner.
 * That worker's thread owns it.
 */
public final class SpeculativeHandler implements SlowPathHandler {
    public final ReadMostly readMostly = new ReadMostly();

    private final Migration migration = new Migration();
    private final Supplier<RunningExecution> running;
    private final RendezvousProtocol protocol;
    private final AbortController aborts;
    private final PayloadPathLearner payloads;
    private final DeferredConsoles consoles;
    private final LockDomain effectsDomain;
    private final PoolControl pool;
    private final DeferralPolicy policy;
    private final UpdateCandidates candidates = new UpdateCandidates();
    private final UpdateLogs logs = new UpdateLogs();
    private int meetings;

    /** @param effectsDomain the owner of objects that only {@code onCommit} effects use */
    public SpeculativeHandler(
            Supplier<RunningExecution> running,
            RendezvousProtocol protocol,
            AbortController aborts,
            PayloadPathLearner payloads,
            DeferredConsoles consoles,
            LockDomain effectsDomain,
            DeferralPolicy policy,
            PoolControl pool) {
        this.policy = policy;
        this.running = running;
        this.protocol = protocol;
        this.aborts = aborts;
        this.payloads = payloads;
        this.consoles = consoles;
        this.effectsDomain = effectsDomain;
        this.pool = pool;
    }

    @Override
    @OutOfLine
    public void join(LockDomain domain, Tracked object) {
        RunningExecution execution = running.get();
        if (domain == effectsDomain) {
            runAlone(SlowPathKind.COMMIT_EFFECT, "uses an object that onCommit effects use", object);
        } else if (domain instanceof DeferredOwner) {
            runAlone(
                    SlowPathKind.TARGET_READ,
                    "uses the value of a " + Ownership.typeOf(object) + " that events update",
                    object);
        }
        // After another rendezvous the event may have come to the object through what others own.
        boolean first = !execution.isInvolved();
        protocol.rendezvous(execution, domain, object);
        ProcessControlBlock visitor = execution.process();
        if (domain instanceof ProcessControlBlock owner) {
            execution.metAnother();
            if (meetings < RendezvousSites.GAP * RendezvousSites.MOST_SAMPLES
                    && ++meetings % RendezvousSites.GAP == 0) {
                owner.simulation.diagnostics.rendezvous.add(Ownership.typeOf(object), ModelFrames.modellersLine());
            }
            payloads.met(execution.action(), object);
            if (first && !ClusterMode.ON && object.weft$owner() == owner && migration.met(object, owner, visitor.id)) {
                execution.tracker().transfer(object, visitor);
            }
        }
        if (!ClusterMode.ON && readMostly.met(object, visitor.id)) {
            pool.requestPause();
        }
    }

    @Override
    public void runAlone(SlowPathKind kind, String detail, @Nullable Tracked contested) {
        aborts.runAlone(running.get(), kind, detail, contested);
    }

    @Override
    public void output(SlowPathKind kind, String detail) {
        runAlone(kind, detail, null);
    }

    @Override
    public void onPoll() {
        aborts.onPoll(running.get());
    }

    @Override
    public PrintStream console(PrintStream stream) {
        return consoles.standInFor(stream, this);
    }

    @Override
    public boolean mayHold(Object receiver) {
        return true;
    }

    @Override
    public void hold(Runnable call) {
        running.get().effects().addOutput(call);
    }

    @Override
    @OutOfLine
    public UpdateLog openUpdates() {
        Effects effects = running.get().effects();
        UpdateLog log = logs.openAt(effects.time, effectsDomain.simulation.deferredOwner);
        effects.updates = log;
        effects.updatesStart = log.position();
        return log;
    }

    @Override
    public void updatesForeign(Tracked object, long stamp) {
        RunningExecution execution = running.get();
        if (candidates.met(object, execution.process().id, stamp, policy)
                && (object.weft$owner() instanceof SharedReadOnlyOwner
                        || !PayloadPathLearner.carries(execution.action(), object))) {
            runAlone(
                    SlowPathKind.FIRST_DEFERRAL,
                    "updates a " + Ownership.typeOf(object) + ", whose updates are deferred from then on",
                    object);
        }
    }
}
