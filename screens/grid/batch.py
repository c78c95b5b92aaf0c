"""Many small shapes drawn in a few calls: one mesh for each colour and texture."""

from typing import Any

from kivy.graphics import Color, InstructionGroup, Mesh

from screens.theme import Colour, theme
from screens.widgets import textures
from screens.widgets.surface import Box

FILLS, OUTLINES, INK = range(3)
_PLAIN = (0, 0, 1, 0, 1, 1, 0, 1)


class Batch:
    """Higher layers cover lower ones; within a layer, shapes should not overlap."""

    def __init__(self) -> None:
        self._meshes: dict[tuple[int, Any, Any], list[float]] = {}

    def box(
        self, colour: Colour, box: Box, radius: float = 0, stroke: float = 0, layer: int = FILLS
    ) -> None:
        x, y, width, height = map(round, box)
        corner = int(min(radius, width / 2, height / 2))
        texture = textures.rounded(corner, round(stroke), width, height) if corner > 0 else None
        self._quad(max(layer, OUTLINES) if stroke else layer, colour, texture, x, y, width, height)

    def words(
        self, text: str, style: str, colour: Colour, box: Box, align: float = 0.5, layer: int = INK
    ) -> None:
        """On one line, cut to fit; `align` is 0 for left and 1 for right."""
        self._centred(layer, colour, textures.one_line(text, style, box[2])[0], box, align)

    def letter(self, text: str, style: str, colour: Colour, box: Box) -> None:
        """Centred and never cut: a long one is set smaller, then squeezed."""
        x, y, width, height = box
        texture = textures.words(text, style)
        if texture.width <= width - 2:
            self._centred(INK, colour, texture, box, 0.5)
            return
        texture = textures.words(text, "caption")
        drawn = int(min(texture.width, width - 2))
        x, y = x + (width - drawn) / 2, y + (height - texture.height) / 2
        self._quad(INK, colour, texture, round(x), round(y), drawn, texture.height)

    def icon(self, name: str, colour: Colour, box: Box, layer: int = INK) -> None:
        self._centred(layer, colour, textures.icon(name, box[3]), box, 0.5)

    def _centred(self, layer: int, colour: Colour, texture: Any, box: Box, align: float) -> None:
        x, y, width, height = box
        x, y = x + (width - texture.width) * align, y + (height - texture.height) / 2
        self._quad(layer, colour, texture, round(x), round(y), *texture.size)

    def _quad(
        self, layer: int, colour: Colour, texture: Any, x: int, y: int, width: int, height: int
    ) -> None:
        u0, v0, u1, v1, u2, v2, u3, v3 = texture.tex_coords if texture else _PLAIN
        right, top = x + width, y + height
        corners = x, y, u0, v0, right, y, u1, v1, right, top, u2, v2, x, top, u3, v3
        self._meshes.setdefault((layer, colour, texture), []).extend(corners)

    def group(self) -> InstructionGroup:
        group = InstructionGroup()
        for (_layer, colour, texture), vertices in sorted(
            self._meshes.items(), key=lambda mesh: mesh[0][0]
        ):
            firsts = range(0, len(vertices) // 4, 4)
            indices = [first + corner for first in firsts for corner in (0, 1, 2, 2, 3, 0)]
            group.add(Color(*theme.rgba(colour)))
            group.add(Mesh(vertices=vertices, indices=indices, mode="triangles", texture=texture))
        return group
