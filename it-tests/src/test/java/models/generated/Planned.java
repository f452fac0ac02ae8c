package models.generated;

/** What a generated model throws on purpose. Any other exception is a fault. */
public final class Planned extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Planned(String message) {
        super(message);
    }
}
