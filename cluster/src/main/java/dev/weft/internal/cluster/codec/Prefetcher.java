package dev.weft.internal.cluster.codec;

import dev.weft.LogicalProcess;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.undo.ArrayCells;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what else to send with an object or chunk that another node has asked for (after Principe, 2022). It remembers
 * what it has sent, and where a search left off, for the rest of one rendezvous.
 */
public final class Prefetcher {
    private static final long MAX_BYTES = 1 << 20;
    private static final long MAX_SCATTERED_BYTES = 16 << 10;
    private static final int MAX_PASSED = 1 << 12;

    /** The asker allocates every array that the answer names. */
    private static final long MAX_NAMED_BYTES = Runtime.getRuntime().maxMemory() / 64;

    /** A scattered choice is made from so many times as many. */
    private static final int CANDIDATES_PER_CHOICE = 4;

    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<ObjectPart> frontier = new ArrayDeque<>();

    /** What was not to be had. The next fault may change that, by rolling its owner back. */
    private final List<ObjectPart> passed = new ArrayList<>();

    private final SplittableRandom random = new SplittableRandom();
    private long bytes;
    private long namedBytes;

    /** Copies what may be sent unasked. */
    public interface SnapshotSource {
        /** Returns null if the object is not to be had without waiting, or is not worth sending. */
        @Nullable
        ObjectSnapshot copy(Object object, int from, int to);

        /** Whether the asker is sure to have this value already. */
        boolean isEverywhere(Object value);
    }

    /** An object, or the chunk of an array that starts at {@code from}. */
    private record ObjectPart(Object object, int from) {}

    /** Adds up to {@code count} parts that follow the last of the images in its array, or are reached from it. */
    public void clustered(List<ObjectSnapshot> images, int count, SnapshotSource source) {
        ObjectSnapshot asked = images.get(images.size() - 1);
        seen.add(asked.target);
        List<ObjectPart> earlier = new ArrayList<>(passed);
        earlier.addAll(frontier);
        passed.clear();
        earlier.removeIf(part -> part.object() == asked.target);
        frontier.clear();
        bytes = 0;
        namedBytes = 0;
        follow(asked);
        int most = images.size() + count;
        search(images, most, source);
        frontier.addAll(earlier);
        search(images, most, source);
    }

    /** Adds an object that lies next to those sent so far, to be taken once all that they reach has been. */
    public void suggest(Object object) {
        offer(object);
    }

    /** Goes on with the last search. */
    @OutOfLine
    public void search(List<ObjectSnapshot> images, int most, SnapshotSource source) {
        while (images.size() < most && bytes < MAX_BYTES && namedBytes < MAX_NAMED_BYTES && !frontier.isEmpty()) {
            ObjectPart part = frontier.remove();
            ClassLayout shape = ClassLayout.of(part.object().getClass());
            if (shape.form == TransferForm.VALUE) {
                if (!source.isEverywhere(part.object())) {
                    shape.forEachReference(part.object(), (value, slot) -> reach(value));
                }
                continue;
            }
            int to = shape.form == TransferForm.ARRAY
                    ? (int) Math.min(ArrayCells.length(part.object()), (long) part.from() + ObjectSnapshot.CHUNK)
                    : 0;
            ObjectSnapshot image = source.copy(part.object(), part.from(), to);
            if (image != null) {
                images.add(image);
                bytes += image.bytes();
                follow(image);
            } else if (passed.size() < MAX_PASSED) {
                passed.add(part);
            }
        }
    }

    @OutOfLine
    private void follow(ObjectSnapshot image) {
        if (image.shape.form == TransferForm.ARRAY && image.to() < ArrayCells.length(image.target)) {
            frontier.add(new ObjectPart(image.target, image.to()));
        }
        image.forEachReference((value, slot) -> reach(value));
    }

    private void reach(Object object) {
        if (!(object instanceof LogicalProcess)) {
            offer(object);
        }
    }

    @OutOfLine
    private void offer(Object object) {
        ClassLayout shape = ClassLayout.of(object.getClass());
        boolean empty = shape.form == TransferForm.ARRAY && ArrayCells.length(object) == 0;
        if ((shape.form.isMutable() || shape.form == TransferForm.VALUE) && !empty && seen.add(object)) {
            frontier.add(new ObjectPart(object, 0));
            namedBytes += shape.form == TransferForm.ARRAY ? shape.bytes(object) : 0;
        }
    }

    /** Adds about {@code count} parts of what {@code root} reaches, at random, from each class by its share of that memory. */
    public void scattered(List<ObjectSnapshot> images, Object root, int count, SnapshotSource source) {
        Prefetcher survey = new Prefetcher();
        List<ObjectSnapshot> candidates = new ArrayList<>();
        survey.offer(root);
        survey.offer(images.get(0).target);
        survey.search(candidates, CANDIDATES_PER_CHOICE * count, source);
        seen.add(images.get(0).target);
        Map<ClassLayout, List<ObjectSnapshot>> buckets = new LinkedHashMap<>();
        double total = 0;
        for (ObjectSnapshot candidate : candidates) {
            if (candidate.shape.form == TransferForm.ARRAY || !seen.contains(candidate.target)) {
                buckets.computeIfAbsent(candidate.shape, shape -> new ArrayList<>())
                        .add(candidate);
                total += candidate.bytes();
            }
        }
        for (List<ObjectSnapshot> bucket : buckets.values()) {
            double size = bucket.stream().mapToLong(ObjectSnapshot::bytes).sum();
            // Most of a random choice is wasted, so it is kept small.
            double most = MAX_SCATTERED_BYTES / total * bucket.size();
            for (double left = Math.ceil(Math.min(count * size / total, most)); left > 0 && !bucket.isEmpty(); left--) {
                Collections.swap(bucket, random.nextInt(bucket.size()), bucket.size() - 1);
                ObjectSnapshot chosen = bucket.remove(bucket.size() - 1);
                seen.add(chosen.target);
                images.add(chosen);
            }
        }
    }
}
