package dev.weft.internal.event;

/** An action of Weft's own that runs one of the model's. What its fields refer to, arrays aside, goes where the event goes. */
public interface ActionWrapper extends Runnable {
    /** Returns the action that it runs. */
    Object action();
}
