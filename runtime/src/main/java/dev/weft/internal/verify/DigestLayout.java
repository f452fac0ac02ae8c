package dev.weft.internal.verify;

import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.types.WovenClasses;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/**
 * What a digest sees of a class, which is the same woven and unwoven.
 *
 * @param name empty unless the class is the model's, because twins and the JDK's classes stand for each other
 * @param fields the instance fields that the model's classes declare, inherited ones included
 * @param statics the static fields that this class declares, less constants
 */
record DigestLayout(String name, List<NamedField> fields, List<NamedField> statics) {
    private static final String LAMBDA = "$$Lambda";

    private static final ClassValue<DigestLayout> SHAPES = new ClassValue<>() {
        @Override
        protected DigestLayout computeValue(Class<?> type) {
            return isModels(type) ? describe(type) : new DigestLayout("", List.of(), List.of());
        }
    };

    /** A field, and its name in a {@link TraceEntry}. */
    record NamedField(String name, Field field) {}

    static DigestLayout of(Class<?> type) {
        return SHAPES.get(type);
    }

    private static boolean isModels(Class<?> type) {
        return !type.isArray() && !WovenClasses.isJdk(type) && !Kinds.isTwin(type) && !WovenClasses.isWefts(type);
    }

    private static DigestLayout describe(Class<?> type) {
        // What follows in a lambda's name is a count or an address.
        int lambda = type.getName().indexOf(LAMBDA);
        String name = lambda < 0 ? type.getName() : type.getName().substring(0, lambda + LAMBDA.length());
        Class<?> parent = type.getSuperclass();
        List<NamedField> fields = new ArrayList<>(parent == null ? List.of() : of(parent).fields);
        List<NamedField> statics = new ArrayList<>();
        for (Field field : declaredFields(type)) {
            if (field.getName().startsWith("weft$") || !field.trySetAccessible()) {
                continue;
            }
            if (!Modifier.isStatic(field.getModifiers())) {
                fields.add(new NamedField(name + "." + field.getName(), field));
            } else if (!field.isSynthetic()
                    && !(Modifier.isFinal(field.getModifiers())
                            && field.getType().isPrimitive())) {
                statics.add(new NamedField(TraceEntry.STATIC + name + "." + field.getName(), field));
            }
        }
        return new DigestLayout(name, fields, statics);
    }

    private static Field[] declaredFields(Class<?> type) {
        try {
            return type.getDeclaredFields();
        } catch (LinkageError fieldOfMissingType) {
            return new Field[0];
        }
    }
}
