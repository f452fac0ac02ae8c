package dev.weft.internal.plan;

import dev.weft.internal.flow.AccessPath;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * One step of a {@link BarrierPlan}. A <em>key</em> numbers a place in the code. Its low bits pick the register of the
 * context in which the array that was last checked there is kept.
 */
public sealed interface Barrier {
    /**
     * Checks the owner of the instruction's first operand.
     *
     * @param fields if no event writes any of these, the owner does not matter; none stands for the whole object
     * @param array whether the field holds an array, so that this only goes for an owner that leaves no array without a tag
     */
    record ReadObject(List<String> fields, boolean array) implements Barrier {}

    /** Saves the instruction's first operand. */
    record WriteObject(boolean inLine) implements Barrier {}

    /** In a split loop, tests the owner of the receiver of a getter. */
    record AnticipateRead() implements Barrier {}

    /** Notes that events write this field, of whatever object. */
    record MarkField(String field) implements Barrier {}

    /** Before {@code iterator()}, for a loop that goes through the whole collection and looks inside its elements. */
    record PrefetchElements(int place) implements Barrier {}

    /** The same at the start of a twin's method that hands all of a collection to a function. */
    record PrefetchCollection(AccessPath collection, int place) implements Barrier {}

    /**
     * Before a loop that counts a variable up to a bound, brings the entries that it will look up in a hash table into the cache.
     *
     * @param loads the elements of arrays that it will use beside them
     */
    record LookAhead(int counter, Slice bound, Slice table, Slice key, List<Slice> loads) implements Barrier {}

    /** Judges the result of {@code iterator()}, which then only a loop's steps use. */
    record TakeIterator() implements Barrier {}

    /** Such a step, which needs no hook if the iterator is a twin's or an immutable list's. */
    record StepIterator() implements Barrier {}

    record ReadElement(int key) implements Barrier {}

    record WriteElement(int key) implements Barrier {}

    /**
     * Lets a doomed event be stopped.
     *
     * @param unlessTwin whether it stands before a call of an iterator's {@code next}, and a twin's iterator needs none
     */
    record Poll(boolean unlessTwin) implements Barrier {}

    /**
     * Calls the accessor's copy for loops, whose barriers have a branch profile of their own.
     *
     * @param bound false if that is only right for a receiver of the very class that the call names
     */
    record CallCopy(boolean bound) implements Barrier {}

    /** Before a loop, in place of the read barriers of an array that it keeps in a variable. */
    record ReadArray(int variable) implements Barrier {}

    /** Before a loop, in place of the write barriers of the elements from its counter up to its bound. */
    record WriteRange(int variable, int counter, AbstractInsnNode bound) implements Barrier {}

    /**
     * Before a loop, takes the slow path of a barrier that stays in it. That barrier then never fails, and the JIT compiler
     * moves it out. Like the other preparations this only touches what the running process owns, and is only a hint.
     */
    record PrepareObject(AccessPath path, String type) implements Barrier {}

    record PrepareArray(AccessPath path, int key, boolean writes) implements Barrier {}

    /**
     * Has the receiver prepare the arrays that an accessor uses.
     *
     * @param row the variable that holds the argument which selects a row, if the loop keeps it
     */
    record PrepareAccessor(AccessPath receiver, MethodInsnNode call, int row, int key) implements Barrier {}
}
