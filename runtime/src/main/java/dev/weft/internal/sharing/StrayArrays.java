package dev.weft.internal.sharing;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.StoredClasses;
import dev.weft.internal.jdk.WovenClasses;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.Commons;
import dev.weft.internal.state.Initialisers;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Restores the rule of {@link ArrayAliases} after code that is not woven, such as a test, has had its hands on the model
 * between runs. Only classes that were woven at build time can have such a caller.
 */
public final class StrayArrays {
    private static boolean libraryCalled;

    private final Set<Object> held = Collections.newSetFromMap(new IdentityHashMap<>());

    private StrayArrays() {}

    /** Notes that a library which is not woven may have built part of the model. */
    public static void libraryCalled() {
        if (!libraryCalled) {
            libraryCalled = true;
        }
    }

    /** Called before each run, on the thread that starts it. */
    public static void find(Timeline timeline, boolean firstRun) {
        if (StoredClasses.present() && ((firstRun && libraryCalled) || hasUnwovenCaller())) {
            new StrayArrays().walk(timeline);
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

    private void walk(Timeline timeline) {
        List<@Nullable Object> roots = new ArrayList<>();
        for (ProcessDomain domain : timeline.processes) {
            roots.add(domain.process);
        }
        timeline.agenda.forEach(event -> roots.add(event.action));
        for (Class<?> type : StoredClasses.indexed()) {
            if (Initialisers.areSpent(type)) {
                ObjectGraph.forEachValue(
                        null, ObjectGraph.referenceFields(type, true), (field, value) -> roots.add(value));
            }
        }
        ObjectGraph.walk(roots.toArray(), this::countHolders);
    }

    private void countHolders(Object holder) {
        boolean guards = holder instanceof Tracked tracked && !(tracked.weft$owner() instanceof Commons);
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
