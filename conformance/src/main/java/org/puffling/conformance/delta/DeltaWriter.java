package org.puffling.conformance.delta;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.puffling.io.Digest;
import org.puffling.io.Internal;
import org.puffling.ota.chain.Build;
import org.puffling.ota.chain.Fingerprint;
import org.puffling.ota.chain.Form;
import org.puffling.ota.chain.Patch;
import org.puffling.ota.chain.Step;

/** Writes a .delta file in the layout of the original's server script. */
@Internal
public final class DeltaWriter {
  private DeltaWriter() {}

  /** The text for {@code step}, with those of its digests that are among {@code digests}. */
  public static String text(Step step, List<Digest> digests) {
    return String.join(
            ",\n",
            "{\n  \"version\": 1",
            build("in", step.in(), digests),
            patch("update", step.update(), digests),
            patch("signature", step.signature(), digests),
            build("out", step.out(), digests))
        + "\n}\n";
  }

  private static String build(String key, Build build, List<Digest> digests) {
    return part(
        key,
        build.name(),
        Stream.of(Form.values()).map(form -> Map.entry("_" + form.word(), build.in(form))).toList(),
        digests);
  }

  private static String patch(String key, Patch patch, List<Digest> digests) {
    return part(
        key,
        patch.name(),
        List.of(Map.entry("", patch.file()), Map.entry("_applied", patch.applied())),
        digests);
  }

  private static String part(
      String key,
      String name,
      List<Map.Entry<String, Fingerprint>> bySuffix,
      List<Digest> digests) {
    StringJoiner members = new StringJoiner(",\n      ", "  \"" + key + "\": {\n      ", "\n  }");
    members.add("\"name\": " + TextNode.valueOf(name));
    for (var file : bySuffix) {
      members.add("\"size" + file.getKey() + "\": " + file.getValue().size());
    }
    for (Digest digest : digests) {
      for (var file : bySuffix) {
        String hex = file.getValue().digests().get(digest);
        if (hex != null) {
          members.add("\"" + DeltaReader.key(digest) + file.getKey() + "\": \"" + hex + "\"");
        }
      }
    }
    return members.toString();
  }
}
