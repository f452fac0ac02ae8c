package dev.weft.internal.monitor.html;

import dev.weft.internal.monitor.profile.ConflictSite;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names the fields behind a touch. A barrier knows only the object, so this reads the line in the class file. */
final class FieldNames {
    /** It lives with the instrumenter, which has a class file reader and is present wherever workers run. */
    private static final String READER = "dev.weft.internal.classes.LineFields";

    private FieldNames() {}

    /** Returns their full names with commas between, or null if none is found. */
    static @Nullable String of(@Nullable ConflictSite touch) {
        if (touch == null || touch.code == null || touch.object == null) {
            return null;
        }
        try {
            Object found = Class.forName(READER)
                    .getMethod("at", Class.class, int.class, Class.class)
                    .invoke(null, touch.code, touch.line, touch.object);
            return found instanceof List<?> names && !names.isEmpty()
                    ? String.join(", ", names.toArray(new String[0]))
                    : null;
        } catch (ReflectiveOperationException | LinkageError unreadable) {
            return null;
        }
    }
}
