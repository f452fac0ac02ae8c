package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.state.Leases;
import org.jspecify.annotations.Nullable;

/** What a kernel has in place of a cluster. No process is elsewhere, so no event ever engages it. */
public enum NoRemoteNodes implements RemoteNodes, RemoteEventContext {
    INSTANCE;

    @Override
    public boolean exchange(boolean urgent) {
        return false;
    }

    @Override
    public void roundClosed(ScheduledEvent earliest) {}

    @Override
    public boolean holds(ScheduledEvent event) {
        return false;
    }

    @Override
    public RemoteEventContext contextFor(RunningEventHandle handle) {
        return this;
    }

    @Override
    public @Nullable Leases leases() {
        return null;
    }

    @Override
    public boolean isElsewhere(int process) {
        return false;
    }

    @Override
    public ScheduledEvent post(ScheduledEvent event) {
        throw new IllegalStateException("there is no other node");
    }

    @Override
    public boolean cancel(ScheduledEvent event) {
        throw new IllegalStateException("there is no other node");
    }

    @Override
    public boolean misled() {
        return false;
    }

    @Override
    public boolean engaged() {
        return false;
    }

    @Override
    public boolean sendsEffects() {
        return false;
    }

    @Override
    public void conclude(@Nullable Effects effects) {}

    @Override
    public void release(boolean aborted) {}

    @Override
    public void dispatch() {}
}
