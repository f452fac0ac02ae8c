package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ClinicsTest {
    @Test
    void forcedRollbacksChangeNothing() {
        assertEquals(runWith("weft.engine", "sequential"), runWith("weft.stress", "1"));
    }

    private static double runWith(String option, String value) {
        System.setProperty(option, value);
        try {
            return Clinics.meanVisitMinutes(Clinic.Policy.CALL, 20, 2000);
        } finally {
            System.clearProperty(option);
        }
    }
}
