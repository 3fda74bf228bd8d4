"""Cases for `ota verify` and `ota sign`.

Each files/ota-zip/keys/NAME.sig is the signature value of an empty zip, made by OpenSSL 3.0 with
the key of NAME.pem. Those keys were thrown away. The two in files/ota-zip/test-keys/ were made by
OpenSSL for these cases alone, and protect nothing.
"""

import base64
import struct
from typing import Iterator, Optional

from case import (Case, Content, Digest, File, Json, Topics, as_bytes, gives, refused, starts_with,
                  then, unsupported)
from ota_zip_spelling import END, Entry, archive, der

ORIGIN = "Spelled from the specification, around certificates and values made by OpenSSL 3.0"
EMPTY = archive([])
NULL = der(5)
CERTIFICATE = File("ota-zip/keys/rsa-2048.pem")


def _value(key: str = "rsa-2048") -> bytes:
    return File(f"ota-zip/keys/{key}.sig").read()


def _signer(value: bytes, attributes: bytes = b"", tag: int = 4) -> bytes:
    return der(0x30, NULL * 3, attributes, der(0x30), der(tag, value))


def _block(signers: bytes, optional: bytes = b"") -> bytes:
    """The least that recovery takes: all that it steps over is a NULL."""
    return der(0x30, NULL, der(0xA0, der(0x30, NULL * 3, optional, der(0x31, signers))))


BLOCK = _block(_signer(_value()))


def _signed(block: bytes = BLOCK, text: bytes = b"", start: Optional[int] = None,
            mark: int = 0xFFFF, size: Optional[int] = None) -> bytes:
    true_size = len(text + block) + 6
    footer = struct.pack("<3H", start or len(block) + 6, mark, size or true_size)
    return EMPTY[:-2] + struct.pack("<H", true_size) + text + block + footer


def _verify(name: str, rule: str, given: Content, expect: Json, certificates: Content,
            origin: str = ORIGIN) -> Case:
    return Case(name, rule, "ota verify @zip --cert @cert --unsigned @out",
                {"zip": given, "cert": certificates}, expect, origin)


def _good(name: str, rule: str, given: bytes, certificates: Content = CERTIFICATE) -> Case:
    return _verify(name, rule, given, gives({"out": EMPTY}), certificates)


def _bad(name: str, rule: str, given: bytes, certificates: Content = CERTIFICATE) -> Case:
    return _verify(name, rule, given, refused(rule), certificates)


def _vectors() -> Iterator[Case]:
    for tool, key in (("signapk", "rsa-sha1"), ("signapk", "rsa-sha256"), ("signapk", "ec-sha256"),
                      ("minsignapk", "rsa-sha1"), ("minsignapk", "rsa-sha256")):
        given = File(f"ota-zip/wholefile/{tool}-{key}.zip")
        data = given.read()
        unsigned = data[:-2 - int.from_bytes(data[-2:], "little")] + bytes(2)
        # minsignapk uses SHA-1 whatever the certificate says.
        expect = (refused("SIGN-VALUE") if (tool, key) == ("minsignapk", "rsa-sha256")
                  else gives({"out": Digest.of(unsigned)}))
        yield _verify(f"{tool}-{key}", "SIGN-VALUE", given, expect,
                      File(f"ota-zip/wholefile/{key}.x509.pem"), f"Made by {tool}")


def _layout() -> Iterator[Case]:
    rule, size = "SIGN-FOOTER", len(BLOCK) + 6
    yield _good("no-text", rule, _signed())
    yield _good("longest-comment", rule, _signed(text=b"t" * (0xFFFF - size)))
    yield _good("comment-length-not-read", rule, EMPTY + _signed()[22:])
    yield _bad("five-bytes", rule, _signed()[-5:])
    yield _bad("not-signed", rule, EMPTY).at("zip: byte 18", "0x0000")
    yield _bad("mark-fffe", rule, _signed(mark=0xFFFE))
    yield _bad("start-6", rule, _signed(start=6)).naming(6)
    yield _bad("start-before-comment", rule, _signed(start=size + 1)).naming(size + 1, size)
    rule = "SIGN-END"
    yield _bad("comment-size-past-file", rule, _signed(size=size + 1))
    yield _bad("comment-size-misses-record", rule, _signed(text=b"t", size=size))
    yield _bad("magic-in-text", rule, _signed(text=END)).at("zip: byte 22")
    yield _bad("magic-after-block", rule, _signed(BLOCK + END))
    rule, value = "SIGN-BLOCK", _value()
    yield _bad("start-7", rule, _signed(b"\x30"))
    yield _good("bytes-after-block", rule, _signed(BLOCK + b"rest"))
    yield _good("certificates-not-read", rule,
                _signed(_block(_signer(value), der(0xA0, b"\xff" * 127) + der(0xA1))))
    yield _good("seven-length-bytes", rule, _signed(b"\x30\x87" + bytes(5) + BLOCK[2:]))
    yield _bad("eight-length-bytes", rule, _signed(b"\x30\x88" + bytes(6) + BLOCK[2:]))
    yield _bad("indefinite-length", rule, _signed(b"\x30\x80" + BLOCK[4:] + bytes(2)))
    yield _good("indefinite-length-stepped-over", rule,
                _signed(_block(_signer(value), b"\xa0\x80")))
    yield _bad("block-cut", rule, _signed(BLOCK[:-1]))
    yield _bad("set-for-sequence", rule, _signed(b"\x31" + BLOCK[1:])).at("zip: byte 22", "0x31")
    yield _bad("no-signer", rule, _signed(_block(b"")))
    yield _bad("signed-attributes", rule, _signed(_block(_signer(value, der(0xA0, NULL)))))
    yield _bad("value-as-bit-string", rule, _signed(_block(_signer(value, tag=3))))
    rule = "SIGN-VALUE"
    yield _bad("signed-byte-changed", rule, EMPTY[:19] + b"\1" + _signed()[20:])
    yield _bad("only-second-signer-fits", rule, _signed(_block(_signer(b"x") + _signer(value))))
    yield _bad("value-with-leading-zero", rule, _signed(_block(_signer(b"\0" + value))))
    yield _bad("rsa-value-for-ec-key", rule, _signed(), File("ota-zip/keys/ec-p256.pem"))
    yield _bad("other-key", rule, _signed(), File("ota-zip/keys/rsa-exponent-3.pem"))


def _keys() -> Iterator[Case]:
    for make, keys in ((_good, "rsa-4096 rsa-exponent-3 rsa-md5 ec-p256"),
                       (_bad, "rsa-1024 rsa-3072 rsa-exponent-17 rsa-sha512 ec-p384 ec-sha1")):
        for key in keys.split():
            yield make(key, "SIGN-CERTIFICATE", _signed(_block(_signer(_value(key)))),
                       File(f"ota-zip/keys/{key}.pem"))
    rule, pem = "SIGN-KEY-FILE", as_bytes(CERTIFICATE).decode()
    lines = pem.splitlines()
    other = File("ota-zip/wholefile/rsa-sha1.x509.pem").read().decode()
    yield _good("second-of-two", f"{rule} SIGN-VALUE", _signed(), f"{other}subject=a note\n{pem}")
    yield _good("joined-without-line-end", rule, _signed(), other.strip() + pem)
    yield _good("der", rule, _signed(), base64.b64decode("".join(lines[1:-1])))
    yield _good("crlf", rule, _signed(), "\r\n".join(lines))
    yield _bad("no-certificate", rule, _signed(), "")
    yield _bad("no-end-line", rule, _signed(), "\n".join(lines[:-1])).at("cert: line 1")
    yield _bad("not-base64", rule, _signed(), pem.replace("M", "*", 1))
    yield _bad("line-lost", rule, _signed(), "\n".join(lines[:3] + lines[4:]))
    locked = "".join(f"-----{word} ENCRYPTED PRIVATE KEY-----\n" for word in ("BEGIN", "END"))
    for name, key, expect in (("certificate-as-key", pem, refused(rule)),
                              ("key-with-password", locked, unsupported(rule))):
        yield Case(name, rule, "ota sign @zip @out --key @key --cert @cert",
                   {"zip": EMPTY, "key": key, "cert": CERTIFICATE}, expect, ORIGIN)


def _signing() -> Iterator[Case]:
    plain = archive([Entry()])
    works = gives({}, starts_with("out", plain[:-2]),
                  then("ota verify @out --cert @cert --unsigned @back", {"back": plain}))
    rsa, sha1, ec = (File(f"ota-zip/test-keys/{name}.x509.pem").read().decode()
                     for name in ("rsa-sha256", "rsa-sha1", "ec-sha256"))

    def sign(name: str, rule: str, key: str, certificates: str, given: bytes = plain,
             expect: Json = works) -> Case:
        return Case(name, rule, "ota sign @zip @out --key @key --cert @cert",
                    {"zip": given, "key": File(f"ota-zip/test-keys/{key}.pk8"),
                     "cert": certificates}, expect,
                    "Spelled from the specification, with test keys made by OpenSSL 3.0")

    yield sign("rsa-sha256", "SIGN-VALUE SIGN-BLOCK SIGN-FOOTER", "rsa", rsa)
    yield sign("rsa-sha1", "SIGN-CERTIFICATE", "rsa", sha1)
    yield sign("ec-sha256", "SIGN-VALUE SIGN-BLOCK", "ec", ec)
    yield sign("key-of-second-certificate", "SIGN-KEY-FILE", "rsa", ec + rsa)
    yield sign("earlier-signature", "SIGN-END", "rsa", rsa, plain[:-2] + _signed()[20:])
    yield sign("comment", "SIGN-END", "rsa", rsa, plain[:-2] + b"\4\0note", refused("SIGN-END"))
    yield sign("key-of-no-certificate", "SIGN-KEY-FILE", "rsa", as_bytes(CERTIFICATE).decode(),
               expect=refused("SIGN-KEY-FILE"))


def topics() -> Topics:
    return {"signature-vectors": list(_vectors()), "signature-layout": list(_layout()),
            "signature-keys": list(_keys()), "signing": list(_signing())}
