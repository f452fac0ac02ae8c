package dev.weft.internal.cluster.codec;

import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.Untransportable;
import java.time.ZoneId;
import java.util.Currency;
import java.util.Locale;
import java.util.regex.Pattern;

/** The JDK's values that cannot be copied field by field, as texts. */
final class Texts {
    private Texts() {}

    static boolean covers(Class<?> type) {
        return type == String.class
                || type == Pattern.class
                || type == Locale.class
                || type == Currency.class
                || ZoneId.class.isAssignableFrom(type);
    }

    static String write(Object value) {
        if (value instanceof Pattern pattern) {
            return pattern.flags() + " " + pattern.pattern();
        } else if (value instanceof Locale locale) {
            if (!Locale.forLanguageTag(locale.toLanguageTag()).equals(locale)) {
                throw new Untransportable(
                        "the Locale " + locale + " has no language tag, and cannot cross to another node");
            }
            return locale.toLanguageTag();
        }
        return value.toString();
    }

    static Object read(Class<?> type, String text) {
        try {
            if (type == Pattern.class) {
                int space = text.indexOf(' ');
                return Pattern.compile(text.substring(space + 1), Integer.parseInt(text.substring(0, space)));
            } else if (type == Locale.class) {
                return Locale.forLanguageTag(text);
            }
            return type == String.class ? text : type == Currency.class ? Currency.getInstance(text) : ZoneId.of(text);
        } catch (RuntimeException malformed) {
            throw new BadMessage("a " + type.getName() + " is malformed", malformed);
        }
    }
}
