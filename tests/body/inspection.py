"""An engineer's checks. They measure the solids, and take no size from the code that made them."""

import io
import math

import numpy as np
import trimesh
from manifold3d import CrossSection, Manifold

from orrery.body.clashes import bounds, may_meet, overlap
from orrery.body.solids import merged, triangles_of

FINGER_MM = 5.6  # the probe for a small child's, in IEC 61032


def named(body, name):
    return [part for part in body.parts if part.name.split(" #")[0] == name]


def middle(part, angles):
    return bounds([part.solid_at(angles)])[0].mean(axis=0)


def thinnest_wall_mm(solid):
    """Straight in from each face, to a face that looks the other way."""
    corners, faces = triangles_of(solid)
    mesh = trimesh.Trimesh(corners, faces, process=False)
    thinnest = math.inf
    for face in np.flatnonzero(mesh.area_faces > 0.02):
        start, normal = mesh.triangles_center[face], mesh.face_normals[face]
        for hit in solid.ray_cast(start - 0.01 * normal, start - 1.5 * normal)[:1]:
            if np.dot(hit.normal, normal) < -0.7:
                thinnest = min(thinnest, math.dist(hit.position, start))
    return thinnest


def printing_faults(stl, solid, bed_mm):
    mesh = trimesh.load_mesh(io.BytesIO(stl), "stl")
    low, high = mesh.bounds
    heights, down = mesh.triangles_center[:, 2], mesh.face_normals[:, 2]
    faults = {
        "leaks": not (mesh.is_watertight and mesh.is_winding_consistent and mesh.volume > 0),
        "is in pieces": len(solid.decompose()) != 1,
        "is off the bed": abs(low[2]) > 1e-4 or low.min() < -1e-4 or high.max() > bed_mm,
        "barely touches the bed": mesh.area_faces[heights < 1e-4].sum() < 25,
        "needs support": mesh.area_faces[(down < -math.sin(math.radians(45.5))) & (heights > 1e-4)].sum()
        > 0.01,
        "has a thin wall": thinnest_wall_mm(solid) < 1.195,
    }
    return [fault for fault, found in faults.items() if found]


def clashes_while_turning(body, settings, poses=9):
    """Each axis takes its turn in another order, and a spiral goes from stop to stop."""
    parts = body.parts
    for pose in range(poses):
        angles = {}
        for number, (name, axis) in enumerate(settings.axes.items()):
            place = (pose * (1, 2, 4, 5, 7, 8)[number % 6] + number) % poses
            if axis.travel_deg:
                stop_to_stop = axis.travel_deg + 2 * axis.overrun_deg
                angles[name] = stop_to_stop * place / (poses - 1) - axis.overrun_deg
            else:
                angles[name] = 360.0 * place / poses + 0.83 * (pose + 1)  # and so through one tooth
        solids = [part.solid_at(angles) for part in parts]
        boxes = bounds(solids)
        for one, other in may_meet(boxes, boxes):
            move_apart = one < other and parts[one].motion is not parts[other].motion
            if move_apart and overlap(solids[one], solids[other]):
                yield parts[one].name, parts[other].name, angles


def teeth_and_tip_radius(part):
    outline = max(part.shape.solid.slice(3).to_polygons(), key=len)
    radii = np.hypot(*outline.T)
    near_tip = radii > radii.max() - 1
    return int((near_tip & ~np.roll(near_tip, 1)).sum()), radii.max()


def field_mt(magnet, angles, place, along):
    """As 27 dipoles of N35 in a cylinder, whose north is up. A sensor answers to a field out of its face."""
    x0, _, z0, x1, _, z1 = magnet.shape.solid.bounding_box()
    radius, frame = (x1 - x0) / 2, magnet.place_at(angles).matrix
    ring = [
        (0, 0),
        *((0.75 * radius * math.cos(a), 0.75 * radius * math.sin(a)) for a in np.arange(8) * np.pi / 4),
    ]
    dipoles = np.array(
        [(x, y, z0 + (z1 - z0) * share, 1) for x, y in ring for share in (1 / 6, 1 / 2, 5 / 6)]
    )
    apart = place - (dipoles @ frame.T)[:, :3]
    distances = np.linalg.norm(apart, axis=1)
    north = frame[:3, 2]
    pattern = (3 * (apart @ along) * (apart @ north) / distances**2 - north @ along) / distances**3
    return 1200 * radius**2 * (z1 - z0) / 4 * pattern.mean()


def blocked_ways(body):
    """Each part, and each finished unit, is brought in a straight line past all that is there already."""
    units = {}
    for step in body.steps:
        there = units.setdefault(step.unit, [])
        arrivals = [(units.pop(step.brings), 400 * step.seen_from)] if step.brings else []
        arrivals += [([(part.name, part.solid_at({}))], part.comes_from) for part in step.parts]
        for coming, way in arrivals:
            yield from ((step.title, *names) for names in _collisions(coming, there, way))
            there += coming
    assert len(units) == 1, "a unit was never joined to the rest"


def _collisions(coming, there, way):
    moving, fixed = bounds([solid for _, solid in coming]), bounds([solid for _, solid in there])
    swept = np.stack([moving[:, 0] + np.minimum(way, 0), moving[:, 1] + np.maximum(way, 0)], axis=1)
    length_mm = np.linalg.norm(way)
    for one, other in may_meet(swept, fixed):
        (name, solid), (obstacle_name, obstacle) = coming[one], there[other]
        if abs(way[2]) > 0.999 * length_mm and (solid.project() ^ obstacle.project()).area() < 0.01:
            continue
        shares = np.arange(0.3, length_mm, 1.1) / length_mm
        near = [
            shares[n]
            for n, _ in may_meet(moving[one] + shares[:, None, None] * way, fixed[other : other + 1])
        ]
        if any(overlap(solid.translate(share * way), obstacle) for share in near[:: 1 + len(near) // 12]):
            yield name, obstacle_name


def case_of(body):
    shell = [
        part for part in body.parts if part.shape.sheet or "post" in part.name or "Brass" in part.shape.name
    ]
    return [part.solid_at({}) for part in shell if not part.name.startswith("back plate")]


def open_to_a_finger(shell, place):
    """In any of the three planes through the place, could a finger get there from outside?"""
    solids = [solid.translate(-place) for solid in shell]
    layer = Manifold.cube((9000, 9000, FINGER_MM), center=True)
    for turn in (0, 0, 0), (90, 0, 0), (0, 90, 0):
        walls = merged((solid.rotate(turn) ^ layer).project() for solid in solids).offset(FINGER_MM / 2)
        air = (CrossSection.square((9000, 9000), center=True) - walls).decompose()
        if max(air, key=CrossSection.area).winding_number(np.zeros((1, 2)))[0]:
            return True
    return False


def openings_for_a_finger(body):
    """In the sheets that close the case, besides the front panel's holes, which the dial's support covers."""
    for shape in body.shapes:
        if shape.name.endswith(("wall", "back support")):
            sheet = shape.solid.project()
            for opening in (sheet.hull() - sheet).offset(-FINGER_MM / 2).decompose():
                yield shape.name, opening.bounds()
