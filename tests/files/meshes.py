"""Meshes for the tests of files: making them, spelling them in each format, and judging them exactly.

A mesh is a list of polygons, and a polygon a list of (x, y, z).
"""
import io
import math
import struct
import zipfile
from collections import Counter
from fractions import Fraction
from xml.etree import ElementTree

CORE = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02"


def box(lo=(0, 0, 0), hi=(2, 3, 4)):
    """Six quadrilaterals: bottom, top, front, back, left, right."""
    corners = [tuple(hi[k] if i >> k & 1 else lo[k] for k in range(3)) for i in range(8)]
    cycles = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
    return [[corners[i] for i in cycle] for cycle in cycles]


def cube(lo, hi):
    return triangles(box((lo,) * 3, (hi,) * 3))


def triangles(mesh):
    return [[face[0], face[i], face[i + 1]] for face in mesh for i in range(1, len(face) - 1)]


def inside_out(mesh):
    return [face[::-1] for face in mesh]


def indexed(mesh):
    index = {}
    faces = [[index.setdefault(point, len(index)) for point in face] for face in mesh]
    return list(index), faces


def words(values):
    return " ".join(map(str, values))


def ascii_stl(mesh, name="part"):
    facets = ("facet normal 0 0 0\n outer loop\n" + "".join(f"  vertex {words(p)}\n" for p in face)
              + " endloop\nendfacet\n" for face in triangles(mesh))
    return f"solid {name}\n{''.join(facets)}endsolid {name}\n"


def binary_stl(mesh, title=b"", count=None):
    records = [struct.pack("<12fH", 0, 0, 0, *a, *b, *c, 0) for a, b, c in triangles(mesh)]
    return title.ljust(80) + struct.pack("<I", len(records) if count is None else count) + b"".join(records)


def obj(mesh):
    points, faces = indexed(mesh)
    return "".join([f"v {words(p)}\n" for p in points] + [f"f {words(i + 1 for i in face)}\n" for face in faces])


def off(mesh, keyword="OFF", after_vertex="", after_face=""):
    points, faces = indexed(mesh)
    return "".join([f"{keyword}\n{len(points)} {len(faces)} 0\n"] + [f"{words(p)}{after_vertex}\n" for p in points]
                   + [f"{len(face)} {words(face)}{after_face}\n" for face in faces])


def ply(mesh, order="", real="float", faces_first=False, line_end="\n"):
    """`order` is "<" or ">" for a binary file."""
    points, faces = indexed(mesh)

    def record(layout, values):
        return struct.pack(order + layout, *values) if order else (words(values) + line_end).encode()

    elements = [([f"element vertex {len(points)}", *(f"property {real} {axis}" for axis in "xyz")],
                 [record("3" + real[0], p) for p in points]),
                ([f"element face {len(faces)}", "property list uchar int vertex_indices"],
                 [record(f"B{len(face)}i", [len(face), *face]) for face in faces])][::-1 if faces_first else 1]
    form = {"": "ascii", "<": "binary_little_endian", ">": "binary_big_endian"}[order]
    header = ["ply", f"format {form} 1.0", *elements[0][0], *elements[1][0], "end_header", ""]
    return line_end.join(header).encode() + b"".join(elements[0][1] + elements[1][1])


def xml_object(mesh, attributes='id="1"'):
    points, faces = indexed(triangles(mesh))
    return (f"<object {attributes}><mesh><vertices>"
            + "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>' for x, y, z in points) + "</vertices><triangles>"
            + "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in faces) + "</triangles></mesh></object>")


def xml_model(resources, build='<item objectid="1"/>', attributes=""):
    return f'<model xmlns="{CORE}" {attributes}><resources>{resources}</resources><build>{build}</build></model>'


def package(model, start="3D/3dmodel.model", others=(), zip64=False):
    relationships = ('<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
                     f'<Relationship Id="a" Target="/{start}" '
                     'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>')
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in [("_rels/.rels", relationships), (start, model), *others]:
            with archive.open(name, "w", force_zip64=zip64) as part:
                part.write(content.encode() if isinstance(content, str) else content)
    return packed.getvalue()


def as_float(text):
    return struct.unpack("f", struct.pack("f", float(text)))[0]


def model_of(path):
    with zipfile.ZipFile(path) as archive:
        return ElementTree.fromstring(archive.read("3D/3dmodel.model"))


def read_indexed(path, number=Fraction):
    """The points and triangles of a one-part .3mf, .obj, .off or .ply, each decimal read by `number`."""
    if path.suffix == ".3mf":
        model = model_of(path)
        points = [[vertex.get(axis) for axis in "xyz"] for vertex in model.iter(f"{{{CORE}}}vertex")]
        faces = [[int(face.get(f"v{k}")) for k in "123"] for face in model.iter(f"{{{CORE}}}triangle")]
    elif path.suffix == ".obj":
        lines = [line.split() for line in path.read_text().splitlines()]
        points = [line[1:] for line in lines if line[0] == "v"]
        faces = [[int(i) - 1 for i in line[1:]] for line in lines if line[0] == "f"]
    else:
        lines = [line.split() for line in path.read_text().splitlines()]
        start, count = (2, lines[1][0]) if path.suffix == ".off" else (lines.index(["end_header"]) + 1, lines[2][2])
        points = lines[start:start + int(count)]
        faces = [[int(i) for i in line[1:4]] for line in lines[start + int(count):]]
    return [tuple(map(number, point)) for point in points], faces


def read(path, number=Fraction):
    if path.suffix != ".stl":
        points, faces = read_indexed(path, number)
        return [[points[i] for i in face] for face in faces]
    data = path.read_bytes()
    if data.startswith(b"solid"):
        points = [tuple(map(number, line.split()[1:])) for line in data.decode().splitlines() if " vertex " in line]
    else:
        points = [record[i:i + 3] for record in struct.iter_unpack("<12fH", data[84:]) for i in (3, 6, 9)]
    return [points[i:i + 3] for i in range(0, len(points), 3)]


def minus(a, b):
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def normal(a, b, c):
    u, v = minus(b, a), minus(c, a)
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


def dot(a, b):
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def volume(mesh):
    return sum(dot(a, normal(a, b, c)) for a, b, c in mesh) / 6


def sides(face):
    return zip(face, [*face[1:], face[0]])


def cut_by(face, heights, along):
    """The stretch, along a line, in which a plane cuts a triangle whose corners are so high above it."""
    places = [Fraction(dot(along, q) * g - dot(along, p) * h, g - h)
              for (p, g), (q, h) in sides(list(zip(face, heights))) if g * h <= 0 and g != h]
    return min(places), max(places)


def insides_meet(a, b):
    up_a, up_b = normal(*a), normal(*b)
    b_heights = [dot(up_a, minus(p, a[0])) for p in b]
    if not any(b_heights):
        return not any(all(dot(up, normal(p, q, r)) <= 0 for r in other)
                       for face, up, other in ((a, up_a, b), (b, up_b, a)) for p, q in sides(face))
    a_heights = [dot(up_b, minus(p, b[0])) for p in a]
    if not min(a_heights) < 0 < max(a_heights) or not min(b_heights) < 0 < max(b_heights):
        return False
    along = normal((0, 0, 0), up_a, up_b)
    first, second = cut_by(a, a_heights, along), cut_by(b, b_heights, along)
    return max(first[0], second[0]) < min(first[1], second[1])


def fault(mesh):
    """What keeps the triangles from being a solid, or None."""
    scale = math.lcm(*{Fraction(x).denominator for face in mesh for point in face for x in point})
    mesh = [[tuple(int(Fraction(x) * scale) for x in point) for point in face] for face in mesh]
    edges = Counter(side for face in mesh for side in sides(face))
    if any(edges[b, a] != count for (a, b), count in edges.items()):
        return "a crack"
    if not all(any(normal(*face)) for face in mesh):
        return "a degenerate triangle"
    active = []
    for lo, hi, face in sorted((tuple(map(min, *face)), tuple(map(max, *face)), face) for face in mesh):
        active = [other for other in active if other[1][0] >= lo[0]]
        if any(l[1] <= hi[1] and lo[1] <= h[1] and l[2] <= hi[2] and lo[2] <= h[2] and insides_meet(face, other)
               for l, h, other in active):
            return "a self-intersection"
        active.append((lo, hi, face))
    return None if sum(dot(a, normal(a, b, c)) for a, b, c in mesh) > 0 else "no volume"
