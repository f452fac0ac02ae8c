package dev.weft.benchmarks.shapes;

/** A kind of code that models are made of. */
public enum Shape {
    FIELD("field", "reads and writes a field of another object"),
    ARRAY("array", "reads and writes an element"),
    FOR_EACH("for-each", "reads a field of an ArrayList's next element"),
    MAP_LOOKUP("map look-up", "finds an Integer key in a HashMap"),
    STREAM("stream", "takes an element through filter, map and sum"),
    ALLOCATION("allocation", "makes an object and keeps it"),
    CALL_CHAIN("call chain", "calls through four objects, reading a field of each");

    /** The operations in one event. */
    public static final int OPERATIONS = 1024;

    public final String label;
    public final String operation;

    Shape(String label, String operation) {
        this.label = label;
        this.operation = operation;
    }
}
