package models.neighbours;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;

/** An agent that stands in for a future JVM: after Weft has had its turn, it makes a future class file one of Java 17. */
public final class TimeMachine implements ClassFileTransformer {
    /** The low byte of a class file's major version. */
    public static final int VERSION_OFFSET = 7;

    public static final byte FUTURE = 120;
    private static final byte JAVA_17 = 61;

    public static void premain(String argument, Instrumentation instrumentation) {
        instrumentation.addTransformer(new TimeMachine(), true);
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
        if (bytes[VERSION_OFFSET] != FUTURE) {
            return null;
        }
        byte[] present = bytes.clone();
        present[VERSION_OFFSET] = JAVA_17;
        return present;
    }
}
