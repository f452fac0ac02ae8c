package dev.weft.internal.cluster.codec;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Mirror;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.ProcessStreams;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.types.WovenClasses;
import dev.weft.internal.undo.ArrayCells;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** What is known of a class whose objects cross. */
public final class ClassLayout {
    private static final int OBJECT_BYTES = 32;
    private static final Set<String> TAG = Set.of("weft$owner", "weft$stamp");

    /** Fields of the JDK that only cache a view or a hash code. */
    private static final Set<String> CACHES = Set.of("keySet", "values", "entrySet", "cells", "cellsBusy");

    /** Stands in for the handler of a proxy, or for a lambda that cannot be named. */
    static final InvocationHandler STAND_IN = (proxy, method, arguments) -> {
        ThreadContext.runAlone("calls a proxy or function that is on another node");
        ClusterMode.heap().use(proxy);
        throw new IllegalStateException("a stand-in was called");
    };

    private static final ClassValue<ClassLayout> SHAPES = new ClassValue<>() {
        @Override
        protected ClassLayout computeValue(Class<?> type) {
            try {
                return new ClassLayout(type, TransferForms.of(type));
            } catch (LinkageError fieldOfMissingType) {
                return new ClassLayout(type, TransferForm.RESIDENT);
            }
        }
    };

    public final Class<?> type;
    public final TransferForm form;

    /** The fields that are read with no barrier, and so cross with the object's name. */
    final FieldAccessor[] openBits;

    final FieldAccessor[] openReferences;

    /** The fields that a lease fetches. */
    final FieldAccessor[] bits;

    public final FieldAccessor[] references;

    /** Whether a lease fetches only what never changes. */
    public final boolean frozen;

    /** Whether it is a value that crosses without an id. */
    public final boolean anonymous;

    /** Whether a resident of this class on another node has a stand-in here. */
    public volatile boolean remotePartners;

    /** How often events have written shared objects of this class. */
    public int sharedWrites;

    /** For a twin, the fields of the real class and an empty real object to copy them from. */
    private final List<FieldAccessor> realFields = new ArrayList<>();

    private @Nullable Object real;
    private Object @Nullable [] uniques;
    private FieldAccessor @Nullable [] hidden;

    @OutOfLine
    public static ClassLayout of(Class<?> type) {
        return SHAPES.get(type);
    }

    private ClassLayout(Class<?> type, TransferForm form) {
        this.type = type;
        this.form = form;
        anonymous = form == TransferForm.VALUE && type.isHidden() && Lambdas.isUnseen(type);
        List<FieldAccessor> open = new ArrayList<>();
        List<FieldAccessor> leased = new ArrayList<>();
        boolean twin = false;
        for (Class<?> at = type;
                at != null && (form == TransferForm.OBJECT || form == TransferForm.VALUE);
                at = at.getSuperclass()) {
            twin |= Kinds.isTwin(at);
            boolean jdk = WovenClasses.isJdk(at);
            if (Kinds.isTwin(at) && WovenClasses.isJdk(at.getSuperclass())) {
                real = emptyOf(at.getSuperclass());
            }
            for (Field field : at == LogicalProcess.class ? List.<Field>of() : FieldAccessor.declared(at, false)) {
                if (twin && jdk) {
                    realFields.add(new FieldAccessor(field));
                } else if (crosses(field)) {
                    boolean guarded = form == TransferForm.OBJECT
                            && jdk == WovenClasses.isJdk(type)
                            && !field.getName().equals("weft$hash");
                    (guarded ? leased : open).add(new FieldAccessor(field));
                }
            }
        }
        openBits = select(open, true);
        openReferences = select(open, false);
        bits = select(leased, true);
        references = select(leased, false);
        frozen = form == TransferForm.OBJECT
                && !WovenClasses.isJdk(type)
                && leased.stream().allMatch(slot -> slot.fixed && !slot.type.isArray());
    }

    private static boolean crosses(Field field) {
        Class<?> owner = field.getDeclaringClass();
        String name = field.getName();
        if (WovenClasses.isJdk(owner)) {
            boolean cache = CACHES.contains(name) && !Modifier.isFinal(field.getModifiers());
            return !cache && !(owner == Enum.class && name.equals("hash"));
        }
        return !TAG.contains(name)
                && !((owner == SplitMix.class || owner == ProcessStreams.class) && TAG.contains("weft$" + name))
                // A cluster never gives an event to another of its candidates.
                && field.getType() != ProcessControlBlock[].class;
    }

    private static @Nullable Object emptyOf(Class<?> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException hasNoEmptyState) {
            return null;
        }
    }

    private static FieldAccessor[] select(List<FieldAccessor> slots, boolean primitive) {
        return slots.stream()
                .filter(slot -> slot.type.isPrimitive() == primitive)
                .toArray(FieldAccessor[]::new);
    }

    /** Returns an object on which no constructor of the model has run. */
    Object allocate() {
        if (type.getSuperclass() == Proxy.class) {
            return Proxy.newProxyInstance(type.getClassLoader(), Mirror.interfaces(type.getInterfaces()), STAND_IN);
        }
        Object object = UnsafeApi.allocateInstance(type);
        if (real != null) {
            for (FieldAccessor slot : realFields) {
                slot.copy(real, object);
            }
        }
        return object;
    }

    /** Returns the objects of a class whose form is {@link TransferForm#UNIQUE}. */
    Object[] uniques() {
        if (uniques == null) {
            uniques = type.isHidden()
                    ? new Object[] {Lambdas.sample(type)}
                    : Objects.requireNonNull((type.isEnum() ? type : type.getSuperclass()).getEnumConstants());
        }
        return uniques;
    }

    /** Estimates the memory of one object. */
    public long bytes(Object object) {
        return type.isArray()
                ? OBJECT_BYTES + (long) ArrayCells.length(object) * UnsafeApi.arrayIndexScale(type)
                : OBJECT_BYTES + 8L * bits.length + 4L * references.length;
    }

    /** Visits what an object refers to, and the field that does, which is null for an element. */
    @OutOfLine
    public void forEachReference(Object object, BiConsumer<Object, @Nullable FieldAccessor> visitor) {
        if (object instanceof Object[] elements) {
            visitElements(elements, visitor);
        } else if (object instanceof SplittableRandom random) {
            visitor.accept(SplitMix.shadowOf(random), null);
        }
        visit(object, openReferences, visitor);
        visit(object, references, visitor);
    }

    private static void visit(
            Object object, FieldAccessor[] slots, BiConsumer<Object, @Nullable FieldAccessor> visitor) {
        for (FieldAccessor slot : slots) {
            visitValue(slot.get(object), slot, visitor);
        }
    }

    static void visitValue(
            @Nullable Object value, FieldAccessor slot, BiConsumer<Object, @Nullable FieldAccessor> visitor) {
        if (slot.inline && value instanceof Object[] elements) {
            visitElements(elements, visitor);
        } else if (!slot.inline && value != null) {
            visitor.accept(value, slot);
        }
    }

    static void visitElements(@Nullable Object[] elements, BiConsumer<Object, @Nullable FieldAccessor> visitor) {
        for (Object element : elements) {
            if (element != null) {
                visitor.accept(element, null);
            }
        }
    }

    /** Visits what a resident holds, and may use with no barrier. */
    public void forEachHidden(Object object, Consumer<Object> visitor) {
        if (hidden == null) {
            List<FieldAccessor> slots = new ArrayList<>();
            boolean machinery = object instanceof ClassLoader
                    || object instanceof Thread
                    || object instanceof Module
                    || object instanceof Reference
                    || type.getName().startsWith("java.lang.invoke.")
                    || WovenClasses.isWefts(type);
            for (Class<?> at = type; at != null && !machinery; at = at.getSuperclass()) {
                for (Field field : at == LogicalProcess.class ? List.<Field>of() : FieldAccessor.declared(at, false)) {
                    if (!TAG.contains(field.getName())) {
                        slots.add(new FieldAccessor(field));
                    }
                }
            }
            hidden = select(slots, false);
        }
        for (FieldAccessor slot : hidden) {
            Object value = slot.get(object);
            if (value != null) {
                visitor.accept(value);
            }
        }
    }
}
