package dev.weft.internal.cluster.pause;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.heap.Decoder;
import dev.weft.internal.cluster.heap.Entry;
import dev.weft.internal.cluster.heap.Image;
import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.heap.Shape;
import dev.weft.internal.cluster.heap.Statics;
import dev.weft.internal.cluster.heap.Stubs;
import dev.weft.internal.cluster.node.Letter;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.node.Stage;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.options.Options;
import dev.weft.internal.report.Counters;
import dev.weft.internal.sequential.Runaway;
import dev.weft.internal.state.Abroad;
import dev.weft.internal.state.Commons;
import dev.weft.internal.trace.Recorder;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The coordinating thread of a node other than 0, which does as node 0 says. */
public final class Follower {
    private static final Item[] ITEMS = Item.values();

    private final Node node;
    private final Reclaim reclaim;
    private final Lender lender;
    private final Map<Integer, Truce> stages = new HashMap<>();
    private final Method join;

    /** Read before the properties are node 0's, whose files may be on its host alone. */
    private final Options startOptions = Options.current();

    private @Nullable Truce lastRun;

    public Follower(Node node, Reclaim reclaim) throws NoSuchMethodException {
        this.node = node;
        this.reclaim = reclaim;
        lender = new Lender(node);
        join = LogicalProcess.class.getDeclaredMethod("joinTimeline", Timeline.class, Recorder.class);
        join.setAccessible(true);
    }

    /** Returns only by ending the JVM. */
    public void follow() {
        while (true) {
            Letter letter = node.await(0);
            switch (letter.topic()) {
                case STATE -> node.read(letter, Topic.STATE, this::takeState);
                case FETCH -> node.tell(0, Topic.REPLY, node.read(letter, Topic.FETCH, lender::fetch));
                case BORROW ->
                    node.tell(0, Topic.REPLY, node.read(letter, Topic.BORROW, in -> lender.lend(truce(in).stage, in)));
                case REVOKE -> {
                    boolean cancelled = node.read(
                            letter,
                            Topic.REVOKE,
                            in -> node.decoder.object(ScheduledEvent.class).cancelForGood());
                    node.tell(0, Topic.REPLY, out -> out.flag(cancelled));
                }
                case RECLAIM -> {
                    lender.forget();
                    reclaim.follow(letter, this::drop);
                }
                default -> node.read(letter, Topic.RESUME, this::readResume).run();
            }
        }
    }

    /** Objects that outlive a simulation may still refer to its timeline, which is therefore emptied. */
    private void drop(int number) {
        Truce truce = stages.remove(number);
        if (truce != null) {
            if (truce == lastRun) {
                truce.outpost().dismiss();
                lastRun = null;
            }
            truce.stage.own.forEach(process -> Stubs.hollow(process.process, Shape.of(process.process.getClass())));
            truce.stage.timeline.processes.clear();
            truce.stage.own.clear();
            for (int worker = 0; worker < truce.stage.options.workers(); worker++) {
                truce.stage.partition.queue(worker).drain(event -> {});
            }
        }
    }

    private Truce truce(In in) {
        Truce truce = stages.get(in.integer());
        if (truce == null) {
            throw new BadMessage("it names an unknown simulation");
        }
        return truce;
    }

    private Runnable readResume(In in) {
        Truce truce = truce(in);
        double limit = in.real();
        int[] workers = new int[node.size()];
        Arrays.setAll(workers, other -> in.number(1, Integer.MAX_VALUE));
        return () -> speculate(truce, limit, workers[node.rank()]);
    }

    private void speculate(Truce truce, double limit, int workers) {
        lender.forget();
        node.enter(truce.stage);
        if (lastRun != null && lastRun != truce) {
            lastRun.outpost().dismiss();
        }
        lastRun = truce;
        truce.resume(limit, workers);
        for (boolean due = false; !due; ) {
            due = truce.rest() || reclaim.isDue();
        }
        truce.pause();
        Supplier<Key> settling = node.await(0, Topic.SETTLE, in -> {
            Key key = Key.read(in);
            boolean inclusive = in.flag();
            return () -> truce.settle(key, inclusive);
        });
        Key next = settling.get();
        Runaway.check(truce.stage.timeline);
        Totals totals = new Totals(
                truce.outpost().halt(next.mark(truce.stage.timeline.processes.get(0), 0)),
                reclaim.isDue(),
                Reclaim.isFilling());
        node.tell(0, Topic.TOTALS, out -> totals.write(truce.stage, out));
    }

    private Stage takeState(In in) {
        int number = in.integer();
        long seed = in.number();
        boolean stressed = in.flag();
        long stress = in.number();
        Options.Prefetch prefetch = in.choice(Options.Prefetch.values());
        Stage stage = stages.computeIfAbsent(number, key -> {
                    Options options = startOptions.following(seed, stressed ? stress : null, prefetch);
                    return new Truce(
                            node,
                            new Stage(number, node.rank(), options, new Counters(), made -> made.partition),
                            last -> {});
                })
                .stage;
        node.enter(stage);
        while (in.hasMore()) {
            take(in.choice(ITEMS), in, stage);
        }
        return stage;
    }

    private void take(Item item, In in, Stage stage) {
        Decoder decoder = node.decoder;
        switch (item) {
            case PROCESS -> enrol(in.number(0, node.size() - 1), decoder.object(LogicalProcess.class), stage);
            case BEGIN -> {
                stage.timeline.begin();
                stage.partition.forEach(
                        event -> event.action = stage.isElsewhere(event.target.id) ? null : event.action);
            }
            case UNDONE -> stage.own.forEach(process -> process.done = false);
            case HOLD -> keep(decoder.object(Object.class)).everywhere = true;
            case SHARE -> own(decoder.image(), Publication.SHARED).everywhere = true;
            case PIN -> own(decoder.image(), Commons.PINNED).everywhere = true;
            case YIELD -> {
                Object object = decoder.mutable();
                Stubs.tagOf(object).weft$owner(new Abroad(stage.timeline, 0, -1));
                node.registry.enter(object).everywhere = false;
            }
            case OWN -> {
                ProcessControlBlock owner = stage.timeline.processes.get(in.number(0, stage.placed() - 1));
                own(decoder.image(), owner);
            }
            case UPDATE -> decoder.image().apply();
            case JVM -> JvmState.read(in).apply();
            case STATICS -> Statics.read(decoder);
            case EVENT -> {
                ScheduledEvent event = decoder.object(ScheduledEvent.class);
                event.action = decoder.object(Runnable.class);
                event.started = false;
                stage.partition.add(event);
            }
            case COUNTS -> {
                ProcessControlBlock process = stage.timeline.processes.get(in.number(0, stage.placed() - 1));
                process.sequence = in.number();
                process.done = in.flag();
            }
        }
    }

    private void enrol(int home, LogicalProcess process, Stage stage) {
        try {
            join.invoke(process, stage.timeline, null);
        } catch (ReflectiveOperationException addedTwice) {
            throw new BadMessage("a process cannot be added", addedTwice);
        }
        stage.place(home);
        keep(process).everywhere = true;
    }

    private Entry keep(Object object) {
        Entry entry = node.registry.enter(object);
        node.registry.pin(entry, object);
        return entry;
    }

    private Entry own(Image image, Object owner) {
        Tracked tag = Stubs.tagOf(image.target);
        image.apply();
        Stubs.filled(tag);
        tag.weft$owner(owner);
        return keep(image.target);
    }
}
