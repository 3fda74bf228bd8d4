package org.puffling.ota.chain;

import java.util.Optional;
import java.util.stream.Stream;
import org.puffling.io.Internal;

/** The member {@code in} or {@code out} of a .delta file. */
@Internal
public record Build(String name, Fingerprint store, Fingerprint storeSigned, Fingerprint official) {
  public Fingerprint in(Form form) {
    return switch (form) {
      case STORE -> store;
      case STORE_SIGNED -> storeSigned;
      case OFFICIAL -> official;
    };
  }

  /** The form in which {@code file} is this build, if any. */
  public Optional<Form> formOf(Fingerprint file) {
    return Stream.of(Form.values()).filter(form -> in(form).matches(file)).findFirst();
  }
}
