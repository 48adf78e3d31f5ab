import pytest

from stowgui.model.frames import Frames

FRAMES = Frames(3.0, ((-5, 0.6), (10, 0.8), (20, 0.5)))


@pytest.mark.parametrize(("frame", "x"), [(-10, -3), (0, 3), (10, 9), (12.5, 11), (20, 17), (30, 22)])
def test_a_frame_and_its_place(frame, x):
    assert FRAMES.x_of(frame) == pytest.approx(x)
    assert FRAMES.at(x) == pytest.approx(frame)


def test_the_round_frames_of_a_stretch():
    assert list(FRAMES.between(0, 17, 5)) == [-5, 0, 5, 10, 15, 20]
