package dev.weft.internal.jdk;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Knows the loggers of the JDK, SLF4J, Logback and Log4j 2. Those libraries are not woven, and Weft does not link against them. */
public final class Loggers {
    private static final List<String> PACKAGES =
            List.of("java.util.logging.", "org.slf4j.", "ch.qos.logback.", "org.apache.logging.", "sun.util.logging.");

    /** The loggers that decide by a level alone. */
    private static final Set<String> UNFILTERED = Set.of(
            "java.util.logging.Logger",
            "java.util.logging.LogManager$RootLogger",
            "sun.util.logging.internal.LoggingProviderImpl$JULWrapper",
            "jdk.internal.logger.SimpleConsoleLogger",
            "org.slf4j.helpers.NOPLogger",
            "org.slf4j.simple.SimpleLogger",
            "org.slf4j.impl.SimpleLogger",
            "org.slf4j.jul.JDK14LoggerAdapter",
            "org.slf4j.impl.JDK14LoggerAdapter",
            "org.apache.logging.log4j.simple.SimpleLogger");

    private static final ClassValue<Predicate<Object>> TESTS = new ClassValue<>() {
        @Override
        protected Predicate<Object> computeValue(Class<?> type) {
            try {
                return testOf(type);
            } catch (ReflectiveOperationException | RuntimeException anotherVersion) {
                return logger -> false;
            }
        }
    };

    private static volatile boolean extended;

    private Loggers() {}

    /** Says that the model has a handler, appender, layout or filter of its own. */
    public static void modelExtendsOne() {
        if (!extended) {
            extended = true;
        }
    }

    /** Whether the model's code may be shown a line's arguments. */
    public static boolean areExtended() {
        return extended;
    }

    /** Whether a class is part of a logging library, or extends such a class. */
    public static boolean isPartOfOne(Class<?> type) {
        for (String name : PACKAGES) {
            if (type.getName().startsWith(name)) {
                return true;
            }
        }
        return type.getSuperclass() != null && isPartOfOne(type.getSuperclass());
    }

    /** Whether asking this logger if a level is enabled has no effect, has one answer on all threads, and decides for every line. */
    public static boolean decidesByLevel(Object logger) {
        return TESTS.get(logger.getClass()).test(logger);
    }

    private static Predicate<Object> testOf(Class<?> type) throws ReflectiveOperationException {
        switch (type.getName()) {
            case "ch.qos.logback.classic.Logger" -> {
                List<Method> path = path(type, "getLoggerContext", "getTurboFilterList");
                return logger -> follow(logger, path) instanceof List<?> filters && filters.isEmpty();
            }
            case "org.apache.logging.log4j.core.Logger" -> {
                List<Method> path = path(type, "getContext", "getConfiguration", "getFilter");
                return logger -> follow(logger, path) == null;
            }
            case "org.apache.logging.slf4j.Log4jLogger" -> {
                Field wrapped = type.getDeclaredField("logger");
                wrapped.setAccessible(true);
                return logger -> wrapsSuchALogger(logger, wrapped);
            }
            default -> {
                boolean unfiltered = UNFILTERED.contains(type.getName());
                return logger -> unfiltered;
            }
        }
    }

    private static List<Method> path(Class<?> start, String... getters) throws NoSuchMethodException {
        List<Method> path = new ArrayList<>();
        Class<?> type = start;
        for (String getter : getters) {
            path.add(type.getMethod(getter));
            type = path.get(path.size() - 1).getReturnType();
        }
        return path;
    }

    /** Returns the start itself if the path cannot be followed. */
    private static @Nullable Object follow(Object start, List<Method> path) {
        Object at = start;
        try {
            for (Method getter : path) {
                at = getter.invoke(at);
            }
            return at;
        } catch (ReflectiveOperationException refused) {
            return start;
        }
    }

    private static boolean wrapsSuchALogger(Object adapter, Field wrapped) {
        try {
            return decidesByLevel(wrapped.get(adapter));
        } catch (IllegalAccessException refused) {
            return false;
        }
    }
}
