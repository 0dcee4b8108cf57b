package dev.cutoff.platform;

import com.google.common.net.InetAddresses;
import java.net.URI;
import java.net.URISyntaxException;

/** Tells addresses that never leave this machine, and so need no TLS. */
public final class Loopback {
  private Loopback() {}

  /** Takes a host as a URI has it. */
  public static boolean isHost(String host) {
    return host.equalsIgnoreCase("localhost")
        || (InetAddresses.isUriInetAddress(host)
            && InetAddresses.forUriString(host).isLoopbackAddress());
  }

  /** Whether it is https, or http on loopback. */
  public static boolean isSafe(String address) {
    try {
      URI uri = new URI(address);
      return (uri.getHost() != null && "https".equals(uri.getScheme())) || isPlainHttp(address);
    } catch (URISyntaxException malformed) {
      return false;
    }
  }

  public static boolean isPlainHttp(String address) {
    try {
      URI uri = new URI(address);
      return "http".equals(uri.getScheme()) && uri.getHost() != null && isHost(uri.getHost());
    } catch (URISyntaxException malformed) {
      return false;
    }
  }
}
