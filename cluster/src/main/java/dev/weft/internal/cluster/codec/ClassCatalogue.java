package dev.weft.internal.cluster.codec;

import dev.weft.hooks.Mirror;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.Untransportable;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.Initialisers;
import dev.weft.internal.types.StoredClasses;
import dev.weft.internal.types.WovenClasses;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.agrona.UnsafeApi;

/** The numbers by which messages name classes. Each node gives out its own, and tells the others before it uses one. */
public final class ClassCatalogue {
    private static final int MAX_CLASSES = 1 << 20;
    private static final int MAX_NAME = 4096;

    /** Starts the name of a lambda that no node could make again, which goes by its interfaces. */
    private static final String STAND_IN = "?";

    private static final List<Class<?>> PRIMITIVES = List.of(
            boolean.class,
            byte.class,
            char.class,
            short.class,
            int.class,
            long.class,
            float.class,
            double.class,
            void.class);

    private final ClassLoader loader;
    private final List<String> own = new ArrayList<>();
    private final IdentityHashMap<ClassLayout, Integer> numbers = new IdentityHashMap<>();

    /** For each node its names, each replaced by the shape once it has been used. */
    private final List<List<Object>> theirs = new ArrayList<>();

    public ClassCatalogue(int nodes, ClassLoader loader) {
        this.loader = loader;
        for (int node = 0; node < nodes; node++) {
            theirs.add(new ArrayList<>());
        }
    }

    /** The names of the classes that this node has numbered, in order. */
    public List<String> names() {
        return own;
    }

    @OutOfLine
    int numberOf(ClassLayout shape) {
        Integer number = numbers.get(shape);
        if (number == null) {
            own.add(nameOf(shape.type));
            number = own.size() - 1;
            numbers.put(shape, number);
        }
        return number;
    }

    private String nameOf(Class<?> type) {
        if (type.isHidden() || Proxy.isProxyClass(type)) {
            String name = type.isHidden() ? Lambdas.name(type) : null;
            return name != null
                    ? name
                    : Arrays.stream(Mirror.interfaces(type.getInterfaces()))
                            .filter(shown -> Modifier.isPublic(shown.getModifiers()) || !WovenClasses.isJdk(shown))
                            .map(this::nameOf)
                            .collect(Collectors.joining(" ", STAND_IN, ""));
        } else if (!type.isPrimitive() && !WovenClasses.isJdk(type) && type.getClassLoader() != loader) {
            throw new Untransportable(
                    "class " + type.getName() + " has a class loader of its own, so other nodes cannot load it");
        }
        return type.getName();
    }

    /** Takes the next name of a node's. */
    public void learn(int node, String name) {
        if (theirs.get(node).size() == MAX_CLASSES || name.length() > MAX_NAME) {
            throw new BadMessage("it names too many classes, or one at too great a length");
        }
        theirs.get(node).add(name);
    }

    @OutOfLine
    ClassLayout read(int node, MessageReader in) {
        List<Object> known = theirs.get(node);
        int number = in.number(0, known.size() - 1);
        if (known.get(number) instanceof String name) {
            try {
                known.set(number, ClassLayout.of(resolve(name)));
            } catch (ClassNotFoundException | LinkageError | IllegalArgumentException missing) {
                throw new BadMessage("there is no class " + name, missing);
            }
        }
        return (ClassLayout) known.get(number);
    }

    /** Runs no initialiser that could show. */
    private Class<?> resolve(String name) throws ClassNotFoundException {
        int separator = name.indexOf(Lambdas.SEPARATOR);
        if (name.startsWith(STAND_IN)) {
            List<Class<?>> interfaces = new ArrayList<>();
            for (String shown :
                    name.length() == 1 ? new String[0] : name.substring(1).split(" ", -1)) {
                interfaces.add(load(shown));
            }
            return Proxy.newProxyInstance(loader, interfaces.toArray(new Class<?>[0]), ClassLayout.STAND_IN)
                    .getClass();
        } else if (separator >= 0) {
            return Lambdas.find(requireStarted(load(name.substring(0, separator))), name.substring(separator + 1));
        }
        return load(name);
    }

    private Class<?> load(String name) throws ClassNotFoundException {
        for (Class<?> primitive : PRIMITIVES) {
            if (primitive.getName().equals(name)) {
                return primitive;
            }
        }
        int twin = name.indexOf("dev.weft.twin.");
        if (twin >= 0) {
            StoredClasses.defineTwin(name.substring(twin).replace(";", "").replace('.', '/'));
        }
        return Class.forName(name, false, loader);
    }

    /** Another node can only have objects of a class once node 0 has initialised it. */
    static Class<?> requireStarted(Class<?> type) {
        if (ClusterMode.RANK == 0 && UnsafeApi.shouldBeInitialized(type) && !Initialisers.areSpent(type)) {
            throw new BadMessage("class " + type.getName() + " has not been initialised");
        }
        return type;
    }
}
