package dev.weft.internal.flow;

import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** Tells the analysis what the barriers before each instruction will allow. By default there are none. */
public interface Grants {
    /** What is allowed on the instruction's first operand. */
    default Access after(AbstractInsnNode instruction) {
        return Access.NONE;
    }

    /** The fields of that operand that may be read, even if the whole may not, as bits of the implementer's choice. */
    default long fields(AbstractInsnNode instruction) {
        return 0;
    }

    /** The fields that are marked as written, on whatever object, in the same bits. */
    default long marks(AbstractInsnNode instruction) {
        return 0;
    }

    /** What is allowed on {@code this} from the start of a method that is no constructor. */
    default Access ofThis() {
        return Access.NONE;
    }

    /** What is allowed on whatever is loaded from a path. */
    default Access at(AccessPath path) {
        return Access.NONE;
    }

    default boolean isFinal(FieldInsnNode field) {
        return false;
    }

    /** Whether even an object that the method made may need barriers again once it has made a call. */
    default boolean endAtCalls() {
        return false;
    }
}
