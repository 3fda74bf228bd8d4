package org.puffling.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Serves a folder on the loopback address, and misbehaves as a test tells it to. */
final class FlakyServer implements AutoCloseable {
  /** Answers a request for a file with this content. */
  @FunctionalInterface
  interface Behaviour {
    void answer(HttpExchange exchange, byte[] content) throws IOException;
  }

  /** Each request's file name, followed by its range if it has one. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  private final Map<String, Behaviour> behaviours = new ConcurrentHashMap<>();
  private final HttpServer server;

  FlakyServer(Path folder) throws IOException {
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String name = exchange.getRequestURI().getPath().substring(1);
          String range = exchange.getRequestHeaders().getFirst("Range");
          requests.add(range == null ? name : name + " " + range);
          Path file = folder.resolve(name.replace("moved/", ""));
          Behaviour usual = Files.exists(file) ? FlakyServer::serve : status(404);
          behaviours
              .getOrDefault(name, usual)
              .answer(exchange, Files.exists(file) ? Files.readAllBytes(file) : new byte[0]);
        });
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void on(String name, Behaviour behaviour) {
    behaviours.put(name, behaviour);
  }

  void once(String name, Behaviour first, Behaviour later) {
    on(
        name,
        (exchange, content) -> {
          on(name, later);
          first.answer(exchange, content);
        });
  }

  static Behaviour status(int status) {
    return (exchange, content) -> {
      exchange.sendResponseHeaders(status, -1);
      exchange.close();
    };
  }

  static Behaviour redirect(String location) {
    return (exchange, content) -> {
      exchange.getResponseHeaders().set("Location", location);
      status(302).answer(exchange, content);
    };
  }

  /** What a portal sends with status 200, whatever was asked for. */
  static Behaviour webPage(int paddingBytes) {
    String page = "<!DOCTYPE html><title>Please log in</title>" + " ".repeat(paddingBytes);
    return (exchange, content) -> ignoreRange(exchange, page.getBytes(UTF_8));
  }

  /** Sends {@code count} bytes, and then nothing more over a connection that stays open. */
  static Behaviour stallAfter(int count) {
    return (exchange, content) -> {
      exchange.getResponseBody().write(content, sendHeaders(exchange, content), count);
      exchange.getResponseBody().flush();
    };
  }

  /** Sends at most {@code count} bytes. The server drops the connection of a handler that fails. */
  static Behaviour cutAfter(int count) {
    return (exchange, content) -> {
      stallAfter(Math.min(count, content.length - startOf(exchange))).answer(exchange, content);
      throw new IOException("cut");
    };
  }

  static void serve(HttpExchange exchange, byte[] content) throws IOException {
    stallAfter(content.length - startOf(exchange)).answer(exchange, content);
    exchange.close();
  }

  static void ignoreRange(HttpExchange exchange, byte[] content) throws IOException {
    exchange.sendResponseHeaders(200, content.length);
    exchange.getResponseBody().write(content);
    exchange.close();
  }

  private static int sendHeaders(HttpExchange exchange, byte[] content) throws IOException {
    int start = startOf(exchange);
    if (start > 0) {
      exchange
          .getResponseHeaders()
          .set(
              "Content-Range",
              "bytes " + start + "-" + (content.length - 1) + "/" + content.length);
    }
    exchange.sendResponseHeaders(start > 0 ? 206 : 200, content.length - start);
    return start;
  }

  private static int startOf(HttpExchange exchange) {
    String range = exchange.getRequestHeaders().getFirst("Range");
    return range == null ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
