"""A wedge that keeps running while a test talks to it through pipes."""
import select
import subprocess
import time

from tests.support import SECONDS, WEDGE


class Running:
    def __init__(self, test, *arguments):
        self.process = subprocess.Popen([WEDGE, *arguments], cwd=test.folder, env=test.env, bufsize=0,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.process.kill()
        self.process.__exit__(*failure)

    def send(self, text):
        self.process.stdin.write(text.encode())

    def has_output(self, seconds):
        return bool(select.select([self.process.stdout], [], [], seconds)[0])

    def line(self):
        assert self.has_output(SECONDS), "wedge wrote nothing"
        return self.process.stdout.readline().decode().rstrip("\n")

    def ask(self, text):
        self.send(text)
        return self.line()

    def wait_for(self, condition):
        deadline = time.monotonic() + SECONDS
        while not condition():
            assert time.monotonic() < deadline and self.process.poll() is None, "it never happened"
            time.sleep(0.01)

    def finish(self):
        """Ends the input, and gives the status and whatever has not been read."""
        output, errors = self.process.communicate(timeout=SECONDS)
        return subprocess.CompletedProcess(self.process.args, self.process.returncode, output.decode(), errors.decode())
