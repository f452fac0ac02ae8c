package dev.weft.it.generator;

import java.util.List;

/** The state that generated models are made of. No statement lets it grow without bound or shows an identity hash. */
final class Kinds {
    private static final String ALIASING = """
            $ = $$;
            var t = $; $ = $$; $$ = t;
            use($ == $$);
            """;

    private static final String COLLECTION = ALIASING + """
            if ($.size() < 20) $.add(#40);
            for (int j = #6; j > 0 && $.size() < 30; j--) $.add(#90);
            use($.remove((Object) (#40)));
            use($.contains(#40)); use($.size());
            for (int e : $) use(e);
            int m = #3; $.removeIf(e -> e % 3 == m);
            if ($.size() > 15) $.clear();
            if ($.size() < 12) $.addAll(new ArrayList<>($$));
            use($.stream().mapToInt(e -> e).sum());
            $.forEach(e -> use(e));
            use($.toString());
            use(Arrays.hashCode($.toArray(new Integer[0])));
            $It = $.iterator();
            ?if ($It == null || !$It.hasNext()) $It = $.iterator(); else use($It.next());
            ?$It.next(); $It.remove();
            var c = $; TARGET.schedule(DELAY, () -> { if (c.size() < 20) c.add(k % 40); else c.clear(); });
            """;

    private static final String LIST = COLLECTION + """
            ?$.set(#6, #40);
            ?use($.remove(#4));
            $.sort(Comparator.reverseOrder());
            Collections.rotate($, #5);
            Collections.shuffle($, new Random(#99));
            $.replaceAll(e -> (e * 7 + 1) % 40);
            ?$View = $.subList(0, #4);
            ?$View.set(0, #40); use($View);
            """;

    private static final String QUEUE = COLLECTION + """
            use($.poll());
            use($.peek());
            $.offer(#40); use($.poll());
            """;

    private static final String DEQUE = QUEUE + """
            $.addFirst(#40); use($.pollLast());
            """;

    private static final String MAP = ALIASING + """
            use($.put(#40, #99));
            for (int j = #9; j > 0; j--) $.put(#40 * 16, j);
            use($.get(#40));
            use($.remove(#40));
            $.merge(#20, 1, Integer::sum);
            use($.computeIfAbsent(#40, e -> e + n(5)));
            for (var e : $.entrySet()) e.setValue(e.getValue() ^ e.getKey());
            int m = #3; $.values().removeIf(e -> e % 3 == m);
            $.forEach((key, value) -> use(key * 31 + value));
            if ($.size() > 20) $.clear();
            ?$.putAll($$);
            use($.toString());
            $View = $.keySet();
            ?$View.remove(#40); use($View.size());
            ?if ($It == null || !$It.hasNext()) $It = $.entrySet().iterator(); else use($It.next().setValue(#99));
            ?$It.next(); $It.remove();
            """;

    private static final List<Kind> VALUES = List.of(
            number("byte"),
            number("short"),
            number("char"),
            number("int"),
            number("long"),
            number("float"),
            number("double"),
            new Kind("boolean", "v % 2 == 0", "$ = !$;\n$ ^= #3 == 0;\nuse($ && $$);\nuse($);"),
            new Kind("String", "\"s\" + v", "$ = $.length() > 12 ? \"\" : $ + #10;\n$ = $$;\nuse($);"),
            new Kind("Integer", "v", "$++;\n$ = $$ + #300;\nuse($);"),
            new Kind("java.time.DayOfWeek", "java.time.DayOfWeek.MONDAY", "$ = $.plus(#7);\nuse($.ordinal());"),
            new Kind("java.math.BigDecimal", "java.math.BigDecimal.ONE", "$ = $.add($$).remainder($.TEN);\nuse($);"));

    private static final List<Kind> ARRAYS = List.of(
            array("byte", 8),
            array("char", 8),
            array("short", 40),
            array("int", 8),
            array("int", 300),
            array("long", 8),
            array("float", 8),
            array("double", 100),
            new Kind("boolean[]", "new boolean[8]", ALIASING + "$[#8] ^= true;\nuse($[#8]);\n$ = $$.clone();"),
            new Kind("String[]", "{\"a\", \"b\", \"c\", \"d\"}", ALIASING + """
                    $[#4] = "s" + #99;
                    use($[#4]);
                    Arrays.sort($);
                    Collections.reverse(Arrays.asList($));
                    List.of("x" + #9, "y", "z", "w").toArray($);
                    """),
            new Kind("int[][]", "new int[3][4]", ALIASING + """
                    $[#3][#4] += #99;
                    int[] row = $[#3]; for (int j = 0; j < 4; j++) row[j] += j + 1;
                    use($[#3][#4]);
                    use(Arrays.deepHashCode($));
                    $[#3] = $$[#3];
                    $[#3] = new int[] {#9, #9, 2, 3};
                    $ = $$.clone();
                    $ = new int[3][4];
                    System.arraycopy($$, 0, $, 1, 2);
                    Arrays.fill($[#3], #99);
                    int[] row = $[#3]; TARGET.schedule(DELAY, () -> row[k % 4]++);
                    """),
            new Kind("long[][][]", "new long[2][2][3]", """
                    $[#2][#2][#3] += #99;
                    use($[#2][#2][#3]);
                    $[#2] = $$[#2];
                    $[#2][#2] = $$[#2][#2];
                    $[#2][#2] = new long[3];
                    """),
            new Kind("Object", "new int[4]", ALIASING + "((int[]) $)[#4]++;\nuse(((int[]) $)[#4]);\n$ = new int[4];"),
            new Kind("List<int[]>", "new ArrayList<>(List.of(new int[4], new int[4]))", """
                    $.get(#2)[#4] += #99;
                    for (int[] row : $) use(row[#4]);
                    $.set(#2, $$.get(#2));
                    $.set(#2, new int[] {#9, 1, 2, 3});
                    """));

    private static final String ITERATOR = "Iterator<Integer> $It";

    private static final List<Kind> COLLECTIONS = List.of(
            new Kind("List<Integer>", "new ArrayList<>()", LIST, ITERATOR, "List<Integer> $View"),
            new Kind("LinkedList<Integer>", "new LinkedList<>()", LIST + DEQUE, ITERATOR, "List<Integer> $View"),
            new Kind("Deque<Integer>", "new ArrayDeque<>(2)", DEQUE, ITERATOR),
            new Kind("Queue<Integer>", "new PriorityQueue<>()", QUEUE, ITERATOR),
            new Kind("Set<Integer>", "new HashSet<>()", COLLECTION, ITERATOR),
            new Kind("LinkedHashSet<Integer>", "new LinkedHashSet<>()", COLLECTION, ITERATOR),
            new Kind("TreeSet<Integer>", "new TreeSet<>()", COLLECTION + "use($.pollFirst());", ITERATOR),
            map("Map", "new HashMap<>()", ""),
            map("LinkedHashMap", "new LinkedHashMap<>(4, 0.75f, v % 2 == 0)", ""),
            map("TreeMap", "new TreeMap<>()", "use($.pollFirstEntry());\n$.headMap(#20).clear();"));

    private static final List<Kind> HOLDERS = List.of(
            holder("StringBuilder", "new StringBuilder()", """
                    if ($.length() > 30) $.setLength(#5); else $.append(#99).append('x');
                    $.reverse();
                    ?$.setCharAt(#5, 'c'); $.deleteCharAt(#5);
                    use($);
                    """),
            holder("BitSet", "new BitSet()", "$.flip(#200);\n$.xor($$);\n$.set(#9, 70);\nuse($.nextSetBit(#99));"),
            holder("AtomicLong", "new AtomicLong(v)", "use($.addAndGet(#99));\n$.updateAndGet(e -> e * 3);"),
            holder("AtomicIntegerArray", "new AtomicIntegerArray(4)", "use($.addAndGet(#4, #99));"),
            holder("AtomicReference<String>", "new AtomicReference<>()", "use($.getAndSet(\"r\" + #99));"),
            holder("Random", "new Random(v)", "use($.nextInt());\nuse($.nextGaussian());\n$.setSeed(#99);"),
            holder("SplittableRandom", "new SplittableRandom(v)", "use($.nextDouble());\n$ = $$.split();"),
            holder(
                    "DoubleSummaryStatistics",
                    "new DoubleSummaryStatistics()",
                    "$.accept(#99 / 7.0);\nuse($.getSum());"),
            holder(
                    "EnumMap<Thread.State, Integer>",
                    "new EnumMap<>(Thread.State.class)",
                    "$.merge(Thread.State.values()[#6], 1, Integer::sum);\nuse($);"),
            new Kind("Stack<Integer>", "new Stack<>()", LIST, ITERATOR, "List<Integer> $View"));

    /** A model picks a family first, so that the large ones do not crowd out the others. */
    static final List<List<Kind>> FAMILIES = List.of(VALUES, ARRAYS, COLLECTIONS, HOLDERS);

    private Kinds() {}

    private static Kind number(String type) {
        return new Kind(type, "(" + type + ") v", """
                $ += #99;
                use($++);
                $ = (T) ($ * 3 / 2 % 1000 + #9);
                $ = $$ = (T) (#99);
                T t = $; $ = $$; $$ = t;
                use($ - $$);
                """.replace("T", type));
    }

    private static Kind array(String element, int length) {
        String statements = ALIASING + """
                $[#LENGTH] += #99;
                use($[#LENGTH]++);
                use($[#LENGTH]);
                for (int j = 0; j < $.length; j++) $[j] += j;
                for (var e : $) use(e);
                use(Arrays.hashCode($));
                System.arraycopy($$, #4, $, #4, 4);
                Arrays.fill($, #4, 4 + #4, (ELEMENT) (#99));
                Arrays.sort($);
                Consumer<ELEMENT[]> sorter = Arrays::sort; sorter.accept($);
                $ = $$.clone();
                $ = Arrays.copyOf($$, LENGTH);
                var a = new ELEMENT[LENGTH]; $ = a; $$ = a; a[#LENGTH]++;
                var a = $; $ = new ELEMENT[LENGTH]; TARGET.schedule(DELAY, () -> a[k % LENGTH]++);
                var a = $; Node p = TARGET; p.schedule(DELAY, () -> p.use(a[k % LENGTH]++));
                """;
        return new Kind(
                element + "[]",
                "new " + element + "[" + length + "]",
                statements.replace("ELEMENT", element).replace("LENGTH", Integer.toString(length)));
    }

    private static Kind map(String type, String initial, String more) {
        return new Kind(
                type + "<Integer, Integer>",
                initial,
                MAP + more,
                "Iterator<Map.Entry<Integer, Integer>> $It",
                "Set<Integer> $View");
    }

    private static Kind holder(String type, String initial, String statements) {
        return new Kind(type, initial, statements + (statements.endsWith("\n") ? "" : "\n") + "$ = $$;");
    }
}
