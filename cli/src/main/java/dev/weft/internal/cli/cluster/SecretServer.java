package dev.weft.internal.cli.cluster;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Gives a text to whoever connects to a Unix socket, so that it is in no file. The socket's folder decides who can. */
final class SecretServer implements AutoCloseable {
    /** A socket's whole path may have about a hundred bytes. */
    private static final int LONGEST_FOLDER = 50;

    final Path socket;

    private final ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);

    SecretServer(Path socket, String text) throws IOException {
        this.socket = socket;
        Files.deleteIfExists(socket);
        server.bind(UnixDomainSocketAddress.of(socket));
        Thread thread = new Thread(() -> serve(text.getBytes(StandardCharsets.UTF_8)), "weft-secret");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns the temporary folder in which to make a socket's own. */
    static Path parentFolder() {
        String usual = System.getProperty("java.io.tmpdir");
        return Path.of(usual.length() > LONGEST_FOLDER && Files.isWritable(Path.of("/tmp")) ? "/tmp" : usual);
    }

    static String ask(Path socket) throws IOException {
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            return new String(Channels.newInputStream(channel).readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private void serve(byte[] text) {
        while (server.isOpen()) {
            try (SocketChannel client = server.accept()) {
                Channels.newOutputStream(client).write(text);
            } catch (IOException gone) {
                // Either that client has, or the server is closed.
            }
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        Files.deleteIfExists(socket);
    }
}
