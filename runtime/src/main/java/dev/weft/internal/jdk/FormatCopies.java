package dev.weft.internal.jdk;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One thread's copies of the model's formats, whose {@code format} uses their fields as scratch. A clone will not do: before JDK 25
 * it shares a buffer with its original (JDK-8354522).
 */
public final class FormatCopies {
    private static final int MOST_COPIES = 256;

    private final Map<DecimalFormat, DecimalFormat> copies = new HashMap<>();

    /** Returns a format that gives the same text and shares nothing, or null if none can be made. */
    public @Nullable DecimalFormat of(DecimalFormat format) {
        DecimalFormat copy = copies.get(format);
        if (copy == null && (copy = copyOf(format)) != null) {
            if (copies.size() == MOST_COPIES) {
                copies.clear();
            }
            copies.put(copy, copy);
        }
        return copy;
    }

    private static @Nullable DecimalFormat copyOf(DecimalFormat format) {
        // Neither the serial form nor equals tells whether a format uses the separators for money.
        DecimalFormatSymbols symbols = format.getDecimalFormatSymbols();
        if (symbols.getClass() != DecimalFormatSymbols.class
                || symbols.getMonetaryDecimalSeparator() != symbols.getDecimalSeparator()
                || symbols.getMonetaryGroupingSeparator() != symbols.getGroupingSeparator()) {
            return null;
        }
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(format);
            }
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
                return in.readObject() instanceof DecimalFormat copy && copy.equals(format) ? copy : null;
            }
        } catch (IOException | ClassNotFoundException filtered) {
            return null;
        }
    }
}
