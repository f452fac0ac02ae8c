package dev.weft.internal.timewarp.spi;

import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.state.Leases;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/** What a kernel has in place of a cluster. No process is elsewhere, so no event ever engages it. */
public enum NoRemoteNodes implements RemoteNodes, RemoteEventContext, NetworkPoller {
    INSTANCE;

    @Override
    public GvtAgreement agreement(GvtAgreement alone) {
        return alone;
    }

    @Override
    public NetworkPoller poller() {
        return this;
    }

    @Override
    public void executed(int events, int window, boolean urgent) {}

    @Override
    public void hurry() {}

    @Override
    public boolean poll() {
        return false;
    }

    @Override
    public IdleStrategy idler(IdleStrategy usual) {
        return usual;
    }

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
    public void conclude(@Nullable Effects effects) {}

    @Override
    public boolean sendsEffects() {
        return false;
    }

    @Override
    public void dispatch() {}
}
