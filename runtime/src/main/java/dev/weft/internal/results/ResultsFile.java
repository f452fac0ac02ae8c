package dev.weft.internal.results;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Batches of results, each after its size. No file means no results, and an empty one that they were never written.
 * Streams are used because an interrupted thread's channel would be closed under it.
 */
public final class ResultsFile {
    private ResultsFile() {}

    /** Leaves the empty file that promises results. */
    static void promise(File file) throws IOException {
        new FileOutputStream(file, true).close();
    }

    static void append(File file, Collection<Result> batch) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(file, true)))) {
            out.writeInt(batch.size());
            for (Result result : batch) {
                out.writeUTF(result.name());
                out.writeDouble(result.value());
                out.writeLong(result.times());
            }
        }
    }

    /**
     * Returns the results in the order in which their names first came.
     *
     * @throws EOFException if the JVM ended before it had written them all
     */
    public static List<Result> read(File file) throws IOException {
        if (!file.exists()) {
            return List.of();
        }
        Map<String, Result> results = new LinkedHashMap<>();
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(file)))) {
            do {
                for (int left = in.readInt(); left > 0; left--) {
                    Result result = new Result(in.readUTF(), in.readDouble(), in.readLong());
                    results.merge(result.name(), result, Result::followedBy);
                }
            } while (in.available() > 0);
        }
        return List.copyOf(results.values());
    }
}
