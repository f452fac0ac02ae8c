package dev.weft.internal.twin;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The table of grafts: classes that are never loaded, whose methods are copied into a twin.
 *
 * <p>In a graft's code, the type of a graft means its twin, and a JDK type means the real class. Its fields, native
 * methods and constructors only declare what the twin has, except that a field named {@code weft$...} is added. A
 * method replaces the JDK's method of the same signature, which stays callable if the graft declares it as native
 * {@code jdk$name}. Grafts use no lambdas, string concatenation or nested classes.
 *
 * <p>A private {@code writeReplace} applies to the exact twin class only. A model's subclass is written as itself,
 * by the twin's copy of {@code writeObject}: see {@code SerialDescriptors}.
 */
final class Grafts {
    static final String ADDED = "weft$";
    static final String WRAPPED = "jdk$";
    /** A graft method that takes the place of {@code Object.clone}. */
    static final String SHALLOW_COPY = "weft$shallowCopy";

    private static final String PACKAGE =
            Grafts.class.getPackageName().replace('.', '/').concat("/");
    static final String SUBSTITUTES = PACKAGE.concat("Substitutes");

    private static final Map<String, String> BY_TARGET = new HashMap<>();
    private static final Map<String, String> TARGETS = new HashMap<>();

    static {
        add("ArrayList", "ListGrafts$OfArrayList");
        add("LinkedList", "ListGrafts$OfLinkedList");
        add("Vector", "ListGrafts$OfVector");
        add("Stack", "ListGrafts$OfStack");
        add("Arrays$ArrayList", "ListGrafts$OfArray");
        add("ArrayDeque", "QueueGrafts$OfArrayDeque");
        add("PriorityQueue", "QueueGrafts$OfPriorityQueue");
        add("HashMap", "HashGrafts$OfHashMap");
        add("HashMap$Node", "HashGrafts$OfNode");
        add("LinkedHashMap", "HashGrafts$OfLinkedHashMap");
        add("HashSet", "HashGrafts$OfHashSet");
        add("LinkedHashSet", "HashGrafts$OfLinkedHashSet");
        add("TreeMap", "TreeGrafts$OfTreeMap");
        add("TreeMap$Entry", "TreeGrafts$OfEntry");
        add("TreeSet", "TreeGrafts$OfTreeSet");
        add("TreeMap$NavigableSubMap", "TreeGrafts$OfSubMap");
        add("TreeMap$DescendingSubMap", "TreeGrafts$OfDescendingSubMap");
        add("Hashtable", "MapGrafts$OfHashtable");
        add("IdentityHashMap", "MapGrafts$OfIdentityHashMap");
        add("AbstractMap$SimpleEntry", "MapGrafts$OfSimpleEntry");
        add("IntSummaryStatistics", "IntStatisticsGraft");
        add("LongSummaryStatistics", "LongStatisticsGraft");
        add("DoubleSummaryStatistics", "DoubleStatisticsGraft");
    }

    private Grafts() {}

    private static void add(String target, String graft) {
        BY_TARGET.put(Family.UTIL.concat(target), PACKAGE.concat(graft));
        TARGETS.put(PACKAGE.concat(graft), Family.UTIL.concat(target));
    }

    static boolean isGraft(String name) {
        return name.startsWith(PACKAGE);
    }

    static @Nullable String graftOf(String real) {
        return BY_TARGET.get(real);
    }

    static String targetOf(String graft) {
        String target = TARGETS.get(graft);
        if (target == null) {
            throw new IllegalStateException(graft + " is not a graft");
        }
        return target;
    }
}
