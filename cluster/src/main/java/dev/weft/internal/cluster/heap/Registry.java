package dev.weft.internal.cluster.heap;

import dev.weft.internal.jit.OutOfLine;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** One node's entries, by id and by object. The node's lock guards it. */
public final class Registry {
    public static final int MAX_NODES = 1024;

    /** What an entry and its places in the tables take. */
    private static final int ENTRY_BYTES = 128;

    private final int rank;
    private final ReferenceQueue<Object> dead = new ReferenceQueue<>();
    private final IdTable byId = new IdTable();
    private final Int2ObjectHashMap<Entry> byHash = new Int2ObjectHashMap<>();
    private final AtomicLong issued = new AtomicLong();

    /** Grows with the memory that is kept for other nodes, or taken by stubs. Any thread may read it, for an estimate. */
    public long weight;

    public Registry(int rank) {
        this.rank = rank;
    }

    /** Returns a number that no node has given out before. It needs no lock. */
    public long newId() {
        return issued.incrementAndGet() * MAX_NODES + rank;
    }

    @OutOfLine
    public @Nullable Entry find(Object object) {
        Entry entry = byHash.get(System.identityHashCode(object));
        while (entry != null && !entry.refersTo(object)) {
            entry = entry.next;
        }
        return entry;
    }

    /** Its object may have died. */
    @OutOfLine
    public @Nullable Entry find(long id) {
        return byId.get(id);
    }

    public @Nullable Object get(long id) {
        Entry entry = byId.get(id);
        return entry == null ? null : entry.get();
    }

    /** Returns the entry of an object, which is at home here if the entry is new. */
    @OutOfLine
    public Entry enter(Object object) {
        Entry entry = find(object);
        if (entry == null) {
            Shape shape = Shape.of(object.getClass());
            long id = object instanceof Post post ? post.id : newId();
            entry = add(object, id, shape, Forms.of(object, shape), System.identityHashCode(object));
            entry.node = rank;
        }
        return entry;
    }

    @OutOfLine
    public Entry add(Object object, long id, Shape shape, Form form, int hash) {
        for (Reference<?> gone = dead.poll(); gone != null; gone = dead.poll()) {
            remove((Entry) gone);
        }
        Entry entry = new Entry(object, dead, id, shape, form, hash);
        byId.put(entry);
        entry.next = byHash.put(entry.localHash, entry);
        return entry;
    }

    @OutOfLine
    public void remove(Entry entry) {
        byId.remove(entry);
        Entry before = byHash.get(entry.localHash);
        if (before == entry) {
            if (entry.next == null) {
                byHash.remove(entry.localHash);
            } else {
                byHash.put(entry.localHash, entry.next);
            }
            return;
        }
        while (before != null && before.next != entry) {
            before = before.next;
        }
        if (before != null) {
            before.next = entry.next;
        }
    }

    /** Keeps an object alive until {@link Entry#unpin}. */
    public void pin(Entry entry, Object object) {
        if (entry.pin == null) {
            entry.pin = object;
            weigh(entry, object);
        }
    }

    void weigh(Entry entry, Object object) {
        weight += ENTRY_BYTES + entry.shape.bytes(object);
    }

    public List<Entry> entries() {
        return byId.all();
    }

    /** Returns an identity hash code that is the same on every node. */
    public int identityHash(Object object) {
        Form form = Shape.of(object.getClass()).form;
        Constants.Constant constant = Constants.find(object);
        if (form == Form.SIMPLE || object instanceof String) {
            return object.hashCode();
        } else if (constant != null) {
            return constant.holder().getName().hashCode() + constant.index();
        } else if (form == Form.UNIQUE) {
            return String.valueOf(Lambdas.name(object.getClass())).hashCode();
        }
        Entry entry = find(object);
        return entry == null ? System.identityHashCode(object) : entry.hash;
    }
}
