package dev.weft.internal.timewarp;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.ExecutionIndex;
import dev.weft.internal.options.Options;
import dev.weft.internal.ownership.DeferralPolicy;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.sequential.EventGrowthGuard;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.WorkerThread;
import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.timewarp.abort.StallWatch;
import dev.weft.internal.timewarp.commit.DeferredConsoles;
import dev.weft.internal.timewarp.commit.EffectCommitter;
import dev.weft.internal.timewarp.commit.EffectQueue;
import dev.weft.internal.timewarp.gvt.Gvt;
import dev.weft.internal.timewarp.locking.DomainLocks;
import dev.weft.internal.timewarp.messaging.Inbox;
import dev.weft.internal.timewarp.spi.NoRemoteNodes;
import dev.weft.internal.timewarp.spi.PoolControl;
import dev.weft.internal.timewarp.spi.RemoteNodes;
import dev.weft.internal.timewarp.tuning.AllocationMeter;
import dev.weft.internal.timewarp.tuning.OptimismThrottle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The workers of one simulation and what they share. The thread that called {@code run} is their coordinator. */
final class WorkerPool implements PoolControl {
    final Worker[] workers;
    final Inbox[] inboxes;
    final DomainLocks[] locks;
    final OptimismThrottle[] throttles;
    final DeferredConsoles consoles = new DeferredConsoles();
    final EffectQueue effects = new EffectQueue();
    final Gvt gvt;
    final ExecutionIndex executionIndex;
    final int cores = Runtime.getRuntime().availableProcessors();

    final RemoteNodes remoteNodes;

    /** The owner of objects that only {@code onCommit} effects use. */
    final LockDomain effectsDomain;

    final DeferralPolicy deferrals;

    /** Set once, before the workers start. */
    @Nullable
    EffectCommitter committer;

    /** The end of this run. Like the consoles, it is set while the workers are paused. */
    double limit;

    /** How many of the workers have processes. The others sleep. Set while they are paused. */
    int active;

    volatile boolean pauseRequested;

    /** Whether a stressed worker has asked for a pause to rebind at random. */
    volatile boolean scrambleDue;

    final AllocationMeter allocations;
    final WorkerQueues workerQueues;
    private final List<Thread> threads = new ArrayList<>();
    private @Nullable Thread stallWatch;
    private PauseGate gate = new PauseGate(new Phaser());
    private Thread coordinator = Thread.currentThread();
    private boolean paused = true;
    private volatile boolean coordinatorCalled;
    private volatile @Nullable Throwable failure;

    WorkerPool(Options options, SimulationState simulation, WorkerQueues workerQueues, RemoteNodes remoteNodes) {
        this.remoteNodes = remoteNodes;
        this.workerQueues = workerQueues;
        allocations = new AllocationMeter(JvmMetrics::heapInUse, options.workers(), System.nanoTime());
        effectsDomain = new LockDomain(simulation);
        deferrals = new DeferralPolicy(simulation);
        gvt = new Gvt(options.workers(), simulation.processes.get(0), remoteNodes.agreement(Gvt.alone(effects)));
        active = options.workers();
        executionIndex = new ExecutionIndex(active);
        inboxes = new Inbox[options.workers()];
        Arrays.setAll(inboxes, index -> new Inbox());
        locks = new DomainLocks[options.workers()];
        throttles = new OptimismThrottle[options.workers()];
        workers = new Worker[options.workers()];
        Arrays.setAll(workers, index -> new Worker(index, this, options, simulation, workerQueues));
    }

    /** Lets the workers speculate on the events before {@code end}, and starts their threads if need be. */
    void resume(double end) {
        assert paused : "the workers are running";
        limit = end;
        pauseRequested = false;
        // A worker may have failed during the pause, and only another pause will report that.
        if (failure != null) {
            pauseRequested = true;
        }
        paused = false;
        gvt.restart(active);
        for (Worker worker : workers) {
            worker.locks.phaseStarts();
        }
        consoles.renew();
        if (threads.isEmpty()) {
            coordinator = Thread.currentThread();
            gate = new PauseGate(new Phaser(workers.length + 1));
            for (Worker worker : workers) {
                Thread thread = new WorkerThread("weft-worker-" + worker.index, worker, worker.runner);
                thread.start();
                threads.add(thread);
            }
            startStallWatch();
        }
        gate.arrive();
    }

    private void startStallWatch() {
        List<Supplier<AccessTracker>> trackers = new ArrayList<>();
        for (Worker worker : workers) {
            trackers.add(worker.executor::tracker);
        }
        Thread thread = new Thread(null, new StallWatch(trackers), "weft-stall-watch", 0, false);
        thread.setDaemon(true);
        thread.start();
        stallWatch = thread;
    }

    /** Returns once every worker has left its event. The coordinator may call it any number of times. */
    void pause() {
        if (!paused) {
            pauseRequested = true;
            threads.forEach(LockSupport::unpark);
            // The coordinator did not wait for the workers when it resumed them, so it may have to now.
            gate.awaitResume();
            gate.pass();
            paused = true;
        }
        checkHealth();
    }

    /** Ends the threads. */
    void dismiss() {
        pauseRequested = true;
        gate.close();
        boolean interrupted = Thread.interrupted();
        for (Thread thread : threads) {
            interrupted |= failure == null && isInterruptedJoining(thread);
        }
        threads.clear();
        Thread watch = stallWatch;
        if (watch != null) {
            stallWatch = null;
            watch.interrupt();
            interrupted |= isInterruptedJoining(watch);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean isInterruptedJoining(Thread thread) {
        try {
            thread.join();
            return false;
        } catch (InterruptedException interruption) {
            return true;
        }
    }

    boolean awaitResume() {
        return gate.pass();
    }

    void arrivePaused() {
        gate.pass();
    }

    @Override
    public void requestPause() {
        pauseRequested = true;
        LockSupport.unpark(coordinator);
    }

    /** Asks the coordinator to run the effects that are due. */
    void wakeCoordinator() {
        if (!coordinatorCalled) {
            coordinatorCalled = true;
            LockSupport.unpark(coordinator);
        }
    }

    /** Says that a worker must wait for effects. Updates alone it applies itself. */
    void effectsHoldUp() {
        if (committer == null || !committer.isOpenToWorkers()) {
            wakeCoordinator();
        }
    }

    /** See {@link EffectCommitter#offerWorker}. */
    boolean offerUpdates(ScheduledEvent bound, boolean stalled) {
        return committer != null && committer.offerWorker(bound, stalled);
    }

    /** Parks the coordinator until it is needed, or for {@code nanos}. */
    void rest(long nanos) {
        if (!coordinatorCalled && !pauseRequested) {
            LockSupport.parkNanos(nanos);
        }
        coordinatorCalled = false;
    }

    /** Called by the worker that closed a GVT round. */
    void roundClosed() {
        if (gvt.round().gvt.time >= limit) {
            requestPause();
        } else if (effects.isLong()) {
            wakeCoordinator();
        }
    }

    /** Returns the time of the latest event that a worker has committed. Any thread may ask, for an estimate. */
    double committedTime() {
        double time = 0;
        for (Worker worker : workers) {
            time = Math.max(time, worker.history.lastCommittedTime);
        }
        return time;
    }

    /** Whether there is no other node. */
    boolean isWholeSimulation() {
        return remoteNodes == NoRemoteNodes.INSTANCE;
    }

    /** Whether the pending events need a look while the workers are paused. */
    boolean overrun() {
        return workerQueues.size() > EventGrowthGuard.LIMIT;
    }

    @Override
    public synchronized void fail(Throwable cause) {
        failure = failure == null ? cause : failure;
        gate.close();
        requestPause();
    }

    void checkHealth() {
        Throwable cause = failure;
        if (cause instanceof Error error) {
            throw error;
        } else if (cause instanceof IllegalStateException explained) {
            throw explained;
        } else if (cause != null) {
            throw new IllegalStateException("a Weft worker failed", cause);
        }
    }
}
