"""Downloads and unpacks for the C++ of a wheel; see minimize/support/python_helper.hpp.

Usage: _helper.py download LIMIT URL, or _helper.py unpack LIMIT NAME with the archive as its input.
It runs as a script of its own, and needs only the standard library.
"""

import io
import os
import sys
from collections.abc import Iterator
from typing import IO

PATIENCE_SECONDS = 60


def read_within(stream: IO[bytes], limit: int) -> bytes:
    blocks = []
    while block := stream.read(1 << 20):
        blocks.append(block)
        limit -= len(block)
        if limit < 0:
            sys.exit("too large")
    return b"".join(blocks)


def download(limit: int, url: str) -> None:
    import ssl
    from urllib import error, request

    # OpenSSL itself heeds SSL_CERT_FILE and SSL_CERT_DIR.
    trusted = ssl.create_default_context(cafile=os.environ.get("CURL_CA_BUNDLE") or None)
    opener = request.OpenerDirector()  # unlike the usual one, it opens no file: or ftp: address
    for handler in (
        request.ProxyHandler(), request.HTTPHandler(), request.HTTPSHandler(context=trusted),
        request.HTTPRedirectHandler(), request.HTTPErrorProcessor(),
        request.HTTPDefaultErrorHandler(), request.UnknownHandler(),
    ):
        opener.add_handler(handler)
    try:
        with opener.open(url, timeout=PATIENCE_SECONDS) as answer:
            sys.stdout.buffer.write(read_within(answer, limit))
    except error.URLError as fault:
        if isinstance(fault.reason, ssl.SSLCertVerificationError):
            sys.exit(f"{fault.reason}; SSL_CERT_FILE can name a file of certificates to trust")
        raise


def files_in(archive: IO[bytes], only: str) -> Iterator[tuple[str, IO[bytes]]]:
    import tarfile
    import zipfile

    is_zip = archive.read(2) == b"PK"
    archive.seek(0)
    if is_zip:
        zipped = zipfile.ZipFile(archive)
        for entry in zipped.infolist():
            if not entry.is_dir() and only in ("", entry.filename.lower()):
                yield entry.filename, zipped.open(entry)
        return
    tar = tarfile.open(fileobj=archive, mode="r|*")
    for member in tar:
        if member.isreg() and only in ("", member.name.lower()):
            yield member.name, tar.extractfile(member) or io.BytesIO()


def unpack(limit: int, only: str) -> None:
    for path, stream in files_in(io.BytesIO(sys.stdin.buffer.read()), only.lower()):
        content = read_within(stream, limit)
        limit -= len(content)
        name = path.partition("\0")[0].encode(errors="surrogateescape")
        sys.stdout.buffer.writelines([name, b"\0%d\0" % len(content), content])
        if only:
            return


if __name__ == "__main__":
    try:
        {"download": download, "unpack": unpack}[sys.argv[1]](int(sys.argv[2]), sys.argv[3])
    except Exception as fault:
        sys.exit(str(fault) or type(fault).__name__)
