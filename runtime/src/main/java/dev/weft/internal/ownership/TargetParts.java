package dev.weft.internal.ownership;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.graph.ObjectGraph;
import dev.weft.internal.jdk.CopiedClasses;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.ArrayFields;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.Tag;
import dev.weft.internal.state.WorkList;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds what makes up the target of an update: what its fields lead to, but not the elements of a collection. The workers must be paused. */
final class TargetParts {
    private TargetParts() {}

    /** Gives {@code taker} the parts that are shared, have no owner, or are the giver's. Null frees the giver's parts. */
    static void move(Tracked target, @Nullable Object giver, @Nullable LockDomain taker) {
        WorkList open = new WorkList(target instanceof Tag tag ? tag.get() : target);
        for (Object part = open.next(); part != null; part = open.next()) {
            Tracked tag = tagOf(part);
            Object owner = tag == null ? null : tag.weft$owner();
            boolean shared =
                    owner instanceof SharedReadOnlyOwner sharedOwner && sharedOwner != SharedReadOnlyOwner.PINNED;
            if (tag == null
                    || (tag.weft$stamp() >= 0 && (owner == giver || owner == null || (shared && taker != null)))) {
                if (tag != null) {
                    tag.weft$owner(taker);
                }
                follow(part, open);
            }
        }
    }

    /** An event may read a target's field with no lock, so the target must not be an array's only guard. */
    private static @Nullable Tracked tagOf(Object part) {
        if (part instanceof Tracked tracked) {
            return tracked;
        } else if (part.getClass().isArray()) {
            ArrayAliases.escapes(part, null);
            return SideTable.find(part);
        }
        return Kinds.of(part.getClass()) == Kind.HOLDER ? SideTable.intern(part, null, 0) : null;
    }

    private static void follow(Object part, WorkList open) {
        boolean inCollection = part instanceof Object[] || Kinds.isTwin(part.getClass());
        Consumer<@Nullable Object> reach = value -> {
            if (value != null && !(value instanceof LogicalProcess) && (!inCollection || isInner(value))) {
                open.reach(value);
            }
        };
        if (Kinds.of(part.getClass()) == Kind.WINDOW) {
            open.reach(CopiedClasses.behind(part));
        } else if (part instanceof Object[] elements) {
            Arrays.stream(elements).forEach(reach);
        } else {
            ObjectGraph.forEachValue(part, ObjectGraph.fields(part.getClass()), (field, value) -> reach.accept(value));
        }
        if (part instanceof Tracked tracked) {
            // These must get their tags even where reflection is refused.
            tracked.weft$arrays(new ArrayFields(open::reach));
        }
    }

    private static boolean isInner(Object value) {
        return value.getClass().isArray()
                || Kinds.isTwin(value.getClass())
                || Kinds.of(value.getClass()) == Kind.HOLDER;
    }
}
