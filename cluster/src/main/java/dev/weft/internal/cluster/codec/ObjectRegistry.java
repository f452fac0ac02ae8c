package dev.weft.internal.cluster.codec;

import dev.weft.internal.jit.OutOfLine;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** One node's entries, by id and by object. The node's lock guards it. */
public final class ObjectRegistry {
    public static final int MAX_NODES = 1024;

    /** What an entry and its places in the tables take. */
    private static final int ENTRY_BYTES = 128;

    private final int rank;
    private final ReferenceQueue<Object> dead = new ReferenceQueue<>();
    private final IdTable byId = new IdTable();
    private final Int2ObjectHashMap<RegistryEntry> byHash = new Int2ObjectHashMap<>();
    private final AtomicLong issued = new AtomicLong();

    /** Grows with the memory that is kept for other nodes, or taken by stubs. Any thread may read it, for an estimate. */
    public long weight;

    public ObjectRegistry(int rank) {
        this.rank = rank;
    }

    /** Returns a number that no node has given out before. It needs no lock. */
    public long newId() {
        return issued.incrementAndGet() * MAX_NODES + rank;
    }

    @OutOfLine
    public @Nullable RegistryEntry find(Object object) {
        RegistryEntry entry = byHash.get(System.identityHashCode(object));
        while (entry != null && !entry.refersTo(object)) {
            entry = entry.next;
        }
        return entry;
    }

    /** Its object may have died. */
    @OutOfLine
    public @Nullable RegistryEntry find(long id) {
        return byId.get(id);
    }

    public @Nullable Object get(long id) {
        RegistryEntry entry = byId.get(id);
        return entry == null ? null : entry.get();
    }

    /** Returns the entry of an object, which is at home here if the entry is new. */
    @OutOfLine
    public RegistryEntry enter(Object object) {
        RegistryEntry entry = find(object);
        if (entry == null) {
            ClassLayout shape = ClassLayout.of(object.getClass());
            long id = object instanceof RemoteEvent post ? post.id : newId();
            entry = add(object, id, shape, TransferForms.of(object, shape), System.identityHashCode(object));
            entry.node = rank;
        }
        return entry;
    }

    @OutOfLine
    public RegistryEntry add(Object object, long id, ClassLayout shape, TransferForm form, int hash) {
        for (Reference<?> gone = dead.poll(); gone != null; gone = dead.poll()) {
            remove((RegistryEntry) gone);
        }
        RegistryEntry entry = new RegistryEntry(object, dead, id, shape, form, hash);
        byId.put(entry);
        entry.next = byHash.put(entry.localHash, entry);
        return entry;
    }

    @OutOfLine
    public void remove(RegistryEntry entry) {
        byId.remove(entry);
        RegistryEntry before = byHash.get(entry.localHash);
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

    /** Keeps an object alive until {@link RegistryEntry#unpin}. */
    public void pin(RegistryEntry entry, Object object) {
        if (entry.pin == null) {
            entry.pin = object;
            weigh(entry, object);
        }
    }

    void weigh(RegistryEntry entry, Object object) {
        weight += ENTRY_BYTES + entry.shape.bytes(object);
    }

    public List<RegistryEntry> entries() {
        return byId.all();
    }

    /** Returns an identity hash code that is the same on every node. */
    public int identityHash(Object object) {
        TransferForm form = ClassLayout.of(object.getClass()).form;
        Constants.Constant constant = Constants.find(object);
        if (form == TransferForm.SIMPLE || object instanceof String) {
            return object.hashCode();
        } else if (constant != null) {
            return constant.holder().getName().hashCode() + constant.index();
        } else if (form == TransferForm.UNIQUE) {
            return String.valueOf(Lambdas.name(object.getClass())).hashCode();
        }
        RegistryEntry entry = find(object);
        return entry == null ? System.identityHashCode(object) : entry.hash;
    }
}
