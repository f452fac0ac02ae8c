package dev.weft.internal.twin;

import static java.lang.invoke.MethodType.methodType;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

class RedirectsTest {
    private static final TwinLoader LOADER = new TwinLoader();

    @Test
    void asListWritesThroughToItsArray() {
        String[] array = {"b", "a"};
        MethodType type = methodType(List.class, Object[].class);
        List<String> list = LOADER.call(Opcodes.INVOKESTATIC, Arrays.class, "asList", type, (Object) array);
        list.sort(null);
        assertThat(array).containsExactly("a", "b");
        assertThat(List.of(list, list.iterator(), list.subList(0, 1))).allMatch(TwinLoader::isTwin);
    }

    @Test
    @SuppressWarnings("unchecked")
    void collectorsGiveTheRealResultsAsTwins() throws Exception {
        int redirected = 0;
        for (Method factory : Collectors.class.getDeclaredMethods()) {
            String name = factory.getName();
            String descriptor = Type.getMethodDescriptor(factory);
            if (Twins.redirect(Opcodes.INVOKESTATIC, "java/util/stream/Collectors", name, descriptor) == null) {
                continue;
            }
            redirected++;
            Object[] arguments = Stream.of(factory.getParameterTypes())
                    .map(type -> argument(name, type))
                    .toArray();
            MethodType type = methodType(Collector.class, factory.getParameterTypes());
            Collector<String, ?, ?> twin = LOADER.call(Opcodes.INVOKESTATIC, Collectors.class, name, type, arguments);
            Collector<String, ?, ?> real = (Collector<String, ?, ?>) factory.invoke(null, arguments);
            assertThat(twin.characteristics()).isEqualTo(real.characteristics());
            List<String> words = IntStream.range(0, 50).mapToObj(i -> "w" + i).toList();
            Object made = words.stream().collect(twin);
            assertThat(made)
                    .as(factory.toString())
                    .hasToString(words.stream().collect(real).toString());
            // Threads fill a concurrent map's buckets in any order.
            Function<Object, Object> compared = made instanceof ConcurrentHashMap ? map -> map : Object::toString;
            assertThat(compared.apply(words.parallelStream().collect(twin)))
                    .isEqualTo(compared.apply(words.parallelStream().collect(real)));
            boolean supplied = List.of(factory.getParameterTypes()).contains(Supplier.class);
            assertThat(supplied
                            || made instanceof String
                            || made instanceof ConcurrentHashMap
                            || TwinLoader.isTwin(made))
                    .as(factory.toString())
                    .isTrue();
        }
        assertThat(redirected).isEqualTo(23);
    }

    private static Object argument(String factory, Class<?> type) {
        Supplier<?> supplier = factory.equals("toCollection")
                ? TreeSet::new
                : factory.contains("Concurrent") ? ConcurrentHashMap::new : TreeMap::new;
        return Map.<Class<?>, Object>of(
                        Function.class, (Function<String, String>) word -> word + "!",
                        BinaryOperator.class, (BinaryOperator<String>) String::concat,
                        Predicate.class, (Predicate<String>) word -> word.length() > 2,
                        Supplier.class, supplier,
                        Collector.class, Collectors.counting(),
                        CharSequence.class, "|",
                        ToIntFunction.class, (ToIntFunction<String>) String::length,
                        ToLongFunction.class, (ToLongFunction<String>) String::length,
                        ToDoubleFunction.class, (ToDoubleFunction<String>) String::length)
                .get(type);
    }

    @ParameterizedTest
    @ValueSource(classes = {IntSummaryStatistics.class, LongSummaryStatistics.class, DoubleSummaryStatistics.class})
    void statisticsCombineExactlyInEveryDirection(Class<?> type) throws Exception {
        for (int seed = 0; seed < 200; seed++) {
            List<Object> expected = combined(type, type, type, seed);
            Class<?> twin = LOADER.twinOf(type);
            assertThat(combined(type, twin, twin, seed)).as("seed %d", seed).isEqualTo(expected);
            assertThat(combined(type, twin, type, seed)).as("seed %d", seed).isEqualTo(expected);
            assertThat(combined(type, type, twin, seed)).as("seed %d", seed).isEqualTo(expected);
        }
    }

    private static List<Object> combined(Class<?> type, Class<?> into, Class<?> other, int seed) throws Exception {
        Random random = new Random(seed);
        Object result = filled(into, random);
        LOADER.call(
                Opcodes.INVOKEVIRTUAL, type, "combine", methodType(void.class, type), result, filled(other, random));
        List<Object> values = new ArrayList<>(List.of(result.toString()));
        for (String getter : List.of("getCount", "getSum", "getMin", "getMax", "getAverage")) {
            MethodType returns = methodType(type.getMethod(getter).getReturnType());
            values.add(LOADER.call(Opcodes.INVOKEVIRTUAL, type, getter, returns, result));
        }
        return values;
    }

    private static Object filled(Class<?> type, Random random) {
        Object statistics = TwinLoader.construct(type);
        for (int i = random.nextInt(30); i > 0; i--) {
            if (statistics instanceof DoubleSummaryStatistics doubles) {
                double odd = random.nextInt(8) == 0 ? Double.NaN : random.nextGaussian() / 0.0;
                doubles.accept(random.nextInt(40) == 0 ? odd : random.nextDouble());
            } else {
                ((IntConsumer) statistics).accept(random.nextInt());
            }
        }
        return statistics;
    }
}
