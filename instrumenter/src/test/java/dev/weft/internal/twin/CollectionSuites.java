package dev.weft.internal.twin;

import static com.google.common.collect.testing.features.CollectionFeature.ALLOWS_NULL_VALUES;
import static com.google.common.collect.testing.features.CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;
import static com.google.common.collect.testing.features.CollectionFeature.SUPPORTS_ITERATOR_REMOVE;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.features.SetFeature;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.function.Function;
import java.util.stream.Stream;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;

/** Guava's collection suites, on whichever classes stand in for the JDK's. */
public final class CollectionSuites {
    private final Function<Class<?>, Class<?>> twinOf;

    /** Takes the function from a real class to the class under test. */
    public CollectionSuites(Function<Class<?>, Class<?>> twinOf) {
        this.twinOf = twinOf;
    }

    /** Returns one test a suite, because reporting tens of thousands of cases takes longer than running them. */
    public Stream<DynamicTest> tests() {
        return suites().stream().map(suite -> DynamicTest.dynamicTest(suite.getName(), () -> run(suite)));
    }

    /** Returns a suite for each collection. IdentityHashMap breaks the Map contract on purpose, and has none. */
    public List<TestSuite> suites() {
        Feature<?> nullKeys = MapFeature.ALLOWS_NULL_KEYS;
        Feature<?> nullValues = MapFeature.ALLOWS_NULL_VALUES;
        Feature<?> nullQueries = MapFeature.ALLOWS_ANY_NULL_QUERIES;
        Feature<?> failFast = MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION;
        return List.of(
                list(ArrayList.class),
                list(LinkedList.class),
                list(Vector.class),
                list(Stack.class),
                queue(ArrayDeque.class, KNOWN_ORDER),
                queue(LinkedList.class, KNOWN_ORDER, ALLOWS_NULL_VALUES),
                queue(PriorityQueue.class),
                set(HashSet.class),
                set(LinkedHashSet.class, KNOWN_ORDER),
                treeSet(),
                map(HashMap.class, nullKeys, nullValues, nullQueries, failFast),
                map(LinkedHashMap.class, nullKeys, nullValues, nullQueries, failFast, KNOWN_ORDER),
                hashtable(),
                treeMap());
    }

    private static List<TestFailure> failuresOf(TestSuite suite) {
        TestResult result = new TestResult();
        suite.run(result);
        List<TestFailure> failures = Collections.list(result.errors());
        failures.addAll(Collections.list(result.failures()));
        return failures;
    }

    private static void run(TestSuite suite) {
        List<TestFailure> failures = failuresOf(suite);
        if (suite.getName().startsWith("PriorityQueue")) {
            // Only a redirected call site reaches the twin's copy of this final method.
            failures.removeIf(failure -> failure.failedTest().toString().startsWith("testSpliterator"));
        }
        if (suite.getName().equals("Hashtable")) {
            // The JDK's own Hashtable departs from the contract in a few cases.
            for (TestFailure real : failuresOf(new CollectionSuites(Function.identity()).hashtable())) {
                failures.removeIf(failure ->
                        failure.failedTest().toString().equals(real.failedTest().toString()));
            }
        }
        if (!failures.isEmpty()) {
            TestFailure first = failures.get(0);
            throw new AssertionError(
                    failures.size() + " of " + suite.countTestCases() + " failed, first " + first.failedTest(),
                    first.thrownException());
        }
    }

    private TestSuite list(Class<?> real) {
        return ListTestSuiteBuilder.using(new TestStringListGenerator() {
                    @Override
                    protected List<String> create(String[] elements) {
                        return filled(real, elements);
                    }
                })
                .named(real.getSimpleName())
                .withFeatures(ListFeature.GENERAL_PURPOSE, SERIALIZABLE, ALLOWS_NULL_VALUES, CollectionSize.ANY)
                .withFeatures(FAILS_FAST_ON_CONCURRENT_MODIFICATION)
                .createTestSuite();
    }

    private TestSuite queue(Class<?> real, Feature<?>... features) {
        return QueueTestSuiteBuilder.using(new TestStringQueueGenerator() {
                    @Override
                    protected Queue<String> create(String[] elements) {
                        return filled(real, elements);
                    }
                })
                .named(real.getSimpleName() + " as a queue")
                .withFeatures(CollectionFeature.GENERAL_PURPOSE, CollectionSize.ANY)
                .withFeatures(features)
                .createTestSuite();
    }

    private TestSuite set(Class<?> real, Feature<?>... features) {
        return SetTestSuiteBuilder.using(new TestStringSetGenerator() {
                    @Override
                    protected Set<String> create(String[] elements) {
                        return filled(real, elements);
                    }
                })
                .named(real.getSimpleName())
                .withFeatures(SetFeature.GENERAL_PURPOSE, SERIALIZABLE, ALLOWS_NULL_VALUES, CollectionSize.ANY)
                .withFeatures(FAILS_FAST_ON_CONCURRENT_MODIFICATION)
                .withFeatures(features)
                .createTestSuite();
    }

    private TestSuite treeSet() {
        return NavigableSetTestSuiteBuilder.using(new TestStringSortedSetGenerator() {
                    @Override
                    protected SortedSet<String> create(String[] elements) {
                        return filled(TreeSet.class, elements);
                    }
                })
                .named("TreeSet")
                .withFeatures(SetFeature.GENERAL_PURPOSE, SERIALIZABLE, KNOWN_ORDER, CollectionSize.ANY)
                .withFeatures(FAILS_FAST_ON_CONCURRENT_MODIFICATION)
                .createTestSuite();
    }

    private TestSuite map(Class<?> real, Feature<?>... features) {
        return MapTestSuiteBuilder.using(new TestStringMapGenerator() {
                    @Override
                    protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                        return filled(real, entries);
                    }
                })
                .named(real.getSimpleName())
                .withFeatures(MapFeature.GENERAL_PURPOSE, SUPPORTS_ITERATOR_REMOVE, SERIALIZABLE, CollectionSize.ANY)
                .withFeatures(features)
                .createTestSuite();
    }

    private TestSuite hashtable() {
        return map(Hashtable.class, MapFeature.RESTRICTS_KEYS, MapFeature.RESTRICTS_VALUES);
    }

    private TestSuite treeMap() {
        return NavigableMapTestSuiteBuilder.using(new TestStringSortedMapGenerator() {
                    @Override
                    protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
                        return filled(TreeMap.class, entries);
                    }
                })
                .named("TreeMap")
                .withFeatures(MapFeature.GENERAL_PURPOSE, SUPPORTS_ITERATOR_REMOVE, SERIALIZABLE, CollectionSize.ANY)
                .withFeatures(
                        MapFeature.ALLOWS_NULL_VALUES, MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION, KNOWN_ORDER)
                .createTestSuite();
    }

    private <C extends Collection<String>> C filled(Class<?> real, String[] elements) {
        C collection = TwinLoader.construct(twinOf.apply(real));
        collection.addAll(Arrays.asList(elements));
        return collection;
    }

    private <M extends Map<String, String>> M filled(Class<?> real, Map.Entry<String, String>[] entries) {
        M map = TwinLoader.construct(twinOf.apply(real));
        for (Map.Entry<String, String> entry : entries) {
            map.put(entry.getKey(), entry.getValue());
        }
        return map;
    }
}
