package dev.weft.samples.parameters;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes a number, text, {@code boolean}, enum or {@code Picture} component of a record that {@link Parameters} fills. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Parameter {
    /** The default, as a user would write it. */
    String value();

    String help();

    double min() default 0;

    double max() default 1_000_000_000;
}
