package dev.weft.internal.history;

import dev.weft.internal.event.LockDomain;

/**
 * An execution's place in the history of a domain other than its event's own.
 *
 * @param previous the address of the execution before it there
 */
public record CrossStateLink(LockDomain domain, long previous) {}
