package dev.weft.internal.jdk;

import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.types.ClassCache;
import dev.weft.internal.types.Internals;
import dev.weft.internal.types.WovenClasses;
import java.io.PrintStream;
import java.lang.reflect.Modifier;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.time.zone.ZoneRulesProvider;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** Tells the {@link Kind} of a class. What is not listed here is opaque. */
public final class Kinds {
    static final String TWINS = "dev.weft.twin.";

    private static final int TWIN_MARK = Modifier.PRIVATE | Modifier.PROTECTED;

    /** Names, and prefixes that end in a star. The first list that matches decides. */
    private static final List<String> OPAQUE = names("""
            java.util.LinkedHashMap java.time.format.DateTimeFormatterBuilder java.util.ImmutableCollections$Stable*""");

    /** What a prefix would otherwise take in, as with the encoder that is nested in a charset. */
    private static final List<Class<?>> OPAQUE_KINDS =
            List.of(CharsetEncoder.class, CharsetDecoder.class, Future.class, Lock.class, ZoneRulesProvider.class);

    private static final List<String> PLAIN = names("""
            java.lang.Object java.lang.String java.lang.Boolean java.lang.Character java.lang.Byte java.lang.Short
            java.lang.Integer java.lang.Long java.lang.Float java.lang.Double java.lang.Number java.lang.Record
            java.lang.Enum java.lang.StackTraceElement java.math.* java.time.* java.util.Locale java.util.UUID
            java.util.Currency java.util.HexFormat java.util.OptionalInt java.util.OptionalLong java.util.OptionalDouble
            java.util.regex.Pattern java.util.Comparators$* java.util.Collections$ReverseComparator*
            java.util.Collections$Empty* java.util.Collections$Unmodifiable* java.util.AbstractCollection
            java.util.AbstractSet java.util.AbstractQueue java.util.AbstractMap java.util.AbstractMap$1
            java.util.AbstractMap$2 java.util.EventObject java.util.stream.Collectors$CollectorImpl
            java.lang.String$CaseInsensitiveComparator java.util.logging.Level java.net.URI sun.nio.cs.UTF_*
            sun.nio.cs.US_ASCII sun.nio.cs.ISO_8859_1 java.util.Base64$Encoder java.util.Base64$Decoder
            java.util.regex.Matcher$ImmutableMatchResult java.nio.ByteOrder java.lang.System$Logger$Level""");

    private static final List<String> CONTAINERS = names("""
            java.util.ImmutableCollections$* java.util.Optional java.util.KeyValueHolder java.util.Collections$Singleton*
            java.util.Collections$CopiesList java.util.AbstractMap$SimpleImmutableEntry
            jdk.internal.util.NullableKeyValueHolder""");

    private static final List<String> READABLE = names("""
            java.util.ArrayList* java.util.LinkedList java.util.ArrayDeque java.util.PriorityQueue java.util.HashMap*
            java.util.TreeMap* java.util.HashSet java.util.LinkedHashSet java.util.TreeSet java.util.Arrays$ArrayList
            java.util.LinkedHashMap$* java.util.Collections$Checked*
            java.util.Collections$SetFromMap java.util.concurrent.ConcurrentHashMap* java.util.Properties
            java.util.concurrent.CopyOnWriteArray* java.util.IntSummaryStatistics java.util.LongSummaryStatistics
            java.util.DoubleSummaryStatistics java.util.AbstractMap$SimpleEntry java.lang.Class
            java.util.logging.Logger
            sun.reflect.generics.reflectiveObjects.*""");

    private static final List<String> TEMPORARY = names("""
            java.util.stream.* java.util.regex.Matcher java.util.StringJoiner java.util.StringTokenizer
            java.util.Formatter java.lang.StringBuffer java.io.StringWriter java.text.DecimalFormat*
            java.text.SimpleDateFormat java.text.MessageFormat java.util.Date java.util.zip.CRC32*
            java.util.zip.Adler32 java.nio.HeapByteBuffer""");

    /** The classes whose lambdas only call what they were given. */
    private static final List<String> COMBINATORS = names("""
            java.util.function.* java.util.Comparator java.util.Map java.util.regex.Pattern
            java.time.* java.util.stream.* java.util.Collections java.util.Spliterator java.util.PrimitiveIterator""");

    private static final Class<?> SHORT_LIST = List.of(1).getClass();
    private static final Class<?> LONG_LIST = List.of(1, 2, 3).getClass();
    private static final Class<?> LIST_ITERATOR = List.of(1).iterator().getClass();

    private static final @Nullable RecentKind[] RECENT = new RecentKind[4096];
    private static final ClassCache KNOWN_WOVEN = new ClassCache();

    private static final ClassValue<Kind> KINDS = new ClassValue<>() {
        @Override
        protected Kind computeValue(Class<?> type) {
            return classify(type);
        }
    };

    /** The classes that have had lambdas made around code with no barriers. */
    private static final Set<String> DISTRUSTED = ConcurrentHashMap.newKeySet();

    private Kinds() {}

    /** Makes those lambdas of a class opaque that have not been judged yet. */
    public static void distrustLambdasOf(Class<?> host) {
        DISTRUSTED.add(host.getName());
    }

    /** A quick, one-sided test for a plain class that looks inside no argument unseen: woven, or a simple value. */
    public static boolean knownWoven(Class<?> type) {
        return hasTwinMark(type) || KNOWN_WOVEN.contains(type);
    }

    /** Whether the class has the flags that weaving gives a twin. The JIT compiler folds this for a known class. */
    public static boolean hasTwinMark(Class<?> type) {
        return (type.getModifiers() & TWIN_MARK) == TWIN_MARK;
    }

    /** A quick, one-sided test for the commonest {@link Kind#CONTAINER}, which models read in their inner loops. */
    public static boolean isImmutableList(Class<?> type) {
        return type == LONG_LIST || type == SHORT_LIST;
    }

    /** Whether the JVM chooses anew in each run in which order this immutable set gives its elements. */
    public static boolean hasSaltedOrder(Set<?> set) {
        return set.size() > 1 && set.getClass().getName().startsWith("java.util.ImmutableCollections$");
    }

    public static boolean isImmutableListIterator(Class<?> type) {
        return type == LIST_ITERATOR;
    }

    /** A class in the slot of its hash code, which the first keeps. Only those that outlive this class get one. */
    private record RecentKind(Class<?> type, Kind kind) {}

    public static Kind of(Class<?> type) {
        RecentKind recent = RECENT[type.hashCode() & (RECENT.length - 1)];
        return recent != null && recent.type == type ? recent.kind : lookUp(type);
    }

    @OutOfLine
    private static Kind lookUp(Class<?> type) {
        Kind kind = KINDS.get(type);
        if (kind == Kind.PLAIN && (!WovenClasses.isJdk(type) || isSimple(type))) {
            KNOWN_WOVEN.add(type);
        }
        int slot = type.hashCode() & (RECENT.length - 1);
        if (RECENT[slot] == null
                && (WovenClasses.isJdk(type) || type.getClassLoader() == Kinds.class.getClassLoader())) {
            RECENT[slot] = new RecentKind(type, kind);
        }
        return kind;
    }

    private static boolean isSimple(Class<?> type) {
        return type == String.class
                || type == Character.class
                || type == Boolean.class
                || type.getSuperclass() == Number.class
                || (type.isEnum() && !Comparator.class.isAssignableFrom(type));
    }

    /** Whether any class is a {@link Kind#WINDOW}. */
    public static boolean hasWindows() {
        return Internals.areOpen();
    }

    public static boolean isTwin(Class<?> type) {
        return type.getName().startsWith(TWINS);
    }

    /** Whether this is a class or lambda of the model or of one of its libraries. */
    public static boolean isModels(Class<?> type) {
        return WovenClasses.contains(type.isHidden() ? type.getNestHost() : type);
    }

    /** Whether this is a JDK function that calls whatever it was built around. */
    public static boolean isCombinator(Class<?> type) {
        String name = type.getName();
        return WovenClasses.isJdk(type)
                && (type.isHidden()
                        ? matches(COMBINATORS, type.getNestHost())
                        : name.equals("java.util.Collections$ReverseComparator2")
                                || name.equals("java.util.Comparators$NullComparator")
                                || name.equals("java.util.stream.Collectors$CollectorImpl"));
    }

    private static Kind classify(Class<?> type) {
        if (type.isArray()) {
            return Kind.ARRAY;
        } else if (isTwin(type) || WovenClasses.isWefts(type)) {
            // What stands in for the console is no safer than the console.
            return PrintStream.class.isAssignableFrom(type) ? Kind.OPAQUE : Kind.PLAIN;
        } else if (type.isHidden()) {
            Class<?> host = type.getNestHost();
            boolean known = (WovenClasses.contains(host) && !DISTRUSTED.contains(host.getName()))
                    || isTwin(host)
                    || matches(COMBINATORS, host);
            return known && type.getName().contains("$$Lambda") ? Kind.PLAIN : Kind.OPAQUE;
        } else if (WovenClasses.contains(type)) {
            return classifyByAncestor(Objects.requireNonNull(type.getSuperclass()));
        }
        return WovenClasses.isJdk(type) ? classifyJdk(type) : Kind.OPAQUE;
    }

    /** A woven class is as safe as the code that it inherits. */
    private static Kind classifyByAncestor(Class<?> parent) {
        if (Throwable.class.isAssignableFrom(parent)) {
            return Kind.READABLE;
        }
        return of(parent) == Kind.PLAIN ? Kind.PLAIN : Kind.OPAQUE;
    }

    private static Kind classifyJdk(Class<?> type) {
        for (Class<?> opaque : OPAQUE_KINDS) {
            if (opaque.isAssignableFrom(type)) {
                return Kind.OPAQUE;
            }
        }
        String name = type.getName();
        Kind copied = CopiedClasses.kindOf(type);
        if (copied != null) {
            return copied;
        } else if (Enum.class.isAssignableFrom(type)
                || name.startsWith("java.util.Collections$Empty")
                || isSink(type)) {
            return Kind.PLAIN;
        } else if (Iterator.class.isAssignableFrom(type)
                || Spliterator.class.isAssignableFrom(type)
                || java.util.Enumeration.class.isAssignableFrom(type)) {
            return name.startsWith("java.util.") && type != java.util.Scanner.class ? cursor(type) : Kind.OPAQUE;
        } else if (Snapshots.covers(type)) {
            return Kind.HOLDER;
        } else if (name.startsWith("java.util.EnumMap$")) {
            return Kind.VIEW;
        } else if (matches(OPAQUE, type)) {
            return Kind.OPAQUE;
        } else if (matches(PLAIN, type)) {
            return Kind.PLAIN;
        } else if (matches(CONTAINERS, type)) {
            return Kind.CONTAINER;
        } else if (matches(READABLE, type) || Throwable.class.isAssignableFrom(type)) {
            return Kind.READABLE;
        }
        return matches(TEMPORARY, type) ? Kind.TEMPORARY : Kind.OPAQUE;
    }

    /**
     * A stream makes its sinks when it is consumed, and hands them to woven spliterators. An event only gets that far
     * with a stream, or a stream's iterator, that it has made.
     */
    private static boolean isSink(Class<?> type) {
        for (Class<?> implemented : type.getInterfaces()) {
            if (isSink(implemented)) {
                return true;
            }
        }
        Class<?> parent = type.getSuperclass();
        return type.getName().equals("java.util.stream.Sink") || (parent != null && isSink(parent));
    }

    /** Those that cannot change a collection are temporaries. */
    private static Kind cursor(Class<?> type) {
        String name = type.getName();
        boolean selfContained = type == java.util.StringTokenizer.class
                || name.startsWith("java.util.stream.")
                || (name.startsWith("java.util.Spliterators$") && name.endsWith("Adapter"));
        return selfContained ? Kind.TEMPORARY : Kind.CURSOR;
    }

    private static boolean matches(List<String> patterns, Class<?> type) {
        String name = type.getName();
        for (String pattern : patterns) {
            if (pattern.endsWith("*")
                    ? name.regionMatches(0, pattern, 0, pattern.length() - 1)
                    : name.equals(pattern)) {
                return true;
            }
        }
        return false;
    }

    private static List<String> names(String text) {
        return List.of(text.replace('\n', ' ').split(" "));
    }
}
