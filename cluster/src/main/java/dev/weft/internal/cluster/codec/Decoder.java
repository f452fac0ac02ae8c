package dev.weft.internal.cluster.codec;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.undo.ArrayCells;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an {@link Encoder} wrote. It runs no constructor and no method of the model's, checks every value against its
 * field, and fills only objects whose {@link TransferForm} allows that. The node's lock guards it.
 */
public final class Decoder {
    private static final ReferenceKind[] MARKS = ReferenceKind.values();

    private final CodecContext setting;
    private final ObjectRegistry registry;
    private final ClassCatalogue catalogue;
    private final long maxStubBytes;

    /** Keeps the objects of one message alive, as later parts of it name them by id. */
    private final List<Object> held = new ArrayList<>();

    private final Deque<Deferred> deferred = new ArrayDeque<>();
    private MessageReader in = new MessageReader(new byte[0]);
    private int sender;
    private long stubBytes;
    private @Nullable RemoteOwner lastOwner;

    /** The entry that was last named by its id alone. */
    private @Nullable RegistryEntry last;

    /** An object whose open references follow. They are set only if it is new here. */
    private record Deferred(Object object, ClassLayout shape, boolean isNew) {}

    /** @param maxStubBytes the most memory that the arrays named in one message may take */
    public Decoder(CodecContext setting, ObjectRegistry registry, ClassCatalogue catalogue, long maxStubBytes) {
        this.setting = setting;
        this.registry = registry;
        this.catalogue = catalogue;
        this.maxStubBytes = maxStubBytes;
    }

    /** Starts a message. */
    public Decoder begin(int from, MessageReader message) {
        end();
        in = message;
        sender = from;
        return this;
    }

    @OutOfLine
    public void end() {
        held.clear();
        deferred.clear();
        stubBytes = 0;
        lastOwner = null;
    }

    public Class<?> type() {
        return catalogue.read(sender, in).type;
    }

    public @Nullable Object object() {
        Object object = reference();
        drain();
        return object;
    }

    public <T> T object(Class<T> type) {
        Object object = object();
        if (!type.isInstance(object)) {
            throw new BadMessage("a " + type.getSimpleName() + " is missing");
        }
        return type.cast(object);
    }

    /** Reads an object that can be leased. */
    public Object mutable() {
        return requireMutable(object());
    }

    private Object requireMutable(@Nullable Object object) {
        RegistryEntry entry =
                last != null && last.refersTo(object) ? last : object == null ? null : registry.find(object);
        if (object == null || entry == null || !entry.form.isMutable()) {
            throw new BadMessage("it has state for an object that takes none");
        }
        return object;
    }

    public List<ObjectSnapshot> images() {
        List<ObjectSnapshot> images = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            images.add(image());
        }
        return images;
    }

    @OutOfLine
    public ObjectSnapshot image() {
        Object target = requireMutable(reference());
        ClassLayout shape = ClassLayout.of(target.getClass());
        ObjectSnapshot image;
        if (shape.form == TransferForm.ARRAY) {
            int length = ArrayCells.length(target);
            int from = in.number(0, length);
            image = ObjectSnapshot.ofElements(target, from, elements(shape.type, length - from));
        } else {
            long[] bits = ObjectSnapshot.bitsFor(shape);
            for (int i = 0; i < bits.length; i++) {
                bits[i] = in.number();
            }
            @Nullable Object[] references = ObjectSnapshot.referencesFor(shape);
            for (int i = 0; i < references.length; i++) {
                references[i] = field(shape.references[i]);
            }
            image = new ObjectSnapshot(target, shape, 0, bits, references);
        }
        drain();
        return image;
    }

    @OutOfLine
    private void drain() {
        for (Deferred next = deferred.poll(); next != null; next = deferred.poll()) {
            if (next.object() instanceof SplittableRandom) {
                if (!(reference() instanceof SplitMix shadow)) {
                    throw new BadMessage("a generator has no state");
                }
                SideTable.intern(next.object(), null, 0).shadow = shadow;
            }
            for (FieldAccessor slot : next.shape().openReferences) {
                Object value = field(slot);
                if (next.isNew()) {
                    slot.set(next.object(), value);
                }
            }
        }
    }

    private @Nullable Object field(FieldAccessor slot) {
        return slot.checked(!slot.inline ? reference() : in.flag() ? elements(slot.type, Integer.MAX_VALUE) : null);
    }

    private Object elements(Class<?> type, int most) {
        int length = in.count();
        Class<?> component = type.getComponentType();
        if (length > most) {
            throw new BadMessage("it has more elements than their array");
        } else if (component.isPrimitive()) {
            return in.elements(type, length);
        }
        @Nullable Object[] elements = (Object[]) Array.newInstance(component, length);
        for (int i = 0; i < length; i++) {
            Object element = reference();
            if (element != null && !component.isInstance(element)) {
                throw new BadMessage("a " + type.getTypeName() + " cannot hold a "
                        + element.getClass().getTypeName());
            }
            elements[i] = element;
        }
        return elements;
    }

    @OutOfLine
    private @Nullable Object reference() {
        ReferenceKind mark = in.choice(MARKS);
        return switch (mark) {
            case NULL -> null;
            case KNOWN -> known(in.number());
            case INTERNED -> in.text().intern();
            case SIMPLE -> simple(shape(TransferForm.SIMPLE).type);
            case CONSTANT -> Constants.get(type(), in.number(0, Integer.MAX_VALUE));
            case UNIQUE -> {
                Object[] uniques = shape(TransferForm.UNIQUE).uniques();
                yield uniques[in.number(0, uniques.length - 1)];
            }
            case ANONYMOUS -> instance(shape(TransferForm.VALUE), TransferForm.VALUE, null);
            case OUT -> System.out;
            case ERR -> System.err;
            case OBJECT -> named(TransferForm.OBJECT);
            case ARRAY -> named(TransferForm.ARRAY);
            case VALUE -> named(TransferForm.VALUE);
            case TEXTUAL -> named(TransferForm.TEXTUAL);
            case RESIDENT -> named(TransferForm.RESIDENT);
            case EVENT -> named(TransferForm.EVENT);
        };
    }

    private Object known(long id) {
        last = registry.find(id);
        Object object = last == null ? null : last.get();
        if (object == null) {
            throw new BadMessage("object " + id + " is unknown");
        }
        return object;
    }

    private ClassLayout shape(TransferForm form) {
        ClassLayout shape = catalogue.read(sender, in);
        boolean permitted = shape.form == form
                || (form == TransferForm.VALUE && shape.form == TransferForm.ARRAY)
                || (form == TransferForm.RESIDENT
                        && (shape.form == TransferForm.VALUE || shape.form == TransferForm.EVENT));
        if (!permitted || (form == TransferForm.RESIDENT && Modifier.isAbstract(shape.type.getModifiers()))) {
            throw new BadMessage("class " + shape.type.getTypeName() + " is not permitted as " + form);
        }
        return shape;
    }

    @OutOfLine
    private Object simple(Class<?> type) {
        if (type == Class.class) {
            return type();
        } else if (type == Double.class) {
            return in.real();
        }
        long bits = in.number();
        return switch (type.getSimpleName()) {
            case "Integer" -> Integer.valueOf((int) bits);
            case "Long" -> Long.valueOf(bits);
            case "Float" -> Float.valueOf(Float.intBitsToFloat((int) bits));
            case "Boolean" -> Boolean.valueOf(bits != 0);
            case "Character" -> Character.valueOf((char) bits);
            case "Short" -> Short.valueOf((short) bits);
            default -> Byte.valueOf((byte) bits);
        };
    }

    @OutOfLine
    private Object named(TransferForm form) {
        long id = in.number();
        ClassLayout shape = shape(form);
        int hash = in.word();
        boolean anchored = form.isMutable() || form == TransferForm.RESIDENT;
        int node = anchored ? in.number(0, setting.size() - 1) : -1;
        int process = anchored ? in.number(-1, Integer.MAX_VALUE) : -1;
        Object known = registry.get(id);
        if (known != null
                && known.getClass() != shape.type
                && form != TransferForm.EVENT
                && form != TransferForm.RESIDENT) {
            throw new BadMessage("object " + id + " has another class here");
        }
        Object object = switch (form) {
            case ARRAY -> array(shape, in.number(1, Integer.MAX_VALUE), known);
            case TEXTUAL -> {
                String text = in.text();
                yield known != null ? known : Texts.read(shape.type, text);
            }
            case EVENT -> event(id, known);
            default -> instance(shape, form, known);
        };
        if (known == null && registry.find(object) == null) {
            RegistryEntry entry = registry.add(object, id, shape, form, hash);
            entry.node = node;
            entry.process = process;
            stand(object, entry);
        }
        held.add(object);
        return object;
    }

    private Object array(ClassLayout shape, int length, @Nullable Object known) {
        if (known != null) {
            return known;
        }
        stubBytes += (long) length * UnsafeApi.arrayIndexScale(shape.type);
        if (stubBytes > maxStubBytes) {
            throw new BadMessage("its arrays need more than the " + (maxStubBytes >> 20)
                    + " MB that this node's heap can give them");
        }
        return Array.newInstance(shape.type.getComponentType(), length);
    }

    @OutOfLine
    private Object instance(ClassLayout shape, TransferForm form, @Nullable Object known) {
        if (shape.type.isArray()) {
            return known != null ? known : Array.newInstance(shape.type.getComponentType(), 0);
        }
        Object object = known != null ? known : allocate(shape);
        if (form != TransferForm.RESIDENT) {
            for (FieldAccessor slot : shape.openBits) {
                long bits = in.number();
                if (known == null) {
                    slot.setBits(object, bits);
                }
            }
            if (shape.openReferences.length > 0 || object instanceof SplittableRandom) {
                deferred.add(new Deferred(object, shape, known == null));
            }
        }
        return object;
    }

    private static Object allocate(ClassLayout shape) {
        try {
            ClassCatalogue.requireStarted(shape.type);
            return shape.allocate();
        } catch (LinkageError unusable) {
            throw new BadMessage("class " + shape.type.getName() + " cannot be initialised", unusable);
        }
    }

    private Object event(long id, @Nullable Object known) {
        EventKey key = EventKey.read(in);
        ProcessControlBlock target = setting.process(in.integer(), in.integer());
        int phase = in.integer();
        boolean over = in.flag();
        if (known != null) {
            return known;
        } else if (target == null) {
            throw new BadMessage("an event has no process");
        }
        RemoteEvent handle = new RemoteEvent(key, target, EventKey.NOTHING, id, phase);
        handle.action = null;
        handle.cancelled = over;
        return setting.resolve(handle);
    }

    /** Makes a new object a stub. */
    @OutOfLine
    private void stand(Object object, RegistryEntry entry) {
        if (entry.form == TransferForm.RESIDENT) {
            entry.shape.remotePartners = true;
        }
        if (entry.form.isMutable() || (entry.form == TransferForm.RESIDENT && object instanceof Tracked)) {
            RemoteOwner owner = lastOwner;
            if (owner == null || owner.node != entry.node || owner.process != entry.process) {
                owner = new RemoteOwner(setting.simulation(), entry.node, entry.process);
                lastOwner = owner;
            }
            if (object instanceof Tracked tracked) {
                tracked.weft$owner(owner);
                tracked.weft$stamp(RemoteOwner.HOLLOW);
            } else {
                SideTable.intern(object, owner, 0);
            }
            registry.weigh(entry, object);
        }
    }
}
