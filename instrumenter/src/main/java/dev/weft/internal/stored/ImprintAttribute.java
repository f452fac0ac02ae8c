package dev.weft.internal.stored;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Keeps an {@link Imprint} in a class file. It names no constant, so tools that rewrite classes carry it over. */
final class ImprintAttribute extends Attribute {
    private final byte[] content;

    private ImprintAttribute(byte[] content) {
        super("WeftImprint");
        this.content = content;
    }

    static byte @Nullable [] read(byte[] classFile) {
        Finder finder = new Finder();
        Attribute[] known = {new ImprintAttribute(new byte[0])};
        new ClassReader(classFile).accept(finder, known, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        return finder.content;
    }

    static byte[] append(byte[] classFile, byte[] content) {
        ClassReader reader = new ClassReader(classFile);
        ClassWriter writer = new ClassWriter(reader, 0);
        // A writer puts custom attributes last, in reverse order.
        writer.visitAttribute(new ImprintAttribute(content));
        reader.accept(writer, 0);
        return writer.toByteArray();
    }

    @Override
    protected Attribute read(ClassReader reader, int offset, int length, char[] buffer, int code, Label[] labels) {
        return new ImprintAttribute(reader.readBytes(offset, length));
    }

    @Override
    protected ByteVector write(ClassWriter writer, byte[] code, int codeLength, int maxStack, int maxLocals) {
        return new ByteVector().putByteArray(content, 0, content.length);
    }

    private static final class Finder extends ClassVisitor {
        private byte @Nullable [] content;

        Finder() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitAttribute(Attribute attribute) {
            if (attribute instanceof ImprintAttribute found) {
                content = found.content;
            }
        }
    }
}
