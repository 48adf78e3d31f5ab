"""The general arrangement and the stability booklet of an invented small car carrier."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QImage, QPainter, QPen, QPolygonF

WIDTH, HEIGHT, PIXELS_A_METRE = 1800, 1400, 14
PORT_SIDES = {
    "1": [(9, -6), (20, -11), (75, -11), (97, -5)],
    "2": [(0, -12), (75, -12), (90, -9), (104, -3)],
    "3": [(0, -12), (75, -12), (90, -9), (104, -3)],
}
PILLAR_XS, PILLAR_YS = range(9, 100, 11), (-4.5, 4.5)
CASING = (9, -12, 8, 4)

HYDROSTATICS = """Hydrostatic table, even keel
Draft\tDispl.\tTPC\tLCB\tLCF\tKMT\tMTC\tMin. GM
m\tt\tt/cm\tm\tm\tm\tt·m/cm\tm
3.5\t5,210\t17.1\t1.40\t0.9\t14.90\t92\t1.60
4.0\t6,080\t17.6\t1.30\t0.6\t14.05\t97\t1.50
4.5\t6,975\t18.1\t1.18\t0.2\t13.42\t103\t1.40
5.0\t7,895\t18.7\t1.03\t-0.3\t19.26\t110\t1.30
5.5\t8,845\t19.3\t0.85\t-0.9\t12.63\t118\t1.20
6.0\t9,825\t19.9\t0.64\t-1.6\t12.40\t127\t1.10
6.5\t10,835\t20.5\t0.40\t-2.4\t12.25\t137\t1.00
"""
"""Lengths are from midships, at 50 m. The KM at 5.0 m is mistyped, for 12.96."""
TANKS = """Tank\tWeight (t)\tLCG\tTCG\tBottom\tTop\tFSM
Fore peak\t260\t50\t0\t0.3\t7\t120
2 bottom port\t300\t8\t-5\t0\t1.6\t600
2 bottom starboard\t300\t8\t5\t0\t1.6\t600
Aft peak\t240\t-45\t0\t4\t7.5\t700
Total\t1100\t\t\t\t\t
"""


def on_sheet(deck, x, y):
    """Where a point of a deck is drawn, in widths of the sheet."""
    return QPointF(170 + x * PIXELS_A_METRE, 1540 - 440 * int(deck) + 20 + y * PIXELS_A_METRE) / WIDTH


def save_picture(path):
    image = QImage(WIDTH, HEIGHT, QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        paint_sheet(painter)
    assert image.save(str(path))
    return path


def paint_sheet(painter):
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    font = QFont()
    font.setPixelSize(20)
    painter.setFont(font)
    painter.drawRect(20, 20, WIDTH - 40, HEIGHT - 40)
    painter.drawText(1000, HEIGHT - 40, "GENERAL ARRANGEMENT, AN INVENTED SHIP. MARKS 100 m APART")
    for deck, side in PORT_SIDES.items():

        def at(x, y, deck=deck):
            return on_sheet(deck, x, y) * WIDTH

        painter.setPen(QPen(Qt.GlobalColor.black, 3))
        painter.drawPolygon(QPolygonF([at(x, y) for x, y in side] + [at(x, -y) for x, y in side[::-1]]))
        painter.drawText(at(0, -13.5), f"No. {deck} CAR DECK")
        for x in PILLAR_XS:
            for y in PILLAR_YS if side[0][0] < x < side[-1][0] - 6 else ():
                painter.fillRect(QRectF(at(x - 0.3, y - 0.3), at(x + 0.3, y + 0.3)), Qt.GlobalColor.black)
        painter.setPen(QPen(Qt.GlobalColor.black, 1.5))
        if deck != "1":
            casing = QRectF(at(*CASING[:2]), at(CASING[0] + CASING[2], CASING[1] + CASING[3]))
            painter.drawRect(casing)
            painter.drawText(casing, Qt.AlignmentFlag.AlignCenter, "CASING")
        for x in {"1": [31], "2": [31, 53], "3": [53]}[deck]:
            painter.drawRect(QRectF(at(x + 1, 6), at(x + 10, 10.5)))
            painter.drawText(QRectF(at(x + 1, 8), at(x + 10, 10.5)), Qt.AlignmentFlag.AlignCenter, "RAMP")
        for x in (0, 100):
            painter.drawLine(QLineF(at(x, -1.2), at(x, 1.2)))
        painter.setPen(QPen(Qt.GlobalColor.black, 1, Qt.PenStyle.DashDotLine))
        painter.drawLine(QLineF(at(-3, 0), at(108, 0)))
