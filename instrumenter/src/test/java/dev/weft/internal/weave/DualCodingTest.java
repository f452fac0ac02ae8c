package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Which methods get a second body, and what each body holds. */
class DualCodingTest {
    private static final String CONTEXT = "Ldev/weft/hooks/Context;)";

    private final List<MethodNode> methods = methodsOf(new Loom().weave(Target.class));

    interface Part {
        int weight();
    }

    static class Target {
        int count;
        int[] a;
        long[] b;
        Target next;
        Part part;

        final int leaf() {
            return count++;
        }

        int hook() {
            return count;
        }

        int callsOverridable() {
            return count + hook();
        }

        int callsLeaf() {
            return leaf() + next.leaf();
        }

        void there() {
            next.back();
        }

        void back() {
            count++;
            there();
        }

        int open() {
            return count + part.weight();
        }

        IntSupplier recursesInLambda() {
            count++;
            return () -> recursesInLambda().getAsInt();
        }

        Runnable schedulesItself() {
            count++;
            return this::schedulesItself;
        }

        void outgrowsInlining() {
            for (int i = 1; i < count; i++) {
                a[i] = a[i - 1] + next.a[i] + (int) b[i];
                b[i] = next.b[i - 1] + next.next.a[i] + a[i];
            }
        }
    }

    private static List<MethodNode> methodsOf(Woven woven) {
        var node = new ClassNode();
        new ClassReader(woven.bytes()).accept(node, 0);
        return node.methods;
    }

    private List<MethodNode> named(String name) {
        return methods.stream().filter(method -> method.name.equals(name)).toList();
    }

    private static List<String> callsOf(MethodNode method) {
        return Arrays.stream(method.instructions.toArray())
                .filter(instruction ->
                        instruction instanceof MethodInsnNode || instruction instanceof InvokeDynamicInsnNode)
                .map(instruction -> instruction instanceof MethodInsnNode call ? call.name : "invokedynamic")
                .toList();
    }

    @Test
    void onlyWhatMayRecurseOrWouldNoLongerBeInlinedHasTwoBodies() {
        assertThat(methods)
                .filteredOn(method -> method.desc.contains(CONTEXT) && !method.name.contains("$"))
                .extracting(method -> method.name)
                .containsExactlyInAnyOrder(
                        "there", "back", "open", "callsOverridable", "recursesInLambda", "outgrowsInlining");
    }

    @Test
    void theMethodsOwnBodyHasNoBarrier() {
        assertThat(callsOf(named("back").get(0))).containsExactly("areOn", "context", "back", "there");
        assertThat(callsOf(named("back").get(1))).contains("poll", "weft$write");
    }

    @Test
    void bothBodiesGetTheirLambdaFromOnePlace() {
        List<List<String>> makers = named("recursesInLambda").stream()
                .map(body -> callsOf(body).stream()
                        .filter(call -> call.startsWith("weft$lambda") || call.equals("invokedynamic"))
                        .toList())
                .toList();

        assertThat(makers.get(0)).singleElement().asString().startsWith("weft$lambda");
        assertThat(makers.get(1)).isEqualTo(makers.get(0));
    }

    /** Weaves {@link Target} with {@code next = next.next} so many times at the start of {@code back}. */
    private static Woven withLongRecursion(int statements) {
        var loom = new Loom();
        var node = new ClassNode();
        new ClassReader(loom.find(Type.getInternalName(Target.class))).accept(node, 0);
        MethodNode back = node.methods.stream()
                .filter(method -> method.name.equals("back"))
                .findAny()
                .orElseThrow();
        var prefix = new MethodNode();
        String type = "L" + node.name + ";";
        for (int i = 0; i < statements; i++) {
            prefix.visitVarInsn(Opcodes.ALOAD, 0);
            prefix.visitInsn(Opcodes.DUP);
            prefix.visitFieldInsn(Opcodes.GETFIELD, node.name, "next", type);
            prefix.visitFieldInsn(Opcodes.GETFIELD, node.name, "next", type);
            prefix.visitFieldInsn(Opcodes.PUTFIELD, node.name, "next", type);
        }
        back.instructions.insert(prefix.instructions);
        var writer = new ClassWriter(0);
        node.accept(writer);
        return loom.weave(writer.toByteArray(), false);
    }

    @Test
    void aRecursionHasTwoBodiesHoweverLongItIs() {
        assertThat(methodsOf(withLongRecursion(500)))
                .filteredOn(method -> method.name.equals("back"))
                .hasSize(2);
    }

    @Test
    void aRecursionWithNoRoomForBarriersRunsAloneAndTheRestOfItsClassIsWoven() {
        Woven woven = withLongRecursion(5000);

        assertThat(woven.failure()).isNull();
        assertThat(Loom.calls(woven, "back")).containsExactly("Barriers.runAlone", "DualCodingTest$Target.there");
    }
}
