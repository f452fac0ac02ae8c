/**
 * Keeps woven classes and twins on disk for the next run. A hit runs in a cold JVM before the model starts, so this code
 * has no lambdas, streams or regular expressions, and calls none of the methods that the compiler gives a record.
 */
@NullMarked
package dev.weft.internal.agent.cache;

import org.jspecify.annotations.NullMarked;
