package dev.weft.internal.verify;

import dev.weft.LogicalProcess;
import dev.weft.hooks.ArrayBarriers;
import dev.weft.hooks.Barriers;
import dev.weft.hooks.Calls;
import dev.weft.hooks.Context;
import dev.weft.hooks.Updates;
import dev.weft.internal.event.DeferredOwner;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Digests the state that some roots reach, field by field. It reads the objects and not the undo log, so it sees a write
 * that no barrier saw. It passes the barriers that model code would, so a speculative event can use it.
 *
 * <p>What an array or a JDK container holds counts towards the field that leads to it.
 */
final class StateDigest {
    private static final int ELEMENTS_PER_READ = 32;

    private final @Nullable Context context = Barriers.context();
    private final Map<String, Sum> sums = new LinkedHashMap<>();
    private final IdentityHashMap<Object, Integer> seen = new IdentityHashMap<>();
    private final Set<Class<?>> classes = new HashSet<>();
    private final Deque<DigestStep> open = new ArrayDeque<>();
    private final Deque<Class<?>> openClasses = new ArrayDeque<>();
    private final long mostReads;
    private long reads;

    private record DigestStep(Object object, Sum via) {}

    /** All the values of one field. */
    private static final class Sum {
        long digest;
        long count;

        @Nullable
        Object value;

        String text() {
            boolean shown = count == 1 && (value instanceof Number || value instanceof Boolean);
            return shown ? String.valueOf(value) : TraceEntry.DIGEST + Long.toHexString(digest);
        }
    }

    /** @param mostReads about how many values to read, nearest to the roots first */
    StateDigest(long mostReads) {
        this.mostReads = mostReads;
    }

    /** Adds a root. Processes that are not roots are not entered. */
    void add(Object root) {
        if (seen.putIfAbsent(root, seen.size()) == null) {
            open.add(new DigestStep(root, sumOf("(contents of a root)")));
        }
    }

    /** Adds the static fields of a class that is initialised. */
    void addStatics(@Nullable Class<?> type) {
        Updates.readsStatic(DeferredOwner.ANY_STATIC, context);
        for (Class<?> at = type; at != null && classes.add(at); at = at.getSuperclass()) {
            openClasses.add(at);
        }
    }

    /** Reads the state, and returns the fields of a {@link TraceEntry}, nearest to the roots first. */
    Map<String, String> fields() {
        while (reads < mostReads && !(open.isEmpty() && openClasses.isEmpty())) {
            if (open.isEmpty()) {
                read(null, DigestLayout.of(openClasses.remove()).statics());
            } else {
                enter(open.remove());
            }
        }
        Map<String, String> fields = new LinkedHashMap<>();
        sums.forEach((name, sum) -> {
            if (sum.count > 0) {
                fields.put(name, sum.text());
            }
        });
        return fields;
    }

    long reads() {
        return reads;
    }

    private void enter(DigestStep step) {
        Object object = step.object;
        if (object.getClass().isArray()) {
            ArrayBarriers.read(object, context);
            reads += Array.getLength(object) / ELEMENTS_PER_READ;
            readParts(step);
            return;
        }
        DigestLayout shape = DigestLayout.of(object.getClass());
        if (!shape.name().isEmpty()) {
            Barriers.read(object, context);
            addStatics(object.getClass());
            read(object, shape.fields());
        }
        if (Values.hasParts(object)) {
            Calls.reads(object, context);
            readParts(step);
        }
    }

    private void readParts(DigestStep step) {
        try {
            Values.forEachPart(step.object, part -> put(step.via, part));
        } catch (RuntimeException staleView) {
            put(step.via, staleView.getClass().getName());
        }
        // Marks the end, or moving an element to the next container would change nothing.
        put(step.via, null);
    }

    private void read(@Nullable Object holder, List<DigestLayout.NamedField> slots) {
        for (DigestLayout.NamedField slot : slots) {
            try {
                put(sumOf(slot.name()), slot.field().get(holder));
            } catch (IllegalAccessException impossible) {
                throw new IllegalStateException("a shape holds only accessible fields", impossible);
            }
        }
    }

    private Sum sumOf(String name) {
        return sums.computeIfAbsent(name, unused -> new Sum());
    }

    private void put(Sum sum, @Nullable Object value) {
        reads++;
        sum.count++;
        boolean simple = value != null && Values.isValue(value);
        sum.value = simple ? value : null;
        sum.digest = Values.mix(sum.digest, value == null ? -1 : simple ? Values.ofValue(value) : refer(value, sum));
    }

    private long refer(Object object, Sum via) {
        long label = Values.mix(DigestLayout.of(object.getClass()).name().hashCode(), Values.label(object));
        if (object instanceof LogicalProcess) {
            return label;
        }
        Integer earlier = seen.putIfAbsent(object, seen.size());
        if (earlier == null) {
            open.add(new DigestStep(object, via));
        }
        return earlier == null || object instanceof Enum<?> ? label : Values.mix(label, earlier);
    }
}
