"""ANIMATE."""
from PIL import Image, ImageSequence

from tests.display import DisplayTest, bounds, read_lines
from tests.display.test_pictures import difference, inked_box

SLIDE = 'ANIMATE t 0 3 {} {{ a = SPHERE 1 AT(t,0,0); COLOR a t/3 0.5 0.2 }}\n'


class Animate(DisplayTest):
    def test_numbered_frames_take_each_value(self):
        self.output('ANIMATE t 1 2.1 STEP(0.5) FRONT TO("f##.dxf") { a = BOX t 1 1 }')
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["f01.dxf", "f02.dxf", "f03.dxf"])
        self.assert_close([bounds(read_lines(self.folder / f"f0{n}.dxf"))[2] for n in (1, 2, 3)], [1, 1.5, 2])

    def test_the_camera_is_steady_and_holds_every_frame(self):
        self.output(SLIDE.format('FRAMES(4) FRONT SIZE(250,200) TO("#.png")'))
        boxes = [inked_box(self.image(f"{n}.png")) for n in (1, 2, 3, 4)]
        radius = (boxes[0][2] - boxes[0][0]) / 2
        self.assert_close([box[0] for box in boxes], [125 + (t - 2.5) * radius for t in range(4)], 3)
        self.assertEqual(len({(box[1], box[3]) for box in boxes}), 1)

    def test_animated_files_hold_the_same_frames(self):
        self.output("".join(SLIDE.format(f'FRAMES(4) FPS(10) SIZE(320,240) TO("{name}")')
                            for name in ("#.png", "a.png", "a.gif")))
        for name, slack in (("a.png", 0), ("a.gif", 0.3)):
            with Image.open(self.folder / name) as film:
                self.assertEqual((film.n_frames, film.info["loop"]), (4, 0))
                for number, frame in enumerate(ImageSequence.Iterator(film), 1):
                    self.assertLessEqual(difference(frame.convert("RGB"), self.image(f"{number}.png")), slack)
                    self.assertEqual(frame.info["duration"], 100)

    def test_display_in_the_block_names_the_bodies(self):
        script = 'a = BOX 1 1 1 AT(5,0,0); ANIMATE t 1 2 FRAMES(2) FRONT TO("#.dxf") {{ b = BOX t 1 1; {} }}'
        for statement, lines in (("", 8), ("DISPLAY b", 4), ("DISPLAY a; DISPLAY", 8)):
            self.assertEqual(self.output(script.format(statement)), [])
            self.assertEqual(len(read_lines(self.folder / "2.dxf")), lines)

    def test_a_failing_frame_writes_nothing_and_keeps_the_model(self):
        result = self.wedge("-k", "-e", 'a = BOX 1 1 1\nANIMATE t 2 0 FRAMES(3) TO("a.gif") { a = BOX t 1 1 }\n'
                            "PRINT volume(a)")
        self.assertEqual((result.returncode, result.stdout), (1, "1\n"))
        self.assertEqual(list(self.folder.iterdir()), [])
