package dev.weft.internal.weave;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A woven class.
 *
 * @param twins the twins that must be defined before it
 * @param initialises whether it has a class initialiser
 * @param warnings what the modeller should be told
 * @param failure why its code has no barriers, so that nothing may run speculatively; null if all is well
 */
@SuppressWarnings("ArrayRecordComponent")
public record Woven(
        byte[] bytes,
        Set<String> twins,
        boolean initialises,
        List<String> warnings,
        @Nullable String failure) {}
