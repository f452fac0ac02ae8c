package dev.weft.internal.event;

/**
 * The owner of arrays that an event registered before it was undone, if it was joint or its process had taken travelling objects. It is not known which domain has the array's earlier writes in its history, so nothing may touch it until those are committed or undone.
 */
public final class UnresolvedOwner {
    /** Cleared while the workers are paused. The arrays can then be claimed. */
    public boolean unsettled = true;

    /** Called when no history is left. Returns the owner to use from now on. */
    public UnresolvedOwner settle() {
        unsettled = false;
        return new UnresolvedOwner();
    }
}
