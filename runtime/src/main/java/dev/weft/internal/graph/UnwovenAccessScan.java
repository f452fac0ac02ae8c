package dev.weft.internal.graph;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.Initialisers;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.types.StoredClasses;
import dev.weft.internal.types.WovenClasses;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Looks over a model that code which is not woven, such as a test, has had its hands on between runs. It restores the rule
 * of {@link ArrayAliases}, and finds JDK functions that may hide such code. Only stored classes can have such a caller.
 */
public final class UnwovenAccessScan {
    private static final Set<Object> VOUCHED_FOR =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private static boolean libraryCalled;

    private final Set<Object> held = Collections.newSetFromMap(new IdentityHashMap<>());

    private final boolean firstRun;

    private UnwovenAccessScan(boolean firstRun) {
        this.firstRun = firstRun;
    }

    /** Notes a JDK function that woven code built outside an event. */
    public static void vouchFor(Object function) {
        if (Kinds.isCombinator(function.getClass())) {
            VOUCHED_FOR.add(function);
        }
    }

    /** Notes that a library which is not woven may have built part of the model. */
    public static void libraryCalled() {
        if (!libraryCalled) {
            libraryCalled = true;
        }
    }

    /** Called before each run, on the thread that starts it. */
    public static void find(SimulationState simulation, boolean firstRun) {
        if (StoredClasses.present() && ((firstRun && libraryCalled) || hasUnwovenCaller())) {
            new UnwovenAccessScan(firstRun).walk(simulation);
        }
    }

    /** A launcher or a test framework reaches the model by reflection, and does not count. */
    private static boolean hasUnwovenCaller() {
        List<StackFrame> frames = StackWalker.getInstance(
                        Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_REFLECT_FRAMES))
                .walk(stack -> stack.toList());
        boolean callsModel = false;
        for (StackFrame frame : frames) {
            Class<?> type = frame.getDeclaringClass();
            boolean known = WovenClasses.isWefts(type) || WovenClasses.contains(type);
            if (callsModel && !known && !WovenClasses.isJdk(type)) {
                return true;
            }
            callsModel = known;
        }
        return false;
    }

    private void walk(SimulationState simulation) {
        List<@Nullable Object> roots = new ArrayList<>();
        for (ProcessControlBlock domain : simulation.processes) {
            roots.add(domain.process);
        }
        simulation.pendingEvents.forEach(event -> roots.add(event.action));
        for (Class<?> type : StoredClasses.indexed()) {
            if (Initialisers.areSpent(type)) {
                ObjectGraph.forEachValue(
                        null, ObjectGraph.referenceFields(type, true), (field, value) -> roots.add(value));
            }
        }
        ObjectGraph.walk(roots.toArray(), object -> {
            countHolders(object);
            judgeFunction(object);
        });
    }

    /** After the first run there is no telling such a function from one that an event built. */
    private void judgeFunction(Object object) {
        Class<?> type = object.getClass();
        if (firstRun
                && Kinds.isCombinator(type)
                && type.getDeclaredFields().length > 0
                && !VOUCHED_FOR.contains(object)) {
            WovenClasses.fail("code that is not woven gave the model a function made by "
                    + type.getNestHost().getName() + ", which may call more such code");
        }
    }

    private void countHolders(Object holder) {
        boolean guards = holder instanceof Tracked tracked && !(tracked.weft$owner() instanceof SharedReadOnlyOwner);
        ObjectGraph.forEachValue(
                holder,
                ObjectGraph.fields(holder.getClass()),
                (field, value) -> count(value, guards && field.getType().isArray()));
        Class<?> rowType = holder.getClass().getComponentType();
        Contents.forEach(holder, element -> count(element, element != null && element.getClass() == rowType));
    }

    private void count(@Nullable Object value, boolean guarded) {
        if (value != null && value.getClass().isArray() && !(guarded && held.add(value))) {
            ArrayAliases.escapes(value, null);
        }
    }
}
