"""Makes corpora/files/encoders/ afresh: our content, as real encoders compress it.

Usage: make_encoder_files.py PUFFIN

PUFFIN is the original's command, which gives the extents and the puffs. The encoders are those of
Debian's gzip, pigz, zopfli, p7zip-full, libdeflate-tools and zip, Python's zlib and the JDK. No
build runs this, since another version of an encoder may write other bits.
"""

import os
import re
import shutil
import struct
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Iterator, NamedTuple

from case import CORPORA, Digest
from container_spelling import ENCRYPTED
from deflate_bits import unpack
from deflate_layout import Extent, extent_file
from encoder_content import content

FOLDER = CORPORA / "files" / "encoders"
COLUMNS = ("file", "encoder", "version", "command", "content", "puff_sha256", "puff_size")
FILE_TIME = 1_767_225_600

# A command that prints each encoder's version.
VERSIONS = {
    "gzip": "gzip --version", "pigz": "pigz --version", "7-Zip": "7z i",
    "zlib": "python3 -c 'import zlib; print(zlib.ZLIB_RUNTIME_VERSION)'",
    "zopfli": "dpkg-query --show zopfli", "libdeflate": "libdeflate-gzip -V",
    "Info-ZIP": "zip -v | grep 'This is'", "OpenJDK": "jar --version"}

# The programs that call a library. They are put beside the content.
DRIVERS = {
    "deflate.py": """
import sys, zlib
given = dict(level=6, wbits=15, memLevel=8, strategy=0, flush=0, zdict=0)
given.update((key, int(value)) for key, value in (word.split("=") for word in sys.argv[1:]))
data, flush, zdict = sys.stdin.buffer.read(), given.pop("flush"), given.pop("zdict")
stream = zlib.compressobj(**given, **({"zdict": data[-zdict:]} if zdict else {}))
for start in range(0, len(data), 2000):
    sys.stdout.buffer.write(stream.compress(data[start:start + 2000]) + stream.flush(flush))
sys.stdout.buffer.write(stream.flush())
""",
    "Gzip.java": """
class Gzip {
  public static void main(String[] words) throws Exception {
    try (var out = new java.util.zip.GZIPOutputStream(System.out, words.length > 0)) {
      for (byte[] part; (part = System.in.readNBytes(3000)).length > 0; out.flush()) {
        out.write(part);
      }
    }
  }
}
"""}


class Job(NamedTuple):
    """`command` reads the files a and b, and writes the file $OUT or its standard output."""

    file: str
    encoder: str
    command: str
    seed: str
    size_bytes: int


def _zlib_jobs() -> Iterator[Job]:
    settings = {f"{name}-{level}": f"level={level} strategy={strategy}"
                for strategy, name in enumerate(["default", "filtered", "huffman", "rle", "fixed"])
                for level in range(1, 10)}
    settings |= {f"window-{bits}": f"wbits={bits}" for bits in (9, 10, 12)}
    settings |= {f"memory-{level}": f"memLevel={level}" for level in (1, 2, 4)}
    settings |= {f"{name}-flush": f"flush={flush}"
                 for name, flush in [("partial", 1), ("sync", 2), ("full", 3)]}
    settings |= {"dictionary": "zdict=4000"}
    for name, words in settings.items():
        yield Job(f"zlib-{name}.zlib", "zlib", f"python3 deflate.py {words} <a", "zlib", 20_000)
    yield Job("zlib-default-0.zlib", "zlib", "python3 deflate.py level=0 <a", "zlib", 3000)


def _gzip_jobs() -> Iterator[Job]:
    for level in range(1, 10):
        yield Job(f"gzip-{level}.gz", "gzip", f"gzip -{level} -c a", "gzip", 20_000)
    yield Job("gzip-rsyncable.gz", "gzip", "gzip --rsyncable -c a", "gzip", 40_000)
    for name, words in {"blocks": "-b 32", "independent": "-i -b 32", "rsyncable": "-R"}.items():
        yield Job(f"pigz-{name}.gz", "pigz", f"pigz {words} -c a", "pigz", 60_000)
    yield Job("pigz-11.gz", "pigz", "pigz -11 -c a", "pigz", 20_000)
    yield Job("pigz-zlib.zlib", "pigz", "pigz -z -c a", "pigz", 6000)
    yield Job("pigz-zip.zip", "pigz", "pigz -K -c a", "pigz", 5000)
    for file, words in {"1.gz": "--i1", "15.gz": "--i15", "zlib.zlib": "--i50 --zlib"}.items():
        yield Job(f"zopfli-{file}", "zopfli", f"zopfli {words} -c a", "zopfli", 20_000)
    for level in 1, 2, 5, 6, 8, 10, 12:
        yield Job(f"libdeflate-{level}.gz", "libdeflate", f"libdeflate-gzip -{level} -c a",
                  "libdeflate", 20_000)
    for level in 1, 5, 7, 9:
        yield Job(f"7zip-{level}.gz", "7-Zip", f"7z a -tgzip -mx={level} $OUT a", "7-Zip", 20_000)
    yield Job("jdk-stream.gz", "OpenJDK", "java Gzip.java <a", "JDK", 10_000)
    yield Job("jdk-sync-flush.gz", "OpenJDK", "java Gzip.java sync <a", "JDK", 10_000)


def _zip_jobs() -> Iterator[Job]:
    for level in range(1, 10):
        yield Job(f"info-zip-{level}.zip", "Info-ZIP", f"zip -X -{level} $OUT a", "zip", 20_000)
    for name, command in {
            "streamed": "zip -X - a b | cat", "from-a-pipe": "cat a | zip -X | cat",
            "zip64": "zip -X -fz $OUT a b", "stored-and-deflated": "zip -0 $OUT a; zip $OUT b",
            "encrypted": "zip -X -P puffling $OUT a; zip -X $OUT b"}.items():
        yield Job(f"info-zip-{name}.zip", "Info-ZIP", command, name, 3000)
    for level in 1, 9:
        yield Job(f"7zip-{level}.zip", "7-Zip", f"7z a -tzip -mx={level} $OUT a b", "7z", 8000)
    yield Job("jdk-jar.jar", "OpenJDK", "jar --create --date=2026-01-01T00:00:00Z --file $OUT a b",
              "jar", 8000)


def _shell(command: str, folder: Path, out: str = "") -> bytes:
    return subprocess.run(["sh", "-ec", command], cwd=folder, check=True, stdout=subprocess.PIPE,
                          env={**os.environ, "OUT": out, "TZ": "UTC"}).stdout


def _encode(job: Job, scratch: Path) -> Path:
    for name in "a", "b":
        (scratch / name).write_bytes(content(f"{job.seed} {name}", job.size_bytes))
        os.utime(scratch / name, (FILE_TIME, FILE_TIME))
    printed = _shell(job.command, scratch, job.file)
    if "$OUT" not in job.command:
        (scratch / job.file).write_bytes(printed)
    return scratch / job.file


def _entries(archive: Path) -> Iterator[str]:
    """OFFSET:LENGTH of each deflated entry. The original's own search misses those of zip64."""
    with zipfile.ZipFile(archive) as listing:
        for entry in listing.infolist():
            if entry.compress_type == zipfile.ZIP_DEFLATED and not entry.flag_bits & ENCRYPTED:
                lengths = struct.unpack_from("<HH", archive.read_bytes(), entry.header_offset + 26)
                yield f"{entry.header_offset + 30 + sum(lengths)}:{entry.compress_size}"


def _puff(puffin: str, file: Path) -> tuple[list[Extent], Digest]:
    puffed = file.with_name(f"{file.name}.puff")
    kind = {".gz": "gzip", ".zlib": "zlib"}.get(file.suffix, "raw")
    given = ",".join(_entries(file)) if kind == "raw" else ""
    log = subprocess.run(
        [puffin, "--operation=puff", "--verbose", f"--src_file={file}", f"--src_file_type={kind}",
         f"--src_deflates_byte={given}", f"--dst_file={puffed}"],
        check=True, capture_output=True, text=True).stderr

    def listed(name: str) -> list[tuple[int, int]]:
        line = log.partition(f"{name}:")[2].partition("\n")[0]
        return [(int(offset), int(length)) for offset, length in re.findall(r"(\d+):(\d+)", line)]

    pairs = zip(listed("src_deflates_bit"), listed("dst_puffs"), strict=True)
    return [Extent(*deflate, *puff) for deflate, puff in pairs], Digest.of(puffed.read_bytes())


def main(puffin: str, scratch: Path) -> None:
    for name, text in DRIVERS.items():
        (scratch / name).write_text(text)
    versions = {encoder: re.findall(r"\d+(?:\.\d+)+", _shell(command, scratch).decode())[0]
                for encoder, command in VERSIONS.items()}
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir()
    rows = ["\t".join(COLUMNS)]
    first_with: dict[str, str] = {}
    for job in *_zlib_jobs(), *_gzip_jobs(), *_zip_jobs():
        file = _encode(job, scratch)
        extents, puffed = _puff(puffin, file)
        bits = unpack(file.read_bytes())
        deflate_bits = "".join(bits[e.bit_offset:e.bit_offset + e.bit_length] for e in extents)
        if first_with.setdefault(deflate_bits, job.file) != job.file:
            print(f"{job.file}: dropped, as it has the deflate bits of {first_with[deflate_bits]}")
            continue
        shutil.copyfile(file, FOLDER / job.file)
        (FOLDER / f"{job.file}.extents.tsv").write_text(extent_file(extents))
        rows.append("\t".join([job.file, job.encoder, versions[job.encoder], job.command,
                               f"{job.size_bytes} bytes of seed '{job.seed}'", puffed.sha256,
                               str(puffed.size)]))
    (FOLDER / "index.tsv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as temporary:
        main(sys.argv[1], Path(temporary))
