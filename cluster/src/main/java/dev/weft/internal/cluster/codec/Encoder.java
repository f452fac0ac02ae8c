package dev.weft.internal.cluster.codec;

import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.undo.ArrayCells;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Writes references and images into one message at a time. An object that changes goes as a stub, and a value with all its
 * fields. Those fields follow in a flat list, so no chain of objects is too deep. The node's lock guards it.
 */
@SuppressWarnings("EnumOrdinal")
public final class Encoder {
    private final CodecContext setting;
    private final ObjectRegistry registry;
    private final ClassCatalogue catalogue;
    private final MessageWriter out = new MessageWriter();

    /** The objects whose open references are still to be written. */
    private final Deque<Object> deferred = new ArrayDeque<>();

    private long message;

    /** The process to name for an object that belongs to none. */
    public int process = -1;

    public Encoder(CodecContext setting, ObjectRegistry registry, ClassCatalogue catalogue) {
        this.setting = setting;
        this.registry = registry;
        this.catalogue = catalogue;
    }

    /** Starts a message. */
    public MessageWriter begin() {
        message++;
        return out.clear();
    }

    public MessageWriter out() {
        return out;
    }

    public void type(Class<?> type) {
        out.number(catalogue.numberOf(ClassLayout.of(type)));
    }

    public void object(@Nullable Object object) {
        reference(object);
        drain();
    }

    public void images(List<ObjectSnapshot> images) {
        out.number(images.size());
        for (ObjectSnapshot image : images) {
            image(image);
        }
    }

    @OutOfLine
    public void image(ObjectSnapshot image) {
        reference(image.target);
        if (image.shape.form == TransferForm.ARRAY) {
            out.number(image.from);
            elements(image.values);
        } else {
            for (long bits : image.bits) {
                out.number(bits);
            }
            for (int i = 0; i < image.shape.references.length; i++) {
                field(image.shape.references[i], ((Object[]) image.values)[i]);
            }
        }
        drain();
    }

    @OutOfLine
    private void drain() {
        for (Object object = deferred.poll(); object != null; object = deferred.poll()) {
            if (object instanceof SplittableRandom random) {
                reference(SplitMix.shadowOf(random));
            }
            for (FieldAccessor slot : ClassLayout.of(object.getClass()).openReferences) {
                field(slot, slot.get(object));
            }
        }
    }

    private void field(FieldAccessor slot, @Nullable Object value) {
        if (!slot.inline) {
            reference(value);
            return;
        }
        out.flag(value != null);
        if (value != null) {
            elements(value);
        }
    }

    private void elements(Object array) {
        out.number(ArrayCells.length(array));
        if (array instanceof Object[] references) {
            for (Object element : references) {
                reference(element);
            }
        } else {
            out.elements(array);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    @OutOfLine
    private void reference(@Nullable Object object) {
        if (object == null) {
            out.choice(ReferenceKind.NULL);
            return;
        }
        ClassLayout shape = ClassLayout.of(object.getClass());
        if (shape.form == TransferForm.SIMPLE) {
            simple(object, shape);
        } else if (shape.anonymous) {
            out.choice(ReferenceKind.ANONYMOUS).number(catalogue.numberOf(shape));
            openFields(object, shape);
        } else if (shape.form == TransferForm.UNIQUE) {
            out.choice(ReferenceKind.UNIQUE).number(catalogue.numberOf(shape));
            out.number(object instanceof Enum<?> constant ? constant.ordinal() : 0);
        } else if (object instanceof String text && text.intern() == text) {
            // A model may compare it with a literal by identity.
            out.choice(ReferenceKind.INTERNED).text(text);
        } else if (setting.rank() > 0 && (object == System.out || object == System.err)) {
            out.choice(object == System.out ? ReferenceKind.OUT : ReferenceKind.ERR);
        } else {
            Constants.Constant constant = Constants.find(object);
            if (constant == null) {
                named(object, registry.enter(object));
            } else {
                out.choice(ReferenceKind.CONSTANT);
                type(constant.holder());
                out.number(constant.index());
            }
        }
    }

    @OutOfLine
    private void simple(Object object, ClassLayout shape) {
        out.choice(ReferenceKind.SIMPLE).number(catalogue.numberOf(shape));
        if (object instanceof Class<?> type) {
            type(type);
        } else if (object instanceof Double real) {
            out.real(real);
        } else if (object instanceof Float real) {
            out.number(Float.floatToRawIntBits(real));
        } else if (object instanceof Boolean flag) {
            out.number(flag ? 1 : 0);
        } else {
            out.number(object instanceof Character control ? control : ((Number) object).longValue());
        }
    }

    @OutOfLine
    private void named(Object object, RegistryEntry entry) {
        if (entry.everywhere || entry.message == message) {
            out.choice(ReferenceKind.KNOWN).number(entry.id);
            return;
        }
        entry.message = message;
        int simulation = object instanceof ScheduledEvent event && entry.form == TransferForm.EVENT
                ? setting.numberOf(event.target.simulation)
                : -1;
        TransferForm form = entry.form == TransferForm.EVENT && simulation < 0 ? TransferForm.RESIDENT : entry.form;
        out.octet(ReferenceKind.OBJECT.ordinal() + form.ordinal())
                .number(entry.id)
                .number(catalogue.numberOf(entry.shape))
                .word(entry.hash);
        if (form.isMutable() || form == TransferForm.RESIDENT) {
            anchor(object, entry, form);
        }
        switch (form) {
            case ARRAY -> out.number(ArrayCells.length(object));
            case TEXTUAL -> out.text(Texts.write(object));
            case EVENT -> event((ScheduledEvent) object, entry, simulation);
            case OBJECT, VALUE -> openFields(object, entry.shape);
            default -> {}
        }
    }

    private void openFields(Object object, ClassLayout shape) {
        for (FieldAccessor slot : shape.openBits) {
            out.number(slot.bits(object));
        }
        if (shape.openReferences.length > 0 || object instanceof SplittableRandom) {
            deferred.add(object);
        }
    }

    private void anchor(Object object, RegistryEntry entry, TransferForm form) {
        if (entry.node == setting.rank() && !entry.isPinned()) {
            registry.pin(entry, object);
            Object owner = form.isMutable() ? Stubs.tagOf(object).weft$owner() : null;
            entry.process = owner instanceof ProcessControlBlock domain ? domain.id : process;
        }
        out.number(entry.node).number(entry.process);
    }

    private void event(ScheduledEvent event, RegistryEntry entry, int simulation) {
        if (event instanceof RemoteEvent post) {
            entry.phase = post.phase;
        } else if (entry.phase < 0 && setting.isElsewhere(event.target)) {
            entry.phase = setting.phase();
        }
        EventKey.of(event).write(out).number(simulation).number(event.target.id).number(entry.phase);
        // One that was cancelled or run before it left is not on its way, whatever its phase says.
        out.flag(setting.isElsewhere(event.target) && (event.cancelled || event.started));
    }
}
