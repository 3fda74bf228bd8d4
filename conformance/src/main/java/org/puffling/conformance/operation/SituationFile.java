package org.puffling.conformance.operation;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.InvalidInputException;
import org.puffling.io.TextFile;
import org.puffling.io.TextLine;
import org.puffling.ota.chain.ChainRule;
import org.puffling.ota.chain.Fingerprint;
import org.puffling.ota.chain.Form;
import org.puffling.ota.chain.Names;
import org.puffling.ota.chain.Situation;

/**
 * What a client has and wants, as a file describes it.
 *
 * @param currentName the name of the build that it runs, from which the chain starts
 */
record SituationFile(String currentName, Situation situation) {
  private static final ChainRule RULE = ChainRule.PLAN_SITUATION;

  static SituationFile read(ByteSource file) throws IOException {
    TextFile text = TextFile.open(file, RULE);
    TextLine first = text.nextLine(RULE, "the line 'current'");
    first.require(
        first.words().get(0).equals("current"),
        RULE,
        "the first line is %s, and has to begin with 'current'",
        TextLine.quote(first.text()));
    Fingerprint current = fingerprint(first);
    Map<String, Fingerprint> folder = new HashMap<>();
    Form wanted = Form.STORE;
    boolean fullAvailable = false;
    for (TextLine line = text.nextLine(); line != null; line = text.nextLine()) {
      if (line.text().equals("signed")) {
        wanted = Form.STORE_SIGNED;
      } else if (line.text().equals("full")) {
        fullAvailable = true;
      } else {
        line.require(
            line.words().get(0).equals("have"),
            RULE,
            "%s is none of 'have', 'signed' and 'full'",
            TextLine.quote(line.text()));
        Fingerprint content = fingerprint(line);
        line.require(
            folder.put(name(line), content) == null, RULE, "%s is listed twice", name(line));
      }
    }
    return new SituationFile(
        name(first),
        new Situation(
            current, name -> Optional.ofNullable(folder.get(name)), wanted, fullAvailable));
  }

  private static String name(TextLine line) throws InvalidInputException {
    return Names.require(line.text().split("\\h+", 4)[3], "", line.place());
  }

  private static Fingerprint fingerprint(TextLine line) throws InvalidInputException {
    List<String> words = line.words();
    line.require(
        words.size() >= 4, RULE, "a size, a digest and a name belong after '%s'", words.get(0));
    String hex = words.get(2).toLowerCase(Locale.ROOT);
    line.require(
        hex.matches("(\\p{XDigit}{32}){1,2}"),
        RULE,
        "%s is neither an MD5 nor a SHA-256",
        TextLine.quote(hex));
    return new Fingerprint(
        line.number(words.get(1), Long.MAX_VALUE, RULE, "the size"),
        Map.of(hex.length() == 32 ? Digest.MD5 : Digest.SHA_256, hex));
  }
}
