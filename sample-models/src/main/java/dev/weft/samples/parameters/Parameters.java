package dev.weft.samples.parameters;

import dev.weft.samples.picture.Picture;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns {@code name=value} arguments into a record whose components are each a {@link Parameter}. */
public final class Parameters {
    private static final int USAGE_ERROR = 2;

    private Parameters() {}

    /** Like {@link #parse}, for a main method: answers {@code --help} or a bad argument, and exits. */
    public static <R extends Record> R parseOrExit(Class<R> type, String... arguments) {
        if (List.of(arguments).contains("--help")) {
            describe(type).forEach(System.out::println);
            System.exit(0);
        }
        try {
            return parse(type, arguments);
        } catch (IllegalArgumentException bad) {
            System.err.println(String.valueOf(bad.getMessage()).replaceAll("\\R", " "));
            System.exit(USAGE_ERROR);
            throw bad;
        }
    }

    /**
     * Returns the defaults, overridden by {@code arguments}. Of two values for one name the later counts.
     *
     * @throws IllegalArgumentException with one line that names the unknown parameter or bad value
     */
    public static <R extends Record> R parse(Class<R> type, String... arguments) {
        RecordComponent[] components = type.getRecordComponents();
        Map<String, Object> values = new LinkedHashMap<>();
        for (RecordComponent component : components) {
            values.put(
                    component.getName(), convert(component, parameter(component).value()));
        }
        for (String argument : arguments) {
            String[] nameAndValue = argument.split("=", 2);
            if (nameAndValue.length < 2) {
                throw new IllegalArgumentException("bad argument '" + argument + "': write name=value");
            }
            RecordComponent component = Arrays.stream(components)
                    .filter(candidate -> candidate.getName().equalsIgnoreCase(nameAndValue[0].strip()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("unknown parameter '" + nameAndValue[0]
                            + "'; the parameters are " + String.join(", ", values.keySet())));
            values.put(component.getName(), convert(component, nameAndValue[1].strip()));
        }
        Class<?>[] types =
                Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
        try {
            return type.getConstructor(types).newInstance(values.values().toArray());
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("cannot make a " + type.getName(), failure);
        }
    }

    /** Returns a line for each parameter, with its default and its meaning. */
    public static List<String> describe(Class<? extends Record> type) {
        return Arrays.stream(type.getRecordComponents())
                .map(component -> String.format(
                        "%-17s %s",
                        component.getName() + "=" + parameter(component).value(),
                        parameter(component).help()))
                .toList();
    }

    private static Object convert(RecordComponent component, String text) {
        if (component.getType() == String.class) {
            return text;
        }
        if (component.getType() == Picture.class) {
            return picture(component, text);
        }
        if (component.getType() == boolean.class) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "on", "true" -> true;
                case "off", "false" -> false;
                default -> throw bad(component, text, "on or off");
            };
        }
        if (component.getType().isEnum()) {
            return constant(component, text);
        }
        boolean whole = component.getType() == int.class;
        Parameter parameter = parameter(component);
        String expected = (whole ? "a whole number" : "a number") + " from " + plain(parameter.min()) + " to "
                + plain(parameter.max());
        try {
            // Double.parseDouble would read "2d" as 2, and take "NaN".
            BigDecimal number = new BigDecimal(text);
            if (number.doubleValue() < parameter.min() || number.doubleValue() > parameter.max()) {
                throw bad(component, text, expected);
            }
            return whole ? (Object) number.intValueExact() : (Object) number.doubleValue();
        } catch (NumberFormatException | ArithmeticException notANumber) {
            throw bad(component, text, expected);
        }
    }

    private static Object constant(RecordComponent component, String text) {
        Object[] constants = component.getType().getEnumConstants();
        List<String> names = Arrays.stream(constants)
                .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw bad(component, text, "one of " + String.join(", ", names));
        }
        return constants[index];
    }

    private static Picture picture(RecordComponent component, String text) {
        try {
            return new Picture(text);
        } catch (IllegalArgumentException unwritable) {
            throw new IllegalArgumentException(
                    "bad value '" + text + "' for " + component.getName() + ": " + unwritable.getMessage(), unwritable);
        }
    }

    private static Parameter parameter(RecordComponent component) {
        return component.getAnnotation(Parameter.class);
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static IllegalArgumentException bad(RecordComponent component, String text, String expected) {
        return new IllegalArgumentException(
                "bad value '" + text + "' for " + component.getName() + ": expected " + expected);
    }
}
