package com.example;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.ArrayDeque;
import java.util.DoubleSummaryStatistics;
import java.util.Queue;

/** One doctor and a waiting room. A patient who finds the room full walks to the next clinic. */
final class Clinic extends LogicalProcess {
    private static final double MINUTES_BETWEEN_PATIENTS = 12;
    private static final double MINUTES_OF_TREATMENT = 10;
    private static final double MINUTES_OF_WALKING = 15;
    private static final int SEATS = 5;

    private record Patient(double illSince) {}

    private final Queue<Patient> patients = new ArrayDeque<>();
    private final DoubleSummaryStatistics visits;
    Clinic next;

    /** All clinics may add to the same statistics. */
    Clinic(DoubleSummaryStatistics visits) {
        this.visits = visits;
    }

    @Override
    protected void start() {
        schedule(MINUTES_BETWEEN_PATIENTS * Sim.random().nextExponential(), () -> {
            arrive(new Patient(Sim.now()));
            start();
        });
    }

    private void arrive(Patient patient) {
        if (patients.size() > SEATS) {
            next.schedule(MINUTES_OF_WALKING, () -> next.arrive(patient));
            return;
        }
        patients.add(patient);
        if (patients.size() == 1) {
            treat();
        }
    }

    private void treat() {
        schedule(MINUTES_OF_TREATMENT * Sim.random().nextExponential(), () -> {
            visits.accept(Sim.now() - patients.remove().illSince());
            if (!patients.isEmpty()) {
                treat();
            }
        });
    }
}
