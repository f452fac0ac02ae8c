package dev.weft.internal.twin;

import dev.weft.internal.twin.Source.Member;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A twin being written. Methods are queued by source class, so that one pass over a class file copies many. */
final class TwinClass {
    private record Copy(Member method, int access, String name) {}

    final String name;
    final String superName;
    final Source source;
    final ClassWriter writer = new ClassWriter(0);

    private final Renamer renamer;
    private final Set<String> declared = new HashSet<>();
    private final Map<Source, Map<String, Copy>> queued = new LinkedHashMap<>();
    private final Map<Source, Map<String, Copy>> borrowed = new LinkedHashMap<>();

    TwinClass(String name, String superName, Source source, Renamer renamer) {
        this.name = name;
        this.superName = superName;
        this.source = source;
        this.renamer = renamer;
    }

    /** Whether the superclass is the real class, so that no inherited code may be used. */
    boolean extendsReal() {
        return Family.isTwinned(superName);
    }

    boolean declares(String method, String descriptor) {
        return declared.contains(method.concat(descriptor));
    }

    /** Queues a method, unless an earlier one has taken its name and descriptor. */
    void copy(Member method, int access, String as) {
        enqueue(queued, new Copy(method, access, as));
    }

    /** Queues a private copy of a method that this class cannot call where it is, and returns the copy's name. */
    String borrow(Member method) {
        String as = method.name().concat("$").concat(Family.simpleName(method.owner().name));
        int kept = method.access() & (Opcodes.ACC_STATIC | Opcodes.ACC_SYNCHRONIZED);
        enqueue(borrowed, new Copy(method, kept | Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC, as));
        return as;
    }

    /** Writes the queued methods, and those that they borrow. */
    void writeMethods(Linker linker) {
        drain(queued, linker);
        drain(borrowed, linker);
    }

    byte[] toByteArray() {
        return writer.toByteArray();
    }

    private void enqueue(Map<Source, Map<String, Copy>> queue, Copy copy) {
        if (declared.add(copy.name.concat(copy.method.descriptor()))) {
            Map<String, Copy> batch = queue.get(copy.method.owner());
            if (batch == null) {
                batch = new HashMap<>();
                queue.put(copy.method.owner(), batch);
            }
            batch.put(copy.method.key(), copy);
        }
    }

    private void drain(Map<Source, Map<String, Copy>> queue, Linker linker) {
        while (!queue.isEmpty()) {
            Iterator<Map.Entry<Source, Map<String, Copy>>> batches =
                    queue.entrySet().iterator();
            Map.Entry<Source, Map<String, Copy>> batch = batches.next();
            Source from = batch.getKey();
            BatchCopier copier = new BatchCopier(batch.getValue(), linker);
            batches.remove();
            from.reader.accept(copier, 0);
        }
    }

    private final class BatchCopier extends ClassVisitor {
        private final Map<String, Copy> batch;
        private final Linker linker;

        BatchCopier(Map<String, Copy> batch, Linker linker) {
            super(Opcodes.ASM9);
            this.batch = batch;
            this.linker = linker;
        }

        @Override
        public @Nullable MethodVisitor visitMethod(
                int access, String method, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
            Copy copy = batch.get(method.concat(descriptor));
            if (copy == null) {
                return null;
            }
            // Only the twins of public classes declare the type variables that a signature may use.
            boolean generic = source.is(Opcodes.ACC_PUBLIC)
                    && (copy.access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
                    && !Grafts.isGraft(copy.method.owner().name);
            MethodVisitor out = writer.visitMethod(
                    copy.access, copy.name, linker.descriptor(copy.method), generic ? signature : null, thrown);
            return new CodeCopier(out, copy.method, TwinClass.this, renamer, linker);
        }
    }
}
