package org.puffling.tools.ota;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.delta.DeltaWriter;
import org.puffling.conformance.output.Outputs;
import org.puffling.conformance.signature.Keys;
import org.puffling.conformance.signature.Signer;
import org.puffling.conformance.signature.Verifier;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.FileSource;
import org.puffling.io.Place;
import org.puffling.io.RefusedInputException;
import org.puffling.io.Spool;
import org.puffling.io.TextLine;
import org.puffling.ota.ZipAdjust;
import org.puffling.ota.chain.Build;
import org.puffling.ota.chain.ChainRule;
import org.puffling.ota.chain.Fingerprint;
import org.puffling.ota.chain.Names;
import org.puffling.ota.chain.Patch;
import org.puffling.ota.chain.Step;
import org.puffling.vcdiff.Vcdiff;
import org.puffling.vcdiff.encode.VcdiffEncoder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ota publish}: the three files of one step. */
@Command(
    name = "publish",
    description = "Write the .delta, .update and .sign files that lead from OLD to NEW.",
    footer =
        "puffling ota publish omni-0901.zip omni-0902.zip testdev --key key.pk8 --cert cert.pem")
final class PublishCommand implements Action {
  @Parameters(
      index = "0",
      paramLabel = "OLD",
      description = "The previous build, after which the files are named.")
  Path oldPath;

  @Parameters(index = "1", paramLabel = "NEW", description = "The new build.")
  Path newPath;

  @Parameters(index = "2", paramLabel = "DIR", description = "The folder that clients read.")
  Path folder;

  @Option(names = "--key", paramLabel = "PK8", required = true, description = "The private key.")
  Path keyPath;

  @Option(names = "--cert", paramLabel = "PEM", required = true, description = "Its certificate.")
  Path certificatePath;

  @Option(names = "--sha256", description = "State SHA-256 digests beside the MD5 ones.")
  boolean withSha256;

  @Override
  public ExitCode run(Writer out) throws IOException {
    Signer signer = Signer.read(keyPath, certificatePath);
    try (Spool oldStore = new Spool();
        Spool newStore = new Spool();
        Spool newSigned = new Spool();
        Spool update = new Spool();
        Spool signature = new Spool()) {
      Build in;
      try (Spool oldSigned = new Spool()) {
        in = asPublished(build(oldPath, signer, oldStore, oldSigned));
      }
      Build next = build(newPath, signer, newStore, newSigned);
      String base = Names.base(in.name());
      requireName(base + ".update", oldPath); // The longest of the three names.
      if (base.equals(Names.base(next.name()))) {
        throw new Place(newPath.toString(), "its name")
            .invalid(
                ChainRule.CHAIN_LOOP,
                "both builds are called %s, so the step would lead back to itself",
                TextLine.quote(base));
      }
      ByteSource store = newStore.content(next.name());
      ByteSource signed = newSigned.content(next.name());
      new Verifier(Keys.readCertificates(certificatePath)).verify(signed);
      Step step =
          new Step(
              base + ".delta",
              in,
              diff(base + ".update", oldStore.content(in.name()), store, next.store(), update),
              diff(base + ".sign", store, signed, next.storeSigned(), signature),
              next);
      write(step, update, signature);
      for (Patch patch : List.of(step.update(), step.signature())) {
        out.write(folder.resolve(patch.name()) + "\t" + patch.file().size() + " bytes\n");
      }
      out.write(folder.resolve(step.origin()) + "\n");
    }
    return ExitCode.DONE;
  }

  private static String requireName(String name, Path build) throws IOException {
    return Names.require(name, "", new Place(build.toString(), "its name"));
  }

  private static Build build(Path path, Signer signer, Spool store, Spool signed)
      throws IOException {
    try (FileSource official = FileSource.open(path)) {
      String name = requireName(String.valueOf(path.getFileName()), path);
      ZipAdjust.adjust(official, true, store);
      ByteSource stored = store.content("the store form of " + path);
      signer.sign(stored, signed);
      return new Build(
          name,
          Fingerprint.of(stored),
          Fingerprint.of(signed.content(name)),
          Fingerprint.of(official));
    }
  }

  /**
   * Clients hold the signed form that the step before gave them. Signing again gives another if the
   * key has changed, and with ECDSA every time.
   */
  private Build asPublished(Build old) throws IOException {
    if (!Files.exists(folder)) {
      return old;
    }
    for (Step step : Site.Folder.of(folder).listSteps()) {
      Build given = step.out();
      Fingerprint signed = given.storeSigned();
      if (given.name().equals(old.name())
          && given.store().matches(old.store())
          && signed.contradicts(old.storeSigned())
          && signed.digests().containsKey(Digest.MD5)) {
        return new Build(old.name(), old.store(), signed, old.official());
      }
    }
    return old;
  }

  /** Writes a patch into {@code spool}, and applies it as a client would. */
  private static Patch diff(
      String name, ByteSource source, ByteSource target, Fingerprint applied, Spool spool)
      throws IOException {
    VcdiffEncoder.diff(source, target, spool);
    ByteSource patch = spool.content(name);
    try (Stage stage = new Stage(source)) {
      stage.advance(name, applied, (old, result) -> Vcdiff.apply(old, patch, result));
    } catch (RefusedInputException e) {
      throw new IllegalStateException("our own patch does not give the new build", e);
    }
    return new Patch(name, Fingerprint.of(patch), applied);
  }

  /** The .delta comes last, so that a client never sees it before its patches. */
  private void write(Step step, Spool update, Spool signature) throws IOException {
    try (Outputs outputs = new Outputs(oldPath, newPath, keyPath, certificatePath)) {
      outputs.createFolders(folder);
      update.content("").copyTo(outputs.create(folder.resolve(step.update().name())));
      signature.content("").copyTo(outputs.create(folder.resolve(step.signature().name())));
      List<Digest> digests = withSha256 ? List.of(Digest.MD5, Digest.SHA_256) : List.of(Digest.MD5);
      outputs
          .create(folder.resolve(step.origin()))
          .write(DeltaWriter.text(step, digests).getBytes(UTF_8));
      outputs.commit();
    }
  }
}
