package org.puffling.tools.ota;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.puffling.conformance.command.Progress;
import org.puffling.conformance.delta.DeltaReader;
import org.puffling.io.ByteSource;
import org.puffling.io.FileSource;
import org.puffling.io.InvalidInputException;
import org.puffling.io.Mishap;
import org.puffling.io.Place;
import org.puffling.ota.chain.Fingerprint;
import org.puffling.ota.chain.Step;

/** A folder on a web server. */
record WebSite(URI folder, Http http) implements Site {
  WebSite {
    if (!Http.hasServer(folder)) {
      throw new IllegalArgumentException("it names no valid host and port");
    }
  }

  @Override
  public Optional<Step> step(String fileName) throws IOException {
    URI url = urlOf(fileName);
    Optional<byte[]> body = http.get(url, WebSite::receiveDelta);
    return body.isEmpty()
        ? Optional.empty()
        : Optional.of(DeltaReader.read(ByteSource.of(url.toString(), body.get())));
  }

  @Override
  public Path fetch(String name, Fingerprint expected, DownloadFolder downloads)
      throws IOException {
    URI url = urlOf(name);
    Path part = downloads.partFor(name);
    boolean resumes = Files.exists(part);
    try {
      download(url, part, expected, name);
    } catch (InvalidInputException damage) {
      if (!resumes) {
        throw damage;
      }
      // What an earlier run left may belong to a file that has been replaced since.
      download(url, part, expected, name);
    }
    return part;
  }

  /** Keeps a file that is incomplete, and deletes one that is wrong. */
  private void download(URI url, Path part, Fingerprint expected, String name) throws IOException {
    try (Progress progress = Progress.of("bytes of " + name, expected.size())) {
      Download download = new Download(part, expected.size(), progress);
      if (!Files.exists(part) || download.doneBytes() < expected.size()) {
        http.get(url, download);
      }
    }
    Fingerprint found = DownloadFolder.fingerprint(part);
    if (!expected.matches(found)) {
      Optional<String> mishap;
      try (FileSource file = FileSource.open(part)) {
        mishap = Mishap.of(file);
      }
      Files.delete(part);
      throw expected.refusal(
          found,
          new Place(url.toString(), mishap.map(what -> "the answer is " + what).orElse("byte 0")));
    }
  }

  private static Optional<byte[]> receiveDelta(HttpURLConnection response) throws IOException {
    int status = response.getResponseCode();
    if (status == HttpURLConnection.HTTP_NOT_FOUND || status == HttpURLConnection.HTTP_GONE) {
      return Optional.empty();
    } else if (status != HttpURLConnection.HTTP_OK) {
      throw Http.unexpected(status);
    }
    byte[] body = response.getInputStream().readNBytes(DeltaReader.LIMIT_BYTES);
    if (body.length < Math.min(response.getContentLengthLong(), DeltaReader.LIMIT_BYTES)) {
      throw Download.cutAfter(body.length);
    }
    return Optional.of(body);
  }

  private URI urlOf(String name) {
    String path = folder.getRawPath().replaceFirst("/*$", "/");
    String query = folder.getRawQuery() == null ? "" : "?" + folder.getRawQuery();
    return URI.create(
        folder.getScheme()
            + "://"
            + folder.getRawAuthority()
            + path
            + URLEncoder.encode(name, UTF_8).replace("+", "%20")
            + query);
  }
}
