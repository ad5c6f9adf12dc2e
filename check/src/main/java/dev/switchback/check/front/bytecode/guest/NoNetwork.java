package dev.switchback.check.front.bytecode.guest;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Enumeration;

/** Loggers ask for the machine's name and addresses as they start. They get the answers of one that has no network. */
@SuppressWarnings("DoNotCallSuggester")
final class NoNetwork {
    private NoNetwork() {}

    @Replaces("java/net/InetAddress.getLocalHost()")
    static InetAddress localHost() throws UnknownHostException {
        Primitives.missNetwork();
        throw new UnknownHostException("the checker's machine has no name");
    }

    @Replaces("java/net/NetworkInterface.getNetworkInterfaces()")
    static Enumeration<NetworkInterface> interfaces() throws SocketException {
        Primitives.missNetwork();
        throw new SocketException("No network interfaces configured");
    }
}
