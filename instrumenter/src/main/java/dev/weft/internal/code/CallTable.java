package dev.weft.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A set of JDK methods. Each line of its text is a class, or a package that ends in a slash, followed by the starts of
 * method names with their descriptors. The first that matches decides: {@code *} matches all, and {@code -} excludes.
 */
final class CallTable {
    private final Map<String, List<String>> byOwner = new HashMap<>();

    CallTable(String text) {
        for (String line : text.split("\n", -1)) {
            String[] words = line.strip().split(" ", -1);
            for (String owner : words[0].split(",", -1)) {
                // Later names on a line are in the package of the first.
                String name = owner.contains("/") ? owner : packageOf(words[0].split(",", -1)[0]) + owner;
                List<String> patterns = new ArrayList<>(byOwner.getOrDefault(name, List.of()));
                patterns.addAll(Arrays.asList(words).subList(1, words.length));
                byOwner.put(name, patterns);
            }
        }
    }

    boolean contains(MethodInsnNode call) {
        return contains(call.owner, call);
    }

    boolean contains(String owner, MethodInsnNode call) {
        List<String> patterns = byOwner.get(owner);
        patterns = patterns != null ? patterns : byOwner.get(packageOf(owner));
        return patterns != null && matches(patterns, call);
    }

    static boolean matches(List<String> patterns, MethodInsnNode call) {
        String method = call.name + call.desc;
        for (String pattern : patterns) {
            boolean excludes = pattern.charAt(0) == '-';
            if (pattern.equals("*") || method.startsWith(excludes ? pattern.substring(1) : pattern)) {
                return !excludes;
            }
        }
        return false;
    }

    private static String packageOf(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }
}
