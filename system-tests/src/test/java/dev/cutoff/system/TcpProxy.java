package dev.cutoff.system;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Forwards a loopback port to another, and cuts or stalls the connections on request. */
public final class TcpProxy implements AutoCloseable {
  private final ServerSocket listener;
  private final Set<Socket> open = ConcurrentHashMap.newKeySet();
  private final Set<Socket> stalled = ConcurrentHashMap.newKeySet();
  private final AtomicInteger connections = new AtomicInteger();
  private volatile int target;
  private volatile int idleMillis;
  private volatile boolean refusing;
  private volatile CountDownLatch gate = new CountDownLatch(0);

  public TcpProxy() {
    try {
      listener = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    inBackground(this::accept);
  }

  public TcpProxy to(int port) {
    target = port;
    return this;
  }

  /** Cuts a connection on which the server has been silent this long. */
  public TcpProxy cuttingIdleAfter(Duration idle) {
    idleMillis = (int) idle.toMillis();
    return this;
  }

  public String address() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  int connections() {
    return connections.get();
  }

  public void cut() {
    open.forEach(this::drop);
  }

  /** While it refuses, the server seems to be down. */
  public void refuse(boolean refuse) {
    refusing = refuse;
    if (refuse) {
      cut();
    }
  }

  /** The present connections stay open and carry nothing more. */
  public void stall() {
    stalled.addAll(open);
  }

  /** Until the returned action is run, all that is sent waits here. */
  public Runnable delay() {
    gate = new CountDownLatch(1);
    return gate::countDown;
  }

  private void accept() {
    while (!listener.isClosed()) {
      Socket server = new Socket();
      Socket client = null;
      try {
        client = listener.accept();
        if (refusing) {
          throw new IOException("Refused on request");
        }
        server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
        server.setSoTimeout(idleMillis);
        connections.incrementAndGet();
        pump(client, server);
        pump(server, client);
      } catch (IOException closedOrRefused) {
        Stream.of(client, server).filter(Objects::nonNull).forEach(this::drop);
      }
    }
  }

  private void pump(Socket from, Socket to) throws IOException {
    open.add(from);
    from.setTcpNoDelay(true);
    inBackground(
        () -> {
          byte[] buffer = new byte[1 << 16];
          try {
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
              Uninterruptibles.awaitUninterruptibly(gate);
              if (!stalled.contains(from)) {
                to.getOutputStream().write(buffer, 0, count);
              }
            }
          } catch (IOException cutOrIdle) {
            drop(from);
          }
          drop(from);
          drop(to);
        });
  }

  private void drop(Socket socket) {
    open.remove(socket);
    try {
      socket.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "proxy");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
  }
}
