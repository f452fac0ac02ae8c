/** What each worker keeps of its executions until they are committed, and its fossil collection. */
@NullMarked
package dev.weft.internal.history;

import org.jspecify.annotations.NullMarked;
