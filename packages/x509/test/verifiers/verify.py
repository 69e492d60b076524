"""Prints "ok", or why not, for a handshake in memory with each PATH.chain as the server's, against PATH.root."""
import ssl
import sys


def handshake(path):
    server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    server.load_cert_chain(f"{path}.chain", f"{path}.key")
    client = ssl.create_default_context(cafile=f"{path}.root")
    client.check_hostname = False
    client.verify_flags |= ssl.VERIFY_X509_STRICT
    up, down = ssl.MemoryBIO(), ssl.MemoryBIO()
    connecting, accepting = client.wrap_bio(down, up), server.wrap_bio(up, down, server_side=True)
    for side in (connecting, accepting):
        try:
            side.do_handshake()
        except ssl.SSLWantReadError:
            pass
    connecting.do_handshake()


for path in sys.argv[1:]:
    try:
        handshake(path)
        print("ok")
    except ssl.SSLError as error:
        print(error)
