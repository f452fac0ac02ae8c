package dev.weft.internal.twin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Defines unwoven twins as the agent would: in the order given, and never on demand. */
final class TwinLoader extends ClassLoader {
    static final List<String> REPLACED = List.of(
            "ArrayList",
            "LinkedList",
            "ArrayDeque",
            "PriorityQueue",
            "HashMap",
            "LinkedHashMap",
            "TreeMap",
            "HashSet",
            "LinkedHashSet",
            "TreeSet",
            "Vector",
            "Stack",
            "IdentityHashMap",
            "Hashtable",
            "AbstractList",
            "AbstractSequentialList",
            "AbstractMap$SimpleEntry",
            "IntSummaryStatistics",
            "LongSummaryStatistics",
            "DoubleSummaryStatistics");

    final Map<Class<?>, byte[]> defined = new LinkedHashMap<>();
    private final Twins twins = new Twins();

    TwinLoader() {
        super(TwinLoader.class.getClassLoader());
    }

    static boolean isTwin(Object object) {
        return object.getClass().getPackageName().equals("dev.weft.twin");
    }

    Class<?> twinOf(Class<?> real) {
        return define(Twins.twinOf(Type.getInternalName(real)));
    }

    Class<?> define(String twin) {
        for (byte[] bytes : twins.generate(twin)) {
            defined.put(defineClass(null, bytes, 0, bytes.length), bytes);
        }
        return findLoadedClass(twin.replace('/', '.'));
    }

    /** Constructs the twin of a class, given parameter types and arguments in turn. */
    <T> T make(Class<?> real, Object... typesAndArguments) {
        return construct(twinOf(real), typesAndArguments);
    }

    @SuppressWarnings("unchecked")
    static <T> T construct(Class<?> type, Object... typesAndArguments) {
        Class<?>[] types = new Class<?>[typesAndArguments.length / 2];
        Object[] arguments = new Object[types.length];
        for (int i = 0; i < types.length; i++) {
            types[i] = (Class<?>) typesAndArguments[2 * i];
            arguments[i] = typesAndArguments[2 * i + 1];
        }
        try {
            Constructor<?> constructor = type.getConstructor(types);
            return (T) constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    /** Calls what a call site is redirected to. */
    @SuppressWarnings("unchecked")
    <T> T call(int opcode, Class<?> owner, String name, MethodType type, Object... arguments) {
        Twins.Redirect to = Twins.redirect(opcode, Type.getInternalName(owner), name, type.toMethodDescriptorString());
        try {
            return (T) MethodHandles.publicLookup()
                    .findStatic(
                            define(to.owner()), to.name(), MethodType.fromMethodDescriptorString(to.descriptor(), null))
                    .asFixedArity()
                    .invokeWithArguments(arguments);
        } catch (Throwable e) {
            throw new AssertionError(e);
        }
    }

    /** Returns a copy of a model class that extends the twin of its superclass. */
    Class<?> rebase(Class<?> model) {
        ClassNode node = new ClassNode();
        try (InputStream in = getResourceAsStream(Type.getInternalName(model) + ".class")) {
            new ClassReader(in).accept(node, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String real = node.superName;
        node.superName = Type.getInternalName(twinOf(model.getSuperclass()));
        node.signature = node.signature == null ? null : node.signature.replace(real, node.superName);
        node.innerClasses.clear();
        node.nestHostClass = null;
        for (MethodNode method : node.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof MethodInsnNode call
                        && call.getOpcode() == Opcodes.INVOKESPECIAL
                        && call.owner.equals(real)) {
                    call.owner = node.superName;
                }
            }
        }
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        byte[] bytes = writer.toByteArray();
        return defineClass(null, bytes, 0, bytes.length);
    }
}
