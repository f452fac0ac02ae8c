package models.neighbours;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** Runs, writes its state in the format that the argument names, reads it back and runs on with what it read. */
public final class Exports {
    private Exports() {}

    public record Label(String text, int size) implements Serializable {}

    public enum Colour {
        RED
    }

    public static final class Roll extends ArrayList<String> {
        static final List<String> NAMES = List.of("Ada");
    }

    public static final class Pinned implements Serializable {
        private static final long serialVersionUID = 7;
        public int count;
    }

    public static final class Depot extends Shelves {
        public Label label = new Label("north", 3);
        public Colour colour = Colour.RED;
        public Roll roll = new Roll();
        public Pinned pinned = new Pinned();
        public int[] cells = {1, 2, 3};
    }

    public static void main(String[] args) throws Exception {
        Depot[] depots = {new Depot(), new Depot(), new Depot(), new Depot()};
        depots[0].roll.addAll(Roll.NAMES);

        Host.run(depots);
        Host.run(
                switch (args[0]) {
                    case "gson" -> new Gson().fromJson(print(new Gson().toJson(depots)), Depot[].class);
                    case "jackson" ->
                        new ObjectMapper()
                                .readValue(print(new ObjectMapper().writeValueAsString(depots)), Depot[].class);
                    default -> throughSerialization(depots);
                });
    }

    private static Depot[] throughSerialization(Depot[] depots) throws Exception {
        for (Class<?> type : List.of(Shelves.class, Depot.class, Label.class, Colour.class, Roll.class, Pinned.class)) {
            print(ObjectStreamClass.lookup(type).toString());
        }
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(depots);
        }
        print("stream " + Base64.getEncoder().encodeToString(bytes.toByteArray()));
        var copies = (Depot[]) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        print("roll " + copies[0].roll);
        return copies;
    }

    private static String print(String text) {
        System.out.println(text);
        return text;
    }
}
