"""Scripts and logs as editors and word processors save them."""
from tests.support import WedgeTest

SCRIPT = '# Größe\n幅 = 2.5e-1\nIF true {\n  a = BOX 幅 4 (5 -\n 2)  # 箱\n}\nPRINT volume(a) -1, "größe 𠮷", 3 - 1\n'
PRINTED = "3 -1 größe 𠮷 2\n"

SAVINGS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16LE": lambda text: ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
    "UTF-16BE": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16LE unmarked": lambda text: text.encode("utf-16-le"),
    "UTF-16BE unmarked": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "Latin-1 comment": lambda text: "# größe à 90° \xe9\n".encode("latin-1") + text.encode(),
    "Shift-JIS comment": lambda text: "# 表示ソース能\n".encode("shift_jis") + text.encode(),
    "long comment in unmarked UTF-16": lambda text: ("#" + "説明" * 200 + "\n" + text).encode("utf-16-le"),
    "no-break spaces": lambda text: text.replace("BOX 幅 4", "BOX\u00a0幅\u202f4").encode(),
    "ideographic spaces": lambda text: text.replace("BOX 幅 4 (", "BOX\u3000幅\u30004\u3000（").encode(),
    "minus signs": lambda text: text.replace("-", "\u2212").encode(),
    "dashes": lambda text: text.replace("-", "\u2013").encode(),
    "curly quotes": lambda text: text.replace('"g', "“g").replace('",', "”,").encode(),
    "low quotes": lambda text: text.replace('"g', "„g").replace('",', "“,").encode(),
}


class Ordinary(WedgeTest):
    def check(self, result):
        self.assertEqual((result.returncode, result.stdout, result.stderr), (0, PRINTED, ""))

    def test_scripts_and_logs(self):
        self.check(self.wedge("-e", SCRIPT, "--log", "a.log"))
        log = (self.folder / "a.log").read_text()
        for name, save in SAVINGS.items():
            with self.subTest(name):
                self.check(self.wedge(self.write("папка 箱/my part.wedge", save(SCRIPT))))
                self.write("saved.log", save(log))
                self.check(self.wedge("-e", 'REPLAY "saved.log"'))
                self.assertEqual(self.wedge(input=save(SCRIPT), text=False).stdout.decode(), PRINTED)

    def test_errors_keep_their_place(self):
        for name, save in SAVINGS.items():
            with self.subTest(name):
                result = self.wedge(self.write("a.wedge", save(SCRIPT + "幅 = 1/0\n")))
                self.assertIn(f"a.wedge:{9 if 'comment' in name else 8}:5: error", result.stderr)

    def test_a_log_that_an_editor_saved_can_be_added_to(self):
        self.output("a = 1", "--log", "a.log")
        self.write("a.log", SAVINGS["UTF-16LE"]((self.folder / "a.log").read_text()))
        self.output("b = 2", "--log", "a.log")
        self.assertEqual(self.output('REPLAY "a.log"; PRINT b'), ["2"])

    def test_a_whole_script_in_windows_1252(self):
        self.write("a.wedge", "größe = –2\nPRINT\u00a0größe, “é”".encode("cp1252"))
        self.assertEqual(self.wedge("a.wedge").stdout, "-2 é\n")

    def test_the_marks_of_shift_jis(self):
        self.write("a.wedge", "PRINT\u3000\u22122\u3000“a”\u3000# 表示。\nPRINT 3".encode("shift_jis"))
        self.assertEqual(self.wedge("a.wedge").stdout, "-2 a\n3\n")

    def test_a_log_is_still_checked_when_its_spaces_are_changed(self):
        self.output("a = 1", "--log", "a.log")
        for space in "\u00a0\u3000":
            self.write("b.log", (self.folder / "a.log").read_text().replace("a = 1", "a = 2").replace(" ", space))
            self.error('REPLAY "b.log"', "differs")

    def test_locales_change_nothing(self):
        for locale in ("C", "C.UTF-8", "de_DE.UTF-8", "tr_TR.UTF-8", "ja_JP.SJIS"):
            self.check(self.wedge("-e", SCRIPT.replace("PRINT", "print").replace("IF", "if"), env={"LC_ALL": locale}))

    def test_a_decimal_comma_is_named(self):
        for script in ("BOX 1,5 2 3", "x = 1,5", "MBFLV (1,5, 2, 3)", "BOX 1 1 1 AT(1,5, 2, 3)", "PRINT sqrt(1,5)",
                       "CYLINDER 1,5 2", "DEFINE D1 x { }; D1 1,5", "FOR i = 0 TO 1,5 { }", "PARAM w = 1,5",
                       "MBFLV (1,5; 2; 3)"):
            with self.subTest(script):
                self.error(script, "decimal comma", "1.5")

    def test_other_marks_are_named(self):
        self.error("PRINT ‘a’", "double quotes")
        self.error("\x1b[32mx = 1\x1b[0m", "colour code")
        self.error(r'FILE "lib\new.wedge"', "parted by /")
        self.error("x = 90°", "degrees")
        self.error("x = 1 ＋ 2", "full-width")
