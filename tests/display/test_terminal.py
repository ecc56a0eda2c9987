"""Pictures on a pseudo-terminal that answers as real ones do."""
import base64
import fcntl
import os
import pty
import re
import struct
import subprocess
import termios

from tests.display import DisplayTest
from tests.display.test_pictures import difference
from tests.support import SECONDS, WEDGE

BRAILLE = "[\u2801-\u28ff]"
KITTY, SIXEL, PLAIN = b"\033_Gi=1;OK\033\\\033[?62;c", b"\033[?63;1;4;6c", b"\033[?64;1;42c"


class Terminal(DisplayTest):
    def on_terminal(self, script, reply=PLAIN, flags=(), **variables):
        """What the script writes to a terminal of 60 by 20 cells, each 10 by 20 pixels."""
        ours, its = pty.openpty()
        fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("4H", 20, 60, 600, 400))
        env = {**self.env, "TERM": "xterm-256color", "TMUX": "", "COLORTERM": "", **variables}
        shell = subprocess.Popen([WEDGE, *flags, "-e", script], stdin=its, stdout=its, env=env, start_new_session=True,
                                 preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        os.close(its)
        written = b""
        try:
            while piece := os.read(ours, 65536):
                written += piece
                if reply and b"\033[c" in written:
                    os.write(ours, reply)
                    reply = None
        except OSError:
            pass
        os.close(ours)
        self.assertEqual(shell.wait(SECONDS), 0)
        return written.decode()

    def test_kitty_gets_a_png_that_fits(self):
        written = self.on_terminal("SPHERE 1; DISPLAY", KITTY)
        chunks = re.findall("\033_G([^;]*)m=([01]);([^\033]*)\033", written)
        self.assertIn("a=T,f=100", chunks[0][0])
        self.assertEqual([more for _, more, _ in chunks], ["1"] * (len(chunks) - 1) + ["0"])
        self.assertLessEqual(max(len(data) for _, _, data in chunks), 4096)
        self.write("kitty.png", base64.b64decode("".join(data for _, _, data in chunks)))
        image = self.image("kitty.png")
        self.assertTrue(300 < image.width < 600 and 300 < image.height < 400)
        self.assertEqual(difference(image, self.picture(f"SPHERE 1; DISPLAY SIZE{image.size}")), 0)

    def test_libsixel_reads_the_sixels(self):
        written = self.on_terminal("TORUS 3 1; DISPLAY", SIXEL)
        self.write("a.six", written[written.index("\033P"):])
        self.program("sixel2png", "-i", "a.six", "-o", "sixel.png", check=True)
        image = self.image("sixel.png")
        self.assertLess(difference(image, self.picture(f"TORUS 3 1; DISPLAY SIZE{image.size}")), 1)

    def test_other_terminals_get_cells_that_fit_and_are_asked_once(self):
        for reply in (PLAIN, None):
            written = self.on_terminal("BOX 9 1 1; DISPLAY; DISPLAY", reply)
            self.assertEqual(written.count("\033[c"), 1)
            rows = written[written.index("\033[K") + 3:].splitlines()
            self.assertRegex(rows[0], BRAILLE)
            self.assertTrue(len(rows) <= 2 * 17 and max(map(len, rows)) < 60)

    def test_keys_typed_before_the_reply_reach_the_console(self):
        written = self.on_terminal("BOX 1 1 1; DISPLAY", b"PRINT 111 * 3\nQUIT\n" + PLAIN, flags=["-i"])
        self.assertIn("333", written)

    def test_colours_follow_the_environment(self):
        script = "BOX 1 1 1; DISPLAY SHADED"
        self.assertIn("\033[48;5;", self.on_terminal(script))
        self.assertIn("\033[48;2;", self.on_terminal(script, COLORTERM="truecolor"))
        self.assertNotIn("\033", self.on_terminal(script, NO_COLOR="1", WEDGE_GRAPHICS="cells"))

    def test_a_pipe_gets_plain_cells(self):
        self.assertEqual(self.output("BOX 3 1 1; DISPLAY FRONT SIZE(12,8)"), ["⡤⠤⠤⠤⠤⢤", "⠓⠒⠒⠒⠒⠚"])

    def test_labels_are_text_with_arrows(self):
        picture = "\n".join(self.output("MBFLV (0,0,0); MEV V/1 (1,0,0); MEV (1,1,0) V/2; DISPLAY TOP LABELS"))
        self.assertCountEqual(re.findall(r"[VE]/\d[←-↙]?", picture), ["V/1", "V/2", "V/3", "E/1→", "E/2↓"])

    def test_auto_redraws_after_each_change_and_only_then(self):
        steps = ["DSSET AUTO", "a = BOX 1 1 1", "x = 3", "SCALE a 1 2 3", "UNDO", "n = volume(a)", "DSSET TOP",
                 'COLOR a "red"', "DSSET NOAUTO", "MOVE a (1,0,0)"]
        parts = "\n".join(self.output("".join(f'{step}\nPRINT "next"\n' for step in steps))).split("next")
        self.assertEqual([bool(re.search(BRAILLE, part)) for part in parts[:-1]], [0, 1, 0, 1, 1, 0, 1, 1, 0, 0])
