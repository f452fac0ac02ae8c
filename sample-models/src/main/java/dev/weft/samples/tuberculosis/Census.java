package dev.weft.samples.tuberculosis;

/** The core of a district's state: how many people of each status are there, with and without cavitation. */
final class Census {
    private final int[] counts = new int[2 * Status.values().length];

    void add(Person person, int change) {
        counts[index(person.status(), person.cavitation())] += change;
    }

    int count(Status status, boolean cavitation) {
        return counts[index(status, cavitation)];
    }

    int count(Status status) {
        return count(status, false) + count(status, true);
    }

    @SuppressWarnings("EnumOrdinal")
    private static int index(Status status, boolean cavitation) {
        return 2 * status.ordinal() + (cavitation ? 1 : 0);
    }
}
