package dev.weft.internal.cluster.heap;

import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.ArrayCells;
import dev.weft.internal.state.SplitMix;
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
    private final Setting setting;
    private final Registry registry;
    private final Catalogue catalogue;
    private final Out out = new Out();

    /** The objects whose open references are still to be written. */
    private final Deque<Object> deferred = new ArrayDeque<>();

    private long message;

    /** The process to name for an object that belongs to none. */
    public int process = -1;

    public Encoder(Setting setting, Registry registry, Catalogue catalogue) {
        this.setting = setting;
        this.registry = registry;
        this.catalogue = catalogue;
    }

    /** Starts a message. */
    public Out begin() {
        message++;
        return out.clear();
    }

    public Out out() {
        return out;
    }

    public void type(Class<?> type) {
        out.number(catalogue.numberOf(Shape.of(type)));
    }

    public void object(@Nullable Object object) {
        reference(object);
        drain();
    }

    public void images(List<Image> images) {
        out.number(images.size());
        for (Image image : images) {
            image(image);
        }
    }

    @OutOfLine
    public void image(Image image) {
        reference(image.target);
        if (image.shape.form == Form.ARRAY) {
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
            for (Slot slot : Shape.of(object.getClass()).openReferences) {
                field(slot, slot.get(object));
            }
        }
    }

    private void field(Slot slot, @Nullable Object value) {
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
            out.choice(Mark.NULL);
            return;
        }
        Shape shape = Shape.of(object.getClass());
        if (shape.form == Form.SIMPLE) {
            simple(object, shape);
        } else if (shape.anonymous) {
            out.choice(Mark.ANONYMOUS).number(catalogue.numberOf(shape));
            openFields(object, shape);
        } else if (shape.form == Form.UNIQUE) {
            out.choice(Mark.UNIQUE).number(catalogue.numberOf(shape));
            out.number(object instanceof Enum<?> constant ? constant.ordinal() : 0);
        } else if (object instanceof String text && text.intern() == text) {
            // A model may compare it with a literal by identity.
            out.choice(Mark.INTERNED).text(text);
        } else if (setting.rank() > 0 && (object == System.out || object == System.err)) {
            out.choice(object == System.out ? Mark.OUT : Mark.ERR);
        } else {
            Constants.Constant constant = Constants.find(object);
            if (constant == null) {
                named(object, registry.enter(object));
            } else {
                out.choice(Mark.CONSTANT);
                type(constant.holder());
                out.number(constant.index());
            }
        }
    }

    @OutOfLine
    private void simple(Object object, Shape shape) {
        out.choice(Mark.SIMPLE).number(catalogue.numberOf(shape));
        if (object instanceof Class<?> type) {
            type(type);
        } else if (object instanceof Double real) {
            out.real(real);
        } else if (object instanceof Float real) {
            out.number(Float.floatToRawIntBits(real));
        } else if (object instanceof Boolean flag) {
            out.number(flag ? 1 : 0);
        } else {
            out.number(object instanceof Character letter ? letter : ((Number) object).longValue());
        }
    }

    @OutOfLine
    private void named(Object object, Entry entry) {
        if (entry.everywhere || entry.message == message) {
            out.choice(Mark.KNOWN).number(entry.id);
            return;
        }
        entry.message = message;
        int timeline = object instanceof ScheduledEvent event && entry.form == Form.EVENT
                ? setting.numberOf(event.target.timeline)
                : -1;
        Form form = entry.form == Form.EVENT && timeline < 0 ? Form.RESIDENT : entry.form;
        out.octet(Mark.OBJECT.ordinal() + form.ordinal())
                .number(entry.id)
                .number(catalogue.numberOf(entry.shape))
                .word(entry.hash);
        if (form.isMutable() || form == Form.RESIDENT) {
            anchor(object, entry, form);
        }
        switch (form) {
            case ARRAY -> out.number(ArrayCells.length(object));
            case TEXTUAL -> out.text(Texts.write(object));
            case EVENT -> event((ScheduledEvent) object, entry, timeline);
            case OBJECT, VALUE -> openFields(object, entry.shape);
            default -> {}
        }
    }

    private void openFields(Object object, Shape shape) {
        for (Slot slot : shape.openBits) {
            out.number(slot.bits(object));
        }
        if (shape.openReferences.length > 0 || object instanceof SplittableRandom) {
            deferred.add(object);
        }
    }

    private void anchor(Object object, Entry entry, Form form) {
        if (entry.node == setting.rank() && !entry.isPinned()) {
            registry.pin(entry, object);
            Object owner = form.isMutable() ? Stubs.tagOf(object).weft$owner() : null;
            entry.process = owner instanceof ProcessControlBlock domain ? domain.id : process;
        }
        out.number(entry.node).number(entry.process);
    }

    private void event(ScheduledEvent event, Entry entry, int timeline) {
        if (event instanceof Post post) {
            entry.phase = post.phase;
        } else if (entry.phase < 0 && setting.isElsewhere(event.target)) {
            entry.phase = setting.phase();
        }
        Key.of(event).write(out).number(timeline).number(event.target.id).number(entry.phase);
        // One that was cancelled or run before it left is not on its way, whatever its phase says.
        out.flag(setting.isElsewhere(event.target) && (event.cancelled || event.started));
    }
}
