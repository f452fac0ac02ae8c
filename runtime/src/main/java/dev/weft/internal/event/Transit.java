package dev.weft.internal.event;

/**
 * The owner of objects on their way from one process to another. The event that meets one takes it. Its history holds
 * just the events that handled these objects, so that taking them needs no rendezvous with the sender.
 */
public final class Transit extends Domain {
    public Transit(Timeline timeline) {
        super(timeline);
    }
}
