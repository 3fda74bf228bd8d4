package org.puffling.conformance.operation;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.puffling.conformance.command.Action;
import org.puffling.conformance.command.ExitCode;
import org.puffling.conformance.output.Outputs;
import org.puffling.conformance.signature.Signer;
import org.puffling.io.FileSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sign",
    description = "Give a zip the whole-file signature that Android's recovery checks.",
    footer = "puffling ota sign store.zip signed.zip --key release.pk8 --cert release.x509.pem")
final class OtaSignOperation implements Action {
  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "A zip with no comment. An earlier signature is replaced.")
  Path inPath;

  @Parameters(index = "1", paramLabel = "OUT", description = "The file to write. It may be IN.")
  Path outPath;

  @Option(
      names = "--key",
      required = true,
      paramLabel = "PK8",
      description = "The private key: PKCS#8 without a password, as DER or PEM.")
  Path keyPath;

  @Option(names = "--cert", required = true, paramLabel = "PEM", description = "Its certificate.")
  Path certificatePath;

  @Override
  public ExitCode run(Writer out) throws IOException {
    Signer signer = Signer.read(keyPath, certificatePath);
    try (FileSource zip = FileSource.open(inPath);
        Outputs outputs = new Outputs(keyPath, certificatePath)) {
      signer.sign(zip, outputs.create(outPath));
      outputs.commit();
    }
    return ExitCode.DONE;
  }
}
