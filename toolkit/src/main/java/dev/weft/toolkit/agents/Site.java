package dev.weft.toolkit.agents;

/** A place in a {@link Space} that waits for its region, whose constructor passes it on to {@link Region}'s. */
public final class Site<R extends Region<R, ?>> {
    final Space<R> space;
    final int place;

    Site(Space<R> space, int place) {
        this.space = space;
        this.place = place;
    }
}
