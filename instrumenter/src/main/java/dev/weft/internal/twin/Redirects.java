package dev.weft.internal.twin;

import static dev.weft.internal.twin.Family.UTIL;

import dev.weft.internal.twin.Twins.Redirect;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The calls that would make a real collection, or would read the empty real part of a twin. */
final class Redirects {
    private enum RedirectedCall {
        STATIC,
        /** A super call has the same target as any other, so it is redirected too. */
        FINAL,
        VIRTUAL
    }

    /** A null descriptor stands for every overload. */
    private record Rule(RedirectedCall call, @Nullable String descriptor, String twin, String receiver) {}

    private static final Map<String, Map<String, Rule>> BY_OWNER = new HashMap<>();

    static {
        addHeld(UTIL + "Arrays", "asList");
        add("java/lang/ThreadLocal", "withInitial", new Rule(RedirectedCall.STATIC, null, TwinNames.THREAD_LOCAL, "("));
        for (String factory : List.of(
                "toList",
                "toSet",
                "toMap",
                "toConcurrentMap",
                "groupingByConcurrent",
                "toCollection",
                "groupingBy",
                "partitioningBy",
                "joining",
                "summarizingInt",
                "summarizingLong",
                "summarizingDouble")) {
            addHeld(Family.COLLECTORS, factory);
        }
        if (Runtime.version().feature() >= 19) {
            addPresized("HashMap", "LinkedHashMap");
            addPresized("HashSet", "LinkedHashSet");
        }
        addSpliterator(RedirectedCall.FINAL, UTIL + "PriorityQueue");
        for (String owner : List.of(
                "java/lang/Iterable",
                UTIL + "Collection",
                UTIL + "Queue",
                UTIL + "AbstractCollection",
                UTIL + "AbstractQueue")) {
            addSpliterator(RedirectedCall.VIRTUAL, owner);
        }
        for (String kind : List.of("Int", "Long", "Double")) {
            addStatistics(UTIL.concat(kind).concat("SummaryStatistics"));
        }
        String equality = Family.holderName(UTIL + "IdentityHashMap", "equals");
        for (String owner : List.of(UTIL + "Map", UTIL + "AbstractMap", UTIL + "IdentityHashMap")) {
            add(
                    owner,
                    "equals",
                    new Rule(RedirectedCall.VIRTUAL, "(Ljava/lang/Object;)Z", equality, "(Ljava/util/Map;"));
        }
    }

    private Redirects() {}

    static @Nullable Redirect find(int opcode, String owner, String name, String descriptor) {
        Map<String, Rule> rules = BY_OWNER.get(owner);
        Rule rule = rules == null ? null : rules.get(name);
        if (rule == null
                || (rule.call == RedirectedCall.STATIC) != (opcode == Opcodes.INVOKESTATIC)
                || (rule.call == RedirectedCall.VIRTUAL && opcode == Opcodes.INVOKESPECIAL)
                || (rule.descriptor != null && !rule.descriptor.equals(descriptor))) {
            return null;
        }
        return new Redirect(rule.twin, name, rule.receiver.concat(descriptor.substring(1)));
    }

    private static void addHeld(String owner, String name) {
        add(owner, name, new Rule(RedirectedCall.STATIC, null, Family.holderName(owner, name), "("));
    }

    private static void addPresized(String plain, String linked) {
        addPresizedOn(plain, plain);
        addPresizedOn(linked, plain);
        addPresizedOn(linked, linked);
    }

    private static void addPresizedOn(String owner, String made) {
        String descriptor = "(I)Ljava/util/".concat(made).concat(";");
        add(
                UTIL.concat(owner),
                "new".concat(made),
                new Rule(RedirectedCall.STATIC, descriptor, Family.plainName(made), "("));
    }

    private static void addSpliterator(RedirectedCall call, String owner) {
        String twin = Family.plainName("PriorityQueue");
        add(owner, "spliterator", new Rule(call, "()Ljava/util/Spliterator;", twin, "(Ljava/lang/Iterable;"));
    }

    private static void addStatistics(String owner) {
        String twin = Family.plainName(owner);
        String receiver = "(L".concat(owner).concat(";");
        String stream = owner.replace(UTIL, "java/util/stream/").replace("SummaryStatistics", "Stream");
        add(
                stream,
                "summaryStatistics",
                new Rule(RedirectedCall.VIRTUAL, null, twin, "(L".concat(stream).concat(";")));
        String number = owner.contains("Double") ? "()D" : "()J";
        String extreme = owner.contains("Int") ? "()I" : number;
        add(owner, "getCount", new Rule(RedirectedCall.FINAL, "()J", twin, receiver));
        add(owner, "getSum", new Rule(RedirectedCall.FINAL, number, twin, receiver));
        add(owner, "getMin", new Rule(RedirectedCall.FINAL, extreme, twin, receiver));
        add(owner, "getMax", new Rule(RedirectedCall.FINAL, extreme, twin, receiver));
        add(owner, "getAverage", new Rule(RedirectedCall.FINAL, "()D", twin, receiver));
        add(owner, "combine", new Rule(RedirectedCall.VIRTUAL, receiver.concat(")V"), twin, receiver));
    }

    private static void add(String owner, String name, Rule rule) {
        Map<String, Rule> rules = BY_OWNER.get(owner);
        if (rules == null) {
            rules = new HashMap<>();
            BY_OWNER.put(owner, rules);
        }
        rules.put(name, rule);
    }
}
