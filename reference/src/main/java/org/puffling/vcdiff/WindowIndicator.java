package org.puffling.vcdiff;

import org.puffling.io.Internal;

/** The bits of a window's first byte (VCDIFF-WINDOW). */
@Internal
public final class WindowIndicator {
  public static final int VCD_SOURCE = 1;
  static final int VCD_TARGET = 2;

  /** Not in the RFC (VCDIFF-CHECKSUM). */
  public static final int VCD_CHECKSUM = 4;

  private WindowIndicator() {}
}
