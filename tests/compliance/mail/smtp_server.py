"""A small mail server on loopback, whose next answers a test can choose."""

import email
import email.policy
from base64 import b64decode
from socketserver import StreamRequestHandler, TCPServer
from threading import Thread

USUAL = {
    "EHLO": "250-mock\r\n250 AUTH PLAIN",
    "AUTH": "235 Welcome",
    "DATA": "354 Go on",
    "QUIT": "221 Bye",
}


class Conversation(StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 mock\r\n")
        for line in self.rfile:
            verb, *words = line.decode().split()
            verb = verb.upper()
            if verb == "AUTH":
                self.server.logins.append(b64decode(words[1]).decode().split("\0")[1:])
            if self.answer(verb) and verb == "DATA":
                text = b"".join(iter(self.rfile.readline, b".\r\n"))
                if self.answer("BODY"):
                    message = email.message_from_bytes(text, policy=email.policy.default)
                    self.server.messages.append(message)

    def answer(self, step):
        refusal = self.server.refuse_next.pop(step, None)
        self.wfile.write(f"{refusal or USUAL.get(step, '250 OK')}\r\n".encode())
        return refusal is None


class SmtpServer(TCPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Conversation)
        self.url = f"smtp://office:p%40ss@127.0.0.1:{self.server_address[1]}"
        self.refuse_next = {}
        self.logins = []
        self.messages = []
        Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def __exit__(self, *exception):
        self.shutdown()
        self.server_close()
