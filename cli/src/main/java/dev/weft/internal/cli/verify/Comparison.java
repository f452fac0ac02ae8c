package dev.weft.internal.cli.verify;

import dev.weft.internal.verify.TraceEntry;
import dev.weft.internal.verify.TraceWindow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares recordings, apart from the fields that it has been told to ignore. */
final class Comparison {
    private final Set<String> ignored = new HashSet<>();

    Comparison(Collection<String> ignoredFields) {
        for (String field : ignoredFields) {
            ignored.add(field);
            ignored.add(TraceEntry.STATIC + field);
        }
    }

    boolean same(Recording expected, Recording actual) throws IOException {
        return sameResult(expected, actual) && first(expected, actual) == null;
    }

    private static boolean sameResult(Recording expected, Recording actual) {
        return expected.exitCode() == actual.exitCode()
                && expected.output().equals(actual.output())
                && expected.contrastResults(actual).isEmpty();
    }

    /**
     * Ignores static fields from now on if nothing else differs between two sequential runs. Loggers and timers keep the
     * wall clock in such fields. Returns their names.
     */
    Set<String> excuseStatics(Recording expected, Recording actual) throws IOException {
        Set<String> excused = new TreeSet<>();
        while (sameResult(expected, actual)) {
            Difference difference = first(expected, actual);
            if (difference == null) {
                return excused;
            } else if (!difference.sameEvents()
                    || !difference.fields().stream().allMatch(field -> field.startsWith(TraceEntry.STATIC))) {
                break;
            }
            excused.addAll(difference.fields());
            ignored.addAll(excused);
        }
        ignored.removeAll(excused);
        return Set.of();
    }

    /** Returns the first difference in the traces of whole runs. */
    @Nullable
    Difference first(Recording expected, Recording actual) throws IOException {
        int simulations = Math.max(expected.simulations(), actual.simulations());
        for (int i = 0; i < simulations; i++) {
            Difference difference = first(expected, actual, new TraceWindow(i, 0, 0, Long.MAX_VALUE, 1), true);
            if (difference != null) {
                // Threads that each make a simulation do so in any order.
                boolean reordered = simulations > 1 && unordered(expected).equals(unordered(actual));
                return reordered ? null : difference;
            }
        }
        return null;
    }

    /**
     * Returns the first difference in the traces of a window.
     *
     * @param complete whether a trace that ends before the other differs from it
     */
    @Nullable
    Difference first(Recording expected, Recording actual, TraceWindow window, boolean complete) throws IOException {
        try (Stream<TraceEntry> ourMarks = expected.marks(window.simulation());
                Stream<TraceEntry> theirMarks = actual.marks(window.simulation())) {
            Iterator<TraceEntry> ours = ourMarks.iterator();
            Iterator<TraceEntry> theirs = theirMarks.iterator();
            long after = window.after();
            double afterTime = window.afterTime();
            while (ours.hasNext() && theirs.hasNext()) {
                TraceEntry our = ours.next();
                TraceEntry their = theirs.next();
                List<String> fields = differingFields(our, their);
                if (our.order() != their.order() || !fields.isEmpty()) {
                    return new Difference(window.simulation(), after, afterTime, our, their, fields);
                }
                after = our.events();
                afterTime = our.time();
            }
            TraceEntry our = ours.hasNext() ? ours.next() : null;
            TraceEntry their = theirs.hasNext() ? theirs.next() : null;
            return complete && (our != null || their != null)
                    ? new Difference(window.simulation(), after, afterTime, our, their, List.of())
                    : null;
        }
    }

    private List<String> differingFields(TraceEntry our, TraceEntry their) {
        return Stream.concat(our.fields().keySet().stream(), their.fields().keySet().stream())
                .filter(name -> !ignored.contains(name)
                        && !Objects.equals(
                                our.fields().get(name), their.fields().get(name)))
                .distinct()
                .toList();
    }

    private List<String> unordered(Recording recording) throws IOException {
        List<String> traces = new ArrayList<>();
        for (int i = recording.simulations() - 1; i >= 0; i--) {
            StringBuilder trace = new StringBuilder();
            try (Stream<TraceEntry> marks = recording.marks(i)) {
                marks.forEach(mark -> {
                    mark.fields().keySet().removeAll(ignored);
                    trace.append(mark.format());
                });
            }
            traces.add(trace.toString());
        }
        traces.sort(null);
        return traces;
    }
}
