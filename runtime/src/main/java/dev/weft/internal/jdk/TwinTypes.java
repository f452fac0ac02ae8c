package dev.weft.internal.jdk;

import dev.weft.internal.types.ClassCache;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells which class of the JDK a twin stands for. */
public final class TwinTypes {
    private static final ClassCache NOT_TWINS = new ClassCache();

    private TwinTypes() {}

    /** Returns the JDK class that {@code type} is a twin of, or else {@code type}. */
    public static @Nullable Class<?> realType(@Nullable Class<?> type) {
        return type == null || NOT_TWINS.contains(type) ? type : real(type);
    }

    private static Class<?> real(Class<?> type) {
        if (!Kinds.isTwin(type)) {
            NOT_TWINS.add(type);
            return type;
        }
        Class<?> real = type;
        while (Kinds.isTwin(real)) {
            real = Objects.requireNonNull(real.getSuperclass());
        }
        return real.getSimpleName().equals(type.getSimpleName())
                        || type.getName().endsWith(real.getSimpleName())
                ? real
                : type;
    }

    /** Returns the name of the JDK class that a twin copies. Any other name is returned as it is. */
    public static String realName(String name) {
        if (!name.startsWith(Kinds.TWINS)) {
            return name;
        }
        // A family's own copy of another class is named Family_Class, or Family_package_Class.
        int copied = name.indexOf('_');
        String real = copied < 0
                ? name.substring(Kinds.TWINS.length())
                : name.substring(copied + 1).replace('_', '.');
        if (real.equals("Object") || real.equals("ThreadLocal")) {
            return "java.lang." + real;
        }
        return real.contains(".") ? real : (real.startsWith("Collectors") ? "java.util.stream." : "java.util.") + real;
    }
}
