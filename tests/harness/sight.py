"""What a person would see: where things are, what is clipped, and a picture of it."""

from kivy.core.window import Window
from kivy.graphics import ClearBuffers, ClearColor, Fbo
from PIL import Image

from screens.theme import theme
from screens.widgets import Action, Scroll, Tappable, Text, textures
from screens.widgets.scroll import ancestors, descendants


def centre(widget):
    return widget.to_window(*widget.center)


def words_of(widget):
    return widget.text if isinstance(widget, Text | Action) else ""


def is_shown(widget):
    return all(each.opacity for each in (widget, *ancestors(widget)))


def is_target(widget):
    return isinstance(widget, Tappable) and widget.is_target()


def target_of(widget):
    """The button or row that a touch on `widget` would go to."""
    return next(filter(is_target, (widget, *ancestors(widget))), None)


def flaws(root):
    for widget in filter(is_shown, descendants(root)):
        if isinstance(widget, Text) and widget.text:
            if widget.is_cut:
                yield f"cut short: {widget.text!r}"
            elif _breaks_a_word(widget):
                yield f"word broken: {widget.text!r}"
            elif _overflows(widget):
                yield f"out of bounds: {widget.text!r}"
        elif is_target(widget):
            name = next(filter(None, map(words_of, descendants(widget))), type(widget).__name__)
            if min(widget.size) < theme.touch - 1:
                yield f"small target: {name!r} is {widget.width:.0f} x {widget.height:.0f}"
            elif _overflows(widget):
                yield f"out of bounds: {name!r}"


def _breaks_a_word(text):
    longest = max(text.text.replace("\n", " ").split(" "), key=len)
    return len(longest) < 30 and textures.words(longest, text.style).width > text.width + 1


def _overflows(widget):
    x, y = widget.to_window(*widget.pos)
    for holder in ancestors(widget):
        left, bottom = holder.to_window(*holder.pos)
        if x < left - 2 or x + widget.width > left + holder.width + 2:
            return True
        if isinstance(holder, Scroll):
            return holder.height < min(theme.touch, holder.column.height)
        if y < bottom - 2 or y + widget.height > bottom + holder.height + 2:
            return True
    return False


def picture():
    frame = Fbo(size=Window.size, with_stencilbuffer=True)
    with frame:
        ClearColor(*Window.clearcolor)
        ClearBuffers()
    layers = [child.canvas for child in reversed(Window.children)]
    for layer in layers:
        Window.canvas.remove(layer)
        frame.add(layer)
    frame.draw()
    for layer in layers:
        frame.remove(layer)
        Window.canvas.add(layer)
    image = Image.frombytes("RGBA", tuple(Window.size), frame.pixels).convert("RGB")
    return image.transpose(Image.Transpose.FLIP_TOP_BOTTOM)
