package dev.weft.samples.tuberculosis;

import dev.weft.Approximation;
import dev.weft.Sim;
import java.util.Arrays;

/**
 * A district's people of one status that carries the bacillus. Their number is core, and who they are need not be. They are
 * in an array because {@link Approximation#nonCore} cannot mark a list.
 */
final class Ward {
    private final Status status;
    private final boolean approximate;
    private Person[] people = new Person[0];
    private int size;

    Ward(Status status, boolean approximate) {
        this.status = status;
        this.approximate = approximate;
    }

    int size() {
        return size;
    }

    Person get(int index) {
        return people[index];
    }

    void add(Person person) {
        if (size == people.length) {
            people = Arrays.copyOf(people, 2 * size + 4);
            if (approximate) {
                Approximation.nonCore(people);
            }
        }
        people[size++] = person;
    }

    /** The last person takes the place of the one removed. */
    Person remove(int index) {
        Person person = people[index];
        people[index] = people[--size];
        return person;
    }

    /** Makes up as many people as there were. */
    void redraw() {
        for (int index = 0; index < size; index++) {
            people[index] = Person.draw(status, Sim.random());
        }
    }
}
