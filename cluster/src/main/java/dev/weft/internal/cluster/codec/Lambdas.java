package dev.weft.internal.cluster.codec;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.state.Initialisers;
import dev.weft.internal.types.LambdaSites;
import dev.weft.internal.types.WovenClasses;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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

    /** Comes before a maker's name, in that of a method whose parameters are the interfaces that the maker initialises. */
    private static final String NEEDS = "weft$needs$";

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

    /** For each class, its makers by name. */
    private static final ClassValue<Map<String, Maker>> MAKERS = new ClassValue<>() {
        @Override
        protected Map<String, Maker> computeValue(Class<?> host) {
            Map<String, Maker> makers = new TreeMap<>();
            boolean jdk = COMBINATORS.contains(host);
            Method[] methods = jdk || Kinds.isTwin(host) || WovenClasses.contains(host)
                    ? host.getDeclaredMethods()
                    : new Method[0];
            for (Method method : methods) {
                boolean makes = jdk
                        ? Modifier.isPublic(method.getModifiers()) && !Modifier.isAbstract(method.getModifiers())
                        : method.getName().startsWith(MAKER);
                if (makes) {
                    makers.put(
                            jdk ? method.getName() + Arrays.toString(method.getParameterTypes()) : method.getName(),
                            new Maker(method));
                }
            }
            for (Method method : methods) {
                if (method.getName().startsWith(NEEDS)) {
                    Maker maker =
                            Objects.requireNonNull(makers.get(method.getName().substring(NEEDS.length())));
                    Collections.addAll(maker.needs, method.getParameterTypes());
                }
            }
            return makers;
        }
    };

    /** A method that may make lambdas, and one that it has made. */
    private static final class Maker {
        private final Method method;
        private final List<Class<?>> needs = new ArrayList<>();
        private volatile @Nullable Object sample;

        Maker(Method method) {
            this.method = method;
        }

        @Nullable
        Object sample() {
            if (sample == null) {
                Object made = call(method);
                sample = made != null && made.getClass().isHidden() ? made : null;
            }
            return sample;
        }

        /** Makes none if that would initialise an interface, as then the model has made none either. */
        boolean makes(Class<?> lambda) {
            boolean harmless = sample != null || needs.stream().allMatch(Initialisers::areSpent);
            Object made = harmless ? sample() : null;
            return made != null && made.getClass() == lambda;
        }
    }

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

    /** Returns the name by which {@link #find} gives the class on any node, or null if there is none. */
    static @Nullable String name(Class<?> lambda) {
        Class<?> host = LambdaSites.hostOf(lambda);
        if (host != null) {
            for (Map.Entry<String, Maker> maker : MAKERS.get(host).entrySet()) {
                if (maker.getValue().makes(lambda)) {
                    return host.getName() + SEPARATOR + maker.getKey();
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
        Maker found = MAKERS.get(host).get(maker);
        Object sample = found == null ? null : found.sample();
        if (sample == null) {
            throw new BadMessage(host.getName() + " makes no lambda by " + maker);
        }
        return sample.getClass();
    }

    /** Returns the one object of a named class that captures nothing. */
    static Object sample(Class<?> lambda) {
        return MAKERS.get(Objects.requireNonNull(LambdaSites.hostOf(lambda))).values().stream()
                .filter(maker -> maker.makes(lambda))
                .map(maker -> Objects.requireNonNull(maker.sample()))
                .findFirst()
                .orElseThrow();
    }
}
