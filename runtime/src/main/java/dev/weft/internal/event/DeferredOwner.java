package dev.weft.internal.event;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The owner of the objects and static fields that events update but do not read. Such updates are deferred, and applied in event order
 * at commit. No event takes this domain's lock: one that uses a target in any other way runs alone. The coordinator changes it while
 * the workers are paused.
 */
public final class DeferredOwner extends LockDomain {
    /** The state of a static field that deferred updates write. */
    public static final byte UPDATED = 1;

    /** The state of one that the callbacks of deferred output write, as a log handler does. */
    public static final byte CALLED_BACK = 2;

    /** The number whose state joins all that any field has had. */
    public static final int ANY_STATIC = 0;

    private static final byte[] NO_STATICS = new byte[Short.MAX_VALUE + 1];

    /** The states of the static fields, by a hash of their names. Two that share one count as one. */
    public byte[] statics = NO_STATICS;

    /** Whether there may be targets, or objects that should become such. */
    public boolean inUse;

    /** No update of an earlier event will be applied, or applied again. */
    public volatile double settledTime;

    /** The static fields that events have written, by name. Any thread may add to it. */
    private final Map<String, StaticField> fields = new ConcurrentHashMap<>();

    /** Those that have had a state, by their simple names. */
    private final Map<String, Set<StaticField>> bySimpleName = new HashMap<>();

    private @Nullable StaticField[] byNumber = new StaticField[0];

    public DeferredOwner(SimulationState simulation) {
        super(simulation);
    }

    /** Notes that an event is about to write a static field. */
    public StaticField written(Class<?> type, String name, int number) {
        StaticField known = number < byNumber.length ? byNumber[number] : null;
        return known != null && known.is(type, name)
                ? known
                : fields.computeIfAbsent(name, key -> new StaticField(type, name, number));
    }

    /** Returns null unless an event has written the field of this full name. */
    public @Nullable StaticField field(String name) {
        return fields.get(name);
    }

    /** Returns the name of a field whose state is not 0. */
    public String nameOf(int number) {
        return Objects.requireNonNull(byNumber[number]).name;
    }

    /** Returns the fields of this simple name that may be targets. */
    public Set<StaticField> targetsNamed(String name) {
        return bySimpleName.getOrDefault(name, Set.of());
    }

    public void setState(StaticField field, byte state) {
        if (byNumber.length == 0) {
            statics = new byte[NO_STATICS.length];
            byNumber = new StaticField[NO_STATICS.length];
        }
        statics[field.number] = state;
        byNumber[field.number] = field;
        bySimpleName
                .computeIfAbsent(field.name.substring(field.name.lastIndexOf('.') + 1), name -> new HashSet<>())
                .add(field);
        statics[ANY_STATIC] |= state;
        inUse |= state == UPDATED;
    }
}
