package dev.weft.internal.members;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.code.Subject;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.SerialVersionUIDAdder;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Pins the {@code serialVersionUID} that the unwoven class has by default, which added members would change. */
public final class SerialVersion extends SerialVersionUIDAdder {
    private final ClassNode target;

    private SerialVersion(ClassNode target) {
        super(Opcodes.ASM9, null);
        this.target = target;
    }

    public static void pin(Subject subject, ClassReader original) {
        if (subject.info.isRecord() || subject.info.is(Opcodes.ACC_INTERFACE | Opcodes.ACC_ENUM)) {
            return;
        }
        for (ClassInfo type : subject.hierarchy.supertypes(subject.info)) {
            if (type.origin == Origin.UNKNOWN || type.name.equals("java/io/Serializable")) {
                original.accept(new SerialVersion(subject.node), ClassReader.SKIP_CODE);
                return;
            }
        }
    }

    @Override
    protected void addSVUID(long version) {
        int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
        target.fields.add(new FieldNode(access, "serialVersionUID", "J", null, version));
    }
}
