package dev.weft.internal.cluster.codec;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Messages;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.types.WovenClasses;

/** The registry and codecs of one of two nodes. */
final class CodecSide implements CodecContext {
    static final long MAX_STUB_BYTES = 1 << 20;

    final ObjectRegistry registry;
    final ClassCatalogue catalogue = new ClassCatalogue(2, CodecSide.class.getClassLoader());
    final Encoder encoder;
    final Decoder decoder;

    private final int rank;
    private final SimulationState simulation = new SimulationState(1, new LadderQueue(), ThreadContext::schedulerOf);
    private int learnt;

    /** As if woven. */
    static final class Cell implements Tracked {
        final int[] counts = new int[3];
        Object link;
        double weight;
        boolean open;
        private Object weft$owner;
        private long weft$stamp;

        @Override
        public Object weft$owner() {
            return weft$owner;
        }

        @Override
        public void weft$owner(Object owner) {
            weft$owner = owner;
        }

        @Override
        public long weft$stamp() {
            return weft$stamp;
        }

        @Override
        public void weft$stamp(long stamp) {
            weft$stamp = stamp;
        }
    }

    record Pair(String name, Object rest, long count) {}

    static {
        WovenClasses.add(CodecSide.class.getClassLoader(), Cell.class.getName(), false);
        WovenClasses.add(CodecSide.class.getClassLoader(), Pair.class.getName(), false);
    }

    CodecSide(int rank) {
        this.rank = rank;
        registry = new ObjectRegistry(rank);
        encoder = new Encoder(this, registry, catalogue);
        decoder = new Decoder(this, registry, catalogue, MAX_STUB_BYTES);
        simulation.add("a process", EventKey.NOTHING);
    }

    /** Starts to read a message from the other side. */
    Decoder read(CodecSide sender, MessageReader message) {
        for (; learnt < sender.catalogue.names().size(); learnt++) {
            catalogue.learn(sender.rank, sender.catalogue.names().get(learnt));
        }
        return decoder.begin(sender.rank, message);
    }

    Object send(Object object, CodecSide receiver) {
        MessageWriter out = encoder.begin();
        encoder.object(object);
        return receiver.read(this, Messages.readerOf(out)).object();
    }

    /** Leases all of an object to the other side, and returns that side's copy. */
    Object lend(Object object, CodecSide receiver) {
        MessageWriter out = encoder.begin();
        encoder.image(ObjectSnapshot.of(object));
        ObjectSnapshot image = receiver.read(this, Messages.readerOf(out)).image();
        image.apply();
        return image.target;
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return 2;
    }

    @Override
    public SimulationState simulation() {
        return simulation;
    }

    @Override
    public int phase() {
        return 0;
    }

    @Override
    public int numberOf(SimulationState numbered) {
        return 1;
    }

    @Override
    public ProcessControlBlock process(int number, int id) {
        return number == 1 && id == 0 ? simulation.processes.get(0) : null;
    }

    @Override
    public boolean isElsewhere(ProcessControlBlock process) {
        return rank != 0;
    }

    @Override
    public ScheduledEvent resolve(RemoteEvent handle) {
        return handle;
    }
}
