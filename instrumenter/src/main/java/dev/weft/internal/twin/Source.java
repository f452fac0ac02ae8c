package dev.weft.internal.twin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A class file that code is copied from, with an index of its members. Code is parsed only when it is copied. */
final class Source {
    /** A field or a method. */
    record Member(
            Source owner,
            int access,
            String name,
            String descriptor,
            @Nullable Object constant) {
        boolean is(int flags) {
            return (access & flags) != 0;
        }

        String key() {
            return name.concat(descriptor);
        }
    }

    final ClassReader reader;
    final String name;
    final List<Member> fields = new ArrayList<>();
    /** By name and descriptor. */
    final Map<String, Member> methods = new LinkedHashMap<>();

    int version;

    @Nullable
    String signature;

    @Nullable
    String file;

    Source(byte[] bytes) {
        reader = new ClassReader(bytes);
        name = reader.getClassName();
        reader.accept(new Indexer(), ClassReader.SKIP_CODE);
    }

    boolean is(int flags) {
        return (reader.getAccess() & flags) != 0;
    }

    /** Whether this is a class like AbstractList, whose code is merged into the twins of its public subclasses. */
    boolean isAbstractParent() {
        return is(Opcodes.ACC_PUBLIC) && is(Opcodes.ACC_ABSTRACT) && !is(Opcodes.ACC_INTERFACE);
    }

    private final class Indexer extends ClassVisitor {
        Indexer() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visit(
                int classVersion,
                int access,
                String self,
                @Nullable String generic,
                @Nullable String parent,
                String[] interfaces) {
            version = classVersion;
            signature = generic;
        }

        @Override
        public void visitSource(@Nullable String sourceFile, @Nullable String debug) {
            file = sourceFile;
        }

        @Override
        public @Nullable FieldVisitor visitField(
                int access, String field, String descriptor, @Nullable String generic, @Nullable Object constant) {
            fields.add(new Member(Source.this, access, field, descriptor, constant));
            return null;
        }

        @Override
        public @Nullable MethodVisitor visitMethod(
                int access, String method, String descriptor, @Nullable String generic, String @Nullable [] thrown) {
            Member member = new Member(Source.this, access, method, descriptor, null);
            methods.put(member.key(), member);
            return null;
        }
    }
}
