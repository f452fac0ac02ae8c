package dev.weft.internal.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.code.JdkMethods.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Holds {@code jdk-methods.txt} against the running JDK. */
class JdkMethodsTest {
    private static List<String> headings() throws IOException {
        try (InputStream in = JdkMethods.class.getResourceAsStream("jdk-methods.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("java."))
                    .toList();
        }
    }

    private static Verdict verdict(int opcode, String owner, String name, String descriptor) {
        return JdkMethods.of(owner, new MethodInsnNode(opcode, owner, name, descriptor));
    }

    @Test
    void everyMethodOfATrustedOrListedClassHasAVerdictThatFitsIt() throws Exception {
        Set<Class<?>> classes = TrustedClasses.all();
        for (String name : headings()) {
            try {
                classes.add(Class.forName(name, false, null));
            } catch (ClassNotFoundException ofLaterJdk) {
                assertThat(Runtime.version().feature()).as(name).isLessThan(25);
            }
        }
        var faults = new ArrayList<String>();
        int methods = 0;
        for (Class<?> type : classes) {
            for (Executable method : TrustedClasses.methodsOf(type)) {
                String signature =
                        JdkMethods.signature(TrustedClasses.nameOf(method), TrustedClasses.descriptorOf(method));
                Verdict verdict =
                        JdkMethods.listedFor(Type.getInternalName(type)).get(signature);
                boolean direct = signature.startsWith("<init>") || Modifier.isStatic(method.getModifiers());
                boolean ofReceiver = verdict == Verdict.READS || verdict == Verdict.WRITES;
                if (verdict == null || (verdict != Verdict.ALONE && direct == ofReceiver)) {
                    faults.add(type.getName() + " " + signature + ": " + verdict);
                }
                methods++;
            }
        }
        assertThat(methods).isGreaterThan(4000);
        assertThat(faults).isEmpty();
    }

    @Test
    void overloadsAreJudgedApart() {
        String map = "java/util/concurrent/ConcurrentHashMap";
        assertThat(verdict(Opcodes.INVOKEVIRTUAL, map, "forEach", "(Ljava/util/function/BiConsumer;)V"))
                .isEqualTo(Verdict.READS);
        assertThat(verdict(Opcodes.INVOKEVIRTUAL, map, "forEach", "(JLjava/util/function/BiConsumer;)V"))
                .isEqualTo(Verdict.ALONE);
    }

    @Test
    void whatIsNotListedIsUnsafe() {
        assertThat(verdict(Opcodes.INVOKEINTERFACE, "java/util/List", "getAtRandom", "()I"))
                .isEqualTo(Verdict.ALONE);
        assertThat(verdict(Opcodes.INVOKESTATIC, "java/lang/Math", "abs", "(S)S"))
                .isEqualTo(Verdict.ALONE);
        assertThat(verdict(Opcodes.INVOKESTATIC, "java/nio/file/Files", "size", "(Ljava/nio/file/Path;)J"))
                .isEqualTo(Verdict.ALONE);
        assertThat(verdict(Opcodes.INVOKEINTERFACE, "java/nio/file/Path", "getRoot", "()Ljava/nio/file/Path;"))
                .isEqualTo(Verdict.WRITES);
    }
}
