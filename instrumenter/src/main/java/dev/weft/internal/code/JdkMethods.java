package dev.weft.internal.code;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The verdict on each method of the JDK's classes that Weft trusts, by its full signature. The list is {@code jdk-methods.txt}. A
 * method that a listed class has gained since is unsafe, and so is any static method or constructor of another class.
 */
final class JdkMethods {
    private static final String TEXT = read();
    private static final Map<String, Map<String, Verdict>> BY_CLASS = new ConcurrentHashMap<>();

    /** What a speculative event may do with a method. */
    enum Verdict {
        /** A static method or constructor that touches nothing but its arguments and its result, and writes no array. */
        PURE,
        /** The same, but it changes its first argument. */
        CHANGES,
        /** The same, but it may write any array that it is given. */
        FILLS,
        /** An instance method that changes no object which Weft tracks or reads freely, nor more than a cursor's place. */
        READS,
        /** Any other instance method whose effects stay within its receiver and its arguments. */
        WRITES,
        /** It has other effects, depends on its thread, or calls back on another. */
        ALONE
    }

    private JdkMethods() {}

    /** Takes the class that declares the method. The receiver of an instance method is judged at run time as well. */
    static Verdict of(String owner, MethodInsnNode call) {
        Map<String, Verdict> listed = listedFor(owner);
        boolean direct = call.getOpcode() == Opcodes.INVOKESTATIC || call.name.equals("<init>");
        Verdict unlisted = direct || isListed(owner) ? Verdict.ALONE : Verdict.WRITES;
        return listed.getOrDefault(
                signature(call.name, call.desc),
                unlisted == Verdict.WRITES && JdkTables.READS.contains(owner, call) ? Verdict.READS : unlisted);
    }

    static boolean isListed(String owner) {
        return !listedFor(owner).isEmpty();
    }

    /** Returns the verdicts by signature. */
    static Map<String, Verdict> listedFor(String owner) {
        if (!owner.startsWith("java/")) {
            return Map.of();
        }
        Map<String, Verdict> listed = BY_CLASS.get(owner);
        if (listed == null) {
            listed = parse(owner.replace('/', '.'));
            BY_CLASS.put(owner, listed);
        }
        return listed;
    }

    /** Words a method as the list does: {@code sort(List,Comparator)}. */
    static String signature(String name, String descriptor) {
        StringJoiner signature = new StringJoiner(",", name + "(", ")");
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            String type = parameter.getClassName();
            signature.add(type.substring(type.lastIndexOf('.') + 1));
        }
        return signature.toString();
    }

    private static Map<String, Verdict> parse(String type) {
        Map<String, Verdict> verdicts = new HashMap<>();
        int heading = TEXT.indexOf("\n" + type + "\n");
        for (int at = heading + type.length() + 2; heading >= 0 && TEXT.startsWith("  ", at); ) {
            int end = TEXT.indexOf('\n', at);
            String[] words = TEXT.substring(at + 2, end).split(" ", -1);
            Verdict verdict = Verdict.valueOf(words[0].toUpperCase(Locale.ROOT));
            for (int i = 1; i < words.length; i++) {
                verdicts.put(words[i], verdict);
            }
            at = end + 1;
        }
        return verdicts;
    }

    private static String read() {
        try (InputStream in = JdkMethods.class.getResourceAsStream("jdk-methods.txt")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.ISO_8859_1).replace("\r", "");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
