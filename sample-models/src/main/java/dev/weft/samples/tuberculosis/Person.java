package dev.weft.samples.tuberculosis;

import java.util.random.RandomGenerator;

/** An inhabitant. Everything but the status is a detail that {@link #draw} can make up for a person of that status. */
record Person(
        Status status,
        int age,
        boolean male,
        boolean immigrant,
        boolean riskFactors,
        boolean immunodepressed,
        boolean cavitation) {
    private static final double CAVITATION = 0.22;

    /** The highest {@link #frailty}. */
    static final double FRAILEST = 2 * 1.2 * 2 * 5;

    static Person draw(Status status, RandomGenerator random) {
        return new Person(
                status,
                random.nextInt(90),
                random.nextDouble() < 0.48,
                random.nextDouble() < 0.2,
                random.nextDouble() < 0.25,
                random.nextDouble() < 0.004,
                status != Status.HEALTHY && random.nextDouble() < CAVITATION);
    }

    /** Whether the lungs will have cavities is settled at the infection. */
    Person advance(RandomGenerator random) {
        Status next = status.next();
        boolean cavities = next == Status.INFECTED ? random.nextDouble() < CAVITATION : cavitation;
        return new Person(next, age, male, immigrant, riskFactors, immunodepressed, cavities);
    }

    /** Returns how readily this person catches the bacillus and falls sick, against 1 for an adult with no risks. */
    double frailty() {
        return (age < 5 || age >= 65 ? 2 : 1) * (male ? 1.2 : 1) * (riskFactors ? 2 : 1) * (immunodepressed ? 5 : 1);
    }
}
