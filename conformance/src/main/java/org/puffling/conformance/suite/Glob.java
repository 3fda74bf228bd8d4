package org.puffling.conformance.suite;

/**
 * A name in which {@code *} stands for any characters and {@code ?} for one. A regular expression
 * would try every way to share a name among the stars, and a dozen of them would hang it.
 */
record Glob(String pattern) {
  /** After a mismatch the latest star takes one more character. No earlier one ever needs to. */
  boolean matches(String name) {
    int inPattern = 0;
    int inName = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (inName < name.length()) {
      int wanted = inPattern < pattern.length() ? pattern.charAt(inPattern++) : -1;
      if (wanted == '*') {
        afterStar = inPattern;
        starEnd = inName;
      } else if (wanted == '?') {
        inName = name.offsetByCodePoints(inName, 1);
      } else if (wanted == name.charAt(inName)) {
        inName++;
      } else if (afterStar >= 0) {
        starEnd = name.offsetByCodePoints(starEnd, 1);
        inName = starEnd;
        inPattern = afterStar;
      } else {
        return false;
      }
    }
    while (pattern.startsWith("*", inPattern)) {
      inPattern++;
    }
    return inPattern == pattern.length();
  }
}
