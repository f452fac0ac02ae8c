/** Undoes executions, sends the anti-messages for what they scheduled, and coasts forward. */
@NullMarked
package dev.weft.internal.timewarp.rollback;

import org.jspecify.annotations.NullMarked;
