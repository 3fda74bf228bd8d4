package org.puffling.ota.chain;

import java.util.Locale;
import org.puffling.io.Internal;

/** The three files that count as one build, in the order in which CHAIN-MATCH tries them. */
@Internal
public enum Form {
  /** With every entry inflated and no signature. Patches apply to this form. */
  STORE,
  /** The store form with a whole-file signature. */
  STORE_SIGNED,
  /** As it was built. */
  OFFICIAL;

  /** As the keys of a .delta file spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
