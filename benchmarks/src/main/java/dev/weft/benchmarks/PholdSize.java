package dev.weft.benchmarks;

import dev.weft.benchmarks.models.SsjPhold;
import dev.weft.benchmarks.models.TimedPhold;

/** A PHOLD: its processes, the events for each, the rounds of work in an event, and the end time. */
record PholdSize(int processes, int events, int work, double end) {
    static final PholdSize FINE = new PholdSize(1024, 16, 0, 900);
    static final PholdSize COARSE = new PholdSize(1024, 16, 1000, 90);
    static final PholdSize WIDE = new PholdSize(131_072, 1, 0, 45);

    PholdSize times(double scale) {
        return new PholdSize(processes, events, work, end * scale);
    }

    Model model() {
        return Model.of(TimedPhold.class, processes, events, work, end);
    }

    Jvm onSsj(String eventList) {
        return Model.of(SsjPhold.class, processes, events, work, end, eventList).unwoven("SSJ " + eventList);
    }
}
