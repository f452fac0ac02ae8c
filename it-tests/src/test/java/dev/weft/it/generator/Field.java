package dev.weft.it.generator;

import java.util.List;
import java.util.regex.Pattern;

/** A field that every holder in a model declares: its processes, its boxes and its statics. */
record Field(String name, Kind kind, String modifier) {
    private static final Pattern ASSIGNMENT = Pattern.compile("\\$ = ");

    static Field random(String name, Dice dice) {
        Kind kind = dice.pick(dice.pick(Kinds.FAMILIES));
        return new Field(name, kind, kind.mutable() && dice.oneIn(4) ? "final " : dice.pick("", "", "", "volatile "));
    }

    List<String> statements() {
        return kind.statements().stream()
                .filter(text ->
                        !modifier.equals("final ") || !ASSIGNMENT.matcher(text).find())
                .toList();
    }

    String declaration(String prefix) {
        StringBuilder text =
                new StringBuilder(prefix + modifier + kind.type() + " " + name + " = " + kind.initial() + ";");
        kind.companions().forEach(companion -> text.append(" " + prefix + companion.replace("$", name) + ";"));
        return text + "\n";
    }
}
