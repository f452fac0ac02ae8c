package dev.weft.it.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes the bodies of a process's methods, which all take a box {@code b} and a number {@code k}. */
final class Statements {
    private static final Pattern PLACEHOLDER = Pattern.compile("#(\\d+)|\\$\\$|\\$|TARGET|DELAY");
    private static final List<String> LOCAL =
            List.of("this", "own", "kept", "kept.next", "store.get(k % store.size())");
    private static final List<String> CARRIED = List.of("b", "b", "b.next");
    private static final List<String> FOREIGN =
            List.of("peer(k)", "peer(id() + 1)", "peer(id() + 1).own", "peer(k).kept");
    private static final List<String> GLOBAL = List.of("Statics", "shared", "Statics.BOX");

    /** Where the code runs. */
    enum Place {
        /** An event in a chain, which may start side events. */
        CHAIN,
        /** An event that starts no others of its kind. */
        SIDE,
        /** The main thread, between runs. */
        OUTSIDE
    }

    private final Dice dice;
    private final Reach reach;
    private final List<Field> fields;
    private final boolean ties;
    private final boolean eventful;
    private Place place = Place.CHAIN;

    Statements(Dice dice, Reach reach, List<Field> fields) {
        this.dice = dice;
        this.reach = reach;
        this.fields = fields;
        ties = dice.oneIn(2);
        eventful = !dice.oneIn(3);
    }

    String body(Place where, int count) {
        place = where;
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append("    ").append(statement(0)).append('\n');
        }
        return text.toString();
    }

    /** Ends an event of a chain by scheduling the next, which calls {@code method}. */
    String successor(String method) {
        place = Place.CHAIN;
        boolean stays = dice.oneIn(3);
        String target = stays ? "this" : dice.pick("peer(#99)", "peer(id() + 1)", "#4 == 0 ? peer(#99) : this");
        String box = dice.pick("b", "b", "swap(b)", "#4 == 0 ? new Box(#99) : b", "#4 == 0 ? new Crate(#99) : b");
        if (reach.allows(Reach.ALIASED) && dice.oneIn(3)) {
            box = dice.pick("kept = b", "#8 == 0 ? kept : b", "#8 == 0 ? b.copy() : b");
        }
        String passed = reach == Reach.PRIVATE ? "p == this ? c : null" : "c";
        String call = "p." + method + "(d, m)";
        String action =
                dice.pick("() -> " + call, "() -> " + call, "new Runnable() { public void run() { " + call + "; } }");
        return expand("    if (fuel-- > 0) { Node p = " + target + "; Box c = " + box + "; Box d = " + passed
                + "; int m = #999; " + dice.pick("p.schedule(", "p.scheduleAt(Sim.now() + ") + "DELAY, " + action
                + "); }\n");
    }

    private String statement(int depth) {
        if (depth < 2 && dice.oneIn(4)) {
            return control(depth);
        }
        int choice = dice.between(0, 10);
        if (choice == 0) {
            return "{ " + expand(boxes()) + " }";
        } else if (choice == 1) {
            return "{ " + expand(events()) + " }";
        } else if (choice == 2 && eventful && place != Place.OUTSIDE) {
            return "{ " + expand(effects()) + " }";
        } else if (choice == 3) {
            return "{ " + expand(functions()) + " }";
        }
        return access();
    }

    private String control(int depth) {
        String shape = dice.pick(
                "if (#3 == 0) { FIRST } else { SECOND }",
                "if (#8 == 0) { FIRST SECOND }",
                "for (int I = #3; I > 0; I--) { FIRST }",
                "switch (#4) { case 0: FIRST case 1: SECOND break; default: use(k); }",
                "try { FIRST use(7 / (#3)); } catch (Throwable I) { use(1); } finally { SECOND }",
                "synchronized (own) { FIRST }",
                "{ Runnable I = () -> { FIRST }; I.run(); }");
        return expand(shape.replaceAll("\\bI\\b", "i" + depth))
                .replace("FIRST", statement(depth + 1))
                .replace("SECOND", statement(depth + 1));
    }

    private String access() {
        Field field = dice.pick(fields);
        String template = dice.pick(field.statements());
        boolean mayThrow = template.startsWith("?");
        List<String> holders = holders(template.contains("TARGET"));
        String first = dice.pick(holders) + "." + field.name();
        String second = dice.pick(holders) + "." + field.name();
        String text = expand(template.substring(mayThrow ? 1 : 0), first, second);
        if (mayThrow) {
            return "try { " + text + " } catch (RuntimeException thrown) { use(thrown.getClass().getName()); }";
        }
        // A model that is always exclusive would never speculate.
        boolean global = text.contains("Statics") || text.contains("shared");
        return (global ? expand("if (#12 == 0) ") : "") + "{ " + text + " }";
    }

    /** Below {@link Reach#ALIASED}, no statement ties what travels to what stays. */
    private List<String> holders(boolean captures) {
        if (!reach.allows(Reach.ALIASED)) {
            return captures || dice.oneIn(2) ? LOCAL : CARRIED;
        }
        List<String> holders = new ArrayList<>(LOCAL);
        holders.addAll(CARRIED);
        if (reach.allows(Reach.CROSS) && dice.oneIn(2)) {
            holders.addAll(FOREIGN);
        }
        if (reach.allows(Reach.GLOBAL) && dice.oneIn(2)) {
            holders.addAll(GLOBAL);
            holders.addAll(GLOBAL);
        }
        return holders;
    }

    private String boxes() {
        List<String> choices = new ArrayList<>(List.of(
                "kept = new Box(#99);",
                "kept.next = new Crate(#99);",
                "b.next = new Box(#99);",
                "use(b.touch(#99));",
                "use(kept.touch(#99) + shared.v);",
                "store.add(new Crate(#99)); if (store.size() > 4) use(store.remove(0).touch(1));",
                "use(store.contains(kept)); store.set(0, kept);",
                "Box made = new Box(#99); kept = made; schedule(DELAY, () -> use(made.touch(made == kept ? 1 : 2)));",
                "kept = own.copy();"));
        if (reach.allows(Reach.ALIASED)) {
            choices.addAll(List.of("kept = b;", "store.set(0, b);", "b.next = kept;", "use(b == kept);"));
        }
        if (reach.allows(Reach.CROSS)) {
            choices.addAll(
                    List.of("peer(k).kept = b;", "kept = peer(k).kept;", "peer(k).use(k);", "use(peer(k).sum);"));
        }
        if (reach.allows(Reach.GLOBAL)) {
            choices.addAll(List.of("if (#20 == 0) shared.next = b;", "if (#20 == 0) use(Late.BOX.touch(k));"));
        }
        return dice.pick(choices);
    }

    /** Lambdas that class initialisers make or that processes keep, and collectors. */
    private String functions() {
        List<String> choices = new ArrayList<>(List.of(
                "store.sort(Rules.ORDER);",
                "use(Rules.ORDER.compare(own, kept));",
                "use(Rules.SCALES.get(#3).of(k));",
                "use(Scale.MIX.applyAsLong(scale.of(k), k));",
                "scale = #2 == 0 ? Rules.shift(#99) : Rules.SCALES.get(#3).twice();",
                "if (#8 == 0) use(store.stream().collect(Rules.TALLY));",
                "use(store.stream().map(box -> \"\" + box.count).collect(Collectors.joining(\",\")));",
                "use(store.stream().collect(Collectors.toMap(box -> box.count % 4, box -> box.touch(1), Long::sum)));",
                "use(store.stream().collect(Collectors.summarizingLong(box -> box.count)).getSum());",
                "groups = store.stream().collect(Collectors.groupingBy(box -> box.count % 2));",
                "groups.forEach((key, group) -> { use(group.get(0).touch(1)); Collections.rotate(group, 1); });"));
        if (reach.allows(Reach.CROSS)) {
            choices.addAll(List.of("scale = peer(k).scale;", "use(peer(k).scale.of(k));", "groups = peer(k).groups;"));
        }
        return dice.pick(choices);
    }

    private String events() {
        String cancel = "Event e = HOLDER; if (e != null) use(e.cancel());";
        List<String> choices = new ArrayList<>(List.of(cancel.replace("HOLDER", "handles[#3]")));
        if (place != Place.SIDE) {
            String side = "Node p = TARGET; Event e = p.schedule(DELAY + #3, () -> p.side(null, k)); ";
            choices.add(side + "handles[#3] = e;");
            choices.add(side + "if (handles[0] != null) use(handles[0].cancel()); handles[0] = e;");
            choices.add(side + "if (#2 == 0) use(e.cancel());");
            choices.add(side + "Node q = TARGET; q.schedule(DELAY, () -> q.use(e.cancel()));");
            if (reach.allows(Reach.ALIASED)) {
                choices.add(side + "b.timeout = e;");
                choices.add("Node p = TARGET; handles[#3] = p.schedule(DELAY, () -> p.side(b, k));");
            }
        }
        if (reach.allows(Reach.ALIASED)) {
            choices.add(cancel.replace("HOLDER", "b.timeout"));
        }
        if (reach.allows(Reach.CROSS)) {
            choices.add(cancel.replace("HOLDER", "peer(k).handles[#3]"));
        }
        return dice.pick(choices);
    }

    private String effects() {
        return dice.pick(
                "if (#20 == 0) System.out.println(id() + \" at \" + Sim.now() + \": \" + sum);",
                "if (#30 == 0) { System.out.print(k); System.out.printf(\" %x%n\", sum); }",
                "if (#40 == 0) System.err.println(\"err \" + sum);",
                "long s = sum; if (#20 == 0) Sim.onCommit(() -> System.out.println(\"commit \" + s));",
                "if (#40 == 0) Sim.onCommit(() -> System.out.println(\"state \" + sum));",
                "if (n(300) == 0) Sim.stop();",
                "if (n(30) == 0) Sim.done();",
                "if (n(300) == 0) throw new Planned(id() + \" at \" + Sim.now());");
    }

    private String expand(String template) {
        return expand(template, "", "");
    }

    private String expand(String template, String first, String second) {
        return PLACEHOLDER
                .matcher(template)
                .replaceAll(match -> Matcher.quoteReplacement(
                        switch (match.group()) {
                            case "$" -> first;
                            case "$$" -> second;
                            case "TARGET" -> reach.allows(Reach.ALIASED) && dice.oneIn(2) ? "peer(k / 3)" : "this";
                            case "DELAY" -> delay();
                            default -> number(Integer.parseInt(match.group(1)));
                        }));
    }

    private String number(int bound) {
        return switch (dice.between(0, 5)) {
            case 0 -> "(k % " + bound + ")";
            case 1 -> place == Place.OUTSIDE ? "0" : "Sim.random().nextInt(" + bound + ")";
            default -> "n(" + bound + ")";
        };
    }

    private String delay() {
        return ties
                ? dice.pick("1", "n(3)", "n(3)", "n(4) * 0.5", "0")
                : dice.pick("n(1000) / 500.0", "0.5 + n(1000) / 999.0", "(n(9) == 0 ? n(99) / 7.0 : n(99) / 99.0)");
    }
}
