package dev.weft.hooks;

import dev.weft.internal.jdk.TwinTypes;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Hides twins and added members from reflection in woven code, so that it sees what it would see unwoven. */
public final class Mirror {
    private static final String ADDED = "weft$";

    private Mirror() {}

    /** Returns the JDK class that {@code type} is a twin of, or else {@code type}. */
    public static @Nullable Class<?> type(@Nullable Class<?> type) {
        return TwinTypes.realType(type);
    }

    /** Returns the name of the JDK class that a twin copies. Any other name is returned as it is. */
    public static String name(String name) {
        return TwinTypes.realName(name);
    }

    /** Like {@link #type(Class)}, for a generic superclass. */
    public static @Nullable Type type(@Nullable Type type) {
        return type instanceof Class<?> plain ? type(plain) : type;
    }

    /**
     * Makes a serialized lambda that names a bridge name the bridge's target.
     *
     * @param target the kind of its method handle, its class, its name and its descriptor, with spaces between
     */
    public static SerializedLambda unbridged(SerializedLambda lambda, Class<?> host, String bridge, String target) {
        if (!lambda.getImplMethodName().equals(bridge)) {
            return lambda;
        }
        String[] parts = target.split(" ", -1);
        Object[] captured = new Object[lambda.getCapturedArgCount()];
        Arrays.setAll(captured, lambda::getCapturedArg);
        return new SerializedLambda(
                host,
                lambda.getFunctionalInterfaceClass(),
                lambda.getFunctionalInterfaceMethodName(),
                lambda.getFunctionalInterfaceMethodSignature(),
                Integer.parseInt(parts[0]),
                parts[1],
                parts[2],
                parts[3],
                lambda.getInstantiatedMethodType(),
                captured);
    }

    /** Drops the fields that weaving added. */
    public static Field[] fields(Field[] fields) {
        return without(fields, field -> field.getName().startsWith(ADDED) || (field.isSynthetic() && isVersion(field)));
    }

    private static boolean isVersion(Field field) {
        return field.getName().equals("serialVersionUID");
    }

    /** Drops the methods that weaving added. */
    public static Method[] methods(Method[] methods) {
        return without(
                methods,
                method -> method.getName().startsWith(ADDED)
                        || (method.isSynthetic() && method.getName().equals("hashCode"))
                        || isOverload(method));
    }

    /** Drops the constructors that weaving added. */
    public static Constructor<?>[] constructors(Constructor<?>[] constructors) {
        return without(constructors, Mirror::isOverload);
    }

    private static boolean isOverload(Executable member) {
        return member.isSynthetic() && Arrays.asList(member.getParameterTypes()).contains(Context.class);
    }

    /** Drops the interfaces that weaving added. */
    public static Class<?>[] interfaces(Class<?>[] interfaces) {
        return without(interfaces, Mirror::isAdded);
    }

    /** Drops the interfaces that weaving added. */
    public static Type[] interfaces(Type[] interfaces) {
        return without(interfaces, Mirror::isAdded);
    }

    private static boolean isAdded(Type type) {
        return type.equals(Tracked.class) || type.equals(Hashed.class);
    }

    private static <T> T[] without(T[] all, Predicate<T> added) {
        int kept = 0;
        for (T member : all) {
            if (!added.test(member)) {
                all[kept++] = member;
            }
        }
        return Arrays.copyOf(all, kept);
    }
}
