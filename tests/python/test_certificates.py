"""`deft data fetch` from a mirror on the loopback address whose certificate is not public."""

import http.server
import ssl
import subprocess
import threading
from pathlib import Path

import pytest
import trustme

import deft

PROGRAM = Path(deft._core.__file__).parents[2] / "bin" / "deft"


@pytest.mark.parametrize("variable", ["SSL_CERT_FILE", "CURL_CA_BUNDLE", "NEITHER"])
def test_a_variable_names_the_certificates_to_trust(tmp_path, variable):
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "trusted.pem")
    with http.server.HTTPServer(("127.0.0.1", 0), http.server.BaseHTTPRequestHandler) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.handle_request, daemon=True).start()
        mirror = f"https://127.0.0.1:{server.server_port}"
        environment = {variable: tmp_path / "trusted.pem", "DEFT_DATA": tmp_path}
        done = subprocess.run([PROGRAM, "data", "fetch", "cec2022", "--mirror", mirror],
                              env=environment, capture_output=True, text=True, timeout=60)
    # This server answers any request that gets through with the status 501.
    assert ("SSL_CERT_FILE can name" if variable == "NEITHER" else "501") in done.stderr
