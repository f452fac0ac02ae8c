package com.example;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import java.util.ArrayDeque;
import java.util.DoubleSummaryStatistics;
import java.util.Queue;

/** One doctor and a waiting room. The policy says when a patient walks on to the next clinic. */
final class Clinic extends LogicalProcess {
    private static final double MINUTES_BETWEEN_PATIENTS = 12;
    private static final double MINUTES_OF_TREATMENT = 10;
    private static final double MINUTES_OF_WALKING = 15;
    private static final int SEATS = 5;
    private static final int PLACES_WORTH_A_WALK = 3;

    enum Policy {
        /** Walks on if the room is full. */
        FULL,
        /** Never walks on, and stands if need be. */
        STAY,
        /** Calls the next clinic, and walks on if its line is much shorter. */
        CALL
    }

    private record Patient(double illSince) {}

    private final Queue<Patient> patients = new ArrayDeque<>();
    private final DoubleSummaryStatistics visits;
    private final Policy policy;
    Clinic next;
    int walks;

    /** All clinics may add to the same statistics. */
    Clinic(DoubleSummaryStatistics visits, Policy policy) {
        this.visits = visits;
        this.policy = policy;
    }

    @Override
    protected void start() {
        schedule(MINUTES_BETWEEN_PATIENTS * Sim.random().nextExponential(), () -> {
            arrive(new Patient(Sim.now()));
            start();
        });
    }

    private void arrive(Patient patient) {
        if (walksOn()) {
            walks++;
            next.schedule(MINUTES_OF_WALKING, () -> next.arrive(patient));
            return;
        }
        patients.add(patient);
        if (patients.size() == 1) {
            treat();
        }
    }

    private boolean walksOn() {
        return switch (policy) {
            case FULL -> patients.size() > SEATS;
            case STAY -> false;
            case CALL -> patients.size() >= next.patients.size() + PLACES_WORTH_A_WALK;
        };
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
