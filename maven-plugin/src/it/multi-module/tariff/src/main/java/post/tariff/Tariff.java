package post.tariff;

/** Never woven. */
public final class Tariff {
    private int price;

    public int raise() {
        return ++price;
    }
}
