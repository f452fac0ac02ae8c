package dev.weft.samples.tuberculosis;

/** The compartments, in the order in which a person passes through them. */
enum Status {
    HEALTHY(0.9559),
    INFECTED(0.0428),
    SICK(0.00005),
    TREATED(0.00005),
    RECOVERED(0.0012);

    /** Barcelona's in 2019. */
    final double initialShare;

    Status(double initialShare) {
        this.initialShare = initialShare;
    }

    Status next() {
        return switch (this) {
            case HEALTHY, RECOVERED -> INFECTED;
            case INFECTED -> SICK;
            case SICK -> TREATED;
            case TREATED -> RECOVERED;
        };
    }

    /** Returns the status of someone at a fraction of the way through the initial population, sorted by status. */
    static Status initial(double fraction) {
        double below = 0;
        for (Status status : values()) {
            below += status.initialShare;
            if (fraction < below) {
                return status;
            }
        }
        return RECOVERED;
    }
}
