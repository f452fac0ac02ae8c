package com.example;

import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A ring of clinics. */
public final class Clinics {
    private Clinics() {}

    public static void main(String[] args) {
        System.out.println("A visit takes " + meanVisitMinutes(1000, 7 * 24 * 60) + " minutes on average");
    }

    static double meanVisitMinutes(int count, double minutes) {
        Simulation simulation = new Simulation();
        DoubleSummaryStatistics visits = new DoubleSummaryStatistics();
        List<Clinic> clinics = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            clinics.add(simulation.add(new Clinic(visits)));
        }
        for (Clinic clinic : clinics) {
            clinic.next = clinics.get((clinic.id() + 1) % count);
        }
        simulation.runUntil(minutes);
        return visits.getAverage();
    }
}
