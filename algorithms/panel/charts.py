"""The window with the chart of a tank or a node, or a pressure profile. It follows the panel's question."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt.QtCore import QByteArray, QRectF, QSizeF, Qt
from qgis.PyQt.QtGui import QColor, QPainter
from qgis.PyQt.QtSvg import QSvgRenderer
from qgis.PyQt.QtWidgets import QDialog, QWidget

from ...layers.looks.styles import GREEN
from ...tools.question import Place, Question
from ..language import language, tr
from .conditions import USUAL_HOURS
from .session import Session


class Charts(QDialog):
    """Shows one chart at a time, and the path of a profile on the map. It is blank until the chart is up to date."""

    def __init__(self, session: Session, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(parent)
        self._session, self._canvas = session, canvas
        self._node, self._ends, self._crs = "", list[Place](), QgsCoordinateReferenceSystem()
        self._number = 0  # of the latest drawing
        self.svg, self.notice = "", ""
        self._band = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.LineGeometry)
        (colour := QColor(GREEN)).setAlphaF(0.6)
        self._band.setColor(colour)
        self._band.setWidth(5)
        self.setWindowTitle("Mainbreak")
        self.setAttribute(Qt.WidgetAttribute.WA_ShowWithoutActivating)
        self.resize(640, 420)
        self.finished.connect(self._forget)

    @property
    def is_whole(self) -> bool:
        """Whether no profile is waiting for its second end."""
        return len(self._ends) != 1

    def chart_node(self, node: str, question: Question) -> None:
        self._node, self._ends = node, []
        self.redraw(question)

    def add_to_profile(self, place: Place, question: Question, pipes: QgsVectorLayer) -> None:
        """Take one end of a profile, and draw the profile if that is its second."""
        self._node, self._ends, self._crs = "", [place] if self.is_whole else [*self._ends, place], pipes.crs()
        self.redraw(question)

    def blank(self) -> None:
        self._number += 1
        self._band.reset(QgsWkbTypes.GeometryType.LineGeometry)
        self._display()

    def redraw(self, question: Question) -> None:
        """Draw the chosen chart for a question, if one is chosen."""
        self.blank()
        node, ends, code, number = self._node, tuple(self._ends), language(), self._number
        timed = replace(question, hours_followed=question.hours_followed or USUAL_HOURS)
        if not (node or len(ends) == 2):
            return
        self._display(notice=tr("Working…"))
        self.show()
        self._session.ask(
            lambda desk: (
                (desk.draw_node(timed, node, code), b"")
                if node
                else desk.draw_profile(question, ends[0], ends[1], code)
            ),
            lambda found: self._show_chart(*found) if number == self._number else None,
            lambda error: self._display(notice=error) if number == self._number else None,
        )

    def release(self) -> None:
        self.close()
        self._canvas.scene().removeItem(self._band)

    def _forget(self, *_: Any) -> None:
        self._node, self._ends = "", []
        self.blank()

    def _show_chart(self, svg: str, path: bytes) -> None:
        if path:
            (line := QgsGeometry()).fromWkb(path)
            self._band.setToGeometry(line, self._crs)
        self._display(svg)
        size = self._make_renderer().defaultSize()
        room = self.screen().availableGeometry().height() * 0.8
        self.resize(self.width(), round(min(self.width() * size.height() / size.width(), room)))

    def _display(self, svg: str = "", notice: str = "") -> None:
        self.svg, self.notice = svg, notice
        self.update()

    def _make_renderer(self) -> QSvgRenderer:
        return QSvgRenderer(QByteArray(self.svg.encode()))

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor("white"))
        painter.setPen(QColor("black"))
        if self.svg:
            renderer = self._make_renderer()
            area = QRectF(self.rect())
            area.setSize(QSizeF(renderer.defaultSize()).scaled(area.size(), Qt.AspectRatioMode.KeepAspectRatio))
            renderer.render(painter, area)
        else:
            painter.drawText(self.rect().adjusted(20, 20, -20, -20), Qt.TextFlag.TextWordWrap, self.notice)
        painter.end()
