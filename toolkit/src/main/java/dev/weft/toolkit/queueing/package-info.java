/**
 * Resources and stores that processes queue for, with their statistics.
 *
 * <p>A callback never runs within the call that lets it go ahead. It is an event of its own, on the process whose event made the
 * request, so hand-overs do not recurse. For a request from outside an event, that process is the owner of the resource or store.
 */
@NullMarked
package dev.weft.toolkit.queueing;

import org.jspecify.annotations.NullMarked;
