package models.tiers;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.text.MessageFormat;
import java.text.NumberFormat;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Everyday uses of the JDK that keep nothing between events. */
public final class Temporaries {
    private static final DecimalFormat MONEY = new DecimalFormat("#,##0.00");
    private static final Pattern DIGIT = Pattern.compile("[1-5]");
    private static final Map<String, Integer> PRICES =
            Stream.of("a", "bb").collect(Collectors.toMap(name -> name, String::length));

    private Temporaries() {}

    /** First used in an event, as are the classes below. */
    enum Phase {
        IDLE,
        BUSY,
        DOWN
    }

    enum Operation {
        ADD(1) {
            @Override
            int apply(int n) {
                return n + weight;
            }
        },
        SCALE(2) {
            @Override
            int apply(int n) {
                return n * weight;
            }
        };

        final int weight;

        Operation(int weight) {
            this.weight = weight;
        }

        abstract int apply(int n);
    }

    static final class Constants {
        static final double LOG_TWO = Math.log(2);

        static double scale(int n) {
            assert n >= 0;
            return n * LOG_TWO;
        }
    }

    record Job(int size, String name) {}

    private static List<Integer> numbers(int n) {
        return new ArrayList<>(List.of(n, n / 2, n % 7, 3, 3));
    }

    private static Stream<Job> jobs(int n) {
        return numbers(n).stream().map(size -> new Job(size, "j" + size % 3));
    }

    public static void main(String[] args) {
        // A map makes its entry set on first use, which is a write.
        PRICES.entrySet();
        var rig = new Rig();
        addStreams(rig);
        addCollectors(rig);
        rig.add("format", n -> String.format("%5d %s %.2f", n, numbers(n), n / 3.0) + "%s".formatted(n));
        rig.add("DecimalFormat", n -> MONEY.format(n * 7.5) + new DecimalFormat("0.0").format(n));
        rig.add("NumberFormat", n -> NumberFormat.getInstance(Locale.ROOT).format(n) + MessageFormat.format("{0}", n));
        rig.add(
                "BigDecimal",
                n -> BigDecimal.valueOf(n)
                        .divide(BigDecimal.TEN, MathContext.DECIMAL64)
                        .setScale(3, RoundingMode.UP)
                        .add(new BigDecimal(BigInteger.TWO.pow(n % 70))));
        rig.add(
                "time",
                n -> LocalDate.of(2020, 1, 1)
                                .plusDays(n)
                                .atStartOfDay(ZoneId.of("Europe/Rome"))
                                .plus(Duration.ofMinutes(n))
                                .format(DateTimeFormatter.ISO_DATE_TIME)
                        + TimeUnit.HOURS.toSeconds(n));
        rig.add(
                "regex",
                n -> DIGIT.matcher("x" + n).replaceAll(match -> match.group() + "!")
                        + Arrays.toString(("a," + n).split(",")));
        rig.add(
                "text",
                n -> new StringBuilder().append(n).append(numbers(n)).reverse()
                        + String.join("-", List.of("a", "" + n))
                        + new StringJoiner(",").add("" + n)
                        + ("" + n).chars().sum());
        rig.add(
                "Optional",
                n -> Optional.of(n)
                        .filter(value -> value > 300)
                        .map(Temporaries::numbers)
                        .orElseGet(List::of));
        rig.add("Comparator", n -> {
            List<Job> jobs = jobs(n).collect(Collectors.toCollection(ArrayList::new));
            jobs.sort(
                    Comparator.comparing(Job::name).thenComparingInt(Job::size).reversed());
            return jobs + ""
                    + Collections.max(
                            jobs,
                            Comparator.nullsFirst(Comparator.comparing(Job::name, String.CASE_INSENSITIVE_ORDER)));
        });
        rig.add("immutable", n -> {
            int sum = PRICES.get("bb")
                    + Map.of(1, n).get(1)
                    + Set.copyOf(numbers(n)).size();
            for (int value : List.of(n, 2, 3)) {
                sum += value;
            }
            for (var entry : Map.of(1, n, 2, 3).entrySet()) {
                sum += entry.getValue();
            }
            return sum + Map.entry(n, n).getKey() + Collections.nCopies(2, n).hashCode();
        });
        rig.add("wrappers", n -> {
            var text = new StringBuilder();
            Map<String, Integer> prices = Collections.unmodifiableMap(PRICES);
            prices.entrySet().forEach(text::append);
            for (var entry : prices.entrySet()) {
                text.append(entry.getKey());
            }
            return text + "" + prices.entrySet().stream().max(Map.Entry.comparingByValue())
                    + Collections.unmodifiableList(numbers(n)).stream().count();
        });
        rig.add("enum switch", n -> switch (Phase.values()[n % 3]) {
            case IDLE -> Phase.valueOf("BUSY");
            case BUSY -> EnumSet.allOf(Phase.class);
            case DOWN -> Operation.values()[n % 2].apply(n);
        });
        rig.add("string switch", n -> switch ("k" + n % 3) {
            case "k0" -> Constants.scale(n);
            default -> Objects.hash(n, "k");
        });
        rig.add(
                "functions",
                n -> Function.<Integer>identity().andThen(Temporaries::numbers).apply(n) + ""
                        + Predicate.not(String::isEmpty).test("" + n));
        rig.add("exceptions", n -> {
            try {
                return numbers(n).get(n % 8) + Integer.parseInt(n % 2 == 0 ? "x" : "1");
            } catch (IndexOutOfBoundsException | NumberFormatException expected) {
                return new IllegalStateException(expected).getMessage();
            }
        });
        rig.add(
                "class names",
                n -> numbers(n).getClass()
                        + numbers(n).iterator().getClass().getName()
                        + Arrays.asList(n).getClass().getName());
        rig.add("local containers", n -> {
            var counts = new EnumMap<Phase, List<Integer>>(Phase.class);
            counts.computeIfAbsent(Phase.values()[n % 3], phase -> numbers(n)).add(n);
            var bits = new BitSet();
            numbers(n).forEach(bits::set);
            var sum = new AtomicInteger();
            counts.forEach((phase, values) -> sum.addAndGet(values.size()));
            var entries = new ArrayList<>(new TreeMap<>(counts).entrySet());
            entries.sort(Map.Entry.comparingByKey());
            return counts.keySet() + "" + new ArrayList<>(counts.values()) + entries + bits + sum
                    + List.copyOf(EnumSet.of(Phase.BUSY));
        });
        rig.add("algorithms", n -> {
            List<Integer> values = numbers(n);
            Collections.sort(values, Collections.reverseOrder());
            Collections.swap(values, 0, 1);
            Job[] jobs = jobs(n).toArray(Job[]::new);
            Arrays.sort(jobs, Comparator.comparingDouble(Job::size));
            return Collections.binarySearch(values, 3)
                    + Collections.frequency(values, 3)
                    + Arrays.stream(jobs).map(Job::name).collect(Collectors.joining())
                    + Collections.list(Collections.enumeration(values));
        });
        rig.add(
                "strings",
                n -> ("a\nb" + n).lines().map(String::toUpperCase).toList()
                        + new String(("" + n).getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8)
                                .replaceAll("1+", "x")
                                .repeat(2)
                        + DIGIT.matcher("" + n)
                                .results()
                                .map(MatchResult::group)
                                .toList());
        rig.run(15);
    }

    private static void addStreams(Rig rig) {
        rig.add(
                "pipeline",
                n -> numbers(n).stream()
                        .filter(value -> value > 2)
                        .distinct()
                        .sorted()
                        .limit(3)
                        .toList());
        rig.add(
                "primitive",
                n -> numbers(n).stream()
                                .mapToInt(value -> value)
                                .asDoubleStream()
                                .average() + "" + IntStream.range(0, n % 9).summaryStatistics());
        rig.add(
                "flatMap",
                n -> numbers(n).stream()
                        .flatMap(value -> numbers(value).stream())
                        .takeWhile(value -> value != 5)
                        .reduce(0, Integer::sum));
        rig.add(
                "flatMapToInt",
                n -> numbers(n).stream()
                        .flatMapToInt(value -> numbers(value).stream().mapToInt(x -> x))
                        .anyMatch(value -> value == 4));
        rig.add(
                "mapMulti",
                n -> jobs(n).<Integer>mapMulti((job, out) -> out.accept(job.size()))
                        .findFirst());
        rig.add(
                "toArray",
                n -> Arrays.toString(jobs(n).toArray(Job[]::new))
                        + Arrays.toString(numbers(n).toArray(Integer[]::new)));
        rig.add("concat", n -> Stream.concat(jobs(n), jobs(n + 1)).skip(2).min(Comparator.comparing(Job::size)));
        rig.add("builder", n -> Stream.<Integer>builder().add(n).add(1).build().count());
        rig.add("iterate", n -> Stream.iterate(n, value -> value / 2).limit(4).toList());
        rig.add("stream iterator", n -> {
            int sum = numbers(n).stream().iterator().next();
            for (Iterator<Job> each = jobs(n).iterator(); each.hasNext(); ) {
                sum += each.next().size();
            }
            return sum + jobs(n).mapToInt(Job::size).iterator().nextInt();
        });
        rig.add(
                "other sources",
                n -> new TreeSet<>(numbers(n)).stream().toList() + ""
                        + new PriorityQueue<>(numbers(n)).stream().toList()
                        + new LinkedHashSet<>(numbers(n)).stream().toList());
    }

    private static void addCollectors(Rig rig) {
        rig.add(
                "counting",
                n -> jobs(n).collect(Collectors.groupingBy(Job::name, TreeMap::new, Collectors.counting())));
        rig.add(
                "maxBy",
                n -> jobs(n).collect(
                                Collectors.groupingBy(Job::name, Collectors.maxBy(Comparator.comparing(Job::size)))));
        rig.add(
                "mapping",
                n -> jobs(n).collect(Collectors.partitioningBy(
                        job -> job.size() > 5, Collectors.mapping(Job::name, Collectors.joining("+")))));
        rig.add(
                "unmodifiable",
                n -> jobs(n).collect(Collectors.groupingBy(Job::name, Collectors.toUnmodifiableList())));
        rig.add(
                "teeing",
                n -> jobs(n).collect(Collectors.teeing(
                        Collectors.averagingInt(Job::size),
                        Collectors.summarizingInt(Job::size),
                        (mean, all) -> mean + " " + all)));
        rig.add(
                "merging",
                n -> jobs(n).collect(Collectors.collectingAndThen(
                        Collectors.toMap(Job::name, Job::size, Integer::sum, LinkedHashMap::new),
                        Collections::unmodifiableMap)));
        rig.add(
                "own collector",
                n -> jobs(n).collect(StringBuilder::new, StringBuilder::append, StringBuilder::append));
    }
}
