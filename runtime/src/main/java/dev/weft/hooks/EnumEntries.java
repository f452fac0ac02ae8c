package dev.weft.hooks;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;

/**
 * Stands in for a view of an EnumMap or a WeakHashMap while the JDK iterates over it. An entry does not tell which map it belongs to, so
 * the event has to see each one being made.
 */
public final class EnumEntries<E> extends AbstractSet<E> {
    private final Set<E> view;

    public EnumEntries(Set<E> view) {
        this.view = view;
    }

    @Override
    public int size() {
        return view.size();
    }

    @Override
    public Iterator<E> iterator() {
        Iterator<E> entries = view.iterator();
        Calls.derived(entries, view, Barriers.context());
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return entries.hasNext();
            }

            @Override
            public E next() {
                E entry = entries.next();
                Calls.derived(entry, entries, Barriers.context());
                return entry;
            }

            @Override
            public void remove() {
                entries.remove();
            }
        };
    }
}
