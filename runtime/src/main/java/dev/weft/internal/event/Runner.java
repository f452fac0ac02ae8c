package dev.weft.internal.event;

/** Whatever runs the current thread's event. */
public interface Runner extends Scheduler {
    Timeline timeline();

    Occurrence event();

    default ProcessDomain process() {
        return event().target;
    }

    void onCommit(Runnable effect);

    void stop();

    void done();
}
