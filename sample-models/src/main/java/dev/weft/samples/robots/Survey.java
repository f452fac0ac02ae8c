package dev.weft.samples.robots;

/** What a robot saw of a region, and when. */
record Survey(double time, int openSides) {
    boolean isOpen(int side) {
        return (openSides & (1 << side)) != 0;
    }
}
