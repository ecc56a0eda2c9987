"""A wedge that serves the workbench on loopback, for the tests and the benchmark."""
import http.client
import json
import signal
import subprocess
import time
from urllib.parse import urlsplit

from tests.support import SECONDS, WEDGE, WedgeTest


class Client:
    def __init__(self, address):
        self.address = address
        self.host, self.prefix = urlsplit(address)[1:3]
        self.version = 0
        self.runs = 0

    def request(self, method, route, body=None, headers=None, prefix=None):
        """The reply's status and bytes. A dictionary is sent as JSON."""
        connection = http.client.HTTPConnection(self.host, timeout=SECONDS)
        try:
            sent = json.dumps(body) if isinstance(body, dict) else body
            connection.request(method, (self.prefix if prefix is None else prefix) + route, sent, headers or {})
            reply = connection.getresponse()
            self.headers = reply.headers
            return reply.status, reply.read()
        finally:
            connection.close()

    def ask(self, route, body=None):
        status, reply = self.request("GET" if body is None else "POST", route, body)
        assert status == 200, f"{route}: {status} {reply!r}"
        return json.loads(reply)

    def start(self, text, **fields):
        self.runs += 1
        self.ask("run", {"text": text, "run": self.runs, **fields})

    def events_until(self, kind):
        """The events up to one of this kind for the last run that was started."""
        events = []
        deadline = time.monotonic() + SECONDS
        while time.monotonic() < deadline:
            for event in self.ask(f"events?after={self.version}&wait=1")["events"]:
                self.version = event["version"]
                events.append(event)
                if event["type"] == kind and event["run"] == self.runs:
                    return events
            time.sleep(0.005)
        raise TimeoutError(f"no run {kind}")

    def run(self, text, **fields):
        self.start(text, **fields)
        self.events_until("started")
        return self.events_until("finished")

    def output(self, text):
        events = self.run(text)
        assert events[-1]["ok"], events
        return [event["text"] for event in events if event["type"] == "output"]


class Server(Client):
    """Its standard input is a pipe, which stands for the console."""

    def __init__(self, folder, env, *arguments):
        self.process = subprocess.Popen([WEDGE, "--workbench", *arguments], cwd=folder, env=env, encoding="utf-8",
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        line = self.process.stdout.readline()
        if not line:
            raise RuntimeError(f"wedge did not start: {self.process.communicate()[1]}")
        super().__init__(line.split()[-1])

    def close(self):
        """Ends it, and returns its exit status and standard error."""
        if self.process.poll() is None:
            try:
                self.request("POST", "stop", {})
                self.request("POST", "run", {"text": "QUIT"})
            except (OSError, http.client.HTTPException):
                pass
        try:
            errors = self.process.communicate(timeout=20)[1]
        except subprocess.TimeoutExpired:
            self.process.send_signal(signal.SIGKILL)
            errors = "it did not quit\n" + self.process.communicate()[1]
        return self.process.returncode, errors

    def console(self, statement):
        """Types a statement that prints one line at the console, and returns that line."""
        self.process.stdin.write(statement + "\n")
        self.process.stdin.flush()
        return self.process.stdout.readline().strip()


class ServerTest(WedgeTest):
    """Each test has a server, `self.server`, which must quit cleanly at the end."""

    def setUp(self):
        super().setUp()
        self.server = self.serve()

    def serve(self, *arguments, status=0):
        server = Server(self.folder, self.env, *arguments)
        self.addCleanup(lambda: self.assert_end(status, *server.close()))
        return server

    def serve_with_browser(self):
        """Another server, and the argument that it gives to its $BROWSER."""
        program = self.write("my browser", '#!/bin/sh\necho "$@" > part && mv part opened')
        program.chmod(0o755)
        self.env.update(BROWSER=f"no-such-browser:{program}", XDG_STATE_HOME=str(self.home / "état #1"))
        server = self.serve()
        deadline = time.monotonic() + SECONDS
        while not (self.folder / "opened").exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        return server, (self.folder / "opened").read_text().strip()

    def assert_end(self, expected, status, errors):
        self.assertEqual(status, expected, errors)
