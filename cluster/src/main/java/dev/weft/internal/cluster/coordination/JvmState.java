package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.speculation.RemoteConsole;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Untransportable;
import dev.weft.internal.console.ConsoleStreams;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;

/**
 * What belongs to a whole JVM, a program can change, and an event may read without running alone. Node 0 sends its own to the others
 * before the workers resume, whenever it has changed.
 *
 * @param locales the default, and then that of each category
 */
record JvmState(
        Map<String, String> properties, List<Locale> locales, TimeZone zone, boolean outIsPlain, boolean errIsPlain) {
    static JvmState current() {
        // Asking for the zone sets a property.
        TimeZone zone = TimeZone.getDefault();
        Map<String, String> properties = new HashMap<>();
        Properties system = System.getProperties();
        system.stringPropertyNames().forEach(name -> properties.put(name, system.getProperty(name, "")));
        return new JvmState(
                properties,
                List.of(
                        Locale.getDefault(),
                        Locale.getDefault(Locale.Category.DISPLAY),
                        Locale.getDefault(Locale.Category.FORMAT)),
                zone,
                ConsoleStreams.isPlain(System.out),
                ConsoleStreams.isPlain(System.err));
    }

    /** Writes it, unless another node could not make the same time zone from its name. */
    void write(MessageWriter out) {
        if (!TimeZone.getTimeZone(zone.getID()).hasSameRules(zone)) {
            throw new Untransportable(
                    "the default time zone " + zone.getID() + " has rules of its own, which other nodes do not know");
        }
        out.number(properties.size());
        properties.forEach((name, value) -> out.text(name).text(value));
        for (Locale locale : locales) {
            boolean tagged = Locale.forLanguageTag(locale.toLanguageTag()).equals(locale);
            out.text(tagged ? locale.toLanguageTag() : "")
                    .text(locale.getLanguage())
                    .text(locale.getCountry())
                    .text(locale.getVariant());
        }
        out.text(zone.getID()).flag(outIsPlain).flag(errIsPlain);
    }

    static JvmState read(MessageReader in) {
        Map<String, String> properties = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            properties.put(in.text(), in.text());
        }
        List<Locale> locales = List.of(readLocale(in), readLocale(in), readLocale(in));
        return new JvmState(properties, locales, TimeZone.getTimeZone(in.text()), in.flag(), in.flag());
    }

    /** Only the constructor makes a locale that is not well formed. */
    @SuppressWarnings("deprecation")
    private static Locale readLocale(MessageReader in) {
        String tag = in.text();
        Locale byParts = new Locale(in.text(), in.text(), in.text());
        return tag.isEmpty() ? byParts : Locale.forLanguageTag(tag);
    }

    /** Makes it this JVM's. */
    void apply() {
        Properties system = System.getProperties();
        system.keySet().retainAll(properties.keySet());
        system.putAll(properties);
        Locale.setDefault(locales.get(0));
        Locale.setDefault(Locale.Category.DISPLAY, locales.get(1));
        Locale.setDefault(Locale.Category.FORMAT, locales.get(2));
        TimeZone.setDefault(zone);
        RemoteConsole.follow(outIsPlain, errIsPlain);
    }
}
