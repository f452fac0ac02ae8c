package dev.weft.internal.cluster.heap;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.jdk.WovenClasses;
import dev.weft.internal.queue.LadderQueue;

/** The registry and codecs of one of two nodes. */
final class Side implements Setting {
    static final long MAX_STUB_BYTES = 1 << 20;

    final Registry registry;
    final Catalogue catalogue = new Catalogue(2, Side.class.getClassLoader());
    final Encoder encoder;
    final Decoder decoder;

    private final int rank;
    private final Timeline timeline = new Timeline(1, new LadderQueue());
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
        WovenClasses.add(Side.class.getClassLoader(), Cell.class.getName(), false);
        WovenClasses.add(Side.class.getClassLoader(), Pair.class.getName(), false);
    }

    Side(int rank) {
        this.rank = rank;
        registry = new Registry(rank);
        encoder = new Encoder(this, registry, catalogue);
        decoder = new Decoder(this, registry, catalogue, MAX_STUB_BYTES);
        timeline.add("a process", Key.NOTHING);
    }

    /** Starts to read a message from the other side. */
    Decoder read(Side sender, In message) {
        for (; learnt < sender.catalogue.names().size(); learnt++) {
            catalogue.learn(sender.rank, sender.catalogue.names().get(learnt));
        }
        return decoder.begin(sender.rank, message);
    }

    Object send(Object object, Side receiver) {
        Out out = encoder.begin();
        encoder.object(object);
        return receiver.read(this, out.toIn()).object();
    }

    /** Leases all of an object to the other side, and returns that side's copy. */
    Object lend(Object object, Side receiver) {
        Out out = encoder.begin();
        encoder.image(Image.of(object));
        Image image = receiver.read(this, out.toIn()).image();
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
    public Timeline timeline() {
        return timeline;
    }

    @Override
    public int phase() {
        return 0;
    }

    @Override
    public int numberOf(Timeline numbered) {
        return 1;
    }

    @Override
    public ProcessControlBlock process(int number, int id) {
        return number == 1 && id == 0 ? timeline.processes.get(0) : null;
    }

    @Override
    public boolean isElsewhere(ProcessControlBlock process) {
        return rank != 0;
    }

    @Override
    public ScheduledEvent resolve(Post handle) {
        return handle;
    }
}
