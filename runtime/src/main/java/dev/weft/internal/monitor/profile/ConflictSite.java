package dev.weft.internal.monitor.profile;

import dev.weft.hooks.Tracked;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.TwinTypes;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.state.Tag;
import dev.weft.internal.stats.SlowPath;
import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A line of the model that touches objects of one class which are not its process's own, and what that has cost. */
public final class ConflictSite {
    public final String where;

    /** The class with that line, or null if the model has no frame on the stack. */
    public final @Nullable Class<?> code;

    public final int line;

    /** The class of the objects, or null if the line cancels an event. */
    public final @Nullable Class<?> object;

    /** The lines that called its method, as an accessor's own line says little. */
    private final WeightedCounts<String> callers = new WeightedCounts<>();

    public double meetings;
    public double nanos;

    /** How many of the meetings were with an object that travelled in an event. */
    public double travelling;

    private ConflictSite(String where, @Nullable Class<?> code, int line, @Nullable Class<?> object) {
        this.where = where;
        this.code = code;
        this.line = line;
        this.object = object;
    }

    /** Takes the line from the current thread's stack. An object inside a JDK collection counts as the collection. */
    static ConflictSite here(@Nullable Tracked touched, double weight) {
        Object subject = touched instanceof Tag tag ? tag.get() : touched;
        Class<?> inner = subject == null ? Object.class : subject.getClass();
        Class<?>[] outer = {inner};
        List<StackFrame> frames = ModelFrames.modelFrames(frame -> {
            if (Kinds.isTwin(frame.getDeclaringClass()) && (inner.isArray() || Kinds.isTwin(inner))) {
                outer[0] = frame.getDeclaringClass();
            }
        });
        Class<?> real = Objects.requireNonNull(TwinTypes.realType(outer[0]));
        Class<?> type = touched == null ? null : Kinds.isTwin(outer[0]) ? real.getNestHost() : real;
        if (frames.isEmpty()) {
            return new ConflictSite(SlowPath.NO_LINE, null, -1, type);
        }
        StackFrame frame = frames.get(0);
        ConflictSite touch =
                new ConflictSite(ModelFrames.describe(frame), frame.getDeclaringClass(), frame.getLineNumber(), type);
        if (frames.size() > 1) {
            touch.callers.add(ModelFrames.describe(frames.get(1)), weight);
        }
        return touch;
    }

    /** Returns the line that most often called this one's method, unless that is mostly an event's action itself. */
    public @Nullable String usualCaller() {
        return callers.total() > meetings / 2 ? callers.heaviest() : null;
    }

    /** Returns the same line with nothing counted. */
    ConflictSite blank() {
        return new ConflictSite(where, code, line, object);
    }

    String key() {
        return where + " " + object;
    }

    void add(ConflictSite other) {
        callers.addAll(other.callers);
        meetings += other.meetings;
        nanos += other.nanos;
        travelling += other.travelling;
    }
}
