package dev.weft.internal.jdk;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Gives polls to the JDK's matcher, which can take exponential time on a text that only speculation sees. */
public final class Backtracking {
    private Backtracking() {}

    /** Whether an expression repeats a group, refers back to one, or has so many repetitions that it may take as long. */
    public static boolean mayBeLong(String expression) {
        int repetitions = 0;
        for (int at = 1; at < expression.length(); at++) {
            char before = expression.charAt(at - 1);
            char letter = expression.charAt(at);
            boolean repeats = letter == '*' || letter == '+' || letter == '{';
            if ((repeats && before == ')') || (before == '\\' && (letter == 'k' || Character.isDigit(letter)))) {
                return true;
            }
            repetitions += repeats || letter == '?' ? 1 : 0;
        }
        return repetitions > 6;
    }

    /** Returns the same text, with a poll for each character that is read. */
    public static CharSequence polled(CharSequence text, Runnable poll) {
        return new Polled(text, poll);
    }

    /** Returns the text that {@link #polled} was given, and anything else as it is. */
    static @Nullable Object unpolled(@Nullable Object text) {
        return text instanceof Polled polled ? polled.text : text;
    }

    /** Does the work of one of {@code String}'s methods with polls, after which that method is known to end. */
    public static void rehearse(String expression, String text, boolean whole, Runnable poll) {
        Matcher matcher;
        try {
            matcher = Pattern.compile(expression).matcher(new Polled(text, poll));
        } catch (PatternSyntaxException leftToTheMethod) {
            return;
        }
        boolean more = whole ? matcher.matches() : matcher.find();
        while (more && !whole) {
            more = matcher.find();
        }
    }

    private record Polled(CharSequence text, Runnable poll) implements CharSequence {
        @Override
        public char charAt(int index) {
            poll.run();
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text.toString();
        }
    }
}
