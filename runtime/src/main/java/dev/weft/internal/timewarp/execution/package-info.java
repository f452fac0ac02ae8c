/** Executes events speculatively on one worker. */
@NullMarked
package dev.weft.internal.timewarp.execution;

import org.jspecify.annotations.NullMarked;
