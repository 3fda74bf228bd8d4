package org.puffling.block;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.puffling.block.BlockRule.APPLY_CACHE;
import static org.puffling.block.BlockRule.APPLY_IMAGE;
import static org.puffling.block.BlockRule.APPLY_RESUME;
import static org.puffling.block.RangeSet.BLOCK_BYTES;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.puffling.io.ByteSource;
import org.puffling.io.Digest;
import org.puffling.io.InvalidInputException;

/** One run of an update: plan it, find out where it stands, and go on from there. */
final class Updater {
  /** 3A FF 26 ED, and the major version 1. */
  private static final String SPARSE_MAGIC = ":\377&\355\1\0";

  private static final String FINISH_OTHER =
      "an update with other files was cut off; finish that one with the files that it began with";

  private final UpdateData data;
  private final Storage storage;
  private final Storage.Disk image;
  private final String identity;
  private final Plan plan;

  Updater(UpdateData data, Storage storage, long cacheBytes) throws IOException {
    this.data = data;
    this.storage = storage;
    this.image = storage.image();
    ListFile file = ListFile.read(data.list());
    requireFits(file, cacheBytes);
    if (image.blocks().has(0, SPARSE_MAGIC)) {
      throw image
          .blocks()
          .at(0)
          .invalid(
              APPLY_IMAGE,
              "a sparse image cannot be updated in place; expand it first, as with simg2img");
    }
    this.plan = Planner.plan(file, image.size() / BLOCK_BYTES, storage.isDevice());
    this.identity = plan.steps().isEmpty() ? "" : data.identity(); // LIST-HEADER: read no further.
  }

  /** Makes every check, and changes nothing. */
  void verify() throws IOException {
    if (!isNotedAsDone()) {
      rehearse();
    }
  }

  void apply() throws IOException {
    if (!plan.steps().isEmpty()) {
      if (!isNotedAsDone()) {
        perform(rehearse());
      }
      // In this order: a record that says "done" needs no stash.
      storage.delete(Storage.Kept.STASH);
      storage.delete(Storage.Kept.PROGRESS);
    }
  }

  private static void requireFits(ListFile file, long cacheBytes) throws InvalidInputException {
    long[] use = file.list().stashUse();
    for (int index = 0; index < use.length; index++) {
      if (use[index] > cacheBytes / BLOCK_BYTES) {
        throw file.places()
            .get(index)
            .invalid(
                APPLY_CACHE,
                "%d blocks are stashed here, and the cache holds %d",
                use[index],
                cacheBytes / BLOCK_BYTES);
      }
    }
  }

  /** Where to go on from. A record counts only as far as the image bears it out. */
  private Progress rehearse() throws IOException {
    Optional<Storage.Disk> file = storage.find(Storage.Kept.PROGRESS);
    Optional<Progress> found = file.isEmpty() ? Optional.empty() : Progress.read(file.get());
    // Before the first checkpoint no source is lost, and a new start is as good.
    if (found.isEmpty() || found.get().next() == 0) {
      return startAnew("");
    }
    Progress recorded = found.get();
    boolean isOwn = recorded.identity().equals(identity);
    if (isOwn && isBorneOut(recorded)) {
      return recorded;
    } else if (!isOwn && recorded.isFinished()) {
      return startAnew("");
    }
    Storage.Disk record = file.orElseThrow();
    if (plan.hasHashes() || plan.sources().isEmpty()) {
      return startAnew(isOwn ? "" : ", and " + record.name() + " shows that " + FINISH_OTHER);
    }
    // Without hashes in the list, only the record can tell that a source has been overwritten.
    if (isRestored(recorded)) {
      return new Progress(identity, recorded.outcomes(), 0);
    }
    String fault =
        isOwn
            ? image.name() + " is neither as this update found it nor as it left it;"
            : FINISH_OTHER + ", or";
    throw record
        .blocks()
        .at(0)
        .invalid(APPLY_RESUME, "%s restore the image, and delete this file", fault);
  }

  /** Whether a new start comes to the same as the recorded one did. */
  private boolean isRestored(Progress recorded) throws IOException {
    try {
      return startAnew("").outcomes().equals(recorded.outcomes());
    } catch (InvalidInputException patchDoesNotFit) {
      return false;
    }
  }

  private boolean isBorneOut(Progress recorded) throws IOException {
    ByteSource stashFile =
        storage.find(Storage.Kept.STASH).map(Storage.Disk::blocks).orElse(Mosaic.ZEROS);
    try (Rehearsal rehearsal = rehearsal(stashFile)) {
      return recorded.outcomes().size() == plan.steps().size() && rehearsal.confirms(recorded);
    }
  }

  private Progress startAnew(String advice) throws IOException {
    try (Rehearsal rehearsal = rehearsal(Mosaic.ZEROS)) {
      return new Progress(identity, rehearsal.fromStart(advice), 0);
    }
  }

  private Rehearsal rehearsal(ByteSource stashFile) {
    return new Rehearsal(plan, data, image, stashFile);
  }

  private void perform(Progress progress) throws IOException {
    boolean isNew = progress.next() == 0;
    if (isNew) {
      storage.requireRoom(
          plan.dataBlocksFrom(image.size() / BLOCK_BYTES) * BLOCK_BYTES,
          plan.stashEnd() * BLOCK_BYTES);
      storage.delete(Storage.Kept.PROGRESS);
      storage.delete(Storage.Kept.STASH);
    }
    Storage.Disk record = findOrCreate(Storage.Kept.PROGRESS);
    Storage.Disk stash = findOrCreate(Storage.Kept.STASH);
    if (isNew) {
      progress.writeHead(record);
    }
    // Also when resuming: what a killed run wrote last can be read, and yet be unsynced.
    record.sync();
    storage.syncFolder();
    new Execution(plan, data, image, stash, record).run(progress);
    if (needsNote()) {
      storage.leaveNote(
          fingerprint(progress.outcomes().stream().map(Progress.Outcome::trace).toList()));
    }
  }

  private Storage.Disk findOrCreate(Storage.Kept file) throws IOException {
    Optional<Storage.Disk> found = storage.find(file);
    return found.isPresent() ? found.get() : storage.create(file);
  }

  /** Whether the list's own hashes cannot tell a finished update (APPLY-AGAIN). */
  private boolean needsNote() {
    return !plan.sources().isEmpty()
        && (!plan.hasHashes()
            || IntStream.range(0, plan.steps().size()).anyMatch(plan::isReadLater));
  }

  private boolean isNotedAsDone() throws IOException {
    return !storage.note().isEmpty()
        && needsNote()
        && storage.note().equals(fingerprint(tracesOnImage()));
  }

  private List<String> tracesOnImage() throws IOException {
    List<String> traces = new ArrayList<>();
    try (Rehearsal rehearsal = rehearsal(Mosaic.ZEROS)) {
      for (int index = 0; index < plan.steps().size(); index++) {
        traces.add(rehearsal.traceOnImage(index));
      }
    }
    return traces;
  }

  /** A digest of this update, and of all that the image now holds where it reads or writes. */
  private String fingerprint(List<String> traces) throws IOException {
    StringBuilder text = new StringBuilder(identity).append(image.size());
    text.append(Digest.SHA_1.hexOf(plan.sources().in(image.blocks())));
    traces.forEach(text::append);
    return "1 " + Digest.SHA_1.hexOf(ByteSource.of("traces", text.toString().getBytes(UTF_8)));
  }
}
