"""tools/run-corpus passes right rows and fails wrong ones."""
from tests.files.meshes import box, inside_out, obj
from tests.support import ROOT, WEDGE, WedgeTest


class RunCorpusTest(WedgeTest):
    def test_each_verdict(self):
        rows = [("good", box(), "solid\t24\t"), ("flipped", inside_out(box()), "flipped\t24\t"),
                ("cup", box()[1:], "open\t-\ta real hole"), ("small", box(), "solid\t25\t"),
                ("closed", box(), "open\t-\ta real hole"), ("quiet", box(), "overlapping\t24\t")]
        for name, mesh, _ in rows:
            self.write(f"{name}.obj", obj(mesh))
        self.write("expected.tsv", "file\tverdict\tvolume\twhat is special\n"
                   + "".join(f"{name}.obj\t{rest}\n" for name, _, rest in rows))
        result = self.program(ROOT / "tools/run-corpus", "--through", "stl", ".", env={"WEDGE": str(WEDGE)})
        self.assertEqual(result.returncode, 1)
        self.assertEqual(["FAILED" in line for line in result.stdout.splitlines()[:-1]], [False] * 3 + [True] * 3)
