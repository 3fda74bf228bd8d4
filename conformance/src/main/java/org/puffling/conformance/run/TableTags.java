package org.puffling.conformance.run;

/** How ELF describes each kind of relocation table. A tag of 0 is one that the kind lacks. */
enum TableTags {
  REL(9, 17, 18, 19, 2, 0x6ffffffa),
  RELA(4, 7, 8, 9, 3, 0x6ffffff9),
  RELR(19, 36, 35, 37, 1, 0),
  APS2_REL(0x60000001, 0x6000000f, 0x60000010, 0, 0, 0),
  APS2_RELA(0x60000002, 0x60000011, 0x60000012, 0, 0, 0);

  final int sectionType;
  final int start;
  final int size;
  final int entrySize;
  final int entryWords;
  final int count;

  TableTags(int sectionType, int start, int size, int entrySize, int entryWords, int count) {
    this.sectionType = sectionType;
    this.start = start;
    this.size = size;
    this.entrySize = entrySize;
    this.entryWords = entryWords;
    this.count = count;
  }
}
