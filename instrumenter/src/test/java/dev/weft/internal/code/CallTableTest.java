package dev.weft.internal.code;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

class CallTableTest {
    private final CallTable table = new CallTable("""
            a/One,Two -setAll set get(I
            a/ *""");

    private boolean contains(String owner, String name, String descriptor) {
        return table.contains(new MethodInsnNode(Opcodes.INVOKESTATIC, owner, name, descriptor));
    }

    @Test
    void theFirstMatchingPatternDecides() {
        assertThat(contains("a/Two", "setOne", "()V")).isTrue();
        assertThat(contains("a/Two", "setAll", "()V")).isFalse();
    }

    @Test
    void aPatternReachesIntoTheDescriptor() {
        assertThat(contains("a/One", "get", "(I)V")).isTrue();
        assertThat(contains("a/One", "get", "(J)V")).isFalse();
    }

    @Test
    void aPackageCoversItsUnlistedClassesOnly() {
        assertThat(contains("a/Three", "any", "()V")).isTrue();
        assertThat(contains("a/One", "any", "()V")).isFalse();
        assertThat(contains("a/b/Four", "any", "()V")).isFalse();
    }
}
