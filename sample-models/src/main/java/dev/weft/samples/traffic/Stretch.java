package dev.weft.samples.traffic;

import java.util.Collection;
import java.util.List;

/** A part of one carriageway between two junctions. */
final class Stretch extends Road {
    private final Road next;

    Stretch(Driving driving, double km, Road next) {
        super(driving, km, 1);
        this.next = next;
    }

    @Override
    void handOn(Collection<Car> platoon) {
        List<Car> arriving = List.copyOf(platoon);
        next.schedule(0, () -> next.receive(arriving));
    }
}
