package dev.weft.internal.cluster.coordination;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.ClassLayout;
import dev.weft.internal.cluster.codec.Decoder;
import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.codec.StaticFields;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.ControlMessage;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.reclaim.DistributedCollector;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.sequential.EventGrowthGuard;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.JvmMetrics;
import dev.weft.internal.verify.TraceRecorder;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The coordinating thread of a node other than 0, which does as the {@link ClusterWorkerGroup} says. */
public final class Follower {
    private static final StateRecord[] ITEMS = StateRecord.values();

    private final ClusterNode node;
    private final DistributedCollector reclaim;
    private final CommittedStateServer stateServer;
    private final Map<Integer, GlobalPauseProtocol> simulations = new HashMap<>();
    private final Method join;

    /** Read before the properties are node 0's, whose files may be on its host alone. */
    private final Options startOptions = Options.current();

    private @Nullable GlobalPauseProtocol lastRun;

    public Follower(ClusterNode node, DistributedCollector reclaim) throws NoSuchMethodException {
        this.node = node;
        this.reclaim = reclaim;
        stateServer = new CommittedStateServer(node);
        join = LogicalProcess.class.getDeclaredMethod(
                "joinSimulation", SimulationState.class, String.class, TraceRecorder.class);
        join.setAccessible(true);
    }

    /** Returns only by ending the JVM. */
    public void follow() {
        while (true) {
            ControlMessage control = node.await(0);
            switch (control.topic()) {
                case STATE -> node.read(control, Topic.STATE, this::takeState);
                case FETCH -> node.tell(0, Topic.REPLY, node.read(control, Topic.FETCH, stateServer::fetch));
                case BORROW ->
                    node.tell(
                            0,
                            Topic.REPLY,
                            node.read(control, Topic.BORROW, in -> stateServer.lend(pauses(in).local, in)));
                case REVOKE -> {
                    boolean cancelled = node.read(
                            control,
                            Topic.REVOKE,
                            in -> node.decoder.object(ScheduledEvent.class).cancelForGood());
                    node.tell(0, Topic.REPLY, out -> out.flag(cancelled));
                }
                case RECLAIM -> {
                    stateServer.forget();
                    reclaim.follow(control, this::drop);
                }
                default -> node.read(control, Topic.RESUME, this::readResume).run();
            }
        }
    }

    /** Objects that outlive a simulation may still refer to its state, which is therefore emptied. */
    private void drop(int number) {
        GlobalPauseProtocol pauses = simulations.remove(number);
        if (pauses != null) {
            if (pauses == lastRun) {
                pauses.kernel().dismiss();
                lastRun = null;
            }
            pauses.local.own.forEach(
                    process -> Stubs.hollow(process.process, ClassLayout.of(process.process.getClass())));
            pauses.local.simulation.processes.clear();
            pauses.local.own.clear();
            for (int worker = 0; worker < pauses.local.options.workers(); worker++) {
                pauses.local.workerQueues.queue(worker).drain(event -> {});
            }
        }
    }

    private GlobalPauseProtocol pauses(MessageReader in) {
        GlobalPauseProtocol pauses = simulations.get(in.integer());
        if (pauses == null) {
            throw new BadMessage("it names an unknown simulation");
        }
        return pauses;
    }

    private Runnable readResume(MessageReader in) {
        GlobalPauseProtocol pauses = pauses(in);
        double limit = in.real();
        int[] workers = new int[node.size()];
        Arrays.setAll(workers, other -> in.number(1, Integer.MAX_VALUE));
        return () -> speculate(pauses, limit, workers[node.rank()]);
    }

    private void speculate(GlobalPauseProtocol pauses, double limit, int workers) {
        stateServer.forget();
        node.enter(pauses.local);
        if (lastRun != null && lastRun != pauses) {
            lastRun.kernel().dismiss();
        }
        lastRun = pauses;
        pauses.resume(limit, workers);
        for (boolean due = false; !due; ) {
            due = pauses.rest() || reclaim.isDue();
        }
        pauses.pause();
        Supplier<EventKey> settling = node.await(0, Topic.SETTLE, in -> {
            EventKey key = EventKey.read(in);
            boolean inclusive = in.flag();
            return () -> pauses.settle(key, inclusive);
        });
        EventKey next = settling.get();
        EventGrowthGuard.check(pauses.local.simulation);
        NodeTotals totals = new NodeTotals(
                pauses.kernel().halt(next.mark(pauses.local.simulation.processes.get(0), 0)),
                reclaim.isDue(),
                DistributedCollector.isFilling(),
                JvmMetrics.heapInUse());
        node.tell(0, Topic.TOTALS, out -> totals.write(pauses.local, out));
    }

    private NodeSimulation takeState(MessageReader in) {
        int number = in.integer();
        long seed = in.number();
        boolean stressed = in.flag();
        long stress = in.number();
        Options.Prefetch prefetch = in.choice(Options.Prefetch.values());
        NodeSimulation local = simulations.computeIfAbsent(number, key -> {
                    Options options = startOptions.following(seed, stressed ? stress : null, prefetch);
                    return new GlobalPauseProtocol(
                            node,
                            new NodeSimulation(number, node.rank(), options, new Counters(), made -> made.workerQueues),
                            null,
                            last -> {});
                })
                .local;
        node.enter(local);
        while (in.hasMore()) {
            take(in.choice(ITEMS), in, local);
        }
        return local;
    }

    private void take(StateRecord item, MessageReader in, NodeSimulation local) {
        Decoder decoder = node.decoder;
        switch (item) {
            case PROCESS -> enrol(in, local);
            case BEGIN -> {
                local.simulation.begin();
                local.workerQueues.forEach(
                        event -> event.action = local.isElsewhere(event.target.id) ? null : event.action);
            }
            case UNDONE -> local.own.forEach(process -> process.setDone(false));
            case HOLD -> keep(decoder.object(Object.class)).everywhere = true;
            case SHARE -> own(decoder.image(), StatePublisher.SHARED).everywhere = true;
            case PIN -> own(decoder.image(), SharedReadOnlyOwner.PINNED).everywhere = true;
            case YIELD -> {
                Object object = decoder.mutable();
                Stubs.tagOf(object).weft$owner(new RemoteOwner(local.simulation, 0, -1));
                node.registry.enter(object).everywhere = false;
            }
            case OWN -> {
                ProcessControlBlock owner = local.simulation.processes.get(in.number(0, local.placed() - 1));
                own(decoder.image(), owner);
            }
            case UPDATE -> decoder.image().apply();
            case JVM -> JvmState.read(in).apply();
            case STATICS -> StaticFields.read(decoder);
            case EVENT -> {
                ScheduledEvent event = decoder.object(ScheduledEvent.class);
                event.action = decoder.object(Runnable.class);
                event.started = false;
                local.workerQueues.add(event);
            }
            case COUNTS -> {
                ProcessControlBlock process = local.simulation.processes.get(in.number(0, local.placed() - 1));
                process.sequence = in.number();
                process.setDone(in.flag());
            }
        }
    }

    private void enrol(MessageReader in, NodeSimulation local) {
        int home = in.number(0, node.size() - 1);
        local.simulation.traced = in.flag();
        String name = in.text();
        if (local.simulation.traced) {
            local.simulation.startSources.put(local.simulation.nextProcessId, in.text());
        }
        LogicalProcess process = node.decoder.object(LogicalProcess.class);
        try {
            join.invoke(process, local.simulation, name.isEmpty() ? null : name, null);
        } catch (ReflectiveOperationException addedTwice) {
            throw new BadMessage("a process cannot be added", addedTwice);
        }
        local.place(home);
        keep(process).everywhere = true;
    }

    private RegistryEntry keep(Object object) {
        RegistryEntry entry = node.registry.enter(object);
        node.registry.pin(entry, object);
        return entry;
    }

    private RegistryEntry own(ObjectSnapshot image, Object owner) {
        Tracked tag = Stubs.tagOf(image.target);
        image.apply();
        Stubs.filled(tag);
        tag.weft$owner(owner);
        return keep(image.target);
    }
}
