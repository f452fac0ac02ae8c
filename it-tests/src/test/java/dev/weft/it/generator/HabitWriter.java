package dev.weft.it.generator;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Writes a model whose events update shared state in a random choice of the usual ways, now and then read it, and sometimes throw. */
final class HabitWriter {
    /** In a statement D is a double, I a small int, K a key and S a text. */
    private static final List<String> UPDATES = lines("""
            served++;
            waited += D;
            waited = waited * 0.99 + D;
            ratio -= (float) D;
            small += I;
            longest = Math.max(longest, D);
            shortest = Math.min(D, shortest);
            if (w > longest) longest = w;
            if (longest < w) { longest = w; winner = id(); }
            last = D;
            latest = job;
            served++; mean += (D - mean) / served;
            text += K;
            boxed += I;
            exact = exact.add(BigDecimal.valueOf(I));
            waited += nested(D);
            served += bump() + I;
            served = bump() + served;
            small = (byte) (served % 7);
            recordAll(D);
            stats.setSum(stats.getSum() + D);
            STATS.setSum(STATS.getSum() * 0.5 + nested(D));
            if (w > STATS.getSum()) STATS.setSum(w);
            { double old = stats.getSum(); stats.setSum(old + 1); }
            { double old = STATS.getSum(); STATS.setSum(old - 1); word += k == 0 ? (long) old : 0; }
            setServed(getServed() + I);
            { long old = getServed(); setServed(old + 1); }
            BINS[I]++;
            BINS[I] += bump();
            BINS[I] = BINS[I] + 2;
            GRID[I][k % 2] += D;
            if (w > GRID[1][0]) GRID[1][0] = w;
            SLOTS[I] = job;
            counts[I] += I;
            STATS.count++;
            STATS.sum += D;
            STATS.bins[I]++;
            STATS.most = Math.max(STATS.most, D);
            STATS.last = D;
            if (w > stats.most) stats.most = w;
            stats.sum += D * stats.limit;
            stats.sum = stats.sum / 2 + D + stats.count;
            stats.sum += stats.twice(D);
            stats.waits.add(D);
            stats.add(D);
            STATS.add(D).add(D);
            STATS.record(job);
            stats.note(K, I);
            stats.mark(new Row(id(), D));
            stats.keep(D);
            stats.report(I);
            stats.poke(I);
            for (int i = 0; i < k; i++) stats.add(D + i);
            synchronized (STATS) { STATS.count += I; }
            keeper.own.add(D);
            SUMMARY.accept(D);
            List.of(1.0, w).forEach(SUMMARY::accept);
            ROWS.add(new Row(id(), D));
            JOBS.add(job); job.size += I;
            SEEN.add(K);
            RANKED.add(new Row(I, D));
            JOB_SET.add(job); job.size++;
            QUEUE.offer(K);
            SYNCHRONIZED.add(I);
            BY_KIND.put(K, I);
            BY_KIND.merge(K, I, Integer::sum);
            BY_KIND.merge(K, 1, (a, b) -> a + b + (int) (word & 1));
            BY_KIND.put(key, BY_KIND.getOrDefault(key, 0) + I);
            BY_KIND.remove(K);
            CONCURRENT.compute(K, (name, old) -> old == null ? 1 : old * 3 % 1001);
            LISTS.computeIfAbsent(K, name -> new ArrayList<>()).add(D);
            LISTS.computeIfAbsent(K, name -> new ArrayList<>()).add(nested(D));
            ADDERS.computeIfAbsent(K, name -> new LongAdder()).add(I);
            PARTS.computeIfAbsent(K, name -> new Stats()).count += I;
            PARTS.get("a").add(D);
            ATOMIC.incrementAndGet();
            ATOMIC.accumulateAndGet(I, Math::max);
            ADDER.add(D);
            CELLS.addAndGet(I, I);
            BUILDER.append(K).append(I).append(job);
            System.out.println(S);
            trace.println(S);
            trace.print(job); job.size++;
            trace.printf("%s %.3f%n", job, D);
            char[] letters = {'a', 'b'}; trace.write(letters); letters[0] = 'c';
            try { buffered.write(S); buffered.newLine(); } catch (IOException full) { word += 5; }
            try { data.writeInt(I); } catch (IOException full) { throw new Planned(full.getMessage()); }
            LOG.warning(S);
            LOG.fine(() -> "never " + word++);
            LOG.info(() -> "supplied " + word++);
            LOG.log(Level.INFO, "{0} of {1}", new Object[] {I, K});
            if (k == 0) LOG.log(Level.INFO, "{0}", job);
            Sim.onCommit(() -> System.out.println("effect " + waited + " " + STATS.sum));
            try { STATS.check(D); } catch (IllegalArgumentException refused) { word += refused.getMessage().length(); }
            try { BINS[k * 3 / 2 + I]++; } catch (ArrayIndexOutOfBoundsException outside) { word += outside.getMessage().hashCode(); }
            try { quotient += 1000 / (quotient % 37); } catch (ArithmeticException zero) { quotient++; word--; }
            try { BOUNDED.add(I); } catch (IllegalStateException full) { BOUNDED.clear(); word += 3; }
            try { SORTED.put(k == 0 && w > 2 ? null : key, I); } catch (NullPointerException refused) { word += 7; }
            try { stats.sum += (k == 3 ? null : job).size; } catch (NullPointerException none) { word += 9; }
            STATS.fail(D);""");

    private static final List<String> READS = lines("""
            word += served + small;
            word += (long) (waited + longest + mean + last) + text.length() + boxed;
            word += latest == null ? 0 : latest.size++;
            word += served++;
            served = 0;
            word += BINS[I] + counts[I] + (long) GRID[I][0];
            word += Arrays.hashCode(BINS) + Arrays.hashCode(STATS.bins);
            word += STATS.count + (long) stats.sum + stats.waits.size();
            word += (long) keeper.own.sum + (long) SUMMARY.getSum();
            stats.limit++;
            stats.bins = new long[4];
            word += ROWS.size() + SEEN.size() + SYNCHRONIZED.size() + String.valueOf(QUEUE.poll()).length();
            if (!JOBS.isEmpty()) JOBS.remove(JOBS.size() - 1).size++;
            word += BY_KIND.toString().hashCode() + CONCURRENT.toString().hashCode() + LISTS.toString().hashCode();
            word += PARTS.get("a").count + ADDERS.toString().length();
            word += ATOMIC.getAndIncrement() + (long) ADDER.sum() + CELLS.get(I) + BUILDER.length();
            trace.flush(); word += sink.toString().hashCode();
            word += logged + LINES.size();
            LOG.setLevel(LOG.getLevel() == Level.INFO ? Level.WARNING : Level.INFO);""");

    /** What the log's handler does with each line. */
    private static final List<String> HANDLERS = lines("""
            trace.println(line);
            LINES.add(Sim.now() + line);
            System.out.println(++logged + record.getSourceMethodName() + line);
            served++;
            trace.println(served + " " + STATS.count);
            if (line.hashCode() % 5 == 0) ((Node) Sim.process()).word *= 3;
            if (line.hashCode() % 7 == 0) LINES.add("" + Sim.random().nextInt());
            if (line.hashCode() % 11 == 0) throw new Planned(line);
            JOBS.add(new Job(line.length()));""");

    private static final String TEMPLATE = read();

    private final Dice dice;

    HabitWriter(Dice dice) {
        this.dice = dice;
    }

    private static List<String> lines(String text) {
        return text.lines().toList();
    }

    private static String read() {
        try (InputStream in = HabitWriter.class.getResourceAsStream("habits.txt")) {
            return new String(in.readAllBytes(), java.nio.charset.StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    String write(String name) {
        var event = new StringBuilder();
        for (int left = dice.between(1, 7); left > 0; left--) {
            event.append(guarded(dice.pick(UPDATES), dice.pick("1", "1", "2", "10")));
            if (dice.oneIn(3)) {
                event.append(guarded(dice.pick(READS), dice.pick("5", "50", "200", "200")));
            }
        }
        return TEMPLATE.replace("$NAME", name)
                .replace("$EVENT", event)
                .replace("$HANDLER", dice.pick(HANDLERS) + (dice.oneIn(2) ? dice.pick(HANDLERS) : ""))
                .replace("$OBSERVES", String.valueOf(dice.oneIn(4)))
                .replace("$PROCESSES", String.valueOf(dice.between(2, 12)))
                .replace("$ROOM", String.valueOf(dice.between(20, 4000)));
    }

    private String guarded(String statement, String odds) {
        String filled = java.util.regex.Pattern.compile("\\b[DIKS]\\b")
                .matcher(statement)
                .replaceAll(letter -> operand(letter.group()));
        return "            if (Sim.random().nextInt(" + odds + ") == 0) { " + filled + " }\n";
    }

    private String operand(String letter) {
        return switch (letter) {
            case "D" ->
                dice.pick(
                        "w",
                        "w",
                        "0.1",
                        "(Sim.now() - job.size)",
                        "(k > 1 ? w : -0.5)",
                        "Sim.random().nextDouble()",
                        "(double) (word & 15)");
            case "I" -> dice.pick("k", "k", "1", "(id() & 3)", "(w > 1 && k > 0 ? 2 : 3)", "Sim.random().nextInt(4)");
            case "K" -> dice.pick("key", "key", "\"a\"", "(\"n\" + id())");
            default -> dice.pick("key + w", "id() + \" at \" + Sim.now()", "\"job \" + job");
        };
    }
}
