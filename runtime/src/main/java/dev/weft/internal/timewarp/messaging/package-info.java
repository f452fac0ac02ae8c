/** Carries events and anti-messages between workers. */
@NullMarked
package dev.weft.internal.timewarp.messaging;

import org.jspecify.annotations.NullMarked;
