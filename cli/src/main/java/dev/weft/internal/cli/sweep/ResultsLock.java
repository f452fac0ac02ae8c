package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.launch.UsageException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second sweep from a results file, whose rows it would replace with its own. The lock is on a file beside it, because the
 * results file itself is replaced. The system lets it go when its process is killed.
 */
final class ResultsLock implements AutoCloseable {
    private @Nullable Path file;
    private @Nullable FileChannel channel;

    /** Does nothing for null, which stands for a new file of a free name. */
    ResultsLock(@Nullable Path results) throws IOException {
        if (results == null) {
            return;
        }
        Path real = Files.exists(results) ? results.toRealPath() : results;
        Path beside = real.resolveSibling("." + real.getFileName() + ".lock");
        try {
            channel = FileChannel.open(beside, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            file = beside;
            if (channel.tryLock() == null) {
                channel.close();
                throw new UsageException(
                        "another sweep is writing " + results + ": each sweep or shard needs a file of its own");
            }
        } catch (IOException noLocks) {
            // Some cluster file systems have none. If the folder is at fault, writing the results says so.
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null && channel != null) {
            Files.deleteIfExists(file);
            channel.close();
        }
    }
}
