package dev.weft.internal.jdk;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A view that shows each element to an observer as its iterator hands it out. It makes only the calls that its user makes. */
public final class ObservedElements extends AbstractCollection<@Nullable Object> {
    private final Iterable<?> elements;
    private final Consumer<@Nullable Object> observer;

    /** The elements must be a collection if the view is used as one. */
    public ObservedElements(Iterable<?> elements, Consumer<@Nullable Object> observer) {
        this.elements = elements;
        this.observer = observer;
    }

    @Override
    public int size() {
        return ((Collection<?>) elements).size();
    }

    @Override
    public boolean isEmpty() {
        return ((Collection<?>) elements).isEmpty();
    }

    @Override
    public Iterator<@Nullable Object> iterator() {
        Iterator<?> source = elements.iterator();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return source.hasNext();
            }

            @Override
            public @Nullable Object next() {
                Object element = source.next();
                observer.accept(element);
                return element;
            }
        };
    }
}
