package org.puffling.conformance.generate;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The literals and copies of one block, as deflate's symbols and as puffed items. */
final class RandomBody {
  private static final int MAX_RUN_COUNT = 65_663;

  private record Symbol(boolean isDistance, int number, int extra, int extraBits) {}

  private final List<Symbol> symbols = new ArrayList<>();
  private final ByteArrayOutputStream puffed = new ByteArrayOutputStream();
  private final ByteArrayOutputStream run = new ByteArrayOutputStream();
  private final List<Byte> content;
  private boolean hasPuffedForm = true;

  /** What the block inflates to is added to {@code content}. */
  private RandomBody(List<Byte> content) {
    this.content = content;
  }

  static RandomBody stored(byte[] bytes, List<Byte> content) {
    RandomBody body = new RandomBody(content);
    body.literals(bytes);
    body.end();
    return body;
  }

  static RandomBody coded(Choices choices, List<Byte> content) {
    RandomBody body = new RandomBody(content);
    while (choices.between(0, 7) > 0) {
      if (content.isEmpty() || choices.oneIn(2)) {
        boolean isHuge = choices.oneIn(100);
        body.literals(
            choices.bytes(isHuge ? MAX_RUN_COUNT + choices.between(-1, 1) : choices.sized(1, 128)));
      } else {
        body.copy(choices);
      }
    }
    body.end();
    return body;
  }

  boolean hasPuffedForm() {
    return hasPuffedForm;
  }

  byte[] puffed() {
    return puffed.toByteArray();
  }

  Set<Integer> usedSymbols(boolean ofDistances) {
    Set<Integer> used = new TreeSet<>();
    symbols.stream().filter(s -> s.isDistance() == ofDistances).forEach(s -> used.add(s.number()));
    return used;
  }

  void write(RandomCode literalLength, RandomCode distance, Bits out) {
    for (Symbol symbol : symbols) {
      (symbol.isDistance() ? distance : literalLength).write(symbol.number(), out);
      out.number(symbol.extra(), symbol.extraBits());
    }
  }

  private void literals(byte[] bytes) {
    for (byte literal : bytes) {
      symbols.add(new Symbol(false, literal & 0xFF, 0, 0));
      content.add(literal);
      run.write(literal);
      if (run.size() == MAX_RUN_COUNT) {
        closeRun();
      }
    }
  }

  private void copy(Choices choices) {
    int length = choices.sized(3, 258);
    int distance = choices.sized(1, Math.min(content.size(), 32_768));
    boolean usesSymbol285 = length == 258 && !choices.oneIn(4);
    hasPuffedForm &= length < 258 || usesSymbol285;
    symbols.add(usesSymbol285 ? new Symbol(false, 285, 0, 0) : split(false, 257, length - 3, 2));
    symbols.add(split(true, 0, distance - 1, 1));
    for (int i = 0; i < length; i++) {
      content.add(content.get(content.size() - distance));
    }

    closeRun();
    if (length >= 130) {
      puffed.write(0xFF);
    }
    puffed.write(length >= 130 ? length - 130 : 0x80 + length - 3);
    u16(distance - 1);
  }

  /**
   * The tables of DEFLATE-COPY as a formula: a symbol tells how many bits a value has, and the
   * {@code toldBits} after its highest. The others are the extra bits.
   */
  private static Symbol split(boolean isDistance, int firstSymbol, int value, int toldBits) {
    int extraBits = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(value) - 1 - toldBits);
    int number = firstSymbol + (extraBits << toldBits) + (value >> extraBits);
    return new Symbol(isDistance, number, value & ((1 << extraBits) - 1), extraBits);
  }

  private void end() {
    symbols.add(new Symbol(false, 256, 0, 0));
    closeRun();
    u16(0xFF81);
  }

  private void closeRun() {
    if (run.size() >= 128) {
      puffed.write(0x7F);
      u16(run.size() - 128);
    } else if (run.size() > 0) {
      puffed.write(run.size() - 1);
    }
    puffed.writeBytes(run.toByteArray());
    run.reset();
  }

  private void u16(int value) {
    puffed.write(value >> 8);
    puffed.write(value);
  }
}
