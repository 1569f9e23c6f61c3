"""A small mail server on loopback, whose next answers a test can choose."""

import email
import email.policy
from base64 import b64decode
from contextlib import suppress
from socketserver import StreamRequestHandler, TCPServer
from ssl import SSLSocket
from threading import Thread

USUAL = {
    "EHLO": "250-mock\r\n250-STARTTLS\r\n250 AUTH PLAIN",
    "STARTTLS": "220 Go on",
    "AUTH": "235 Welcome",
    "DATA": "354 Go on",
    "QUIT": "221 Bye",
}


class Conversation(StreamRequestHandler):
    def handle(self):
        # A client that distrusts the certificate hangs up.
        with suppress(OSError):
            self.converse()

    def converse(self):
        if self.server.scheme == "smtps":
            self.encrypt()
        self.wfile.write(b"220 mock\r\n")
        while line := self.rfile.readline():
            verb, *words = line.decode().split()
            verb = verb.upper()
            if not isinstance(self.connection, SSLSocket):
                self.server.in_clear.append(verb)
            if verb == "AUTH":
                self.server.logins.append(b64decode(words[1]).decode().split("\0")[1:])
            accepted = self.answer(verb)
            if accepted and verb == "STARTTLS":
                self.encrypt()
            if accepted and verb == "DATA":
                text = b"".join(iter(self.rfile.readline, b".\r\n"))
                if self.answer("BODY"):
                    message = email.message_from_bytes(text, policy=email.policy.default)
                    self.server.messages.append(message)

    def encrypt(self):
        self.request = self.server.tls.wrap_socket(self.request, server_side=True)
        self.setup()

    def finish(self):
        super().finish()
        self.request.close()

    def answer(self, step):
        refusal = self.server.refuse_next.pop(step, None)
        self.wfile.write(f"{refusal or USUAL.get(step, '250 OK')}\r\n".encode())
        return refusal is None


class SmtpServer(TCPServer):
    def __init__(self, scheme="smtp", tls=None):
        super().__init__(("127.0.0.1", 0), Conversation)
        self.scheme, self.tls = scheme, tls
        self.url = f"{scheme}://office:p%40ss@127.0.0.1:{self.server_address[1]}"
        self.refuse_next = {}
        self.in_clear = []
        self.logins = []
        self.messages = []
        Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def __exit__(self, *exception):
        self.shutdown()
        self.server_close()
