package dev.weft.internal.agent.cache;

import dev.weft.internal.weave.Woven;

/**
 * What weaving made of one class.
 *
 * @param input the checksum of the bytes that the JVM offered
 * @param facts how many facts were known when it was done. A weaver remembers what it has read, so it rests on them all.
 */
record CachedClass(String name, String input, boolean excluded, int facts, Woven woven) {}
