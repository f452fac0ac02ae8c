package com.example;

import dev.weft.Results;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** A ring of clinics. The arguments are as in {@code policy=stay clinics=50}. */
public final class Clinics {
    private Clinics() {}

    public static void main(String[] args) {
        Clinic.Policy policy = Clinic.Policy.FULL;
        int count = 1000;
        for (String argument : args) {
            String value = argument.substring(argument.indexOf('=') + 1);
            if (argument.startsWith("policy=")) {
                policy = Clinic.Policy.valueOf(value.toUpperCase(Locale.ROOT));
            } else if (argument.startsWith("clinics=")) {
                count = Integer.parseInt(value);
            } else {
                throw new IllegalArgumentException("expected policy=NAME or clinics=N, and not " + argument);
            }
        }
        System.out.println("A visit takes " + meanVisitMinutes(policy, count, 7 * 24 * 60) + " minutes on average");
    }

    static double meanVisitMinutes(Clinic.Policy policy, int count, double minutes) {
        Simulation simulation = new Simulation();
        DoubleSummaryStatistics visits = new DoubleSummaryStatistics();
        List<Clinic> clinics = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            clinics.add(simulation.add(new Clinic(visits, policy)));
        }
        for (Clinic clinic : clinics) {
            clinic.next = clinics.get((clinic.id() + 1) % count);
        }
        simulation.runUntil(minutes);
        Results.record("minutes a visit", visits.getAverage());
        Results.record(
                "walks a visit",
                clinics.stream().mapToDouble(clinic -> clinic.walks).sum() / visits.getCount());
        return visits.getAverage();
    }
}
