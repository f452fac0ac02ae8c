package dev.weft.internal.twin;

import dev.weft.internal.twin.Source.Member;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/** Decides what each type is called in one family's code, and reports every twin that it names as wanted. */
final class Renamer {
    /** The interfaces behind SharedSecrets. Twin code holds null in their place and calls {@link Substitutes}. */
    static final String SECRETS = "jdk/internal/access/";

    final Family family;
    private final Sources sources;
    private final Collection<String> wanted;
    /** The classes that members are or extend, with the class whose copy holds their code and fields. */
    private final Map<String, String> hosts = new HashMap<>();

    private final Map<String, String> renamed = new HashMap<>();

    Renamer(Family family, Sources sources, Collection<String> wanted) {
        this.family = family;
        this.sources = sources;
        this.wanted = wanted;
        if (family.isFactory()) {
            return;
        }
        for (String member : family.members) {
            String host = member;
            for (Source source = sources.get(member); source != null; source = sources.parentOf(source)) {
                host = source.isAbstractParent() ? host : source.name;
                hosts.put(source.name, host);
            }
        }
        if (family.members.contains("java/util/HashSet")) {
            // HashSet makes a LinkedHashMap only on behalf of LinkedHashSet, which has its own copy of that code.
            hosts.put("java/util/LinkedHashMap", "java/util/HashMap");
        }
    }

    /** Returns the name for a type in code, frames and internal descriptors. */
    String type(String name) {
        String known = renamed.get(name);
        if (known == null) {
            known = name.charAt(0) == '[' ? descriptor(name) : rename(name);
            renamed.put(name, known);
        }
        return known;
    }

    /** Returns the class to instantiate. It may be another family's twin, which this code then holds as the real type. */
    String instantiated(String name) {
        String own = type(name);
        String replacement = Family.replacementOf(name);
        return own.equals(name) && replacement != null ? want(replacement) : own;
    }

    /** Returns the superclass for the copy of a hidden class. */
    String superclass(String name) {
        return Family.isTwinned(name) ? want(Family.plainName(name)) : type(name);
    }

    String descriptor(String descriptor) {
        return rewrite(descriptor, false);
    }

    /** A method that outside code can call or override keeps the public types in its descriptor. */
    String descriptor(Member method) {
        boolean exposed = method.is(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
                && !(method.name().equals("<init>") && sources.isHidden(method.owner().name));
        return rewrite(method.descriptor(), exposed || takesRealQueue(method));
    }

    /** Whether a method handles another PriorityQueue, which may be real, and must keep its comparator even so. */
    static boolean takesRealQueue(Member method) {
        return method.owner().name.equals("java/util/PriorityQueue")
                && (method.name().equals("<init>") || method.name().equals("initFromPriorityQueue"));
    }

    /** Renames only the types that twin code may not name, and grafts. */
    String publicType(String name) {
        return Grafts.isGraft(name) || sources.isHidden(name) ? type(name) : name;
    }

    String publicDescriptor(String descriptor) {
        return rewrite(descriptor, true);
    }

    String want(String twin) {
        wanted.add(twin);
        return twin;
    }

    private String rename(String name) {
        if (Grafts.isGraft(name)) {
            return type(Grafts.targetOf(name));
        }
        if (name.startsWith(SECRETS)) {
            return Sources.OBJECT;
        }
        String host = hosts.get(name);
        if (host != null) {
            return want(family.nameOf(host));
        }
        if (sources.isHidden(name)) {
            return want(family.nameOf(name));
        }
        return name.startsWith("java/util/Abstract")
                        && Family.isTwinned(name)
                        && sources.get(name).isAbstractParent()
                ? want(Family.plainName(name))
                : name;
    }

    private String rewrite(String descriptor, boolean keepPublic) {
        StringBuilder result = null;
        int copied = 0;
        for (int start = descriptor.indexOf('L'); start >= 0; ) {
            int end = descriptor.indexOf(';', start);
            if (!descriptor.startsWith("java/lang/", start + 1)) {
                String name = descriptor.substring(start + 1, end);
                String twin = keepPublic ? publicType(name) : type(name);
                if (!twin.equals(name)) {
                    result = result == null ? new StringBuilder() : result;
                    result.append(descriptor.substring(copied, start + 1)).append(twin);
                    copied = end;
                }
            }
            start = descriptor.indexOf('L', end);
        }
        return result == null
                ? descriptor
                : result.append(descriptor.substring(copied)).toString();
    }
}
