package dev.weft.internal.event;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An event under {@code ties=fifo}. Events of one time run as from a heap keyed by priority and by a count of the calls that scheduled
 * them. Where a call was speculative that count is not known yet, so two such events are ordered as their parents are.
 */
class FifoEvent extends ScheduledEvent {
    /** The speculative execution that scheduled it, or null if the call was made for good and has a {@link #rank}. */
    private final @Nullable ExecutionRank parent;

    private final long rank;

    /**
     * A heap runs an event that outranks its parent of the same time before all that waited behind that parent. So such an event
     * is ordered under its anchor: the nearest of those ancestors that has a lower priority.
     */
    private final @Nullable FifoEvent anchor;

    FifoEvent(
            ScheduledEvent key,
            Runnable action,
            @Nullable ExecutionRank parent,
            long rank,
            @Nullable FifoEvent anchor) {
        super(key.time, key.depth, key.priority, key.sender, key.sequence, key.target, action);
        this.parent = parent;
        this.rank = rank;
        this.anchor = anchor;
    }

    /** Returns the anchor of an event that this one schedules. */
    final @Nullable FifoEvent anchorFor(double childTime, int childPriority) {
        FifoEvent found = childTime == time ? this : null;
        while (found != null && found.priority >= childPriority) {
            found = found.anchor;
        }
        return found;
    }

    /** The same for an event that is scheduled between runs, while this one is the next to run. */
    final @Nullable FifoEvent anchorBeside(double otherTime, int otherPriority) {
        return anchor == null ? null : anchor.anchorFor(otherTime, otherPriority);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    final int compareAtSameTime(ScheduledEvent other) {
        FifoEvent first = this;
        FifoEvent second = (FifoEvent) other;
        // An anchor runs before all that is ordered under it.
        int byLevel = 0;
        while (true) {
            if (first.anchor != second.anchor) {
                byLevel = first.level() - second.level();
                first = first.up(byLevel);
                second = second.up(-byLevel);
                while (first.anchor != second.anchor) {
                    first = first.up(1);
                    second = second.up(1);
                }
            }
            ExecutionRank ours = first.parent;
            ExecutionRank theirs = second.parent;
            if (first.priority != second.priority) {
                return second.priority - first.priority;
            } else if (ours == theirs) {
                int byCall = ours == null
                        ? Long.compare(first.rank, second.rank)
                        : Long.compare(first.sequence, second.sequence);
                return byCall != 0 ? byCall : byLevel;
            }
            FifoEvent ourParent = ours == null ? null : ours.unranked();
            FifoEvent theirParent = theirs == null ? null : theirs.unranked();
            if (ours == null || theirs == null || ourParent == null || theirParent == null) {
                return compareRanks(first, second, theirParent == null);
            }
            int order = ours.compareWithoutAncestors(ourParent, theirs, theirParent);
            if (order != 0) {
                return order;
            }
            first = ourParent;
            second = theirParent;
        }
    }

    /** One was found ranked. Ranks are given in order, so it is the earlier if the other is found unranked after that. */
    private static int compareRanks(FifoEvent first, FifoEvent second, boolean secondIsRanked) {
        if (!secondIsRanked) {
            return -1;
        }
        return first.parent != null && first.parent.unranked() != null
                ? 1
                : Long.compare(first.callRank(), second.callRank());
    }

    private long callRank() {
        return parent == null ? rank : parent.rank();
    }

    private int level() {
        int level = 0;
        for (FifoEvent at = anchor; at != null; at = at.anchor) {
            level++;
        }
        return level;
    }

    private FifoEvent up(int levels) {
        FifoEvent at = this;
        for (int left = levels; left > 0; left--) {
            at = Objects.requireNonNull(at.anchor);
        }
        return at;
    }

    @Override
    public final ScheduledEvent justBefore() {
        return new FifoEvent(this, () -> {}, parent, rank, anchor) {
            @Override
            public int step() {
                return -1;
            }
        };
    }
}
