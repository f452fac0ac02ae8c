package dev.weft.internal.cluster.heap;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.WovenClasses;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Names the classes of lambdas by the methods that make them: in woven code those that the weaver adds, and in the JDK the
 * combinators. Calling such a method with dummies gives this JVM's class.
 */
final class Lambdas {
    static final char SEPARATOR = '#';

    private static final String MAKER = "weft$lambda";

    private static final List<Class<?>> COMBINATORS = List.of(
            Comparator.class,
            Map.Entry.class,
            Function.class,
            BiFunction.class,
            UnaryOperator.class,
            BinaryOperator.class,
            Predicate.class,
            BiPredicate.class,
            Consumer.class,
            BiConsumer.class,
            IntUnaryOperator.class,
            LongUnaryOperator.class,
            DoubleUnaryOperator.class,
            IntPredicate.class,
            LongPredicate.class,
            DoublePredicate.class,
            IntConsumer.class,
            LongConsumer.class,
            DoubleConsumer.class);

    /** For each class, one lambda from each of its makers, by the maker's name. */
    private static final ClassValue<Map<String, Object>> SAMPLES = new ClassValue<>() {
        @Override
        protected Map<String, Object> computeValue(Class<?> host) {
            Map<String, Object> samples = new TreeMap<>();
            boolean jdk = COMBINATORS.contains(host);
            for (Method method : jdk || Kinds.isTwin(host) || WovenClasses.contains(host)
                    ? host.getDeclaredMethods()
                    : new Method[0]) {
                boolean makes = jdk
                        ? Modifier.isPublic(method.getModifiers()) && !Modifier.isAbstract(method.getModifiers())
                        : method.getName().startsWith(MAKER);
                Object sample = makes ? call(method) : null;
                if (sample != null && sample.getClass().isHidden()) {
                    samples.put(
                            jdk ? method.getName() + Arrays.toString(method.getParameterTypes()) : method.getName(),
                            sample);
                }
            }
            return samples;
        }
    };

    private Lambdas() {}

    private static @Nullable Object call(Method maker) {
        try {
            Object[] arguments = Arrays.stream(maker.getParameterTypes())
                    .map(type -> dummy(type, maker))
                    .toArray();
            boolean isStatic = Modifier.isStatic(maker.getModifiers());
            maker.setAccessible(true);
            return maker.invoke(isStatic ? null : dummy(maker.getDeclaringClass(), maker), arguments);
        } catch (ReflectiveOperationException | IllegalArgumentException | LinkageError unusable) {
            return null;
        }
    }

    private static @Nullable Object dummy(Class<?> type, Method maker) {
        if (type.isPrimitive()) {
            return Array.get(Array.newInstance(type, 1), 0);
        } else if (!COMBINATORS.contains(maker.getDeclaringClass())) {
            return null;
        }
        // The JDK refuses null. None of its combinators calls what it is given.
        return type.isInterface()
                ? Proxy.newProxyInstance(null, new Class<?>[] {type}, InvocationHandler::invokeDefault)
                : "";
    }

    private static @Nullable Class<?> hostOf(Class<?> lambda) {
        int end = lambda.getName().indexOf("$$Lambda");
        try {
            return end < 0 ? null : Class.forName(lambda.getName().substring(0, end), false, lambda.getClassLoader());
        } catch (ClassNotFoundException hiddenToo) {
            return null;
        }
    }

    /** Returns the name by which {@link #find} gives the class on any node, or null if there is none. */
    static @Nullable String name(Class<?> lambda) {
        Class<?> host = hostOf(lambda);
        if (host != null) {
            for (Map.Entry<String, Object> sample : SAMPLES.get(host).entrySet()) {
                if (sample.getValue().getClass() == lambda) {
                    return host.getName() + SEPARATOR + sample.getKey();
                }
            }
        }
        return null;
    }

    /** Whether the weaver has found that the model never holds a lambda of this class, which so needs no identity. */
    static boolean isUnseen(Class<?> lambda) {
        return String.valueOf(name(lambda)).endsWith("$unseen");
    }

    static Class<?> find(Class<?> host, String maker) {
        Object sample = SAMPLES.get(host).get(maker);
        if (sample == null) {
            throw new BadMessage(host.getName() + " makes no lambda by " + maker);
        }
        return sample.getClass();
    }

    /** Returns the one object of a named class that captures nothing. */
    static Object sample(Class<?> lambda) {
        return SAMPLES.get(Objects.requireNonNull(hostOf(lambda))).values().stream()
                .filter(sample -> sample.getClass() == lambda)
                .findFirst()
                .orElseThrow();
    }
}
