package org.puffling.vcdiff;

import static org.puffling.vcdiff.VcdiffRule.VCDIFF_WINDOW;
import static org.puffling.vcdiff.WindowIndicator.VCD_CHECKSUM;
import static org.puffling.vcdiff.WindowIndicator.VCD_SOURCE;
import static org.puffling.vcdiff.WindowIndicator.VCD_TARGET;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.puffling.io.ByteReader;
import org.puffling.io.ByteSource;
import org.puffling.io.Fields;
import org.puffling.io.Place;

/**
 * The frame of one window. Reading it touches none of the sections.
 *
 * @param stored the whole window
 */
record Window(
    ByteSource stored,
    int indicator,
    long segmentLength,
    long segmentPosition,
    long targetLength,
    OptionalLong checksum,
    Section data,
    Section instructions,
    Section addresses) {

  /** Reads the window with which {@code rest} begins. */
  static Window read(ByteSource rest, Header header, Fields fields) throws IOException {
    ByteReader in = new ByteReader(rest, VCDIFF_WINDOW).explainTo(fields);
    int indicator = in.u8("window indicator");
    int origin = indicator & (VCD_SOURCE | VCD_TARGET);
    in.require(
        indicator < 8 && origin != (VCD_SOURCE | VCD_TARGET),
        VCDIFF_WINDOW,
        "the window indicator is %d",
        indicator);
    long segmentLength = origin == 0 ? 0 : VcdiffInteger.read(in, "segment length");
    long segmentPosition = origin == 0 ? 0 : VcdiffInteger.read(in, "segment position");

    long deltaLength = VcdiffInteger.read(in, "delta length");
    long left = rest.size() - in.position();
    in.require(
        deltaLength <= left,
        VCDIFF_WINDOW,
        "the delta length is %d, but the patch ends after %d bytes",
        deltaLength,
        left);
    long end = in.position() + deltaLength;
    long targetLength = VcdiffInteger.read(in, "target length");
    int compressed = in.u8("delta indicator");
    in.require(compressed < 8, VCDIFF_WINDOW, "the delta indicator is %d", compressed);
    long dataLength = VcdiffInteger.read(in, "data length");
    long instructionsLength = VcdiffInteger.read(in, "instructions length");
    long addressesLength = VcdiffInteger.read(in, "addresses length");
    OptionalLong checksum = OptionalLong.empty();
    if ((indicator & VCD_CHECKSUM) != 0) {
      checksum =
          OptionalLong.of(
              header.isVersionS() ? VcdiffInteger.read(in, "checksum") : in.u32be("checksum"));
    }

    long start = in.position();
    long room = end - start;
    in.require(
        // The first test keeps the difference from wrapping around.
        dataLength <= room && addressesLength == room - dataLength - instructionsLength,
        VCDIFF_WINDOW,
        "the sections have %d, %d and %d bytes, but the delta length leaves %d",
        dataLength,
        instructionsLength,
        addressesLength,
        room);
    ByteSource data = rest.slice(start, dataLength);
    ByteSource instructions = rest.slice(start + dataLength, instructionsLength);
    ByteSource addresses = rest.slice(end - addressesLength, addressesLength);
    return new Window(
        rest.slice(0, end),
        indicator,
        segmentLength,
        segmentPosition,
        targetLength,
        checksum,
        new Section("data", data, (compressed & 1) != 0),
        new Section("instructions", instructions, (compressed & 2) != 0),
        new Section("addresses", addresses, (compressed & 4) != 0));
  }

  /** Whether the segment is a part of what earlier windows have made. */
  boolean copiesFromTarget() {
    return (indicator & VCD_TARGET) != 0;
  }

  /** Reports where the sections lie, with which the window ends. */
  void explainSections(Fields fields) {
    List<Section> sections = List.of(data, instructions, addresses);
    long offset = stored.size() - sections.stream().mapToLong(s -> s.stored().size()).sum();
    for (Section section : sections) {
      long length = section.stored().size();
      fields.add(offset, length, section.name(), section.compressed() ? "compressed" : "plain");
      offset += length;
    }
  }

  Place place() {
    return stored.at(0);
  }
}
