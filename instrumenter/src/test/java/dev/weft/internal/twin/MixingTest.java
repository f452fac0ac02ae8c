package dev.weft.internal.twin;

import static java.lang.invoke.MethodType.methodType;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.reflect.TypeToken;
import java.time.DayOfWeek;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.Spliterator;
import java.util.Stack;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.Opcodes;

/** Twins among real collections, and under a model's subclasses. */
class MixingTest {
    private static final TwinLoader LOADER = new TwinLoader();

    public static class Recent extends LinkedHashMap<String, Integer> {
        public Recent() {
            super(4, 0.75f, true);
        }

        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Integer> eldest) {
            return size() > 2;
        }
    }

    public static class Counting extends AbstractList<Integer> {
        private int size = 5;

        @Override
        public Integer get(int index) {
            return index;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        protected void removeRange(int from, int to) {
            size -= to - from;
            modCount++;
        }
    }

    public static class Peeking extends Stack<String> {
        @Override
        public String toString() {
            return elementData[0] + " of " + elementCount;
        }
    }

    @ParameterizedTest
    @MethodSource("dev.weft.internal.twin.SerializationTest#collections")
    void eachIsBuiltFromAndAddedToTheOther(Class<?> type) throws Exception {
        Object real = TwinLoader.construct(type);
        Object twin = LOADER.make(type);
        for (int value : new int[] {5, 3, 90, 1, 17}) {
            DifferentialTest.add(real, value);
            DifferentialTest.add(twin, value);
        }
        assertThat(twin.equals(real)).isEqualTo(real.equals(twin));
        Class<?> kind = real instanceof Map ? Map.class : Collection.class;
        for (Class<?> into : List.of(type, LOADER.twinOf(type))) {
            for (Object from : List.of(real, twin)) {
                Object added = TwinLoader.construct(into);
                Object expected = TwinLoader.construct(type);
                kind.getMethod(kind == Map.class ? "putAll" : "addAll", kind).invoke(added, from);
                kind.getMethod(kind == Map.class ? "putAll" : "addAll", kind).invoke(expected, real);
                assertThat(added).hasToString(expected.toString());
                assertThat(added.equals(from)).isEqualTo(expected.equals(real));
                if (type != Stack.class) {
                    assertThat(TwinLoader.<Object>construct(into, kind, from))
                            .hasToString(TwinLoader.construct(type, kind, real).toString());
                }
            }
        }
    }

    @Test
    void aQueueTakesTheComparatorOfARealQueueOrATwin() {
        Comparator<Integer> order = Collections.reverseOrder();
        for (Class<?> from : List.of(PriorityQueue.class, LOADER.twinOf(PriorityQueue.class))) {
            PriorityQueue<Integer> source = TwinLoader.construct(from, Comparator.class, order);
            source.addAll(List.of(1, 3, 2));
            for (Class<?> into : List.of(PriorityQueue.class, LOADER.twinOf(PriorityQueue.class))) {
                for (Class<?> parameter : List.of(Collection.class, PriorityQueue.class)) {
                    PriorityQueue<Integer> copy = TwinLoader.construct(into, parameter, source);
                    assertThat(copy.comparator()).isSameAs(order);
                    assertThat(List.of(copy.poll(), copy.poll(), copy.poll())).containsExactly(3, 2, 1);
                }
            }
        }
    }

    @Test
    void theRedirectedSpliteratorSeesAnyCollection() {
        PriorityQueue<Integer> twin = LOADER.make(PriorityQueue.class, Collection.class, List.of(2, 1));
        for (Collection<Integer> source : List.of(twin, new TreeSet<>(twin))) {
            Spliterator<Integer> spliterator = LOADER.call(
                    Opcodes.INVOKEINTERFACE, Collection.class, "spliterator", methodType(Spliterator.class), source);
            assertThat(StreamSupport.stream(spliterator, false)).containsExactly(1, 2);
        }
        assertThat(twin.parallelStream()).containsExactly(1, 2);
    }

    @Test
    void aRealIdentityMapSeesATwinsEntriesThroughTheRedirect() {
        Map<String, String> real = new IdentityHashMap<>(Map.of("a", "b"));
        for (String value : List.of("b", "c")) {
            Object twin = LOADER.make(IdentityHashMap.class, Map.class, Map.of("a", value));
            boolean equal = LOADER.call(
                    Opcodes.INVOKEINTERFACE, Map.class, "equals", methodType(boolean.class, Object.class), real, twin);
            assertThat(equal).isEqualTo(value.equals("b"));
        }
    }

    @Test
    void enumKeysAreOrderedAsTheirNames() {
        Set<DayOfWeek> days = LOADER.make(HashSet.class, Collection.class, List.of(DayOfWeek.values()));
        assertThat(days)
                .hasToString(new HashSet<>(
                                Stream.of(DayOfWeek.values()).map(Enum::name).toList())
                        .toString());
    }

    @Test
    void subclassesOverrideHooksAndSeeProtectedFields() {
        Map<String, Integer> recent = TwinLoader.construct(LOADER.rebase(Recent.class));
        recent.put("a", 1);
        recent.put("b", 2);
        recent.get("a");
        recent.put("c", 3);
        assertThat(recent).hasToString("{a=1, c=3}");
        assertThat(((HashMap<?, ?>) recent).clone()).hasSameClassAs(recent).hasToString("{a=1, c=3}");
        assertThat(TypeToken.of(recent.getClass()).getSupertype(Map.class))
                .isEqualTo(new TypeToken<Map<String, Integer>>() {});

        List<Integer> counting = TwinLoader.construct(LOADER.rebase(Counting.class));
        Iterator<Integer> stale = counting.iterator();
        counting.subList(1, 3).clear();
        assertThat(counting).containsExactly(0, 1, 2);
        assertThat(stale).matches(TwinLoader::isTwin);
        assertThatThrownBy(stale::next).isInstanceOf(ConcurrentModificationException.class);

        Stack<String> peeking = TwinLoader.construct(LOADER.rebase(Peeking.class));
        peeking.addAll(new ArrayList<>(List.of("x", "y")));
        assertThat(peeking).hasToString("x of 2");
    }
}
