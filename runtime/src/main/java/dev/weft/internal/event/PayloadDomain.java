package dev.weft.internal.event;

/**
 * The owner of objects on their way from one process to another. The event that meets one takes it, or sends it on. Its history holds
 * just the events that handled these objects, so that taking them needs no rendezvous with the sender.
 */
public final class PayloadDomain extends LockDomain {
    /** Whether events have met it out of order, perhaps for different objects. Nothing is then left in it for another hop. */
    public boolean contended;

    public PayloadDomain(SimulationState simulation) {
        super(simulation);
    }
}
