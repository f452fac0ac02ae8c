package dev.weft.toolkit.agents;

/** A region that an agent has come to, with the time of its arrival. */
public record PastVisit<R>(R region, double time) {}
