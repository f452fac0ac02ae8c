package dev.weft.internal.state;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One part of the {@link SideTable}: a chained hash table that is read without a lock. */
final class TagStripe {
    private final int shift;
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
    private volatile AtomicReferenceArray<@Nullable Tag> buckets = new AtomicReferenceArray<>(16);

    /** Odd while tags are being moved to a larger table, when a miss proves nothing. */
    private volatile int version;

    /**
     * Has a bit set for the hash of each tag. Most objects that are looked up have no tag, and these bits stay in the cache, unlike the
     * buckets and their tags.
     */
    private volatile AtomicIntegerArray hashBits = newHashBits();

    private int size;

    /** The tags that have been unlinked, and still have their bits. */
    private int staleBits;

    TagStripe(int shift) {
        this.shift = shift;
    }

    @Nullable
    Tag find(Object object, int hash) {
        if (!mayHave(hash)) {
            return null;
        }
        int seen = version;
        Tag tag = search(object, hash);
        if (tag != null || ((seen & 1) == 0 && seen == version)) {
            return tag;
        }
        synchronized (this) {
            return search(object, hash);
        }
    }

    boolean mayHave(int hash) {
        AtomicIntegerArray bits = hashBits;
        return (bits.get(word(hash, bits)) & bit(hash)) != 0;
    }

    private @Nullable Tag search(Object object, int hash) {
        AtomicReferenceArray<@Nullable Tag> table = buckets;
        Tag tag = table.get(index(hash, table));
        while (tag != null && !(tag.hash == hash && tag.refersTo(object))) {
            tag = tag.next;
        }
        return tag;
    }

    synchronized Tag intern(Object object, int hash, @Nullable Object owner, long stamp) {
        Tag tag = search(object, hash);
        if (tag == null) {
            for (Reference<?> dead = collected.poll(); dead != null; dead = collected.poll()) {
                unlink((Tag) dead);
            }
            tag = new Tag(object, collected, owner, stamp);
            SideTable.admit(tag);
            setBit(hash, hashBits);
            link(tag, buckets);
            if (++size > buckets.length()) {
                grow();
                renewHashBits();
            } else if (staleBits > buckets.length()) {
                renewHashBits();
            }
        }
        return tag;
    }

    synchronized void forEach(Consumer<Tag> visitor) {
        for (int i = 0; i < buckets.length(); i++) {
            for (Tag tag = buckets.get(i); tag != null; ) {
                Tag next = tag.next;
                if (!tag.refersTo(null)) {
                    visitor.accept(tag);
                }
                tag = next;
            }
        }
    }

    private void link(Tag tag, AtomicReferenceArray<@Nullable Tag> table) {
        int index = index(tag.hash, table);
        tag.next = table.get(index);
        table.setRelease(index, tag);
    }

    private void unlink(Tag dead) {
        int index = index(dead.hash, buckets);
        Tag before = null;
        for (Tag tag = buckets.get(index); tag != null; before = tag, tag = tag.next) {
            if (tag == dead) {
                if (before == null) {
                    buckets.setRelease(index, tag.next);
                } else {
                    before.next = tag.next;
                }
                size--;
                staleBits++;
                return;
            }
        }
    }

    private void grow() {
        AtomicReferenceArray<@Nullable Tag> larger = new AtomicReferenceArray<>(2 * buckets.length());
        int before = version;
        version = before + 1;
        size = 0;
        forEach(tag -> {
            link(tag, larger);
            size++;
        });
        buckets = larger;
        version = before + 2;
    }

    /** Sixteen bits for each bucket. */
    private AtomicIntegerArray newHashBits() {
        return new AtomicIntegerArray(buckets.length() / 2);
    }

    private void renewHashBits() {
        AtomicIntegerArray renewed = newHashBits();
        forEach(tag -> setBit(tag.hash, renewed));
        hashBits = renewed;
        staleBits = 0;
    }

    private void setBit(int hash, AtomicIntegerArray bits) {
        int word = word(hash, bits);
        bits.setRelease(word, bits.get(word) | bit(hash));
    }

    private int word(int hash, AtomicIntegerArray bits) {
        return ((hash >>> shift) / Integer.SIZE) & (bits.length() - 1);
    }

    private int bit(int hash) {
        return 1 << ((hash >>> shift) & (Integer.SIZE - 1));
    }

    private int index(int hash, AtomicReferenceArray<?> table) {
        return (hash >>> shift) & (table.length() - 1);
    }
}
