package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.ClassStrategy;
import dev.weft.internal.classes.WeavingMode;
import dev.weft.internal.twin.Twins;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Weaves the tests' own classes, shows what their methods call, and defines woven twins. */
final class Loom extends ClassLoader implements ClassSource {
    private final TwinLibrary twins =
            new TwinLibrary(this, classes -> classes.forEach(bytes -> defineClass(null, bytes, 0, bytes.length)));
    private final Weaver weaver = new Weaver(twins.including(this));
    private WeavingMode mode = WeavingMode.ONE_MACHINE;
    private boolean watched = true;

    Loom() {
        super(Loom.class.getClassLoader());
    }

    /** Returns a loom that weaves a model's classes by this strategy. */
    static Loom of(ClassStrategy strategy) {
        var loom = new Loom();
        loom.watched = strategy != ClassStrategy.STORED_MODEL;
        loom.mode = switch (strategy) {
            case FIRST_NODE_MODEL -> WeavingMode.FIRST_NODE;
            case OTHER_NODE_MODEL -> WeavingMode.OTHER_NODE;
            default -> WeavingMode.ONE_MACHINE;
        };
        return loom;
    }

    @Override
    public WeavingMode mode() {
        return mode;
    }

    @Override
    public boolean watched() {
        return watched;
    }

    @Override
    public byte[] find(String name) {
        try (InputStream in = getResourceAsStream(name + ".class")) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Override
    public boolean staysUnwoven(String name) {
        return !name.contains("Test");
    }

    Class<?> twinOf(Class<?> real) {
        String twin = Twins.twinOf(Type.getInternalName(real));
        twins.define(Set.of(twin));
        return findLoadedClass(twin.replace('/', '.'));
    }

    Woven weave(Class<?> type) {
        return weave(find(Type.getInternalName(type)), false);
    }

    Woven weave(byte[] bytes, boolean excluded) {
        return weaver.weave(bytes, excluded);
    }

    /** Returns the calls of the methods whose names start as given, in order, as {@code Class.method}. */
    static List<String> calls(Woven woven, String method) {
        return calls(woven, method, false);
    }

    /** Returns those of the {@link #calls} that a backward jump spans. */
    static List<String> callsInLoops(Woven woven, String method) {
        return calls(woven, method, true);
    }

    private static boolean isInLoop(InsnList code, int index) {
        return IntStream.range(index, code.size())
                .anyMatch(later -> code.get(later) instanceof JumpInsnNode jump && code.indexOf(jump.label) < index);
    }

    private static List<String> calls(Woven woven, String method, boolean inLoops) {
        var node = new ClassNode();
        new ClassReader(woven.bytes()).accept(node, 0);
        List<MethodNode> methods = node.methods.stream()
                .filter(each -> each.name.startsWith(method))
                .toList();
        assertThat(methods).as("the methods named %s", method).isNotEmpty();
        var calls = new ArrayList<String>();
        for (MethodNode each : methods) {
            for (AbstractInsnNode instruction : each.instructions) {
                if (instruction instanceof MethodInsnNode call
                        && !call.name.equals("context")
                        && !call.name.equals("isOffWorker")
                        && (!inLoops || isInLoop(each.instructions, each.instructions.indexOf(call)))) {
                    calls.add(
                            call.name.startsWith("weft$")
                                    ? call.name
                                    : call.owner.replaceAll(".*/", "") + "." + call.name);
                }
            }
        }
        return calls;
    }
}
