package dev.weft.internal.twin;

import dev.weft.internal.twin.Linker.Ref;
import dev.weft.internal.twin.Source.Member;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Copies one method's code into a twin. It adds no branch and no local, so the frames only need renaming. */
final class CodeCopier extends MethodVisitor {
    static final String LOAD_FACTOR = "loadFactor";

    /** The instruction that each kind of method handle stands for, by its tag. */
    private static final int[] OPCODE_OF_TAG = {
        0,
        Opcodes.GETFIELD,
        Opcodes.GETSTATIC,
        Opcodes.PUTFIELD,
        Opcodes.PUTSTATIC,
        Opcodes.INVOKEVIRTUAL,
        Opcodes.INVOKESTATIC,
        Opcodes.INVOKESPECIAL,
        Opcodes.NEW,
        Opcodes.INVOKEINTERFACE
    };

    private final Member method;
    private final TwinClass twin;
    private final Renamer renamer;
    private final Linker linker;
    private final boolean graft;
    private final boolean realQueue;
    /** Objects allocated and not yet constructed. While there is none, a constructor call is this() or super(). */
    private int unconstructed;

    private int extraStack;

    CodeCopier(MethodVisitor out, Member method, TwinClass twin, Renamer renamer, Linker linker) {
        super(Opcodes.ASM9, out);
        this.method = method;
        this.twin = twin;
        this.renamer = renamer;
        this.linker = linker;
        graft = Grafts.isGraft(method.owner().name);
        realQueue = Renamer.takesRealQueue(method);
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        return null;
    }

    @Override
    public void visitLocalVariable(
            String name, String descriptor, @Nullable String signature, Label from, Label to, int slot) {
        // Dropped: the table would name real types for variables that hold twins.
    }

    @Override
    public void visitLineNumber(int line, Label start) {
        // A graft's lines would point into the wrong file.
        if (!graft) {
            super.visitLineNumber(line, start);
        }
    }

    @Override
    public void visitFrame(
            int kind, int localCount, Object @Nullable [] locals, int stackCount, Object @Nullable [] stack) {
        Object[] newLocals = types(locals, localCount);
        if (realQueue && kind == Opcodes.F_FULL && newLocals[0] instanceof String) {
            newLocals[0] = twin.name;
        }
        super.visitFrame(kind, localCount, newLocals, stackCount, types(stack, stackCount));
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        if (opcode == Opcodes.NEW) {
            unconstructed++;
        }
        super.visitTypeInsn(opcode, opcode == Opcodes.NEW && !graft ? renamer.instantiated(type) : type(type));
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        super.visitMultiANewArrayInsn(type(descriptor), dimensions);
    }

    @Override
    public void visitLdcInsn(Object value) {
        super.visitLdcInsn(constant(value));
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        Ref ref = linker.field(new Ref(opcode, owner, name, descriptor, false));
        super.visitFieldInsn(opcode, ref.owner(), ref.name(), ref.descriptor());
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
        Ref ref = new Ref(opcode, owner, name, descriptor, onInterface);
        if (graft) {
            emit(linker.graftCall(ref));
        } else if (name.equals("<init>")) {
            construct(ref);
        } else if (owner.equals(Renamer.SECRETS + "SharedSecrets")) {
            super.visitInsn(Opcodes.ACONST_NULL);
        } else if (name.equals("putLoadFactor") && owner.endsWith("$UnsafeHolder")) {
            super.visitFieldInsn(Opcodes.PUTFIELD, twin.name, LOAD_FACTOR, "F");
        } else if (realQueue && (name.equals("comparator") || name.equals("toArray") || name.equals("size"))) {
            emit(ref);
        } else {
            Ref linked = linker.call(ref);
            emit(linked);
            castResult(linked);
        }
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        Object[] renamed = new Object[arguments.length];
        for (int i = 0; i < renamed.length; i++) {
            renamed[i] = constant(arguments[i]);
        }
        super.visitInvokeDynamicInsn(name, renamer.descriptor(descriptor), bootstrap, renamed);
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
        super.visitMaxs(maxStack + extraStack, maxLocals);
    }

    private void construct(Ref ref) {
        if (unconstructed > 0) {
            unconstructed--;
            emit(linker.constructor(ref, renamer.instantiated(ref.owner())));
        } else if (ref.owner().equals(method.owner().name)) {
            emit(linker.constructor(ref, twin.name));
        } else if (!twin.extendsReal()) {
            emit(linker.constructor(ref, twin.superName));
        } else if (ref.descriptor().equals("()V")) {
            emit(ref.with(twin.superName, ref.name(), pushSmallestArguments()));
        } else {
            throw new IllegalStateException("it passes arguments to the constructor of " + ref.owner());
        }
    }

    /** Pushes the arguments that make the real superclass allocate least, and returns that constructor's descriptor. */
    private String pushSmallestArguments() {
        extraStack = 2;
        switch (Family.simpleName(twin.superName)) {
            case "ArrayDeque", "Vector", "IdentityHashMap", "Hashtable" -> super.visitInsn(Opcodes.ICONST_0);
            case "PriorityQueue" -> super.visitInsn(Opcodes.ICONST_1);
            case "AbstractMap$SimpleEntry" -> {
                super.visitInsn(Opcodes.ACONST_NULL);
                super.visitInsn(Opcodes.ACONST_NULL);
                return "(Ljava/lang/Object;Ljava/lang/Object;)V";
            }
            default -> {
                return "()V";
            }
        }
        return "(I)V";
    }

    /** A public method declares a real type where the code that follows expects the twin. */
    private void castResult(Ref ref) {
        String descriptor = ref.descriptor();
        int start = descriptor.indexOf(')') + 1;
        if (ref.owner().startsWith(Family.PACKAGE) && descriptor.startsWith("Ljava/util/", start)) {
            String declared = descriptor.substring(start + 1, descriptor.length() - 1);
            if (!type(declared).equals(declared)) {
                super.visitTypeInsn(Opcodes.CHECKCAST, type(declared));
            }
        }
    }

    private void emit(Ref ref) {
        super.visitMethodInsn(ref.opcode(), ref.owner(), ref.name(), ref.descriptor(), ref.onInterface());
    }

    private Object constant(Object value) {
        if (value instanceof Type type) {
            return type.getSort() == Type.METHOD
                    ? Type.getMethodType(renamer.descriptor(type.getDescriptor()))
                    : Type.getObjectType(type(type.getInternalName()));
        }
        return value instanceof Handle handle ? handle(handle) : value;
    }

    private Handle handle(Handle handle) {
        int opcode = OPCODE_OF_TAG[handle.getTag()];
        Ref ref = new Ref(opcode, handle.getOwner(), handle.getName(), handle.getDesc(), handle.isInterface());
        if (handle.getTag() <= Opcodes.H_PUTSTATIC) {
            ref = linker.field(ref);
        } else {
            ref = opcode == Opcodes.NEW ? linker.constructor(ref, renamer.instantiated(ref.owner())) : linker.call(ref);
        }
        int tag = 1;
        while (OPCODE_OF_TAG[tag] != ref.opcode()) {
            tag++;
        }
        return new Handle(tag, ref.owner(), ref.name(), ref.descriptor(), ref.onInterface());
    }

    private Object[] types(Object @Nullable [] entries, int count) {
        Object[] renamed = new Object[count];
        for (int i = 0; entries != null && i < count; i++) {
            renamed[i] = entries[i] instanceof String name ? type(name) : entries[i];
        }
        return renamed;
    }

    private String type(String name) {
        return graft || realQueue ? renamer.publicType(name) : renamer.type(name);
    }
}
