package dev.weft.it.generator;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import models.generated.JdkState;

/** Writes a call for each method that the weaver's list lets a speculative event make, with a model's objects, arrays and callbacks. */
public final class JdkCalls {
    /** These differ from run to run, or between the woven and the unwoven run as the manual says. */
    private static final Pattern UNREPEATABLE = Pattern.compile(
            ".*\\.(now|dateNow|system\\w*|tick\\w*|random\\w*|nanoTime|currentTimeMillis|toIdentityString|current|capacity|getProperty|getenv"
                    + "|(getA|a)vailable\\w*|shuffle(?=\\(List\\))|(deepH|h)ash(Code)?|getClass|fillInStackTrace|weakCompareAndSet\\w*)\\(.*"
                    + "|java.util.(Date|SplittableRandom|Random).<init>\\(\\)|java.text.SimpleDateFormat.*|java.util.(Set|Map).(of|copyOf).*"
                    + "|java.util.IdentityHashMap.*|java.util.BitSet.size.*|.*toUnmodifiable(Set|Map).*");

    /** Expressions for the types that no field of the state has, or that should also come fresh. A # is a small number. */
    private static final Map<String, List<String>> VALUES = table("""
            int: #
            long: #
            double: # / 2.0
            float: # / 2f
            short: #
            byte: #
            char: ('0' + #)
            boolean: # % 2 == 0
            java.lang.Object: Integer.valueOf(#); Integer.valueOf(#); s.text
            java.lang.String: "" + #; "%s" + #
            java.lang.CharSequence: "" + #
            java.lang.Integer: #
            java.lang.Enum: java.time.DayOfWeek.of(1 + # % 7)
            java.lang.Class: Integer.class; java.time.DayOfWeek.class
            java.math.BigInteger: java.math.BigInteger.valueOf(#)
            java.math.BigDecimal: java.math.BigDecimal.valueOf(#)
            java.util.Locale: java.util.Locale.ROOT
            java.nio.charset.Charset: java.nio.charset.StandardCharsets.UTF_8
            java.time.Duration: java.time.Duration.ofHours(#)
            java.time.LocalDate: java.time.LocalDate.ofEpochDay(#)
            java.time.temporal.TemporalAccessor: java.time.LocalDate.ofEpochDay(#)
            java.time.format.DateTimeFormatter: java.time.format.DateTimeFormatter.ISO_DATE
            java.util.HexFormat: java.util.HexFormat.of()
            java.util.Base64$Encoder: java.util.Base64.getEncoder()
            java.util.Base64$Decoder: java.util.Base64.getDecoder()
            java.util.regex.Pattern: java.util.regex.Pattern.compile("[1-4]")
            java.util.regex.Matcher: java.util.regex.Pattern.compile("[1-4]").matcher(s.text)
            java.util.Formatter: new java.util.Formatter(s.text)
            java.util.zip.CRC32: new java.util.zip.CRC32()
            java.util.Optional: java.util.Optional.of(s.text); java.util.Optional.empty()
            java.util.OptionalInt: java.util.OptionalInt.of(#)
            java.util.Iterator: s.list.iterator(); s.view.iterator(); s.days.values().iterator()
            java.util.Enumeration: s.vector.elements()
            java.util.Spliterator: s.list.spliterator(); java.util.Arrays.spliterator(s.boxes)
            java.util.stream.Stream: s.list.stream(); java.util.Arrays.stream(s.boxes); s.map.values().stream()
            java.util.stream.IntStream: java.util.Arrays.stream(s.ints); s.bits.stream(); s.text.chars()
            java.util.stream.LongStream: java.util.Arrays.stream(s.longs); s.random.longs(4, 0, 9)
            java.util.stream.DoubleStream: java.util.Arrays.stream(s.doubles)
            java.util.stream.Collector: java.util.stream.Collectors.toList(); java.util.stream.Collectors.toCollection(() -> s.linked)
            java.util.Comparator: (a, b) -> s.call() * 0 + String.valueOf(a).compareTo(String.valueOf(b))
            java.util.function.Supplier: s::container
            java.util.function.Function: a -> s.call()
            java.util.function.IntFunction: a -> s.call() % 2 == 0 ? s.boxes : new Integer[a]; a -> s.call()
            """);

    private final SplittableRandom random;
    private int operands;

    /** @param body statements that return a text, given a {@code JdkState s} and a number {@code n} */
    public record Call(String signature, String body) {}

    private JdkCalls(long seed) {
        random = new SplittableRandom(seed);
    }

    private static Map<String, List<String>> table(String text) {
        return text.lines()
                .map(line -> line.split(": ", 2))
                .collect(Collectors.toMap(row -> row[0], row -> List.of(row[1].split("; "))));
    }

    /** Returns a call of each listed method of the running JDK that there are operands for. */
    public static List<Call> of(List<String> verdicts, long seed) {
        var generator = new JdkCalls(seed);
        List<Call> calls = new ArrayList<>();
        Map<String, Executable> methods = Map.of();
        String type = "";
        for (String line : verdicts) {
            if (line.startsWith("java.")) {
                type = line;
                methods = methodsOf(type);
            } else if (line.startsWith("  ") && !line.startsWith("  alone")) {
                for (String signature : line.strip().split(" ")) {
                    Executable method = methods.get(signature);
                    String name = type + "." + signature;
                    String body =
                            method == null || UNREPEATABLE.matcher(name).matches() ? null : generator.call(method);
                    if (body != null) {
                        calls.add(new Call(name, body));
                    }
                }
            }
        }
        return calls;
    }

    private static Map<String, Executable> methodsOf(String name) {
        Map<String, Executable> methods = new HashMap<>();
        try {
            Class<?> type = Class.forName(name);
            List<Executable> all = new ArrayList<>(List.of(type.getDeclaredMethods()));
            all.addAll(Modifier.isAbstract(type.getModifiers()) ? List.of() : List.of(type.getConstructors()));
            for (Executable method : Modifier.isPublic(type.getModifiers()) ? all : List.<Executable>of()) {
                if (Modifier.isPublic(method.getModifiers()) && !method.isSynthetic()) {
                    methods.put(
                            Arrays.stream(method.getParameterTypes())
                                    .map(parameter -> parameter.getTypeName().replaceAll(".*\\.", ""))
                                    .collect(Collectors.joining(
                                            ",", (method instanceof Method ? method.getName() : "<init>") + "(", ")")),
                            method);
                }
            }
            return methods;
        } catch (ClassNotFoundException ofLaterJdk) {
            return methods;
        }
    }

    private String call(Executable method) {
        Class<?> owner = method.getDeclaringClass();
        boolean direct = method instanceof Constructor || Modifier.isStatic(method.getModifiers());
        List<Class<?>> types = new ArrayList<>(direct ? List.of() : List.of(owner));
        types.addAll(List.of(method.getParameterTypes()));
        var body = new StringBuilder("s.stir(n);\n");
        List<String> names = new ArrayList<>();
        for (Class<?> type : types) {
            String value = valueOf(type, method, !direct && names.isEmpty());
            if (value == null) {
                return null;
            }
            names.add("v" + names.size());
            String name = type.getCanonicalName();
            body.append("%s %s = %s;\n"
                    .formatted(
                            name,
                            names.get(names.size() - 1),
                            type.isPrimitive() ? "(" + name + ") (" + value + ")" : value));
        }
        String arguments = "(" + String.join(", ", names.subList(direct ? 0 : 1, names.size())) + ")";
        String call = method instanceof Constructor
                ? "new " + owner.getCanonicalName() + arguments
                : (direct ? owner.getCanonicalName() : "v0") + "." + method.getName() + arguments;
        boolean returns = !(method instanceof Method named && named.getReturnType() == void.class);
        return body + "Object result = null;\ntry { " + (returns ? "result = " : "") + call + "; }\n"
                + "catch (Throwable refused) { result = s.nameOf(refused); }\n"
                + "return s.show("
                + String.join(
                        ", ",
                        Stream.concat(Stream.of("result"), names.stream())
                                .map(name -> "(Object) " + name)
                                .toList())
                + ");";
    }

    private String valueOf(Class<?> type, Executable method, boolean receiver) {
        List<String> choices = new ArrayList<>(VALUES.getOrDefault(type.getName(), List.of()));
        if (Stream.of(Collection.class, Map.class, Dictionary.class)
                .anyMatch(kind -> kind.isAssignableFrom(method.getDeclaringClass()))) {
            // As a key its identity would decide the order.
            choices.remove("s.text");
        } else if (type == boolean.class && method.getDeclaringClass() == StreamSupport.class) {
            // How much of its source a parallel stream takes is a matter of chance.
            return "false";
        } else if (type == Function.class && method.getName().startsWith("flatMap")) {
            return "a -> s.call() == 0 ? s.stream : s.deque.stream()";
        }
        for (Field field :
                type == Object.class || type == Comparable.class ? new Field[0] : JdkState.class.getFields()) {
            if (type.isAssignableFrom(field.getType()) && !type.getName().startsWith("java.util.function")) {
                choices.add("s." + field.getName());
            }
        }
        if (!receiver && !type.getSimpleName().startsWith("Enum")) {
            // Copied into a hash table, enums have another order when woven.
            choices.removeAll(List.of("s.days", "s.daySet"));
        }
        if (choices.isEmpty()) {
            return type.getName().startsWith("java.util.function") || type == Runnable.class ? callback(type) : null;
        }
        choices.sort(null);
        return choices.get(random.nextInt(choices.size())).replace("#", "(n / " + (1 + operands++ % 5) + " % 8)");
    }

    private static String callback(Class<?> type) {
        Method method = Arrays.stream(type.getMethods())
                .filter(each -> Modifier.isAbstract(each.getModifiers()))
                .findAny()
                .orElseThrow();
        String parameters = "(" + String.join(", ", List.of("a", "b").subList(0, method.getParameterCount())) + ")";
        return parameters + " -> s.call()" + (method.getReturnType() == boolean.class ? " % 3 > 0" : "");
    }
}
