/** Event and Cross-State synchronisation: what happens when an event touches another process's object. */
@NullMarked
package dev.weft.internal.timewarp.rendezvous;

import org.jspecify.annotations.NullMarked;
