package dev.weft.internal.state;

import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessControlBlock;
import org.jspecify.annotations.Nullable;

/**
 * A process's further streams, as a digital search tree by key. The process's lock guards it. Adding a stream need not be undone, as it starts
 * the same whenever it is made; the tree is only tracked so that it can cross to another node.
 */
public final class ProcessStreams implements Tracked {
    /** The key of the stream that counts for {@code Sim.nextId()}. */
    public static final long COUNTER = 0;

    private final long key;
    private final SplitMix stream;
    private @Nullable ProcessStreams zero;
    private @Nullable ProcessStreams one;
    private @Nullable Object owner;
    private long stamp;

    private ProcessStreams(ProcessControlBlock process, long key, long seed) {
        this.key = key;
        stream = key == COUNTER ? SplitMix.counter() : SplitMix.stream(seed, keyOf(process));
        if ((key & 1) != 0) {
            process.simulation.seedUse.streamTaken();
        }
    }

    /** Returns the root, and makes it if need be. */
    public static ProcessStreams of(ProcessControlBlock process) {
        return of(process, COUNTER, 0);
    }

    private static ProcessStreams of(ProcessControlBlock process, long key, long seed) {
        if (process.streams == null) {
            process.streams = new ProcessStreams(process, key, seed);
        }
        return (ProcessStreams) process.streams;
    }

    /** Returns the process's stream of this key. If there is none yet, {@code seed} and the process pick where it starts. */
    static SplitMix find(ProcessControlBlock process, long key, long seed) {
        AccessTracker remote = ClusterMode.ON ? ThreadContext.context() : null;
        ProcessStreams node = of(process, key, seed);
        for (long path = key; ; path >>>= 1) {
            if (remote != null) {
                remote.read(node);
            }
            if (node.key == key) {
                return node.stream;
            }
            boolean odd = (path & 1) != 0;
            ProcessStreams child = odd ? node.one : node.zero;
            node = child != null ? child : node.add(odd, new ProcessStreams(process, key, seed), remote);
        }
    }

    private ProcessStreams add(boolean odd, ProcessStreams child, @Nullable AccessTracker remote) {
        if (remote != null) {
            remote.save(this);
        }
        if (odd) {
            one = child;
        } else {
            zero = child;
        }
        return child;
    }

    /** Returns what tells a process's streams from those of others: a hash of its name, or else its id. */
    public static long keyOf(ProcessControlBlock process) {
        return process.name == null ? process.id : keyOf(process.name);
    }

    /** Returns the key of a named stream. It is odd, and all others are even. */
    public static long keyOf(String name) {
        long hash = name.length();
        for (int i = 0; i < name.length(); i++) {
            hash = SplitMix.mix(hash * Character.MAX_VALUE + name.charAt(i) + 1);
        }
        return hash | 1;
    }

    @Override
    public @Nullable Object weft$owner() {
        return owner;
    }

    @Override
    public void weft$owner(@Nullable Object newOwner) {
        owner = newOwner;
    }

    @Override
    public long weft$stamp() {
        return stamp;
    }

    @Override
    public void weft$stamp(long newStamp) {
        stamp = newStamp;
    }

    @Override
    public void weft$save(Journal journal) {
        journal.putReference(zero);
        journal.putReference(one);
    }

    @Override
    public void weft$restore(Journal journal) {
        one = (ProcessStreams) journal.takeReference();
        zero = (ProcessStreams) journal.takeReference();
    }

    @Override
    public void weft$arrays(Journal journal) {}
}
