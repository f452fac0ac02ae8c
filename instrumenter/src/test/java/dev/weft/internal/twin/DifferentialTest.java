package dev.weft.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.Spliterator;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls random public methods of a real collection and its twin, and of the views and iterators they return. */
class DifferentialTest {
    private static final TwinLoader LOADER = new TwinLoader();
    /** Multiples of 64 collide, so that hash bins become trees. */
    private static final Integer[] VALUES =
            IntStream.range(0, 120).mapToObj(i -> i < 60 ? i : 64 * i).toArray(Integer[]::new);

    private static final Set<String> SKIPPED =
            Set.of("parallelStream", "ensureCapacity", "readExternal", "writeExternal", "asIterator");
    private static final Map<Class<?>, List<Method>> METHODS = new HashMap<>();

    private record Pair(Object real, Object twin) {}

    @ParameterizedTest
    @ValueSource(
            classes = {
                ArrayList.class,
                LinkedList.class,
                ArrayDeque.class,
                PriorityQueue.class,
                HashMap.class,
                LinkedHashMap.class,
                TreeMap.class,
                HashSet.class,
                LinkedHashSet.class,
                TreeSet.class,
                Vector.class,
                Stack.class,
                IdentityHashMap.class,
                Hashtable.class
            })
    void twinAndRealAgree(Class<?> type) throws Exception {
        int views = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Pair root = new Pair(TwinLoader.construct(type), LOADER.make(type));
            for (int i = random.nextInt(100); i > 0; i--) {
                Integer value = value(random);
                add(root.real, value);
                add(root.twin, value);
            }
            List<Pair> kept = new ArrayList<>(List.of(root));
            for (int step = 0; step < 150; step++) {
                Pair on = random.nextBoolean() ? root : kept.get(Math.max(0, kept.size() - 1 - random.nextInt(4)));
                step(on, random, kept, "seed " + seed + ", step " + step);
                assertThat(describe(root.twin))
                        .as("seed %d, step %d", seed, step)
                        .isEqualTo(describe(root.real));
            }
            views += kept.size() - 1;
        }
        assertThat(views).isGreaterThan(60);
    }

    @SuppressWarnings("unchecked")
    static void add(Object container, Object value) {
        if (container instanceof Map<?, ?>) {
            ((Map<Object, Object>) container).put(value, value);
        } else {
            ((Collection<Object>) container).add(value);
        }
    }

    private static void step(Pair on, Random random, List<Pair> kept, String where) throws Exception {
        List<Method> methods = METHODS.computeIfAbsent(on.real.getClass(), DifferentialTest::callableMethods);
        Method method = methods.get(random.nextInt(methods.size()));
        long seed = random.nextLong();
        Object real = call(method, on.real, new Random(seed));
        Object twin = call(method, on.twin, new Random(seed));
        if (real instanceof Collection
                || real instanceof Map
                || real instanceof Iterator
                || real instanceof Enumeration) {
            boolean constant = real.getClass().getName().contains("$Empty");
            assertThat(TwinLoader.isTwin(twin) || constant)
                    .as("%s returns %s", method, twin.getClass())
                    .isTrue();
            if (!constant) {
                kept.add(new Pair(real, twin));
            }
        } else {
            assertThat(describe(twin)).as("%s: %s", where, method).isEqualTo(describe(real));
        }
    }

    private static List<Method> callableMethods(Class<?> type) {
        List<Method> methods = new ArrayList<>();
        collect(type, methods);
        methods.removeIf(method -> Modifier.isStatic(method.getModifiers())
                || SKIPPED.contains(method.getName())
                || method.getDeclaringClass() == Object.class
                || (method.getName().equals("spliterator") && type == PriorityQueue.class)
                || (method.getName().equals("hashCode") && !hasValueHash(type)));
        return methods.stream()
                .distinct()
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }

    private static boolean hasValueHash(Class<?> type) {
        return List.class.isAssignableFrom(type)
                || Set.class.isAssignableFrom(type)
                || Map.class.isAssignableFrom(type);
    }

    private static void collect(Class<?> type, List<Method> methods) {
        if (type != null && Modifier.isPublic(type.getModifiers())) {
            methods.addAll(List.of(type.getMethods()));
        } else if (type != null) {
            collect(type.getSuperclass(), methods);
            Stream.of(type.getInterfaces()).forEach(parent -> collect(parent, methods));
        }
    }

    private static Object call(Method method, Object receiver, Random random) throws IllegalAccessException {
        Object[] arguments = Stream.of(method.getParameterTypes())
                .map(type -> argument(type, random))
                .toArray();
        try {
            return method.invoke(receiver, arguments);
        } catch (InvocationTargetException e) {
            assertThat(e.getCause()).isNotInstanceOf(LinkageError.class);
            return e.getCause().getClass();
        }
    }

    private static Object argument(Class<?> type, Random random) {
        Integer value = value(random);
        Map<Class<?>, Object> byType = new HashMap<>();
        byType.put(Object.class, value);
        byType.put(int.class, random.nextInt(20) - 1);
        byType.put(boolean.class, random.nextBoolean());
        byType.put(Object[].class, new Object[random.nextInt(5)]);
        byType.put(Collection.class, List.of(value, value(random), value(random)));
        byType.put(Map.class, Collections.singletonMap(value, value(random)));
        byType.put(Comparator.class, Collections.reverseOrder());
        byType.put(Predicate.class, (Predicate<Object>)
                element -> element.toString().endsWith("7"));
        byType.put(Function.class, (Function<Object, Object>) key -> value);
        byType.put(UnaryOperator.class, (UnaryOperator<Object>) element -> element == null ? value : element);
        byType.put(BiFunction.class, (BiFunction<Object, Object, Object>) (key, old) -> value);
        byType.put(Consumer.class, (Consumer<Object>) element -> {});
        byType.put(BiConsumer.class, (BiConsumer<Object, Object>) (key, old) -> {});
        byType.put(IntFunction.class, (IntFunction<Object[]>) Object[]::new);
        assertThat(byType).containsKey(type);
        return byType.get(type);
    }

    private static Integer value(Random random) {
        return VALUES[random.nextInt(VALUES.length)];
    }

    private static String describe(Object result) {
        try {
            if (result instanceof Spliterator<?> spliterator) {
                List<Object> seen = new ArrayList<>(List.of(spliterator.characteristics()));
                spliterator.forEachRemaining(element -> seen.add(String.valueOf(element)));
                return seen.toString();
            }
            if (result instanceof Stream<?> stream) {
                return stream.map(String::valueOf).toList().toString();
            }
            return result instanceof Object[] array ? Arrays.toString(array) : String.valueOf(result);
        } catch (RuntimeException e) {
            return e.getClass().getName();
        }
    }
}
