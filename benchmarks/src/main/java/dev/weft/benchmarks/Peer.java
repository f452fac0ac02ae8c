package dev.weft.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** An outside simulator's PHOLD, which prints {@code events-per-second N}. */
record Peer(List<String> command) implements Contender {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

    /** Splits at white space outside single or double quotes. No other character is special. */
    static Peer parse(String line) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean inWord = false;
        char quote = 0;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : ' ';
            if (quote == 0 && Character.isWhitespace(c)) {
                if (inWord) {
                    words.add(word.toString());
                }
                word.setLength(0);
                inWord = false;
            } else {
                inWord = true;
                if (quote == 0 && (c == '"' || c == '\'')) {
                    quote = c;
                } else if (c == quote) {
                    quote = 0;
                } else {
                    word.append(c);
                }
            }
        }
        if (quote != 0 || words.isEmpty()) {
            throw new IllegalArgumentException(quote != 0 ? "--peer has an unclosed quote" : "--peer is empty");
        }
        return new Peer(words);
    }

    /** Fills in the placeholders. */
    Peer with(PholdSize size) {
        Map<String, Object> values = new TreeMap<>(Map.of(
                "processes",
                size.processes(),
                "events",
                size.events(),
                "work",
                size.work(),
                "end",
                size.end(),
                "threads",
                Model.WORKERS));
        return new Peer(command.stream().map(word -> fill(word, values)).toList());
    }

    private static String fill(String word, Map<String, Object> values) {
        return PLACEHOLDER.matcher(word).replaceAll(match -> {
            Object value = values.get(match.group(1));
            if (value == null) {
                throw new IllegalArgumentException(
                        "--peer has the unknown placeholder " + match.group() + ": expected one of " + values.keySet());
            }
            return value.toString();
        });
    }

    @Override
    public String label() {
        return "peer";
    }

    @Override
    public Outcome run() {
        return Child.run(command);
    }

    @Override
    public boolean printsResult() {
        return false;
    }
}
