package dev.weft.samples.traffic;

import org.jspecify.annotations.Nullable;

/** A part of one carriageway between two junctions. */
final class Stretch extends Road {
    private final Road next;

    Stretch(Driving driving, double km, Road next) {
        super(driving, km, 1);
        this.next = next;
    }

    @Override
    void handOn(@Nullable Car first) {
        next.schedule(0, () -> next.receive(first));
    }
}
