package dev.weft.samples.pcs;

/** One call's record. It moves with the caller from cell to cell. */
final class Call {
    final double endTime;

    /** The share of the phone's power that reaches the base station, fading aside. */
    double pathGain;

    /** A factor on the path gain, with mean 1. */
    double fading;

    double fadingTime;
    double watts;

    Call(double endTime) {
        this.endTime = endTime;
    }

    double receivedWatts() {
        return watts * pathGain * fading;
    }
}
