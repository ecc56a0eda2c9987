"""Hidden lines and shaded pictures of 100,000 faces, and how their time grows."""
import math

from tools.bench import WEDGE, Bench

# Each makes about n faces. The long, slanting faces of the prism, cylinders and cones defeat plain bounding boxes.
MODELS = {
    "torus": "a = TORUS 2*round(sqrt(n/2)) 3 1",
    "tilted prism": "a = PRISM n 2 5; ROTATE a (1,2,0) 40",
    "crossing cylinders": "a = [(ROTATE (CYLINDER n/2 2+i 12 CENTER) (1,2-4*i,i) 50) FOR i = 0 TO 1]",
    "crossing cones": "a = [(ROTATE (CONE n/2 3 8) (1,2-4*i,i) 50) FOR i = 0 TO 1]",
    "crossing spheres": "k = 2*round(sqrt(n/500)); a = [(SPHERE k 0.7 AT(i%5, floor(i/5)%5, floor(i/25))) FOR i = 0 TO 249]",
}
PICTURES = {"hidden lines": 'DASHED FACETS TO("a.dxf")', "shaded": 'SMOOTH TO("a.png")'}
FACES = 100_000


def run(bench: Bench) -> None:
    bench.once([WEDGE, "-e", 'BOX 1 1 1; DISPLAY DASHED TO("a.dxf")'])
    bench.check((bench.folder / "a.dxf").read_text().split().count("LINE") == 12, "a cube must have 12 lines")
    n_log_n = 10 * math.log(FACES) / math.log(FACES / 10)
    for name, model in MODELS.items():
        for kind, settings in PICTURES.items():
            small, large = bench.paired(*([str(WEDGE), "-e", f"n = {n}; {model}; DISPLAY a {settings}"]
                                          for n in (FACES // 10, FACES)))
            bench.figure(f"{name}: {kind}", large.seconds, "s", at_most=1)
            bench.figure("  beside a tenth of the faces", large.seconds / small.seconds, "times", at_most=round(n_log_n, 1))
