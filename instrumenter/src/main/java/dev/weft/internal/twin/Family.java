package dev.weft.internal.twin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Public JDK classes that use each other's internals, and so share one set of copies of everything else they need.
 *
 * <p>A twin's name says which family it is in and what it copies:
 *
 * <ul>
 *   <li>{@code HashMap}, {@code HashMap$Node}: a member, or a class nested in one;
 *   <li>{@code LinkedHashMap_HashMap$Node}: the family's own copy of some other class. The twin of LinkedHashMap must
 *       extend the real one, so it cannot share the twin of HashMap;
 *   <li>{@code Collectors$toList}: the static methods of one name, so that a call generates only what it uses.
 * </ul>
 */
final class Family {
    static final String PACKAGE = "dev/weft/twin/";
    static final String UTIL = "java/util/";
    static final String COLLECTORS = "java/util/stream/Collectors";

    private enum Role {
        /** Model code gets the twins in place of the members. */
        REPLACEMENT,
        /** The twin is only a superclass for copied views. */
        PARENT,
        /** The member has static methods only, and stays real as a type. */
        FACTORY
    }

    private static final Map<String, Family> BY_MEMBER = new HashMap<>();
    private static final Map<String, Family> BY_TWIN = new HashMap<>();
    private static final Map<String, String> REPLACEMENTS = new HashMap<>();

    static {
        for (String map : List.of("Hash", "LinkedHash", "Tree")) {
            add(
                    Role.REPLACEMENT,
                    UTIL.concat(map).concat("Map"),
                    UTIL.concat(map).concat("Set"));
        }
        for (String single : List.of(
                "ArrayList",
                "LinkedList",
                "ArrayDeque",
                "PriorityQueue",
                "Vector",
                "Stack",
                "IdentityHashMap",
                "Hashtable",
                "AbstractList",
                "AbstractSequentialList",
                "AbstractMap$SimpleEntry",
                "IntSummaryStatistics",
                "LongSummaryStatistics",
                "DoubleSummaryStatistics")) {
            add(Role.REPLACEMENT, UTIL.concat(single));
        }
        for (String parent : List.of("AbstractCollection", "AbstractSet", "AbstractQueue", "AbstractMap")) {
            add(Role.PARENT, UTIL.concat(parent));
        }
        add(Role.FACTORY, UTIL + "Arrays");
        add(Role.FACTORY, COLLECTORS);
    }

    final List<String> members;
    private final Role role;

    private Family(Role role, List<String> members) {
        this.role = role;
        this.members = members;
    }

    private static void add(Role role, String... members) {
        Family family = new Family(role, List.of(members));
        for (String member : members) {
            BY_MEMBER.put(member, family);
            BY_TWIN.put(plainName(member), family);
            if (role == Role.REPLACEMENT) {
                REPLACEMENTS.put(member, plainName(member));
            }
        }
    }

    static @Nullable String replacementOf(String real) {
        return REPLACEMENTS.get(real);
    }

    /** Whether some family has a twin that extends this class. */
    static boolean isTwinned(String real) {
        Family family = BY_MEMBER.get(real);
        return family != null && !family.isFactory();
    }

    static @Nullable Family ofTwin(String twin) {
        Family exact = BY_TWIN.get(twin);
        return exact != null || !twin.startsWith(PACKAGE) ? exact : BY_TWIN.get(twin.substring(0, headEnd(twin)));
    }

    /** Returns the name of the twin of a member of any family, or of a class nested in one. */
    static String plainName(String real) {
        return PACKAGE.concat(simpleName(real));
    }

    static String simpleName(String internalName) {
        return internalName.substring(internalName.lastIndexOf('/') + 1);
    }

    /** Returns the name of the class that holds the copies of the static methods of one name. */
    static String holderName(String real, String method) {
        return plainName(real).concat("$").concat(method);
    }

    /** Returns the name of the methods that a holder class holds, or null for any other twin. */
    static @Nullable String heldMethod(String twin) {
        int end = headEnd(twin);
        boolean holder =
                end + 1 < twin.length() && twin.charAt(end) == '$' && Character.isLowerCase(twin.charAt(end + 1));
        return holder ? twin.substring(end + 1) : null;
    }

    private static int headEnd(String twin) {
        int end = PACKAGE.length();
        while (end < twin.length() && twin.charAt(end) != '$' && twin.charAt(end) != '_') {
            end++;
        }
        return end;
    }

    boolean isFactory() {
        return role == Role.FACTORY;
    }

    /** Returns the name of this family's copy of a class. */
    String nameOf(String real) {
        for (String member : members) {
            if (real.startsWith(member) && (real.length() == member.length() || real.charAt(member.length()) == '$')) {
                return plainName(real);
            }
        }
        boolean inUtil = real.startsWith(UTIL) && real.indexOf('/', UTIL.length()) < 0;
        return plainName(members.get(0)).concat("_").concat(inUtil ? simpleName(real) : real.replace('/', '_'));
    }

    String realOf(String twin) {
        int end = headEnd(twin);
        if (end < twin.length() && twin.charAt(end) == '_') {
            String other = twin.substring(end + 1);
            return other.indexOf('_') < 0 ? UTIL.concat(other) : other.replace('_', '/');
        }
        String head = members.get(0);
        String simple = twin.substring(PACKAGE.length(), heldMethod(twin) == null ? twin.length() : end);
        return head.substring(0, head.lastIndexOf('/') + 1).concat(simple);
    }
}
