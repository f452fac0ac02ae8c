package dev.weft.internal.timewarp.spi;

/** What a part of one worker may ask of all workers. Any thread may call it. */
public interface PoolControl {
    void requestPause();

    /** Reports a fault outside any event. The state cannot be trusted after that. */
    void fail(Throwable cause);
}
