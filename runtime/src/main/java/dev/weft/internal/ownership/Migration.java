package dev.weft.internal.ownership;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.graph.ObjectGraph;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.Tag;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Spots, among one worker's rendezvous, an object that has gone to another process unseen, as one does that an event
 * carries and its receiver only stores. Such an object should change owner, or every later use would be a rendezvous.
 * That worker's thread owns it.
 */
@Isolated
public final class Migration {
    private static final int SLOTS = 256;
    private static final int VISITS_TO_MOVE = 3;
    private static final int MAX_OBJECTS = 64;

    /** Once so many objects of a class have moved, the next move at their first visit. */
    private static final int MOVES_TO_TRUST = 16;

    /** In place of a count of visits, for an object that is to stay with its owner. */
    private static final int SETTLED = -1;

    private final @Nullable Tracked[] objects = new Tracked[SLOTS];
    private final int[] visitors = new int[SLOTS];
    private final int[] visits = new int[SLOTS];

    /** By the hash code of a class, how many of its objects have moved lately and stayed. */
    private final int[] moves = new int[SLOTS];

    private int budget;

    /** Counts a rendezvous over an object of the locked process {@code owner}. Returns whether the visitor should take it. */
    @OutOfLine
    public boolean met(Tracked object, ProcessControlBlock owner, int visitor) {
        if (object instanceof LogicalProcess || object.weft$stamp() < 0) {
            return false;
        }
        int slot = System.identityHashCode(object) & (SLOTS - 1);
        int kind = object.getClass().hashCode() & (SLOTS - 1);
        if (objects[slot] != object) {
            objects[slot] = object;
            visitors[slot] = visitor;
            visits[slot] = 0;
        } else if (visits[slot] == SETTLED) {
            return false;
        } else if (visitors[slot] != visitor) {
            // One that several use, or that its last owner comes back for, is better left where it is.
            visits[slot] = SETTLED;
            moves[kind] /= 2;
            return false;
        }
        if (++visits[slot] < VISITS_TO_MOVE && (moves[kind] < MOVES_TO_TRUST || object instanceof Tag)) {
            return false;
        }
        budget = MAX_OBJECTS;
        boolean part = isPartOf(owner.process, object instanceof Tag tag ? tag.get() : object);
        visits[slot] = part ? SETTLED : 0;
        moves[kind] = part ? 0 : Math.min(2 * MOVES_TO_TRUST, moves[kind] + 1);
        return !part;
    }

    /** Whether final fields lead to the object. A visitor follows those with no rendezvous, so it may have come that way. */
    private boolean isPartOf(Object whole, @Nullable Object object) {
        for (Field field : ObjectGraph.fields(whole.getClass())) {
            Object part = ObjectGraph.valueOf(whole, field);
            if (part == object) {
                return true;
            } else if (part != null
                    && Modifier.isFinal(field.getModifiers())
                    && !(part instanceof LogicalProcess)
                    && --budget >= 0
                    && isPartOf(part, object)) {
                return true;
            }
        }
        return false;
    }
}
