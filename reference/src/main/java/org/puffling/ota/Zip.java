package org.puffling.ota;

/** The constants of the zip format. A magic has one byte to a character. */
final class Zip {
  static final String LOCAL_MAGIC = "PK\3\4";
  static final String CENTRAL_MAGIC = "PK\1\2";
  static final String END_MAGIC = "PK\5\6";
  static final String END64_MAGIC = "PK\6\6";
  static final String LOCATOR_MAGIC = "PK\6\7";

  static final int MAGIC_BYTES = 4;
  static final int END_BYTES = 22;
  static final int END64_BYTES = 56;
  static final int LOCATOR_BYTES = 20;

  static final int STORED = 0;
  static final int IMPLODED = 6;
  static final int DEFLATED = 8;

  static final int ZIP64_EXTRA_ID = 1;
  static final int MAX_U16 = 0xFFFF;

  /** In a size or an offset, this says that the true value stands in a zip64 field. */
  static final long ESCAPE = 0xFFFF_FFFFL;

  private Zip() {}
}
